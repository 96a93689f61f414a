package shoptest

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Optimum tries every sequence, machine and, where earliness counts, every delay of a tiny problem
// in whole hours; the cost is infinite if no plan keeps the pins. It counts hours one by one, and shares no timing code with the methods.
//
// Beyond the textbook it also tries every alternative, place and sharing of loads, each lot as early as it can be behind
// those placed before it. There, earliness may not count.
func Optimum(p *shop.Problem) (plan.Plan, shop.Cost) {
	return Least(p, func(m plan.Measures) shop.Cost { return m.Value })
}

// Least is Optimum for any cost that further lots only add to.
func Least(p *shop.Problem, cost func(plan.Measures) shop.Cost) (plan.Plan, shop.Cost) {
	if p.HasFactoryRules() {
		return factoryOptimum(p, cost)
	}
	e := enumeration{p: p, cost: cost, ops: p.Operations(), hours: p.Hours(), bestCost: shop.Cost(math.Inf(1))}
	e.ends = slices.Repeat([]shop.Time{unplaced}, len(e.ops))
	e.extend(-1)
	return e.best, e.bestCost
}

const unplaced shop.Time = -1

type enumeration struct {
	p        *shop.Problem
	cost     func(plan.Measures) shop.Cost
	ops      []shop.Operation
	hours    []shop.Hours
	lots     []plan.Lot
	ends     []shop.Time // by need
	best     plan.Plan
	bestCost shop.Cost
}

func (e *enumeration) hasPredecessor(op int) bool {
	return op > 0 && op < len(e.ops) && e.ops[op-1].Line == e.ops[op].Line
}

func (e *enumeration) extend(latest int) {
	if len(e.lots) == len(e.ops) {
		pl := plan.Plan{Lots: e.lots}
		if value := e.cost(plan.Measure(e.p, pl)); value < e.bestCost && plan.Check(e.p, pl) == nil {
			e.best, e.bestCost = plan.Plan{Lots: slices.Clone(e.lots)}, value
		}
		return
	}
	for i, op := range e.ops {
		if e.ends[i] != unplaced || e.hasPredecessor(i) && e.ends[i-1] == unplaced {
			continue
		}
		for _, option := range e.p.StepOf(op).Options {
			// Lots that share no machine, line or tool give one plan in either order.
			if i < latest && option.Machine != e.lots[len(e.lots)-1].Machine && option.Tool == shop.NoTool {
				continue
			}
			e.tryOperation(i, option)
		}
	}
}

func (e *enumeration) tryOperation(i int, option shop.Option) {
	op, settings := e.ops[i], e.p.Settings
	line := e.p.Lines[op.Line]
	lot := plan.Lot{Line: op.Line, Product: line.Product, Step: op.Step, Machine: option.Machine, Quantity: op.Quantity}
	free, setup := e.machineState(lot, option)
	arrival := line.Release
	if e.hasPredecessor(i) {
		arrival = e.ends[i-1]
	}
	lot.SetupStart = max(free, line.Release)
	if !settings.SetupBeforeArrival {
		lot.SetupStart = max(lot.SetupStart, arrival)
	}
	pin, pinned := e.p.PinsByOperation()[op.OperationID]
	fixed := pinned && pin.Timed()
	lot.SetupStart = max(lot.SetupStart, e.toolFreeAt(option.Tool))
	if fixed {
		if lot.SetupStart > pin.Start {
			return
		}
		lot.SetupStart = pin.Start
	} else {
		lot.SetupStart = max(lot.SetupStart, settings.Now)
	}
	mayWait := !fixed && settings.Objective == shop.EarlinessTardiness && !e.hasPredecessor(i+1) && line.HasDue()
	for lot.Start = max(arrival, e.endOfWork(lot.Machine, lot.SetupStart, setup)); ; lot.Start += shop.Hour {
		if setup == 0 && !fixed {
			lot.SetupStart = lot.Start
		}
		lot.End = e.endOfWork(lot.Machine, lot.Start, e.p.RunTime(&option, op.Quantity))
		if lot.End != e.ends[i] {
			e.lots, e.ends[i] = append(e.lots, lot), lot.End
			e.extend(i)
			e.lots = e.lots[:len(e.lots)-1]
		}
		if !mayWait || lot.End >= line.Due {
			break
		}
	}
	e.ends[i] = unplaced
}

// toolFreeAt is when fewer of the lots so far hold a tool than it has copies.
func (e *enumeration) toolFreeAt(tool shop.ToolID) shop.Time {
	var ends []shop.Time
	for _, l := range e.lots {
		if tool != shop.NoTool && l.Tool(e.p) == tool {
			ends = append(ends, l.End)
		}
	}
	slices.Sort(ends)
	if ends == nil || len(ends) < e.p.Tool(tool).Count {
		return 0
	}
	return ends[len(ends)-e.p.Tool(tool).Count]
}

// machineState is when the lot's machine is free, and the setup that the lot then needs.
func (e *enumeration) machineState(lot plan.Lot, option shop.Option) (free, setup shop.Time) {
	for _, last := range slices.Backward(e.lots) {
		if last.Machine != lot.Machine {
			continue
		}
		if last.Product == lot.Product && last.Step == lot.Step {
			return last.End, 0
		}
		from, _ := e.p.Products[last.Product].Steps[last.Step].OptionOn(lot.Machine)
		return last.End, option.Setup + e.p.Changeovers.Between(lot.Machine, from.Family, option.Family)
	}
	if e.p.Settings.StartSetUp {
		return 0, 0
	}
	return 0, option.Setup + e.p.Changeovers.Between(lot.Machine, e.p.Machines[lot.Machine].InitialFamily, option.Family)
}

func (e *enumeration) endOfWork(machine int, from, length shop.Time) shop.Time {
	for ; length > 0; from += shop.Hour {
		length -= e.hours[machine].OpenTime(shop.Span{From: from, To: from + shop.Hour})
	}
	return from
}
