package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/advising"
	"prazo/internal/ui/exporting"
	"prazo/internal/ui/promising"
)

// addPromiseAndAdviceViews adds the two views that ask questions about the plan. Follow shows an order on the Gantt, and is
// called when a promised order is accepted.
func (ws *workspace) addPromiseAndAdviceViews(follow func(order int)) {
	s := ws.session
	enquiry := promising.NewScreen(promising.Parts{
		Doc: s.Doc, Promiser: s.Promiser, Runner: s.Runner, Worker: s.Worker, Canvas: ws.dialogs.Window.Canvas(), Accepted: follow,
	})
	ws.promiseView = ws.views.add(i18n.Say("Promise"), enquiry, true)
	ws.promiseView.shortcutKey = fyne.KeyK
	ws.promiseView.ignoresFilter = true
	ws.promiseView.onUpdate = enquiry.Update
	ws.promiseView.onEnter = enquiry.Focus
	ws.advice = advising.NewScreen(advising.Parts{
		Doc:           s.Doc,
		Scenarios:     s.Scenarios,
		Adviser:       s.Adviser,
		Runner:        s.Runner,
		Worker:        s.Worker,
		Dialogs:       ws.dialogs,
		Export:        func(extension string) { ws.exports.Export(exporting.Advice(extension)) },
		ShowScenarios: func() { ws.views.choose(ws.scenarioView) },
	})
	ws.adviceView = ws.views.add(i18n.Say("Advice"), ws.advice, true)
	ws.adviceView.shortcutKey = fyne.KeyJ
	ws.adviceView.ignoresFilter = true
	ws.adviceView.onUpdate = ws.advice.Update
}
