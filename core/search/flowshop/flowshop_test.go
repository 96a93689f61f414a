package flowshop

import (
	"math"
	"strconv"
	"testing"

	paper "prazo/internal/core/papers/flowshop"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func taillardShop(jobs, machines int, seed uint64) *shop.Problem {
	p, _ := paper.Generator().Generate(solve.Options{Seed: seed, Params: []solve.Setting{
		{Name: "jobs", Value: strconv.Itoa(jobs)}, {Name: "machines", Value: strconv.Itoa(machines)}}})
	return p
}

func inputOrder(jobs int) (sequence []int) {
	for j := range jobs {
		sequence = append(sequence, j)
	}
	return sequence
}

func TestPredictedMakespanIsTheRecomputedOne(t *testing.T) {
	for seed := range uint64(20) {
		p := taillardShop(12, 1+int(seed%5), 1+seed).WithObjective(shop.Makespan)
		s := newMakespanSearcher(paper.NewInstance(p), anneal.NewRandom(seed, 0), inputOrder(12))
		for move := range 200 {
			predicted := s.reinsert(s.removeAt(s.IntN(s.Jobs)), s.meanDuration/4)
			copy(s.best, s.sequence)
			if pl, _ := s.Plan(); plan.Check(p, pl) != nil || plan.Measure(p, pl).Makespan != predicted {
				t.Fatalf("seed %d, move %d: the plan does not end at %v", seed, move, predicted)
			}
		}
	}
}

func TestPredictedDeviationIsTheRecomputedOne(t *testing.T) {
	for seed := range uint64(30) {
		p := taillardShop(25, 1+int(seed%5), 1+seed).WithObjective(shop.EarlinessTardiness)
		for i := range p.Lines {
			p.Lines[i].Due = st.H(float64(60 * seed))
		}
		s := newDueDateSearcher(paper.NewInstance(p), anneal.NewRandom(seed, 0), inputOrder(25))
		first := s.cost
		for move := range 300 {
			s.TryMoves(3, 0.02, 0)
			if got := float64(plan.Measure(p, s.Instance.Plan(s.sequence)).Value); math.Abs(got-s.cost/float64(shop.Hour)) > 1e-6 {
				t.Fatalf("seed %d, move %d: predicted %v, recomputed %v", seed, move, s.cost/float64(shop.Hour), got)
			}
		}
		if s.bestCost >= first {
			t.Errorf("seed %d: no gain on input order", seed)
		}
	}
}
