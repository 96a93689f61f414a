package compare

import (
	"context"
	"io"
	"log"
	"testing"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

const noPlan, unfit = -1, -2

func round(values ...shop.Cost) (r Round) {
	for _, v := range values {
		t := Trial{Result: solve.Result{Status: solve.None}}
		if v == unfit {
			t.NotApplicable = i18n.Say("needs one common due date")
		} else if v != noPlan {
			t.Status = solve.Feasible
			t.Measures.Value = v
		}
		r.Trials = append(r.Trials, t)
	}
	return r
}

func TestScoresWorkedByHand(t *testing.T) {
	none := Mean{}
	for name, c := range map[string]struct {
		round Round
		want  []Score
	}{
		"spread":       {round(100, 150, 300), []Score{{meanOf(0), meanOf(0), true}, {meanOf(25), meanOf(50), false}, {meanOf(100), meanOf(200), false}}},
		"all equal":    {round(7, 7), []Score{{meanOf(0), meanOf(0), true}, {meanOf(0), meanOf(0), true}}},
		"best of zero": {round(0, 5, 10), []Score{{meanOf(0), none, true}, {meanOf(50), none, false}, {meanOf(100), none, false}}},
		"failures":     {round(noPlan, unfit, 9), []Score{{meanOf(100), none, false}, {}, {meanOf(0), meanOf(0), true}}},
		"no plans":     {round(noPlan), []Score{{meanOf(100), none, false}}},
	} {
		for i, got := range c.round.Scores() {
			if got != c.want[i] {
				t.Errorf("%s, method %d: %+v, want %+v", name, i, got, c.want[i])
			}
		}
	}
}

func TestStandingsCoverWhatApplies(t *testing.T) {
	s := Standings([]Round{round(10, 20), round(0, 0), round(5, noPlan), round(5, unfit)})[1]
	if s.Applies != 3 || s.Plans != 2 || s.RDI != (Mean{200, 3}) || s.RPD != meanOf(100) || s.Success != (Mean{100, 3}) {
		t.Errorf("%+v", s)
	}
}

func TestParametersGoToTheMethodsThatHaveThem(t *testing.T) {
	plain := solve.Method{Name: "plain"}
	model := solve.Method{Name: "model", Params: []solve.Param{solve.Warm}}
	cold := []solve.Setting{{Name: "warm", Value: "no"}}
	if err := CheckSettings([]solve.Method{plain, model}, cold); err != nil || SettingsFor(plain, cold) != nil || len(SettingsFor(model, cold)) != 1 {
		t.Errorf("warm=no: %v", err)
	}
	if CheckSettings([]solve.Method{plain}, cold) == nil || CheckSettings([]solve.Method{plain, model}, []solve.Setting{{Name: "warm", Value: "7"}}) == nil {
		t.Error("a parameter that nobody has, or a bad value, was accepted")
	}
}

func TestAPanicKeepsWhatWasFound(t *testing.T) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	m := solve.Method{Scope: solve.AnyProblem, Solve: func(_ context.Context, r *solve.Run) error {
		r.RaiseBound(3)
		panic("oops")
	}}
	if got := RunTrial(t.Context(), m, &shop.Problem{}, solve.Options{}, nil); got.Err == nil || got.Bound != 3 || got.Trace.At(time.Hour).Bound != 3 {
		t.Errorf("%+v", got)
	}
}

func TestALongTraceStaysShortAndTrue(t *testing.T) {
	const steps = 100_000
	var trace Trace
	for i := range steps {
		trace = trace.withResult(solve.Result{Elapsed: time.Duration(i+1) * time.Millisecond, HasBound: true, Bound: shop.Cost(i + 1)})
	}
	middle := trace.At(50 * time.Second).Bound
	if len(trace) > maxTracePoints || trace[0].Bound != 1 || trace.At(time.Hour).Bound != steps || middle > 50_000 || middle < 49_800 || trace.At(0).HasBound {
		t.Errorf("%d points, %v in the middle", len(trace), middle)
	}
}
