package highs

import "prazo/internal/core/i18n"

// A status is how a solve has ended, as HiGHS numbers it.
type status int32

const (
	notSet status = iota
	loadError
	modelError
	presolveError
	solveError
	postsolveError
	empty
	optimal
	infeasible
	unboundedOrInfeasible
	unbounded
	objectiveBound // nothing is below the cutoff
	objectiveTarget
	timeLimit
	iterationLimit
	unknown
	solutionLimit // of nodes too
	interrupt
	memoryLimit
	interruptByHiGHS
)

// A failure is why a job has no proper end. Zero is none.
type failure int

const (
	outOfMemory failure = iota + 1
	crashed
	modelRejected
	numericalFailure
	unboundedCost
	undecided
)

// failure judges a status, and whether Highs_run has reported an error beside it.
func (s status) failure(runFailed bool) failure {
	switch s {
	case loadError, modelError:
		return modelRejected
	case notSet, presolveError, solveError, postsolveError:
		return numericalFailure
	case unbounded:
		return unboundedCost
	case unboundedOrInfeasible, unknown:
		return undecided
	case memoryLimit:
		return outOfMemory
	case empty, optimal, infeasible, objectiveBound, objectiveTarget, timeLimit, iterationLimit, solutionLimit, interrupt, interruptByHiGHS:
		if !runFailed {
			return 0
		}
	}
	return numericalFailure
}

// endsWorker reports whether the solver's memory can no longer be trusted.
func (f failure) endsWorker() bool { return f == outOfMemory || f == crashed }

func (f failure) err() error {
	switch f {
	case outOfMemory:
		return i18n.Say("the HiGHS solver ran out of memory; any plan shown is the best that it had found")
	case crashed:
		return i18n.Say("the HiGHS solver stopped unexpectedly; any plan shown is the best that it had found")
	case modelRejected:
		return i18n.Say("the HiGHS solver refused the model, whose numbers may be too large; try a larger time unit, or the automatic method")
	case numericalFailure:
		return i18n.Say("the HiGHS solver failed on the model's numbers; any plan shown is the best that it had found, and the automatic method may do better")
	case unboundedCost:
		return i18n.Say("a fault in Prazo: the HiGHS solver found that the model's cost has no lower limit")
	case undecided:
		return i18n.Say("the HiGHS solver could not tell whether the model has a solution; any plan shown is the best that it had found")
	}
	return nil
}
