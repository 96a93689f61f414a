package plan_test

import (
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

// overlap hands 100 pieces in tens from a step of 10 h to one of 5 h, which ends half an hour after it.
func overlap() *scene {
	s := &scene{Builder: st.Build(shop.Makespan, "M1", "M2")}
	s.Line("O", s.Product("P", st.Step(st.On(0, 0.1, 0)), st.Step(st.On(1, 0.05, 1))), 100, shop.Never)
	s.step(0, 0).Transfer = pieces(10)
	s.lots = []plan.Lot{lot(0, 0, 0, 100, 0, 0, 10), lot(0, 1, 1, 100, 1, 5.5, 10.5)}
	return s
}

func TestCheckerLetsNoRunRunOut(t *testing.T) {
	down := func(s *scene, machine int, from, to float64) {
		s.Downtime = append(s.Downtime, shop.Downtime{Machine: machine, Span: span(from, to)})
	}
	runTrials(t, overlap, map[string]trial{
		"a microsecond early":    {plan.NeverRunsOut, "batch 10 from order O (P, step 1) arrives at 10 h", func(s *scene) { s.lots[1].Start--; s.lots[1].End-- }},
		"set up with nothing":    {plan.Material, "the first batch from order O (P, step 1) arrives at 1 h", func(s *scene) { s.lots[1].SetupStart-- }},
		"which a setting allows": validChange(func(s *scene) { s.Settings.SetupBeforeArrival, s.lots[1].SetupStart = true, 0 }),
		"a slower step":          validChange(func(s *scene) { s.option(0, 1).Time = st.H(0.2); s.move(1, 1, 2, 22) }),
		"each batch waits":       {plan.NeverRunsOut, "batch 10", func(s *scene) { s.step(0, 0).Wait = st.H(0.25); s.move(1, 2, 5.5, 10.5) }},
		"the feeder pauses": {plan.NeverRunsOut, "runs out at 12 h: batch 6 from order O (P, step 1) arrives at 13 h", func(s *scene) {
			down(s, 0, 5, 12)
			s.option(0, 1).Time = st.H(0.2)
			s.move(0, 0, 0, 17)
			s.move(1, 1, 2, 22)
		}},
		"a pause lets it catch up": validChange(func(s *scene) { down(s, 1, 2.5, 6); s.move(1, 1, 2, 10.5) }),
		"in cycles of two batches": {plan.NeverRunsOut, "batch 10", func(s *scene) { s.option(0, 1).Cycle, s.option(0, 1).Time = pieces(20), st.H(1) }},
		"all begun at once":        {plan.NeverRunsOut, "batch 6", func(s *scene) { s.option(0, 1).PerLot, s.option(0, 1).Time = true, st.H(5) }},
		"all finished at once":     {plan.Material, "arrives at 10 h", func(s *scene) { s.option(0, 0).PerLot, s.option(0, 0).Time = true, st.H(10) }},
		"scrap slows the batches": {plan.Material, "arrives at 2 h", func(s *scene) {
			s.step(0, 0).Yield, s.lots[0].Quantity, s.lots[0].End = pieces(0.5), pieces(200), st.H(20)
			s.move(1, 1, 15.5, 20.5)
		}},
	})
}

// Taking the batches one by one, this would run for hours.
func TestATrillionBatchesAreChecked(t *testing.T) {
	endless := func() *scene {
		s := overlap()
		s.Lines[0].Quantity, s.lots[0].Quantity, s.lots[1].Quantity, s.step(0, 0).Transfer = pieces(1e6), pieces(1e6), pieces(1e6), 1
		*s.option(0, 0), *s.option(0, 1) = shop.Option{Time: shop.Second}, shop.Option{Machine: 1, Time: shop.Second}
		s.lots[0].End, s.lots[1].SetupStart, s.lots[1].Start, s.lots[1].End = 1e6*shop.Second, 1, 1, 1e6*shop.Second+1
		return s
	}
	runTrials(t, endless, map[string]trial{
		"a hiccup halfway": {plan.NeverRunsOut, "batch 500,000,000,001", func(s *scene) {
			s.Downtime = []shop.Downtime{{Span: shop.Span{From: 5e11, To: 5e11 + 1}}, {Machine: 1, Span: shop.Span{From: 5e11 + 9, To: 5e11 + 10}}}
			s.lots[0].End++
			s.lots[1].End++
		}},
		"cycles of 3 into cycles of 7": validChange(func(s *scene) {
			s.option(0, 0).Cycle, s.option(0, 0).Time, s.option(0, 1).Cycle, s.option(0, 1).Time = 3, 3, 7, 7
			s.lots[0].End, s.lots[1].SetupStart, s.lots[1].Start = s.lots[0].Run(s.Problem), 9, 9
			s.lots[1].End = 9 + s.lots[1].Run(s.Problem)
		}),
	})
}

func TestTransferAgreesWithFollowingEachPiece(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(3000) {
		d, s := st.NewDice(seed), overlap()
		count, k := d.Between(6, 150), d.Between(1, 5)
		s.Lines[0].Quantity, s.step(0, 0).Transfer, s.step(0, 0).Wait = pieces(float64(count)), pieces(float64(k)), d.Hours(0, 2)
		var begun, finished [2][]shop.Time // by piece
		for k, start := range []shop.Time{0, d.Hours(1, 30)} {
			cycle := d.Between(1, 4)
			o := shop.Option{Machine: k, Time: shop.Time(cycle)*shop.Hour + d.Hours(0, 4)/(4*shop.Hour)*shop.Hour}
			if cycle > 1 {
				o.Cycle = pieces(float64(cycle))
			}
			from := d.Hours(0, 150)
			closed := shop.Span{From: from, To: from + d.Hours(0, 12)}
			*s.option(0, k), s.Downtime = o, append(s.Downtime, shop.Downtime{Machine: k, Span: closed})
			now := start
			for len(begun[k]) < count {
				var hours []shop.Time
				for ; len(hours) < int(o.Time/shop.Hour); now += shop.Hour {
					if now < closed.From || now >= closed.To {
						hours = append(hours, now)
					}
				}
				begun[k], finished[k] = append(begun[k], slices.Repeat(hours[:1], cycle)...), append(finished[k], slices.Repeat([]shop.Time{now}, cycle)...)
			}
			s.lots[k] = plan.Lot{Step: k, Machine: k, Quantity: s.Lines[0].Quantity, SetupStart: start, Start: start, End: now}
		}
		arrival := func(piece int) shop.Time { return finished[0][min(count, (piece/k+1)*k)-1] + s.step(0, 0).Wait }
		valid := arrival(0) <= s.lots[1].Start
		for piece := range count {
			valid = valid && arrival(piece) <= begun[1][piece]
		}
		if found := plan.Check(s.Problem, s.plan()); valid != (found == nil) {
			t.Fatalf("seed %d: piece by piece it is valid: %v; the checker finds %v", seed, valid, found)
		}
		verdicts[valid]++
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}
