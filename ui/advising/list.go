package advising

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// textWidth is where paragraphs wrap, so that they fit the smallest window.
const textWidth = 1000

// fillList lists the verdict once the search has ended, then the remedies that help, then how they were measured.
func (s *Screen) fillList() {
	advice := *s.shown.advice
	list := look.Column(8)
	s.actions = nil
	if !s.shown.advising {
		for i, sentence := range advice.Verdict() {
			font := look.Body
			if i == 0 { // the first sentence is the headline
				font = look.Title
			}
			list.Add(look.Wrapped(sentence, font, look.Ink, textWidth))
		}
		if advice.GainsByPlanning() && s.shown.current { // the control run alone beat the plan, and that plan is still on show
			list.Add(look.Row(0, s.newActionButton(i18n.Say("Take that plan, with no remedy"), s.parts.Adviser.UseControlPlan)))
		}
	}
	if len(advice.Helpful) > 0 {
		rows := look.Column(0, remedyColumns(look.NewText(i18n.Say("Remedy, and what it takes"), look.Caption, look.Muted),
			look.NewText(wording.ValueWithoutRemedy(advice), look.Caption, look.Muted), layout.NewSpacer()))
		for _, trial := range advice.Helpful {
			rows.Add(widget.NewSeparator())
			rows.Add(s.remedyRow(advice, trial))
		}
		list.Add(look.Pad(0, 4, rows))
	}
	for _, sentence := range advice.SayMethod() {
		list.Add(look.Wrapped(sentence, look.Caption, look.Muted, textWidth))
	}
	s.list.Content = look.Pad(16, 10, list)
	s.list.Refresh()
	s.result.Refresh()
}

// newActionButton returns a button of the list, which Update disables while other work is under way.
func (s *Screen) newActionButton(label i18n.Phrase, tapped func()) *widget.Button {
	button := widget.NewButton(label.String(), tapped)
	s.actions = append(s.actions, button)
	return button
}

// remedyRow shows one remedy: what it takes, a bar for what it gains, and the button that makes it a scenario.
func (s *Screen) remedyRow(advice remedy.Advice, trial remedy.Trial) fyne.CanvasObject {
	share := float32(advice.Share(trial))
	const shortestBar = 0.004 // of the track, so that a tiny gain can still be seen
	bar := container.New(look.Shares{max(shortestBar, share)}, look.NewFlatPanel(look.Accent, layout.NewSpacer()))
	gained := look.NewText(wording.GainedShare(advice.Share(trial)), look.Strong, look.Accent)
	gained.Align = fyne.TextAlignTrailing
	track := container.NewBorder(nil, nil, nil, look.AtLeast(58, 0, gained), look.NewFlatPanel(look.Separator, bar))
	button := s.newActionButton(i18n.Say("Make it a scenario"), func() { s.parts.Adviser.MakeScenario(trial, s.parts.ShowScenarios) })
	return look.Pad(0, 6, remedyColumns(
		look.Column(2, look.NewText(trial.Say(advice.Present.Problem), look.Strong, look.Ink),
			look.NewText(advice.SayEffort(trial), look.Caption, look.Muted)),
		look.Column(2, track, look.NewText(advice.SayGain(trial), look.Body, look.Ink)), container.NewCenter(button)))
}

// remedyColumns lays out the heading or a row of the list.
func remedyColumns(what, gain, action fyne.CanvasObject) fyne.CanvasObject {
	return container.NewBorder(nil, nil, nil, look.AtLeast(190, 0, action), container.NewGridWithColumns(2, what, gain))
}
