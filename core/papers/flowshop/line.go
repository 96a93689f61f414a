// Package flowshop plans a permutation flow shop whose orders share one due date, for the least
// total earliness and tardiness, by the heuristics and the model of Vasquez (2017).
package flowshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A line is the problem as the paper sees it, in working time. Its jobs are the orders that stock
// does not cover. Job j's task on the k-th machine is the floor's task j × machines + k.
type line struct {
	floor          *work.Floor
	jobs, machines int
	times          []shop.Time // by task, with its setup
	due            shop.Time
}

// newLine needs a problem that meets the package's conditions.
func newLine(p *shop.Problem) *line {
	f := work.New(p)
	l := &line{floor: f, machines: 1, times: make([]shop.Time, len(f.Tasks))}
	if len(f.Tasks) > 0 {
		l.machines, l.due = len(f.Jobs[f.Tasks[0].Order].Tasks), f.Working(f.Tasks[0].Due)
	}
	l.jobs = len(f.Tasks) / l.machines
	for i, task := range f.Tasks {
		l.times[i] = task.Ways[0].Setup + task.Ways[0].Run
	}
	return l
}

// route is a job's time on each machine.
func (l *line) route(job int) []shop.Time { return l.times[job*l.machines:][:l.machines] }

func (l *line) onFirst(job int) shop.Time { return l.times[job*l.machines] }

func (l *line) onLast(job int) shop.Time { return l.times[(job+1)*l.machines-1] }

func (l *line) onAll(job int) (total shop.Time) {
	for _, t := range l.route(job) {
		total += t
	}
	return total
}

// plan times a sequence at its best, then cuts the waiting between machines (algorithm 8).
func (l *line) plan(sequence []int) plan.Plan {
	s := l.floor.NewSchedule()
	for position, finish := range newTimer(l).finishes(sequence) {
		first := sequence[position] * l.machines
		last := work.Choice{Task: first + l.machines - 1}
		for task := first; task < last.Task; task++ {
			s.Add(work.Choice{Task: task})
		}
		s.AddUntil(last, s.Clocks[s.Way(last).Machine].Earliest(finish))
	}
	s.CloseUp()
	return s.Plan()
}
