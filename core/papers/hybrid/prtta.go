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
	alpha        float64
	release, due []shop.Time // by task; due leaves the mean time of the later stages
	ends         []shop.Time // by task
	tails        []slot      // by machine, its last
	waiting      []int       // the stage's tasks that have no slot yet
	sequence     []work.Assignment
}

// A slot is a task on a machine, behind another.
type slot struct {
	work.Assignment
	length, end shop.Time
}

// prtta plans stage after stage. If the context ends, the remaining tasks go in input order.
func prtta(ctx context.Context, inst *work.Instance, alpha float64) []work.Assignment {
	p := newPlanner(inst, alpha)
	for _, p.waiting = range stages(inst) {
		for len(p.waiting) > 0 && ctx.Err() == nil {
			next := p.mostUrgent()
			p.remove(next.Operation)
			p.fillBefore(ctx, next)
			p.add(next.Assignment)
		}
		for _, op := range p.waiting {
			p.add(p.soonest(op).Assignment)
		}
	}
	return p.sequence
}

func newPlanner(inst *work.Instance, alpha float64) *planner {
	p := &planner{Instance: inst, alpha: alpha, ends: make([]shop.Time, len(inst.Operations)),
		tails: slices.Repeat([]slot{{Assignment: work.MachineStart}}, len(inst.Machines))}
	for i, ahead := range inst.LongestPathsToEnd((*work.Operation).MeanRun) {
		op := &inst.Operations[i]
		due := inst.WorkingTime(op.Due)
		if due != shop.Never {
			due -= ahead - op.MeanRun()
		}
		p.release = append(p.release, inst.WorkingTime(op.Release))
		p.due = append(p.due, due)
	}
	return p
}

// mostUrgent has the least priority, and among equals ends first.
func (p *planner) mostUrgent() slot {
	var best slot
	var least float64
	for i, op := range p.waiting {
		s := p.soonest(op)
		if value := p.priority(s, p.firstFree(op)); i == 0 || value < least || value == least && s.end < best.end {
			best, least = s, value
		}
	}
	return best
}

// fillBefore uses the time that a machine would wait for next on tasks that do not delay it:
// the least priority first, and among equals the shortest.
func (p *planner) fillBefore(ctx context.Context, next slot) {
	machine := p.Mode(next.Assignment).Machine
	for p.tails[machine].end < p.ready(next.Operation) && ctx.Err() == nil {
		tail := p.tails[machine]
		best := work.MachineStart
		least := 0.0
		for _, op := range p.waiting {
			c := work.Assignment{Operation: op, Mode: p.Operations[op].ModeOn(machine)}
			if c.Mode == work.None {
				continue
			}
			s := p.behind(tail, c)
			if p.behind(s, next.Assignment).end > next.end {
				continue
			}
			value := p.priority(s, tail.end)
			if best == work.MachineStart || value < least || value == least && p.Mode(c).Run < p.Mode(best).Run {
				best, least = c, value
			}
		}
		if best == work.MachineStart {
			return
		}
		p.remove(best.Operation)
		p.add(best)
	}
}

func (p *planner) priority(s slot, now shop.Time) float64 {
	return priority(p.alpha, p.ready(s.Operation), now, s.length, p.due[s.Operation])
}

// ready is the paper's r.
func (p *planner) ready(op int) shop.Time {
	if before := p.Operations[op].OnlyPredecessor; before != work.None {
		return p.ends[before]
	}
	return p.release[op]
}

// firstFree is the paper's T, among the machines that can do the task.
func (p *planner) firstFree(op int) shop.Time {
	first := shop.Never
	for _, mode := range p.Operations[op].Modes {
		first = min(first, p.tails[mode.Machine].end)
	}
	return first
}

// soonest puts a task on the machine that finishes it first.
func (p *planner) soonest(op int) slot {
	best := slot{end: shop.Never}
	for w, mode := range p.Operations[op].Modes {
		if s := p.behind(p.tails[mode.Machine], work.Assignment{Operation: op, Mode: w}); s.end < best.end {
			best = s
		}
	}
	return best
}

func (p *planner) behind(previous slot, c work.Assignment) slot {
	setup := p.Setup(previous.Assignment, c)
	run := p.Mode(c).Run
	ready := p.ready(c.Operation)
	free := max(previous.end, p.release[c.Operation])
	if !p.Settings.SetupBeforeArrival {
		free = max(free, ready)
	}
	return slot{Assignment: c, length: setup + run, end: max(free+setup, ready) + run}
}

func (p *planner) add(c work.Assignment) {
	tail := &p.tails[p.Mode(c).Machine]
	*tail = p.behind(*tail, c)
	p.ends[c.Operation], p.sequence = tail.end, append(p.sequence, c)
}

func (p *planner) remove(op int) {
	i := slices.Index(p.waiting, op)
	p.waiting = slices.Delete(p.waiting, i, i+1)
}
