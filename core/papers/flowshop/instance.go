package flowshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Line is a flow shop as the paper sees it: a table of processing times and a due date, in working time. Its jobs are the
// orders that stock does not cover. Job j on the k-th machine is operation j × Machines + k of the work.Instance.
type Line struct {
	Floor          *work.Instance
	Jobs, Machines int
	Times          []shop.Time // by operation: setup plus run
	Due            shop.Time
}

// NewLine builds the table of processing times. The problem must meet the condition Uniform.
func NewLine(p *shop.Problem) *Line {
	inst := work.New(p)
	line := &Line{Floor: inst, Machines: 1, Times: make([]shop.Time, len(inst.Operations))}
	if len(inst.Operations) > 0 {
		first := &inst.Operations[0]
		line.Machines = len(inst.ByOrder[first.Order].Operations)
		line.Due = inst.WorkingTime(first.Due)
	}
	line.Jobs = len(inst.Operations) / line.Machines
	for i, op := range inst.Operations {
		line.Times[i] = op.Modes[0].Setup + op.Modes[0].Run
	}
	return line
}

// Route returns a job's processing time on each machine.
func (l *Line) Route(job int) []shop.Time { return l.Times[job*l.Machines:][:l.Machines] }

func (l *Line) timeOnFirstMachine(job int) shop.Time { return l.Times[job*l.Machines] }

// OnLast returns a job's processing time on the last machine.
func (l *Line) OnLast(job int) shop.Time { return l.Times[(job+1)*l.Machines-1] }

// totalTime returns the sum of a job's processing times on all machines.
func (l *Line) totalTime(job int) (total shop.Time) {
	for _, t := range l.Route(job) {
		total += t
	}
	return total
}

// Plan turns a sequence of jobs into a plan. The last machine gets its optimal timing. The operations on the other machines are
// then shifted right, which reduces the waiting between machines (Vasquez 2017, algorithm 8).
func (l *Line) Plan(sequence []int) plan.Plan {
	s := l.Floor.NewSchedule()
	for position, completion := range newEvaluator(l).completionTimes(sequence) {
		first := sequence[position] * l.Machines
		last := work.Assignment{Operation: first + l.Machines - 1}
		for op := first; op < last.Operation; op++ {
			s.Add(work.Assignment{Operation: op})
		}
		s.AddUntil(last, s.Clocks[s.Mode(last).Machine].Earliest(completion))
	}
	s.ShiftRight()
	return s.Plan()
}
