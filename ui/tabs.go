package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/project/hours"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/advising"
	"prazo/internal/ui/charts"
	"prazo/internal/ui/compare"
	"prazo/internal/ui/data"
	"prazo/internal/ui/exporting"
	"prazo/internal/ui/gantt"
	"prazo/internal/ui/orders"
	"prazo/internal/ui/promising"
	"prazo/internal/ui/purchases"
	"prazo/internal/ui/scenarios"
)

// addViews builds every view, in the order of their tabs, and connects each to the session and to the other views.
func (ws *workspace) addViews() {
	ws.placeholder = newPlanPlaceholder(ws.planOrStop)
	ws.views = newViews(ws.placeholder.content, ws.dialogs)
	ws.views.onChosen = ws.menu.Update
	ws.addGanttView()
	ws.addOrdersView()
	ws.views.addPlanView(i18n.Say("Stock"), charts.NewStock())
	ws.addPurchasesView()
	ws.views.addPlanView(i18n.Say("Capacity"), charts.NewCapacity(ws.showLotsOnGantt))
	ws.addPromiseView()
	ws.addAdviceView()
	ws.addSearchView()
	ws.addScenariosView()
	ws.addCompareView()
	ws.addDataView()
}

// followOrder goes to the Gantt, and fits it to one order.
func (ws *workspace) followOrder(order int) {
	ws.runOnGantt(func() { ws.gantt.Follow(order) })
}

// showLotsOnGantt goes to the Gantt, and sets the window's filter.
func (ws *workspace) showLotsOnGantt(lots filter.Filter) {
	ws.views.choose(ws.ganttView)
	ws.views.setFilter(lots)
}

func (ws *workspace) addGanttView() {
	ws.gantt = gantt.NewScreen(ws.session.Pins, ws.dialogs.Window.Canvas())
	ws.gantt.OnMenu = ws.showContextMenu
	ws.gantt.OnReport = ws.reportOnLot
	ws.ganttView = ws.views.addPlanView(i18n.Say("Gantt"), ws.gantt)
}

// addOrdersView adds the list of orders, whose links all lead to the Gantt.
func (ws *workspace) addOrdersView() {
	ws.orders = orders.NewScreen(orders.Actions{
		Follow: ws.followOrder,
		Explain: func(order int) {
			ws.followOrder(order)
			ws.gantt.Explain()
		},
		ShowLot: func(lot int) { ws.runOnGantt(func() { ws.gantt.ShowLot(lot) }) },
	})
	ordersView := ws.views.addPlanView(i18n.Say("Orders"), ws.orders)
	ws.views.filterBar.ListOrders = func() { ws.views.choose(ordersView) }
}

// addPurchasesView adds the purchase list. Its tab is hidden until a shop that buys materials is opened.
func (ws *workspace) addPurchasesView() {
	toPDF := func() { ws.exports.Export(exporting.Purchases()) }
	toExcel := func() { ws.exports.Export(exporting.Workbook()) }
	ws.purchasesView = ws.views.addPlanView(i18n.Say("Purchases"), purchases.NewScreen(ws.followOrder, toPDF, toExcel))
	ws.purchasesView.shortcutKey = fyne.Key9 // so that the other views have the same digits in every shop
	ws.purchasesView.tabBox.Hide()
}

// addPromiseView adds the view that finds a date for a new order. An accepted order is then shown on the Gantt.
func (ws *workspace) addPromiseView() {
	session := ws.session
	promise := promising.NewScreen(promising.Parts{
		Doc:      session.Doc,
		Promiser: session.Promiser,
		Runner:   session.Runner,
		Worker:   session.Worker,
		Canvas:   ws.dialogs.Window.Canvas(),
		Accepted: ws.followOrder,
	})
	ws.promiseView = ws.views.addPlanView(i18n.Say("Promise"), promise)
	ws.promiseView.shortcutKey = fyne.KeyK
	ws.promiseView.ignoresFilter = true
	ws.promiseView.onUpdate = promise.Update
	ws.promiseView.onEnter = promise.Focus
}

// addAdviceView adds the view that lists remedies for lateness.
func (ws *workspace) addAdviceView() {
	session := ws.session
	ws.advice = advising.NewScreen(advising.Parts{
		Doc:           session.Doc,
		Scenarios:     session.Scenarios,
		Adviser:       session.Adviser,
		Runner:        session.Runner,
		Worker:        session.Worker,
		Dialogs:       ws.dialogs,
		Export:        func(extension string) { ws.exports.Export(exporting.Advice(extension)) },
		ShowScenarios: ws.scenarios.ShowScenarios,
	})
	ws.adviceView = ws.views.addPlanView(i18n.Say("Advice"), ws.advice)
	ws.adviceView.shortcutKey = fyne.KeyJ
	ws.adviceView.ignoresFilter = true
	ws.adviceView.onUpdate = ws.advice.Update
}

// addSearchView adds the chart of how the search has improved the plan over time.
func (ws *workspace) addSearchView() {
	progress := charts.NewProgress()
	searchView := ws.views.addPlanView(i18n.Say("Search").Sense("for a plan"), progress)
	searchView.ignoresFilter = true
	searchView.onUpdate = func() { progress.Set(ws.session.Planner.ProgressChart()) }
}

func (ws *workspace) addScenariosView() {
	screen := scenarios.NewScreen(ws.scenarios)
	ws.scenarioView = ws.views.add(i18n.Say("Scenarios"), screen)
	ws.scenarioView.onUpdate = func() {
		screen.Filter = ws.views.filter
		screen.Update()
	}
}

// addCompareView adds the view that runs several methods side by side.
func (ws *workspace) addCompareView() {
	session := ws.session
	screen := compare.NewScreen(compare.Parts{
		Doc:      session.Doc,
		Plans:    session.Plans,
		Runner:   session.Runner,
		Comparer: session.Comparer,
		Dialogs:  ws.dialogs,
		Export:   ws.exports.Comparison,
	})
	ws.compareView = ws.views.add(i18n.Say("Compare"), screen)
	ws.compareView.ignoresFilter = true
	ws.compareView.onUpdate = screen.Update
}

// addDataView adds the editor of the tables, whose rows follow the window's filter.
func (ws *workspace) addDataView() {
	session := ws.session
	ws.data = data.NewScreen(data.Parts{
		Doc:         session.Doc,
		Editor:      session.Editor,
		Dialogs:     ws.dialogs,
		Menu:        ws.menu,
		Import:      ws.showImport,
		Reload:      session.Files.Reload,
		SaveAs:      func() { ws.saving.saveAs(func() {}) },
		IsVisible:   func() bool { return ws.views.current == ws.dataView },
		Shifts:      func(c hours.Choice) { ws.shiftsEditor().Show(c) },
		ClearFilter: ws.views.filterBar.Clear,
	})
	ws.dataView = ws.views.add(i18n.Say("Data"), ws.data)
	ws.dataView.onUpdate = func() { ws.data.SetFilter(ws.views.filter, ws.views.board) }
}
