package hybrid

import (
	"context"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// priority is (16); less goes first. The length is the setup and the run.
func priority(alpha float64, ready, now, length, due shop.Time) float64 {
	start := max(ready, now)
	return alpha*float64(start) + float64(max(start+length, due))
}

// A planner applies PRTTa, in working time.
type planner struct {
	*work.Instance
	alpha         float64
	release, due  []shop.Time // by task; due leaves the mean time of the later stages
	ends          []shop.Time // by task
	lastOnMachine []placement // by machine, its last
	waiting       []int       // the stage's tasks that have no slot yet
	sequence      []work.Assignment
}

// A placement is a task on a machine, behind another.
type placement struct {
	work.Assignment
	length, end shop.Time
}

// prtta plans stage after stage. If the context ends, the remaining tasks go in input order.
func prtta(ctx context.Context, inst *work.Instance, alpha float64) []work.Assignment {
	p := newPlanner(inst, alpha)
	for _, p.waiting = range operationsByStage(inst) {
		for len(p.waiting) > 0 && ctx.Err() == nil {
			next := p.mostUrgent()
			p.removeWaiting(next.Operation)
			p.fillIdleTimeBefore(ctx, next)
			p.add(next.Assignment)
		}
		for _, op := range p.waiting {
			p.add(p.earliestPlacement(op).Assignment)
		}
	}
	return p.sequence
}

func newPlanner(inst *work.Instance, alpha float64) *planner {
	p := &planner{Instance: inst, alpha: alpha, ends: make([]shop.Time, len(inst.Operations)),
		lastOnMachine: slices.Repeat([]placement{{Assignment: work.MachineStart}}, len(inst.Machines))}
	for i, remainingWork := range inst.LongestPathsToEnd((*work.Operation).MeanRun) {
		op := &inst.Operations[i]
		due := inst.WorkingTime(op.Due)
		if due != shop.Never {
			due -= remainingWork - op.MeanRun()
		}
		p.release = append(p.release, inst.WorkingTime(op.Release))
		p.due = append(p.due, due)
	}
	return p
}

// mostUrgent has the least priority, and among equals ends first.
func (p *planner) mostUrgent() placement {
	var best placement
	var least float64
	for i, op := range p.waiting {
		candidate := p.earliestPlacement(op)
		if value := p.priority(candidate, p.earliestFreeTime(op)); i == 0 || value < least || value == least && candidate.end < best.end {
			best, least = candidate, value
		}
	}
	return best
}

// fillIdleTimeBefore uses the time that a machine would wait for next on tasks that do not delay it:
// the least priority first, and among equals the shortest.
func (p *planner) fillIdleTimeBefore(ctx context.Context, next placement) {
	machine := p.Mode(next.Assignment).Machine
	for p.lastOnMachine[machine].end < p.readyTime(next.Operation) && ctx.Err() == nil {
		tail := p.lastOnMachine[machine]
		best := work.MachineStart
		least := 0.0
		for _, op := range p.waiting {
			assignment := work.Assignment{Operation: op, Mode: p.Operations[op].ModeOn(machine)}
			if assignment.Mode == work.None {
				continue
			}
			candidate := p.placeAfter(tail, assignment)
			if p.placeAfter(candidate, next.Assignment).end > next.end {
				continue
			}
			value := p.priority(candidate, tail.end)
			if best == work.MachineStart || value < least || value == least && p.Mode(assignment).Run < p.Mode(best).Run {
				best, least = assignment, value
			}
		}
		if best == work.MachineStart {
			return
		}
		p.removeWaiting(best.Operation)
		p.add(best)
	}
}

func (p *planner) priority(candidate placement, now shop.Time) float64 {
	return priority(p.alpha, p.readyTime(candidate.Operation), now, candidate.length, p.due[candidate.Operation])
}

// readyTime is the paper's r.
func (p *planner) readyTime(op int) shop.Time {
	if before := p.Operations[op].OnlyPredecessor; before != work.None {
		return p.ends[before]
	}
	return p.release[op]
}

// earliestFreeTime is the paper's T, among the machines that can do the task.
func (p *planner) earliestFreeTime(op int) shop.Time {
	first := shop.Never
	for _, mode := range p.Operations[op].Modes {
		first = min(first, p.lastOnMachine[mode.Machine].end)
	}
	return first
}

// earliestPlacement puts a task on the machine that finishes it first.
func (p *planner) earliestPlacement(op int) placement {
	best := placement{end: shop.Never}
	for modeIndex, mode := range p.Operations[op].Modes {
		if candidate := p.placeAfter(p.lastOnMachine[mode.Machine], work.Assignment{Operation: op, Mode: modeIndex}); candidate.end < best.end {
			best = candidate
		}
	}
	return best
}

func (p *planner) placeAfter(previous placement, assignment work.Assignment) placement {
	setup := p.Setup(previous.Assignment, assignment)
	run := p.Mode(assignment).Run
	ready := p.readyTime(assignment.Operation)
	free := max(previous.end, p.release[assignment.Operation])
	if !p.Settings.SetupBeforeArrival {
		free = max(free, ready)
	}
	return placement{Assignment: assignment, length: setup + run, end: max(free+setup, ready) + run}
}

func (p *planner) add(assignment work.Assignment) {
	tail := &p.lastOnMachine[p.Mode(assignment).Machine]
	*tail = p.placeAfter(*tail, assignment)
	p.ends[assignment.Operation], p.sequence = tail.end, append(p.sequence, assignment)
}

func (p *planner) removeWaiting(op int) {
	i := slices.Index(p.waiting, op)
	p.waiting = slices.Delete(p.waiting, i, i+1)
}
