package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// SchedulePreferences schedules the tasks in the order of their wishes, but has each give way to a fixed task that it would delay.
func (inst *Instance) SchedulePreferences(preferences []Preference) *Schedule {
	w := follower{Schedule: inst.NewSchedule(), wishes: preferences, progress: make([]progress, len(inst.Operations)), seen: make([]int32, len(inst.Operations)),
		onLane: make([][]int, inst.SlotCount), inPool: make([][]int, len(inst.Pools))}
	ops := inst.inOrderOf(preferences)
	fixed := slices.DeleteFunc(slices.Clone(ops), func(t int) bool { return !inst.Operations[t].FixedStart || inst.Settings.SameSequence })
	slices.SortStableFunc(fixed, func(a, b int) int { return cmp.Compare(inst.Operations[a].Release, inst.Operations[b].Release) })
	for _, t := range fixed {
		mode := &inst.Operations[t].Modes[0]
		if !inst.Machines[mode.Machine].Unlimited {
			w.onLane[mode.Machine] = append(w.onLane[mode.Machine], t)
		}
		for _, request := range mode.Requests {
			w.inPool[request.Pool] = append(w.inPool[request.Pool], t)
		}
	}
	if inst.DetailedTiming {
		w.reserve(fixed)
	}
	for _, t := range ops {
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
		preference, start := &w.wishes[t], w.Operations[t].Release
		preference.Mode = max(0, preference.Mode)
		mode := w.Mode(Assignment{t, preference.Mode})
		activity := Activity{Mode: mode, Setup: mode.Setup, Run: mode.Run, Requests: mode.Requests, Slots: slices.Repeat([]Slot{NoSlot}, len(mode.Requests))}
		copy(activity.Slots, preference.Slots)
		w.AssignSlots(&activity, start, func(slot Slot) shop.Span { return shop.Span{From: free[slot], To: shop.Never} })
		for i, slot := range activity.Slots {
			if preference.Slots != nil && preference.Slots[i] == NoSlot { // it had no setup
				continue
			}
			free[slot] = w.Clocks[mode.Machine].Finish(start, 0, mode.Setup, mode.Run)
			w.onLane[slot] = append(w.onLane[slot], t)
			if mode.Requests[i].During == shop.DuringSetup {
				free[slot] = w.Clocks[mode.Machine].Finish(start, 0, mode.Setup, 0)
			}
		}
		preference.Slots = activity.Slots
	}
	w.Reserved = func(slot Slot) shop.Time {
		if t := w.startingBefore(shop.Never, &w.onLane[slot], 1); t != None {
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
	batch := w.wishes[t].Batch
	if batch == nil {
		batch = []int{t}
	}
	for _, x := range batch {
		w.progress[x] = placing
	}
	for _, x := range batch {
		for _, predecessor := range w.Operations[x].Predecessors {
			w.place(int(predecessor))
		}
	}
	c := w.StartingBatch(w.choose(batch[0]))
	for pinned := w.delayed(c); pinned != None; pinned = w.delayed(c) {
		w.place(pinned)
		c = w.StartingBatch(w.choose(batch[0]))
	}
	for i, x := range batch {
		if i > 0 {
			c = w.JoiningBatch(w.choose(x))
		}
		w.add(c, w.wishes[x].Slots, w.hold(x))
		w.progress[x] = placed
	}
}

func (w *follower) choose(t int) Assignment {
	switch preference := &w.wishes[t]; {
	case preference.Mode == None:
		return w.Soonest(t)
	case preference.AnyAlternative && w.HasFactoryRules:
		return w.soonest(t, w.Operations[t].Modes[preference.Mode].Machine)
	default:
		return Assignment{t, preference.Mode}
	}
}

// hold keeps the setup of a task that is held back where it was, since it may have a crew of its own.
func (w *follower) hold(t int) shop.Span {
	if preference := &w.wishes[t]; preference.TargetEnd > 0 && preference.TargetEnd == preference.End && !w.Operations[t].FixedStart {
		return shop.Span{From: preference.Start, To: preference.TargetEnd}
	}
	return shop.Span{To: w.wishes[t].TargetEnd}
}

// delayed is a fixed task that could not start on time if a choice were added now, or None.
func (w *follower) delayed(c Assignment) int {
	if w.DetailedTiming {
		return w.delayedOnLanes(c)
	}
	mode := w.Mode(c)
	_, end := w.Try(c)
	end = max(end, w.wishes[c.Operation].TargetEnd)
	if w.Operations[c.Operation].FixedStart {
		end = w.Operations[c.Operation].Release
	}
	pinned := w.startingBefore(end, &w.onLane[mode.Machine], 1)
	for _, request := range mode.Requests {
		if pinned == None {
			pinned = w.startingBefore(end, &w.inPool[request.Pool], w.Pools[request.Pool].Size())
		}
	}
	return pinned
}

func (w *follower) delayedOnLanes(c Assignment) int {
	op, mode := &w.Operations[c.Operation], w.Mode(c)
	if op.FixedStart {
		for _, slot := range w.wishes[c.Operation].Slots {
			if slot == NoSlot {
				continue
			}
			if pinned := w.startingBefore(op.Release, &w.onLane[slot], 1); pinned != None && !w.onlyRunsOn(pinned, slot) {
				return pinned
			}
		}
		return w.startingBefore(op.Release, &w.onLane[mode.Machine], 1)
	}
	timing := w.consider(c, w.wishes[c.Operation].Slots, w.hold(c.Operation))
	pinned := w.startingBefore(timing.End, &w.onLane[mode.Machine], 1)
	for i, request := range mode.Requests {
		if slot := w.candidate.Slots[i]; pinned == None && !request.Unused(w.candidate.Setup) {
			pinned = w.startingBefore(timing.ReleasesAt(request), &w.onLane[slot], 1)
			if pinned != None && w.onlyRunsOn(pinned, slot) {
				pinned = None
			}
		}
	}
	return pinned
}

// onlyRunsOn reports whether a fixed task can start without a lane, since only its run needs it.
func (w *follower) onlyRunsOn(t int, slot Slot) bool {
	preference := &w.wishes[t]
	return w.Mode(Assignment{t, preference.Mode}).Requests[slices.Index(preference.Slots, slot)].During == shop.DuringRun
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
		w.look++
		if w.progress[t] == placed || w.waits(t) {
			continue
		}
		if first == None {
			first = t
		}
		count--
		if count == 0 {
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
	return slices.ContainsFunc(w.Operations[t].Predecessors, func(predecessor int32) bool { return w.waits(int(predecessor)) }) ||
		slices.ContainsFunc(w.wishes[t].Batch, w.waits)
}
