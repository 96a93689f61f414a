package hybrid

import (
	"context"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// priority is the index of PRTTa (Leite & Pereira, equation 16). The job with the smallest value goes first. The length is the
// job's setup plus its run. It starts at the later of ready, when it arrives, and now, when a machine is free.
func priority(alpha float64, ready, now, length, due shop.Time) float64 {
	start := max(ready, now)
	return alpha*float64(start) + float64(max(start+length, due))
}

// A planner is the state of PRTTa while it plans. All its times are working times.
type planner struct {
	*work.Instance
	alpha         float64
	release       []shop.Time       // by operation
	due           []shop.Time       // by operation: the job's due date, less the mean time of its later stages
	ends          []shop.Time       // by operation, once it is placed
	lastOnMachine []placement       // by machine
	waiting       []int             // the operations of the current stage that are not placed yet
	sequence      []work.Assignment // the result so far
}

// A placement is an operation on a machine, with the times that it would have there.
type placement struct {
	work.Assignment
	length shop.Time // setup plus run
	end    shop.Time
}

// prtta sequences one stage after another by the rule PRTTa of Leite & Pereira. If the context ends, the remaining operations are
// placed in input order. The result lists the assignments in the order in which they were placed.
func prtta(ctx context.Context, inst *work.Instance, alpha float64) []work.Assignment {
	p := newPlanner(inst, alpha)
	for _, stage := range operationsByStage(inst) {
		p.waiting = stage
		for len(p.waiting) > 0 && ctx.Err() == nil {
			next := p.mostUrgent()
			p.removeWaiting(next.Operation)
			p.fillIdleTimeBefore(ctx, next)
			p.add(next.Assignment)
		}
		for _, op := range p.waiting { // any are left only if the context has ended
			p.add(p.earliestPlacement(op).Assignment)
		}
	}
	return p.sequence
}

// newPlanner gives each operation a due date for its stage, which leaves the mean run time of the later stages.
func newPlanner(inst *work.Instance, alpha float64) *planner {
	p := &planner{
		Instance:      inst,
		alpha:         alpha,
		ends:          make([]shop.Time, len(inst.Operations)),
		lastOnMachine: slices.Repeat([]placement{{Assignment: work.MachineStart}}, len(inst.Machines)),
	}
	// remainingWork includes the operation's own mean run.
	for i, remainingWork := range inst.LongestPathsToEnd((*work.Operation).MeanRun) {
		op := &inst.Operations[i]
		due := inst.WorkingTime(op.Due)
		// shop.Never stands for no due date, and must stay as it is.
		if due != shop.Never {
			due -= remainingWork - op.MeanRun()
		}
		p.release = append(p.release, inst.WorkingTime(op.Release))
		p.due = append(p.due, due)
	}
	return p
}

// mostUrgent returns the waiting operation with the smallest priority index, on the machine that finishes it first. Ties go to
// the operation that ends first.
func (p *planner) mostUrgent() placement {
	var best placement
	var bestPriority float64
	for i, op := range p.waiting {
		candidate := p.earliestPlacement(op)
		priority := p.priority(candidate, p.earliestFreeTime(op))
		winsTie := priority == bestPriority && candidate.end < best.end
		if i == 0 || priority < bestPriority || winsTie {
			best, bestPriority = candidate, priority
		}
	}
	return best
}

// fillIdleTimeBefore uses the time for which a machine would stand idle before next is ready. It places other waiting operations
// there, for as long as they do not delay next.
func (p *planner) fillIdleTimeBefore(ctx context.Context, next placement) {
	machine := p.Mode(next.Assignment).Machine
	for p.lastOnMachine[machine].end < p.readyTime(next.Operation) && ctx.Err() == nil {
		filler, found := p.bestFiller(machine, next)
		if !found {
			return
		}
		p.removeWaiting(filler.Operation)
		p.add(filler)
	}
}

// bestFiller returns the waiting operation with the smallest priority index that can go before next on a machine without delaying it.
// Ties go to the shortest run.
//
// next is the operation that PRTTa has chosen, with its end on that machine. found is false if no operation fits before it.
func (p *planner) bestFiller(machine int, next placement) (best work.Assignment, found bool) {
	last := p.lastOnMachine[machine]
	var bestPriority float64
	for _, op := range p.waiting {
		assignment := work.Assignment{Operation: op, Mode: p.Operations[op].ModeOn(machine)}
		if assignment.Mode == work.None {
			continue
		}
		candidate := p.placeAfter(last, assignment)
		if p.placeAfter(candidate, next.Assignment).end > next.end {
			continue
		}
		priority := p.priority(candidate, last.end)
		winsTie := found && priority == bestPriority && p.Mode(assignment).Run < p.Mode(best).Run
		if !found || priority < bestPriority || winsTie {
			best, bestPriority = assignment, priority
			found = true
		}
	}
	return best, found
}

// priority returns the index (16) of a placement, when a machine is free from now.
func (p *planner) priority(candidate placement, now shop.Time) float64 {
	return priority(p.alpha, p.readyTime(candidate.Operation), now, candidate.length, p.due[candidate.Operation])
}

// readyTime is the paper's r: the job's end at the previous stage, or its release at its first stage.
func (p *planner) readyTime(op int) shop.Time {
	if before := p.Operations[op].OnlyPredecessor; before != work.None {
		return p.ends[before]
	}
	return p.release[op]
}

// earliestFreeTime is the paper's T: the earliest time at which a machine that can do the operation is free.
func (p *planner) earliestFreeTime(op int) shop.Time {
	first := shop.Never
	for _, mode := range p.Operations[op].Modes {
		first = min(first, p.lastOnMachine[mode.Machine].end)
	}
	return first
}

// earliestPlacement returns the placement of an operation on the machine that would finish it first.
func (p *planner) earliestPlacement(op int) placement {
	best := placement{end: shop.Never}
	for modeIndex, mode := range p.Operations[op].Modes {
		candidate := p.placeAfter(p.lastOnMachine[mode.Machine], work.Assignment{Operation: op, Mode: modeIndex})
		if candidate.end < best.end {
			best = candidate
		}
	}
	return best
}

// placeAfter returns the times that an assignment would have directly after another on the same machine. It changes nothing.
func (p *planner) placeAfter(previous placement, assignment work.Assignment) placement {
	setup := p.Setup(previous.Assignment, assignment)
	run := p.Mode(assignment).Run
	ready := p.readyTime(assignment.Operation)
	setupStart := max(previous.end, p.release[assignment.Operation])
	if !p.Settings.SetupBeforeArrival {
		setupStart = max(setupStart, ready)
	}
	return placement{Assignment: assignment, length: setup + run, end: max(setupStart+setup, ready) + run}
}

// add appends an assignment to its machine and to the sequence.
func (p *planner) add(assignment work.Assignment) {
	machine := p.Mode(assignment).Machine
	placed := p.placeAfter(p.lastOnMachine[machine], assignment)
	p.lastOnMachine[machine] = placed
	p.ends[assignment.Operation] = placed.end
	p.sequence = append(p.sequence, assignment)
}

func (p *planner) removeWaiting(op int) {
	i := slices.Index(p.waiting, op)
	p.waiting = slices.Delete(p.waiting, i, i+1)
}
