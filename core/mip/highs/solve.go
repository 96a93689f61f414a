package highs

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/tetratelabs/wazero/api"
)

// Constants of HiGHS's C API.
const (
	rowWise, minimise = 2, 1
	statusError       = -1
	feasibleSolution  = 2

	onSimplex, onImproved, onMIP = 1, 4, 6
)

const (
	noTimeLimit   = 365 * 24 * time.Hour
	boundInterval = 50 * time.Millisecond
)

// A session is one job in the solver. Its methods panic when the solver fails.
type session struct {
	*engine
	*activeJob
	handle    uint64
	allocated []uint64
	strings   map[string]uint64
	scratch   uint64
}

func (e *engine) solve(job *activeJob, send func(Update)) (last Update) {
	defer func() {
		if recover() != nil {
			last = (Update{Failure: crashed})
			if e.host.outOfMemory {
				last.Failure = outOfMemory
			}
		}
	}()
	e.host.job = job
	if e.solver == nil {
		e.instantiate()
	}
	s := &session{engine: e, activeJob: job, handle: e.call("Highs_create"), strings: map[string]uint64{}}
	s.scratch = s.store(make([]byte, 8))
	s.setOptions()
	if job.Job.Tuning.Dive {
		job.Job.dropRedundantRows()
	}
	switch {
	case !s.passProblem():
		last.Failure = modelRejected
	case job.Job.Tuning.OnlyBranch && len(job.Job.Cost) > 0:
		last = s.newDepthFirstSearch(send).search()
	case job.Job.Tuning.Dive && len(job.Job.Cost) > 0:
		last = s.dive(send)
	default:
		s.passStart()
		s.installCallback(send)
		last = s.run()
	}
	s.call("Highs_destroy", s.handle)
	for _, address := range s.allocated {
		s.call("free", address)
	}
	return last
}

func (s *session) mustCall(function string, arguments ...uint64) {
	if int32(s.call(function, append([]uint64{s.handle}, arguments...)...)) == statusError {
		panic(errors.New(function))
	}
}

func (s *session) store(data []byte) uint64 {
	address := uint64(uint32(s.call("malloc", uint64(len(data)+1))))
	if address == 0 || !s.solver.Memory().Write(uint32(address), data) {
		panic(errors.New("malloc"))
	}
	s.allocated = append(s.allocated, address)
	return address
}

func storeArray[T int32 | float64](s *session, values []T) uint64 {
	return s.store(must(binary.Append(nil, binary.LittleEndian, values)))
}

func (s *session) cString(text string) uint64 {
	if s.strings[text] == 0 {
		s.strings[text] = s.store(append([]byte(text), 0))
	}
	return s.strings[text]
}

func (s *session) readFloats(address uint64, count int) []float64 {
	values := make([]float64, count)
	data, _ := s.solver.Memory().Read(uint32(address), uint32(8*count))
	must(binary.Decode(data, binary.LittleEndian, values))
	return values
}

// passProblem reports whether the solver has taken it.
func (s *session) passProblem() bool {
	p := s.Job
	return statusError != int32(s.call("Highs_passMip", s.handle, uint64(len(p.Cost)), uint64(len(p.RowLow)), uint64(len(p.Values)), rowWise, minimise, api.EncodeF64(p.Offset),
		storeArray(s, p.Cost), storeArray(s, p.Low), storeArray(s, p.High), storeArray(s, p.RowLow), storeArray(s, p.RowHigh),
		storeArray(s, p.RowStart), storeArray(s, p.Columns), storeArray(s, p.Values), storeArray(s, p.Integer)))
}

func (s *session) passStart() {
	p := s.Job
	if p.Complete && len(p.Start) > 0 {
		s.mustCall("Highs_setSolution", storeArray(s, p.Start), 0, 0, 0)
		return
	}
	var columns []int32
	var values []float64
	for c, value := range p.Start {
		if p.Integer[c] != 0 {
			columns, values = append(columns, int32(c)), append(values, min(max(math.Round(value), p.Low[c]), p.High[c]))
		}
	}
	if columns != nil {
		s.mustCall("Highs_setSparseSolution", uint64(len(columns)), storeArray(s, columns), storeArray(s, values))
	}
}

// installCallback passes solutions and bounds on as they come, and asks the solver to stop when the task is stopped.
func (s *session) installCallback(send func(Update)) {
	var told time.Time
	bound := math.Inf(-1)
	s.host.onCallback = func(kind int32, out, in uint32) {
		item := func(name string) uint64 { return s.call("Highs_getCallbackDataOutItem", uint64(out), s.cString(name)) }
		if kind == onImproved {
			send(Update{Solution: s.readFloats(item("mip_solution"), len(s.Job.Cost)), Cost: s.readFloats(item("objective_function_value"), 1)[0]})
			return
		}
		if s.stopped.Load() {
			s.solver.Memory().WriteUint32Le(in, 1)
		} else if kind == onMIP && time.Since(told) > boundInterval {
			if b := s.readFloats(item("mip_dual_bound"), 1)[0]; b > bound && !math.IsInf(b, 0) {
				bound = b
				send(Update{Bound: b, HasBound: true})
			}
			told = time.Now()
		}
	}
	s.mustCall("Highs_js_setCallback", s.callback, 0)
	for _, kind := range []uint64{onSimplex, onImproved, onMIP} {
		s.mustCall("Highs_startCallback", kind)
	}
}

// run tries once more without presolve, which is what leaves "unbounded or infeasible" undecided, and is behind most numerical trouble.
func (s *session) run() Update {
	last := s.runOnce()
	if last.Failure == undecided || last.Failure == numericalFailure {
		s.mustCall("Highs_clearSolver")
		s.skipPresolve()
		s.passStart()
		last = s.runOnce()
	}
	return last
}

func (s *session) runOnce() Update {
	runFailed := int32(s.call("Highs_run", s.handle)) == statusError
	ended := status(s.call("Highs_getModelStatus", s.handle))
	if ended == unboundedOrInfeasible && s.Job.costIsBounded() {
		ended = infeasible
	}
	if why := ended.failure(runFailed); why != 0 && (why.endsWorker() || !s.stopped.Load()) {
		return Update{Failure: why}
	} else if why != 0 { // it was cut short on purpose
		return Update{}
	}
	return s.readResult(ended)
}

func (s *session) readResult(ended status) (last Update) {
	if ended == empty {
		return Update{Optimal: true, Cost: s.Job.Offset, Bound: s.Job.Offset, HasBound: true}
	}
	last.Optimal = ended == optimal
	last.Infeasible = ended == infeasible || ended == objectiveBound
	s.call("Highs_getIntInfoValue", s.handle, s.cString("primal_solution_status"), s.scratch)
	if solution, _ := s.solver.Memory().ReadUint32Le(uint32(s.scratch)); solution == feasibleSolution && !last.Infeasible {
		columns := storeArray(s, s.Job.Cost)
		s.mustCall("Highs_getSolution", columns, 0, 0, 0)
		last.Solution, last.Cost = s.readFloats(columns, len(s.Job.Cost)), api.DecodeF64(s.call("Highs_getObjectiveValue", s.handle))
	}
	if !slices.Contains(s.Job.Integer, 1) {
		last.Bound, last.HasBound = last.Cost, last.Optimal
	} else if int32(s.call("Highs_getDoubleInfoValue", s.handle, s.cString("mip_dual_bound"), s.scratch)) == 0 {
		last.Bound = s.readFloats(s.scratch, 1)[0]
		last.HasBound = !math.IsInf(last.Bound, 0) && !last.Infeasible && (last.Optimal || last.Bound != 0)
	}
	return last
}
