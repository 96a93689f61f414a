package feasibility

import (
	"cmp"

	"prazo/internal/core/shop"
)

// LongestPlan returns an upper bound, in microseconds, on the end of any plan that never waits without cause. It supposes that
// all lots run in turn after the last fixed event, each on its slowest option and with the longest changeover.
// crewSlowdown is Staffing.Slowdown, or zero if no lot waits for people. The result is a float, since it may overflow a shop.Time.
func LongestPlan(p *shop.Problem, demands Demands, crewSlowdown float64) float64 {
	var longestChangeover shop.Time
	for c := range p.Changeovers.All() {
		longestChangeover = max(longestChangeover, c.Time)
	}
	slowdowns := calendarSlowdowns(p)
	total := float64(lastEvent(p))
	for i, product := range p.Products {
		for s, step := range product.Steps {
			demand := demands[i][s]
			slowest := 0.0
			for k := range step.Options {
				option := &step.Options[k]
				// factor turns working time into wall-clock time. A lot may also wait up to a week for its machine to open,
				// and another week for its people.
				factor, waitPerLot := 1.0, 0.0
				if c := p.Machines[option.Machine].Calendar; c != shop.AlwaysOpen {
					factor, waitPerLot = slowdowns[c], float64(shop.Week)
				}
				if crewSlowdown > 0 {
					factor, waitPerLot = max(factor, crewSlowdown), float64(2*shop.Week)
				}
				work := demand.lots*float64(option.Setup+longestChangeover) + totalRunTime(p, option, demand)
				slowest = max(slowest, factor*work+demand.lots*waitPerLot)
			}
			total += slowest + max(1, demand.lots)*float64(step.Wait) // a skipped step has its Wait, and no lots
		}
	}
	return total
}

// totalRunTime is an upper bound, in microseconds, on the time of all of a step's runs with one option. Where the run time
// is not proportional to the quantity, every lot counts as the largest.
func totalRunTime(p *shop.Problem, o *shop.Option, d Demand) float64 {
	isProportional := o.Cycle <= 0 && p.PieceByPiece(o) // The run time is proportional to the quantity.
	if !isProportional {
		return d.lots * float64(p.RunTime(o, d.largest))
	}
	pieces := d.pieces
	if p.SizesLots() {
		pieces += d.lots * o.MinLot.Pieces() // Each lot may be rounded up to the least size.
	}
	per := cmp.Or(o.Per, shop.Piece) // The option's time is for this quantity; zero means one piece.
	return float64(p.EffectiveTime(o)) * pieces / per.Pieces()
}

// lastEvent is the latest time that a plan may have to wait for: Now, a pin, a release, a due date, a delivery, a purchase
// that is made at Now, the time from which a machine is available, or the end of a downtime.
func lastEvent(p *shop.Problem) shop.Time {
	last := p.Settings.Now
	// waitFor raises last to the latest of some deliveries and the ends of some absences. Either list may be nil.
	waitFor := func(receipts []shop.Receipt, absences []shop.Absence) {
		for _, receipt := range receipts {
			last = max(last, receipt.At)
		}
		for _, a := range absences {
			last = max(last, a.To)
		}
	}
	for _, pin := range p.Pins {
		if pin.Timed() {
			last = max(last, pin.Start)
		}
	}
	for _, d := range p.Downtime {
		last = max(last, d.To)
	}
	for _, m := range p.Machines {
		last = max(last, m.AvailableFrom)
	}
	for _, l := range p.Lines {
		last = max(last, l.Release)
		if l.HasDue() {
			last = max(last, l.Due) // a plan may wait so as not to be early
		}
	}
	for _, product := range p.Products {
		for _, step := range product.Steps {
			waitFor(step.Receipts, nil)
		}
	}
	for _, m := range p.Materials {
		last = max(last, p.Settings.Now+m.LeadTime)
		waitFor(m.Receipts, nil)
	}
	for _, crew := range p.Crews {
		waitFor(nil, crew.Downtime)
	}
	for _, tool := range p.Tools {
		waitFor(nil, tool.Downtime)
	}
	return last
}

// calendarSlowdowns returns the slowdown of each calendar.
func calendarSlowdowns(p *shop.Problem) []float64 {
	factors := make([]float64, len(p.Calendars))
	for i := range p.Calendars {
		factors[i] = slowdown(ordinaryWeek(p, i))
	}
	return factors
}

// slowdown is the ratio of wall-clock time to open time in the first week of the hours, which is 1 if they never close. The
// hours must have no downtime or overtime, so that the first week is an ordinary one.
func slowdown(h shop.Hours) float64 { return shop.Week.In(h.OpenTime(shop.Span{To: shop.Week})) }

// ordinaryWeek returns the hours of a calendar without any downtime or overtime. It gets them from a problem that has only
// that calendar and one machine.
func ordinaryWeek(p *shop.Problem, calendar int) shop.Hours {
	if calendar == shop.AlwaysOpen {
		return shop.Hours{} // The zero value is always open.
	}
	alone := shop.Problem{Settings: p.Settings, Calendars: p.Calendars[calendar : calendar+1], Machines: []shop.Machine{{Calendar: 0}}}
	return alone.Hours()[0]
}
