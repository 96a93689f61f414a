package onemachine

import (
	"context"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// The random exchange needs at least minJobs. With more than maxJobs, one descent takes too much of a run.
const minJobs, maxJobs = 4, 300

// Search improves a sequence, and offers its plans to the run. The instance must have no calendars, releases or pins.
// Search reports false, at once, if the instance does not suit it.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	if !suits(inst) {
		return false
	}
	m := newMatrixInstance(inst)
	searchers := make([]*searcher, run.Threads)
	for i := range searchers {
		searchers[i] = newSearcher(m, anneal.NewRandom(run.Seed, i), start)
	}
	jobs := len(inst.Operations)
	const jobsPerSecond = 1e7 // a guess at the speed; a move takes time for each job
	anneal.Run(ctx, run, anneal.WithoutTemperature(jobs, jobsPerSecond/float64(jobs)), searchers)
	return true
}

// suits reports whether the objective is tardiness, and each order is one operation on one and the same machine.
func suits(inst *work.Instance) bool {
	jobs := len(inst.Operations)
	if inst.Settings.Objective != shop.Tardiness || len(inst.Lines) != len(inst.Orders) || jobs < minJobs || jobs > maxJobs {
		return false
	}
	machine := inst.Operations[0].Modes[0].Machine
	return !slices.ContainsFunc(inst.Operations, func(op work.Operation) bool {
		return len(op.Modes) > 1 || op.Modes[0].Machine != machine || len(inst.ByOrder[op.Order].Operations) > 1
	})
}

// A matrixInstance is the instance as matrices. Job 0 is the machine's start and end, and job j is operation j-1. Threads share it.
type matrixInstance struct {
	*work.Instance
	width        int       // the number of jobs, job 0 included
	durations    []float64 // at from*width+to: the setup and run of the job to after the job from
	setupsByFrom []float64 // at from*width+to: the setup alone
	setupsByTo   []float64 // the transpose of setupsByFrom
	due, weight  []float64 // by job
	meanSetup    float64
}

// newMatrixInstance builds the matrices. Going to job 0 takes no time, and job 0 has no weight.
func newMatrixInstance(inst *work.Instance) *matrixInstance {
	jobs := len(inst.Operations)
	width := jobs + 1
	m := &matrixInstance{
		Instance:     inst,
		width:        width,
		durations:    make([]float64, width*width),
		setupsByFrom: make([]float64, width*width),
		setupsByTo:   make([]float64, width*width),
		due:          make([]float64, width),
		weight:       make([]float64, width),
	}
	for from := range width {
		previous := work.Assignment{Operation: from - 1} // For job 0 this is work.MachineStart.
		for i, op := range inst.Operations {
			to := i + 1
			setup := inst.Setup(previous, work.Assignment{Operation: i})
			m.durations[from*width+to] = float64(setup + op.Modes[0].Run)
			m.setupsByFrom[from*width+to] = float64(setup)
			m.setupsByTo[to*width+from] = float64(setup)
			m.meanSetup += float64(setup) / float64(jobs*width)
		}
	}
	for i, op := range inst.Operations {
		m.due[i+1] = float64(op.Due)
		m.weight[i+1] = inst.Orders[op.Order].Weight
	}
	return m
}

// duration is the setup and run of the job to, when it follows the job from.
func (m *matrixInstance) duration(from, to int32) float64 {
	return m.durations[int(from)*m.width+int(to)]
}

// setupsFrom returns the setup of each job when it follows a given job.
func (m *matrixInstance) setupsFrom(job int32) []float64 {
	return m.setupsByFrom[int(job)*m.width:][:m.width]
}

// setupsTo returns the setup of a given job when it follows each job.
func (m *matrixInstance) setupsTo(job int32) []float64 {
	return m.setupsByTo[int(job)*m.width:][:m.width]
}
