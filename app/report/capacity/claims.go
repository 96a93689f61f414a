package capacity

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A claim is work that has to be done within a span, for an order to be on time.
type claim struct {
	shop.Span
	work shop.Time
}

// claims are on the machines, crews and tools that the plan has chosen, with the setups that it has.
type claims struct {
	machines  [][]claim
	resources map[shop.Resource][]claim
}

func claimsOf(p *shop.Problem, pl plan.Plan) claims {
	c := claims{make([][]claim, len(p.Machines)), map[shop.Resource][]claim{}}
	if p.SizesLots() {
		c.overPeriods(p, pl)
	} else if p.HasDueDates() {
		c.ofOrders(p, pl)
	}
	return c
}

func (c claims) ofOrders(p *shop.Problem, pl plan.Plan) {
	setups := pl.Setups(p)
	runs := pl.Runs(p)
	leaders := pl.BatchLeaders(p)
	windows := windowsOf(p, pl, runs)
	for i, leader := range leaders { // a load is due with the first of its lots
		windows[leader] = shop.Span{From: min(windows[leader].From, windows[i].From), To: min(windows[leader].To, windows[i].To)}
	}
	hours, now := p.Hours(), p.Settings.Now
	for i, l := range pl.Lots {
		if l.SetupStart < now { // only what is left of it
			setups[i] = min(setups[i], l.Hours(p, hours[l.Machine], shop.DuringSetup).OpenTime(shop.Span{From: now, To: l.SetupSpan(hours[l.Machine], setups[i]).To}))
			runs[i] = min(runs[i], l.Hours(p, hours[l.Machine], shop.DuringRun).OpenTime(shop.Span{From: now, To: l.End}))
		}
		if leaders[i] == i && !p.Machines[l.Machine].Unlimited {
			c.machines[l.Machine] = append(c.machines[l.Machine], claim{windows[i], setups[i] + runs[i]})
		}
	}
	for _, h := range pl.Reservations(p) {
		work := [...]shop.Time{shop.Throughout: setups[h.Lot] + runs[h.Lot], shop.DuringSetup: setups[h.Lot], shop.DuringRun: runs[h.Lot]}[h.During]
		c.resources[h.Resource] = append(c.resources[h.Resource], claim{windows[h.Lot], work.For(h.Share)})
	}
}

// overPeriods has no orders to go by. A period is asked for the work that it has, and for that of the pieces that are short in it,
// which the machines of each step share alike.
func (c claims) overPeriods(p *shop.Problem, pl plan.Plan) {
	periods := plan.Buckets(p, pl, len(p.Periods))
	for k, loads := range plan.MachineUsage(p, pl, periods) {
		for i, load := range loads {
			c.machines[k] = append(c.machines[k], claim{periods[i], load.Run + load.Setup})
		}
	}
	for _, short := range plan.Measure(p, pl).Shortages {
		product := &p.Products[short.Product]
		for _, step := range product.UnskippedSteps() {
			options := product.Steps[step].Options
			for _, o := range options {
				lot := plan.Lot{Line: plan.NoLine, Product: short.Product, Step: step, Machine: o.Machine, Quantity: short.Quantity}
				c.machines[o.Machine] = append(c.machines[o.Machine], claim{periods[short.Period], lot.Run(p) / shop.Time(len(options))})
			}
		}
	}
}
