package highs

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"time"

	"prazo/internal/core/guard"

	"github.com/tetratelabs/wazero/api"
)

// These are constants of HiGHS's C API.
const (
	rowWise          = 2  // kHighsMatrixFormatRowwise
	minimise         = 1  // kHighsObjSenseMinimize
	statusOK         = 0  // kHighsStatusOk
	statusError      = -1 // kHighsStatusError
	feasibleSolution = 2  // kHighsSolutionStatusFeasible

	onSimplex  = 1 // kHighsCallbackSimplexInterrupt
	onImproved = 4 // kHighsCallbackMipImprovingSolution
	onMIP      = 6 // kHighsCallbackMipInterrupt
)

const (
	// noTimeLimit is the limit of a job that has none. It is finite so that wasmHost.now can jump past it.
	noTimeLimit = 365 * 24 * time.Hour

	// boundInterval is the least time between two looks at the solver's bound, which keeps their cost low. It is a rule of thumb.
	boundInterval = 50 * time.Millisecond
)

// A highsSession is one job in the solver, with the solver's memory that it has allocated. Its methods panic when the solver fails.
type highsSession struct {
	*engine
	*activeJob
	handle    uint64            // the address of the Highs object
	allocated []uint64          // the addresses to free when the job ends
	strings   map[string]uint64 // the addresses of the C strings that are already stored
	scratch   uint64            // the address of 8 bytes for a result that HiGHS returns through a pointer
}

// solve solves a job, sends its solutions and bounds as they are found, and returns its last update. If the solver aborts or
// anything panics, the last update has a failure that ends the worker.
func (e *engine) solve(job *activeJob, send func(Update)) (last Update) {
	err := guard.Call(func() error {
		s := e.newSession(job)
		last = s.search(send)
		s.close()
		return nil
	})
	switch {
	case err == nil:
		return last
	case e.host.outOfMemory:
		return Update{Failure: outOfMemory}
	default:
		return Update{Failure: crashed}
	}
}

// newSession creates a Highs object for a job, and sets its options. It starts an instance of the solver if there is none.
func (e *engine) newSession(job *activeJob) *highsSession {
	e.host.job = job
	if e.solver == nil {
		e.instantiate()
	}
	s := &highsSession{engine: e, activeJob: job, handle: e.call("Highs_create"), strings: map[string]uint64{}}
	s.scratch = s.store(make([]byte, 8))
	s.setOptions()
	return s
}

// search passes the problem to the solver, runs the search that the job's tuning asks for, and returns the job's last update.
func (s *highsSession) search(send func(Update)) Update {
	if s.Job.Tuning.Dive {
		s.Job.dropRedundantRows()
	}
	accepted := s.passProblem()
	hasColumns := len(s.Job.Cost) > 0 // only HiGHS's own search handles an empty problem
	switch {
	case !accepted:
		return Update{Failure: modelRejected}
	case s.Job.Tuning.DepthFirst && hasColumns:
		return s.newDepthFirstSearch(send).search()
	case s.Job.Tuning.Dive && hasColumns:
		return s.dive(send)
	default:
		s.passStart()
		s.installCallback(send)
		return s.run()
	}
}

// close destroys the Highs object, and frees what the session has allocated in the solver's memory.
func (s *highsSession) close() {
	s.call("Highs_destroy", s.handle)
	for _, address := range s.allocated {
		s.call("free", address)
	}
}

// mustCall calls a function of HiGHS's C API on the session's Highs object. It panics if the function reports an error.
func (s *highsSession) mustCall(function string, arguments ...uint64) {
	result := int32(s.call(function, append([]uint64{s.handle}, arguments...)...))
	if result == statusError {
		panic(errors.New(function))
	}
}

// runSolver runs HiGHS on its current problem. It returns the model's status, and whether the run itself reported an error.
func (s *highsSession) runSolver() (modelStatus status, runFailed bool) {
	runFailed = int32(s.call("Highs_run", s.handle)) == statusError
	return status(s.call("Highs_getModelStatus", s.handle)), runFailed
}

// objectiveValue returns the cost of the solver's current solution.
func (s *highsSession) objectiveValue() float64 {
	return api.DecodeF64(s.call("Highs_getObjectiveValue", s.handle))
}

func (s *highsSession) setColumnBounds(column int, low, high float64) {
	s.mustCall("Highs_changeColBounds", uint64(column), api.EncodeF64(low), api.EncodeF64(high))
}

// store copies bytes into the solver's memory, and returns their address. They stay there until the session is closed.
func (s *highsSession) store(data []byte) uint64 {
	address := uint32(s.call("malloc", uint64(len(data)+1))) // one more, since malloc(0) may return null
	stored := address != 0 && s.solver.Memory().Write(address, data)
	if !stored {
		panic(errors.New("malloc"))
	}
	s.allocated = append(s.allocated, uint64(address))
	return uint64(address)
}

// storeArray copies numbers into the solver's memory, and returns their address. Storing a copy of the costs is also the way to
// allocate a buffer with one float for each column.
func storeArray[T int32 | float64](s *highsSession, values []T) uint64 {
	return s.store(must(binary.Append(nil, binary.LittleEndian, values)))
}

// cString returns the address of a null-terminated copy of the text in the solver's memory.
func (s *highsSession) cString(text string) uint64 {
	if s.strings[text] == 0 {
		s.strings[text] = s.store(append([]byte(text), 0))
	}
	return s.strings[text]
}

// readFloats copies floats out of the solver's memory.
func (s *highsSession) readFloats(address uint64, count int) []float64 {
	values := make([]float64, count)
	data, _ := s.solver.Memory().Read(uint32(address), uint32(8*count)) // out of range, it is nil and Decode fails
	must(binary.Decode(data, binary.LittleEndian, values))
	return values
}

// passProblem gives the job's problem to the solver, and reports whether the solver accepted it.
func (s *highsSession) passProblem() bool {
	p := s.Job
	result := s.call("Highs_passMip", s.handle,
		uint64(len(p.Cost)), uint64(len(p.RowLow)), uint64(len(p.Values)),
		rowWise, minimise, api.EncodeF64(p.Offset),
		storeArray(s, p.Cost), storeArray(s, p.Low), storeArray(s, p.High),
		storeArray(s, p.RowLow), storeArray(s, p.RowHigh),
		storeArray(s, p.RowStart), storeArray(s, p.Columns), storeArray(s, p.Values),
		storeArray(s, p.Integer))
	return int32(result) != statusError
}

// passStart gives the job's starting solution to the solver, if there is one. From an incomplete start, it passes only the
// integer columns, rounded into their bounds, and HiGHS solves an LP for the other columns.
//
// A complete start is one that has the continuous columns too.
func (s *highsSession) passStart() {
	job := s.Job
	if job.Complete && len(job.Start) > 0 {
		s.mustCall("Highs_setSolution", storeArray(s, job.Start), 0, 0, 0) // no values for the rows, and no duals
		return
	}
	var columns []int32
	var values []float64
	for column, value := range job.Start {
		if job.Integer[column] != 0 {
			columns = append(columns, int32(column))
			values = append(values, min(max(math.Round(value), job.Low[column]), job.High[column]))
		}
	}
	if columns != nil {
		s.mustCall("Highs_setSparseSolution", uint64(len(columns)), storeArray(s, columns), storeArray(s, values))
	}
}

// installCallback has HiGHS call back during its search. The callback sends each better solution and bound, and interrupts the
// solver once the job is stopped.
func (s *highsSession) installCallback(send func(Update)) {
	var boundChecked time.Time
	bestBound := math.Inf(-1)
	s.host.onCallback = func(kind int32, out, in uint32) {
		// read returns count floats of the named item in the data that HiGHS passes out. out and in are addresses in its memory.
		read := func(item string, count int) []float64 {
			return s.readFloats(s.call("Highs_getCallbackDataOutItem", uint64(out), s.cString(item)), count)
		}
		switch {
		case kind == onImproved:
			send(Update{Solution: read("mip_solution", len(s.Job.Cost)), Cost: read("objective_function_value", 1)[0]})
		case s.stopped.Load():
			s.solver.Memory().WriteUint32Le(in, 1) // the first field of the data in is user_interrupt
		case kind == onMIP && time.Since(boundChecked) > boundInterval:
			if bound := read("mip_dual_bound", 1)[0]; bound > bestBound && !math.IsInf(bound, 0) {
				bestBound = bound
				send(Update{Bound: bound, HasBound: true})
			}
			boundChecked = time.Now()
		}
	}
	s.mustCall("Highs_js_setCallback", s.callback, 0) // no user data
	for _, kind := range []uint64{onSimplex, onImproved, onMIP} {
		s.mustCall("Highs_startCallback", kind)
	}
}

// run solves the job by HiGHS's own search. If that is undecided or fails numerically, it tries once more without presolve, which
// is the usual cause of both.
func (s *highsSession) run() Update {
	last := s.runOnce()
	if last.Failure == undecided || last.Failure == numericalFailure {
		s.mustCall("Highs_clearSolver")
		s.skipPresolve()
		s.passStart()
		last = s.runOnce()
	}
	return last
}

// runOnce runs HiGHS, and returns the update that describes how it ended.
func (s *highsSession) runOnce() Update {
	modelStatus, runFailed := s.runSolver()
	if modelStatus == unboundedOrInfeasible && s.Job.costIsBounded() {
		modelStatus = infeasible
	}
	failed := modelStatus.failure(runFailed)
	switch {
	case failed == noFailure:
		return s.readResult(modelStatus)
	case s.stopped.Load() && !failed.endsWorker(): // the failure comes from being stopped
		return Update{}
	default:
		return Update{Failure: failed}
	}
}

// readResult returns the final solution and bound of a run that ended without a failure.
func (s *highsSession) readResult(modelStatus status) (last Update) {
	if modelStatus == emptyModel { // the problem has no columns
		return Update{Optimal: true, Cost: s.Job.Offset, Bound: s.Job.Offset, HasBound: true}
	}
	last.Optimal = modelStatus == optimal
	last.Infeasible = modelStatus == infeasible || modelStatus == objectiveBound
	if s.hasFeasibleSolution() && !last.Infeasible {
		address := storeArray(s, s.Job.Cost) // a buffer with one float for each column
		// The three null pointers leave out the columns' duals, and the rows' values and duals.
		s.mustCall("Highs_getSolution", address, 0, 0, 0)
		last.Solution = s.readFloats(address, len(s.Job.Cost))
		last.Cost = s.objectiveValue()
	}
	if isLP := !slices.Contains(s.Job.Integer, 1); isLP { // an LP has no dual bound to read, but its optimum is one
		last.Bound = last.Cost
		last.HasBound = last.Optimal
		return last
	}
	result := int32(s.call("Highs_getDoubleInfoValue", s.handle, s.cString("mip_dual_bound"), s.scratch))
	if result == statusOK {
		last.Bound = s.readFloats(s.scratch, 1)[0]
		mayBeUnset := last.Bound == 0 && !last.Optimal // HiGHS also gives zero if it stopped before it had a bound
		last.HasBound = !math.IsInf(last.Bound, 0) && !last.Infeasible && !mayBeUnset
	}
	return last
}

// hasFeasibleSolution reports whether the solver has a feasible solution after its run.
func (s *highsSession) hasFeasibleSolution() bool {
	s.call("Highs_getIntInfoValue", s.handle, s.cString("primal_solution_status"), s.scratch)
	solutionStatus, _ := s.solver.Memory().ReadUint32Le(uint32(s.scratch))
	return solutionStatus == feasibleSolution
}
