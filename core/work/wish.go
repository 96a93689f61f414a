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
func (f *Instance) PreferencesFrom(pl plan.Plan) []Preference {
	pl = f.possible(pl)
	lots := make(map[shop.OperationID]int, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].OperationID()] = i
	}
	var setupEnds []shop.Time
	if f.DetailedTiming {
		setupEnds = plan.Plan{Lots: pl.Lots[:f.seated(pl)]}.SetupEnds(f.Problem)
	}
	wishes := make([]Preference, len(f.Operations))
	var kept []keptLot
	for i := range f.Operations {
		task := &f.Operations[i]
		if at, planned := lots[task.OperationID]; planned {
			l := &pl.Lots[at]
			wishes[i] = Preference{Mode: f.wayOf(task, l), Start: l.SetupStart, End: l.End}
			if f.DetailedTiming && wishes[i].Mode != None && (!task.FixedStart || task.Release == l.SetupStart) {
				kept = append(kept, keptLot{i, l, setupEnds[at]})
			}
		} else if wishes[i] = (Preference{Mode: None, Start: shop.Horizon, New: true}); !f.Settings.SameSequence {
			wishes[i].Start = task.Release
			for _, input := range task.Predecessors {
				wishes[i].Start = max(wishes[i].Start, wishes[input].Start+f.Operations[input].ShortestRun())
			}
		}
	}
	for i := len(wishes) - 1; i >= 0 && !f.Settings.SameSequence; i-- { // a new task must not push an old one down its queue
		for _, output := range f.Operations[i].Successors {
			if wishes[i].New {
				wishes[i].Start = min(wishes[i].Start, wishes[output].Start)
			}
		}
	}
	f.keepQueues(wishes, kept)
	f.keepLanes(wishes, kept)
	return wishes
}

// possible puts last, on no machine, the lots whose routing no longer has their row, and leaves out the places that are gone.
func (f *Instance) possible(pl plan.Plan) plan.Plan {
	seated, others := make([]plan.Lot, 0, len(pl.Lots)), []plan.Lot(nil)
	gone := func(held plan.CrewUnit) bool {
		return !slices.ContainsFunc(f.places, func(p Unit) bool { return p.Kind == shop.CrewKind && p.Index == held.Crew && p.Number == held.Number })
	}
	for _, l := range pl.Lots {
		if slices.ContainsFunc(l.CrewUnits, gone) {
			l.CrewUnits = slices.DeleteFunc(slices.Clone(l.CrewUnits), gone)
		}
		if f.Products[l.Product].Steps[l.Step].Alternative(l.Machine, l.Alternative) != nil {
			seated = append(seated, l)
		} else {
			l.Machine = shop.NoMachine
			others = append(others, l)
		}
	}
	return plan.Plan{Lots: append(seated, others...)}
}

func (f *Instance) seated(pl plan.Plan) (count int) {
	for count < len(pl.Lots) && pl.Lots[count].Machine != shop.NoMachine {
		count++
	}
	return count
}

func (f *Instance) wayOf(task *Operation, l *plan.Lot) int {
	if l.Machine == shop.NoMachine {
		return None
	}
	way := task.ModeOn(l.Machine)
	if way == None || !f.HasFactoryRules {
		return way
	}
	option := f.StepOf(task.Operation).Alternative(l.Machine, l.Alternative)
	return slices.IndexFunc(task.Modes, func(w Mode) bool { return w.Option == option })
}

// A keptLot is a task's lot in an earlier plan, unless the task has been pinned elsewhere.
type keptLot struct {
	task int
	*plan.Lot
	setupEnd shop.Time
}

// keepQueues notes the loads and the order on each machine.
func (f *Instance) keepQueues(wishes []Preference, kept []keptLot) {
	place := func(a, b keptLot) int {
		return cmp.Or(a.Machine-b.Machine, cmp.Compare(a.SetupStart, b.SetupStart), cmp.Compare(a.End, b.End))
	}
	slices.SortStableFunc(kept, place)
	var size int
	for i := 0; i < len(kept); i += size {
		machine := &f.Machines[kept[i].Machine]
		load := []int{kept[i].task}
		for size = 1; i+size < len(kept) && machine.Capacity > 0 && !machine.Unlimited && place(kept[i], kept[i+size]) == 0; size++ {
			load = append(load, kept[i+size].task)
		}
		for k := 0; k < size && size > 1; k++ {
			wishes[load[k]].Batch = load
		}
		if i > 0 && kept[i-1].Machine == kept[i].Machine && !machine.Unlimited {
			wishes[load[0]].ResourcePredecessors = []int{kept[i-1].task}
		}
	}
}
