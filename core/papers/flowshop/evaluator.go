package flowshop

import "prazo/internal/core/shop"

// An evaluator finds the optimal timing of whole or partial sequences, without allocating. It recomputes only from the first
// position at which a sequence differs from the previous one. Each goroutine needs its own evaluator.
type evaluator struct {
	*Instance
	cachedSequence []int       // the sequence for which earliestEnds, ready and lastTimes hold
	earliestEnds   []shop.Time // a row of zeros, then a row for each position: its earliest end on each machine but the last
	ready          []shop.Time // by position, the paper's r: when the job can reach the last machine
	lastTimes      []shop.Time // by position, the paper's p: the job's processing time on the last machine
	ends           []shop.Time // by position: the storage for the result of completionTimes
}

// newEvaluator allocates all the storage that sequences of the instance's jobs need.
func newEvaluator(inst *Instance) *evaluator {
	return &evaluator{
		Instance:       inst,
		cachedSequence: make([]int, 0, inst.Jobs),
		earliestEnds:   make([]shop.Time, (inst.Jobs+1)*(inst.Machines-1)),
		ready:          make([]shop.Time, inst.Jobs),
		lastTimes:      make([]shop.Time, inst.Jobs),
		ends:           make([]shop.Time, inst.Jobs),
	}
}

// cost returns the total earliness and tardiness of a sequence in microseconds. It is a float so that it cannot overflow.
func (e *evaluator) cost(sequence []int) (total float64) {
	for _, end := range e.completionTimes(sequence) {
		total += float64(max(end-e.Due, e.Due-end))
	}
	return total
}

// completionTimes returns the optimal ends on the last machine, by position. The slice is valid until the evaluator's next use.
func (e *evaluator) completionTimes(sequence []int) []shop.Time {
	e.computeReadyTimes(sequence)
	n := len(sequence)
	ends := e.ends[:n]
	ready := e.ready[:n]
	lastTimes := e.lastTimes[:n]
	end := BlockStart(e.Due, ready, lastTimes)
	for j := range ends {
		end = max(end, ready[j]) + lastTimes[j]
		ends[j] = end
	}
	return ends
}

// computeReadyTimes runs the jobs as early as possible through all machines but the last, and fills in ready and lastTimes
// (Vasquez 2017, algorithm 7).
func (e *evaluator) computeReadyTimes(sequence []int) {
	unchanged := 0
	for unchanged < min(len(sequence), len(e.cachedSequence)) && sequence[unchanged] == e.cachedSequence[unchanged] {
		unchanged++
	}
	e.cachedSequence = append(e.cachedSequence[:unchanged], sequence[unchanged:]...)
	width := e.Machines - 1 // of a row of earliestEnds, and also the index of the last machine
	for position := unchanged; position < len(sequence); position++ {
		times := e.ProcessingTimes(sequence[position])
		// Row 0 is all zeros, so a position's own row is position+1.
		previousRow := e.earliestEnds[position*width:][:width]
		row := e.earliestEnds[(position+1)*width:][:width]
		var end shop.Time
		for machine, time := range times[:width] {
			end = max(end, previousRow[machine]) + time
			row[machine] = end
		}
		e.ready[position] = end
		e.lastTimes[position] = times[width]
	}
}

// BlockStart returns the start on the last machine that gives a sequence the least total earliness and tardiness (Vasquez 2017,
// algorithm 1). The slices give each position's ready time and processing time on that machine.
//
// The jobs are appended to one block without idle time, which first starts at the due date. The block is shifted earlier for as
// long as at least half of its jobs are tardy and their ready times allow.
func BlockStart(due shop.Time, ready, times []shop.Time) shop.Time {
	start := due
	end := due
	// At first only time zero limits the shift.
	slack := due // how much earlier the block can still start
	early := 0   // the number of early jobs, which is also the position of the first tardy one
	// The block ends at the first job that is not ready before the block's end. An earlier start would not move that job or
	// any after it.
	for j := 0; j < len(times) && slack > 0 && ready[j] < end; j++ {
		slack = min(slack, end-ready[j])
		end += times[j]
		// Of the j+1 jobs so far, j+1−early are tardy. Each shift makes the first of those end at the due date, if the slack allows.
		for ; slack > 0 && j+1-early >= early; early++ {
			shift := min(slack, times[early])
			start -= shift
			end -= shift
			slack -= shift
		}
	}
	return start
}
