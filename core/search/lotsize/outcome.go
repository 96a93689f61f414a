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
	lots          int
	lateItems     []int
}

// fines are the energy of being late.
type fines struct{ demand, piece, time float64 }

func (f fines) of(o *outcome) float64 {
	return f.demand*float64(o.lateDemands) + f.piece*(float64(o.short)+float64(o.unmade)/4) + f.time*o.lateness
}

// An account follows an item's demands.
type account struct {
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
		} else if s.Settings.Objective == shop.EarlinessTardiness && line.HasDue() {
			s.earliness += s.Orders[line.Order].EarlinessWeight * float64(line.Due-now)
		}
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
			s.short, s.lateDemands, s.lateItems = s.short+lack, s.lateDemands+1, append(s.lateItems, item)
		}
	}
	if !a.closed && now > s.End() {
		a.closed, a.inTime = true, a.made
		s.unmade += max(0, demands[len(demands)-1].Total-a.made)
	}
}
