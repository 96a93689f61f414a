package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/faults"
	"prazo/internal/ui/look"
)

// A planPlaceholder takes the place of a view that needs a plan, while there is none. It has a summary of the data and the Plan
// button.
type planPlaceholder struct {
	content       *fyne.Container
	title, advice *look.Text
	plan          *widget.Button
	summary       *fyne.Container
	summarised    *project.Data // the data that summary describes
}

// newPlanPlaceholder builds the placeholder, whose button calls plan. Its texts are blank until update is called.
func newPlanPlaceholder(plan func()) *planPlaceholder {
	v := &planPlaceholder{
		title:  look.NewBlankText(look.Figure, look.Ink),
		advice: look.NewBlankText(look.Body, look.Muted),
	}
	v.title.Align = fyne.TextAlignCenter
	v.advice.Align = fyne.TextAlignCenter
	v.plan = &widget.Button{
		Text:       i18n.Say("Plan").Sense("verb").String(),
		Icon:       theme.MediaPlayIcon(),
		Importance: widget.HighImportance,
		OnTapped:   plan,
	}
	v.summary = container.NewCenter()
	v.content = container.NewStack(container.NewVScroll(container.NewCenter(look.AtLeast(720, 0,
		look.Column(12, v.title, v.advice, v.summary, container.NewCenter(look.AtLeast(140, 40, v.plan)))))))
	return v
}

// update says why there is no plan yet, and enables the Plan button if planning can start.
func (v *planPlaceholder) update(p project.Project, planning bool) {
	title := i18n.Say("Ready to plan")
	advice := i18n.Say("A first plan comes at once, and improves until the time is up.")
	if p.Data.Checking {
		title = i18n.Say("Checking the data…")
		advice = i18n.Say("The Data view lists any faults, each with its cell.")
	} else if p.Data.Problem == nil {
		title = i18n.Say("This file has faults")
		advice = i18n.Say("The Data view lists them, each with its cell.")
	} else if planning {
		title = i18n.Say("Planning…")
	} else if !p.WhyOutOfDate().IsZero() {
		title = i18n.Say("The stored plan is out of date")
		advice = i18n.Say("It is repaired as soon as the data allows.")
	}
	v.title.Set(title, look.Ink)
	v.advice.Set(advice, look.Muted)
	look.EnableIf(p.Data.Problem != nil && !planning, v.plan)
	if p.Data != v.summarised { // the summary on show is of other data
		v.summarised = p.Data
		v.showSummary(p.Data)
	}
}

// showSummary shows how the data was understood, so that a misreading is caught before it becomes a plan.
func (v *planPlaceholder) showSummary(data *project.Data) {
	const width, maxWarnings = 600, 3
	v.summary.Objects = nil
	if data.Problem != nil {
		lines := faults.Summary(data.Summary, width)
		implausible := data.Summary.Implausible[:min(len(data.Summary.Implausible), maxWarnings)]
		for _, warning := range implausible {
			lines.Add(look.Wrapped(i18n.Cause(warning), look.Caption, look.Alarm, width))
		}
		if len(data.Warnings) > 0 {
			lines.Add(look.Wrapped(i18n.Say("The Data view has {1} {1|warning|warnings}.", i18n.Count(len(data.Warnings))), look.Caption,
				look.Muted, width))
		}
		v.summary.Objects = []fyne.CanvasObject{look.NewPanel(look.Pad(16, 10, look.AtLeast(width+8, 0, lines)))}
	}
	v.content.Refresh()
}
