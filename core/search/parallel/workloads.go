package parallel

import "slices"

// A knownWorkload is what is known about the workload of one set of jobs on one machine.
type knownWorkload struct {
	setHash  uint64 // of the machine and the set
	workload ticks  // the workload if exact; otherwise what the search takes as a lower bound on it
	exact    bool   // branch and bound has found a sequence with this workload
}

// cacheSize is the number of entries in each thread's cache of workloads, at 16 bytes each. A collision overwrites the older entry.
const cacheSize = 1 << 20

// noJob stands for no job in a change. Job 0 is a machine's start, which never leaves or joins.
const noJob = 0

// A change is one machine's part in a move: one job leaves it and another joins it. Either may be noJob.
type change struct {
	machine, leaves, joins int32
	knownWorkload               // of the machine's jobs after the change
	isMatched              bool // matching is the solved assignment problem of those jobs
	matching               matching
}

// isAcceptable reports whether a move raises the energy by no more than allowedRise. Each changed machine starts with a cheap
// lower bound on its new workload, which is refined only while the move could still be accepted. If it reports true, every
// change has its exact workload.
func (s *searcher) isAcceptable(changes []change, allowedRise float64) bool {
	riseLeft := allowedRise // what is left of allowedRise, given the bounds so far
	for i := range changes {
		c := &changes[i]
		if c.leaves == noJob && len(s.jobs[c.machine]) == maxJobsPerMachine { // The machine has no room for another job.
			return false
		}
		s.lookUpWorkload(c)
		riseLeft += s.energy(c.machine, s.workloads[c.machine]) - s.energy(c.machine, c.workload)
	}
	// All the changes get the assignment bound before any gets branch and bound.
	// While a change is refined, its energy is given back to riseLeft, which is then the most energy that its machine may have.
	for _, exactly := range [2]bool{false, true} {
		for i := range changes {
			if c := &changes[i]; riseLeft >= 0 && !c.exact {
				riseLeft += s.energy(c.machine, c.workload)
				s.refineWorkload(c, s.workloadWithEnergy(c.machine, riseLeft), exactly)
				s.cache[c.setHash%cacheSize] = c.knownWorkload
				riseLeft -= s.energy(c.machine, c.workload)
			}
		}
	}
	for i := range changes {
		if !changes[i].exact {
			return false
		}
	}
	return riseLeft >= 0
}

// lookUpWorkload sets a change's knownWorkload from the cache. If the cache lacks it, it computes and caches the dual bound.
func (s *searcher) lookUpWorkload(c *change) {
	setHash := s.machines[c.machine].setHash
	for _, job := range [2]int32{c.leaves, c.joins} {
		if job != noJob {
			setHash ^= s.jobHashes[job] // The same operation takes a job out of a hash and puts it in.
		}
	}
	entry := &s.cache[setHash%cacheSize]
	if entry.setHash != setHash {
		*entry = knownWorkload{setHash: setHash, workload: s.dualBound(c)}
	}
	c.knownWorkload = *entry
	c.isMatched = false
}

// dualBound is a quick lower bound on a machine's workload after a change. It takes the duals of the machine's current
// assignment problem, drops those of the job that leaves, and adds the largest feasible ones for the job that joins.
func (s *searcher) dualBound(c *change) ticks {
	current := s.currentMatching(c.machine)
	if current.size <= 2 { // The machine has its start and at most one job, so solving the change exactly is cheap anyway.
		return 0
	}
	bound := current.cost
	inDual, outDual := infinite, infinite
	arcsFromJoiner := current.arcs[int(c.joins)*current.width:]
	for node, job := range current.jobs[:current.size] {
		if node > 0 && job == c.leaves { // Node 0 is the machine's start, whose job number equals noJob.
			bound -= current.inDual[node] + current.outDual[node]
		} else if c.joins != noJob {
			inDual = min(inDual, current.arcsFrom(node)[c.joins]-current.outDual[node])
			outDual = min(outDual, arcsFromJoiner[job]-current.inDual[node])
		}
	}
	if c.joins != noJob {
		bound += inDual + outDual
	}
	return bound
}

// currentMatching returns the solved assignment problem of a machine's current jobs, and first updates it if they have changed.
func (s *searcher) currentMatching(machine int32) *matching {
	state := &s.machines[machine]
	m := &state.matching
	if !state.isStale {
		return m
	}
	for node := m.size - 1; node > 0; node-- { // This goes backwards because remove renumbers the last node.
		if job := m.jobs[node]; s.machineOf[job] != machine {
			m.remove(job)
		}
	}
	for _, job := range s.jobs[machine] {
		if !slices.Contains(m.jobs[:m.size], job) {
			m.add(job)
		}
	}
	m.solve(infinite)
	state.isStale = false
	return m
}

// refineWorkload raises the bound on a change's workload to the cost of its assignment problem. With exactly, it goes on to find
// the workload itself by branch and bound. Both stop as soon as the workload is known to be above a limit.
// If branch and bound runs out of nodes with no sequence found, the workload is taken to be above the limit. That may reject a
// good move, but never accepts a bad one.
func (s *searcher) refineWorkload(c *change, limit ticks, exactly bool) {
	if !c.isMatched {
		c.matching = *s.currentMatching(c.machine)
		if c.leaves != noJob {
			c.matching.remove(c.leaves)
		}
		if c.joins != noJob {
			c.matching.add(c.joins)
		}
		c.isMatched = c.matching.solve(limit)
		c.workload = max(c.workload, c.matching.cost)
	}
	// isMatched is false here if the assignment problem alone has passed the limit.
	if exactly && c.isMatched && c.workload <= limit {
		c.workload, c.exact = s.sequencer.shortestWorkload(&c.matching, limit, nodesPerMove)
	}
}
