package replan

import (
	"slices"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"

	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/auto"
	"prazo/internal/core/work"
)

func byDueDate(t *testing.T, p *shop.Problem) plan.Plan {
	inst := work.New(p)
	return dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Plan()
}

func TestTimeAloneChangesNothing(t *testing.T) {
	for seed := range uint64(400) {
		p := st.Factory(3+int(seed%10), seed)
		pl := byDueDate(t, p)
		instant := slices.ContainsFunc(pl.Lots, func(l plan.Lot) bool { return l.End == l.Start }) // such lots have no order
		sharesTools := slices.ContainsFunc(p.Requirements, func(c shop.Requirement) bool { return c.Kind == shop.ToolKind && c.Count%shop.Piece != 0 })
		coolsInBatches := slices.ContainsFunc(p.Operations(), func(op shop.Operation) bool { // once it is done, all its pieces wait as long as the last
			return slices.ContainsFunc(op.Precedences, func(precedence shop.Precedence) bool { return precedence.TransferSize > 0 && precedence.Lag > 0 })
		})
		exact, end := p.Materials == nil && !p.Settings.SameSequence && !instant && !sharesTools && !coolsInBatches, pl.Makespan()
		for day := range shop.Time(5) {
			u, err := Replan(p, pl, News{Now: end * (day + 1) / 5, AsPlanned: true, PurchasesOrdered: true})
			if err != nil || plan.Check(u.Problem, u.Plan) != nil {
				t.Fatalf("seed %d, day %d: %v %v", seed, day, err, plan.Check(u.Problem, u.Plan))
			}
			if counts := plan.CountChanges(u.Problem, u.Earlier, u.Plan); counts.New+counts.Gone > 0 || exact && (counts.Penalty > 0 || u.Remarks != nil) {
				t.Fatalf("seed %d, day %d: %+v, %v", seed, day, counts, u.Remarks)
			}
			for _, before := range u.Earlier.Lots {
				after := u.Plan.Lots[slices.IndexFunc(u.Plan.Lots, func(l plan.Lot) bool { return l.OperationID() == before.OperationID() })]
				if after.Quantity != before.Quantity || exact && after.End > before.End {
					t.Fatalf("seed %d, day %d: %+v has become %+v", seed, day, before, after)
				}
			}
			p, pl = u.Problem, u.Plan
		}
		if exact && len(pl.Lots) > 0 {
			t.Errorf("seed %d: %d lots are left at the end", seed, len(pl.Lots))
		}
	}
}

// A lot of 2 h follows a changeover of 5 h, of which the tables know nothing any more.
func TestALotUnderWayDoesNotEndBeforeNow(t *testing.T) {
	for _, c := range []struct{ now, end float64 }{{6, 7}, {4, 6}, {8, 10}} {
		b := st.Build(shop.Makespan, "M")
		b.Line("A", b.Product("A", st.Step(st.On(0, 2, 0))), 1, shop.Never)
		earlier := plan.Plan{Lots: []plan.Lot{{Quantity: shop.Piece, Start: st.H(5), End: st.H(7)}}}
		b.Settings.Now = st.H(c.now)
		b.Progress = []shop.ProgressReport{{At: st.H(min(c.now, 6)), Assumed: true}}
		p, _ := reconcile.ApplyProgress(b.Problem, earlier)
		if pl, err := Repair(p, earlier); err != nil || pl.Makespan() != st.H(c.end) || plan.Check(p, pl) != nil {
			t.Errorf("at %v h the plan is %+v: %v", c.now, pl, err)
		}
	}
}

// randomReports say anything at all of the steps of a plan.
func randomReports(p *shop.Problem, pl plan.Plan, now shop.Time, d st.Dice) (reports []shop.ProgressReport) {
	for _, l := range pl.Lots {
		if !d.OneIn(3) {
			continue
		}
		r := shop.ProgressReport{OperationID: l.OperationID(), Done: shop.Quantity(d.IntN(4)) * shop.Piece, Scrap: shop.Quantity(d.IntN(5)/4) * shop.Piece,
			All: d.OneIn(8), Machine: d.Between(shop.NoMachine, len(p.Machines)-1), At: now - d.Hours(0, 2), Started: shop.Never}
		if d.OneIn(2) {
			r.Machine = l.Machine
		}
		reports = append(reports, r)
	}
	return reports
}

func TestProgressReportsAreNeverAnError(t *testing.T) {
	for seed := range uint64(400) {
		p, d := st.Factory(2+int(seed%6), seed), st.NewDice(seed)
		p.Settings.Stability = shop.Stabilities()[seed%3]
		pl := byDueDate(t, p)
		for day := range 2 {
			now := p.Settings.Now + d.Hours(2, 12)
			u, err := Replan(p, pl, News{Now: now, Reports: randomReports(p, pl, now, d), AsPlanned: d.OneIn(2)})
			if err != nil {
				t.Fatalf("seed %d, day %d: %v", seed, day, err)
			}
			r, err := solve.Do(t.Context(), auto.Method(), u.Problem, solve.Options{Iterations: 300, Threads: 1, Earlier: &u.Earlier}, nil)
			if err != nil || !r.HasPlan() || plan.Measure(u.Problem, u.Plan).Value.Below(r.Measures.Value) {
				t.Fatalf("seed %d, day %d: %v, with a value of %v", seed, day, err, r.Measures.Value)
			}
			for _, l := range slices.Concat(u.Plan.Lots, r.Plan.Lots) {
				if l.End < now {
					t.Fatalf("seed %d, day %d: %v ends before Now", seed, day, l.Say(u.Problem))
				}
			}
			p, pl = u.Problem, r.Plan
		}
	}
}

func TestALotThatIsUnderWayTakesPiecesAsTheyCome(t *testing.T) {
	b := st.Build(shop.Makespan, "A", "B")
	b.Line("O", b.Product("P", st.Step(st.On(0, 2, 5)), st.Step(st.On(1, 1, 5))), 10, shop.Never)
	on := func(step int, done shop.Quantity) shop.ProgressReport {
		return shop.ProgressReport{OperationID: shop.OperationID{Step: step}, Done: done * shop.Piece, Machine: step, At: st.H(20), Started: shop.Never}
	}
	u, err := Replan(b.Problem, byDueDate(t, b.Problem), News{Now: st.H(20), Reports: []shop.ProgressReport{on(0, 6), on(1, 2)}})
	if err != nil || plan.Check(u.Problem, u.Plan) != nil {
		t.Fatal(err, plan.Check(u.Problem, u.Plan))
	}
	// The last of the 4 pieces that are left on A comes at 28 h, and B is through with it an hour later.
	if second := u.Plan.Lots[1]; second.SetupStart != st.H(20) || second.End != st.H(29) || second.Quantity != 8*shop.Piece {
		t.Errorf("got %+v", second)
	}
	early := plan.Plan{Lots: slices.Clone(u.Plan.Lots)}
	early.Lots[1].Start, early.Lots[1].End = st.H(20), st.H(28)
	if broken := plan.Check(u.Problem, early); len(broken) != 1 || broken[0].Rule != plan.NeverRunsOut {
		t.Errorf("a run that starts at once breaks %v", broken)
	}
}

func TestStabilityLimitsWhatAReplanChanges(t *testing.T) {
	var values, changes [3]float64
	for seed := range uint64(4) {
		p := st.Large(300, 10, seed).WithObjective(shop.Tardiness)
		pl := byDueDate(t, p)
		now := pl.Makespan() / 10
		news := News{Now: now, AsPlanned: true, Breakdowns: []shop.Downtime{{Span: shop.Span{From: now, To: now + shop.Day}}},
			Rush: []RushOrder{{Order: shop.Order{Name: "Rush", Weight: 5}, Quantity: p.Lines[0].Quantity, Due: now + shop.Day}}}
		for i, stability := range shop.Stabilities() {
			p.Settings.Stability = stability
			u, err := Replan(p, pl, news)
			if err != nil {
				t.Fatal(err)
			}
			r, err := solve.Do(t.Context(), auto.Method(), u.Problem, solve.Options{Iterations: 10_000, Threads: 1, Earlier: &u.Earlier}, nil)
			if err != nil {
				t.Fatal(err)
			}
			counts := plan.CountChanges(u.Problem, u.Earlier, r.Plan)
			values[i], changes[i] = values[i]+float64(r.Measures.Value), changes[i]+float64(counts.Machine+counts.Sequence)
		}
	}
	if changes[0] != 0 || changes[1] == 0 || changes[1] >= changes[2] || values[1] >= values[0] || values[2] >= values[0] {
		t.Errorf("from strict to none, the values are %v and the changes %v", values, changes)
	}
}
