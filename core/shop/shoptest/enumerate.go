package shoptest

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Optimum returns an optimal plan for a tiny problem whose times are whole hours, and its value. The value is infinite if
// there is no valid plan, as when the pins cannot be kept. It panics on earliness-tardiness with a factory's rules. The
// package comment says what is enumerated.
func Optimum(p *shop.Problem) (plan.Plan, shop.Cost) {
	return OptimumForCost(p, func(m plan.Measures) shop.Cost { return m.Value })
}

// OptimumForCost is Optimum for another cost than the problem's objective. The cost must never fall when a lot is added to a
// partial plan.
func OptimumForCost(p *shop.Problem, cost func(plan.Measures) shop.Cost) (plan.Plan, shop.Cost) {
	if p.HasFactoryRules() {
		return factoryOptimum(p, cost)
	}
	e := enumeration{p: p, cost: cost, ops: p.Operations(), hours: p.Hours(), bestCost: shop.Cost(math.Inf(1))}
	e.ends = slices.Repeat([]shop.Time{unplaced}, len(e.ops))
	e.extend(-1) // no operation has been placed yet
	return e.best, e.bestCost
}

// unplaced is the end time of an operation that is not yet in the partial plan.
const unplaced shop.Time = -1

// An enumeration is a depth-first search through the plans of a textbook problem, in which each line is a chain of
// operations.
type enumeration struct {
	p     *shop.Problem
	cost  func(plan.Measures) shop.Cost
	ops   []shop.Operation // those of each line are adjacent, in routing order
	hours []shop.Hours     // by machine

	lots []plan.Lot  // the partial plan, in the order of placing
	ends []shop.Time // by operation; unplaced if it is not in lots

	best     plan.Plan
	bestCost shop.Cost
}

// hasPredecessor reports whether op follows another operation of its line. It is false for an index past the last
// operation.
func (e *enumeration) hasPredecessor(op int) bool {
	return op > 0 && op < len(e.ops) && e.ops[op-1].Line == e.ops[op].Line
}

// extend tries every operation that is ready, on each of its machines, as the next lot of the partial plan. A complete
// plan is kept if it is valid and the best so far. lastPlaced is the operation that was placed last, or -1.
func (e *enumeration) extend(lastPlaced int) {
	if len(e.lots) == len(e.ops) {
		pl := plan.Plan{Lots: e.lots}
		value := e.cost(plan.Measure(e.p, pl))
		if value < e.bestCost && plan.Check(e.p, pl) == nil {
			e.best = plan.Plan{Lots: slices.Clone(e.lots)}
			e.bestCost = value
		}
		return
	}
	for i, op := range e.ops {
		awaitsPredecessor := e.hasPredecessor(i) && e.ends[i-1] == unplaced
		if e.ends[i] != unplaced || awaitsPredecessor {
			continue
		}
		for _, option := range e.p.StepOf(op).Options {
			// Two lots that share no machine, line or tool give the same plan in either order, so only rising order is tried.
			isDuplicate := i < lastPlaced && option.Machine != e.lots[len(e.lots)-1].Machine && option.Tool == shop.NoTool
			if !isDuplicate {
				e.tryOperation(i, option)
			}
		}
	}
}

// tryOperation appends operation i to the partial plan at its earliest start with the option, and extends the plan from
// there. Where earliness counts, it repeats that for each later start until the lot is no longer early.
func (e *enumeration) tryOperation(i int, option shop.Option) {
	op := e.ops[i]
	settings := e.p.Settings
	line := e.p.Lines[op.Line]
	lot := plan.Lot{Line: op.Line, Product: line.Product, Step: op.Step, Machine: option.Machine, Quantity: op.Quantity}
	machineFree, setup := e.machineState(lot, option)
	arrival := line.Release
	if e.hasPredecessor(i) {
		arrival = e.ends[i-1]
	}
	lot.SetupStart = max(machineFree, line.Release)
	if !settings.SetupBeforeArrival {
		lot.SetupStart = max(lot.SetupStart, arrival)
	}
	lot.SetupStart = max(lot.SetupStart, e.toolFreeAt(option.Tool))
	pin, pinned := e.p.PinsByOperation()[op.OperationID]
	hasPinnedStart := pinned && pin.Timed()
	if hasPinnedStart {
		// The pin cannot be kept after this partial plan.
		if lot.SetupStart > pin.Start {
			return
		}
		lot.SetupStart = pin.Start
	} else {
		lot.SetupStart = max(lot.SetupStart, settings.Now)
	}

	isLastOfLine := !e.hasPredecessor(i + 1)
	mayWait := !hasPinnedStart && settings.Objective == shop.EarlinessTardiness && isLastOfLine && line.HasDue()
	earliestStart := max(arrival, e.endOfWork(lot.Machine, lot.SetupStart, setup))
	for lot.Start = earliestStart; ; lot.Start += shop.Hour {
		// A setup that takes no time moves with the run.
		if setup == 0 && !hasPinnedStart {
			lot.SetupStart = lot.Start
		}
		lot.End = e.endOfWork(lot.Machine, lot.Start, e.p.RunTime(&option, op.Quantity))
		if lot.End != e.ends[i] { // Starts within closed time give the same end, which is tried only once.
			e.lots = append(e.lots, lot)
			e.ends[i] = lot.End
			e.extend(i)
			e.lots = e.lots[:len(e.lots)-1]
		}
		if !mayWait || lot.End >= line.Due {
			break
		}
	}
	e.ends[i] = unplaced
}

// toolFreeAt returns the time from which the lots placed so far leave a copy of the tool free. With n copies that is the nth
// latest end of its lots, or zero if it has fewer lots or is shop.NoTool.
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

// machineState returns when the lot's machine finishes the lots placed so far, and the setup time that the lot needs after
// them.
func (e *enumeration) machineState(lot plan.Lot, option shop.Option) (free, setup shop.Time) {
	for _, last := range slices.Backward(e.lots) {
		if last.Machine != lot.Machine {
			continue
		}
		if last.Product == lot.Product && last.Step == lot.Step {
			return last.End, 0
		}
		// The last lot is on this machine, so its option is always found.
		from, _ := e.p.Products[last.Product].Steps[last.Step].OptionOn(lot.Machine)
		return last.End, option.Setup + e.p.Changeovers.Between(lot.Machine, from.Family, option.Family)
	}
	// The machine has no lot yet.
	if e.p.Settings.StartSetUp {
		return 0, 0
	}
	return 0, option.Setup + e.p.Changeovers.Between(lot.Machine, e.p.Machines[lot.Machine].InitialFamily, option.Family)
}

// endOfWork returns when work of the given length ends if it starts at from, and pauses while the machine is closed.
func (e *enumeration) endOfWork(machine int, from, length shop.Time) shop.Time {
	for ; length > 0; from += shop.Hour {
		length -= e.hours[machine].OpenTime(shop.Span{From: from, To: from + shop.Hour})
	}
	return from
}
