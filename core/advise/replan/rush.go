package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A RushOrder is a new order of one line.
type RushOrder struct {
	shop.Order
	Product  int
	Quantity shop.Quantity
	Due      shop.Time
}

// mostRushLots keeps a slip of the finger from making millions of work orders.
const mostRushLots = 100_000

// feasible says why the order's quantity cannot be made, or is nil.
func (rush RushOrder) feasible(p *shop.Problem) error {
	alone := *p
	alone.Lines, alone.Pins = []shop.Line{{Product: rush.Product, Quantity: max(0, rush.Quantity)}}, nil
	net, stoppedAt := alone.NetWithin(mostRushLots)
	tooLong := func(need shop.Need) bool {
		return slices.ContainsFunc(p.StepOf(need).Options, func(o shop.Option) bool { return p.Run(&o, need.Quantity) > shop.Horizon/10_000 })
	}
	if rush.Quantity <= 0 || stoppedAt != shop.TheLine || slices.ContainsFunc(net.Needs, tooLong) {
		return i18n.Say("the rush order needs a quantity above zero that can be made within some years")
	}
	return nil
}

// keepsItsStock refuses rush orders that would take the stock that a lot has started with, or that its size counts on.
// The problems differ only in those orders.
func keepsItsStock(without, with *shop.Problem, pl plan.Plan) error {
	if len(with.Lines) == len(without.Lines) {
		return nil
	}
	before := needsByStep(without)
	robbed, found := lastRobbed(before, with, pl)
	if !found {
		return nil
	}
	// Lines take stock in the order of their due dates, so a later date leaves the started lots theirs.
	later, due := *with, shop.Time(0)
	later.Lines = slices.Clone(with.Lines)
	for l := robbed; found && due < with.Lines[l.Line].Due; l, found = lastRobbed(before, &later, pl) {
		due = with.Lines[l.Line].Due
		for i := len(without.Lines); i < len(later.Lines); i++ {
			later.Lines[i].Due = max(later.Lines[i].Due, due)
		}
	}
	if found || due == shop.Never {
		return i18n.Say("the rush order would take stock that {1} counts on, and that has started; give it a due date after that order's", robbed.Say(with))
	}
	return i18n.Say("the rush order would take stock that {1} counts on, and that has started; give it a due date of {2} or later", robbed.Say(with), with.Settings.SayPoint(due))
}

// lastRobbed is, of the started lots that a problem no longer needs as they were needed before, that which is due last.
func lastRobbed(before map[shop.LineStep]shop.Need, p *shop.Problem, pl plan.Plan) (last plan.Lot, found bool) {
	after := needsByStep(p)
	for _, l := range pl.Lots {
		was, is := before[l.LineStep()], after[l.LineStep()]
		changed := is.Quantity != was.Quantity || len(is.Feeds) > len(was.Feeds) || is.Ready > max(was.Ready, l.Start)
		if changed && l.SetupStart < p.Settings.Now && (!found || p.Lines[l.Line].Due > p.Lines[last.Line].Due) {
			last, found = l, true
		}
	}
	return last, found
}

// needsByStep takes no lot to have started, since netting lets such a lot off the wait for its stock.
func needsByStep(p *shop.Problem) map[shop.LineStep]shop.Need {
	free := *p
	free.Pins = slices.Clone(p.Pins)
	for i := range free.Pins {
		free.Pins[i].Start = shop.Never
	}
	needs := map[shop.LineStep]shop.Need{}
	for _, need := range free.Needs() {
		needs[need.LineStep] = need
	}
	return needs
}
