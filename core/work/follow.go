package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// SchedulePreferences schedules the tasks in the order of their wishes, but has each give way to a fixed task that it would delay.
func (f *Instance) SchedulePreferences(wishes []Preference) *Schedule {
	w := follower{Schedule: f.NewSchedule(), wishes: wishes, progress: make([]progress, len(f.Operations)), seen: make([]int32, len(f.Operations)),
		onLane: make([][]int, f.SlotCount), inPool: make([][]int, len(f.Pools))}
	tasks := f.inOrderOf(wishes)
	fixed := slices.DeleteFunc(slices.Clone(tasks), func(t int) bool { return !f.Operations[t].FixedStart || f.Settings.SameSequence })
	slices.SortStableFunc(fixed, func(a, b int) int { return cmp.Compare(f.Operations[a].Release, f.Operations[b].Release) })
	for _, t := range fixed {
		way := &f.Operations[t].Modes[0]
		if !f.Machines[way.Machine].Unlimited {
			w.onLane[way.Machine] = append(w.onLane[way.Machine], t)
		}
		for _, claim := range way.Requests {
			w.inPool[claim.Pool] = append(w.inPool[claim.Pool], t)
		}
	}
	if f.DetailedTiming {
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
	wishes         []Preference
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
	free := make([]shop.Time, w.Instance.SlotCount)
	for _, t := range fixed {
		wish, start := &w.wishes[t], w.Operations[t].Release
		wish.Mode = max(0, wish.Mode)
		way := w.Mode(Assignment{t, wish.Mode})
		turn := Activity{Mode: way, Setup: way.Setup, Run: way.Run, Requests: way.Requests, Slots: slices.Repeat([]Slot{NoSlot}, len(way.Requests))}
		copy(turn.Slots, wish.Slots)
		w.AssignSlots(&turn, start, func(lane Slot) shop.Span { return shop.Span{From: free[lane], To: shop.Never} })
		for i, lane := range turn.Slots {
			if wish.Slots != nil && wish.Slots[i] == NoSlot { // it had no setup
				continue
			}
			free[lane], w.onLane[lane] = w.Clocks[way.Machine].Finish(start, 0, way.Setup, way.Run), append(w.onLane[lane], t)
			if way.Requests[i].During == shop.DuringSetup {
				free[lane] = w.Clocks[way.Machine].Finish(start, 0, way.Setup, 0)
			}
		}
		wish.Slots = turn.Slots
	}
	w.Reserved = func(lane Slot) shop.Time {
		if t := w.startingBefore(shop.Never, &w.onLane[lane], 1); t != None {
			return w.Operations[t].Release
		}
		return shop.Never
	}
}

// place adds a task with the rest of its load, after their inputs.
func (w *follower) place(t int) {
	if w.progress[t] != waiting {
		return
	}
	load := w.wishes[t].Batch
	if load == nil {
		load = []int{t}
	}
	for _, x := range load {
		w.progress[x] = placing
	}
	for _, x := range load {
		for _, input := range w.Operations[x].Predecessors {
			w.place(int(input))
		}
	}
	c := w.StartingBatch(w.choose(load[0]))
	for pinned := w.delayed(c); pinned != None; pinned = w.delayed(c) {
		w.place(pinned)
		c = w.StartingBatch(w.choose(load[0]))
	}
	for i, x := range load {
		if i > 0 {
			c = w.JoiningBatch(w.choose(x))
		}
		w.add(c, w.wishes[x].Slots, w.hold(x))
		w.progress[x] = placed
	}
}

func (w *follower) choose(t int) Assignment {
	switch wish := &w.wishes[t]; {
	case wish.Mode == None:
		return w.Soonest(t)
	case wish.AnyAlternative && w.HasFactoryRules:
		return w.soonest(t, w.Operations[t].Modes[wish.Mode].Machine)
	default:
		return Assignment{t, wish.Mode}
	}
}

// hold keeps the setup of a task that is held back where it was, since it may have a crew of its own.
func (w *follower) hold(t int) shop.Span {
	if wish := &w.wishes[t]; wish.TargetEnd > 0 && wish.TargetEnd == wish.End && !w.Operations[t].FixedStart {
		return shop.Span{From: wish.Start, To: wish.TargetEnd}
	}
	return shop.Span{To: w.wishes[t].TargetEnd}
}

// delayed is a fixed task that could not start on time if a choice were added now, or None.
func (w *follower) delayed(c Assignment) int {
	if w.DetailedTiming {
		return w.delayedOnLanes(c)
	}
	way := w.Mode(c)
	_, end := w.Try(c)
	if end = max(end, w.wishes[c.Operation].TargetEnd); w.Operations[c.Operation].FixedStart {
		end = w.Operations[c.Operation].Release
	}
	pinned := w.startingBefore(end, &w.onLane[way.Machine], 1)
	for _, claim := range way.Requests {
		if pinned == None {
			pinned = w.startingBefore(end, &w.inPool[claim.Pool], w.Pools[claim.Pool].Size())
		}
	}
	return pinned
}

func (w *follower) delayedOnLanes(c Assignment) int {
	task, way := &w.Operations[c.Operation], w.Mode(c)
	if task.FixedStart {
		for _, lane := range w.wishes[c.Operation].Slots {
			if lane == NoSlot {
				continue
			}
			if pinned := w.startingBefore(task.Release, &w.onLane[lane], 1); pinned != None && !w.onlyRunsOn(pinned, lane) {
				return pinned
			}
		}
		return w.startingBefore(task.Release, &w.onLane[way.Machine], 1)
	}
	timing := w.consider(c, w.wishes[c.Operation].Slots, w.hold(c.Operation))
	pinned := w.startingBefore(timing.End, &w.onLane[way.Machine], 1)
	for i, claim := range way.Requests {
		if lane := w.candidate.Slots[i]; pinned == None && !claim.Unused(w.candidate.Setup) {
			pinned = w.startingBefore(timing.ReleasesAt(claim), &w.onLane[lane], 1)
			if pinned != None && w.onlyRunsOn(pinned, lane) {
				pinned = None
			}
		}
	}
	return pinned
}

// onlyRunsOn reports whether a fixed task can start without a lane, since only its run needs it.
func (w *follower) onlyRunsOn(t int, lane Slot) bool {
	wish := &w.wishes[t]
	return w.Mode(Assignment{t, wish.Mode}).Requests[slices.Index(wish.Slots, lane)].During == shop.DuringRun
}

// startingBefore is the first of the fixed tasks that are yet to be placed, if count of them start before a time.
func (w *follower) startingBefore(end shop.Time, fixed *[]int, count int) int {
	for len(*fixed) > 0 && w.progress[(*fixed)[0]] == placed {
		*fixed = (*fixed)[1:]
	}
	first := None
	for _, t := range *fixed {
		if w.Operations[t].Release >= end {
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
	return slices.ContainsFunc(w.Operations[t].Predecessors, func(input int32) bool { return w.waits(int(input)) }) ||
		slices.ContainsFunc(w.wishes[t].Batch, w.waits)
}
