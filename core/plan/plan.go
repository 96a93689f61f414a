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
	queues := make([][]int, len(p.Machines))
	for i, l := range pl.Lots {
		queues[l.Machine] = append(queues[l.Machine], i)
	}
	for _, queue := range queues {
		slices.SortStableFunc(queue, func(a, b int) int {
			return cmp.Or(cmp.Compare(pl.Lots[a].SetupStart, pl.Lots[b].SetupStart), cmp.Compare(pl.Lots[a].End, pl.Lots[b].End))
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
	setups := make([]shop.Time, len(pl.Lots))
	for m, queue := range pl.ByMachine(p) {
		family := p.Machines[m].InitialFamily
		for k, i := range queue {
			option := pl.Lots[i].option(p)
			if pl.needsSetup(p, queue, k) {
				setups[i] = option.Setup + p.Changeovers.Between(m, family, option.Family)
			}
			family = option.Family
		}
	}
	return setups
}

// needsSetup is about the k-th lot in a machine's queue.
func (pl Plan) needsSetup(p *shop.Problem, queue []int, k int) bool {
	if k == 0 {
		return !p.Settings.StartSetUp
	}
	before, lot := pl.Lots[queue[k-1]], pl.Lots[queue[k]]
	return before.Product != lot.Product || before.Step != lot.Step
}

// Run is the working time of the lot's run.
func (l Lot) Run(p *shop.Problem) shop.Time { return l.option(p).Run(l.Quantity) }

func (l Lot) step(p *shop.Problem) *shop.Step { return &p.Products[l.Product].Steps[l.Step] }

func (l Lot) option(p *shop.Problem) shop.Option {
	option, _ := l.step(p).On(l.Machine)
	return option
}
