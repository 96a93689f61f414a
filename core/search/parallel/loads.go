package parallel

import "slices"

// A memo is what is known of the load of a set of jobs on a machine.
type memo struct {
	key   uint64
	load  ticks // or a bound on it
	exact bool
}

const memorySize = 1 << 20

// A change has one job leave a machine and another join it. Either may be 0, for none.
type change struct {
	machine, leaves, joins int32
	memo
	matched  bool
	matching matching
}

// allows works out the changed loads only as far as it takes to see whether the energy rises by more than room.
func (w *searcher) allows(changes []change, room float64) bool {
	for i := range changes {
		c := &changes[i]
		if c.leaves == 0 && len(w.jobs[c.machine]) == mostJobs {
			return false
		}
		key := w.machines[c.machine].key
		for _, j := range [2]int32{c.leaves, c.joins} {
			if j != 0 {
				key ^= w.keys[j]
			}
		}
		c.memo, c.matched = w.memory[key%memorySize], false
		if c.key != key {
			c.memo = memo{key: key, load: w.roughly(c)}
			w.memory[key%memorySize] = c.memo
		}
		room += w.energy(c.machine, w.loads[c.machine]) - w.energy(c.machine, c.load)
	}
	for _, exactly := range [2]bool{false, true} {
		for i := range changes {
			if c := &changes[i]; room >= 0 && !c.exact {
				room += w.energy(c.machine, c.load)
				w.refine(c, w.loadFor(c.machine, room), exactly)
				w.memory[c.key%memorySize] = c.memo
				room -= w.energy(c.machine, c.load)
			}
		}
	}
	return room >= 0 && !slices.ContainsFunc(changes, func(c change) bool { return !c.exact })
}

// roughly is a bound from the duals of the machine's present jobs.
func (w *searcher) roughly(c *change) ticks {
	base := w.base(c.machine)
	if base.size <= 2 {
		return 0
	}
	bound := base.cost
	in := endless
	out := endless
	row := base.arcs[int(c.joins)*base.width:]
	for k, j := range base.jobs[:base.size] {
		if k > 0 && j == c.leaves {
			bound -= base.in[k] + base.out[k]
		} else if c.joins != 0 {
			in, out = min(in, base.row(k)[c.joins]-base.out[k]), min(out, row[j]-base.in[k])
		}
	}
	if c.joins != 0 {
		bound += in + out
	}
	return bound
}

func (w *searcher) base(machine int32) *matching {
	m, jobs := &w.machines[machine], w.jobs[machine]
	if !m.stale {
		return &m.base
	}
	for slot := m.base.size - 1; slot > 0; slot-- {
		if j := m.base.jobs[slot]; w.machineOf[j] != machine {
			m.base.remove(j)
		}
	}
	for _, j := range jobs {
		if !slices.Contains(m.base.jobs[:m.base.size], j) {
			m.base.add(j)
		}
	}
	m.base.complete(endless)
	m.stale = false
	return &m.base
}

// refine raises a change's bound to that of its matching, or exactly to its load, as long as that is within limit.
func (w *searcher) refine(c *change, limit ticks, exactly bool) {
	if !c.matched {
		c.matching = *w.base(c.machine)
		if c.leaves != 0 {
			c.matching.remove(c.leaves)
		}
		if c.joins != 0 {
			c.matching.add(c.joins)
		}
		c.matched = c.matching.complete(limit)
		c.load = max(c.load, c.matching.cost)
	}
	if exactly && c.matched && c.load <= limit {
		c.load, c.exact = w.solve(&c.matching, limit, usualEffort)
	}
}
