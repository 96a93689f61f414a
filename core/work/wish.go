package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Wish is where a task should go, as far as the rules and the pins allow.
type Wish struct {
	Way        int       // or None, for the one that ends first
	Start, End shop.Time // set its place in the sequence
	Hold       shop.Time // it is held back to end no earlier

	New            bool // the plan that the wishes keep has no such lot
	AnyAlternative bool // of the ways on Way's machine, the one that ends first

	// On a Detailed floor.
	Lanes  []Lane // by claim, or nil; any may be NoLane
	Load   []int  // all the tasks of its load, or nil
	Behind []int  // those before it on its machine and its lanes
}

// Wishes keep a plan's machines, sequence, loads and people, as far as they still can be. Tasks that it lacks wish to start at once or,
// with Same sequence, last: anywhere else their order might come before one that has started.
func (f *Floor) Wishes(pl plan.Plan) []Wish {
	pl = f.possible(pl)
	lots := make(map[shop.LineStep]int, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].LineStep()] = i
	}
	var setupEnds []shop.Time
	if f.Detailed {
		setupEnds = plan.Plan{Lots: pl.Lots[:f.seated(pl)]}.SetupEnds(f.Problem)
	}
	wishes := make([]Wish, len(f.Tasks))
	var kept []keptLot
	for i := range f.Tasks {
		task := &f.Tasks[i]
		if at, planned := lots[task.LineStep]; planned {
			l := &pl.Lots[at]
			wishes[i] = Wish{Way: f.wayOf(task, l), Start: l.SetupStart, End: l.End}
			if f.Detailed && wishes[i].Way != None && (!task.Fixed || task.Release == l.SetupStart) {
				kept = append(kept, keptLot{i, l, setupEnds[at]})
			}
		} else if wishes[i] = (Wish{Way: None, Start: shop.Horizon, New: true}); !f.Settings.SameSequence {
			wishes[i].Start = task.Release
			for _, input := range task.Inputs {
				wishes[i].Start = max(wishes[i].Start, wishes[input].Start+f.Tasks[input].Shortest())
			}
		}
	}
	for i := len(wishes) - 1; i >= 0 && !f.Settings.SameSequence; i-- { // a new task must not push an old one down its queue
		for _, output := range f.Tasks[i].Outputs {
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
func (f *Floor) possible(pl plan.Plan) plan.Plan {
	seated, others := make([]plan.Lot, 0, len(pl.Lots)), []plan.Lot(nil)
	gone := func(held plan.Place) bool {
		return !slices.ContainsFunc(f.places, func(p Place) bool { return p.Kind == shop.CrewKind && p.Index == held.Crew && p.Number == held.Number })
	}
	for _, l := range pl.Lots {
		if slices.ContainsFunc(l.Places, gone) {
			l.Places = slices.DeleteFunc(slices.Clone(l.Places), gone)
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

func (f *Floor) seated(pl plan.Plan) (count int) {
	for count < len(pl.Lots) && pl.Lots[count].Machine != shop.NoMachine {
		count++
	}
	return count
}

func (f *Floor) wayOf(task *Task, l *plan.Lot) int {
	if l.Machine == shop.NoMachine {
		return None
	}
	way := task.WayOn(l.Machine)
	if way == None || !f.Intricate {
		return way
	}
	option := f.StepOf(task.Need).Alternative(l.Machine, l.Alternative)
	return slices.IndexFunc(task.Ways, func(w Way) bool { return w.Option == option })
}

// A keptLot is a task's lot in an earlier plan, unless the task has been pinned elsewhere.
type keptLot struct {
	task int
	*plan.Lot
	setupEnd shop.Time
}

// keepQueues notes the loads and the order on each machine.
func (f *Floor) keepQueues(wishes []Wish, kept []keptLot) {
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
			wishes[load[k]].Load = load
		}
		if i > 0 && kept[i-1].Machine == kept[i].Machine && !machine.Unlimited {
			wishes[load[0]].Behind = []int{kept[i-1].task}
		}
	}
}
