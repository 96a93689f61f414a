package shoptest

import (
	"fmt"
	"hash/maphash"
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// factoryOptimum is [OptimumForCost] for a problem with a factory's rules.
func factoryOptimum(p *shop.Problem, cost func(plan.Measures) shop.Cost) (plan.Plan, shop.Cost) {
	if p.Settings.Objective == shop.EarlinessTardiness {
		panic("shoptest: a factory's lots are enumerated only as early as they can be")
	}
	e := factoryEnumeration{
		resourceHours: newResourceHours(p),
		cost:          cost,
		ops:           p.Operations(),
		pins:          p.PinsByOperation(),
		seed:          maphash.MakeSeed(),
		visitedPlans:  map[uint64]bool{},
		bestCost:      shop.Cost(math.Inf(1)),
	}
	e.activityOf = make([]*activity, len(e.ops))
	e.extend(0) // the hash of the empty plan
	return e.best, e.bestCost
}

// A factoryEnumeration is a depth-first branch and bound through the plans of a problem with a factory's rules. Placing the
// same activities in another order often gives the same partial plan, so its methods pass down planHash, a hash of the lots
// placed so far, by which extend skips a partial plan that it has visited.
type factoryEnumeration struct {
	resourceHours
	cost func(plan.Measures) shop.Cost
	ops  []shop.Operation
	pins map[shop.OperationID]shop.Pin

	activities   []*activity // the partial plan, in the order of placing
	activityOf   []*activity // by operation; nil until it is placed
	lots         []plan.Lot  // the partial plan, as the checker takes it
	seed         maphash.Seed
	visitedPlans map[uint64]bool // the hashes of the partial plans that have been visited

	best     plan.Plan
	bestCost shop.Cost
}

// An activity is what a machine does with one setup and one run: an operation or a batch.
type activity struct {
	machine    int
	members    []member  // more than one only in a batch
	setup, run shop.Time // lengths, in working time
	requests   []request // the tools and people that are chosen for it

	setupStart, setupEnd, start, end shop.Time
	runHours                         []shop.Time // the start of each hour in which the run makes progress
}

// A member is an operation in an activity, with the option that is chosen for it.
type member struct {
	op          int // an index into factoryEnumeration.ops
	alternative int // which of the step's options on the machine it is
	option      *shop.Option
}

// extend tries every next activity after the partial plan, or records the plan if it is complete. planHash identifies the
// partial plan, so that one which is reached again in another order is skipped.
func (e *factoryEnumeration) extend(planHash uint64) {
	if e.visitedPlans[planHash] {
		return
	}
	e.visitedPlans[planHash] = true
	value := e.cost(plan.Measure(e.p, plan.Plan{Lots: e.lots}))
	if !value.Below(e.bestCost) {
		return // Further lots can only add to the cost.
	}
	if len(e.lots) == len(e.ops) {
		e.keepIfValid(value)
		return
	}
	for machine := range e.p.Machines {
		e.tryBatches(activity{machine: machine}, 0, planHash)
	}
}

// keepIfValid makes the complete plan the best one, if the checker accepts it. SameSequence is the only rule that the
// enumeration leaves to the checker. Any other violation means that one of the two is wrong, and so it panics.
func (e *factoryEnumeration) keepIfValid(value shop.Cost) {
	violations := plan.Check(e.p, plan.Plan{Lots: e.lots})
	if slices.ContainsFunc(violations, func(v plan.Violation) bool { return v.Rule != plan.SameSequence }) {
		panic(fmt.Sprint("shoptest: the checker objects to an enumerated plan: ", violations))
	}
	if violations == nil {
		e.best = plan.Plan{Lots: slices.Clone(e.lots)}
		e.bestCost = value
	}
}

// tryBatches adds to the activity each operation from firstOp on that is ready, with each of its options on the machine,
// and tries the result. On a batch machine it recurses to add later operations too, so that each set is tried once. planHash
// identifies the partial plan without the activity, and is only passed on to placeAndExtend.
func (e *factoryEnumeration) tryBatches(a activity, firstOp int, planHash uint64) {
	machine := &e.p.Machines[a.machine]
	for op := firstOp; op < len(e.ops); op++ {
		if !e.canPlace(op, a.machine) {
			continue
		}
		step := e.p.StepOf(e.ops[op])
		for k := 0; step.Alternative(a.machine, k) != nil; k++ {
			added := member{op: op, alternative: k, option: step.Alternative(a.machine, k)}
			// Clip makes append copy the members, so that the branches of the search do not share them.
			larger := activity{machine: a.machine, members: append(slices.Clip(a.members), added)}
			if len(larger.members) > 1 && !e.fitsInOneBatch(larger) {
				continue
			}
			e.tryUnitChoices(larger, planHash)
			if machine.Capacity > 0 && !machine.Unlimited {
				e.tryBatches(larger, op+1, planHash)
			}
		}
	}
}

// canPlace reports whether an operation is still unplaced, has all its predecessors placed, and is not pinned to another machine.
func (e *factoryEnumeration) canPlace(op, machine int) bool {
	pin, pinned := e.pins[e.ops[op].OperationID]
	if e.activityOf[op] != nil || pinned && pin.Machine != machine {
		return false
	}
	isUnplaced := func(precedence shop.Precedence) bool { return e.activityOf[precedence.From] == nil }
	return !slices.ContainsFunc(e.ops[op].Precedences, isUnplaced)
}

// fitsInOneBatch reports whether an activity's members are all of one family, and fit in the machine's capacity together.
func (e *factoryEnumeration) fitsInOneBatch(a activity) bool {
	capacityLeft := e.p.Machines[a.machine].Capacity
	for _, m := range a.members {
		capacityLeft -= m.option.CapacityUsed(e.ops[m.op].Quantity)
		if m.option.Family != a.members[0].option.Family {
			return false
		}
	}
	return capacityLeft >= 0
}

// tryUnitChoices works out the lengths of an activity's setup and run. Then, for each choice of tools and people, it
// places the activity as early as possible and extends the plan. planHash identifies the partial plan without the activity. It
// is only passed on to placeAndExtend, which uses it to skip plans that have been visited.
func (e *factoryEnumeration) tryUnitChoices(a activity, planHash uint64) {
	a.setup = e.setupTime(a)
	for _, m := range a.members {
		a.run = max(a.run, e.p.RunTime(m.option, e.ops[m.op].Quantity))
	}
	e.forEachUnitChoice(e.usesOf(a), nil, func(requests []request) bool {
		a.requests = requests
		if e.scheduleEarliest(&a) {
			e.placeAndExtend(&a, planHash)
		}
		return true // go on to the next choice
	})
}

// usesOf lists the resources that an activity needs. Each member of a batch needs its own tools, but the members
// share people, so the largest count applies.
func (e *factoryEnumeration) usesOf(a activity) (uses []shop.Use) {
	for _, m := range a.members {
		op := &e.ops[m.op]
		for _, use := range e.p.Uses(op.Product, op.Step, m.option) {
			// A setup that takes no time needs nobody.
			if use.During == shop.DuringSetup && a.setup == 0 {
				continue
			}
			same := slices.IndexFunc(uses, func(u shop.Use) bool { return u.Resource == use.Resource && u.During == use.During })
			if same < 0 || use.Kind == shop.ToolKind {
				uses = append(uses, use)
			} else {
				uses[same].Count = max(uses[same].Count, use.Count)
			}
		}
	}
	return uses
}

// lastActivityOn returns the activity that the next one on a machine must follow. It is nil if there is none, or if the
// machine is unlimited.
func (e *factoryEnumeration) lastActivityOn(machine int) *activity {
	for _, a := range slices.Backward(e.activities) {
		if a.machine == machine && !e.p.Machines[machine].Unlimited {
			return a
		}
	}
	return nil
}

// setupTime returns the length of an activity's setup: the longest of its members' setups, plus the changeover. It is zero
// if the activity and the one before it on the machine all do the same step.
func (e *factoryEnumeration) setupTime(a activity) (setup shop.Time) {
	for _, m := range a.members {
		setup = max(setup, m.option.Setup)
	}
	machine := &e.p.Machines[a.machine]
	last := e.lastActivityOn(a.machine)
	first := a.members[0]
	isOtherStep := func(other member) bool { return e.p.StepOf(e.ops[other.op]) != e.p.StepOf(e.ops[first.op]) }
	switch {
	case machine.Unlimited:
		return setup
	case last == nil && e.p.Settings.StartSetUp:
		return 0
	case last == nil:
		return setup + e.p.Changeovers.Between(a.machine, machine.InitialFamily, first.option.Family)
	case slices.ContainsFunc(last.members, isOtherStep) || slices.ContainsFunc(a.members, isOtherStep):
		return setup + e.p.Changeovers.Between(a.machine, last.members[0].option.Family, first.option.Family)
	}
	return 0
}

// placeAndExtend adds a scheduled activity to the partial plan, extends the plan, and removes the activity again. planHash
// identifies the partial plan, so that extend can skip one that it has visited. The hashes of the new lots are added to it: a
// sum does not depend on the order of placing.
func (e *factoryEnumeration) placeAndExtend(a *activity, planHash uint64) {
	units := crewUnitsOf(a.requests)
	for _, m := range a.members {
		op := &e.ops[m.op]
		e.activityOf[m.op] = a
		e.lots = append(e.lots, plan.Lot{
			Line: op.Line, Product: op.Product, WorkOrder: op.WorkOrder, Step: op.Step, Quantity: op.Quantity,
			Machine: a.machine, Alternative: m.alternative, CrewUnits: units,
			SetupStart: a.setupStart, Start: a.start, End: a.end,
		})
		planHash += maphash.Comparable(e.seed, [...]int{m.op, a.machine, m.alternative, int(a.setupStart), int(a.start), int(a.end)})
		for k, unit := range units {
			planHash += maphash.Comparable(e.seed, [...]int{m.op, k, unit.Crew, unit.Number})
		}
	}
	e.activities = append(e.activities, a)

	e.extend(planHash)

	e.activities = e.activities[:len(e.activities)-1]
	e.lots = e.lots[:len(e.lots)-len(a.members)]
	for _, m := range a.members {
		e.activityOf[m.op] = nil
	}
}
