package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/menu"
)

// addMenus builds the menu bar. It is called again whenever the language, the theme or the optional commands change.
func (w *Window) addMenus() {
	bar, ws := w.menu, w.workspace
	bar.Fill(func() []*fyne.Menu {
		file := bar.Menu(i18n.Say("File"), w.fileCommands())
		view := bar.Menu(i18n.Say("View"), ws.viewCommands())
		file.Items[len(file.Items)-1].IsQuit = true // or Fyne would add a Quit item that does not ask about unsaved work
		for _, p := range w.preferences() {
			view.Items = append(view.Items, p.menuItem(bar, w.app.Preferences()))
		}
		// Ctrl+Shift+Z is a second shortcut for Redo, and has no item of its own.
		bar.Bind(menu.NewCommand(i18n.Phrase{}, menu.ControlShift(fyne.KeyZ), ws.isVisible, ws.redo))
		return []*fyne.Menu{
			file, bar.Menu(i18n.Say("Edit"), ws.editCommands()), bar.Menu(i18n.Say("Plan"), ws.planCommands()),
			bar.Menu(i18n.Say("Gantt"), ws.gantt.Commands(ws.showsPlan, ws.onGantt)), bar.Menu(i18n.Say("Scenario"),
				ws.scenarios.Commands()), view, bar.Menu(i18n.Say("Help"), w.helpCommands()),
		}
	})
}

// fileCommands returns the File menu: opening, saving, exporting and quitting. Quit must stay last, for addMenus.
func (w *Window) fileCommands() []menu.Command {
	// The planner's own sheets cannot be saved or updated while errors keep them from becoming Prazo's tables.
	savable := func() bool { return w.workspace.isVisible() && !w.session.Doc.Data().HasFaultyForeignSheets }
	commands := []menu.Command{
		menu.NewCommand(i18n.Say("Open…"), menu.Control(fyne.KeyO), menu.Always, w.browse),
		menu.NewCommand(i18n.Say("Update from file…"), menu.Control(fyne.KeyU), savable, w.browseForExport),
		menu.NewCommand(i18n.Say("Recent files and examples"), nil, menu.Always, w.showStart),
		menu.NewCommand(i18n.Say("New from the template…"), menu.Control(fyne.KeyN), menu.Always, w.saveTemplate),
		{},
		menu.NewCommand(i18n.Say("Save"), menu.Control(fyne.KeyS), savable, func() { w.saving.save(func() {}) }),
		menu.NewCommand(i18n.Say("Save as…"), menu.ControlShift(fyne.KeyS), savable, func() { w.saving.saveAs(func() {}) }),
		{},
		menu.NewCommand(i18n.Say("Export or print…"), menu.ControlShift(fyne.KeyE), w.workspace.hasPlan, w.workspace.showExportDialog),
	}
	for _, output := range w.workspace.exportOutputs() {
		commands = append(commands, menu.NewCommand(output.Command, output.Keys, w.workspace.hasPlan, func() { w.exports.Export(output) }))
	}
	return append(commands, menu.Command{}, menu.NewCommand(i18n.Say("Quit"), menu.Control(fyne.KeyQ), menu.Always, w.close))
}

// helpCommands returns the Help menu.
func (w *Window) helpCommands() []menu.Command {
	return []menu.Command{
		menu.NewCommand(i18n.Say("Using the Gantt"), nil, menu.Always, func() {
			w.dialogs.ShowNotes(i18n.Say("Using the Gantt"), []i18n.Phrase{
				i18n.Say("Click a bar to light up its order, and double-click to fit the order on the screen. Right-click it to pin it, to report what is done, or to ask why the order is late."),
				i18n.Say("Drag a bar to another time or machine. The foot of the chart tells what would move and turn late. Escape cancels the drag, and Undo takes it back."),
				i18n.Say("Click or drag with Ctrl held to select several bars, and move or pin them together."),
				i18n.Say("Scroll over the bars to zoom. Drag an empty place or the strip above to move through the plan. Click a group's name to fold it."),
				i18n.Say("Keys: the arrows pick a bar, Enter follows its order, Space selects it, M takes it in the hand and F10 opens its menu. D, W and A show a day, a week or all; comma and full stop go back and on; Home goes to Now."),
				i18n.Say("Replan when time has passed, a machine is down or a rush order has come."),
			})
		}),
		menu.NewCommand(i18n.Say("About Prazo"), nil, menu.Always, w.showAbout),
	}
}
