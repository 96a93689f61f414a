package parallel

import (
	"context"
	"fmt"
	"slices"
	"time"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// These limit the first master problem, as in algorithm 1, so that time is left for the cuts.
const (
	firstMasterGap    = 0.02
	firstMasterTenths = 9 // of the time that is left
)

// mpa is the branch and check of Fanjul-Peyro et al. (2019), algorithm 1 in Figueiroa (2021). It is a solver. A master problem assigns
// the jobs to machines, with its arcs relaxed. Each machine's jobs are then sequenced, and cuts tell the master their true loads.
//
// Unlike the paper, we check every solution that the master finds, and the whole shop's search ends when its master is infeasible.
//
// The whole shop's master must beat the best makespan, and a subproblem's master must beat a cutoff, so an infeasible master
// proves the best sequences optimal. A master that was stopped without a solution proves nothing.
//
// The parameters and results are those of the type solver.
func mpa(ctx context.Context, run *solve.Run, inst *instance, known sequences, warm bool) (sequences, bool, error) {
	search := newBranchAndCheck(ctx, run, inst, known, warm)
	for ctx.Err() == nil {
		result, err := search.solveMaster(ctx)
		if err != nil || result.Values == nil || run.Proven() {
			return search.best, result.Infeasible || run.Proven(), err
		}
		allOptimal, err := search.checkMasterSolutions(ctx)
		if err != nil || !allOptimal {
			return search.best, false, err
		}
		if inst.isWholeShop() {
			search.requireShorterMakespan()
			continue
		}
		// A subproblem goes on only while its master is solved in time, and promises a gain of more than the gap.
		cutoff := search.cost(search.best) * (1 - subproblemGap)
		if !result.Optimal || result.Cost >= cutoff {
			return search.best, result.Optimal, nil
		}
		search.formulation.Cutoff = &cutoff
		search.SetBounds(search.makespan, 0, inst.scale.Length(inst.makespan(search.best)))
	}
	return search.best, false, nil
}

// A branchAndCheck is the state of mpa between two solves of its master problem.
type branchAndCheck struct {
	master
	run             *solve.Run
	formulation     solve.Formulation // the master, with the options for its next solve
	masterSolutions []mip.Values      // the improving solutions of the latest solve
	best            sequences
	bestOffered     bool    // best is a plan of the run, and not only the source of U
	makespanLimit   float64 // the upper bound that the master's makespan has been lowered to
}

// newBranchAndCheck builds the master problem, and sets the options for its first solve.
// The makespan of the known sequences bounds the master. With warm, the master also starts from them, and the caller has
// already offered them to the run.
func newBranchAndCheck(ctx context.Context, run *solve.Run, inst *instance, known sequences, warm bool) *branchAndCheck {
	b := &branchAndCheck{master: newMaster(inst, known), run: run, best: known, bestOffered: warm, makespanLimit: mip.Unlimited}
	formulation := solve.Formulation{Model: &b.Model, Options: inst.solverOptions(run)}
	formulation.Improved = func(values mip.Values) { b.masterSolutions = append(b.masterSolutions, values) }
	if deadline, limited := ctx.Deadline(); limited {
		formulation.Time = time.Until(deadline) * firstMasterTenths / 10
	}
	if warm {
		formulation.Start = b.encode(known)
		formulation.Complete = true
	}
	if inst.isWholeShop() {
		formulation.Gap = firstMasterGap
		// The master only searches below the best makespan, so its bound holds only up to there.
		formulation.Bound = func(bound float64) shop.Cost { return inst.scale.Bound(min(bound, b.cost(b.best))) }
	}
	b.formulation = formulation
	return b
}

// solveMaster solves the master problem, and collects its improving solutions in masterSolutions. If the whole shop's master is
// infeasible, no plan is below makespanLimit, which becomes the run's bound. Only the whole shop's formulation has a Bound.
func (b *branchAndCheck) solveMaster(ctx context.Context) (mip.Result, error) {
	b.masterSolutions = nil
	result, err := b.run.Optimise(ctx, b.formulation)
	if result.Infeasible && b.formulation.Bound != nil {
		b.run.RaiseFinalBound(b.formulation.Bound(b.makespanLimit))
	}
	// Only the first solve has a start and a time limit of its own.
	b.formulation.Start = nil
	b.formulation.Time = 0
	return result, err
}

// checkMasterSolutions sequences the machines of each solution from the master's latest solve. It goes backwards, since the last
// solution is the best. Sequences become the incumbent if neither their cost nor their makespan is worse; in a subproblem, a
// lower cost may come with a longer makespan. It stops and returns false if a machine could not be sequenced to optimality.
func (b *branchAndCheck) checkMasterSolutions(ctx context.Context) (allOptimal bool, err error) {
	inst := b.instance
	for _, values := range slices.Backward(b.masterSolutions) {
		s, optimal, err := b.sequenceAndCut(ctx, b.run, values)
		if b.cost(s) <= b.cost(b.best) && inst.makespan(s) <= inst.makespan(b.best) {
			b.best = s
			b.bestOffered = true
		}
		if inst.isWholeShop() {
			b.run.Offer(inst.plan(s))
		}
		if err != nil || !optimal {
			return false, err
		}
	}
	return true, nil
}

// requireShorterMakespan makes the next master stop at its first solution, which must be below the makespan of the run's plan.
//
// With warm=no, best may still be the known sequences, which the run was never offered. The limit then stays as it is, so that
// the master can find a plan that is only as good.
func (b *branchAndCheck) requireShorterMakespan() {
	b.formulation.Gap = 0
	b.formulation.Solutions = 1
	if b.bestOffered {
		b.makespanLimit = b.scale.JustBelow(b.scale.Length(b.instance.makespan(b.best)))
		b.SetBounds(b.makespan, 0, b.makespanLimit)
	}
}

// A master is the master problem (3.33)–(3.41) of branch and check, with the cuts that have been added so far.
type master struct {
	*model

	// checked has the optimal sequence of each set of jobs that has its cut. The key is the machine and the sorted jobs, as text.
	checked map[string][]int
}

// newMaster builds the master problem. Its choices of machine y are binary and its arcs x are continuous, so it underestimates the
// setups.
func newMaster(inst *instance, known sequences) master {
	upper := inst.makespan(known)
	m := newModel(inst, upper, inst.allowedArcs(upper))
	m.limitFirstJobs()
	m.addMachineChoices()
	m.limitLoads()
	for i := range m.x {
		for _, x := range slices.Concat(m.x[i]...) {
			m.SetInteger(x, false)
		}
	}
	return master{model: m, checked: map[string][]int{}}
}

// decodeMachineJobs returns the jobs that a solution of the master gives each machine. They are in the order of the solution's
// arcs as far as those lead, and the other jobs are inserted where they add the least setup.
func (m master) decodeMachineJobs(values mip.Values) sequences {
	s := m.decode(values)
	for i := range s {
		for j := range m.realJobs {
			if values.IsOne(m.y[i][j]) && !slices.Contains(s[i], j) {
				m.insert(s, i, j)
			}
		}
	}
	return s
}

// sequenceAndCut sequences each machine's jobs in a solution of the master, and adds a cut for each set of jobs that is new. A
// sequence that is too long for heldKarp would need the solver, so it is left as it is if the master has not underestimated its
// load. It reports whether all the sequencing problems were solved to optimality. Even with an error, s has all the jobs.
//
// values is the master's solution. Only a sequence that is proven optimal gives a cut, since a longer one would overstate
// the load.
func (m master) sequenceAndCut(ctx context.Context, run *solve.Run, values mip.Values) (s sequences, allOptimal bool, err error) {
	const relativeTolerance = 1e-9
	s = m.decodeMachineJobs(values)
	allOptimal = true
	for i := range s {
		key := fmt.Sprint(i, slices.Sorted(slices.Values(s[i])))
		if sequence, seen := m.checked[key]; seen {
			s[i] = sequence
			continue
		}
		underestimated := m.scale.Length(m.load(i, s[i])) > values.Of(m.loadVars[i])*(1+relativeTolerance)
		if len(s[i]) > maxHeldKarpJobs && !underestimated {
			continue
		}
		var optimal bool
		s[i], optimal, err = m.sequenceMachine(ctx, run, i, s[i])
		if err != nil {
			return s, false, err
		}
		allOptimal = allOptimal && optimal
		if optimal {
			m.checked[key] = s[i]
			m.addCut(i, s[i])
		}
	}
	return s, allOptimal, nil
}

// addCut adds the cut (3.42) for a machine whose jobs are in their optimal sequence. L is the machine's load variable, and θ is from
// maxLoadReductions:
//
//	L ≥ load of the sequence − Σ θ(j) (1 − y(j)) over its jobs − Σ θ(j) y(j) over the other jobs
//
// The last sum is our addition. It keeps the cut valid when setups break the triangle inequality.
func (m master) addCut(i int, sequence []int) {
	left := mip.Sum(m.loadVars[i])
	right := m.scale.Length(m.load(i, sequence))
	for j, reduction := range m.maxLoadReductions(i, sequence) {
		theta := m.scale.Length(reduction)
		if slices.Contains(sequence, j) {
			left = left.Plus(-theta, m.y[i][j])
			right -= theta
		} else {
			left = left.Plus(theta, m.y[i][j])
		}
	}
	m.AtLeast(left, right)
}

// maxLoadReductions returns θ by job: the most that machine i's load can fall when the job leaves the sequence, or joins it.
//
// For a job that leaves, this is (3.43), but with the longest setup into the job, since the setup out of it can make the cut
// invalid. A job that joins can lower the load only if setups break the triangle inequality.
func (inst *instance) maxLoadReductions(i int, sequence []int) []shop.Time {
	reductions := make([]shop.Time, len(inst.jobs))
	longestSetupInto := make([]shop.Time, len(inst.jobs))
	for _, j := range sequence {
		longestSetupInto[j] = inst.setup(i, dummy, j)
		for _, before := range sequence {
			if before != j {
				longestSetupInto[j] = max(longestSetupInto[j], inst.setup(i, before, j))
			}
		}
		reductions[j] = inst.runTime(i, j) + longestSetupInto[j]
	}
	// A job k that joins before next can save at most next's longest setup, and adds its own run and the setup from k to
	// next.
	for k := range inst.realJobs {
		if inst.canRun(i, k) && !slices.Contains(sequence, k) {
			for _, next := range sequence {
				reductions[k] = max(reductions[k], longestSetupInto[next]-inst.setup(i, k, next)-inst.runTime(i, k))
			}
		}
	}
	return reductions
}
