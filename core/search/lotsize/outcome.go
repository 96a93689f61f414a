package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// An outcome is how a simulated solution serves the demand.
type outcome struct {
	short, unmade periodic.Pieces
	lateDemands   int
	lateness      float64 // summed over the demands
	earliness     float64 // weighted
	makespan      shop.Time
	tardiness     float64   // weighted, as the objective counts it: in time, or in orders
	missed        float64   // pins, and the parts of them that lack material
	worked, ended shop.Time // the machine time and the makespan of the lots within the periods
	stuck         bool      // some campaigns never start
	lots          int
	lateItems     []int
}

// latePenalties are the energy of being late.
type latePenalties struct{ demand, piece, time, pin float64 }

func (f latePenalties) of(o *outcome) float64 {
	return f.demand*float64(o.lateDemands) + f.piece*(float64(o.short)+float64(o.unmade)/4) + f.time*o.lateness + f.pin*o.missed
}

// An demandProgress follows an item's demands.
type demandProgress struct {
	made    periodic.Pieces
	inTime  periodic.Pieces // within the periods
	served  int             // demands that are covered
	overdue int             // demands whose deadline has passed
	closed  bool            // the periods are over
}

// finish takes in finished goods.
func (s *simulator) finish(item int, pieces periodic.Pieces, now shop.Time) {
	s.overdue(item, now)
	a, demands := &s.accounts[item], s.Items[item].Demands
	for a.made += pieces; a.served < len(demands) && demands[a.served].Total <= a.made; a.served++ {
		d := demands[a.served]
		if line := &s.Lines[d.Line]; now > d.Deadline {
			s.lateness += float64(now - d.Deadline)
			s.chargeLate(line, min(now, s.PeriodsEnd()))
		} else if s.Settings.Objective == shop.EarlinessTardiness && line.HasDue() {
			s.earliness += s.Orders[line.Order].EarlinessWeight * float64(line.Due-now)
		}
	}
}

// chargeLate counts a line that is served late. Its order is as late as its latest line.
func (s *simulator) chargeLate(line *shop.Line, finish shop.Time) {
	if s.lateBy == nil {
		return
	}
	by := float64(max(0, finish-line.Due))
	if s.Settings.Objective == shop.LateOrders {
		by = float64(s.Settings.TimeUnit)
	}
	if before := s.lateBy[line.Order]; by > before {
		s.lateBy[line.Order] = by
		s.tardiness = s.tardiness + s.Orders[line.Order].Weight*(by-before)
	}
}

// close ends an item's account. Only around pins can demand be left that is never made.
func (s *simulator) close(item int) {
	s.overdue(item, shop.Never)
	for _, d := range s.Items[item].Demands[s.accounts[item].served:] {
		s.lateness += float64(2*s.PeriodsEnd() - d.Deadline)
		s.chargeLate(&s.Lines[d.Line], s.PeriodsEnd())
	}
}

// overdue counts what is short at the deadlines before now.
func (s *simulator) overdue(item int, now shop.Time) {
	a, demands := &s.accounts[item], s.Items[item].Demands
	for ; a.overdue < len(demands) && demands[a.overdue].Deadline < now; a.overdue++ {
		had := a.made
		if a.overdue > 0 {
			had = max(had, demands[a.overdue-1].Total)
		}
		if lack := demands[a.overdue].Total - had; lack > 0 {
			s.short = s.short + lack
			s.lateDemands = s.lateDemands + 1
			s.lateItems = append(s.lateItems, item)
		}
	}
	if !a.closed && now > s.PeriodsEnd() && len(demands) > 0 {
		a.closed, a.inTime = true, a.made
		s.unmade += max(0, demands[len(demands)-1].Total-a.made)
	}
}
