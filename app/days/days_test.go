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
			g := newGame(t, seed, seen)
			for day := 1; day <= 20; day++ {
				g.morning(shop.Time(day)*shop.Day + g.Hours(5, 11))
			}
		})
	}
	if t.Log(seen); len(seen) < 6 || seen["shipped"] < 10 {
		t.Error("too little has happened")
	}
}

type game struct {
	*apptest.Harness
	shoptest.Dice
	*books
	now       shop.Time
	orders    int                       // so far
	numbers   bool                      // the floor's reports name their work orders
	inHand    map[hand]int              // pieces that have their components, and are not through
	begun     map[hand]bool             // it may be under way
	several   map[job]bool              // by its first step: the product has had several work orders
	passed    map[shop.OperationID]bool // today
	seen      map[string]int
	shipped   map[string]shop.Time
	replanned shop.Time // last
	diary     []string
}

func newGame(t *testing.T, seed uint64, seen map[string]int) *game {
	d := shoptest.NewDice(seed)
	g := &game{Harness: apptest.Empty(t), Dice: d, books: newBooks(newPlant(d)), numbers: seed%2 == 0,
		inHand: map[hand]int{}, begun: map[hand]bool{}, several: map[job]bool{},
		passed: map[shop.OperationID]bool{}, shipped: map[string]shop.Time{}, seen: seen}
	g.tables["Orders"] = "Order,Product,Quantity,Due,Status"
	for range 5 {
		o, due := g.newOrder()
		g.tables["Orders"] += fmt.Sprintf("\n%s,%s,%d,%s,", o.name, o.product, o.quantity, date(due))
	}
	folder := t.TempDir()
	for name, text := range g.tables {
		if err := os.WriteFile(filepath.Join(folder, name+".csv"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	g.Runner.Iterations = 300
	g.Load(folder)
	g.Plan()
	g.check("the first plan")
	return g
}

func (g *game) newOrder() (o order, due shop.Time) {
	g.orders++
	o = order{"W" + strconv.Itoa(g.orders), madeNames[g.IntN(len(madeNames))], g.Between(3, 16)}
	g.open = append(g.open, o)
	return o, g.now + g.Hours(24, 200)
}

func (g *game) morning(now shop.Time) {
	g.diary = g.diary[len(g.diary)-2:]
	switch kind := g.IntN(6); kind {
	case 0:
		g.followPlan(lotsOf(g.Doc.Board()), now)
		g.typeNow(now)
	case 1, 2:
		g.followPlan(lotsOf(g.Doc.Board()), now)
		g.tell(replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, nil)
	case 3:
		g.tell(replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, g.haveAMishap(now))
	default:
		g.enterReports(now)
	}
	g.ship()
	g.replan()
	before := lotsOf(g.Doc.Board())
	g.SaveAndReopen()
	if g.check("reopening"); !slices.EqualFunc(before, lotsOf(g.Doc.Board()), func(a, b lot) bool { return a.job == b.job && a.MachineSpan() == b.MachineSpan() }) {
		g.fail("the plan has not come back as it was saved")
	}
	g.checkTheFile()
}

// typeNow needs Replan where the floor reports for itself.
func (g *game) typeNow(now shop.Time) {
	before := g.Doc.Board()
	g.edit(edit.WithSetting(g.Doc.Data().Tables, "Now", date(now)))
	if slices.ContainsFunc(before.Problem.Progress, func(r shop.ProgressReport) bool { return !r.Assumed }) {
		g.History.Undo()
		g.tell(replan.News{Now: now, AsPlanned: true, PurchasesOrdered: true}, nil)
		return
	}
	g.now = now
	g.countPurchases(before)
	g.check("typing Now")
}

// tell is Replan, or a report on one bar.
func (g *game) tell(news replan.News, word *replan.LotReport) {
	before, taken := g.Doc.Board(), func(why error) {
		if why != nil {
			g.fail("%+v is refused: %v", news, why)
		}
	}
	if word != nil {
		g.Planner.Report(news, *word, taken)
	} else {
		g.Planner.Replan(news, taken)
	}
	g.Settle()
	g.now, g.replanned = news.Now, news.Now
	g.countPurchases(before)
	g.check(fmt.Sprintf("the news %+v", news))
}

// enterReports is a morning on which the floor's own tables tell of the day before.
func (g *game) enterReports(now shop.Time) {
	before, rows := g.Doc.Board(), g.haveABadDay(now)
	if rows == nil { // a later Now alone would mean that all has gone to plan
		g.tell(replan.News{Now: now, PurchasesOrdered: true}, nil)
		return
	}
	tables := edit.WithRows(edit.WithSetting(g.Doc.Data().Tables, "Now", date(now)), "Progress", rows)
	for _, name := range stockNames {
		g.stock[name] += toBuy(before, name, now)
	}
	g.now = now
	g.edit(g.withStock(tables))
	g.check("the floor's reports")
}

// withStock enters the books' count. Half of the bars are yet to come.
func (g *game) withStock(tables []sheet.Table) []sheet.Table {
	at := edit.Find(tables, "Stock")
	tables = edit.With(tables, at, sheet.Table{Name: "Stock"})
	coming := g.stock["Bar"] / 2
	return edit.WithRows(tables, "Stock", [][]edit.Field{
		fields("Product", "Bar", "Quantity", strconv.Itoa(g.stock["Bar"]-coming)),
		fields("Product", "Bar", "Quantity", strconv.Itoa(coming), "Available", date(g.now+g.Hours(1, 20))),
		fields("Product", "Bolt", "Quantity", strconv.Itoa(g.stock["Bolt"])),
		fields("Product", "Shaft", "Quantity", strconv.Itoa(g.stock["Shaft"])),
	})
}

// ship closes or deletes the orders that have no lots left.
func (g *game) ship() {
	lots, tables := lotsOf(g.Doc.Board()), g.Doc.Data().Tables
	at := edit.Find(tables, "Orders")
	rows, fromStock := edit.NewRows(tables[at]), 0
	for _, row := range rows.Filled() {
		name := rows.At(row, "Order").Text
		i := slices.IndexFunc(g.open, func(o order) bool { return o.name == name })
		if i < 0 || slices.ContainsFunc(lots, func(l lot) bool { return l.order == name }) || g.OneIn(4) {
			continue
		}
		fromStock += max(0, g.open[i].quantity-g.good[g.last(name, g.open[i].product)])
		g.open = slices.Delete(g.open, i, i+1)
		if g.seen["shipped"]++; g.OneIn(2) {
			rows.Remove(row)
		} else {
			rows.Set(row, fields("Status", "closed")[0])
		}
		g.shipped[name] = g.now
	}
	for range g.Between(oneIf(len(g.open) < 3), 2) { // a file without open orders cannot be planned
		o, due := g.newOrder()
		tables = edit.With(tables, at, rows.Table())
		tables = edit.WithRow(tables, "Orders", fields("Order", o.name, "Product", o.product, "Quantity", strconv.Itoa(o.quantity), "Due", date(due))...)
		rows = edit.NewRows(tables[at])
		g.log("ordered %v", o)
	}
	if tables = edit.With(tables, at, rows.Table()); fromStock > 0 {
		g.stock["Shaft"] -= fromStock
		tables = g.withStock(tables)
	}
	g.edit(tables)
	g.check("shipping and new orders")
}

// replan has a breakdown or a rush order on some days, and just presses Plan on others.
func (g *game) replan() {
	p := g.Doc.Board().Problem
	if g.OneIn(3) {
		before := g.Doc.Board()
		if g.Plan(); before.BetterThan(g.Doc.Board()) {
			g.fail("Plan has made it worse")
		}
		g.check("Plan")
		return
	}
	news := replan.News{Now: g.now, Stability: &shop.Stabilities()[g.IntN(3)], Freeze: g.Hours(0, 4) * shop.Time(oneIf(g.OneIn(4)))}
	if g.OneIn(2) {
		from := g.now + g.Hours(0, 2)
		news.Breakdowns = []shop.Downtime{{Machine: g.IntN(len(p.Machines)), Span: shop.Span{From: from, To: from + g.Hours(2, 30)}}}
		g.seen["breakdown"]++
	}
	if g.OneIn(3) {
		o, due := g.newOrder()
		product := slices.IndexFunc(p.Products, func(x shop.Product) bool { return x.Name == o.product })
		news.Rush = []replan.RushOrder{{Order: shop.Order{Name: o.name, Weight: 3, EarlinessWeight: 1}, Product: product, Quantity: shop.Quantity(o.quantity) * shop.Piece, Due: due}}
	}
	g.tell(news, nil)
}

func (g *game) edit(tables []sheet.Table) {
	g.Editor.Edit(apptest.Change, tables)
	g.Settle()
}

// fields takes headings and texts in turn.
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

func (g *game) log(format string, values ...any) {
	g.diary = append(g.diary, fmt.Sprintf(format, values...))
}
