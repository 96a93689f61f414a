package flowshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An Instance is a flow shop as the paper sees it: a table of processing times and a due date, in working time. Its jobs are the
// orders that stock does not cover. Job j on the k-th machine is operation j × Machines + k of the work.Instance.
type Instance struct {
	Source         *work.Instance // the general instance, which times the plans
	Jobs, Machines int
	Times          []shop.Time // by operation: setup plus run
	Due            shop.Time
}

// NewInstance builds the table of processing times. The problem must meet RequireFixedTimes. If stock covers every order,
// the instance has no jobs and one machine.
func NewInstance(p *shop.Problem) *Instance {
	source := work.New(p)
	inst := &Instance{Source: source, Machines: 1, Times: make([]shop.Time, len(source.Operations))}
	if len(source.Operations) > 0 {
		first := &source.Operations[0]
		// Every job has one operation on each machine, and all share one due date, so the first job stands for all.
		inst.Machines = len(source.ByOrder[first.Order].Operations)
		inst.Due = source.WorkingTime(first.Due)
	}
	inst.Jobs = len(source.Operations) / inst.Machines
	for i, op := range source.Operations {
		// In a flow shop, each operation has exactly one mode.
		inst.Times[i] = op.Modes[0].Setup + op.Modes[0].Run
	}
	return inst
}

// ProcessingTimes returns a job's processing time on each machine.
func (inst *Instance) ProcessingTimes(job int) []shop.Time {
	return inst.Times[job*inst.Machines:][:inst.Machines]
}

func (inst *Instance) timeOnFirstMachine(job int) shop.Time { return inst.Times[job*inst.Machines] }

// TimeOnLastMachine returns a job's processing time on the last machine.
func (inst *Instance) TimeOnLastMachine(job int) shop.Time {
	return inst.Times[(job+1)*inst.Machines-1]
}

// totalTime returns the sum of a job's processing times on all machines.
func (inst *Instance) totalTime(job int) (total shop.Time) {
	for _, t := range inst.ProcessingTimes(job) {
		total += t
	}
	return total
}

// Plan turns a sequence of jobs into a plan. The last machine gets its optimal timing. The operations on the other machines are
// then shifted right, which reduces the waiting between machines (Vasquez 2017, algorithm 8).
func (inst *Instance) Plan(sequence []int) plan.Plan {
	s := inst.Source.NewSchedule()
	for position, completion := range newEvaluator(inst).completionTimes(sequence) {
		first := sequence[position] * inst.Machines
		last := work.Assignment{Operation: first + inst.Machines - 1}
		for op := first; op < last.Operation; op++ {
			s.Add(work.Assignment{Operation: op})
		}
		// completion is a working time. The last operation is delayed so that it ends at the matching wall-clock time.
		s.AddUntil(last, s.Clocks[s.Mode(last).Machine].Earliest(completion))
	}
	s.ShiftRight()
	return s.Plan()
}
