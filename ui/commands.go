package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/project/hours"
	"prazo/internal/app/project/news"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/replan"
	"prazo/internal/ui/shifts"
)

func (d *desk) editCommands() []menu.Command {
	s, bar := d.session, d.views.filtering
	filtered := func() bool { return d.onShow() && bar.Controls.Visible() }
	return []menu.Command{
		menu.NewCommand(i18n.Say("Undo"), &fyne.ShortcutUndo{}, func() bool { return d.onShow() && (s.History.CanUndo() || s.Doc.Typing) }, d.undo),
		menu.NewCommand(i18n.Say("Redo"), &fyne.ShortcutRedo{}, func() bool { return d.onShow() && s.History.CanRedo() }, d.redo),
		{},
		menu.NewCommand(i18n.Say("Pin or unpin the bar"), menu.Control(fyne.KeyL), d.hasPlan, d.onGantt(d.gantt.TogglePin)),
		menu.NewCommand(i18n.Say("Unpin all"), menu.ControlShift(fyne.KeyL), d.hasPlan, d.onGantt(d.gantt.UnpinAll)),
		{},
		menu.NewCommand(i18n.Say("Find"), menu.Control(fyne.KeyF), filtered, func() { d.dialogs.Window.Canvas().Focus(bar.Search) }),
		menu.NewCommand(i18n.Say("Late only"), menu.ControlShift(fyne.KeyT), filtered, bar.ToggleLate),
		menu.NewCommand(i18n.Say("Dates…"), menu.Control(fyne.KeyT), filtered, bar.Dates.Open),
		menu.NewCommand(i18n.Say("Show all"), menu.ControlShift(fyne.KeyF), filtered, bar.Clear),
	}
}

func (d *desk) planCommands() []menu.Command {
	s := d.session
	plannable := func() bool {
		return d.onShow() && (s.Doc.Data().Problem != nil || s.Doc.Data().Checking || s.Doc.Typing)
	}
	return []menu.Command{
		menu.NewCommand(i18n.Say("Plan or stop"), menu.Control(fyne.KeyReturn), plannable, d.planOrStop),
		menu.NewCommand(i18n.Say("Plan afresh, ignoring the plan on show"), menu.ControlShift(fyne.KeyReturn),
			func() bool { return plannable() && !s.Doc.Planning() }, func() { d.plan(s.Planner.PlanAfresh) }),
		menu.NewCommand(i18n.Say("Replan…"), menu.Control(fyne.KeyR), d.hasPlan, d.replan),
		menu.NewCommand(i18n.Say("Report on the bar…"), menu.ControlShift(fyne.KeyR), d.hasPlan, d.onGantt(d.gantt.Report)),
		menu.NewCommand(i18n.Say("Shifts and holidays…"), menu.ControlShift(fyne.KeyH), d.onShow, func() { d.shifts().Show(hours.Choice{}) }),
		{},
		menu.NewCommand(i18n.Say("When can we have it?"), nil, d.hasPlan, func() { d.views.choose(d.promiseView) }),
		menu.NewCommand(i18n.Say("What would help?"), nil, func() bool { return d.hasPlan() && !s.Doc.Planning() }, d.advise),
		menu.NewCommand(i18n.Say("Why is this order late?"), menu.Control(fyne.KeyI), d.showsPlan, d.onGantt(d.gantt.Explain)),
		menu.NewCommand(i18n.Say("What moved"), menu.ControlShift(fyne.KeyM), d.showsPlan, d.onGantt(d.gantt.ShowChanges)),
		menu.NewCommand(i18n.Say("What was done"), menu.ControlShift(fyne.KeyW), d.showsPlan, d.onGantt(d.gantt.ShowDeeds)),
	}
}

func (d *desk) viewCommands() (commands []menu.Command) {
	digit := '0'
	for _, v := range d.views.all {
		key := v.keys
		if key == "" {
			digit++
			key = fyne.KeyName(digit)
		}
		if v.handle.Visible() {
			commands = append(commands, menu.NewCommand(v.title, menu.Control(key), d.onShow, func() { d.views.choose(v) }))
		}
	}
	return append(commands, []menu.Command{
		{},
		menu.NewCommand(i18n.Say("Full screen, for a meeting (F11)"), nil, func() bool { return d.showsPlan() || d.meeting.on }, d.toggleMeeting),
		{},
	}...)
}

// onGantt brings the Gantt to the front for an action.
func (d *desk) onGantt(action func()) func() {
	return func() {
		d.finishTyping()
		if d.session.Doc.Project().Shown() != nil {
			d.views.choose(d.ganttView)
			action()
		}
	}
}

func (d *desk) planOrStop() {
	if d.session.Doc.Planning() {
		d.session.Runner.Stop()
		return
	}
	d.plan(d.session.Planner.Plan)
}

func (d *desk) plan(start func()) {
	d.finishTyping()
	start()
	if d.session.Doc.Planning() && !d.views.current.needsPlan && (d.views.current != d.scenarioView || !d.session.Doc.Project().HasScenarios()) {
		d.views.choose(d.ganttView)
	}
}

// advise shows the advice, and begins to look for it unless there is some.
func (d *desk) advise() {
	d.finishTyping()
	d.views.choose(d.adviceView)
	if d.session.Adviser.OnShow() == nil {
		d.advice.AdviseOrStop()
	}
}

func (d *desk) shifts() shifts.Parts {
	d.finishTyping()
	return shifts.Parts{Doc: d.session.Doc, Editor: d.session.Editor, Dialogs: d.dialogs}
}

func (d *desk) undo() { d.data.Revealing(d.session.History.Undo) }

func (d *desk) redo() { d.data.Revealing(d.session.History.Redo) }

func (d *desk) replan() { d.replanWith(func(*news.Form) {}) }

// replanInstead takes back the step that moved Now, and offers to replan from that time.
func (d *desk) replanInstead() {
	s := d.session.Doc.Project().Shown().Problem.Settings
	d.session.History.Undo()
	d.session.Doc.WhenChecked(func() { d.replanWith(func(f *news.Form) { f.Now = news.TypedPoint(s, s.Now) }) })
}

func (d *desk) replanWith(fill func(*news.Form)) { d.askNews(d.gantt.ShowChanges).Show(fill) }

// report leaves the panel as it is, since one report is often followed by another.
func (d *desk) report(step shop.OperationID) {
	if dialog := d.askNews(func() {}); step.Line == plan.NoLine {
		dialog.ShowPooledLot(*d.gantt.Chart.View.Picked)
	} else {
		dialog.ShowLot(step)
	}
}

func (d *desk) askNews(then func()) replan.Dialog {
	s := d.session
	d.finishTyping()
	return replan.Dialog{Doc: s.Doc, Planner: s.Planner, Worker: s.Worker, Dialogs: d.dialogs, Started: d.onGantt(then)}
}
