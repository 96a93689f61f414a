package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A command is an item of a menu. The zero command is a separator.
type command struct {
	label   i18n.Phrase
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
		{i18n.Say("Open…"), control(fyne.KeyO), always, w.browse},
		{i18n.Say("Recent files and examples"), nil, always, w.showStart},
		{i18n.Say("New from the template…"), control(fyne.KeyN), always, w.saveTemplate},
		{},
		{i18n.Say("Save"), control(fyne.KeyS), savable, func() { w.save(func() {}) }},
		{i18n.Say("Save as…"), controlShift(fyne.KeyS), savable, func() { w.saveAs(func() {}) }},
		{},
	}
	for _, o := range outputs() {
		commands = append(commands, command{o.command, o.keys, w.hasPlan, func() { w.export(o) }})
	}
	return append(commands, command{}, command{i18n.Say("Quit"), control(fyne.KeyQ), always, w.close})
}

func (w *Window) editCommands() []command {
	s := w.session
	return []command{
		{i18n.Say("Undo"), &fyne.ShortcutUndo{}, func() bool { return w.atDesk() && (s.CanUndo() || s.Typing) }, w.undo},
		{i18n.Say("Redo"), &fyne.ShortcutRedo{}, func() bool { return w.atDesk() && s.CanRedo() }, w.redo},
		{},
		{i18n.Say("Pin or unpin the bar"), control(fyne.KeyL), w.hasPlan, w.onGantt(w.gantt.TogglePin)},
		{i18n.Say("Unpin all"), controlShift(fyne.KeyL), w.hasPlan, w.onGantt(w.gantt.UnpinAll)},
		{},
		{i18n.Say("Find"), control(fyne.KeyF), w.hasPlan, w.onGantt(func() { w.window.Canvas().Focus(w.gantt.Search) })},
	}
}

func (w *Window) planCommands() []command {
	s := w.session
	return []command{
		{i18n.Say("Plan or stop"), control(fyne.KeyReturn), func() bool { return w.atDesk() && (s.Project.Problem != nil || s.Project.Checking || s.Typing) }, w.planOrStop},
		{i18n.Say("Replan…"), control(fyne.KeyR), w.hasPlan, w.replan},
		{},
		{i18n.Say("Why is this order late?"), control(fyne.KeyI), w.hasPlan, w.onGantt(w.gantt.Explain)},
		{i18n.Say("What moved"), controlShift(fyne.KeyM), w.hasPlan, w.onGantt(w.gantt.ShowChanges)},
	}
}

func (w *Window) viewCommands() (commands []command) {
	for i, v := range w.views.all {
		commands = append(commands, command{v.title, control(fyne.KeyName(rune('1' + i))), w.atDesk, func() { w.views.choose(v) }})
	}
	return append(commands, []command{
		{},
		{i18n.Say("Gantt by machine or by order"), control(fyne.KeyG), w.hasPlan, w.onGantt(w.gantt.Turn)},
		{i18n.Say("Zoom in"), control(fyne.KeyEqual), w.hasPlan, w.onGantt(w.gantt.ZoomIn)},
		{i18n.Say("Zoom out"), control(fyne.KeyMinus), w.hasPlan, w.onGantt(w.gantt.ZoomOut)},
		{i18n.Say("Fit the whole plan"), control(fyne.Key0), w.hasPlan, w.onGantt(w.gantt.Fit)},
		{},
	}...)
}

func (w *Window) helpCommands() []command {
	return []command{
		{i18n.Say("Using the Gantt"), nil, always, func() {
			w.tellNotes(i18n.Say("Using the Gantt"), []i18n.Phrase{
				i18n.Say("Click a bar to follow its order. Right-click it to pin it, or to ask why the order is late."),
				i18n.Say("Drag a bar to another time or machine. It is pinned there, and work in its way moves later. Escape cancels the drag, and Undo takes it back."),
				i18n.Say("Scroll over the bars to zoom. Drag an empty place or the dates to move through the plan."),
				i18n.Say("Replan when time has passed, a machine is down or a rush order has come."),
			})
		}},
		{i18n.Say("About Prazo"), nil, always, w.showAbout},
	}
}

// showContextMenu is for a right click on the Gantt, which has picked the bar there, if any.
func (w *Window) showContextMenu(where fyne.Position, at shop.Time, machine int) {
	s, g := w.session.Board.Problem.Settings, w.gantt
	var items []*fyne.MenuItem
	add := func(label i18n.Phrase, keys fyne.Shortcut, action func()) {
		items = append(items, &fyne.MenuItem{Label: label.String(), Shortcut: keys, Action: action})
	}
	if g.Chart.View.Picked != nil {
		pin := i18n.Say("Pin")
		if g.PickedIsPinned() {
			pin = i18n.Say("Unpin")
		}
		add(i18n.Say("Why is this order late?"), control(fyne.KeyI), g.Explain)
		add(pin, control(fyne.KeyL), g.TogglePin)
	}
	add(i18n.Say("Unpin all"), controlShift(fyne.KeyL), g.UnpinAll)
	items = append(items, fyne.NewMenuItemSeparator())
	now := app.TypedPoint(s, max(at, s.Now))
	add(i18n.Say("Replan from here…"), nil, func() { w.replanWith(func(f *app.NewsForm) { f.Now = now }) })
	if machine != app.None {
		add(i18n.Say("{1} breaks down here…", i18n.Name(w.session.Board.Problem.Machines[machine].Name)), nil, func() {
			w.replanWith(func(f *app.NewsForm) { f.Now, f.Machine = now, machine })
		})
	}
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), w.window.Canvas(), where)
}
