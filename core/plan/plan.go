// Package plan is a list of lots, the checker that holds it to the rules, and what can be
// measured of it. It shares no timing code with the methods whose plans it judges.
package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Plan is never changed once it has been handed on.
type Plan struct {
	Lots []Lot
}

// NoLine is the Line of a lot that serves pooled demand, as all do with periods.
const NoLine = -1

// A Lot is a quantity of one step of one product on one machine: a setup, then a run.
type Lot struct {
	Line       int // index into Problem.Lines, or NoLine
	Product    int
	Step       int // index into the product's steps
	Machine    int
	Quantity   shop.Quantity
	SetupStart shop.Time // equal to Start when there is no setup
	Start      shop.Time
	End        shop.Time
}

// Held is the time for which the lot has its machine.
func (l Lot) Held() shop.Span { return shop.Span{From: l.SetupStart, To: l.End} }

// LineStep identifies the lot from one plan to the next, unless there are periods.
func (l Lot) LineStep() shop.LineStep { return shop.LineStep{Line: l.Line, Step: l.Step} }

// Tool is the one that the lot holds.
func (l Lot) Tool(p *shop.Problem) shop.ToolID { return l.option(p).Tool }

// ByMachine lists the indexes of each machine's lots, in the order of work.
func (pl Plan) ByMachine(p *shop.Problem) [][]int {
	counts := make([]int, len(p.Machines))
	for i := range pl.Lots {
		counts[pl.Lots[i].Machine]++
	}
	queues, room := make([][]int, len(p.Machines)), make([]int, len(pl.Lots))
	for m, count := range counts {
		if count > 0 {
			queues[m], room = room[:0:count], room[count:]
		}
	}
	for i := range pl.Lots {
		m := pl.Lots[i].Machine
		queues[m] = append(queues[m], i)
	}
	for _, queue := range queues {
		slices.SortFunc(queue, func(a, b int) int {
			if x, y := &pl.Lots[a], &pl.Lots[b]; x.SetupStart != y.SetupStart {
				return cmp.Compare(x.SetupStart, y.SetupStart)
			}
			return cmp.Or(cmp.Compare(pl.Lots[a].End, pl.Lots[b].End), a-b)
		})
	}
	return queues
}

// Makespan is when the last lot ends.
func (pl Plan) Makespan() shop.Time {
	var end shop.Time
	for _, l := range pl.Lots {
		end = max(end, l.End)
	}
	return end
}

// Horizon is the end of the periods, or else of the last lot.
func (pl Plan) Horizon(p *shop.Problem) shop.Time {
	if p.SizesLots() {
		return p.End()
	}
	return pl.Makespan()
}

// Setups is the working time that each lot's setup takes, given the lot before it on its machine.
func (pl Plan) Setups(p *shop.Problem) []shop.Time {
	return pl.setups(p, pl.ByMachine(p), pl.options(p))
}

func (pl Plan) setups(p *shop.Problem, queues [][]int, options []*shop.Option) []shop.Time {
	setups := make([]shop.Time, len(pl.Lots))
	for m, queue := range queues {
		family := p.Machines[m].InitialFamily
		for k, i := range queue {
			if pl.needsSetup(p, queue, k) {
				setups[i] = options[i].Setup + p.Changeovers.Between(m, family, options[i].Family)
			}
			family = options[i].Family
		}
	}
	return setups
}

// needsSetup is about the k-th lot in a machine's queue.
func (pl Plan) needsSetup(p *shop.Problem, queue []int, k int) bool {
	if k == 0 {
		return !p.Settings.StartSetUp
	}
	before, lot := &pl.Lots[queue[k-1]], &pl.Lots[queue[k]]
	return before.Product != lot.Product || before.Step != lot.Step
}

// Run is the working time of the lot's run.
func (l Lot) Run(p *shop.Problem) shop.Time { return l.option(p).Run(l.Quantity) }

func (l Lot) step(p *shop.Problem) *shop.Step { return &p.Products[l.Product].Steps[l.Step] }

// noOption stands in on a machine that cannot do the step.
var noOption shop.Option

func (l Lot) option(p *shop.Problem) *shop.Option {
	options := l.step(p).Options
	for i := range options {
		if options[i].Machine == l.Machine {
			return &options[i]
		}
	}
	return &noOption
}

// options finds each lot's option once, for those who need it several times.
func (pl Plan) options(p *shop.Problem) []*shop.Option {
	options := make([]*shop.Option, len(pl.Lots))
	for i, l := range pl.Lots {
		options[i] = l.option(p)
	}
	return options
}
