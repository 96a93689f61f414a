package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// maxUnitCombinations bounds the search of TryOtherUnits, which could otherwise take exponential time. The number is a rule of thumb.
const maxUnitCombinations = 500

// TryOtherUnits is for an activity that is unschedulable with the units that AssignSlots chose one by one. It backtracks over the
// combinations of units until one is open together for long enough. If none is, the activity keeps the slots that it had. It
// returns the timing for the slots that it leaves in the activity. timings are by operation, and freeSpan tells when a slot is
// free.
func (inst *Instance) TryOtherUnits(activity *Activity, timings []Timing, freeSpan func(Slot) shop.Span) (timing Timing) {
	requests, original := activity.Requests, slices.Clone(activity.Slots)
	chooser := slotChooser{Activity: activity, freeSpan: freeSpan}
	triesLeft := maxUnitCombinations
	isSchedulable := func() bool {
		for k, slot := range activity.Slots {
			activity.SlotsFree[k] = freeSpan(slot).From
		}
		timing = inst.TimeActivity(activity, timings)
		return !timing.Unschedulable
	}
	var assignFrom func(i int) bool // tries each unit for request i and those that share its unit, and then the later requests
	assignFrom = func(i int) bool {
		if i == len(requests) {
			triesLeft--
			return isSchedulable()
		}
		slots := activity.Slots[i:][:countOnSameUnit(requests[i:])]
		units := inst.Pools[requests[i].Pool].Units
		for u := 0; u < len(units) && triesLeft > 0; u++ {
			fill(activity.Slots[i:], NoSlot)
			candidates := chooser.rankSlots(&units[u], requests[i].During, 0, nil) // with no end, by when they fall free
			if len(candidates) < len(slots) {
				continue
			}
			for k := range slots {
				slots[k] = candidates[k].slot
			}
			if assignFrom(i + len(slots)) {
				return true
			}
		}
		triesLeft--
		return false
	}
	if !assignFrom(0) {
		copy(activity.Slots, original)
		isSchedulable() // for the timing of the original slots
	}
	return timing
}

// markUnworkable marks the modes that could not be scheduled even in an empty shop. An operation that has only such modes
// has none marked, so that the methods still place it and its conflict is reported.
func (inst *Instance) markUnworkable() {
	type trial struct {
		*shop.Option
		run shop.Time
	}
	results := map[trial]bool{} // whether each is unschedulable; many operations share an option
	for i := range inst.Operations {
		modes, anyWorkable := inst.Operations[i].Modes, false
		for m := range modes {
			mode := &modes[m]
			key := trial{mode.Option, mode.Run}
			if inst.Machines[mode.Machine].WhenClosed != shop.Avoid { // where work may pause, its length makes no difference
				// All that matters is whether the run takes any time.
				key.run = min(1, mode.Run)
			}
			if _, known := results[key]; !known {
				results[key] = inst.isUnschedulableAlone(mode)
			}
			mode.Unworkable = results[key]
			anyWorkable = anyWorkable || !mode.Unworkable
		}
		for m := 0; !anyWorkable && m < len(modes); m++ {
			modes[m].Unworkable = false
		}
	}
}

// isUnschedulableAlone reports whether no choice of units lets a mode be done from Now on, in an empty shop. The activity
// starts with the closed slot for every request, so it stays unschedulable unless TryOtherUnits finds units that work.
func (inst *Instance) isUnschedulableAlone(mode *Mode) bool {
	activity := Activity{
		Mode:        mode,
		Setup:       mode.Setup,
		Run:         mode.Run,
		MachineFree: inst.Settings.Now,
		Requests:    mode.Requests,
		Slots:       slices.Repeat([]Slot{inst.closedSlot()}, len(mode.Requests)),
		SlotsFree:   make([]shop.Time, len(mode.Requests)),
	}
	alwaysFree := func(Slot) shop.Span { return shop.Span{To: shop.Never} }
	return inst.TryOtherUnits(&activity, nil, alwaysFree).Unschedulable
}
