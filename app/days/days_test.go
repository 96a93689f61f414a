// Package days_test plays a factory from morning to morning, as a planner would in the window, and keeps its own count of the pieces.
package days_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/importers/sheet"
)

var seeds = flag.Uint64("seeds", 3, "how many factories TestTwentyDays plays")

func TestTwentyDays(t *testing.T) {
	seen := map[string]int{}
	for seed := range *seeds {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			sim := newSimulation(t, seed, seen)
			for day := 1; day <= 20; day++ {
				sim.playMorning(shop.Time(day)*shop.Day + sim.Hours(5, 11))
			}
		})
	}
	t.Log(seen)
	if len(seen) < 6 || seen["shipped"] < 10 {
		t.Error("too little has happened")
	}
}

// A simulation runs one factory from day to day: it plays both the planner at the window and the shop floor.
type simulation struct {
	*apptest.Harness
	shoptest.Dice
	*ledger
	now                  shop.Time
	orderCount           int                       // the orders so far, from which the next is named
	reportsWorkOrders    bool                      // the floor's reports name their work orders
	inProcess            map[stepOnMachine]int     // the pieces that have their components, and are not yet through the step
	begun                map[stepOnMachine]bool    // work has started there, so a lot of it may be under way
	hasSeveralWorkOrders map[orderStep]bool        // by first step: the product has had several work orders
	completedToday       map[shop.OperationID]bool // the lots that have given all their good pieces today
	eventCounts          map[string]int            // how often each kind of event has happened, over all the factories
	shippedAt            map[string]shop.Time      // by order
	replannedAt          shop.Time                 // of the latest replan
	logLines             []string                  // what has happened today, to be shown if the test fails
}

// newSimulation makes a random factory with five orders, opens it, and plans it.
func newSimulation(t *testing.T, seed uint64, seen map[string]int) *simulation {
	d := shoptest.NewDice(seed)
	sim := &simulation{Harness: apptest.Empty(t), Dice: d, ledger: newLedger(newPlant(d)), reportsWorkOrders: seed%2 == 0,
		inProcess: map[stepOnMachine]int{}, begun: map[stepOnMachine]bool{}, hasSeveralWorkOrders: map[orderStep]bool{},
		completedToday: map[shop.OperationID]bool{}, shippedAt: map[string]shop.Time{}, eventCounts: seen}
	sim.tables["Orders"] = "Order,Product,Quantity,Due,Status"
	for range 5 {
		o, due := sim.newOrder()
		sim.tables["Orders"] += fmt.Sprintf("\n%s,%s,%d,%s,", o.name, o.product, o.quantity, date(due))
	}
	folder := t.TempDir()
	for name, text := range sim.tables {
		if err := os.WriteFile(filepath.Join(folder, name+".csv"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	sim.Runner.Iterations = 300
	sim.Load(folder)
	sim.Plan()
	sim.check("the first plan")
	return sim
}

// newOrder adds a random order to the ledger, and returns it with its due date. The caller enters it in the tables.
func (sim *simulation) newOrder() (o order, due shop.Time) {
	sim.orderCount++
	o = order{"W" + strconv.Itoa(sim.orderCount), madeNames[sim.IntN(len(madeNames))], sim.Between(3, 16)}
	sim.openOrders = append(sim.openOrders, o)
	return o, sim.now + sim.Hours(24, 200)
}

// playMorning lets the floor work until now, and tells Prazo of that in one of four ways. It then ships, takes new orders, replans,
// and saves and reopens the workbook. The plan is checked after each of those.
func (sim *simulation) playMorning(now shop.Time) {
	sim.logLines = sim.logLines[len(sim.logLines)-2:] // Only yesterday's last check and its plan are kept.
	switch sim.IntN(6) {
	case 0:
		sim.followPlan(lotsOf(sim.Doc.Board()), now)
		sim.typeNow(now)
	case 1, 2:
		sim.followPlan(lotsOf(sim.Doc.Board()), now)
		sim.replanWith(replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, nil)
	case 3:
		sim.replanWith(replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, sim.followPlanExceptOneLot(now))
	default:
		sim.enterReports(now)
	}
	sim.ship()
	sim.replan()
	before := lotsOf(sim.Doc.Board())
	sim.SaveAndReopen()
	sim.check("reopening")
	if !slices.EqualFunc(before, lotsOf(sim.Doc.Board()), func(a, b lot) bool { return a.orderStep == b.orderStep && a.MachineSpan() == b.MachineSpan() }) {
		sim.fail("the plan has not come back as it was saved")
	}
	sim.checkTheFile()
}

// typeNow moves time on by typing the setting Now. Once the floor has made real reports, that no longer means that work has gone
// to plan, so the edit is undone and Replan is used instead.
func (sim *simulation) typeNow(now shop.Time) {
	before := sim.Doc.Board()
	sim.edit(edit.WithSetting(sim.Doc.Data().Tables, "Now", date(now)))
	if slices.ContainsFunc(before.Problem.Progress, func(r shop.ProgressReport) bool { return !r.Assumed }) {
		sim.History.Undo()
		sim.replanWith(replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, nil)
		return
	}
	sim.now = now
	sim.countPurchases(before)
	sim.check("typing Now")
}

// replanWith presses Replan with the news or, if lotReport is not nil, reports on one bar of the Gantt with it.
func (sim *simulation) replanWith(news replan.News, lotReport *replan.LotReport) {
	before := sim.Doc.Board()
	failIfRefused := func(why error) {
		if why != nil {
			sim.fail("%+v is refused: %v", news, why)
		}
	}
	if lotReport != nil {
		sim.Planner.Report(news, *lotReport, failIfRefused)
	} else {
		sim.Planner.Replan(news, failIfRefused)
	}
	sim.Settle()
	sim.now, sim.replannedAt = news.Now, news.Now
	sim.countPurchases(before)
	sim.check(fmt.Sprintf("the news %+v", news))
}

// enterReports plays a day with disruptions, and enters the floor's reports and a new count of the stock in the tables.
func (sim *simulation) enterReports(now shop.Time) {
	before, rows := sim.Doc.Board(), sim.workWithDisruptions(now)
	if rows == nil { // a later Now alone would mean that all has gone to plan
		sim.replanWith(replan.News{Now: now, PurchasesOrdered: true}, nil)
		return
	}
	tables := edit.WithRows(edit.WithSetting(sim.Doc.Data().Tables, "Now", date(now)), "Progress", rows)
	for _, name := range stockNames {
		sim.stock[name] += toBuy(before, name, now)
	}
	sim.now = now
	sim.edit(sim.withStock(tables))
	sim.check("the floor's reports")
}

// withStock returns the tables with the ledger's count as their Stock. Half of the bars are entered as yet to arrive.
func (sim *simulation) withStock(tables []sheet.Table) []sheet.Table {
	at := edit.Find(tables, "Stock")
	tables = edit.WithTableAt(tables, at, sheet.Table{Name: "Stock"})
	coming := sim.stock["Bar"] / 2
	return edit.WithRows(tables, "Stock", [][]edit.Field{
		fields("Product", "Bar", "Quantity", strconv.Itoa(sim.stock["Bar"]-coming)),
		fields("Product", "Bar", "Quantity", strconv.Itoa(coming), "Available", date(sim.now+sim.Hours(1, 20))),
		fields("Product", "Bolt", "Quantity", strconv.Itoa(sim.stock["Bolt"])),
		fields("Product", "Shaft", "Quantity", strconv.Itoa(sim.stock["Shaft"])),
	})
}

// ship closes or deletes most of the orders that have no lots left, and enters up to two new orders.
func (sim *simulation) ship() {
	lots, tables := lotsOf(sim.Doc.Board()), sim.Doc.Data().Tables
	at := edit.Find(tables, "Orders")
	rows, fromStock := edit.NewRows(tables[at]), 0
	for _, row := range rows.Filled() {
		name := rows.At(row, "Order").Text
		i := slices.IndexFunc(sim.openOrders, func(o order) bool { return o.name == name })
		if i < 0 || slices.ContainsFunc(lots, func(l lot) bool { return l.order == name }) || sim.OneIn(4) {
			continue
		}
		fromStock += max(0, sim.openOrders[i].quantity-sim.good[sim.lastStep(name, sim.openOrders[i].product)])
		sim.openOrders = slices.Delete(sim.openOrders, i, i+1)
		sim.eventCounts["shipped"]++
		if sim.OneIn(2) {
			rows.Remove(row)
		} else {
			rows.Set(row, fields("Status", "closed")[0])
		}
		sim.shippedAt[name] = sim.now
	}
	for range sim.Between(oneIf(len(sim.openOrders) < 3), 2) { // a file without open orders cannot be planned
		o, due := sim.newOrder()
		tables = edit.WithTableAt(tables, at, rows.Table())
		tables = edit.WithRow(tables, "Orders", fields("Order", o.name, "Product", o.product, "Quantity", strconv.Itoa(o.quantity), "Due", date(due))...)
		rows = edit.NewRows(tables[at])
		sim.log("ordered %v", o)
	}
	tables = edit.WithTableAt(tables, at, rows.Table())
	if fromStock > 0 {
		sim.stock["Shaft"] -= fromStock
		tables = sim.withStock(tables)
	}
	sim.edit(tables)
	sim.check("shipping and new orders")
}

// replan either just presses Plan, or replans with a random Stability and perhaps a freeze, a breakdown and a rush order.
func (sim *simulation) replan() {
	p := sim.Doc.Board().Problem
	if sim.OneIn(3) {
		before := sim.Doc.Board()
		sim.Plan()
		if before.BetterThan(sim.Doc.Board()) {
			sim.fail("Plan has made it worse")
		}
		sim.check("Plan")
		return
	}
	news := replan.News{Now: sim.now, Stability: &shop.Stabilities()[sim.IntN(3)], Freeze: sim.Hours(0, 4) * shop.Time(oneIf(sim.OneIn(4)))}
	if sim.OneIn(2) {
		from := sim.now + sim.Hours(0, 2)
		news.Breakdowns = []shop.Downtime{{Machine: sim.IntN(len(p.Machines)), Span: shop.Span{From: from, To: from + sim.Hours(2, 30)}}}
		sim.eventCounts["breakdown"]++
	}
	if sim.OneIn(3) {
		o, due := sim.newOrder()
		product := slices.IndexFunc(p.Products, func(x shop.Product) bool { return x.Name == o.product })
		news.Rush = []replan.RushOrder{{Order: shop.Order{Name: o.name, Weight: 3, EarlinessWeight: 1}, Product: product, Quantity: shop.Quantity(o.quantity) * shop.Piece, Due: due}}
	}
	sim.replanWith(news, nil)
}

func (sim *simulation) edit(tables []sheet.Table) {
	sim.Editor.Edit(apptest.Change, tables)
	sim.Settle()
}

// fields makes a row from headings and texts, which are given in turn. A text that is a whole number becomes a number cell.
func fields(pairs ...string) (row []edit.Field) {
	for pair := range slices.Chunk(pairs, 2) {
		cell := sheet.TextCell(pair[1])
		if n, err := strconv.Atoi(pair[1]); err == nil {
			cell = sheet.NumberCell(float64(n))
		}
		row = append(row, edit.Field{Column: pair[0], Cell: cell})
	}
	return row
}

func (sim *simulation) log(format string, values ...any) {
	sim.logLines = append(sim.logLines, fmt.Sprintf(format, values...))
}
