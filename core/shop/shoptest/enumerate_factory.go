package shoptest

import (
	"fmt"
	"hash/maphash"
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// factoryOptimum panics if the checker objects to a plan that was built by the rules: one of the two is then wrong.
func factoryOptimum(p *shop.Problem, cost func(plan.Measures) shop.Cost) (plan.Plan, shop.Cost) {
	if p.Settings.Objective == shop.EarlinessTardiness {
		panic("shoptest: a factory's lots are enumerated only as early as they can be")
	}
	e := factoryEnumeration{resourceHours: newResourceHours(p), cost: cost, ops: p.Operations(), pins: p.PinsByOperation(), bestCost: shop.Cost(math.Inf(1)),
		seed: maphash.MakeSeed(), seen: map[uint64]bool{}}
	e.activityOf = make([]*activity, len(e.ops))
	e.extend(0)
	return e.best, e.bestCost
}

type factoryEnumeration struct {
	resourceHours
	cost func(plan.Measures) shop.Cost
	ops  []shop.Operation
	pins map[shop.OperationID]shop.Pin

	activities []*activity
	activityOf []*activity // by need
	lots       []plan.Lot
	seed       maphash.Seed
	seen       map[uint64]bool // the hashes of the partial plans so far

	best     plan.Plan
	bestCost shop.Cost
}

// A activity is a lot, or the lots of a load.
type activity struct {
	machine    int
	members    []member
	setup, run shop.Time
	requests   []request

	setupStart, setupEnd, start, end shop.Time
	runHours                         []shop.Time // the hours in which it runs
}

type member struct {
	op, alternative int
	option          *shop.Option
}

func (e *factoryEnumeration) extend(hash uint64) {
	if e.seen[hash] {
		return
	}
	e.seen[hash] = true
	pl := plan.Plan{Lots: e.lots}
	switch value := e.cost(plan.Measure(e.p, pl)); {
	case !value.Below(e.bestCost): // further lots only add to it
	case len(e.lots) < len(e.ops):
		for machine := range e.p.Machines {
			e.tryBatches(activity{machine: machine}, 0, hash)
		}
	default:
		broken := plan.Check(e.p, pl)
		if slices.ContainsFunc(broken, func(v plan.Violation) bool { return v.Rule != plan.SameSequence }) {
			panic(fmt.Sprint("shoptest: the checker objects to an enumerated plan: ", broken))
		}
		if broken == nil {
			e.best, e.bestCost = plan.Plan{Lots: slices.Clone(e.lots)}, value
		}
	}
}

// tryBatches tries a job with each further lot, of the needs from one on.
func (e *factoryEnumeration) tryBatches(a activity, from int, hash uint64) {
	machine := &e.p.Machines[a.machine]
	for n := from; n < len(e.ops); n++ {
		op := &e.ops[n]
		pin, pinned := e.pins[op.OperationID]
		if e.activityOf[n] != nil || pinned && pin.Machine != a.machine || slices.ContainsFunc(op.Precedences, func(f shop.Precedence) bool { return e.activityOf[f.From] == nil }) {
			continue
		}
		for k := 0; e.p.StepOf(*op).Alternative(a.machine, k) != nil; k++ {
			with := activity{machine: a.machine, members: append(slices.Clip(a.members), member{op: n, alternative: k, option: e.p.StepOf(*op).Alternative(a.machine, k)})}
			if len(with.members) > 1 && !e.fitsInOneBatch(with) {
				continue
			}
			e.tryUnitChoices(with, hash)
			if machine.Capacity > 0 && !machine.Unlimited {
				e.tryBatches(with, n+1, hash)
			}
		}
	}
}

func (e *factoryEnumeration) fitsInOneBatch(a activity) bool {
	room := e.p.Machines[a.machine].Capacity
	for _, m := range a.members {
		room -= m.option.Room(e.ops[m.op].Quantity)
		if m.option.Family != a.members[0].option.Family {
			return false
		}
	}
	return room >= 0
}

// tryUnitChoices tries a job with each choice of places.
func (e *factoryEnumeration) tryUnitChoices(a activity, hash uint64) {
	a.setup = e.setupTime(a)
	var uses []shop.Use
	for _, m := range a.members {
		op := &e.ops[m.op]
		a.run = max(a.run, e.p.RunTime(m.option, op.Quantity))
		for _, use := range e.p.Uses(op.Product, op.Step, m.option) {
			switch k := slices.IndexFunc(uses, func(u shop.Use) bool { return u.Resource == use.Resource && u.During == use.During }); {
			case use.During == shop.DuringSetup && a.setup == 0:
			case k < 0 || use.Kind == shop.ToolKind:
				uses = append(uses, use)
			default:
				uses[k].Count = max(uses[k].Count, use.Count)
			}
		}
	}
	e.forEachUnitChoice(uses, nil, func(requests []request) bool {
		a.requests = requests
		if e.scheduleEarliest(&a) {
			e.placeAndExtend(&a, hash)
		}
		return true
	})
}

func (e *factoryEnumeration) lastActivityOn(machine int) *activity {
	for _, a := range slices.Backward(e.activities) {
		if a.machine == machine && !e.p.Machines[machine].Unlimited {
			return a
		}
	}
	return nil
}

func (e *factoryEnumeration) setupTime(a activity) (setup shop.Time) {
	for _, m := range a.members {
		setup = max(setup, m.option.Setup)
	}
	machine, last, first := &e.p.Machines[a.machine], e.lastActivityOn(a.machine), a.members[0]
	differs := func(other member) bool { return e.p.StepOf(e.ops[other.op]) != e.p.StepOf(e.ops[first.op]) }
	switch {
	case machine.Unlimited:
		return setup
	case last == nil && e.p.Settings.StartSetUp:
		return 0
	case last == nil:
		return setup + e.p.Changeovers.Between(a.machine, machine.InitialFamily, first.option.Family)
	case slices.ContainsFunc(last.members, differs) || slices.ContainsFunc(a.members, differs):
		return setup + e.p.Changeovers.Between(a.machine, last.members[0].option.Family, first.option.Family)
	}
	return 0
}

func (e *factoryEnumeration) placeAndExtend(a *activity, hash uint64) {
	places := crewUnitsOf(a.requests)
	for _, m := range a.members {
		op := &e.ops[m.op]
		e.activityOf[m.op] = a
		e.lots = append(e.lots, plan.Lot{Line: op.Line, Product: op.Product, WorkOrder: op.WorkOrder, Step: op.Step, Quantity: op.Quantity,
			Machine: a.machine, Alternative: m.alternative, CrewUnits: places, SetupStart: a.setupStart, Start: a.start, End: a.end})
		hash += maphash.Comparable(e.seed, [...]int{m.op, a.machine, m.alternative, int(a.setupStart), int(a.start), int(a.end)})
		for k, place := range places {
			hash += maphash.Comparable(e.seed, [...]int{m.op, k, place.Crew, place.Number})
		}
	}
	e.activities = append(e.activities, a)
	e.extend(hash)
	e.activities, e.lots = e.activities[:len(e.activities)-1], e.lots[:len(e.lots)-len(a.members)]
	for _, m := range a.members {
		e.activityOf[m.op] = nil
	}
}
