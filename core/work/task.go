package work

import "prazo/internal/core/shop"

// A Operation is a lot that has yet to get a machine and a time. A line's tasks stand together.
type Operation struct {
	shop.Operation
	Order                          int
	StepID                         int       // tasks of one product and step are of one kind, and need no setup between them
	OnlyPredecessor, OnlySuccessor int       // its one input and its one output, or None if it has none or several
	Release                        shop.Time // the earliest start of its setup
	FixedStart                     bool      // it is pinned to start at Release
	Due                            shop.Time // the line's, less the task's Tail
	Modes                          []Mode
	Predecessors, Successors       []int32 // those of its feeds, all of which come before it in Tasks, and the tasks that it feeds
	FirstRequest                   int     // its ways' claims are the holds from this one on
}

// A Mode is an option of a task.
type Mode struct {
	Machine     int
	Run         shop.Time
	Setup       shop.Time // without the changeover
	Requests    []Request
	Option      *shop.Option
	Family      shop.Family
	stepID      int32 // its task's
	familyIndex int32 // the family's place in its machine's changeovers
	JoinsBatch  bool  // it is the way before, but shares the machine's previous load if it can

	Unworkable bool // its machine, people and tools are never there together for long enough, and another way's are
}

// ModeOn is the index of one of the task's ways on a machine that joins no load, or None.
func (t *Operation) ModeOn(machine int) int {
	if machine < len(t.Modes) && t.Modes[machine].Machine == machine && (machine == 0 || t.Modes[machine-1].Machine == machine-1) {
		return machine // spares the search where every machine will do
	}
	for w := range t.Modes {
		if t.Modes[w].Machine == machine {
			return w
		}
	}
	return None
}

// ShortestRun is the task's least run time.
func (t *Operation) ShortestRun() shop.Time {
	least := shop.Never
	for _, w := range t.Modes {
		least = min(least, w.Run)
	}
	return least
}

// MeanRun is the task's run time, averaged over its machines.
func (t *Operation) MeanRun() shop.Time {
	var total shop.Time
	for _, w := range t.Modes {
		total += w.Run
	}
	return total / shop.Time(len(t.Modes))
}
