package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// An outcome is the result of simulating a solution.
type outcome struct {
	short       periodic.Pieces // demanded pieces that are not there at their deadlines
	unmade      periodic.Pieces // demanded pieces that are not made by the end of the periods
	lateDemands int
	lateness    float64 // the time by which the demands are late, summed without weights
	earliness   float64 // weighted, if the objective counts it
	tardiness   float64 // weighted, as the objective counts it; a late order counts as one time unit
	missedPins  float64 // one for each miss, plus the share of the pinned pieces that lack material
	lateItems   []int   // the items of late demands and missed pins, with repeats

	lots     int // these two include the lots after the periods
	makespan shop.Time

	machineTime shop.Time // these two count only the lots within the periods, which are those of the plan
	planEnd     shop.Time

	deadlocked bool // some campaigns never finish
}

// latePenalties are the energies of one late demand, one late piece, one unit of lateness and one missed pin.
type latePenalties struct{ perDemand, perPiece, perTime, perPin float64 }

// energyOf is the total penalty of an outcome.
func (p latePenalties) energyOf(o *outcome) float64 {
	const unmadeExtra = 0.25 // A piece that is never made also counts as short. It costs this much more than a late one.
	pieces := float64(o.short) + unmadeExtra*float64(o.unmade)
	return p.perDemand*float64(o.lateDemands) + p.perPiece*pieces + p.perTime*o.lateness + p.perPin*o.missedPins
}

// A demandProgress is how far a simulation has got through one item's demands.
type demandProgress struct {
	made          periodic.Pieces
	madeInPeriods periodic.Pieces // the value of made when the periods ended; valid once periodsOver is true
	covered       int             // how many demands, from the first, have all their pieces
	pastDeadline  int             // how many demands' deadlines have passed
	periodsOver   bool
}

// addFinishedGoods records finished pieces of an item, and the lateness or earliness of each demand that they complete.
func (s *simulator) addFinishedGoods(item int, pieces periodic.Pieces, now shop.Time) {
	s.countShortfalls(item, now) // This comes first, because the new pieces are too late for the deadlines before now.
	progress, demands := &s.progress[item], s.Items[item].Demands
	progress.made += pieces
	for ; progress.covered < len(demands) && demands[progress.covered].Total <= progress.made; progress.covered++ {
		demand := demands[progress.covered]
		line := &s.Lines[demand.Line]
		if now > demand.Deadline { // countShortfalls has already counted the pieces that were missing.
			s.lateness += float64(now - demand.Deadline)
			s.addTardiness(line, min(now, s.PeriodsEnd())) // The plan ends with the periods, and so does tardiness.
		} else if s.Settings.Objective == shop.EarlinessTardiness && line.HasDue() {
			s.earliness += s.Orders[line.Order].EarlinessWeight * float64(line.Due-now)
		}
	}
}

// addTardiness counts a line that is finished late, if the objective counts tardiness. An order is as late as its latest line.
func (s *simulator) addTardiness(line *shop.Line, finish shop.Time) {
	if s.orderTardiness == nil {
		return
	}
	tardiness := float64(max(0, finish-line.Due))
	if s.Settings.Objective == shop.LateOrders {
		tardiness = float64(s.Settings.TimeUnit) // searcher.Value divides by the unit, so the order counts as 1.
	}
	if before := s.orderTardiness[line.Order]; tardiness > before {
		s.orderTardiness[line.Order] = tardiness
		s.tardiness += s.Orders[line.Order].Weight * (tardiness - before)
	}
}

// finishItem counts an item's remaining shortfalls at the end of a simulation. Demand that was never made, which can only
// happen with pins, counts as if it were made at twice the length of the periods.
func (s *simulator) finishItem(item int) {
	s.countShortfalls(item, shop.Never)
	for _, demand := range s.Items[item].Demands[s.progress[item].covered:] {
		s.lateness += float64(2*s.PeriodsEnd() - demand.Deadline)
		s.addTardiness(&s.Lines[demand.Line], s.PeriodsEnd())
	}
}

// countShortfalls counts what an item lacks at each deadline before now that has not been counted yet.
// The first time that now is past the periods, it also counts what is unmade.
func (s *simulator) countShortfalls(item int, now shop.Time) {
	progress, demands := &s.progress[item], s.Items[item].Demands
	for ; progress.pastDeadline < len(demands) && demands[progress.pastDeadline].Deadline < now; progress.pastDeadline++ {
		accountedFor := progress.made
		if progress.pastDeadline > 0 { // What earlier demands lack has been counted already.
			accountedFor = max(accountedFor, demands[progress.pastDeadline-1].Total)
		}
		if lacking := demands[progress.pastDeadline].Total - accountedFor; lacking > 0 {
			s.short += lacking
			s.lateDemands++
			s.lateItems = append(s.lateItems, item)
		}
	}
	if !progress.periodsOver && now > s.PeriodsEnd() && len(demands) > 0 { // An item that is made only for pins has no demands.
		progress.periodsOver = true
		progress.madeInPeriods = progress.made
		s.unmade += max(0, demands[len(demands)-1].Total-progress.made)
	}
}
