package general

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An earlierPlan is a plan that the search should stay close to. Threads share it, and only read it.
type earlierPlan struct {
	lots   []earlierLot // by operation, and one for the sentinel
	newOps []int32      // the operations that the plan lacks
	strict bool         // only the new operations may move
	price  shop.Cost    // the objective value that one unit of change penalty is worth
}

// An earlierLot is where an operation was. Its machine and neighbour come from the repaired schedule that the search
// starts from, so that changes which the repair could not avoid are not charged.
type earlierLot struct {
	isNew    bool // the earlier plan lacks the operation
	machine  int
	previous int32              // the last operation before it on its machine that is not new, or the sentinel
	end      shop.Time          // in the earlier plan
	penalty  plan.ChangePenalty // for giving it another machine or another previous operation
}

// newEarlierPlan describes pl, the earlier plan, for a search that should stay close to it. start is pl as repaired for the
// present problem, which is the schedule that the search starts from.
func newEarlierPlan(start *work.Schedule, pl plan.Plan) *earlierPlan {
	none := int32(len(start.Operations))
	preferences := start.PreferencesFrom(pl)
	e := &earlierPlan{
		lots:  make([]earlierLot, none+1),
		price: plan.ChangePenaltyPrice(start.Problem, plan.Measure(start.Problem, start.Plan())),
	}
	lastOld := slices.Repeat([]int32{none}, len(start.Machines)) // by machine: its last operation so far that is not new
	for _, a := range start.Sequence {
		preference, machine := &preferences[a.Operation], start.Mode(a).Machine
		e.lots[a.Operation] = earlierLot{
			isNew:    preference.New,
			machine:  machine,
			previous: lastOld[machine],
			end:      preference.End,
			penalty:  plan.ChangePenaltyAt(start.Problem, preference.Start),
		}
		if preference.New {
			e.newOps = append(e.newOps, int32(a.Operation))
		} else {
			lastOld[machine] = int32(a.Operation)
		}
	}
	return e
}

// computeChangePenalty is an operation's penalty if it has another machine, or follows another old operation, than in
// the earlier plan. Otherwise it is zero. The result has the type shop.Time so that the journal can record it.
// An unlimited machine has no sequence, so there only the machine is compared.
func (s *state) computeChangePenalty(op int32) shop.Time {
	old := &s.earlier.lots[op]
	previous := s.prevOnMachine(op)
	for s.earlier.lots[previous].isNew { // The sentinel is not new, so it ends the loop.
		previous = s.prevOnMachine(previous)
	}
	machine := int(s.machineOf(op))
	unchanged := machine == old.machine && (previous == old.previous || s.Machines[machine].Unlimited)
	if old.isNew || unchanged {
		return 0
	}
	return shop.Time(old.penalty)
}

// updateChangePenalties updates the penalty of each operation that the move has touched. A penalty depends on the
// previous old operation on the machine, with new operations skipped. So a change just before a new operation affects
// the first old operation after it, which is updated instead.
func (s *state) updateChangePenalties() {
	for _, op := range s.touched {
		for s.earlier.lots[op].isNew { // The sentinel is not new, so it ends the loop.
			op = s.nextOnMachine(op)
		}
		s.updateChangePenalty(op)
	}
}

// updateChangePenalty updates one operation's change penalty and the total. It ignores the sentinel.
func (s *state) updateChangePenalty(op int32) {
	if op == s.none {
		return
	}
	stored := &s.deviations[op].changePenalty
	if penalty := s.computeChangePenalty(op); penalty != *stored {
		s.changePenalty += penalty - *stored
		s.setTime(stored, penalty)
	}
}

// escalatedChangePenalty is the total change penalty, raised so that each change costs more the more changes there are.
func (s *state) escalatedChangePenalty() float64 {
	return plan.ChangePenalty(s.changePenalty).Escalated(len(s.Operations))
}

// isMoveForbidden reports whether the current move has put an old operation while only new ones may move.
func (s *state) isMoveForbidden() bool {
	return s.earlier != nil && s.earlier.strict &&
		slices.ContainsFunc(s.puts, func(put putRecord) bool { return !s.earlier.lots[put.op].isNew })
}
