package orders

import (
	"context"
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

const (
	paperLimit = 600 * time.Second
	widening   = 10 // positions added to δ after a round that gains nothing
)

var (
	oscillation = solve.Param{Name: "delta", Default: 20, Min: 1, Max: 1000, Whole: true,
		Meaning: i18n.Say("how many places an order may move in one round")}
	window = solve.Param{Name: "window", Default: 60, Min: 1, Max: paperLimit.Seconds(),
		Meaning: i18n.Say("seconds for one round, out of every 600 of the time limit")}
)

func jpoMethod(name string, setups bool, title, summary i18n.Phrase) solve.Method {
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Params: []solve.Param{oscillation, window, solve.Warm},
		Unfit:  require.All(suitsModels, func(p *shop.Problem) error { return spamFits(p, setups, int(oscillation.Default)) }),
		Solve: func(ctx context.Context, run *solve.Run) error {
			if why := spamFits(run.Problem, setups, int(run.Number(oscillation))); why != nil {
				return i18n.Say("with this delta the method {1}", i18n.Cause(why))
			}
			v := newView(work.New(run.Problem), setups)
			if len(v.Tasks) == 0 {
				run.Offer(plan.Plan{})
				return nil
			}
			best, err := oscillate(ctx, run, v)
			if best != nil {
				run.Offer(v.plan(best))
			}
			return err
		},
	}
}

// oscillate is algorithm 2, from the sequence of OMDD-S. It returns the best sequence as the view judges it.
// A view without setups offers nothing on the way, or the run would choose among its plans by their setups.
func oscillate(ctx context.Context, run *solve.Run, v view) (best sequence, err error) {
	current, least := omdd(ctx, newView(v.Floor, mindingSetups)), math.Inf(1)
	if run.On(solve.Warm) {
		if best, least = current, v.tardiness(current); v.setups {
			run.Offer(v.plan(best))
		}
	}
	delta, limit := int(run.Number(oscillation)), windowOf(run)
	for reach := delta; least > 0 && err == nil && ctx.Err() == nil; {
		var found sequence
		var settled bool
		value := math.Inf(1)
		if found, settled, err = round(ctx, run, v, current, reach, limit); found != nil {
			current, value = found, v.tardiness(found)
		}
		everyPlace, improved := reach >= len(current)-1, value < least
		if improved {
			best, least = current, value
		}
		switch {
		case everyPlace && settled:
			return best, err
		case improved:
			reach = delta
		case !everyPlace && spamFits(v.Problem, v.setups, reach+widening) == nil:
			reach += widening
		case settled:
			return best, err
		default:
			limit *= 2 // or the next round would only repeat this one
		}
	}
	return best, err
}

// windowOf is t_w, or zero for no limit. A count of nodes is repeatable and a time is not, so Iterations replace it.
func windowOf(run *solve.Run) time.Duration {
	if run.Iterations > 0 {
		return 0
	}
	return run.Share(time.Duration(run.Number(window)*float64(time.Second)), paperLimit)
}

// round solves (4.10)–(4.17) for one window. It is settled unless more time might find a better sequence.
func round(ctx context.Context, run *solve.Run, v view, centre sequence, reach int, limit time.Duration) (found sequence, settled bool, err error) {
	m := newSPAM(ctx, v, centre, reach)
	if m == nil {
		return nil, false, nil
	}
	f := m.formulation(centre)
	if !run.On(solve.Warm) {
		f.Start = nil
	}
	if !v.setups {
		f.Plan = nil
	}
	f.Time = limit
	result, err := run.Optimise(ctx, f)
	if result.Values != nil {
		found = m.x.items(result.Values)
	}
	return found, result.Optimal || limit == 0, err
}
