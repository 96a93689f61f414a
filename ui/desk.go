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

// A desk is the views of the open project, and the bars round them.
type desk struct {
	deskParts
	session *app.Session
	subject subject // the data that the views were last brought up to date with
	content *fyne.Container

	bar         *bars.Top
	scenarioBar *scenarios.Bar
	figures     *bars.Figures
	source      *bars.SourceBanner
	recalled    *bars.MappingBanner
	shortfall   *bars.ShortfallBanner
	caution     *bars.PlanBanner
	status      *bars.Status
	invitation  *invitation
	meeting     *meeting
	workaday    []fyne.CanvasObject // what a meeting does without

	views                                          *views
	ganttView, scenarioView, compareView, dataView *view
	purchasesView, promiseView, adviceView         *view
	advice                                         *advising.Screen
	orders                                         *orders.Screen
	extras                                         extras
	gantt                                          *gantt.Screen
	data                                           *data.Screen
	scenarios                                      *scenarios.Actions
}

// deskParts are the window's, and outlive a desk.
type deskParts struct {
	dialogs                          *dialogs.Stack
	menu                             *menu.Bar
	saving                           *saving
	exports                          *exporting.Exports
	showStart, showImport, browse    func()
	refillMenus                      func()
	updateFromSource, updateWorkbook func()
}

func newDesk(s *app.Session, parts deskParts) *desk {
	d := &desk{deskParts: parts, session: s}
	d.scenarios = &scenarios.Actions{
		Doc: s.Doc, Scenarios: s.Scenarios, Editor: s.Editor, Planner: s.Planner, Dialogs: d.dialogs, AtDesk: d.onShow, FinishTyping: d.finishTyping,
		ShowScenarios: func() { d.views.choose(d.scenarioView) }, ShowData: func() { d.views.choose(d.dataView) },
	}
	d.addBars()
	d.addViews()
	d.meeting = newMeeting(d.toggleMeeting)
	top := look.Column(0, d.bar.Content, widget.NewSeparator())
	scenario := look.Column(0, d.scenarioBar.Content)
	d.workaday = []fyne.CanvasObject{top, scenario, d.status.Content}
	above := look.Column(4, scenario, d.figures.Content, d.source.Content, d.recalled.Content, d.caution.Content, d.shortfall.Content)
	work := container.NewBorder(look.Pad(0, 2, above), nil, nil, nil, look.NewPanel(look.Pad(3, 3, d.views.content)))
	d.content = container.NewBorder(look.Column(0, top, d.meeting.content), nil, nil, nil,
		look.Pad(8, 0, container.NewBorder(nil, look.Pad(4, -4, d.status.Content), nil, nil, work)))
	return d
}

func (d *desk) addBars() {
	s := d.session
	d.bar = bars.NewTop(bars.TopParts{
		Doc: s.Doc, Editor: s.Editor, History: s.History, Runner: s.Runner, Worker: s.Worker,
		Home: d.showStart, Browse: d.browse, Save: func() { d.saving.save(func() {}) }, Undo: d.undo, Redo: d.redo,
		ChooseMethod: func() { methods.Choose(d.dialogs, s.Doc, s.Runner, catalogue.All()) },
		PlanOrStop:   d.planOrStop, Replan: d.replan, Export: d.offerExports,
	})
	d.scenarioBar, d.figures = scenarios.NewBar(d.scenarios), bars.NewFigures()
	d.source = bars.NewSourceBanner(s.Files, func() {
		d.finishTyping()
		s.Files.Reload()
	}, d.updateFromSource)
	d.recalled, d.shortfall = bars.NewMappingBanner(d.showImport, d.updateWorkbook), bars.NewShortfallBanner(d.dialogs)
	d.caution = bars.NewPlanBanner(s.History, d.dialogs, d.undo, d.replanInstead)
	d.status = bars.NewStatus(s.Doc, s.Worker, s.Runner, s.Files, d.dialogs)
}

func (d *desk) addViews() {
	s := d.session
	d.invitation, d.gantt = newInvitation(d.planOrStop), gantt.NewScreen(s.Pins, d.dialogs.Window.Canvas())
	d.gantt.OnMenu, d.gantt.OnReport = d.showContextMenu, d.report
	d.views = newViews(d.invitation.content, d.dialogs)
	d.views.chosen = d.menu.Update
	d.ganttView = d.views.add(i18n.Say("Gantt"), d.gantt, true)
	follow := func(order int) { d.onGantt(func() { d.gantt.Follow(order) })() }
	d.orders = orders.NewScreen(orders.Actions{
		Follow: follow,
		Explain: func(order int) {
			follow(order)
			d.gantt.Explain()
		},
		ShowLot: func(lot int) { d.onGantt(func() { d.gantt.ShowLot(lot) })() },
	})
	list := d.views.add(i18n.Say("Orders"), d.orders, true)
	d.views.filtering.ListOrders = func() { d.views.choose(list) }
	d.views.add(i18n.Say("Stock"), charts.NewStock(), true)
	toBuy := purchases.NewScreen(follow, func() { d.exports.Export(exporting.Purchases()) }, func() { d.exports.Export(exporting.Workbook()) })
	d.purchasesView = d.views.add(i18n.Say("Purchases"), toBuy, true)
	d.purchasesView.keys = fyne.Key9 // so that the others have the same keys in every shop
	d.purchasesView.handle.Hide()
	d.views.add(i18n.Say("Capacity"), charts.NewCapacity(func(lots filter.Filter) {
		d.views.choose(d.ganttView)
		d.views.narrow(lots)
	}), true)
	d.addQuestions(follow)
	progress := charts.NewProgress()
	course := d.views.add(i18n.Say("Search").Sense("for a plan"), progress, true)
	course.unfiltered, course.follow = true, func() { progress.Set(s.Planner.Course()) }
	whatIf := scenarios.NewScreen(d.scenarios)
	d.scenarioView = d.views.add(i18n.Say("Scenarios"), whatIf, false)
	d.scenarioView.follow = func() {
		whatIf.Filter = d.views.filter
		whatIf.Update()
	}
	race := compare.NewScreen(compare.Parts{Doc: s.Doc, Plans: s.Plans, Runner: s.Runner, Comparer: s.Comparer, Dialogs: d.dialogs, Export: d.exports.Comparison})
	d.compareView = d.views.add(i18n.Say("Compare"), race, false)
	d.compareView.unfiltered, d.compareView.follow = true, race.Update
	d.data = data.NewScreen(data.Parts{
		Doc: s.Doc, Editor: s.Editor, Dialogs: d.dialogs, Menu: d.menu,
		Import: d.showImport, Reload: s.Files.Reload, SaveAs: func() { d.saving.saveAs(func() {}) },
		OnShow: func() bool { return d.views.current == d.dataView },
		Shifts: func(c hours.Choice) { d.shifts().Show(c) }, ClearFilter: d.views.filtering.Clear,
	})
	d.dataView = d.views.add(i18n.Say("Data"), d.data, false)
	d.dataView.follow = func() { d.data.Narrow(d.views.filter, d.views.board) }
}

func (d *desk) onShow() bool  { return d.session.Doc.Data() != nil && d.content.Visible() }
func (d *desk) hasPlan() bool { return d.onShow() && d.session.Doc.Board() != nil }

// showsPlan is also true of one that is out of date, and only to be looked at.
func (d *desk) showsPlan() bool { return d.onShow() && d.session.Doc.Project().Shown() != nil }

// finishTyping takes in the cell that is being typed, if any.
func (d *desk) finishTyping() { d.data.Grid.FinishTyping(true) }

// setUp opens on Data when there is something to read there first.
func (d *desk) setUp() {
	p := d.session.Doc.Project()
	d.dropStaleState()
	d.views.reset()
	d.views.filtering.Describe(nil)
	d.offerExtras(&shop.Problem{})
	d.describe(p.Data)
	d.views.board = p.Shown()
	d.views.choose(d.dataView)
	d.data.Open(p.Data)
	if p.Data.Problem != nil && p.OutOfDate().IsZero() {
		d.views.choose(d.ganttView)
	}
}

func (d *desk) update() {
	doc := d.session.Doc
	d.dropStaleState()
	if !d.data.Shows(doc.Data()) {
		d.describe(doc.Data())
		d.data.Update(doc.Data())
	}
	p := doc.Project()
	d.bar.Update()
	d.meeting.update(p)
	relaid := d.source.Update(p)
	relaid = d.recalled.Update(p.Data, !d.session.History.CanUndo() && !doc.Planning()) || relaid
	relaid = d.scenarioBar.Update(p) || relaid
	if !p.Data.Checking { // or they would flicker at each edit
		d.figures.Update(p.Shown(), p.Board == nil)
		relaid = d.caution.Update(p) || relaid
		relaid = d.shortfall.Update(p.Board) || relaid
	}
	if relaid {
		d.content.Refresh()
	}
	d.invitation.update(p, doc.Planning())
	d.status.Update()
	d.gantt.Chart.View.ReadOnly = !p.OutOfDate().IsZero()
	d.views.present(p.Shown())
}

func (d *desk) describe(p *project.Data) {
	d.dialogs.Window.SetTitle(i18n.Say("{1} – Prazo", i18n.Name(p.Title)).String())
	d.bar.Describe(p)
	d.offerExtras(p.Problem)
	if p.Problem != nil { // the names stay while a fault is being mended
		d.views.filtering.Describe(p.Problem)
	}
	tab := i18n.Say("Data")
	if notes := len(p.Faults) + len(p.Warnings); notes > 0 {
		tab = i18n.Say("Data ({1})", i18n.Count(notes))
	}
	look.Relabel(d.dataView.tab, tab, nil)
}
