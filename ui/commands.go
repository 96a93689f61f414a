package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/project/forms"
	"prazo/internal/app/project/hours"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/replan"
	"prazo/internal/ui/shifts"
)

// editCommands returns the Edit menu: undo and redo, pins, and the filter. An empty Command is a separator.
func (ws *workspace) editCommands() []menu.Command {
	session, bar := ws.session, ws.views.filterBar
	canFilter := func() bool { return ws.isVisible() && bar.Controls.Visible() }
	return []menu.Command{
		menu.NewCommand(i18n.Say("Undo"), &fyne.ShortcutUndo{},
			func() bool { return ws.isVisible() && (session.History.CanUndo() || session.Doc.Typing) }, ws.undo),
		menu.NewCommand(i18n.Say("Redo"), &fyne.ShortcutRedo{}, func() bool { return ws.isVisible() && session.History.CanRedo() }, ws.redo),
		{},
		menu.NewCommand(i18n.Say("Pin or unpin the bar"), menu.Control(fyne.KeyL), ws.hasPlan, ws.onGantt(ws.gantt.TogglePin)),
		menu.NewCommand(i18n.Say("Unpin all"), menu.ControlShift(fyne.KeyL), ws.hasPlan, ws.onGantt(ws.gantt.UnpinAll)),
		{},
		menu.NewCommand(i18n.Say("Find"), menu.Control(fyne.KeyF), canFilter, func() { ws.dialogs.Window.Canvas().Focus(bar.Search) }),
		menu.NewCommand(i18n.Say("Late only"), menu.ControlShift(fyne.KeyT), canFilter, bar.ToggleLate),
		menu.NewCommand(i18n.Say("Dates…"), menu.Control(fyne.KeyT), canFilter, bar.Dates.Open),
		menu.NewCommand(i18n.Say("Show all"), menu.ControlShift(fyne.KeyF), canFilter, bar.Clear),
	}
}

// planCommands returns the Plan menu: planning, replanning, and the questions about a plan. An empty Command is a separator.
func (ws *workspace) planCommands() []menu.Command {
	session := ws.session
	plannable := func() bool { // an edit that is being typed or checked may yet mend the tables, and Plan waits for it
		return ws.isVisible() && (session.Doc.Data().Problem != nil || session.Doc.Data().Checking || session.Doc.Typing)
	}
	return []menu.Command{
		menu.NewCommand(i18n.Say("Plan or stop"), menu.Control(fyne.KeyReturn), plannable, ws.planOrStop),
		menu.NewCommand(i18n.Say("Plan afresh, ignoring the plan on show"), menu.ControlShift(fyne.KeyReturn),
			func() bool { return plannable() && !session.Doc.IsPlanning() }, func() { ws.plan(session.Planner.PlanAfresh) }),
		menu.NewCommand(i18n.Say("Replan…"), menu.Control(fyne.KeyR), ws.hasPlan, ws.replan),
		menu.NewCommand(i18n.Say("Report on the bar…"), menu.ControlShift(fyne.KeyR), ws.hasPlan, ws.onGantt(ws.gantt.Report)),
		menu.NewCommand(i18n.Say("Shifts and holidays…"), menu.ControlShift(fyne.KeyH), ws.isVisible,
			func() { ws.shiftsEditor().Show(hours.Choice{}) }),
		{},
		menu.NewCommand(i18n.Say("When can we have it?"), nil, ws.hasPlan, func() { ws.views.choose(ws.promiseView) }),
		menu.NewCommand(i18n.Say("What would help?"), nil, func() bool { return ws.hasPlan() && !session.Doc.IsPlanning() }, ws.advise),
		menu.NewCommand(i18n.Say("Why is this order late?"), menu.Control(fyne.KeyI), ws.showsPlan, ws.onGantt(ws.gantt.Explain)),
		menu.NewCommand(i18n.Say("What moved"), menu.ControlShift(fyne.KeyM), ws.showsPlan, ws.onGantt(ws.gantt.ShowChanges)),
		menu.NewCommand(i18n.Say("What was done"), menu.ControlShift(fyne.KeyW), ws.showsPlan, ws.onGantt(ws.gantt.ShowCompletedWork)),
	}
}

// viewCommands returns the View menu: a command for each visible tab, and full screen. A view with no key of its own gets the next
// digit from 1, even while its tab is hidden, so that the other views keep their digits. There must be at most eight such views,
// because Purchases has the key 9. The menu ends in a separator (an empty Command), after which addMenus appends the preferences.
func (ws *workspace) viewCommands() (commands []menu.Command) {
	digit := '0'
	for _, v := range ws.views.all {
		key := v.shortcutKey
		if key == "" {
			digit++
			key = fyne.KeyName(digit)
		}
		if v.tabBox.Visible() {
			commands = append(commands, menu.NewCommand(v.title, menu.Control(key), ws.isVisible, func() { ws.views.choose(v) }))
		}
	}
	return append(commands, []menu.Command{
		{},
		menu.NewCommand(i18n.Say("Full screen, for a meeting (F11)"), nil,
			func() bool { return ws.showsPlan() || ws.presentation.active }, ws.togglePresentation),
		{},
	}...)
}

// runOnGantt brings the Gantt to the front and runs an action on it. It does nothing while there is no plan.
func (ws *workspace) runOnGantt(action func()) {
	ws.finishTyping()
	if ws.session.Doc.Project().ShownBoard() != nil {
		ws.views.choose(ws.ganttView)
		action()
	}
}

// onGantt wraps an action in runOnGantt, for use as a command.
func (ws *workspace) onGantt(action func()) func() {
	return func() { ws.runOnGantt(action) }
}

func (ws *workspace) planOrStop() {
	if ws.session.Doc.IsPlanning() {
		ws.session.Runner.Stop()
		return
	}
	ws.plan(ws.session.Planner.Plan)
}

// plan calls start to begin a run, and goes to the Gantt unless the current view already shows the run's plans.
func (ws *workspace) plan(start func()) {
	ws.finishTyping()
	start()
	doc := ws.session.Doc
	comparesScenarios := ws.views.current == ws.scenarioView && doc.Project().HasScenarios()
	viewShowsPlans := ws.views.current.needsPlan || comparesScenarios
	if doc.IsPlanning() && !viewShowsPlans {
		ws.views.choose(ws.ganttView)
	}
}

// advise goes to the Advice view, and starts the search for remedies unless the current plan already has advice.
func (ws *workspace) advise() {
	ws.finishTyping()
	ws.views.choose(ws.adviceView)
	if ws.session.Adviser.CurrentAdvice() == nil {
		ws.advice.AdviseOrStop()
	}
}

// shiftsEditor commits the cell that is being typed in, and returns the editor of shifts and holidays.
func (ws *workspace) shiftsEditor() shifts.Parts {
	ws.finishTyping()
	return shifts.Parts{Doc: ws.session.Doc, Editor: ws.session.Editor, Dialogs: ws.dialogs}
}

func (ws *workspace) undo() { ws.data.ChangeAndReveal(ws.session.History.Undo) }

func (ws *workspace) redo() { ws.data.ChangeAndReveal(ws.session.History.Redo) }

func (ws *workspace) replan() { ws.replanWith(func(*forms.Form) {}) }

// undoAndReplan undoes the edit that moved Now, and opens the Replan dialog with that time filled in. There must be a plan.
func (ws *workspace) undoAndReplan() {
	settings := ws.session.Doc.Project().ShownBoard().Problem.Settings // read before the undo, so it has the edited Now
	ws.session.History.Undo()
	ws.session.Doc.WhenChecked(func() { ws.replanWith(func(f *forms.Form) { f.Now = forms.TypedPoint(settings, settings.Now) }) })
}

// replanWith opens the Replan dialog, after fill has put in what is already known.
func (ws *workspace) replanWith(fill func(*forms.Form)) {
	ws.replanDialog(ws.gantt.ShowChanges).Show(fill)
}

// reportOnLot opens the dialog for a progress report on an operation. It leaves the Gantt's side panel as it is, because one
// report is often followed by another. With periods, one of the operation's lots must be picked on the Gantt.
func (ws *workspace) reportOnLot(op shop.OperationID) {
	dialog := ws.replanDialog(func() {})
	if op.Line == plan.NoLine { // with periods an operation has many lots, and the report is on the picked one
		dialog.ShowPooledLot(*ws.gantt.Chart.View.Picked)
	} else {
		dialog.ShowLot(op)
	}
}

// replanDialog commits the cell that is being typed in, and returns the dialog for news from the shop floor. Once the news has
// been accepted, the Gantt is brought to the front and onAccepted is called.
func (ws *workspace) replanDialog(onAccepted func()) replan.Dialog {
	session := ws.session
	ws.finishTyping()
	return replan.Dialog{Doc: session.Doc, Planner: session.Planner, Worker: session.Worker, Dialogs: ws.dialogs, Started: ws.onGantt(onAccepted)}
}
