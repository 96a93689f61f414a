// Package highs runs the HiGHS solver, compiled to WebAssembly, in a child process.
//
// In the program's own process the garbage collector would wait for the solver and stall the window
// for seconds, and a solver that will not stop could not be killed. So the program starts itself
// again as a worker, and talks to it over its standard input and output.
package highs

import "math"

// A Problem minimises Cost·x + Offset, subject to bounds on the columns and rows. Its matrix is by row.
type Problem struct {
	Cost, Low, High []float64
	Integer         []int32
	Offset          float64
	RowLow, RowHigh []float64
	RowStart        []int32
	Columns         []int32
	Values          []float64
}

// costIsBounded reports whether the columns' own bounds keep the cost from falling without end.
func (p Problem) costIsBounded() bool {
	for c, cost := range p.Cost {
		if cost > 0 && math.IsInf(p.Low[c], -1) || cost < 0 && math.IsInf(p.High[c], 1) {
			return false
		}
	}
	return true
}

// A Job is a problem and its limits, where zero means none.
type Job struct {
	Problem
	Start            []float64 // only the integer columns are used, unless it is complete
	Complete         bool
	Cutoff           float64 // +Inf for none
	Tuning           Tuning
	Gap              float64
	Nodes, Solutions int32
	Seed             int32
}

// Update is a better solution, a better bound, or the end of a job.
type Update struct {
	Solution            []float64
	Cost, Bound         float64
	HasBound            bool
	Optimal, Infeasible bool
	Last                bool
	Failure             failure
}

// An request is what a worker is sent: a job, or with none the wish that it stop the one it has.
type request struct {
	Job     *Job
	Seconds float64
}
