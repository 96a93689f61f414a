package draw

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Gantt is a plan sorted into rows once, so that any frame of it is quick to draw.
type Gantt struct {
	problem   *shop.Problem
	orders    []plan.Delivery
	begin     shop.Time // Now, or the start of a lot before it
	end       shop.Time
	horizon   shop.Time // up to which machines count as idle
	rows      []row
	groups    []group
	prefix    int     // of the orders' names, which a narrow bar can do without
	bars      []bar   // by lot, and then one for each hold of a crew's place or a tool
	paths     [][]int // each order's lots by line and start, or with periods each product's
	late      []bool  // by path
	shortages []plan.Shortage
	hours     []shop.Hours               // by machine, and then others that rows and runs keep to
	feeds     func() [][]shop.Precedence // by lot
	only      *filter.Selection
	closed    func() folds
	profile   func() *profile
	lotCount  int

	// These are nil in a shop that has no use for them.
	loads      map[int]*load // by lot
	held       [][]int       // by lot: the bars of its holds
	placeHours []int         // by hold: index into hours
	runHours   map[int]int   // by machine that runs on outside its shifts: index into hours

	byOrder, anyPinned, anyBegun, anyMoved bool
}

type bar struct {
	plan.Lot       // a hold's has only the times of the hold
	lot, row, path int
	setup          shop.Time
	setupEnd       shop.Time
	work           plan.Usage // that it adds to its row
	band           band
	pinned, begun  bool
	change         *plan.Change      // nil unless it has moved
	hold           *plan.Reservation // nil for a lot's own bar
}

// NewGantt has rows for the machines, and below them for any crews and tools.
func NewGantt(p *shop.Problem, pl plan.Plan, m plan.Measures) *Gantt {
	g := &Gantt{problem: p, orders: m.Orders, begin: p.Settings.Now, end: max(pl.Horizon(p), m.Makespan), late: latePaths(p, m), shortages: m.Shortages, hours: p.Hours()}
	g.horizon, g.lotCount = pl.Horizon(p), len(pl.Lots)
	g.prefix = sharedPrefix(p.Orders, func(o shop.Order) string { return o.Name })
	g.feeds = sync.OnceValue(func() [][]shop.Precedence { return feeds(p, pl) })
	g.addLots(pl)
	g.markPins(pl)
	g.findLoads(pl)
	g.addMachines(pl)
	g.addCrewsAndTools(pl)
	g.weighBars()
	return g.remember()
}

func (g *Gantt) addLots(pl plan.Plan) {
	p := g.problem
	g.bars, g.paths = make([]bar, len(pl.Lots)), make([][]int, len(g.late))
	setups, setupEnds := pl.Setups(p), pl.SetupEnds(p)
	for i, l := range pl.Lots {
		path := l.Product
		if l.Line != plan.NoLine {
			path = p.Lines[l.Line].Order
		}
		g.bars[i] = bar{Lot: l, lot: i, path: path, setup: setups[i], setupEnd: setupEnds[i]}
		g.paths[path], g.begin = append(g.paths[path], i), min(g.begin, l.SetupStart)
	}
	for _, path := range g.paths {
		slices.SortFunc(path, func(a, b int) int {
			return cmp.Or(g.bars[a].Line-g.bars[b].Line, cmp.Compare(g.bars[a].Start, g.bars[b].Start), a-b)
		})
	}
}

// latePaths marks the orders that are late, or with periods the products that are short.
func latePaths(p *shop.Problem, m plan.Measures) (late []bool) {
	if p.SizesLots() {
		late = make([]bool, len(p.Products))
		for _, s := range m.Shortages {
			late[s.Product] = true
		}
		return late
	}
	for _, d := range m.Orders {
		late = append(late, d.Late())
	}
	return late
}

// sharedPrefix is the length of the "SO-" in SO-4101 and SO-4102, or zero unless all are numbered so.
func sharedPrefix[T any](things []T, name func(T) string) int {
	stem := func(thing T) string { return strings.TrimRight(name(thing), "0123456789") }
	if len(things) == 0 || slices.ContainsFunc(things, func(thing T) bool { return stem(thing) != stem(things[0]) }) {
		return 0
	}
	return len(stem(things[0]))
}
