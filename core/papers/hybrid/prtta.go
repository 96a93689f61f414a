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
	*work.Floor
	alpha        float64
	release, due []shop.Time // by task; due leaves the mean time of the later stages
	ends         []shop.Time // by task
	tails        []slot      // by machine, its last
	waiting      []int       // the stage's tasks that have no slot yet
	sequence     []work.Choice
}

// A slot is a task on a machine, behind another.
type slot struct {
	work.Choice
	length, end shop.Time
}

// prtta plans stage after stage. If the context ends, the remaining tasks go in input order.
func prtta(ctx context.Context, f *work.Floor, alpha float64) []work.Choice {
	p := newPlanner(f, alpha)
	for _, p.waiting = range stages(f) {
		for len(p.waiting) > 0 && ctx.Err() == nil {
			next := p.mostUrgent()
			p.remove(next.Task)
			p.fillBefore(ctx, next)
			p.add(next.Choice)
		}
		for _, task := range p.waiting {
			p.add(p.soonest(task).Choice)
		}
	}
	return p.sequence
}

func newPlanner(f *work.Floor, alpha float64) *planner {
	p := &planner{Floor: f, alpha: alpha, ends: make([]shop.Time, len(f.Tasks)),
		tails: slices.Repeat([]slot{{Choice: work.Start}}, len(f.Machines))}
	for i, ahead := range f.Ahead((*work.Task).Mean) {
		task := &f.Tasks[i]
		due := f.Working(task.Due)
		if due != shop.Never {
			due -= ahead - task.Mean()
		}
		p.release, p.due = append(p.release, f.Working(task.Release)), append(p.due, due)
	}
	return p
}

// mostUrgent has the least priority, and among equals ends first.
func (p *planner) mostUrgent() slot {
	var best slot
	var least float64
	for i, task := range p.waiting {
		s := p.soonest(task)
		if value := p.priority(s, p.firstFree(task)); i == 0 || value < least || value == least && s.end < best.end {
			best, least = s, value
		}
	}
	return best
}

// fillBefore uses the time that a machine would wait for next on tasks that do not delay it:
// the least priority first, and among equals the shortest.
func (p *planner) fillBefore(ctx context.Context, next slot) {
	machine := p.Way(next.Choice).Machine
	for p.tails[machine].end < p.ready(next.Task) && ctx.Err() == nil {
		tail, best, least := p.tails[machine], work.Start, 0.0
		for _, task := range p.waiting {
			c := work.Choice{Task: task, Way: p.Tasks[task].WayOn(machine)}
			if c.Way == work.None {
				continue
			}
			s := p.behind(tail, c)
			if p.behind(s, next.Choice).end > next.end {
				continue
			}
			value := p.priority(s, tail.end)
			if best == work.Start || value < least || value == least && p.Way(c).Run < p.Way(best).Run {
				best, least = c, value
			}
		}
		if best == work.Start {
			return
		}
		p.remove(best.Task)
		p.add(best)
	}
}

func (p *planner) priority(s slot, now shop.Time) float64 {
	return priority(p.alpha, p.ready(s.Task), now, s.length, p.due[s.Task])
}

// ready is the paper's r.
func (p *planner) ready(task int) shop.Time {
	if before := p.Tasks[task].Before; before != work.None {
		return p.ends[before]
	}
	return p.release[task]
}

// firstFree is the paper's T, among the machines that can do the task.
func (p *planner) firstFree(task int) shop.Time {
	first := shop.Never
	for _, way := range p.Tasks[task].Ways {
		first = min(first, p.tails[way.Machine].end)
	}
	return first
}

// soonest puts a task on the machine that finishes it first.
func (p *planner) soonest(task int) slot {
	best := slot{end: shop.Never}
	for w, way := range p.Tasks[task].Ways {
		if s := p.behind(p.tails[way.Machine], work.Choice{Task: task, Way: w}); s.end < best.end {
			best = s
		}
	}
	return best
}

func (p *planner) behind(previous slot, c work.Choice) slot {
	setup, run, ready := p.Setup(previous.Choice, c), p.Way(c).Run, p.ready(c.Task)
	free := max(previous.end, p.release[c.Task])
	if !p.Settings.SetupBeforeArrival {
		free = max(free, ready)
	}
	return slot{c, setup + run, max(free+setup, ready) + run}
}

func (p *planner) add(c work.Choice) {
	tail := &p.tails[p.Way(c).Machine]
	*tail = p.behind(*tail, c)
	p.ends[c.Task], p.sequence = tail.end, append(p.sequence, c)
}

func (p *planner) remove(task int) {
	i := slices.Index(p.waiting, task)
	p.waiting = slices.Delete(p.waiting, i, i+1)
}
