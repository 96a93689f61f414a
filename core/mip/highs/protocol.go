package highs

import "math"

// A Problem is a mixed-integer program that minimises Cost·x + Offset. Its matrix is in compressed sparse row form.
type Problem struct {
	Cost, Low, High []float64 // by column
	Integer         []int32   // by column: 1 for an integer, and 0 for a continuous variable
	Offset          float64
	RowLow, RowHigh []float64 // by row
	RowStart        []int32   // by row: the index of its first entry in Columns and Values
	Columns         []int32   // by entry of the matrix
	Values          []float64 // by entry of the matrix
}

// costIsBounded reports whether the columns' own bounds give the cost a lower limit. If so, "unbounded or infeasible" means
// infeasible.
func (p Problem) costIsBounded() bool {
	for c, cost := range p.Cost {
		if cost > 0 && math.IsInf(p.Low[c], -1) || cost < 0 && math.IsInf(p.High[c], 1) {
			return false
		}
	}
	return true
}

// A Job is a problem to solve, with its limits. A limit of zero means none.
type Job struct {
	Problem
	Start     []float64 // by column, or nil; only the integer columns are used unless Complete is set
	Complete  bool      // Start also has the values of the continuous columns
	Cutoff    float64   // a solution must cost less; +Inf for none
	Tuning    Tuning
	Gap       float64 // relative to the cost
	Nodes     int32   // stop after so many nodes of branch and bound
	Solutions int32   // stop after so many improving solutions
	Seed      int32   // zero keeps HiGHS's default
}

// absoluteGap returns by how much another cost must differ from the given one to matter. It is never below HiGHS's default.
func (j *Job) absoluteGap(cost float64) float64 {
	const minGap = 1e-6
	return max(minGap, j.Gap*math.Abs(cost))
}

// An Update is a message from a worker. It has a better solution, a better bound, or the end of a job.
type Update struct {
	Solution            []float64 // by column, or nil
	Cost                float64   // of the solution
	Bound               float64   // valid only if HasBound is set
	HasBound            bool
	Optimal, Infeasible bool
	Last                bool    // the job has ended
	Failure             failure // set only in a job's last update
}

// A workerRequest is a message to a worker. It has a job to solve or, if Job is nil, asks the worker to stop its current job.
type workerRequest struct {
	Job     *Job
	Seconds float64 // the job's time limit, or zero for none
}
