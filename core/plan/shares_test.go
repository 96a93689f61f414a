package plan_test

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// Each lot needs a share of someone from a crew, and another of someone with the crew's skill.
func TestPlacesMayBeListedInAnyOrder(t *testing.T) {
	const lots, people = 5, 4
	verdicts := map[bool]int{}
	for seed := range uint64(2000) {
		d, s := st.NewDice(seed), &scene{Builder: st.Build(shop.Makespan, "M")}
		s.Machines[0].Unlimited = true
		counts := [2]float64{float64(d.Between(2, 5)) / 10, float64(d.Between(5, 10)) / 10}
		s.addRequirement(s.addCrew("Welders", people), counts[0], shop.Throughout)
		s.addRequirement(shop.Resource{Kind: shop.SkillKind}, counts[1], shop.Throughout)
		s.Skills, s.Crews[0].Skills = []string{"Welding"}, []int{0}
		for i := range lots {
			s.Job(string(rune('A'+i)), shop.Never, st.Step(st.On(0, 3, 0)))
			start := float64(d.IntN(10))
			s.lots = append(s.lots, lot(i, 0, 0, 1, start, start, start+3))
			s.lots[i].CrewUnits = []plan.CrewUnit{{Number: d.IntN(people)}, {Number: d.IntN(people)}}
		}
		valid := false
		for swaps := range 1 << lots {
			var taken [people * 12]shop.Quantity // by place and hour
			for i, l := range s.lots {
				for at := l.Start; at < l.End; at += shop.Hour {
					for k, unit := range l.CrewUnits {
						taken[unit.Number*12+int(at/shop.Hour)] += pieces(counts[k^swaps>>i&1])
					}
				}
			}
			valid = valid || slices.Max(taken[:]) <= shop.Piece
		}
		if found := plan.Check(s.Problem, s.plan()); valid != (found == nil) {
			t.Fatalf("seed %d: some reading is valid: %v; the checker finds %v", seed, valid, found)
		}
		verdicts[valid]++
	}
	if min(verdicts[true], verdicts[false]) < 300 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}
