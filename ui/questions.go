package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/advising"
	"prazo/internal/ui/exporting"
	"prazo/internal/ui/promising"
)

// addQuestions adds the views that ask about the plan. An order that is accepted is then followed on the Gantt.
func (d *desk) addQuestions(follow func(order int)) {
	s := d.session
	enquiry := promising.NewScreen(promising.Parts{
		Doc: s.Doc, Promiser: s.Promiser, Runner: s.Runner, Worker: s.Worker, Canvas: d.dialogs.Window.Canvas(), Accepted: follow,
	})
	d.promiseView = d.views.add(i18n.Say("Promise"), enquiry, true)
	d.promiseView.keys = fyne.KeyK
	d.promiseView.unfiltered = true
	d.promiseView.follow = enquiry.Update
	d.promiseView.entered = enquiry.Focus
	d.advice = advising.NewScreen(advising.Parts{
		Doc: s.Doc, Scenarios: s.Scenarios, Adviser: s.Adviser, Runner: s.Runner, Worker: s.Worker, Dialogs: d.dialogs,
		Export: func(extension string) { d.exports.Export(exporting.Advice(extension)) }, ShowScenarios: func() { d.views.choose(d.scenarioView) },
	})
	d.adviceView = d.views.add(i18n.Say("Advice"), d.advice, true)
	d.adviceView.keys = fyne.KeyJ
	d.adviceView.unfiltered = true
	d.adviceView.follow = d.advice.Update
}
