package dispatcher

import (
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A machineQueue holds the operations that one machine could run next. Its times are in that machine's working time.
type machineQueue struct {
	weights    groupWeights
	candidates []candidate // in no order; those placed on another machine stay until findBest meets them
	fixedOps   []int32     // the machine's operations with a fixed start, by start; placed ones are dropped from the front
	free       float64     // when the machine is free
	best       candidate
	bestScore  float64 // infinite if there is no candidate
}

// A candidate is an operation that is ready, in one of its modes. Its times are in the working time of the mode's machine.
type candidate struct {
	mode          *work.Mode
	op, modeIndex int32
	arrival       float64 // when the operation is released and has its material
	target        float64 // when it should start
	fixedScore    float64 // the terms of its score that do not change as the pass goes on
}

func (c *candidate) assignment() work.Assignment {
	return work.Assignment{Operation: int(c.op), Mode: int(c.modeIndex)}
}

// maxScoredCandidates caps how many candidates a machine chooses from, so that the time of a pass stays proportional
// to the number of operations. Raising it improves the choice only where queues are longer than this.
const maxScoredCandidates = 400

// enqueue makes an operation a candidate in each mode that can start a batch or run alone.
func (p *pass) enqueue(op int32) {
	modes, data := p.Operations[op].Modes, &p.ops[op]
	arrival := p.schedule.Arrival(int(op))
	priorityBonus := p.shopWide[priorityWeight] * p.meanDuration * p.lines[data.line].priority
	var c candidate
	for i := range modes {
		mode := &modes[i]
		if mode.JoinsBatch || mode.Unworkable {
			continue
		}
		// Converting to working time is slow, so the previous mode's times are reused if the clock is the same.
		if clock := p.Clocks[mode.Machine]; c.mode == nil || clock != p.Clocks[c.mode.Machine] {
			c.arrival = float64(clock.Worked(arrival))
			c.target = workingTime(clock, p.targets[op])
		}
		c.mode = mode
		c.op = op
		c.modeIndex = int32(i)

		queue := &p.queues[mode.Machine]
		// perRunTime is the score of each unit of run time. It is higher on a machine that is busier than the operation's
		// least busy one.
		perRunTime := queue.weights[runWeight] + p.shopWide[busyMachineWeight]*(p.workloads[mode.Machine]-data.minWorkload)
		c.fixedScore = queue.weights[extraRunWeight]*float64(mode.Run-data.minRun) + perRunTime*float64(mode.Run) - priorityBonus
		// Work that needs a busy tool goes first, to keep that tool in use. Squaring leaves little for the other tools.
		for _, request := range mode.Requests {
			if request.Tool {
				workload := p.workloads[len(p.Machines)+int(request.Pool)]
				c.fixedScore -= p.shopWide[scarceToolBonus] * p.meanDuration * workload * workload
			}
		}
		if p.HasFactoryRules || p.Settings.Objective == shop.TotalCost {
			c.fixedScore += p.costAndBatchScore(int(op), mode)
		}
		queue.candidates = append(queue.candidates, c)

		if p.scoreLowerBound(queue, &c) < queue.bestScore {
			isBest := p.keepIfBest(queue, &c)
			if isBest {
				p.updateMachineKey(mode.Machine)
			}
		}
	}
}

// costAndBatchScore is the penalty for using a dearer machine than necessary, and for starting a batch that the
// operation would leave partly empty.
func (p *pass) costAndBatchScore(op int, mode *work.Mode) (score float64) {
	if p.Settings.Objective == shop.TotalCost {
		score = p.shopWide[machineCostWeight] * (p.modeCost(mode) - p.ops[op].minCost) / max(p.meanWeight, minWeight)
	}
	if p.Machines[mode.Machine].Capacity > 0 {
		score += p.shopWide[emptyBatchWeight] * float64(mode.Run) * (1 - p.machineShare(op, mode))
	}
	return score
}

// bestToJoinBatch finds the best candidate that can join a machine's last batch without delaying it much.
// The operation lastAdded is the batch's newest member.
func (p *pass) bestToJoinBatch(machine, lastAdded int) (best work.Assignment, found bool) {
	queue := &p.queues[machine]
	timing := &p.schedule.Timings[lastAdded]
	batchStart := float64(p.Clocks[machine].Worked(timing.SetupStart))
	batchRun := timing.Mode.Run
	maxDelay := p.shopWide[batchWaitLimit] * float64(batchRun)
	bestScore := math.Inf(1)
	for i := range min(len(queue.candidates), maxScoredCandidates) {
		c := &queue.candidates[i]
		extraRun := float64(max(0, c.mode.Run-batchRun))
		delay := max(0, c.arrival-batchStart) + extraRun/2 // A longer run counts half as much as a later start.
		// An operation with a fixed start is skipped, because joining would give it the batch's start instead.
		if p.blockers[c.op] == alreadyPlaced || delay > maxDelay || p.Operations[c.op].FixedStart {
			continue
		}
		joining := p.JoiningBatch(c.assignment())
		if score := p.scoreLowerBound(queue, c); score < bestScore && p.schedule.CanJoin(joining) {
			best = joining
			bestScore = score
			found = true
		}
	}
	return best, found
}

// scoreLowerBound is a candidate's score without the two terms that are slow to compute: the setup, and the wait for
// tools and people. Neither can be negative.
func (p *pass) scoreLowerBound(queue *machineQueue, c *candidate) float64 {
	slack, idle := c.target-queue.free, c.arrival-queue.free
	if slack < 0 && p.shopWide[overdueFactor] < 1 { // A factor above 1 counts as 1.
		slack *= p.shopWide[overdueFactor]
	}
	if idle < 0 {
		idle = 0
	}
	return c.fixedScore + queue.weights[slackWeight]*slack + queue.weights[idleWeight]*idle
}

// score is a candidate's whole score, given the machine's last operation and when the pools are free. Lower is better.
func (p *pass) score(queue *machineQueue, c *candidate) float64 {
	machine := c.mode.Machine
	score := p.scoreLowerBound(queue, c)
	ready := max(c.arrival, queue.free)
	for _, request := range c.mode.Requests {
		if poolFree := float64(p.Clocks[machine].Worked(p.poolFree[request.Pool])); poolFree > ready {
			score += queue.weights[idleWeight] * (poolFree - ready)
			ready = poolFree
		}
	}
	return score + queue.weights[setupWeight]*float64(p.SetupAfter(p.schedule.LastMode(machine), c.mode))
}

// keepIfBest makes a candidate its machine's best if it has a lower score, and reports whether it did.
func (p *pass) keepIfBest(queue *machineQueue, c *candidate) bool {
	score := p.score(queue, c)
	isBest := score < queue.bestScore
	if isBest {
		queue.best = *c
		queue.bestScore = score
	}
	return isBest
}

// isBestOutdated reports whether a machine's best candidate has been placed elsewhere, or now waits longer for its units.
func (p *pass) isBestOutdated(machine int) bool {
	queue := &p.queues[machine]
	if p.blockers[queue.best.op] == alreadyPlaced {
		return true
	}
	return len(queue.best.mode.Requests) > 0 && p.score(queue, &queue.best) > queue.bestScore
}

// findBest scores a machine's candidates afresh, and drops those that have been placed.
func (p *pass) findBest(machine int) {
	queue := &p.queues[machine]
	free := max(p.schedule.Free(machine), p.Settings.Now)
	if p.Machines[machine].Unlimited { // It has no queue, so its free time keeps up with the pass's own time.
		free = max(free, p.now)
	}
	queue.free = float64(p.Clocks[machine].Worked(free))
	queue.bestScore = math.Inf(1)
	for i := 0; i < min(len(queue.candidates), maxScoredCandidates); {
		c := &queue.candidates[i]
		if p.blockers[c.op] == alreadyPlaced {
			// The candidates are in no order, so the last one fills the gap and is looked at next.
			last := len(queue.candidates) - 1
			*c = queue.candidates[last]
			queue.candidates = queue.candidates[:last]
			continue
		}
		if p.scoreLowerBound(queue, c) < queue.bestScore {
			p.keepIfBest(queue, c)
		}
		i++
	}
	p.updateMachineKey(machine)
}

// updateMachineKey ranks a machine among the others by its free time plus its best score. Machines may have different
// calendars, so the key is converted to wall-clock time. A key that is negative, or beyond the horizon, is outside the
// clock's range and stays as it is. So the key of a machine with no candidate stays infinite.
func (p *pass) updateMachineKey(machine int) {
	queue, clock := &p.queues[machine], p.Clocks[machine]
	key := queue.free + queue.bestScore
	if key > 0 && key*clock.ElapsedPerWorked() < float64(shop.Horizon) {
		key = float64(clock.Latest(shop.Time(key)))
	}
	p.nextMachine.set(machine, key)
}
