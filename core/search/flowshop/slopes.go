package flowshop

import (
	"slices"

	"prazo/internal/core/shop"
)

// slopes are the derivatives of the cost, which hold for as long as the longest paths stay as they are.
// Each is a whole number of jobs, and has the type shop.Time only so that it can multiply a time.
//
// The last machine begins with a block of jobs that has no idle time. The pivot is the first late job that ends as early
// as it can. The jobs from the pivot on follow their earliest ends. The block before the pivot is positioned either by
// the due date or, if it touches the pivot, by the pivot.
type slopes struct {
	endSlopes      []shop.Time // a matrix like earliestEnds: the derivative by each completion time, through the later jobs
	durationSlopes []shop.Time // by position: the derivative by the job's duration on the last machine, within the block
	pivot          int         // a position, or the number of jobs if there is no pivot
	pivotSlope     shop.Time   // the derivative by the pivot's end
	slopesAge      int         // the number of moves accepted since acceptTrial last updated the slopes
}

// updateSlopes computes the slopes of the accepted sequence, whose ends must be in s.lastMachineEnds.
func (s *dueDateSearcher) updateSlopes() {
	s.updateBlockSlopes()
	// Going backwards, each completion time passes its derivative to whichever of its two predecessors determines it.
	// No job follows the last one, so the last row of endSlopes is never written and stays zero.
	machines := s.Machines
	for pos := s.Jobs - 1; pos >= 0; pos-- {
		previousEnds, jobEnds := rowOf(s.earliestEnds, pos, machines), rowOf(s.earliestEnds, pos+1, machines)
		previousSlopes, jobSlopes := rowOf(s.endSlopes, pos, machines), rowOf(s.endSlopes, pos+1, machines)
		slope := s.slopeOfEnd(pos)
		for machine := machines - 1; machine > 0; machine-- {
			slope += jobSlopes[machine]
			// The mask is all ones if the job waits for the machine, and zero if the machine waits for the job.
			// A branch here would be hard to predict.
			waitsForMachine := (jobEnds[machine-1] - previousEnds[machine] - 1) >> 63
			previousSlopes[machine] = slope & waitsForMachine
			slope &^= waitsForMachine
		}
		previousSlopes[0] = slope + jobSlopes[0]
	}
}

// updateBlockSlopes finds the pivot, and the slopes of the last machine's first block.
// Each slope is the number of jobs that a longer duration moves away from the due date, less those that it moves nearer.
func (s *dueDateSearcher) updateBlockSlopes() {
	machines := s.Machines
	onTime, _ := slices.BinarySearch(s.lastMachineEnds, s.Due+1) // the number of jobs that are not late; the ends are ascending
	pivot := onTime
	// Skip the late jobs that end after their earliest ends, because the block holds them back.
	for pivot < s.Jobs && s.lastMachineEnds[pivot] > rowOf(s.earliestEnds, pivot+1, machines)[machines-1] {
		pivot++
	}
	s.pivot = pivot
	touchesPivot := pivot > 0 && pivot < s.Jobs && s.lastMachineEnds[pivot]-s.last.durations[pivot] == s.lastMachineEnds[pivot-1]
	for pos := range s.Jobs {
		switch {
		case touchesPivot && pos <= pivot:
			// The pivot holds the block's end, so a longer job pushes the pos jobs before it earlier. Up to onTime of them are early
			// and lose, and any others are late and gain: onTime − (pos − onTime).
			s.durationSlopes[pos] = shop.Time(min(pos, 2*onTime-pos))
		case pos < pivot:
			// The due date holds the block's middle, so a longer job pushes the smaller part of the block away from it: either the
			// pos jobs before the job, or the job itself and the rest of the block.
			s.durationSlopes[pos] = shop.Time(min(pos, pivot-pos))
		default:
			s.durationSlopes[pos] = 0
		}
	}
	s.pivotSlope = 1
	if touchesPivot { // A later pivot takes the whole block with it.
		s.pivotSlope -= s.durationSlopes[pivot]
	}
}

// slopeOfEnd is the direct derivative of the cost by the earliest end, on the last machine, of the job at a position.
// A job before the pivot waits for the block, so its earliest end does not matter. A job after the pivot is late by that end.
func (s *slopes) slopeOfEnd(pos int) shop.Time {
	switch {
	case pos < s.pivot:
		return 0
	case pos == s.pivot:
		return s.pivotSlope
	}
	return 1
}

// estimateTrial estimates the change in cost of a move that is timed for the positions [from, to). It adds three effects, each a
// slope times a change: on the later jobs, of the new durations up to the pivot, and of the new ends from the pivot on.
func (s *dueDateSearcher) estimateTrial(from, to int) float64 {
	machines := s.Machines
	var rise shop.Time
	acceptedEnds, endSlopes := rowOf(s.earliestEnds, to, machines), rowOf(s.endSlopes, to, machines)
	for machine, end := range rowOf(s.trialEnds, to, machines) {
		rise += endSlopes[machine] * (end - acceptedEnds[machine])
	}
	for pos := from; pos < min(to, s.pivot+1); pos++ {
		rise += s.durationSlopes[pos] * (s.TimeOnLastMachine(s.sequence[pos]) - s.last.durations[pos])
	}
	for pos := max(from, s.pivot); pos < to; pos++ {
		onLastMachine := (pos+1)*machines + machines - 1
		rise += s.slopeOfEnd(pos) * (s.trialEnds[onLastMachine] - s.earliestEnds[onLastMachine])
	}
	return float64(rise)
}

// estimateReplacement estimates the change in cost if a job took the place of the one at a position.
func (s *dueDateSearcher) estimateReplacement(pos, job int) float64 {
	machines := s.Machines
	before := rowOf(s.earliestEnds, pos, machines)
	oldEnds := rowOf(s.earliestEnds, pos+1, machines)
	endSlopes := rowOf(s.endSlopes, pos+1, machines)
	var end, rise shop.Time
	for machine, duration := range s.ProcessingTimes(job)[:machines] {
		end = max(end, before[machine]) + duration
		rise += endSlopes[machine] * (end - oldEnds[machine])
	}
	rise += s.slopeOfEnd(pos) * (end - oldEnds[machines-1])
	rise += s.durationSlopes[pos] * (s.TimeOnLastMachine(job) - s.last.durations[pos])
	return float64(rise)
}
