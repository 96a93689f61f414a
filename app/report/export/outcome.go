package export

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// An outcome is a plan with what every format needs to know of it.
type outcome struct {
	solve.Result
	Options
	p      *shop.Problem
	setups []shop.Time // by lot
	queues [][]int     // each machine's lots, in the order of work
	pins   map[shop.LineStep]shop.Pin
}

func (o Options) outcome(p *shop.Problem, r solve.Result) outcome {
	return outcome{r, o, p, r.Plan.Setups(p), r.Plan.ByMachine(p), p.PinsByStep()}
}

// pinned says what is fixed of a lot, if anything.
func (r outcome) pinned(l plan.Lot) string {
	switch pin, pinned := r.pins[l.LineStep()]; {
	case !pinned:
		return ""
	case pin.Timed():
		return i18n.Say("Start").String()
	}
	return i18n.Say("Machine").String()
}

func periodName(p *shop.Problem, l plan.Lot) string {
	if !p.SizesLots() {
		return ""
	}
	return p.Periods[p.PeriodEnding(l.End)].Name
}
