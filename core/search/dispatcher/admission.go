package dispatcher

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An admission limits the number of order lines in progress. While there is room, it admits the released line of least
// rank, which favours lines with little slack and much weight for their work.
//
// A line is overdue once its target start has passed. Its rank then falls more slowly with time than the ranks of
// the other lines, so the two kinds are kept in separate heaps. Lines that no longer belong in a heap are dropped
// when they reach its top.
type admission struct {
	*pass
	admissionsLeft int     // how many more lines may be in progress; lines with pinned work can make it negative
	released       int     // how many lines, from the first, have been released
	admitted       []bool  // by line
	onTime         minHeap // lines that are not overdue, by rank
	byStart        minHeap // the same lines, by target start
	overdue        minHeap // by rank
}

// reset prepares for a new pass, and reuses the memory of the heaps.
func (a *admission) reset(p *pass) {
	const noLimit = 1e9 // keeps the conversion to int in range; the added 1 lets at least one line be in progress
	*a = admission{
		pass:           p,
		admissionsLeft: 1 + int(min(noLimit, p.shopWide[linesPerMachine]*float64(p.usedMachines))),
		admitted:       make([]bool, len(p.lines)),
		onTime:         a.onTime[:0],
		byStart:        a.byStart[:0],
		overdue:        a.overdue[:0],
	}
}

// admitNext admits one line and returns it. It returns work.None if there is no room or no line is waiting.
// A line with a fixed start is admitted even without room.
func (a *admission) admitNext(now shop.Time) int {
	for ; a.released < len(a.lines) && a.lines[a.released].release <= now; a.released++ {
		switch line := a.released; {
		case a.admitted[line]: // The replayed prefix has started it, or the next case has admitted it.
		case a.lines[line].release == admitAtOnce:
			return a.admit(line) // The next call meets this line again, and skips it as admitted.
		default:
			const onTimeSlope = 1
			a.onTime.push(a.rank(line, onTimeSlope), line)
			a.byStart.push(a.targetStart(line), line)
		}
	}
	if a.admissionsLeft <= 0 {
		return work.None
	}
	// The slope is how fast an overdue line's rank falls, relative to that of a line that is on time. It is never faster.
	overdueSlope := min(1, a.shopWide[overdueFactor])
	a.updateHeaps(float64(now), overdueSlope)

	// The keys are the ranks at time zero. Since then, the rank of a line that is on time has fallen by this much.
	fall := a.shopWide[admissionSlackWeight] * float64(now)
	overdueFirst := len(a.overdue) > 0 && (len(a.onTime) == 0 || a.overdue[0].key-overdueSlope*fall < a.onTime[0].key-fall)
	switch {
	case overdueFirst:
		return a.admit(a.overdue[0].index)
	case len(a.onTime) > 0:
		return a.admit(a.onTime[0].index)
	}
	return work.None
}

// updateHeaps adds the lines that have become overdue to their heap, and drops outdated lines from the tops of the heaps.
func (a *admission) updateHeaps(now, overdueSlope float64) {
	for len(a.byStart) > 0 && a.byStart[0].key <= now {
		line := a.byStart.pop()
		a.overdue.push(a.rank(line, overdueSlope), line)
	}
	for len(a.onTime) > 0 && (a.admitted[a.onTime[0].index] || a.targetStart(a.onTime[0].index) <= now) {
		a.onTime.pop()
	}
	for len(a.overdue) > 0 && a.admitted[a.overdue[0].index] {
		a.overdue.pop()
	}
}

// admit counts a line as in progress, and returns it. The line stays in the heaps until updateHeaps drops it.
func (a *admission) admit(line int) int {
	a.admitted[line] = true
	a.admissionsLeft--
	return line
}

// nextRelease is the release of the first line that has not been released. There must be one.
func (a *admission) nextRelease() shop.Time { return a.lines[a.released].release }

func (a *admission) targetStart(line int) float64 { return float64(a.lineTargets[line]) }

// rank is a line's weighted slack at time zero, less a bonus for its priority. Lower ranks are admitted first. The slope
// scales the slack: it is 1 for a line that is on time, and at most 1 for an overdue line.
func (a *admission) rank(line int, slope float64) float64 {
	const priorityFactor = 4 // priority counts this many times as much here as in the choice of a single operation
	slack := slope * a.shopWide[admissionSlackWeight] * a.targetStart(line)
	bonus := priorityFactor * a.shopWide[priorityWeight] * a.meanDuration * a.lines[line].priority
	return slack - bonus
}
