package work

import "prazo/internal/core/shop"

// A Task is a lot that has yet to get a machine and a time. A line's tasks stand together.
type Task struct {
	shop.Need
	Order           int
	Kind            int       // tasks of one product and step are of one kind, and need no setup between them
	Before, After   int       // its one input and its one output, or None if it has none or several
	Release         shop.Time // the earliest start of its setup
	Fixed           bool      // it is pinned to start at Release
	Due             shop.Time // the line's, less the task's Tail
	Ways            []Way
	Inputs, Outputs []int32 // those of its feeds, all of which come before it in Tasks, and the tasks that it feeds
	FirstHold       int     // its ways' claims are the holds from this one on
}

// A Way is an option of a task.
type Way struct {
	Machine int
	Run     shop.Time
	Setup   shop.Time // without the changeover
	Claims  []Claim
	Option  *shop.Option
	Family  shop.Family
	kind    int32 // its task's
	slot    int32 // the family's place in its machine's changeovers
	Joins   bool  // it is the way before, but shares the machine's previous load if it can

	Unworkable bool // its machine, people and tools are never there together for long enough, and another way's are
}

// WayOn is the index of one of the task's ways on a machine that joins no load, or None.
func (t *Task) WayOn(machine int) int {
	if machine < len(t.Ways) && t.Ways[machine].Machine == machine && (machine == 0 || t.Ways[machine-1].Machine == machine-1) {
		return machine // spares the search where every machine will do
	}
	for w := range t.Ways {
		if t.Ways[w].Machine == machine {
			return w
		}
	}
	return None
}

// Shortest is the task's least run time.
func (t *Task) Shortest() shop.Time {
	least := shop.Never
	for _, w := range t.Ways {
		least = min(least, w.Run)
	}
	return least
}

// Mean is the task's run time, averaged over its machines.
func (t *Task) Mean() shop.Time {
	var total shop.Time
	for _, w := range t.Ways {
		total += w.Run
	}
	return total / shop.Time(len(t.Ways))
}
