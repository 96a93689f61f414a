package dispatcher

import (
	"context"
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A pass builds a schedule by one rule. Each thread has its own pass, and reuses its memory for one rule after another.
type pass struct {
	*shopData
	rule
	schedule *work.Schedule
	now      shop.Time // the latest start of a run so far

	targets     []shop.Time // by operation: when it should start
	lineTargets []shop.Time // by line: when its first operation should start

	// blockers counts, by operation, its unplaced predecessors, plus one until its line is admitted.
	// An operation with none is a candidate. Once it is in the schedule, its entry is alreadyPlaced.
	blockers []int32

	unplaced    []int32        // by line: how many of its operations are not in the schedule
	poolFree    []shop.Time    // by pool: when its first slot is free, as of the last operation that used it
	queues      []machineQueue // by machine
	nextMachine tournament     // the machines, by free time plus best score; infinite for one with no candidate
	admission   admission
}

// alreadyPlaced is the entry in pass.blockers of an operation that is in the schedule.
const alreadyPlaced = -1

func newPass(d *shopData) *pass {
	return &pass{
		shopData:    d,
		targets:     make([]shop.Time, len(d.Operations)),
		lineTargets: make([]shop.Time, len(d.lines)),
		blockers:    make([]int32, len(d.Operations)),
		unplaced:    make([]int32, len(d.lines)),
		poolFree:    make([]shop.Time, len(d.Pools)),
		queues:      make([]machineQueue, len(d.Machines)),
		nextMachine: newTournament(len(d.Machines)),
	}
}

// extend starts a new schedule with the assignments of prefix, and then dispatches by the rule r until at least count
// operations are placed in all. It returns nil if the context ends first. Only a complete schedule is rearranged to keep the
// setting Same sequence, and to recover missed pins.
func (p *pass) extend(ctx context.Context, r rule, prefix []work.Assignment, count int) *work.Schedule {
	const contextCheckInterval = 256
	p.reset(r)
	p.replay(prefix)
	for len(p.schedule.Sequence) < count {
		if len(p.schedule.Sequence)%contextCheckInterval == 0 && ctx.Err() != nil {
			return nil
		}
		p.admitLines()
		machine, key := p.nextMachine.least()
		switch {
		case math.IsInf(key, 1):
			// No machine has a candidate, so every admitted line is finished and there is room for more. Since admitLines
			// found none, the work that is left is in lines not yet released.
			p.now = max(p.now, p.admission.nextRelease())
		case p.isBestOutdated(machine):
			p.findBest(machine)
		default:
			p.place(p.nextAssignment(machine))
		}
	}
	if count < len(p.Operations) {
		return p.schedule
	}
	if p.Settings.SameSequence {
		p.schedule = p.schedule.InOneSequence()
	}
	if p.schedule.Conflicts != nil {
		return p.schedule.RescheduleAroundPins()
	}
	return p.schedule
}

// reset starts an empty schedule for a rule.
func (p *pass) reset(r rule) {
	p.rule = r
	p.schedule = p.NewSchedule()
	p.now = 0
	clear(p.poolFree)
	p.setTargets()
	p.admission.reset(p)
	for op := range p.Operations {
		p.blockers[op] = int32(len(p.Operations[op].Predecessors)) + 1 // The 1 is for its line's admission.
	}
	for i, line := range p.lines {
		p.unplaced[i] = line.to - line.from
	}
}

// replay schedules the given prefix, or the pinned prefix if that is longer. The two are not joined, because a given
// prefix comes from an earlier pass, which began with the pinned prefix too. replay then resets the machines' queues,
// and admits the lines that the prefix has started.
func (p *pass) replay(prefix []work.Assignment) {
	if len(prefix) < len(p.pinned.sequence) {
		prefix = p.pinned.sequence
	}
	for _, a := range prefix {
		p.addToSchedule(a)
		for _, successor := range p.Operations[a.Operation].Successors {
			p.blockers[successor]-- // No line is admitted yet, so this cannot reach zero and make a candidate.
		}
	}
	for machine := range p.queues {
		queue := &p.queues[machine]
		*queue = machineQueue{candidates: queue.candidates[:0], fixedOps: p.fixedOps[machine]}
		if group := p.groupOf[machine]; group != work.None {
			// Beyond maxWeightGroups, groups share their weights. A machine in no group has no work, and needs none.
			queue.weights = p.byGroup[group%maxWeightGroups]
			p.findBest(machine) // The queue is empty, so this only sets the machine's free time and an infinite key.
		}
	}
	for i, line := range p.lines {
		// A line that the prefix has finished is admitted too, because addToSchedule has already given its admission
		// back.
		if p.unplaced[i] < line.to-line.from {
			p.admission.admit(i)
			p.unblockLine(i)
		}
	}
}

// admitLines admits as many lines as there is room for.
func (p *pass) admitLines() {
	for {
		line := p.admission.admitNext(p.now)
		if line == work.None {
			return
		}
		p.unblockLine(line)
	}
}

// unblockLine records, in each unplaced operation of a line, that the line has been admitted.
func (p *pass) unblockLine(line int) {
	for op := p.lines[line].from; op < p.lines[line].to; op++ {
		if p.blockers[op] != alreadyPlaced {
			p.removeBlocker(op)
		}
	}
}

// removeBlocker counts off one thing that an operation waits for. After the last, the operation becomes a candidate.
func (p *pass) removeBlocker(op int32) {
	p.blockers[op]--
	if p.blockers[op] == 0 {
		p.enqueue(op)
	}
}

// nextAssignment is a machine's best candidate. If that would end too late for the machine's next operation with a
// fixed start, and that operation is ready, it is the fixed operation instead.
func (p *pass) nextAssignment(machine int) work.Assignment {
	queue := &p.queues[machine]
	best := queue.best.assignment()
	for len(queue.fixedOps) > 0 && p.blockers[queue.fixedOps[0]] == alreadyPlaced {
		queue.fixedOps = queue.fixedOps[1:]
	}
	if len(queue.fixedOps) > 0 && p.blockers[queue.fixedOps[0]] == 0 {
		fixed := int(queue.fixedOps[0])
		_, end := p.schedule.Try(best)         // The setup time is discarded.
		if end > p.Operations[fixed].Release { // The release of such an operation is its fixed start.
			return work.Assignment{Operation: fixed} // Its first mode is on this machine; see findFixedOps.
		}
	}
	return best
}

// place schedules an assignment and, on a batch machine, fills its batch. It then updates the candidates.
func (p *pass) place(a work.Assignment) {
	firstNew := len(p.schedule.Sequence)
	machine := p.Mode(a).Machine
	p.addToSchedule(a)
	if p.HasBatches && p.Machines[machine].Capacity > 0 {
		p.fillBatch(machine, a.Operation)
	}
	p.findBest(machine) // This comes first, so that the successors are scored against the machine's new free time.
	for _, added := range p.schedule.Sequence[firstNew:] {
		for _, successor := range p.Operations[added.Operation].Successors {
			p.removeBlocker(successor)
		}
	}
}

// fillBatch adds candidates to the batch that an operation has just started, for as long as any can join.
func (p *pass) fillBatch(machine, lastAdded int) {
	for {
		a, found := p.bestToJoinBatch(machine, lastAdded)
		if !found {
			return
		}
		p.addToSchedule(a)
		lastAdded = a.Operation
	}
}

// addToSchedule appends an assignment, and updates the time, the pools and the number of lines in progress.
func (p *pass) addToSchedule(a work.Assignment) {
	p.pinned.addTo(p.schedule, a)
	p.blockers[a.Operation] = alreadyPlaced
	if p.ops[a.Operation].machineShare > 0 { // Work on an unlimited machine does not queue, so it does not move the time on.
		p.now = max(p.now, p.schedule.Ends[a.Operation]-p.Mode(a).Run)
	}
	for _, request := range p.Mode(a).Requests {
		p.poolFree[request.Pool] = p.schedule.Available(request.Pool)
	}
	line := p.ops[a.Operation].line
	p.unplaced[line]--
	if p.unplaced[line] == 0 {
		p.admission.admissionsLeft++
	}
}
