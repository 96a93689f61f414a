package flowshop

import "prazo/internal/core/shop"

// A evaluator finds the best timing of whole or partial sequences without allocating. It works only
// from the first position at which a sequence differs from the one before. Each goroutine needs its own.
type evaluator struct {
	*Line
	cachedSequence []int       // the sequence that the rest is for
	earliestEnds   []shop.Time // a row of zeros, then each position's earliest ends on all machines but the last
	ready          []shop.Time // by position, the paper's r: when the job can reach the last machine
	lastTimes      []shop.Time // by position, the paper's p: its time there
	ends           []shop.Time // by position
}

func newEvaluator(line *Line) *evaluator {
	byPosition := func() []shop.Time { return make([]shop.Time, line.Jobs) }
	return &evaluator{Line: line, cachedSequence: make([]int, 0, line.Jobs), earliestEnds: make([]shop.Time, (line.Jobs+1)*(line.Machines-1)),
		ready: byPosition(), lastTimes: byPosition(), ends: byPosition()}
}

// cost is the total earliness and tardiness in microseconds, as a float so that it cannot overflow.
func (e *evaluator) cost(sequence []int) (total float64) {
	for _, end := range e.completionTimes(sequence) {
		total += float64(max(end-e.Due, e.Due-end))
	}
	return total
}

// completionTimes are the best ends on the last machine, by position. They last until the timer's next use.
func (e *evaluator) completionTimes(sequence []int) []shop.Time {
	e.computeReadyTimes(sequence)
	n := len(sequence)
	ends := e.ends[:n]
	ready := e.ready[:n]
	last := e.lastTimes[:n]
	end := BlockStart(e.Due, ready, last)
	for j := range ends {
		end = max(end, ready[j]) + last[j]
		ends[j] = end
	}
	return ends
}

// computeReadyTimes runs the jobs through all machines but the last as early as they can go (algorithm 7).
func (e *evaluator) computeReadyTimes(sequence []int) {
	same := 0
	for same < min(len(sequence), len(e.cachedSequence)) && sequence[same] == e.cachedSequence[same] {
		same++
	}
	e.cachedSequence = append(e.cachedSequence[:same], sequence[same:]...)
	width := e.Machines - 1
	for j := same; j < len(sequence); j++ {
		route := e.Route(sequence[j])
		before := e.earliestEnds[j*width:][:width]
		row := e.earliestEnds[(j+1)*width:][:width]
		var end shop.Time
		for k, time := range route[:width] {
			end = max(end, before[k]) + time
			row[k] = end
		}
		e.ready[j], e.lastTimes[j] = end, route[width]
	}
}

// BlockStart is when the last machine should start (algorithm 1). Jobs join one block that grows from
// the due date, and the block moves earlier while at least half of it is late and its jobs are ready.
func BlockStart(due shop.Time, ready, times []shop.Time) shop.Time {
	start := due
	end := due
	slack := due
	early := 0 // also the position of the first late job
	for j := 0; j < len(times) && slack > 0 && ready[j] < end; j++ {
		slack = min(slack, end-ready[j])
		end += times[j]
		for ; slack > 0 && j+1-early >= early; early++ {
			shift := min(slack, times[early])
			start = start - shift
			end = end - shift
			slack = slack - shift
		}
	}
	return start
}
