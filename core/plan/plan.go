// Package plan is a plan as a list of lots, the checker that verifies it (check*.go), and what can be worked out from it:
// its measures, stock levels, purchases, use of capacity, and changes from an earlier plan.
// The checker shares no timing code with the methods whose plans it checks.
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
	Start      shop.Time // of the run
	End        shop.Time

	WorkOrder   int        // which of its line's work orders for the product, from 0
	Alternative int        // which of the step's options on the machine, from 0
	CrewUnits   []CrewUnit // the people that it has; each lot of a batch lists the batch's
}

// A CrewUnit is one person of a crew, with the part of a lot for which the lot has that person. A lot without a setup lists no setter.
type CrewUnit struct {
	Crew   int
	Number int // from 0
	During shop.During
}

// MachineSpan is the time for which the lot has its machine.
func (l Lot) MachineSpan() shop.Span { return shop.Span{From: l.SetupStart, To: l.End} }

// OperationID identifies the lot from one plan to the next, unless there are periods.
func (l Lot) OperationID() shop.OperationID {
	return shop.OperationID{Line: l.Line, Product: l.Product, WorkOrder: l.WorkOrder, Step: l.Step}
}

// Tool is the tool that the lot's option names, or shop.NoTool.
func (l Lot) Tool(p *shop.Problem) shop.ToolID { return l.Option(p).Tool }

// ByMachine lists the indexes of each machine's lots, sorted by setup start, then by end, then by index.
func (pl Plan) ByMachine(p *shop.Problem) [][]int {
	counts := make([]int, len(p.Machines))
	for i := range pl.Lots {
		counts[pl.Lots[i].Machine]++
	}
	// All the queues are cut from one array, which spares an allocation for each machine.
	queues, array := make([][]int, len(p.Machines)), make([]int, len(pl.Lots))
	for m, count := range counts {
		if count > 0 {
			queues[m], array = array[:0:count], array[count:]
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

// Makespan is when the last lot ends. Measures.Makespan can be later, as it includes a last Wait and stock that is on its way.
func (pl Plan) Makespan() shop.Time {
	var end shop.Time
	for i := range pl.Lots {
		end = max(end, pl.Lots[i].End)
	}
	return end
}

// Horizon is the end of the periods or, without periods, the time at which every line is finished.
func (pl Plan) Horizon(p *shop.Problem) shop.Time {
	if p.SizesLots() {
		return p.PeriodsEnd()
	}
	end := pl.Makespan()
	if !hasOnlyChains(p) {
		for _, finish := range pl.matchOperations(p, p.Net()).lineFinishes() {
			end = max(end, finish)
		}
	}
	return end
}

// Remaining is the time that is left of the plan, from Now to its horizon.
func (pl Plan) Remaining(p *shop.Problem) shop.Span {
	return shop.Span{From: p.Settings.Now, To: max(p.Settings.Now, pl.Horizon(p))}
}

// Run is the working time of the lot's own run. In a batch, the lot takes as long as the longest.
func (l Lot) Run(p *shop.Problem) shop.Time { return p.RunTime(l.Option(p), l.Quantity) }

func (l Lot) step(p *shop.Problem) *shop.Step { return &p.Products[l.Product].Steps[l.Step] }

// noOption is the Option of a lot whose machine cannot do its step.
var noOption shop.Option

// Option is the row of the routing by which the lot is made. If there is no such row, it is an empty option and not nil, so
// that an invalid plan can still be read; the checker reports such a lot.
func (l Lot) Option(p *shop.Problem) *shop.Option {
	return cmp.Or(l.step(p).Alternative(l.Machine, l.Alternative), &noOption)
}

// Uses lists all that the lot needs beside its machine, including what it would need for a setup.
func (l Lot) Uses(p *shop.Problem) []shop.Use { return p.Uses(l.Product, l.Step, l.Option(p)) }

// materialNeededAt is when the lot's material must be there.
func (l Lot) materialNeededAt(p *shop.Problem) shop.Time {
	if p.Settings.SetupBeforeArrival {
		return l.Start
	}
	return l.SetupStart
}

// options finds each lot's option, for callers that need it several times.
func (pl Plan) options(p *shop.Problem) []*shop.Option {
	options := make([]*shop.Option, len(pl.Lots))
	for i := range pl.Lots {
		options[i] = pl.Lots[i].Option(p)
	}
	return options
}
