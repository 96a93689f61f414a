package parallel

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

// A searcher is one thread's annealing. It implements anneal.Searcher.
type searcher struct {
	*matrixInstance
	anneal.Random
	partition    // the current solution
	best         partition
	sequencer    *sequencer
	machineOf    []int32 // by job
	machines     []machineState
	cache        []knownWorkload // by hash, modulo cacheSize
	changes      [3]change       // the memory of the current move
	target       ticks           // a makespan just below the best
	aboveTarget  []int32         // the machines whose workload was above the target at the last updatePenalties
	meanDuration float64         // of a job, in ticks; the scale of temperatures
}

// A machineState is what a searcher keeps about one machine, beside its jobs and workload.
type machineState struct {
	penalty  float64 // the extra energy of each tick above the target
	setHash  uint64  // of the machine and its jobs
	matching matching
	isStale  bool // the jobs have changed since the matching was solved
}

func newSearcher(m *matrixInstance, random anneal.Random, first *partition) *searcher {
	s := &searcher{
		matrixInstance: m,
		Random:         random,
		sequencer:      newSequencer(),
		cache:          make([]knownWorkload, cacheSize),
		machineOf:      make([]int32, m.width),
	}
	s.best.copyFrom(first)
	s.StartFrom(s)
	return s
}

// StartFrom begins a round from the leader's best solution, with the lowest penalties.
func (s *searcher) StartFrom(leader *searcher) {
	s.best.copyFrom(&leader.best)
	s.copyFrom(&s.best)
	s.machines = s.machines[:0]
	for machine, jobs := range s.jobs {
		setHash := s.jobHashes[0] * uint64(2*machine+1) // Each odd factor gives a different hash for the empty machine.
		for _, job := range jobs {
			setHash ^= s.jobHashes[job]
			s.machineOf[job] = int32(machine)
		}
		s.machines = append(s.machines, machineState{penalty: minPenalty, setHash: setHash, matching: s.solvedMatching(machine, jobs)})
	}
	s.meanDuration = float64(s.totalWorkload) / float64(len(s.Operations))
}

// energy is a machine's part of the energy at a given workload: the workload, plus the penalty on what is above the target.
func (s *searcher) energy(machine int32, workload ticks) float64 {
	return float64(workload) + s.machines[machine].penalty*float64(max(0, workload-s.target))
}

// workloadWithEnergy is the inverse of energy: the largest workload at which a machine has at most a given energy.
// The result stays well below infinite.
func (s *searcher) workloadWithEnergy(machine int32, energy float64) ticks {
	if excess := energy - float64(s.target); excess > 0 {
		return s.target + ticks(min(float64(infinite/2), excess/(1+s.machines[machine].penalty)))
	}
	return ticks(max(-1, energy)) // No workload has a negative energy, and -1 is below them all.
}

const (
	// Before each series of moves, a machine's penalty is multiplied by penaltyGrowth if it is above the target, and by
	// penaltyDecay if not. Faster growth forces a machine down sooner, but disturbs the other machines more.
	penaltyGrowth, penaltyDecay = 1.05, 0.99
	minPenalty, maxPenalty      = 1, 1000

	// The target is below the best makespan by one tick, plus one part in targetDivisor.
	targetDivisor = 2000
)

// updatePenalties sets the target, and makes exceeding it dearer for a machine the longer that machine has done so.
func (s *searcher) updatePenalties() {
	s.target = ticks(s.best.makespan - 1 - s.best.makespan/targetDivisor)
	s.aboveTarget = s.aboveTarget[:0]
	for machine, workload := range s.workloads {
		state := &s.machines[machine]
		if workload > s.target {
			state.penalty = min(maxPenalty, state.penalty*penaltyGrowth)
			s.aboveTarget = append(s.aboveTarget, int32(machine))
		} else {
			state.penalty = max(minPenalty, state.penalty*penaltyDecay)
		}
	}
}

// TryMoves anneals at a temperature in mean durations of a job, and reports whether it found a new best solution.
func (s *searcher) TryMoves(moves int, temperature, _ float64) (improved bool) {
	s.updatePenalties()
	for range moves {
		changes := s.proposeMove()
		if changes == nil {
			continue
		}
		allowedRise := s.AcceptableRise(temperature * s.meanDuration)
		if s.isAcceptable(changes, allowedRise) {
			isBest := s.applyMove(changes)
			improved = improved || isBest
		}
	}
	return improved
}

// applyMove makes a move whose changes have their exact workloads, and reports whether the result is a new best solution.
func (s *searcher) applyMove(changes []change) (isBest bool) {
	for i := range changes {
		c := &changes[i]
		jobs := s.jobs[c.machine]
		if index := slices.Index(jobs, c.leaves); index >= 0 { // noJob is in no list.
			// A machine's jobs are in no order, so the last one can fill the gap.
			jobs[index] = jobs[len(jobs)-1]
			jobs = jobs[:len(jobs)-1]
		}
		if c.joins != noJob {
			jobs = append(jobs, c.joins)
			s.machineOf[c.joins] = c.machine
		}
		s.jobs[c.machine] = jobs
		s.totalWorkload += int64(c.workload - s.workloads[c.machine])
		s.workloads[c.machine] = c.workload
		s.machines[c.machine].setHash = c.setHash
		s.machines[c.machine].isStale = true
	}
	s.makespan = int64(slices.Max(s.workloads))
	if !s.beats(&s.best) {
		return false
	}
	s.best.copyFrom(&s.partition)
	s.target = min(s.target, ticks(s.makespan-1)) // The target must stay below the best makespan until the next updatePenalties.
	return true
}

// BreakTies does nothing, because the search already prefers the least total workload among equal makespans.
func (s *searcher) BreakTies(int) bool { return false }

// Beats compares the two searchers' best solutions.
func (s *searcher) Beats(other *searcher) bool { return s.best.beats(&other.best) }

// Value is the best makespan, as an objective value.
func (s *searcher) Value() shop.Cost { return s.Settings.Cost(shop.Time(s.best.makespan) * s.tick) }

// Plan sequences the best solution's machines. It reports false if branch and bound does not find those sequences again.
func (s *searcher) Plan() (plan.Plan, bool) {
	sequence, ok := s.sequenceOf(&s.best, nodesForPlan)
	return s.ScheduleSequence(sequence).Plan(), ok
}
