package parallel

// propose sends a job to another machine, which may send one back or on to a third, which may send one back.
func (w *searcher) propose() []change {
	job := int32(1 + w.IntN(len(w.Operations)))
	if len(w.over) > 0 && w.IntN(10) < 3 {
		if jobs := w.jobs[w.over[w.IntN(len(w.over))]]; len(jobs) > 0 {
			job = jobs[w.IntN(len(jobs))]
		}
	}
	from := w.machineOf[job]
	to := w.anotherMachine(job, from, from)
	if to < 0 {
		return nil
	}
	w.changes[0].machine = from
	w.changes[0].leaves = job
	w.changes[0].joins = 0
	w.changes[1].machine = to
	w.changes[1].leaves = 0
	w.changes[1].joins = job
	roll := w.IntN(100)
	if roll < 30 || len(w.jobs[to]) == 0 {
		return w.changes[:2]
	}
	if roll < 65 {
		w.changes[1].leaves = w.fittest(to, from)
		w.changes[0].joins = w.changes[1].leaves
		return w.changes[:2]
	}
	second := w.jobs[to][w.IntN(len(w.jobs[to]))]
	third := w.anotherMachine(second, to, from)
	if third < 0 {
		return nil
	}
	w.changes[1].leaves = second
	w.changes[2].machine = third
	w.changes[2].leaves = 0
	w.changes[2].joins = second
	if len(w.jobs[third]) > 0 && w.OneIn(2) {
		w.changes[2].leaves = w.fittest(third, from)
		w.changes[0].joins = w.changes[2].leaves
	}
	return w.changes[:3]
}

// anotherMachine is mostly one of the job's best few, or -1.
func (w *searcher) anotherMachine(job, not, nor int32) int32 {
	choices := w.choices[job]
	for range 3 {
		if m := choices[w.IntN(min(len(choices), 2+w.LogUniform(6)))]; m != not && m != nor {
			return m
		}
	}
	if m := choices[w.IntN(len(choices))]; m != not && m != nor {
		return m
	}
	return -1
}

// fittest is, of some of a machine's jobs, the one that loses least by going to another.
func (w *searcher) fittest(on, to int32) (best int32) {
	jobs, least := w.jobs[on], endless/2
	for range 1 + w.IntN(len(jobs)) {
		if j := jobs[w.IntN(len(jobs))]; w.least[to][j]-w.least[on][j] < least {
			best, least = j, w.least[to][j]-w.least[on][j]
		}
	}
	return best
}
