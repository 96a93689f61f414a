// Package flowshop plans a permutation flow shop whose orders share one due date, for the least
// total earliness and tardiness, by the heuristics and the model of Vasquez (2017).
package flowshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Line is the problem as the paper sees it, in working time. Its jobs are the orders that stock
// does not cover. Job j's task on the k-th machine is the floor's task j × machines + k.
type Line struct {
	Floor          *work.Instance
	Jobs, Machines int
	Times          []shop.Time // by task, with its setup
	Due            shop.Time
}

// NewLine needs a problem that meets the package's conditions.
func NewLine(p *shop.Problem) *Line {
	inst := work.New(p)
	line := &Line{Floor: inst, Machines: 1, Times: make([]shop.Time, len(inst.Operations))}
	if len(inst.Operations) > 0 {
		line.Machines, line.Due = len(inst.ByOrder[inst.Operations[0].Order].Operations), inst.WorkingTime(inst.Operations[0].Due)
	}
	line.Jobs = len(inst.Operations) / line.Machines
	for i, op := range inst.Operations {
		line.Times[i] = op.Modes[0].Setup + op.Modes[0].Run
	}
	return line
}

// Route is a job's time on each machine.
func (l *Line) Route(job int) []shop.Time { return l.Times[job*l.Machines:][:l.Machines] }

func (l *Line) timeOnFirstMachine(job int) shop.Time { return l.Times[job*l.Machines] }

// OnLast is a job's time on the last machine.
func (l *Line) OnLast(job int) shop.Time { return l.Times[(job+1)*l.Machines-1] }

func (l *Line) totalTime(job int) (total shop.Time) {
	for _, t := range l.Route(job) {
		total += t
	}
	return total
}

// Plan times a sequence at its best, then cuts the waiting between machines (algorithm 8).
func (l *Line) Plan(sequence []int) plan.Plan {
	s := l.Floor.NewSchedule()
	for position, finish := range newEvaluator(l).completionTimes(sequence) {
		first := sequence[position] * l.Machines
		last := work.Assignment{Operation: first + l.Machines - 1}
		for op := first; op < last.Operation; op++ {
			s.Add(work.Assignment{Operation: op})
		}
		s.AddUntil(last, s.Clocks[s.Mode(last).Machine].Earliest(finish))
	}
	s.ShiftRight()
	return s.Plan()
}
