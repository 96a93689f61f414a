package work

import (
	"math/rand/v2"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

// anySchedule adds the tasks in a random order, on random ways.
func anySchedule(f *Floor, seed uint64) *Schedule {
	random, s := rand.New(rand.NewPCG(seed, 0)), f.NewSchedule()
	done := make([]bool, len(f.Tasks))
	for len(s.Sequence) < len(f.Tasks) {
		t := random.IntN(len(f.Tasks))
		if !done[t] && !slices.ContainsFunc(f.Tasks[t].Inputs, func(input int32) bool { return !done[input] }) {
			s.Add(Choice{t, random.IntN(len(f.Tasks[t].Ways))})
			done[t] = true
		}
	}
	if f.Settings.SameSequence {
		return s.InOneSequence()
	}
	return s
}

func TestAnySequenceOfAFactoryIsAPlanThatCanBeKept(t *testing.T) {
	for seed := range uint64(1500) {
		p := shoptest.Factory(2+int(seed%12), seed)
		f := New(p)
		s := anySchedule(f, seed)
		if s.Missed != nil {
			t.Errorf("seed %d: %v", seed, s.Missed[0].Say(f))
			continue
		}
		pl := s.Plan()
		if broken := plan.Check(p, pl); broken != nil {
			t.Errorf("seed %d: %v", seed, broken[0])
			continue
		}
		kept := f.Keeping(pl)
		if broken := plan.Check(p, kept.Plan()); kept.Missed != nil || broken != nil {
			t.Errorf("seed %d: kept, it misses %v and breaks %v", seed, kept.Missed, broken)
			continue
		}
		// A plan does not say which lots share a copy of a tool, or in what order they take it under Same sequence.
		untold := p.Tools != nil && p.Settings.SameSequence || slices.ContainsFunc(p.Calls, func(c shop.Call) bool { return c.Kind == shop.ToolKind && c.Count%shop.Piece != 0 })
		for task, end := range kept.Ends {
			if end > s.Ends[task] && !untold {
				t.Errorf("seed %d: kept, task %d ends at %d, not %d", seed, task, end, s.Ends[task])
				break
			}
		}
	}
}
