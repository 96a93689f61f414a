package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// prepare has nothing to cache, since each move with periods builds its own instance.
func (periodReplanner) prepare(Editor) {}

// pin replaces any pin that the lot has by one at its present machine and start.
func (r periodReplanner) pin(p *shop.Problem, lot plan.Lot) *shop.Problem {
	return r.unpin(p, lot).WithLotPin(lot.Pin())
}

// unpin always returns a copy of the problem with its own LotPins, even if the lot is not pinned.
func (periodReplanner) unpin(p *shop.Problem, lot plan.Lot) *shop.Problem {
	alone := plan.Plan{Lots: []plan.Lot{lot}}
	var pin shop.LotPin // If the lot has no pin, the zero pin matches none.
	if i := alone.LotPinIndexes(p)[0]; i != plan.NoPin {
		pin = p.LotPins[i]
	}
	return p.WithoutLotPin(pin)
}

// earliestStart is Now, since a lot of a plan with periods has no order to wait for.
func (periodReplanner) earliestStart(p *shop.Problem, _ plan.Plan, _ int) shop.Time {
	return p.Settings.Now
}

// checkStart refuses a start at or after the end of the last period.
func (periodReplanner) checkStart(p *shop.Problem, _ plan.Lot, start shop.Time) error {
	if start >= p.PeriodsEnd() {
		return i18n.Say("the periods end at {1}", p.Settings.SayPoint(p.PeriodsEnd()))
	}
	return nil
}

// move pins the dragged lot at its new machine and start, and repairs the other lots around that pin.
func (r periodReplanner) move(selection Selection, machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	dragged := selection.lots[0]
	lot := selection.plan.Lots[dragged]
	if err := checkMove(selection.problem, lot, machine, start); err != nil {
		return nil, plan.Plan{}, err
	}
	next := r.unpin(selection.problem, lot)
	lot.Machine = machine
	lot.SetupStart = start
	next.LotPins = append(next.LotPins, lot.Pin())
	others := slices.Delete(slices.Clone(selection.plan.Lots), dragged, dragged+1)
	moved, err := r.repair(next, plan.Plan{Lots: others})
	return next, moved, err
}

// shift always refuses, since only one lot can be moved at a time with periods.
func (periodReplanner) shift(Selection, int, shop.Time) (*shop.Problem, plan.Plan, error) {
	return nil, plan.Plan{}, i18n.Say("with periods, bars are moved one at a time")
}
