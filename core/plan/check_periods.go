package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// checkLotSizes checks the rules of lot sizing: each lot lies within one period and is a whole number of pieces, one that needs
// a setup has at least Min lot, and a step is set up at most once in a period.
// queues is the result of Plan.ByMachine.
func (c *checker) checkLotSizes(queues [][]int) {
	type stepInPeriod struct{ product, step, period int }
	setUp := map[stepInPeriod]bool{}
	for _, queue := range queues {
		for k, i := range queue {
			l := c.Lots[i]
			// The tolerance keeps a lot in its period if rounding has moved its end just past the period's.
			periodIndex := c.p.PeriodEnding(l.End - c.tolerance)
			period := c.p.Periods[periodIndex]
			if c.clearlyBefore(l.SetupStart, period.From) || c.clearlyBefore(period.To, l.End) {
				c.report(InOnePeriod, i, i18n.Say("{1} does not lie within one period", l.Say(c.p)))
			}
			if l.step(c.p).Skipped() {
				c.report(Complete, i, i18n.Say("{1} needs no lot: the step takes no time", l.Say(c.p)))
			}
			if l.Quantity%shop.Piece != 0 {
				c.report(LotSize, i, i18n.Say("{1} is not a whole number of pieces", l.Say(c.p)))
			}
			// The two slices are the lot before this one, which is empty for the first, and this lot.
			if !c.needsSetup(c.p, c.p.Machines[l.Machine].InitialSetup, queue[max(0, k-1):k], queue[k:k+1]) {
				continue
			}
			if least := l.Option(c.p).MinLot; l.Quantity < least {
				c.report(LotSize, i, i18n.Say("{1} needs a setup, so it must be at least {2}", l.Say(c.p), i18n.Number(least.Pieces())))
			}
			key := stepInPeriod{product: l.Product, step: l.Step, period: periodIndex}
			if setUp[key] {
				c.report(OneSetupAPeriod, i, i18n.Say("{1} is the second of its step with a setup in period {2}", l.Say(c.p), i18n.Name(period.Name)))
			}
			setUp[key] = true
		}
	}
}

// checkMaterialFlow checks, with periods, that each lot finds its whole quantity in the stock of the step before.
// A product's first step takes from the raw material that has been released.
func (c *checker) checkMaterialFlow() {
	lots, demand := c.byStep(c.p), c.p.Demand()
	for index, product := range c.p.Products {
		var arrived Levels // the cumulative output of the step before
		for k, step := range product.UnskippedSteps() {
			if k == 0 {
				c.checkWithdrawals(lots[index][step], releasedMaterial(c.p, product, demand[index]), Released)
			} else {
				c.checkWithdrawals(lots[index][step], arrived, Material)
			}
			arrived = c.cumulativeOutput(product, step, lots[index][step])
		}
	}
}

// releasedMaterial is a product's cumulative raw material over time: each line's quantity from its release, and any amount once
// all its lines are released. What the reported work has used is taken off.
func releasedMaterial(p *shop.Problem, product shop.Product, lines []int) Levels {
	const plenty = shop.Quantity(shop.Never)
	changes := Levels{{0, plenty}} // the loop moves this one to the last release
	for _, i := range lines {
		changes = append(changes, Level{p.Lines[i].Release, p.Lines[i].Quantity})
		changes[0].From = max(changes[0].From, p.Lines[i].Release)
	}
	levels := runningTotals(changes)
	for i := range levels {
		levels[i].Quantity = max(0, levels[i].Quantity-product.RawMaterialUsed())
	}
	return levels
}

// checkWithdrawals checks that the lots of one step never take more pieces than have arrived so far. lots has indexes into
// the plan, which it sorts in place by time, and arrived is cumulative.
//
// rule is the rule to report, and also says where the pieces come from. With Released they are raw material, and even a
// lot's setup may not start before its release. With Material they are the output of the step before, which the setting
// Setup before arrival lets a setup precede.
func (c *checker) checkWithdrawals(lots []int, arrived Levels, rule Rule) {
	neededAt := func(i int) shop.Time {
		if rule == Released {
			return c.Lots[i].SetupStart
		}
		return c.Lots[i].materialNeededAt(c.p)
	}
	slices.SortStableFunc(lots, func(a, b int) int { return cmp.Compare(neededAt(a), neededAt(b)) })
	var taken shop.Quantity
	for _, i := range lots {
		l := c.Lots[i]
		inStock := arrived.At(neededAt(i)+c.tolerance) - taken
		if l.Quantity > inStock && rule == Released {
			c.report(rule, i, i18n.Say("{1} starts at {2}, when only {3} are released",
				l.Say(c.p), c.p.Settings.SayPoint(neededAt(i)), i18n.Number(inStock.Pieces())))
		} else if l.Quantity > inStock {
			c.report(rule, i, i18n.Say("{1} starts at {2}, when only {3} have finished the step before",
				l.Say(c.p), c.p.Settings.SayPoint(neededAt(i)), i18n.Number(inStock.Pieces())))
		}
		// A lot that is short takes only what is there, so that the later lots are not blamed for it.
		taken += min(l.Quantity, inStock)
	}
}

// checkDemand reports, with periods, each product and period in which demand is not in stock when it is due.
func (c *checker) checkDemand() {
	for _, s := range shortages(c.p, c.lineServices(c.p, c.tolerance)) {
		c.report(Demand, NoLot, s.Say(c.p))
	}
}
