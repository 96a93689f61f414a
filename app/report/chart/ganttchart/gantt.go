package ganttchart

import (
	"sync"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Gantt is a plan that has been sorted into rows, so that any part of it is quick to draw.
type Gantt struct {
	problem   *shop.Problem
	selection *filter.Selection // nil if no filter applies
	byOrder   bool              // the rows stand for orders, and not for resources

	begin   shop.Time // Now, or the start of the first lot if that is earlier
	end     shop.Time // of the plan
	horizon shop.Time // up to which a machine without work counts as idle

	// bars has first a bar for each lot, at the lot's index, and then a bar for each reservation of a crew or a tool.
	bars     []bar
	lotCount int
	rows     []row
	groups   []group

	paths        []path
	pathsByOrder [][]int // the paths that serve each order
	pathWords    pathWords

	// hours has first the open time of each machine, at the machine's index, and then the other hours that rows and bars refer to.
	hours []shop.Hours

	// These are nil if the problem has no such thing.
	batches         map[int]*batch // by lot
	reservationBars [][]int        // by lot: indexes into bars
	runOnHours      map[int]int    // by machine whose runs go on outside its shifts: an index into hours

	// These are costly, so each is worked out when it is first needed.
	precedences func() [][]shop.Precedence // by lot: those that lead to it
	closedTime  func() chart.Folds
	workProfile func() *workProfile

	anyPinned, anyUnderWay, anyMoved bool // some lot has that mark, so the legend explains it
}

// A bar shows a lot on its machine, or a lot's reservation of a person or a tool.
type bar struct {
	plan.Lot // for a reservation, the lot's times are cut to the reservation's span

	lot  int // index into the plan's lots, which is also the index of the bar that shows the lot on its machine
	path int // index into Gantt.paths
	row  int // index into Gantt.rows, or noRow
	band band

	setup    shop.Time  // the working time of the lot's setup
	setupEnd shop.Time  // before Start if the lot waits on the machine between its setup and its run
	work     plan.Usage // what the bar adds to the utilisation of its row

	pinned, underWay bool
	change           *plan.Change // nil unless the lot differs from the earlier plan

	reservation    *plan.Reservation // nil for the bar that shows the lot on its machine
	unitHoursIndex int               // for a reservation: the unit's open time, as an index into Gantt.hours
}

// hasOrder reports whether the bar's lot is made for one order. A lot of pooled demand is not.
func (b *bar) hasOrder() bool { return b.Line != plan.NoLine }

// reservesTool reports whether the bar shows the reservation of a tool.
func (b *bar) reservesTool() bool {
	return b.reservation != nil && b.reservation.Resource.Kind == shop.ToolKind
}

// New returns the chart of a plan, with a row for each machine and, below those, rows for any crews and tools.
func New(p *shop.Problem, pl plan.Plan, measures plan.Measures) *Gantt {
	horizon := pl.Horizon(p)
	g := &Gantt{
		problem:  p,
		begin:    p.Settings.Now,
		end:      max(horizon, measures.Makespan),
		horizon:  horizon,
		lotCount: len(pl.Lots),
		hours:    p.Hours(),
	}
	// The order matters: addUnitRows copies the lots' bars with their paths, and setBarWork needs those copies and the batches.
	g.addLotBars(pl)
	g.addPaths(pl, measures)
	g.markPinnedAndUnderWay(pl)
	g.findBatches(pl)
	g.addMachineRows(pl)
	g.addUnitRows(pl)
	g.setBarWork()
	g.resetCaches()
	return g
}

// addLotBars makes a bar for each lot. The bars have no row or path yet.
func (g *Gantt) addLotBars(pl plan.Plan) {
	setups := pl.Setups(g.problem)
	setupEnds := pl.SetupEnds(g.problem)
	g.bars = make([]bar, len(pl.Lots))
	for i, lot := range pl.Lots {
		g.bars[i] = bar{Lot: lot, lot: i, setup: setups[i], setupEnd: setupEnds[i]}
		g.begin = min(g.begin, lot.SetupStart)
	}
}

// resetCaches makes the closed time and the work profile be worked out afresh from this Gantt's rows. Until it is called, a copy
// of a Gantt shares both with the original.
func (g *Gantt) resetCaches() {
	g.closedTime = sync.OnceValue(g.findClosedTime)
	g.workProfile = sync.OnceValue(g.findWorkProfile)
}

// step returns the step of the routing that a bar's lot performs.
func (g *Gantt) step(b *bar) *shop.Step { return &g.problem.Products[b.Product].Steps[b.Step] }

// WithCommonSpan returns copies of two Gantts that both cover the time of either, so that one View shows the same times in both.
// If either is nil, it returns them as they are.
func WithCommonSpan(a, b *Gantt) (_, _ *Gantt) {
	if a == nil || b == nil {
		return a, b
	}
	begin, end := min(a.begin, b.begin), max(a.end, b.end)
	first, second := *a, *b
	first.begin, first.end = begin, end
	second.begin, second.end = begin, end
	return &first, &second
}
