package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// A command is an item of a menu. The zero command is a separator.
type command struct {
	label   say.Phrase
	keys    fyne.KeyboardShortcut // may be nil
	enabled func() bool
	action  func()
}

func control(key fyne.KeyName) *desktop.CustomShortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func controlShift(key fyne.KeyName) *desktop.CustomShortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

func always() bool { return true }

func (w *Window) atDesk() bool  { return w.session.Project != nil && w.desk.Visible() }
func (w *Window) hasPlan() bool { return w.atDesk() && w.session.Board != nil }

// onGantt brings the Gantt to the front for an action.
func (w *Window) onGantt(action func()) func() {
	return func() {
		if w.data.grid.editor.finish(true); w.session.Board != nil {
			w.views.choose(w.ganttView)
			action()
		}
	}
}

func (w *Window) fileCommands() []command {
	savable := func() bool { return w.atDesk() && !w.session.Project.Mapped }
	commands := []command{
		{say.That("Open…"), control(fyne.KeyO), always, w.browse},
		{say.That("Recent files and examples"), nil, always, w.showStart},
		{say.That("New from the template…"), control(fyne.KeyN), always, w.saveTemplate},
		{},
		{say.That("Save"), control(fyne.KeyS), savable, func() { w.save(func() {}) }},
		{say.That("Save as…"), controlShift(fyne.KeyS), savable, func() { w.saveAs(func() {}) }},
		{},
	}
	for _, o := range outputs() {
		commands = append(commands, command{o.command, o.keys, w.hasPlan, func() { w.export(o) }})
	}
	return append(commands, command{}, command{say.That("Quit"), control(fyne.KeyQ), always, w.close})
}

func (w *Window) editCommands() []command {
	s := w.session
	return []command{
		{say.That("Undo"), &fyne.ShortcutUndo{}, func() bool { return w.atDesk() && (s.CanUndo() || s.Typing) }, w.undo},
		{say.That("Redo"), &fyne.ShortcutRedo{}, func() bool { return w.atDesk() && s.CanRedo() }, w.redo},
		{},
		{say.That("Pin or unpin the bar"), control(fyne.KeyL), w.hasPlan, w.onGantt(w.gantt.TogglePin)},
		{say.That("Unpin all"), controlShift(fyne.KeyL), w.hasPlan, w.onGantt(w.gantt.UnpinAll)},
		{},
		{say.That("Find"), control(fyne.KeyF), w.hasPlan, w.onGantt(func() { w.window.Canvas().Focus(w.gantt.Search) })},
	}
}

func (w *Window) planCommands() []command {
	s := w.session
	return []command{
		{say.That("Plan or stop"), control(fyne.KeyReturn), func() bool { return w.atDesk() && (s.Project.Problem != nil || s.Project.Checking || s.Typing) }, w.planOrStop},
		{say.That("Replan…"), control(fyne.KeyR), w.hasPlan, w.replan},
		{},
		{say.That("Why is this order late?"), control(fyne.KeyI), w.hasPlan, w.onGantt(w.gantt.Explain)},
		{say.That("What moved"), controlShift(fyne.KeyM), w.hasPlan, w.onGantt(w.gantt.ShowChanges)},
	}
}

func (w *Window) viewCommands() (commands []command) {
	for i, v := range w.views.all {
		commands = append(commands, command{v.title, control(fyne.KeyName(rune('1' + i))), w.atDesk, func() { w.views.choose(v) }})
	}
	return append(commands, []command{
		{},
		{say.That("Gantt by machine or by order"), control(fyne.KeyG), w.hasPlan, w.onGantt(w.gantt.Turn)},
		{say.That("Zoom in"), control(fyne.KeyEqual), w.hasPlan, w.onGantt(w.gantt.ZoomIn)},
		{say.That("Zoom out"), control(fyne.KeyMinus), w.hasPlan, w.onGantt(w.gantt.ZoomOut)},
		{say.That("Fit the whole plan"), control(fyne.Key0), w.hasPlan, w.onGantt(w.gantt.Fit)},
		{},
	}...)
}

func (w *Window) helpCommands() []command {
	return []command{
		{say.That("Using the Gantt"), nil, always, func() {
			w.tellNotes(say.That("Using the Gantt"), []say.Phrase{
				say.That("Click a bar to follow its order. Right-click it to pin it, or to ask why the order is late."),
				say.That("Drag a bar to another time or machine. It is pinned there, and work in its way moves later. Escape cancels the drag, and Undo takes it back."),
				say.That("Scroll over the bars to zoom. Drag an empty place or the dates to move through the plan."),
				say.That("Replan when time has passed, a machine is down or a rush order has come."),
			})
		}},
		{say.That("About Prazo"), nil, always, w.showAbout},
	}
}

// showContextMenu is for a right click on the Gantt, which has picked the bar there, if any.
func (w *Window) showContextMenu(where fyne.Position, at shop.Time, machine int) {
	s, g := w.session.Board.Problem.Settings, w.gantt
	var items []*fyne.MenuItem
	add := func(label say.Phrase, keys fyne.Shortcut, action func()) {
		items = append(items, &fyne.MenuItem{Label: label.String(), Shortcut: keys, Action: action})
	}
	if g.Chart.View.Picked != nil {
		pin := say.That("Pin")
		if g.PickedIsPinned() {
			pin = say.That("Unpin")
		}
		add(say.That("Why is this order late?"), control(fyne.KeyI), g.Explain)
		add(pin, control(fyne.KeyL), g.TogglePin)
	}
	add(say.That("Unpin all"), controlShift(fyne.KeyL), g.UnpinAll)
	items = append(items, fyne.NewMenuItemSeparator())
	now := app.TypedPoint(s, max(at, s.Now))
	add(say.That("Replan from here…"), nil, func() { w.replanWith(func(f *app.NewsForm) { f.Now = now }) })
	if machine != app.None {
		add(say.That("{1} breaks down here…", say.Name(w.session.Board.Problem.Machines[machine].Name)), nil, func() {
			w.replanWith(func(f *app.NewsForm) { f.Now, f.Machine = now, machine })
		})
	}
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), w.window.Canvas(), where)
}
