package bars

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A PlanBanner warns that the plan is out of date, or that the last edit has moved Now past some of its lots.
type PlanBanner struct {
	Content      fyne.CanvasObject
	panel        *look.Panel
	title, cause *look.Text
	undo, replan *widget.Button
	history      project.History
	details      []i18n.Phrase // the title and paragraphs for the Details button
}

// NewPlanBanner returns a hidden banner. Its Details button shows the whole text, which may be too long for the line. undo and
// replanInstead are the actions of its buttons "Undo" and "Undo and replan".
func NewPlanBanner(history project.History, stack *dialogs.Stack, undo, replanInstead func()) *PlanBanner {
	b := &PlanBanner{
		history: history,
		title:   look.NewBlankText(look.Strong, look.Alarm),
		cause:   look.NewBlankText(look.Body, look.Ink),
		undo:    widget.NewButton(i18n.Say("Undo").String(), undo),
		replan:  widget.NewButton(i18n.Say("Undo and replan…").String(), replanInstead),
	}
	details := widget.NewButton(i18n.Say("Details").String(), func() { stack.ShowNotes(b.details[0], b.details[1:]) })
	buttons := container.NewCenter(look.Row(6, details, b.undo, b.replan))
	b.panel = look.NewPanel(look.Pad(10, 4, container.NewBorder(nil, nil, nil, buttons, look.Column(0, b.title, b.cause))))
	b.Content = b.panel
	b.Content.Hide()
	return b
}

// planWarning returns the banner's text for a project, and any further paragraph for the Details button. A plan that is out of
// date takes precedence over lots that Now has passed. The cause is the zero Phrase if there is nothing to warn of.
func planWarning(p project.Project) (title, cause i18n.Phrase, explanation []i18n.Phrase, colour fyne.ThemeColorName) {
	switch {
	case !p.WhyOutOfDate().IsZero():
		explanation = []i18n.Phrase{i18n.Say("It is the plan from before the change. It is saved with your work, and is repaired as soon as the data allows. Until then it cannot be changed or exported.")}
		return i18n.Say("This plan is out of date"), p.WhyOutOfDate(), explanation, look.Alarm
	case p.PassedLots().Unreported != 0:
		return i18n.Say("The past is not reported as done"), p.PassedLots().Say(), nil, look.Alarm
	}
	explanation = []i18n.Phrase{i18n.Say("They are now rows of Progress, and what they have used is taken off Stock. To correct one, right-click its bar. If much went otherwise, undo this and use Replan.")}
	return i18n.Say("All is taken to have gone to plan until Now"), p.PassedLots().Say(), explanation, look.Ink
}

// Update shows the project's warning, if it has one. It reports whether the banner or its buttons have appeared or disappeared.
func (b *PlanBanner) Update(p project.Project) (changed bool) {
	title, cause, explanation, colour := planWarning(p)
	b.details = append([]i18n.Phrase{title, cause}, explanation...)
	outOfDate := !p.WhyOutOfDate().IsZero()
	shown := !cause.IsZero()
	// A plan that is out of date offers a plain Undo. The other warnings are about lots that Now has passed, and offer a replan.
	showsUndo := outOfDate && b.history.CanUndo()
	showsReplan := !outOfDate && b.history.CanUndo()
	buttonsChanged := showsUndo != b.undo.Visible() || showsReplan != b.replan.Visible()
	changed = shown != b.Content.Visible() || (shown && buttonsChanged)
	look.ShowIf(shown, b.Content)
	if shown {
		b.title.Set(title, colour)
		if b.panel.Edge != colour {
			b.panel.Edge = colour
			b.panel.Refresh()
		}
		b.cause.Set(cause, look.Ink)
		look.ShowIf(showsUndo, b.undo)
		look.ShowIf(showsReplan, b.replan)
	}
	return changed
}
