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
}

// Wishes keep a plan's machines and sequence. Tasks that it lacks wish to start at once or,
// with Same sequence, last: anywhere else their order might come before one that has started.
func (f *Floor) Wishes(pl plan.Plan) []Wish {
	lots := make(map[shop.LineStep]plan.Lot, len(pl.Lots))
	for _, l := range pl.Lots {
		lots[l.LineStep()] = l
	}
	wishes := make([]Wish, len(f.Tasks))
	for i := range f.Tasks {
		task := &f.Tasks[i]
		if l, ok := lots[task.LineStep()]; ok {
			wishes[i] = Wish{Way: task.WayOn(l.Machine), Start: l.SetupStart, End: l.End}
		} else if f.Settings.SameSequence {
			wishes[i] = Wish{Way: None, Start: shop.Horizon}
		} else if wishes[i] = (Wish{Way: None, Start: task.Release}); task.Before != None {
			wishes[i].Start = max(task.Release, wishes[i-1].Start+f.Tasks[i-1].Shortest())
		}
	}
	return wishes
}

// MindingPins keeps a schedule's sequence as far as it can, and lets the fixed tasks start on time.
// Where that fails, it tries putting them and the steps before them first.
func (s *Schedule) MindingPins() *Schedule {
	wishes := make([]Wish, len(s.Tasks))
	for _, c := range s.Sequence {
		wishes[c.Task] = Wish{Way: c.Way, End: s.Ends[c.Task]}
		wishes[c.Task].Start, _ = s.starts(c)
	}
	gently := s.Follow(wishes)
	if gently.Missed == nil {
		return gently
	}
	for i, leads := len(s.Tasks)-1, false; i >= 0; i-- {
		if leads = s.Tasks[i].After != None && (leads || s.Tasks[i+1].Fixed); leads {
			wishes[i] = Wish{Way: None, Start: s.Tasks[i].Release - shop.Horizon}
		}
	}
	if firmly := s.Follow(wishes); len(firmly.Missed) < len(gently.Missed) {
		return firmly
	}
	return gently
}

// Follow schedules the tasks in the order of their wishes, but has each give way to a fixed task that it would delay.
func (f *Floor) Follow(wishes []Wish) *Schedule {
	w := follower{Schedule: f.NewSchedule(), wishes: wishes, placed: make([]bool, len(f.Tasks)), busy: make([]bool, len(f.Lines)),
		onMachine: make([][]int, len(f.Machines)), inPool: make([][]int, len(f.Pools))}
	tasks := f.inOrderOf(wishes)
	byStart := func(a, b int) int { return cmp.Compare(f.Tasks[a].Release, f.Tasks[b].Release) }
	for _, t := range slices.SortedStableFunc(slices.Values(tasks), byStart) {
		if way := f.Tasks[t].Ways[0]; f.Tasks[t].Fixed && !f.Settings.SameSequence {
			w.onMachine[way.Machine] = append(w.onMachine[way.Machine], t)
			for _, claim := range way.Claims {
				w.inPool[claim.Pool] = append(w.inPool[claim.Pool], t)
			}
		}
	}
	for _, t := range tasks {
		w.place(t)
	}
	return w.Schedule
}

type follower struct {
	*Schedule
	wishes            []Wish
	placed            []bool
	busy              []bool  // by line: one of its tasks is being placed, so its later ones cannot be
	onMachine, inPool [][]int // the fixed tasks, by start
}

func (w *follower) place(t int) {
	if t == None || w.placed[t] {
		return
	}
	task := &w.Tasks[t]
	w.place(task.Before)
	w.busy[task.Line] = true
	c := w.choose(t)
	for pinned := w.delayed(c); pinned != None; pinned = w.delayed(c) {
		w.place(pinned)
		c = w.choose(t)
	}
	w.AddUntil(c, w.wishes[t].Hold)
	w.placed[t], w.busy[task.Line] = true, false
}

func (w *follower) choose(t int) Choice {
	if way := w.wishes[t].Way; way != None {
		return Choice{t, way}
	}
	return w.Soonest(t)
}

// delayed is a fixed task that could not start on time if a choice were added now, or None.
func (w *follower) delayed(c Choice) int {
	way := w.Way(c)
	_, end := w.Try(c)
	if end = max(end, w.wishes[c.Task].Hold); w.Tasks[c.Task].Fixed {
		end = w.Tasks[c.Task].Release
	}
	pinned := w.startingBefore(end, &w.onMachine[way.Machine], 1)
	for _, claim := range way.Claims {
		if pool := w.Pools[claim.Pool]; pinned == None {
			pinned = w.startingBefore(end, &w.inPool[claim.Pool], pool.Size())
		}
	}
	return pinned
}

// startingBefore is the first of the fixed tasks that are yet to be placed, if count of them start before a time.
func (w *follower) startingBefore(end shop.Time, fixed *[]int, count int) int {
	for len(*fixed) > 0 && w.placed[(*fixed)[0]] {
		*fixed = (*fixed)[1:]
	}
	first := None
	for _, t := range *fixed {
		if w.Tasks[t].Release >= end {
			break
		}
		if w.placed[t] || w.busy[w.Tasks[t].Line] {
			continue
		}
		if first == None {
			first = t
		}
		if count--; count == 0 {
			return first
		}
	}
	return None
}
