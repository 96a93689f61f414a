package flowshop

import "prazo/internal/core/shop"

// A timer finds the best timing of whole or partial sequences without allocating. It works only
// from the first position at which a sequence differs from the one before. Each goroutine needs its own.
type timer struct {
	*Line
	known []int       // the sequence that the rest is for
	heads []shop.Time // a row of zeros, then each position's earliest ends on all machines but the last
	ready []shop.Time // by position, the paper's r: when the job can reach the last machine
	last  []shop.Time // by position, the paper's p: its time there
	ends  []shop.Time // by position
}

func newTimer(l *Line) *timer {
	byPosition := func() []shop.Time { return make([]shop.Time, l.Jobs) }
	return &timer{Line: l, known: make([]int, 0, l.Jobs), heads: make([]shop.Time, (l.Jobs+1)*(l.Machines-1)),
		ready: byPosition(), last: byPosition(), ends: byPosition()}
}

// cost is the total earliness and tardiness in microseconds, as a float so that it cannot overflow.
func (t *timer) cost(sequence []int) (total float64) {
	for _, end := range t.finishes(sequence) {
		total += float64(max(end-t.Due, t.Due-end))
	}
	return total
}

// finishes are the best ends on the last machine, by position. They last until the timer's next use.
func (t *timer) finishes(sequence []int) []shop.Time {
	t.release(sequence)
	n := len(sequence)
	ends := t.ends[:n]
	ready := t.ready[:n]
	last := t.last[:n]
	end := BlockStart(t.Due, ready, last)
	for j := range ends {
		end = max(end, ready[j]) + last[j]
		ends[j] = end
	}
	return ends
}

// release runs the jobs through all machines but the last as early as they can go (algorithm 7).
func (t *timer) release(sequence []int) {
	same := 0
	for same < min(len(sequence), len(t.known)) && sequence[same] == t.known[same] {
		same++
	}
	t.known = append(t.known[:same], sequence[same:]...)
	width := t.Machines - 1
	for j := same; j < len(sequence); j++ {
		route := t.Route(sequence[j])
		before := t.heads[j*width:][:width]
		row := t.heads[(j+1)*width:][:width]
		var end shop.Time
		for k, time := range route[:width] {
			end = max(end, before[k]) + time
			row[k] = end
		}
		t.ready[j], t.last[j] = end, route[width]
	}
}

// BlockStart is when the last machine should start (algorithm 1). Jobs join one block that grows from
// the due date, and the block moves earlier while at least half of it is late and its jobs are ready.
func BlockStart(due shop.Time, ready, times []shop.Time) shop.Time {
	start := due
	end := due
	room := due
	early := 0 // also the position of the first late job
	for j := 0; j < len(times) && room > 0 && ready[j] < end; j++ {
		room = min(room, end-ready[j])
		end += times[j]
		for ; room > 0 && j+1-early >= early; early++ {
			shift := min(room, times[early])
			start = start - shift
			end = end - shift
			room = room - shift
		}
	}
	return start
}
