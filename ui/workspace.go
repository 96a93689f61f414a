package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/project"
	"prazo/internal/app/project/hours"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/ui/advising"
	"prazo/internal/ui/bars"
	"prazo/internal/ui/charts"
	"prazo/internal/ui/compare"
	"prazo/internal/ui/data"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/exporting"
	"prazo/internal/ui/gantt"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
	"prazo/internal/ui/methods"
	"prazo/internal/ui/orders"
	"prazo/internal/ui/purchases"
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

func newWorkspace(s *app.Session, parts windowParts) *workspace {
	d := &workspace{windowParts: parts, session: s}
	d.scenarios = &scenarios.Actions{
		Doc:           s.Doc,
		Scenarios:     s.Scenarios,
		Editor:        s.Editor,
		Planner:       s.Planner,
		Dialogs:       d.dialogs,
		InWorkspace:   d.isVisible,
		FinishTyping:  d.finishTyping,
		ShowScenarios: func() { d.views.choose(d.scenarioView) },
		ShowData:      func() { d.views.choose(d.dataView) },
	}
	d.addBars()
	d.addViews()
	d.presentation = newPresentation(d.togglePresentation)
	top := look.Column(0, d.topBar.Content, widget.NewSeparator())
	scenario := look.Column(0, d.scenarioBar.Content)
	d.hiddenWhenPresenting = []fyne.CanvasObject{top, scenario, d.status.Content}
	above := look.Column(4, scenario, d.figures.Content, d.sourceBanner.Content, d.mappingBanner.Content, d.planBanner.Content, d.shortfallBanner.Content)
	work := container.NewBorder(look.Pad(0, 2, above), nil, nil, nil, look.NewPanel(look.Pad(3, 3, d.views.content)))
	d.content = container.NewBorder(look.Column(0, top, d.presentation.content), nil, nil, nil,
		look.Pad(8, 0, container.NewBorder(nil, look.Pad(4, -4, d.status.Content), nil, nil, work)))
	return d
}

// addBars builds the top bar, the figures, the banners and the status bar.
func (ws *workspace) addBars() {
	s := ws.session
	ws.topBar = bars.NewTop(bars.TopParts{
		Doc: s.Doc, Editor: s.Editor, History: s.History, Runner: s.Runner, Worker: s.Worker,
		Home: ws.showStart, Browse: ws.browse, Save: func() { ws.saving.save(func() {}) }, Undo: ws.undo, Redo: ws.redo,
		ChooseMethod: func() { methods.Choose(ws.dialogs, s.Doc, s.Runner, catalogue.All()) },
		PlanOrStop:   ws.planOrStop, Replan: ws.replan, Export: ws.showExportDialog,
	})
	ws.scenarioBar = scenarios.NewBar(ws.scenarios)
	ws.figures = bars.NewFigures()
	ws.sourceBanner = bars.NewSourceBanner(s.Files, func() {
		ws.finishTyping()
		s.Files.Reload()
	}, ws.updateFromSource)
	ws.mappingBanner = bars.NewMappingBanner(ws.showImport, ws.updateWorkbook)
	ws.shortfallBanner = bars.NewShortfallBanner(ws.dialogs)
	ws.planBanner = bars.NewPlanBanner(s.History, ws.dialogs, ws.undo, ws.undoAndReplan)
	ws.status = bars.NewStatus(s.Doc, s.Worker, s.Runner, s.Files, ws.dialogs)
}

func (ws *workspace) addViews() {
	s := ws.session
	ws.placeholder = newPlanPlaceholder(ws.planOrStop)
	ws.gantt = gantt.NewScreen(s.Pins, ws.dialogs.Window.Canvas())
	ws.gantt.OnMenu = ws.showContextMenu
	ws.gantt.OnReport = ws.reportOnLot
	ws.views = newViews(ws.placeholder.content, ws.dialogs)
	ws.views.onChosen = ws.menu.Update
	ws.ganttView = ws.views.add(i18n.Say("Gantt"), ws.gantt, true)
	follow := func(order int) { ws.onGantt(func() { ws.gantt.Follow(order) })() }
	ws.orders = orders.NewScreen(orders.Actions{
		Follow: follow,
		Explain: func(order int) {
			follow(order)
			ws.gantt.Explain()
		},
		ShowLot: func(lot int) { ws.onGantt(func() { ws.gantt.ShowLot(lot) })() },
	})
	ordersView := ws.views.add(i18n.Say("Orders"), ws.orders, true)
	ws.views.filterBar.ListOrders = func() { ws.views.choose(ordersView) }
	ws.views.add(i18n.Say("Stock"), charts.NewStock(), true)
	purchasesScreen := purchases.NewScreen(follow, func() { ws.exports.Export(exporting.Purchases()) }, func() { ws.exports.Export(exporting.Workbook()) })
	ws.purchasesView = ws.views.add(i18n.Say("Purchases"), purchasesScreen, true)
	ws.purchasesView.shortcutKey = fyne.Key9 // so that the others have the same keys in every shop
	ws.purchasesView.tabBox.Hide()
	ws.views.add(i18n.Say("Capacity"), charts.NewCapacity(func(lots filter.Filter) {
		ws.views.choose(ws.ganttView)
		ws.views.setFilter(lots)
	}), true)
	ws.addPromiseAndAdviceViews(follow)
	progress := charts.NewProgress()
	searchView := ws.views.add(i18n.Say("Search").Sense("for a plan"), progress, true)
	searchView.ignoresFilter = true
	searchView.onUpdate = func() { progress.Set(s.Planner.ProgressChart()) }
	scenarioScreen := scenarios.NewScreen(ws.scenarios)
	ws.scenarioView = ws.views.add(i18n.Say("Scenarios"), scenarioScreen, false)
	ws.scenarioView.onUpdate = func() {
		scenarioScreen.Filter = ws.views.filter
		scenarioScreen.Update()
	}
	compareScreen := compare.NewScreen(compare.Parts{
		Doc:      s.Doc,
		Plans:    s.Plans,
		Runner:   s.Runner,
		Comparer: s.Comparer,
		Dialogs:  ws.dialogs,
		Export:   ws.exports.Comparison,
	})
	ws.compareView = ws.views.add(i18n.Say("Compare"), compareScreen, false)
	ws.compareView.ignoresFilter = true
	ws.compareView.onUpdate = compareScreen.Update
	ws.data = data.NewScreen(data.Parts{
		Doc: s.Doc, Editor: s.Editor, Dialogs: ws.dialogs, Menu: ws.menu,
		Import: ws.showImport, Reload: s.Files.Reload, SaveAs: func() { ws.saving.saveAs(func() {}) },
		IsVisible: func() bool { return ws.views.current == ws.dataView },
		Shifts:    func(c hours.Choice) { ws.shiftsEditor().Show(c) }, ClearFilter: ws.views.filterBar.Clear,
	})
	ws.dataView = ws.views.add(i18n.Say("Data"), ws.data, false)
	ws.dataView.onUpdate = func() { ws.data.SetFilter(ws.views.filter, ws.views.board) }
}

// isVisible reports whether a project is open and is not behind the start screen or the import screen.
func (ws *workspace) isVisible() bool { return ws.session.Doc.Data() != nil && ws.content.Visible() }

// hasPlan reports whether the workspace is visible and has a plan that fits its data.
func (ws *workspace) hasPlan() bool { return ws.isVisible() && ws.session.Doc.Board() != nil }

// showsPlan is like hasPlan, but also counts a plan that is out of date and can only be looked at.
func (ws *workspace) showsPlan() bool {
	return ws.isVisible() && ws.session.Doc.Project().Shown() != nil
}

// finishTyping commits the cell that is being typed in, if there is one.
func (ws *workspace) finishTyping() { ws.data.Grid.FinishTyping(true) }

// setUp resets the workspace for a project that has just been opened. It starts on the Gantt, or on Data if the tables have
// errors or the stored plan is out of date.
func (ws *workspace) setUp() {
	p := ws.session.Doc.Project()
	ws.dropStaleState()
	ws.views.reset()
	ws.views.filterBar.SetProblem(nil)
	ws.showOptionalFeatures(&shop.Problem{})
	ws.showDataSummary(p.Data)
	ws.views.board = p.Shown()
	ws.views.choose(ws.dataView)
	ws.data.Open(p.Data)
	if p.Data.Problem != nil && p.OutOfDate().IsZero() {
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
	needsLayout := ws.sourceBanner.Update(p)
	needsLayout = ws.mappingBanner.Update(p.Data, !ws.session.History.CanUndo() && !doc.Planning()) || needsLayout
	needsLayout = ws.scenarioBar.Update(p) || needsLayout
	if !p.Data.Checking { // these wait for the check, or they would flicker at each edit
		ws.figures.Update(p.Shown(), p.Board == nil)
		needsLayout = ws.planBanner.Update(p) || needsLayout
		needsLayout = ws.shortfallBanner.Update(p.Board) || needsLayout
	}
	if needsLayout {
		ws.content.Refresh()
	}
	ws.placeholder.update(p, doc.Planning())
	ws.status.Update()
	ws.gantt.Chart.View.ReadOnly = !p.OutOfDate().IsZero()
	ws.views.present(p.Shown())
}

// showDataSummary updates what depends only on the tables: the title, the optional tabs, the filter's names, and the count on
// the Data tab.
func (ws *workspace) showDataSummary(p *project.Data) {
	ws.dialogs.Window.SetTitle(i18n.Say("{1} – Prazo", i18n.Name(p.Title)).String())
	ws.topBar.ShowTitle(p)
	ws.showOptionalFeatures(p.Problem)
	if p.Problem != nil { // the filter keeps its old names while the tables have errors
		ws.views.filterBar.SetProblem(p.Problem)
	}
	tab := i18n.Say("Data")
	if notes := len(p.Faults) + len(p.Warnings); notes > 0 {
		tab = i18n.Say("Data ({1})", i18n.Count(notes))
	}
	look.Relabel(ws.dataView.tab, tab, nil)
}
