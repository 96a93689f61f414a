package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// Follow schedules the tasks in the order of their wishes, but has each give way to a fixed task that it would delay.
func (f *Floor) Follow(wishes []Wish) *Schedule {
	w := follower{Schedule: f.NewSchedule(), wishes: wishes, progress: make([]progress, len(f.Tasks)), seen: make([]int32, len(f.Tasks)),
		onLane: make([][]int, f.Lanes), inPool: make([][]int, len(f.Pools))}
	tasks := f.inOrderOf(wishes)
	fixed := slices.DeleteFunc(slices.Clone(tasks), func(t int) bool { return !f.Tasks[t].Fixed || f.Settings.SameSequence })
	slices.SortStableFunc(fixed, func(a, b int) int { return cmp.Compare(f.Tasks[a].Release, f.Tasks[b].Release) })
	for _, t := range fixed {
		way := &f.Tasks[t].Ways[0]
		if !f.Machines[way.Machine].Unlimited {
			w.onLane[way.Machine] = append(w.onLane[way.Machine], t)
		}
		for _, claim := range way.Claims {
			w.inPool[claim.Pool] = append(w.inPool[claim.Pool], t)
		}
	}
	if f.Detailed {
		w.reserve(fixed)
	}
	for _, t := range tasks {
		w.place(t)
	}
	w.Reserved = nil
	return w.Schedule
}

type follower struct {
	*Schedule
	wishes         []Wish
	progress       []progress
	onLane, inPool [][]int // the fixed tasks, by start
	seen           []int32 // by task: the last look through the graph that met it
	look           int32
}

type progress uint8

const (
	waiting progress = iota
	placing
	placed
)

// reserve gives the fixed tasks their lanes before any other task can take them.
func (w *follower) reserve(fixed []int) {
	w.wishes = slices.Clone(w.wishes)
	free := make([]shop.Time, w.Floor.Lanes)
	for _, t := range fixed {
		wish, start := &w.wishes[t], w.Tasks[t].Release
		wish.Way = max(0, wish.Way)
		way := w.Way(Choice{t, wish.Way})
		turn := Turn{Way: way, Setup: way.Setup, Run: way.Run, Claims: way.Claims, Lanes: slices.Repeat([]Lane{NoLane}, len(way.Claims))}
		copy(turn.Lanes, wish.Lanes)
		w.Seat(&turn, start, func(lane Lane) shop.Span { return shop.Span{From: free[lane], To: shop.Never} })
		for i, lane := range turn.Lanes {
			if wish.Lanes != nil && wish.Lanes[i] == NoLane { // it had no setup
				continue
			}
			free[lane], w.onLane[lane] = w.Clocks[way.Machine].Finish(start, 0, way.Setup, way.Run), append(w.onLane[lane], t)
			if way.Claims[i].During == shop.DuringSetup {
				free[lane] = w.Clocks[way.Machine].Finish(start, 0, way.Setup, 0)
			}
		}
		wish.Lanes = turn.Lanes
	}
	w.Reserved = func(lane Lane) shop.Time {
		if t := w.startingBefore(shop.Never, &w.onLane[lane], 1); t != None {
			return w.Tasks[t].Release
		}
		return shop.Never
	}
}

// place adds a task with the rest of its load, after their inputs.
func (w *follower) place(t int) {
	if w.progress[t] != waiting {
		return
	}
	load := w.wishes[t].Load
	if load == nil {
		load = []int{t}
	}
	for _, x := range load {
		w.progress[x] = placing
	}
	for _, x := range load {
		for _, input := range w.Tasks[x].Inputs {
			w.place(int(input))
		}
	}
	c := w.Leading(w.choose(load[0]))
	for pinned := w.delayed(c); pinned != None; pinned = w.delayed(c) {
		w.place(pinned)
		c = w.Leading(w.choose(load[0]))
	}
	for i, x := range load {
		if i > 0 {
			c = w.Joining(w.choose(x))
		}
		w.add(c, w.wishes[x].Lanes, w.hold(x))
		w.progress[x] = placed
	}
}

func (w *follower) choose(t int) Choice {
	switch wish := &w.wishes[t]; {
	case wish.Way == None:
		return w.Soonest(t)
	case wish.AnyAlternative && w.Intricate:
		return w.soonest(t, w.Tasks[t].Ways[wish.Way].Machine)
	default:
		return Choice{t, wish.Way}
	}
}

// hold keeps the setup of a task that is held back where it was, since it may have a crew of its own.
func (w *follower) hold(t int) shop.Span {
	if wish := &w.wishes[t]; wish.Hold > 0 && wish.Hold == wish.End && !w.Tasks[t].Fixed {
		return shop.Span{From: wish.Start, To: wish.Hold}
	}
	return shop.Span{To: w.wishes[t].Hold}
}

// delayed is a fixed task that could not start on time if a choice were added now, or None.
func (w *follower) delayed(c Choice) int {
	if w.Detailed {
		return w.delayedOnLanes(c)
	}
	way := w.Way(c)
	_, end := w.Try(c)
	if end = max(end, w.wishes[c.Task].Hold); w.Tasks[c.Task].Fixed {
		end = w.Tasks[c.Task].Release
	}
	pinned := w.startingBefore(end, &w.onLane[way.Machine], 1)
	for _, claim := range way.Claims {
		if pinned == None {
			pinned = w.startingBefore(end, &w.inPool[claim.Pool], w.Pools[claim.Pool].Size())
		}
	}
	return pinned
}

func (w *follower) delayedOnLanes(c Choice) int {
	task, way := &w.Tasks[c.Task], w.Way(c)
	if task.Fixed {
		for _, lane := range w.wishes[c.Task].Lanes {
			if lane == NoLane {
				continue
			}
			if pinned := w.startingBefore(task.Release, &w.onLane[lane], 1); pinned != None && !w.onlyRunsOn(pinned, lane) {
				return pinned
			}
		}
		return w.startingBefore(task.Release, &w.onLane[way.Machine], 1)
	}
	timing := w.consider(c, w.wishes[c.Task].Lanes, w.hold(c.Task))
	pinned := w.startingBefore(timing.End, &w.onLane[way.Machine], 1)
	for i, claim := range way.Claims {
		if lane := w.candidate.Lanes[i]; pinned == None && !claim.Idle(w.candidate.Setup) {
			pinned = w.startingBefore(timing.Frees(claim), &w.onLane[lane], 1)
			if pinned != None && w.onlyRunsOn(pinned, lane) {
				pinned = None
			}
		}
	}
	return pinned
}

// onlyRunsOn reports whether a fixed task can start without a lane, since only its run needs it.
func (w *follower) onlyRunsOn(t int, lane Lane) bool {
	wish := &w.wishes[t]
	return w.Way(Choice{t, wish.Way}).Claims[slices.Index(wish.Lanes, lane)].During == shop.DuringRun
}

// startingBefore is the first of the fixed tasks that are yet to be placed, if count of them start before a time.
func (w *follower) startingBefore(end shop.Time, fixed *[]int, count int) int {
	for len(*fixed) > 0 && w.progress[(*fixed)[0]] == placed {
		*fixed = (*fixed)[1:]
	}
	first := None
	for _, t := range *fixed {
		if w.Tasks[t].Release >= end {
			break
		}
		if w.look++; w.progress[t] == placed || w.waits(t) {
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

// waits reports whether a task cannot be placed now, as it follows one that is being placed.
func (w *follower) waits(t int) bool {
	if w.progress[t] != waiting || w.seen[t] == w.look {
		return w.progress[t] == placing
	}
	w.seen[t] = w.look
	return slices.ContainsFunc(w.Tasks[t].Inputs, func(input int32) bool { return w.waits(int(input)) }) ||
		slices.ContainsFunc(w.wishes[t].Load, w.waits)
}
