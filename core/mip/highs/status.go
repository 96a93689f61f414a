package highs

import "prazo/internal/core/i18n"

// A status is HiGHS's model status, which says how a run has ended. The numbers are those of its C API.
type status int32

const (
	notSet status = iota
	loadError
	modelError
	presolveError
	solveError
	postsolveError
	emptyModel
	optimal
	infeasible
	unboundedOrInfeasible
	unbounded
	objectiveBound // nothing is below the cutoff
	objectiveTarget
	timeLimit
	iterationLimit
	unknown
	solutionLimit // also the limit on nodes
	interrupt
	memoryLimit
	interruptByHiGHS
)

// A failure is the reason why a job did not end properly.
type failure int

const (
	noFailure        failure = iota
	outOfMemory              // the solver needed more memory than it can have
	crashed                  // the solver aborted, the worker ended, or the code around them panicked
	modelRejected            // HiGHS did not accept the problem
	numericalFailure         // HiGHS reported an error while solving
	unboundedCost            // the cost has no lower limit, which is a fault in the model
	undecided                // HiGHS could not tell whether there is a solution
)

// failure returns the failure that a status stands for, if any. runFailed says whether Highs_run itself reported an error.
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
	case emptyModel, optimal, infeasible, objectiveBound, objectiveTarget, timeLimit, iterationLimit, solutionLimit, interrupt, interruptByHiGHS:
		if !runFailed {
			return noFailure
		}
	}
	return numericalFailure // the run reported an error, or the status is not one that we know
}

// endsWorker reports whether the worker must be replaced, because the solver's memory can no longer be trusted.
func (f failure) endsWorker() bool { return f == outOfMemory || f == crashed }

// err returns the message for users, or nil for noFailure.
func (f failure) err() error {
	switch f {
	case noFailure:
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
