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
	e := factoryEnumeration{site: newSite(p), cost: cost, needs: p.Operations(), pins: p.PinsByOperation(), least: shop.Cost(math.Inf(1)),
		seed: maphash.MakeSeed(), seen: map[uint64]bool{}}
	e.placed = make([]*job, len(e.needs))
	e.extend(0)
	return e.best, e.least
}

type factoryEnumeration struct {
	site
	cost  func(plan.Measures) shop.Cost
	needs []shop.Operation
	pins  map[shop.OperationID]shop.Pin

	jobs   []*job
	placed []*job // by need
	lots   []plan.Lot
	seed   maphash.Seed
	seen   map[uint64]bool // the hashes of the partial plans so far

	best  plan.Plan
	least shop.Cost
}

// A job is a lot, or the lots of a load.
type job struct {
	machine    int
	parts      []part
	setup, run shop.Time
	claims     []claim

	setupStart, setupEnd, start, end shop.Time
	running                          []shop.Time // the hours in which it runs
}

type part struct {
	need, alternative int
	option            *shop.Option
}

func (e *factoryEnumeration) extend(hash uint64) {
	if e.seen[hash] {
		return
	}
	e.seen[hash] = true
	pl := plan.Plan{Lots: e.lots}
	switch value := e.cost(plan.Measure(e.p, pl)); {
	case !value.Below(e.least): // further lots only add to it
	case len(e.lots) < len(e.needs):
		for machine := range e.p.Machines {
			e.gather(job{machine: machine}, 0, hash)
		}
	default:
		broken := plan.Check(e.p, pl)
		if slices.ContainsFunc(broken, func(v plan.Violation) bool { return v.Rule != plan.SameSequence }) {
			panic(fmt.Sprint("shoptest: the checker objects to an enumerated plan: ", broken))
		}
		if broken == nil {
			e.best, e.least = plan.Plan{Lots: slices.Clone(e.lots)}, value
		}
	}
}

// gather tries a job with each further lot, of the needs from one on.
func (e *factoryEnumeration) gather(j job, from int, hash uint64) {
	machine := &e.p.Machines[j.machine]
	for n := from; n < len(e.needs); n++ {
		need := &e.needs[n]
		pin, pinned := e.pins[need.OperationID]
		if e.placed[n] != nil || pinned && pin.Machine != j.machine || slices.ContainsFunc(need.Precedences, func(f shop.Precedence) bool { return e.placed[f.From] == nil }) {
			continue
		}
		for k := 0; e.p.StepOf(*need).Alternative(j.machine, k) != nil; k++ {
			with := job{machine: j.machine, parts: append(slices.Clip(j.parts), part{need: n, alternative: k, option: e.p.StepOf(*need).Alternative(j.machine, k)})}
			if len(with.parts) > 1 && !e.fits(with) {
				continue
			}
			e.staff(with, hash)
			if machine.Capacity > 0 && !machine.Unlimited {
				e.gather(with, n+1, hash)
			}
		}
	}
}

func (e *factoryEnumeration) fits(j job) bool {
	room := e.p.Machines[j.machine].Capacity
	for _, part := range j.parts {
		room -= part.option.Room(e.needs[part.need].Quantity)
		if part.option.Family != j.parts[0].option.Family {
			return false
		}
	}
	return room >= 0
}

// staff tries a job with each choice of places.
func (e *factoryEnumeration) staff(j job, hash uint64) {
	j.setup = e.setupOf(j)
	var uses []shop.Use
	for _, part := range j.parts {
		need := &e.needs[part.need]
		j.run = max(j.run, e.p.RunTime(part.option, need.Quantity))
		for _, use := range e.p.Uses(need.Product, need.Step, part.option) {
			switch k := slices.IndexFunc(uses, func(u shop.Use) bool { return u.Resource == use.Resource && u.During == use.During }); {
			case use.During == shop.DuringSetup && j.setup == 0:
			case k < 0 || use.Kind == shop.ToolKind:
				uses = append(uses, use)
			default:
				uses[k].Count = max(uses[k].Count, use.Count)
			}
		}
	}
	e.eachWay(uses, nil, func(requests []claim) bool {
		j.claims = requests
		if e.time(&j) {
			e.place(&j, hash)
		}
		return true
	})
}

func (e *factoryEnumeration) lastOn(machine int) *job {
	for _, j := range slices.Backward(e.jobs) {
		if j.machine == machine && !e.p.Machines[machine].Unlimited {
			return j
		}
	}
	return nil
}

func (e *factoryEnumeration) setupOf(j job) (setup shop.Time) {
	for _, part := range j.parts {
		setup = max(setup, part.option.Setup)
	}
	machine, last, first := &e.p.Machines[j.machine], e.lastOn(j.machine), j.parts[0]
	differs := func(other part) bool { return e.p.StepOf(e.needs[other.need]) != e.p.StepOf(e.needs[first.need]) }
	switch {
	case machine.Unlimited:
		return setup
	case last == nil && e.p.Settings.StartSetUp:
		return 0
	case last == nil:
		return setup + e.p.Changeovers.Between(j.machine, machine.InitialFamily, first.option.Family)
	case slices.ContainsFunc(last.parts, differs) || slices.ContainsFunc(j.parts, differs):
		return setup + e.p.Changeovers.Between(j.machine, last.parts[0].option.Family, first.option.Family)
	}
	return 0
}

func (e *factoryEnumeration) place(j *job, hash uint64) {
	places := placesOf(j.claims)
	for _, part := range j.parts {
		need := &e.needs[part.need]
		e.placed[part.need] = j
		e.lots = append(e.lots, plan.Lot{Line: need.Line, Product: need.Product, WorkOrder: need.WorkOrder, Step: need.Step, Quantity: need.Quantity,
			Machine: j.machine, Alternative: part.alternative, CrewUnits: places, SetupStart: j.setupStart, Start: j.start, End: j.end})
		hash += maphash.Comparable(e.seed, [...]int{part.need, j.machine, part.alternative, int(j.setupStart), int(j.start), int(j.end)})
		for k, place := range places {
			hash += maphash.Comparable(e.seed, [...]int{part.need, k, place.Crew, place.Number})
		}
	}
	e.jobs = append(e.jobs, j)
	e.extend(hash)
	e.jobs, e.lots = e.jobs[:len(e.jobs)-1], e.lots[:len(e.lots)-len(j.parts)]
	for _, part := range j.parts {
		e.placed[part.need] = nil
	}
}
