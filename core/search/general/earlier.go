package general

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An earlierPlan is a plan to stay close to, as the search starts from it. Threads share it.
type earlierPlan struct {
	lots   []earlierLot // by task
	fresh  []int32      // the tasks that it lacks
	strict bool         // only those may move
	price  shop.Cost    // of a unit of upset
}

type earlierLot struct {
	fresh   bool
	machine int
	after   int32 // the old task before it on its machine, or the number of tasks
	end     shop.Time
	upset   plan.ChangePenalty // of changing either
}

func newEarlierPlan(start *work.Schedule, pl plan.Plan) *earlierPlan {
	none, preferences := int32(len(start.Operations)), start.PreferencesFrom(pl)
	e := &earlierPlan{lots: make([]earlierLot, none+1), price: plan.ChangePenaltyPrice(start.Problem, plan.Measure(start.Problem, start.Plan()))}
	last := slices.Repeat([]int32{none}, len(start.Machines))
	for _, c := range start.Sequence {
		preference, m := &preferences[c.Operation], start.Mode(c).Machine
		e.lots[c.Operation] = (earlierLot{
			fresh:   preference.New,
			machine: m,
			after:   last[m],
			end:     preference.End,
			upset:   plan.ChangePenaltyAt(start.Problem, preference.Start),
		})
		if preference.New {
			e.fresh = append(e.fresh, int32(c.Operation))
		} else {
			last[m] = int32(c.Operation)
		}
	}
	return e
}

// upsetOf is that of a task as it now stands on its machine.
func (s *state) upsetOf(x int32) shop.Time {
	was, prev := &s.earlier.lots[x], s.prev(x)
	for s.earlier.lots[prev].fresh {
		prev = s.prev(prev)
	}
	if m := int(s.machine(x)); was.fresh || m == was.machine && (prev == was.after || s.Machines[m].Unlimited) {
		return 0
	}
	return shop.Time(was.upset)
}

// settleUpsets brings up to date those of the tasks that a move has touched, or of the first old task behind each.
func (s *state) settleUpsets() {
	for _, x := range s.touched {
		for s.earlier.lots[x].fresh {
			x = s.next(x)
		}
		s.reupset(x)
	}
}

func (s *state) reupset(x int32) {
	if x == s.none {
		return
	}
	if was, is := &s.strains[x].changePenalty, s.upsetOf(x); is != *was {
		s.changePenalty += is - *was
		s.set(was, is)
	}
}

// forbidden reports whether a move has stirred a task that must stay.
func (s *state) forbidden() bool {
	return s.earlier != nil && s.earlier.strict && slices.ContainsFunc(s.places, func(was place) bool { return !s.earlier.lots[was.task].fresh })
}

// pickFresh is a task of the window that the earlier plan lacks, or none if it meets none.
func (w *searcher) pickFresh() int32 {
	const tries = 20
	for i := 0; i < tries && len(w.earlier.fresh) > 0; i++ {
		if x := w.earlier.fresh[w.IntN(len(w.earlier.fresh))]; w.inside(x) {
			return x
		}
	}
	return w.none
}
