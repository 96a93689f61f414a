// Package ui is Prazo's window. It shows an app.Session, and holds no logic of its own.
package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/assets"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/charts"
	"prazo/internal/ui/gantt"
	"prazo/internal/ui/look"
)

// The keys of the preferences.
const (
	recentKey   = "recent"
	folderKey   = "folder"
	themeKey    = "theme"
	languageKey = "language"
)

var icon = fyne.NewStaticResource("prazo.png", assets.Icon)

// A Window shows the start screen, or the desk with the open project. It is its session's app.Host.
type Window struct {
	app       fyne.App
	window    fyne.Window
	post      func(func())
	session   *app.Session
	project   *app.Project // the one that the desk is set up for
	opening   int          // the session's count of projects, at that one
	shortcuts shortcuts
	menu      *mainMenu
	closing   bool            // as soon as the file being written is whole
	dialogs   []dialog.Dialog // those that are open, the top one last

	page, desk          *fyne.Container
	startStatus         *look.Text
	bar                 *topBar
	figures             *figuresStrip
	shortfall           *shortfallBanner
	source              *sourceBanner
	recalled            *mappingBanner
	importing           *importScreen // while it is on show
	invitation          *invitation
	status              *statusBar
	views               *views
	ganttView, dataView *view
	gantt               *gantt.Screen
	data                *dataScreen
	compare             *compareScreen
	scenarios           *scenarioScreen
}

// New makes the window, on its start screen.
func New(a fyne.App) *Window {
	speak(a)
	explainFailureToOpen(a)
	return newWindow(a, fyne.Do)
}

func newWindow(a fyne.App, post func(func())) *Window {
	a.SetIcon(icon)
	a.Settings().SetTheme(look.Theme{Name: a.Preferences().String(themeKey)})
	w := &Window{app: a, window: a.NewWindow("Prazo"), post: post, page: container.NewStack()}
	w.session = app.NewSession(w)
	w.startStatus = look.NewText(i18n.Name(""), look.Caption, look.Muted)
	w.buildDesk()
	w.showStart()
	w.window.SetPadded(false)
	w.window.SetContent(w.page)
	w.restoreSize()
	w.window.SetCloseIntercept(w.close)
	w.window.SetOnDropped(w.dropped)
	w.addMenus()
	w.window.Canvas().SetOnTypedKey(w.typedKey)
	return w
}

func (w *Window) buildDesk() {
	w.bar, w.figures, w.status = newTopBar(w), newFiguresStrip(), newStatusBar(w)
	w.invitation, w.gantt = newInvitation(w.planOrStop), gantt.NewScreen(w.session)
	w.gantt.OnMenu = w.showContextMenu
	w.shortfall = newShortfallBanner(w)
	w.source, w.recalled, w.data = newSourceBanner(w), newMappingBanner(w), newDataScreen(w)
	w.views = newViews(w.invitation.content)
	w.ganttView = w.views.add(i18n.Say("Gantt"), w.gantt, true)
	w.views.add(i18n.Say("Orders"), newOrdersScreen(func(order int, why bool) {
		w.views.choose(w.ganttView)
		if w.gantt.Follow(order); why {
			w.gantt.Explain()
		}
	}), true)
	w.views.add(i18n.Say("Stock"), charts.NewStock(), true)
	w.views.add(i18n.Say("Capacity"), charts.NewCapacity(), true)
	progress := charts.NewProgress()
	w.views.add(i18n.Say("Progress"), progress, true).follow = func() { progress.Set(w.session.Course()) }
	w.scenarios = w.addScenarios()
	w.compare = newCompareScreen(w)
	w.views.add(i18n.Say("Compare"), w.compare, false).follow = w.compare.update
	w.dataView = w.views.add(i18n.Say("Data"), w.data, false)
	work := container.NewBorder(look.Pad(0, 2, look.Column(4, w.scenarios.bar.content, w.figures.content, w.source.content, w.recalled.content, w.shortfall.content)), nil, nil, nil, look.NewPanel(look.Pad(3, 3, w.views.content)))
	w.desk = container.NewBorder(look.Column(0, w.bar.content, widget.NewSeparator()), nil, nil, nil,
		look.Pad(8, 0, container.NewBorder(nil, look.Pad(4, -4, w.status.content), nil, nil, work)))
}

// Run shows the window until it is closed.
func (w *Window) Run() { w.window.ShowAndRun() }

// showStart builds the screen anew, for its recent files.
func (w *Window) showStart() { w.showPage(w.startScreen()) }

// showPage puts a screen in the place of the desk.
func (w *Window) showPage(screen fyne.CanvasObject) {
	w.importing = nil
	w.window.Canvas().Unfocus()
	w.desk.Hide()
	w.page.Objects = []fyne.CanvasObject{screen, w.desk}
	w.page.Refresh()
	w.menu.update()
}

func (w *Window) showDesk() {
	w.importing = nil
	showOnly(w.page, w.desk)
	w.Changed()
}

func (w *Window) close() {
	if w.closing = w.session.Busy(); !w.closing {
		w.keepWork(func() {
			w.rememberSize()
			w.session.Close()
			w.window.Close()
		})
	}
}

// Post implements app.Host.
func (w *Window) Post(f func()) { w.post(f) }

// Failed implements app.Host.
func (w *Window) Failed(what i18n.Phrase, why error) {
	w.closing = false
	w.tell(what, i18n.Cause(why))
}

// Changed implements app.Host.
func (w *Window) Changed() {
	s := w.session
	if w.startStatus.Set(i18n.Name(""), look.Muted); s.Busy() {
		w.startStatus.Set(s.Status, look.Muted)
	}
	if s.Opened != w.opening {
		w.setUp(s.Project)
	} else if s.Project != w.project || s.Withdrawn() != w.data.withdrawn {
		w.describe(s.Project)
		w.data.update(s.Project)
	}
	if s.Project != nil {
		w.bar.update(w)
		relaid := w.source.update(s)
		relaid = w.recalled.update(s) || relaid
		relaid = w.scenarios.bar.update(s) || relaid
		if !s.Project.Checking { // or they would flicker at each edit
			w.figures.update(s.Board)
			relaid = w.shortfall.update(s.Board) || relaid
		}
		if relaid {
			w.desk.Refresh()
		}
		w.invitation.update(s)
		w.status.update(s)
		w.views.present(s.Board)
	}
	if w.menu.update(); w.closing {
		w.close()
	}
}

// setUp opens on Data when there is something to read there first.
func (w *Window) setUp(p *app.Project) {
	w.opening = w.session.Opened
	showOnly(w.page, w.desk)
	w.describe(p)
	w.views.reset()
	w.views.board = w.session.Board
	w.views.choose(w.dataView)
	w.data.open(p)
	if p.Problem != nil && !p.PlanRefused {
		w.views.choose(w.ganttView)
	}
}

func (w *Window) describe(p *app.Project) {
	w.project = p
	w.window.SetTitle(i18n.Say("{1} – Prazo", i18n.Name(p.Title)).String())
	w.bar.title.Set(i18n.Name(p.Title), look.Ink)
	w.bar.facts.Set(p.Facts, look.Muted)
	tab := i18n.Say("Data")
	if notes := len(p.Faults) + len(p.Warnings); notes > 0 {
		tab = i18n.Say("Data ({1})", i18n.Count(notes))
	}
	label(w.dataView.tab, tab, nil)
}
