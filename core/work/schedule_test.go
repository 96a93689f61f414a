package work

import (
	"math/rand/v2"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

// anySchedule adds the operations in a random order that keeps the precedences, each in a random mode.
func anySchedule(inst *Instance, seed uint64) *Schedule {
	random, s := rand.New(rand.NewPCG(seed, 0)), inst.NewSchedule()
	done := make([]bool, len(inst.Operations))
	for len(s.Sequence) < len(inst.Operations) {
		op := random.IntN(len(inst.Operations))
		if !done[op] && !slices.ContainsFunc(inst.Operations[op].Predecessors, func(predecessor int32) bool { return !done[predecessor] }) {
			s.Add(Assignment{op, random.IntN(len(inst.Operations[op].Modes))})
			done[op] = true
		}
	}
	if inst.Settings.SameSequence {
		return s.InOneSequence()
	}
	return s
}

func TestAnySequenceOfAFactoryIsAPlanThatCanBeKept(t *testing.T) {
	for seed := range uint64(1500) {
		p := shoptest.Factory(2+int(seed%12), seed)
		f := New(p)
		s := anySchedule(f, seed)
		if s.Conflicts != nil {
			t.Errorf("seed %d: %v", seed, s.Conflicts[0].Say(f))
			continue
		}
		pl := s.Plan()
		if broken := plan.Check(p, pl); broken != nil {
			t.Errorf("seed %d: %v", seed, broken[0])
			continue
		}
		kept := f.KeepSequence(pl)
		if broken := plan.Check(p, kept.Plan()); kept.Conflicts != nil || broken != nil {
			t.Errorf("seed %d: kept, it misses %v and breaks %v", seed, kept.Conflicts, broken)
			continue
		}
		// A plan does not say which lots share a copy of a tool, or in what order they take it under Same sequence.
		untold := p.Tools != nil && p.Settings.SameSequence || slices.ContainsFunc(p.Requirements, func(c shop.Requirement) bool { return c.Kind == shop.ToolKind && c.Count%shop.Piece != 0 })
		for op, end := range kept.Ends {
			if end > s.Ends[op] && !untold {
				t.Errorf("seed %d: kept, operation %d ends at %d, not %d", seed, op, end, s.Ends[op])
				break
			}
		}
	}
}
