package parallel

// noMachine stands for no machine.
const noMachine = -1

// proposeMove returns the changes of a random move, or nil if it fails to find one. A job goes to another machine. That
// machine may send a job back, which is a swap. Or it may send one on to a third machine, which may send one to the first.
// The result is a part of s.changes, which the next call overwrites.
func (s *searcher) proposeMove() []change {
	const relocateBelow, swapBelow = 30, 65 // cumulative percentages; the rest are chains of three machines
	job := s.pickJob()
	from := s.machineOf[job]
	to := s.pickOtherMachine(job, from, noMachine)
	if to == noMachine {
		return nil
	}
	first, second := &s.changes[0], &s.changes[1]
	// The arguments of set are the machine, the job that leaves it, and the job that joins it.
	first.set(from, job, noJob)
	second.set(to, noJob, job)
	percent := s.IntN(100)
	if percent < relocateBelow || len(s.jobs[to]) == 0 {
		return s.changes[:2]
	}
	if percent < swapBelow {
		second.leaves = s.pickJobToSend(to, from) // If this is noJob, the move stays a plain relocation.
		first.joins = second.leaves
		return s.changes[:2]
	}
	second.leaves = s.jobs[to][s.IntN(len(s.jobs[to]))]
	thirdMachine := s.pickOtherMachine(second.leaves, to, from)
	if thirdMachine == noMachine {
		return nil
	}
	third := &s.changes[2]
	third.set(thirdMachine, noJob, second.leaves)
	if len(s.jobs[thirdMachine]) > 0 && s.OneIn(2) {
		third.leaves = s.pickJobToSend(thirdMachine, from)
		first.joins = third.leaves
	}
	return s.changes[:3]
}

// set describes a change. It leaves the large matching field alone, which assigning a whole struct would not.
func (c *change) set(machine, leaves, joins int32) {
	c.machine = machine
	c.leaves = leaves
	c.joins = joins
}

// pickJob draws any job or, sometimes, one from a machine that is above the target.
func (s *searcher) pickJob() int32 {
	const aboveTargetInTen = 3
	job := int32(1 + s.IntN(len(s.Operations)))
	if len(s.aboveTarget) > 0 && s.IntN(10) < aboveTargetInTen {
		machine := s.aboveTarget[s.IntN(len(s.aboveTarget))]
		if jobs := s.jobs[machine]; len(jobs) > 0 { // Moves since the last updatePenalties may have emptied the machine.
			job = jobs[s.IntN(len(jobs))]
		}
	}
	return job
}

// pickOtherMachine draws a machine for a job, other than two excluded ones. It first tries a few times among the job's
// cheapest machines, and then once among all. It returns noMachine if every try fails.
func (s *searcher) pickOtherMachine(job, excluded, alsoExcluded int32) int32 {
	const tries = 3
	const baseCount, maxExtraCount = 2, 6 // A try is among baseCount machines and from 1 to maxExtraCount more.
	// The machines are sorted by the job's least cost on them, the cheapest first.
	machines := s.machinesOf[job]
	for range tries {
		candidateCount := min(len(machines), baseCount+s.LogUniform(maxExtraCount))
		machine := machines[s.IntN(candidateCount)]
		if machine != excluded && machine != alsoExcluded {
			return machine
		}
	}
	machine := machines[s.IntN(len(machines))]
	if machine != excluded && machine != alsoExcluded {
		return machine
	}
	return noMachine
}

// pickJobToSend samples the jobs of one machine, and returns the one whose cost rises least on another machine.
// It returns noJob if the other machine can do none of the sample. The first machine must have a job.
func (s *searcher) pickJobToSend(from, to int32) (best int32) {
	jobs := s.jobs[from]
	leastRise := infinite / 2 // below the rise of a job that the other machine cannot do
	for range 1 + s.IntN(len(jobs)) {
		job := jobs[s.IntN(len(jobs))]
		if rise := s.minCost[to][job] - s.minCost[from][job]; rise < leastRise {
			best, leastRise = job, rise
		}
	}
	return best
}
