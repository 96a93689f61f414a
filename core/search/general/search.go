package general

import (
	"context"
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Improve searches from a sequence, and returns the best one. With Same sequence, each order's tasks must stand together.
func Improve(ctx context.Context, run *solve.Run, f *work.Floor, start []work.Choice, threads int) []work.Choice {
	return improve(ctx, run, f, start, threads, false)
}

// Polish is Improve for a sequence that a better search has made, whose ties are left to settle.
func Polish(ctx context.Context, run *solve.Run, f *work.Floor, start []work.Choice, threads int) []work.Choice {
	return improve(ctx, run, f, start, threads, true)
}

func improve(ctx context.Context, run *solve.Run, f *work.Floor, start []work.Choice, threads int, brief bool) []work.Choice {
	if len(f.Tasks) == 0 {
		return start
	}
	recipe := anneal.Recipe{Size: len(f.Tasks), Speed: 3e7 / float64(len(f.Tasks)+50), Hottest: 0.7, Coldest: 0.025, Ample: 3000, Longest: 20_000, Brief: brief}
	survey, tempers := newSurvey(f), []temper{{frugality: 1, boldFrom: 0.3}, {frugality: 0.25, boldFrom: 0.05}}
	var earlier []work.Wish
	if run.Earlier != nil { // neither heat nor thrift may stir up what is best left alone
		earlier, recipe.Hottest, recipe.Coldest, tempers = f.Wishes(*run.Earlier), 0.15, 0.005, []temper{{boldFrom: math.Inf(1)}}
	}
	walkers := make([]*walker, threads)
	for i := range walkers {
		walkers[i] = &walker{state: newState(f, earlier), survey: survey, Dice: anneal.NewDice(run.Seed, i), temper: tempers[i%len(tempers)]}
	}
	walkers[0].resume(&solution{sequence: start})
	return anneal.Run(ctx, run, recipe, walkers).best.sequence
}

func (w *walker) Follow(leader *walker) {
	w.resume(&leader.best)
	w.chooseBoldness()
}

func (w *walker) Walk(moves int, temperature, progress float64) (better bool) {
	if w.thrift = w.thriftAt(progress); w.bold {
		temperature, w.thrift = boldHeat*temperature, w.thrift*boldFrugality/w.frugality
	}
	for range moves {
		better = w.step(temperature*w.typical) || better
	}
	return better
}

func (w *walker) Tidy(moves int) (better bool) {
	for range moves {
		better = w.tidy() || better
	}
	return better
}

func (w *walker) Beats(other *walker) bool { return w.best.score.beats(other.best.score) }

func (w *walker) Value() shop.Cost {
	if w.best.score.overrun > 0 {
		return shop.Cost(math.Inf(1))
	}
	return w.best.score.value
}

func (w *walker) Plan() (plan.Plan, bool) {
	printer := newState(w.Floor, nil)
	printer.load(&w.best)
	s := printer.schedule()
	return s.Plan(), s.Missed == nil
}
