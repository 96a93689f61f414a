// Package ui is the shell of Prazo's window. The Window shows the start screen, the import screen or the workspace. The
// workspace has the bars and the tabbed views of the open project. The screens are in the subpackages: the shell gives each the
// parts of the app.Session that it needs, and has the menus that lead to them.
package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app"
	"prazo/internal/app/store"
	"prazo/internal/assets"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/exporting"
	"prazo/internal/ui/filepicker"
	"prazo/internal/ui/filepicker/native"
	"prazo/internal/ui/importing"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/start"
)

var icon = fyne.NewStaticResource("prazo.png", assets.Icon)

// A Window shows the start screen, the import screen, or the workspace with the open project. It is the background.Host of its
// session.
type Window struct {
	app     fyne.App
	window  fyne.Window
	post    func(func()) // runs a function on the window's goroutine
	session *app.Session
	dialogs *dialogs.Stack
	picker  *filepicker.Picker
	menu    *menu.Bar
	saving  *saveFlow
	exports *exporting.Exports
	closing bool // the user has asked to close, and the window is waiting for a file to be read or written

	page        *fyne.Container
	startStatus *look.Text
	workspace   *workspace
	importing   *importing.Screen        // nil unless the import screen is showing
	onImport    func(*store.PendingOpen) // what that screen's Import button leads to
}

// New builds the window, which begins on its start screen.
func New(a fyne.App) *Window {
	applyLanguage(a)
	explainFailureToOpen(a)
	w := newWindow(a, fyne.Do)
	w.picker.System = native.System
	return w
}

// newWindow builds the session and the screens. post is how background work has a function run on the window's goroutine. Tests
// pass their own.
func newWindow(a fyne.App, post func(func())) *Window {
	a.SetIcon(icon)
	a.Settings().SetTheme(look.Theme{Name: a.Preferences().String(themeKey)})
	w := &Window{app: a, window: a.NewWindow("Prazo"), post: post, page: container.NewStack()}
	s := app.NewSession(w)
	prefs := a.Preferences()
	finishTyping := func() { w.workspace.finishTyping() } // not a method value: a change of language replaces the workspace
	w.session = s
	w.dialogs = &dialogs.Stack{Window: w.window}
	w.menu = menu.NewBar(w.window)
	w.picker = &filepicker.Picker{Dialogs: w.dialogs, Preferences: prefs, Worker: s.Worker, OverwriteWarner: s.Files.OverwriteWarner}
	w.saving = &saveFlow{
		doc:          s.Doc,
		files:        s.Files,
		runner:       s.Runner,
		dialogs:      w.dialogs,
		picker:       w.picker,
		prefs:        prefs,
		finishTyping: finishTyping,
	}
	s.Files.Ask = w.saving.askBeforeLosingWork
	w.exports = &exporting.Exports{
		Doc:          s.Doc,
		Exporter:     s.Exporter,
		Comparer:     s.Comparer,
		Adviser:      s.Adviser,
		Dialogs:      w.dialogs,
		Picker:       w.picker,
		FinishTyping: finishTyping,
		ViewSettings: func() exporting.ViewSettings { return w.workspace.exportSettings() },
		Open:         a.OpenURL,
	}
	w.startStatus = look.NewBlankText(look.Caption, look.Muted)
	w.buildWorkspace()
	w.showStart()
	w.window.SetPadded(false)
	w.window.SetContent(w.page)
	w.restoreSize()
	w.window.SetCloseIntercept(w.close)
	w.window.SetOnDropped(w.openDropped)
	w.addMenus()
	w.window.Canvas().SetOnTypedKey(w.typedKey)
	return w
}

// Run shows the window until it is closed, or until one of its handlers panics. After a panic, unsaved work is in a recovery
// copy, the user has been told, and the result is an error.
func (w *Window) Run() error {
	err := w.guardEventLoop(w.window.ShowAndRun)
	if err != nil {
		alert(w.app, i18n.Say("{1}", i18n.Cause(err)))
	}
	return err
}

// Go runs work that has no result in the background. If the work panics, the user is told.
func (w *Window) Go(work func()) { w.session.Worker.Start(work, func() {}) }

// buildWorkspace replaces the workspace with a new one in the present language. The caller must then call showPage, or
// showStart, which puts it into the page.
func (w *Window) buildWorkspace() {
	w.workspace = newWorkspace(w.session, windowParts{
		dialogs: w.dialogs, menu: w.menu, exports: w.exports, saving: w.saving,
		showStart: w.showStart, showImport: w.showImport, browse: w.browse, rebuildMenus: w.addMenus,
		updateFromSource: w.updateFromSource, updateWorkbook: w.browseForWorkbook,
	})
}

// showStart shows the start screen. It builds the screen anew, so that the recent files are up to date.
func (w *Window) showStart() {
	w.showPage(start.Screen{
		Icon:         icon,
		Status:       w.startStatus,
		Recent:       recentFiles(w.app.Preferences()),
		OpenData:     w.session.Doc.Data(),
		Open:         w.Open,
		OpenExample:  w.OpenExample,
		Browse:       w.browse,
		SaveTemplate: w.saveTemplate,
		Back:         w.showWorkspace,
		SwitchTheme:  w.switchTheme,
	}.Content())
}

// showPage shows a screen in place of the workspace. The workspace stays in the page, hidden, so that showWorkspace can bring
// it back.
func (w *Window) showPage(screen fyne.CanvasObject) {
	w.importing = nil
	w.workspace.endPresentation()
	w.window.Canvas().Unfocus()
	w.workspace.content.Hide()
	w.page.Objects = []fyne.CanvasObject{screen, w.workspace.content}
	w.page.Refresh()
	w.menu.Update()
}

func (w *Window) showWorkspace() {
	w.importing = nil
	look.ShowOnly(w.page, w.workspace.content)
	w.Changed()
}

// close closes the window, after asking about unsaved work. While a file is being read or written it only notes the request, and
// Changed calls it again.
func (w *Window) close() {
	w.closing = w.session.Worker.Busy()
	if !w.closing {
		w.session.Files.ConfirmLeave(func() {
			if !w.window.FullScreen() {
				w.rememberSize()
			}
			w.session.Autosaver.Close()
			w.window.Close()
		}, w.close) // if the user chooses to save, closing is tried again afterwards
	}
}

// typedKey gets the keys that are typed while no widget has the focus, and the Escape that widgets pass on.
func (w *Window) typedKey(key *fyne.KeyEvent) {
	ws := w.workspace
	switch {
	case key.Name == fyne.KeyEscape:
		w.escape()
	case key.Name == fyne.KeyF11 && ws.showsPlan():
		ws.togglePresentation()
	case w.viewTakesKeys():
		if handler, ok := ws.views.current.screen.(keyHandler); ok {
			handler.TypedKey(key.Name)
		}
	}
}

// viewTakesKeys reports whether there is a plan on the screen, with no dialog or menu over it.
func (w *Window) viewTakesKeys() bool {
	return w.workspace.showsPlan() && w.window.Canvas().Overlays().Top() == nil
}

// escape backs out of the innermost thing: a dialog, a focused field, a drag or selection in the view, or full screen.
func (w *Window) escape() {
	if w.dialogs.Count() > 0 {
		w.dialogs.CloseTop()
		return
	}
	ws := w.workspace
	if w.viewTakesKeys() {
		canvas := w.window.Canvas()
		if canvas.Focused() != nil && ws.views.current != ws.dataView { // the grid of Data keeps the keyboard
			canvas.Unfocus()
			return
		}
		if ws.views.current.escape() {
			return
		}
	}
	ws.endPresentation()
}

// Post implements background.Host.
func (w *Window) Post(f func()) { w.post(f) }

// Failed implements background.Host. It also cancels a request to close, so that the user sees the error.
func (w *Window) Failed(what i18n.Phrase, why error) {
	w.closing = false
	w.dialogs.Inform(what, i18n.Cause(why))
}

// Changed implements background.Host. It brings the screens and the menus up to date with the session, after resetting the
// workspace if another project has been opened. Then it retries a request to close that was waiting for a file.
func (w *Window) Changed() {
	session := w.session
	w.startStatus.Set(i18n.Name(""), look.Muted)
	if session.Worker.Busy() {
		w.startStatus.Set(session.Worker.Status, look.Muted)
	}
	if session.Doc.OpenCount() != w.workspace.subject.opened {
		w.setUpWorkspace()
	}
	if session.Doc.Data() != nil {
		w.workspace.update()
	}
	w.menu.Update()
	if w.closing {
		w.close()
	}
}

func (w *Window) setUpWorkspace() {
	look.ShowOnly(w.page, w.workspace.content)
	w.workspace.setUp()
}
