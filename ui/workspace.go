package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/ui/advising"
	"prazo/internal/ui/bars"
	"prazo/internal/ui/data"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/exporting"
	"prazo/internal/ui/gantt"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/methods"
	"prazo/internal/ui/orders"
	"prazo/internal/ui/scenarios"
)

// A workspace is the tabbed views of the open project, and the bars round them.
type workspace struct {
	windowParts
	session *app.Session
	subject subject // the data that the views were last brought up to date with
	content *fyne.Container

	topBar               *bars.Top
	scenarioBar          *scenarios.Bar
	figures              *bars.Figures
	sourceBanner         *bars.SourceBanner
	mappingBanner        *bars.MappingBanner
	shortfallBanner      *bars.ShortfallBanner
	planBanner           *bars.PlanBanner
	status               *bars.Status
	placeholder          *planPlaceholder
	presentation         *presentation
	hiddenWhenPresenting []fyne.CanvasObject // the bars that full screen does without

	views                                          *views
	ganttView, scenarioView, compareView, dataView *view
	purchasesView, promiseView, adviceView         *view
	advice                                         *advising.Screen
	orders                                         *orders.Screen
	optional                                       optionalFeatures
	gantt                                          *gantt.Screen
	data                                           *data.Screen
	scenarios                                      *scenarios.Actions
}

// windowParts are what the window lends to its workspace. They outlive the workspace, which is rebuilt when the language
// changes.
type windowParts struct {
	dialogs                          *dialogs.Stack
	menu                             *menu.Bar
	saving                           *saveFlow
	exports                          *exporting.Exports
	showStart, showImport, browse    func()
	rebuildMenus                     func()
	updateFromSource, updateWorkbook func()
}

// newWorkspace builds the bars and the views for a session. They show nothing until setUp is called.
func newWorkspace(s *app.Session, parts windowParts) *workspace {
	ws := &workspace{windowParts: parts, session: s}
	ws.scenarios = &scenarios.Actions{
		Doc:           s.Doc,
		Scenarios:     s.Scenarios,
		Editor:        s.Editor,
		Planner:       s.Planner,
		Dialogs:       ws.dialogs,
		InWorkspace:   ws.isVisible,
		FinishTyping:  ws.finishTyping,
		ShowScenarios: func() { ws.views.choose(ws.scenarioView) },
		ShowData:      func() { ws.views.choose(ws.dataView) },
	}
	ws.addBars()
	ws.addViews()
	ws.presentation = newPresentation(ws.togglePresentation)
	ws.layOut()
	return ws
}

// layOut stacks the top bar, the figures and banners, the views, and the status bar.
func (ws *workspace) layOut() {
	top := look.Column(0, ws.topBar.Content, widget.NewSeparator())
	scenario := look.Column(0, ws.scenarioBar.Content)
	ws.hiddenWhenPresenting = []fyne.CanvasObject{top, scenario, ws.status.Content}
	aboveViews := look.Column(4, scenario, ws.figures.Content,
		ws.sourceBanner.Content, ws.mappingBanner.Content, ws.planBanner.Content, ws.shortfallBanner.Content)
	middle := container.NewBorder(look.Pad(0, 2, aboveViews), nil, nil, nil, look.NewPanel(look.Pad(3, 3, ws.views.content)))
	body := container.NewBorder(nil, look.Pad(4, -4, ws.status.Content), nil, nil, middle)
	ws.content = container.NewBorder(look.Column(0, top, ws.presentation.content), nil, nil, nil, look.Pad(8, 0, body))
}

// addBars builds the top bar, the figures, the banners and the status bar.
func (ws *workspace) addBars() {
	session := ws.session
	ws.topBar = bars.NewTop(bars.TopParts{
		Doc: session.Doc, Editor: session.Editor, History: session.History, Runner: session.Runner, Worker: session.Worker,
		Home: ws.showStart, Browse: ws.browse, Save: func() { ws.saving.save(func() {}) }, Undo: ws.undo, Redo: ws.redo,
		ChooseMethod: func() { methods.Choose(ws.dialogs, session.Doc, session.Runner, catalogue.All()) },
		PlanOrStop:   ws.planOrStop, Replan: ws.replan, Export: ws.showExportDialog,
	})
	ws.scenarioBar = scenarios.NewBar(ws.scenarios)
	ws.figures = bars.NewFigures()
	ws.sourceBanner = bars.NewSourceBanner(session.Files, func() {
		ws.finishTyping()
		session.Files.Reload()
	}, ws.updateFromSource)
	ws.mappingBanner = bars.NewMappingBanner(ws.showImport, ws.updateWorkbook)
	ws.shortfallBanner = bars.NewShortfallBanner(ws.dialogs)
	ws.planBanner = bars.NewPlanBanner(session.History, ws.dialogs, ws.undo, ws.undoAndReplan)
	ws.status = bars.NewStatus(session.Doc, session.Worker, session.Runner, session.Files, ws.dialogs)
}

// isVisible reports whether a project is open and is not behind the start screen or the import screen.
func (ws *workspace) isVisible() bool { return ws.session.Doc.Data() != nil && ws.content.Visible() }

// hasPlan reports whether the workspace is visible and has a plan that fits its data.
func (ws *workspace) hasPlan() bool { return ws.isVisible() && ws.session.Doc.Board() != nil }

// showsPlan is like hasPlan, but also counts a plan that is out of date and can only be looked at.
func (ws *workspace) showsPlan() bool {
	return ws.isVisible() && ws.session.Doc.Project().ShownBoard() != nil
}

// finishTyping commits the cell that is being typed in, if there is one.
func (ws *workspace) finishTyping() { ws.data.Grid.FinishTyping() }

// setUp resets the workspace for a project that has just been opened. It starts on the Gantt, or on Data if the tables have
// errors or the stored plan is out of date.
func (ws *workspace) setUp() {
	p := ws.session.Doc.Project()
	ws.dropStaleState()
	ws.views.reset()
	ws.views.filterBar.SetProblem(nil)
	ws.showOptionalFeatures(&shop.Problem{}) // hides the last project's features; tables with errors have no Problem to do that
	ws.showDataSummary(p.Data)
	ws.views.board = p.ShownBoard() // choose presents this board
	// Data is chosen first in any case, so that its grid can take the keyboard when it opens on an error.
	ws.views.choose(ws.dataView)
	ws.data.Open(p.Data)
	if p.Data.Problem != nil && p.WhyOutOfDate().IsZero() {
		ws.views.choose(ws.ganttView)
	}
}

// update brings the bars and the current view up to date with the document.
func (ws *workspace) update() {
	doc := ws.session.Doc
	ws.dropStaleState()
	if !ws.data.Shows(doc.Data()) {
		ws.showDataSummary(doc.Data())
		ws.data.Update(doc.Data())
	}
	p := doc.Project()
	ws.topBar.Update()
	ws.presentation.update(p)
	untouched := !ws.session.History.CanUndo() && !doc.IsPlanning()
	toggled := []bool{ws.sourceBanner.Update(p), ws.mappingBanner.Update(p.Data, untouched), ws.scenarioBar.Update(p)}
	if !p.Data.Checking { // these wait for the check, or they would flicker at each edit
		outOfDate := p.Board == nil // any plan on show is then from before the last change
		ws.figures.Update(p.ShownBoard(), outOfDate)
		toggled = append(toggled, ws.planBanner.Update(p), ws.shortfallBanner.Update(p.Board))
	}
	if slices.Contains(toggled, true) { // a bar has appeared or disappeared, so the rest must move
		ws.content.Refresh()
	}
	ws.placeholder.update(p, doc.IsPlanning())
	ws.status.Update()
	ws.gantt.Chart.View.ReadOnly = !p.WhyOutOfDate().IsZero()
	ws.views.present(p.ShownBoard())
}

// showDataSummary updates what depends only on the tables: the title, the optional tabs, the filter's names, and the count on
// the Data tab.
func (ws *workspace) showDataSummary(data *project.Data) {
	ws.dialogs.Window.SetTitle(i18n.Say("{1} – Prazo", i18n.Name(data.Title)).String())
	ws.topBar.ShowTitle(data)
	ws.showOptionalFeatures(data.Problem)
	if data.Problem != nil { // the filter keeps its old names while the tables have errors
		ws.views.filterBar.SetProblem(data.Problem)
	}
	tab := i18n.Say("Data")
	if notes := len(data.Faults) + len(data.Warnings); notes > 0 {
		tab = i18n.Say("Data ({1})", i18n.Count(notes))
	}
	look.Relabel(ws.dataView.tab, tab, nil)
}
