package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Preference is where a task should go, as far as the rules and the pins allow.
type Preference struct {
	Mode       int       // or None, for the one that ends first
	Start, End shop.Time // set its place in the sequence
	TargetEnd  shop.Time // it is held back to end no earlier

	New            bool // the plan that the wishes keep has no such lot
	AnyAlternative bool // of the ways on Way's machine, the one that ends first

	// On a Detailed floor.
	Slots                []Slot // by claim, or nil; any may be NoLane
	Batch                []int  // all the tasks of its load, or nil
	ResourcePredecessors []int  // those before it on its machine and its lanes
}

// PreferencesFrom keep a plan's machines, sequence, loads and people, as far as they still can be. Tasks that it lacks wish to start at once or,
// with Same sequence, last: anywhere else their order might come before one that has started.
func (inst *Instance) PreferencesFrom(pl plan.Plan) []Preference {
	pl = inst.possible(pl)
	lots := make(map[shop.OperationID]int, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].OperationID()] = i
	}
	var setupEnds []shop.Time
	if inst.DetailedTiming {
		setupEnds = plan.Plan{Lots: pl.Lots[:inst.seated(pl)]}.SetupEnds(inst.Problem)
	}
	preferences := make([]Preference, len(inst.Operations))
	var kept []keptLot
	for i := range inst.Operations {
		op := &inst.Operations[i]
		if at, planned := lots[op.OperationID]; planned {
			l := &pl.Lots[at]
			preferences[i] = Preference{Mode: inst.wayOf(op, l), Start: l.SetupStart, End: l.End}
			if inst.DetailedTiming && preferences[i].Mode != None && (!op.FixedStart || op.Release == l.SetupStart) {
				kept = append(kept, keptLot{task: i, Lot: l, setupEnd: setupEnds[at]})
			}
		} else if preferences[i] = (Preference{Mode: None, Start: shop.Horizon, New: true}); !inst.Settings.SameSequence {
			preferences[i].Start = op.Release
			for _, predecessor := range op.Predecessors {
				preferences[i].Start = max(preferences[i].Start, preferences[predecessor].Start+inst.Operations[predecessor].ShortestRun())
			}
		}
	}
	for i := len(preferences) - 1; i >= 0 && !inst.Settings.SameSequence; i-- { // a new task must not push an old one down its queue
		for _, successor := range inst.Operations[i].Successors {
			if preferences[i].New {
				preferences[i].Start = min(preferences[i].Start, preferences[successor].Start)
			}
		}
	}
	inst.keepQueues(preferences, kept)
	inst.keepLanes(preferences, kept)
	return preferences
}

// possible puts last, on no machine, the lots whose routing no longer has their row, and leaves out the places that are gone.
func (inst *Instance) possible(pl plan.Plan) plan.Plan {
	seated, others := make([]plan.Lot, 0, len(pl.Lots)), []plan.Lot(nil)
	gone := func(held plan.CrewUnit) bool {
		return !slices.ContainsFunc(inst.units, func(p Unit) bool { return p.Kind == shop.CrewKind && p.Index == held.Crew && p.Number == held.Number })
	}
	for _, l := range pl.Lots {
		if slices.ContainsFunc(l.CrewUnits, gone) {
			l.CrewUnits = slices.DeleteFunc(slices.Clone(l.CrewUnits), gone)
		}
		if inst.Products[l.Product].Steps[l.Step].Alternative(l.Machine, l.Alternative) != nil {
			seated = append(seated, l)
		} else {
			l.Machine = shop.NoMachine
			others = append(others, l)
		}
	}
	return plan.Plan{Lots: append(seated, others...)}
}

func (inst *Instance) seated(pl plan.Plan) (count int) {
	for count < len(pl.Lots) && pl.Lots[count].Machine != shop.NoMachine {
		count++
	}
	return count
}

func (inst *Instance) wayOf(op *Operation, l *plan.Lot) int {
	if l.Machine == shop.NoMachine {
		return None
	}
	mode := op.ModeOn(l.Machine)
	if mode == None || !inst.HasFactoryRules {
		return mode
	}
	option := inst.StepOf(op.Operation).Alternative(l.Machine, l.Alternative)
	return slices.IndexFunc(op.Modes, func(w Mode) bool { return w.Option == option })
}

// A keptLot is a task's lot in an earlier plan, unless the task has been pinned elsewhere.
type keptLot struct {
	task int
	*plan.Lot
	setupEnd shop.Time
}

// keepQueues notes the loads and the order on each machine.
func (inst *Instance) keepQueues(preferences []Preference, kept []keptLot) {
	unit := func(a, b keptLot) int {
		return cmp.Or(a.Machine-b.Machine, cmp.Compare(a.SetupStart, b.SetupStart), cmp.Compare(a.End, b.End))
	}
	slices.SortStableFunc(kept, unit)
	var size int
	for i := 0; i < len(kept); i += size {
		machine := &inst.Machines[kept[i].Machine]
		batch := []int{kept[i].task}
		for size = 1; i+size < len(kept) && machine.Capacity > 0 && !machine.Unlimited && unit(kept[i], kept[i+size]) == 0; size++ {
			batch = append(batch, kept[i+size].task)
		}
		for k := 0; k < size && size > 1; k++ {
			preferences[batch[k]].Batch = batch
		}
		if i > 0 && kept[i-1].Machine == kept[i].Machine && !machine.Unlimited {
			preferences[batch[0]].ResourcePredecessors = []int{kept[i-1].task}
		}
	}
}
