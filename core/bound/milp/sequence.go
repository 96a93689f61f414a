package milp

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A sequenceModel is the disjunctive (big-M) model of the whole problem.
type sequenceModel struct {
	*model
	horizon    float64   // some optimal plan ends by then; it serves as the big M
	start, end []mip.Var // S and C, by operation; the start is that of the setup
}

// addSequencing completes the model with a start and an end for each operation, the machines' sequences, and the objective.
func (m *model) addSequencing() {
	s := sequenceModel{model: m, horizon: m.horizon()}
	for op := range m.Operations {
		release := min(s.horizon, m.scale.Point(m.Operations[op].Release)) // A variable's lower limit must not pass its upper one.
		s.start = append(s.start, m.Real(release, s.horizon, "S", op))
		s.end = append(s.end, m.Real(0, s.horizon, "C", op))
	}
	// Arcs are needed only for setups that depend on the sequence, and they replace the least setups with the true ones.
	// Pairs are far quicker to solve, and only they can express Same sequence, which may therefore need both.
	setupsAreExact := m.addLeastSetups()
	if !setupsAreExact {
		s.addArcs()
	}
	if setupsAreExact || m.Settings.SameSequence {
		s.addPairs()
	}
	s.addPrecedences()
	s.addObjective()
}

// horizon is a time by which some optimal plan ends. That is the last time worth waiting for, plus every operation at its
// longest and every lag, one after another.
func (m *model) horizon() float64 {
	if m.Settings.Objective == shop.Makespan { // Only plans that end by the cutoff are of interest.
		return m.cutoff
	}
	longest := make([]shop.Time, len(m.Operations))
	for _, assignments := range m.byMachine() {
		for _, a := range assignments {
			for _, before := range append(slices.Clone(assignments), work.MachineStart) {
				longest[a.Operation] = max(longest[a.Operation], m.Setup(before, a)+m.Mode(a).Run)
			}
		}
	}
	var lastWait, allWork float64
	for i, op := range m.Operations {
		lastWait = max(lastWait, m.scale.Point(max(op.Release, op.MaterialReady)))
		if m.Settings.Objective == shop.EarlinessTardiness && op.Due != shop.Never {
			lastWait = max(lastWait, m.scale.Point(op.Due))
		}
		allWork += m.scale.Length(longest[i])
		for _, precedence := range op.Precedences {
			allWork += m.scale.Length(precedence.Lag)
		}
	}
	return lastWait + allWork
}

// addDisjunction makes one operation end before another starts, whenever a sum of binary variables has its greatest value:
//
//	C[first] ≤ S[second] + horizon × (greatest − condition)
func (s sequenceModel) addDisjunction(first, second int, condition mip.Expr, greatest float64) {
	left := mip.Sum(s.end[first]).Plus(-1, s.start[second])
	for _, term := range condition {
		left = left.Plus(s.horizon*term.Coefficient, term.Var)
	}
	s.AtMost(left, s.horizon*greatest)
}

// addArcs sequences each machine by immediate precedence variables: x[i,j] is 1 if j directly follows i, or the machine's start.
//
//	Σ over i of x[i,j] = y[j],   Σ over j of x[i,j] ≤ y[i],   setup[j] = Σ over i of setup time[i,j] × x[i,j]
//
// At most one arc leaves the machine's start, and each arc that is chosen makes j start after i ends.
//
// y[j] is 1 if assignment j is chosen. The true setups replace those that addLeastSetups has put in s.setup.
func (s sequenceModel) addArcs() {
	type pair struct{ before, after int }
	follows := map[pair]mip.Expr{} // the sum of x over the machines
	for machine, assignments := range s.byMachine() {
		leaving := make([]mip.Expr, len(assignments)+1) // The last is for the machine's start.
		for _, after := range assignments {
			entering := mip.Expr{}.Plus(-1, s.chosen(after))
			setup := mip.Expr{}
			for i, before := range append(slices.Clone(assignments), work.MachineStart) {
				if before.Operation == after.Operation {
					continue
				}
				x := s.Binary("x", machine, before.Operation, after.Operation)
				entering = entering.Plus(1, x)
				leaving[i] = leaving[i].Plus(1, x)
				key := pair{before.Operation, after.Operation}
				follows[key] = follows[key].Plus(1, x)
				setup = setup.Plus(s.scale.Length(s.Setup(before, after)), x)
			}
			s.Equal(entering, 0)
			s.setup[after.Operation][after.Mode] = setup
		}
		for i, assignment := range assignments {
			s.AtMost(leaving[i].Plus(-1, s.chosen(assignment)), 0)
		}
		s.AtMost(leaving[len(assignments)], 1)
	}
	for before := range s.Operations {
		for after := range s.Operations {
			if arcs := follows[pair{before, after}]; arcs != nil {
				s.addDisjunction(before, after, arcs, 1)
			}
		}
	}
}

// addPairs sequences each machine by general precedence variables, as in Manne's model. If two assignments a and b of one machine
// are both chosen, a comes first when z is 1, and b when z is 0. With Same sequence, two orders share one z on all machines.
func (s sequenceModel) addPairs() {
	const ofOperations, ofOrders = 0, 1 // the first index of z
	comesFirst := map[[3]int]mip.Var{}
	for _, assignments := range s.byMachine() {
		for i := range assignments {
			for j := range i {
				a, b := assignments[i], assignments[j]
				key := [3]int{ofOperations, a.Operation, b.Operation}
				orderA, orderB := s.Operations[a.Operation].Order, s.Operations[b.Operation].Order
				if s.Settings.SameSequence && orderA != orderB {
					key = [3]int{ofOrders, max(orderA, orderB), min(orderA, orderB)}
					if orderA < orderB { // The shared z says whether the order with the higher index comes first.
						a, b = b, a
					}
				}
				if comesFirst[key] == mip.Absent { // Absent is the zero value, so this z does not exist yet.
					comesFirst[key] = s.Binary("z", key[:]...)
				}
				z := comesFirst[key]
				// y[a] + y[b] + z is 3, or y[a] + y[b] − z is 2, only if both are chosen and z has that value.
				s.addDisjunction(a.Operation, b.Operation, mip.Sum(s.chosen(a), s.chosen(b), z), 3)
				s.addDisjunction(b.Operation, a.Operation, mip.Sum(s.chosen(a), s.chosen(b)).Plus(-1, z), 2)
			}
		}
	}
}

// addPrecedences gives each operation its duration, and makes it wait for its predecessors:
//
//	S + setup + run ≤ C,   C[predecessor] + lag ≤ the time at which the pieces are needed
//
// The pieces are needed at S or, if the setup may come before their arrival, at C − run. In that case the material must be
// there by then too.
func (s sequenceModel) addPrecedences() {
	for i, op := range s.Operations {
		// The rows are written as "expression ≤ constant", so these are S − C + setup + run, and −(C − run).
		workMinusSpan := mip.Sum(s.start[i]).Plus(-1, s.end[i])
		minusRunStart := mip.Expr{}.Plus(-1, s.end[i])
		for m, mode := range op.Modes {
			workMinusSpan = append(workMinusSpan, s.workTime(work.Assignment{Operation: i, Mode: m})...)
			minusRunStart = minusRunStart.Plus(s.scale.Length(mode.Run), s.modeChosen[i][m])
		}
		s.AtMost(workMinusSpan, 0)
		minusNeeded := mip.Expr{}.Plus(-1, s.start[i])
		if s.Settings.SetupBeforeArrival {
			minusNeeded = minusRunStart
			if op.MaterialReady > 0 {
				s.AtMost(minusNeeded, -s.scale.Point(op.MaterialReady))
			}
		}
		for _, precedence := range op.Precedences {
			s.AtMost(slices.Concat(minusNeeded, mip.Sum(s.end[precedence.From])), -s.scale.Length(precedence.Lag))
		}
	}
}

// addObjective makes the model's cost at least the instance's objective. For the makespan, that is C + tail ≤ cost for each
// operation. For the other objectives it is one inequality, over the machines' time, the orders' costs or both.
func (s sequenceModel) addObjective() {
	objectiveMinusCost := mip.Expr{}.Plus(-1, s.cost)
	switch s.Settings.Objective {
	case shop.Makespan:
		for i, end := range s.end {
			s.AtMost(mip.Sum(end).Plus(-1, s.cost), -s.scale.Length(s.Operations[i].Tail))
		}
		s.addMachineWorkloads() // These are implied, but tighten the linear relaxation.
	case shop.MachineTime:
		for assignment := range s.assignments {
			objectiveMinusCost = append(objectiveMinusCost, s.workTime(assignment)...)
		}
	case shop.TotalCost:
		for assignment := range s.assignments {
			rate := s.Machines[s.Mode(assignment).Machine].Cost
			for _, term := range s.workTime(assignment) {
				objectiveMinusCost = objectiveMinusCost.Plus(rate*term.Coefficient, term.Var)
			}
		}
		fallthrough
	default:
		for order := range s.ByOrder {
			objectiveMinusCost = append(objectiveMinusCost, s.addOrderCost(order)...)
		}
	}
	s.AtMost(objectiveMinusCost, 0) // For the makespan, this says only that the cost is not negative.
}

// addOrderCost adds the variables for an order's tardiness T, and for its being late U or its earliness E if the objective
// has them. It returns the order's cost.
//
//	T ≥ C − due for each final operation,   T ≤ greatest tardiness × U,   E ≥ due − C
//
// The cost is exact, except that an order with several due dates has no earliness.
func (s sequenceModel) addOrderCost(orderIndex int) mip.Expr {
	ops, order := s.ByOrder[orderIndex], s.Orders[orderIndex]
	// The lines that stock serves set a least tardiness, which no plan changes.
	stockTardiness := max(0, s.scale.Length(ops.StockLateness))
	tardiness := s.Real(stockTardiness, mip.Unlimited, "T", orderIndex)
	greatestTardiness := stockTardiness
	dueOps := slices.DeleteFunc(slices.Clone(ops.Final), func(op int) bool { return s.Operations[op].Due == shop.Never })
	for _, op := range dueOps {
		due := s.scale.Point(s.Operations[op].Due)
		s.AtMost(mip.Sum(s.end[op]).Plus(-1, tardiness), due)
		greatestTardiness = max(greatestTardiness, s.horizon-due)
	}
	if s.Settings.Objective == shop.LateOrders {
		isLate := s.Binary("U", orderIndex)
		s.AtMost(mip.Sum(tardiness).Plus(-greatestTardiness, isLate), 0)
		return mip.Expr{}.Plus(order.Weight, isLate)
	}
	cost := mip.Expr{}.Plus(order.Weight, tardiness)
	// StockLateness is −shop.Never if stock adds no due date to the order.
	hasOneDueDate := len(dueOps) == 1 && ops.StockLateness == -shop.Never
	if s.Settings.Objective == shop.EarlinessTardiness && hasOneDueDate {
		earliness := s.Real(0, mip.Unlimited, "E", orderIndex)
		s.AtLeast(mip.Sum(s.end[dueOps[0]], earliness), s.scale.Point(s.Operations[dueOps[0]].Due))
		cost = cost.Plus(order.EarlinessWeight, earliness)
	}
	return cost
}
