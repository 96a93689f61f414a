package shoptest

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A site is a factory's machines, people and tools, which it looks at hour by hour.
type site struct {
	p        *shop.Problem
	machines []shop.Hours
	places   [][]shop.Hours // by crew
}

func newSite(p *shop.Problem) site {
	s := site{p: p, machines: p.Hours()}
	for crew := range p.Crews {
		s.places = append(s.places, p.UnitHours(crew))
	}
	return s
}

// A spot is a tool, with all its copies, or one place of a crew.
type spot struct {
	shop.Resource
	place int
}

// A claim is what a lot or a load takes of a spot.
type claim struct {
	spot
	count  shop.Quantity
	during shop.During
}

func (s site) room(at spot) shop.Quantity {
	if at.Kind == shop.ToolKind {
		return shop.Quantity(s.p.Tools[at.Index].Count) * shop.Piece
	}
	return shop.Piece
}

// claimed is what some claims take of a spot during the setup or the run.
func claimed(requests []claim, at spot, during shop.During) (total shop.Quantity) {
	for _, c := range requests {
		if c.spot == at && c.during.Overlaps(during) {
			total += c.count
		}
	}
	return total
}

// eachWay gives the ways to meet some uses, on top of some claims, for as long as it is asked for more.
func (s site) eachWay(uses []shop.Use, requests []claim, more func([]claim) bool) bool {
	if len(uses) == 0 {
		return more(requests)
	}
	return s.eachWayFrom(s.spots(uses[0].Resource), uses[0].Count, uses, requests, more)
}

// eachWayFrom meets what is left of the first use from some spots.
func (s site) eachWayFrom(spots []spot, left shop.Quantity, uses []shop.Use, requests []claim, more func([]claim) bool) bool {
	if left == 0 {
		return s.eachWay(uses[1:], requests, more)
	}
	for k, at := range spots {
		part := left
		if at.Kind == shop.CrewKind {
			part = min(left, shop.Piece)
		}
		with := append(slices.Clip(requests), claim{spot: at, count: part, during: uses[0].During})
		fits := max(claimed(with, at, shop.DuringSetup), claimed(with, at, shop.DuringRun)) <= s.room(at)
		if fits && !s.eachWayFrom(spots[k+1:], left-part, uses, with, more) {
			return false
		}
	}
	return true
}

func (s site) spots(r shop.Resource) (spots []spot) {
	if r.Kind == shop.ToolKind {
		return []spot{{Resource: r}}
	}
	for crew, places := range s.places {
		for n := 0; n < len(places) && s.p.CrewProvides(crew, r); n++ {
			spots = append(spots, spot{shop.Resource{Kind: shop.CrewKind, Index: crew}, n})
		}
	}
	return spots
}

func placesOf(requests []claim) (places []plan.CrewUnit) {
	for _, c := range requests {
		if c.Kind == shop.CrewKind {
			places = append(places, plan.CrewUnit{Crew: c.Index, Number: c.place, During: c.during})
		}
	}
	return places
}

// together are hours that must all be open.
type together []shop.Hours

func (s site) hours(machine shop.Hours, requests []claim, during shop.During) together {
	all := together{machine}
	for _, c := range requests {
		if c.during.Overlaps(during) && c.Kind == shop.ToolKind {
			all = append(all, s.p.ToolHours(c.Index))
		} else if c.during.Overlaps(during) {
			all = append(all, s.places[c.Index][c.place])
		}
	}
	return all
}

// open is about the hour that begins at t.
func (all together) open(t shop.Time) bool {
	return !slices.ContainsFunc(all, func(h shop.Hours) bool { return h.OpenTime(shop.Span{From: t, To: t + shop.Hour}) == 0 })
}

// patience is longer than anything stays closed that ever opens again.
const patience = 2 * shop.Week

// work lists the hours in which some work is done, and reports whether it ever is.
func (all together) work(from, length shop.Time) (hours []shop.Time, done bool) {
	for last := from; length > 0 && from < last+patience; from += shop.Hour {
		if all.open(from) {
			hours = append(hours, from)
			last = from
			length = length - shop.Hour
		}
	}
	return hours, length <= 0
}

// hasStretch reports whether some places for the uses are open with a machine for so long on end, in an ordinary week.
func (s site) hasStretch(machine int, uses []shop.Use, length shop.Time) bool {
	return !s.eachWay(uses, nil, func(requests []claim) bool {
		all, from := s.hours(s.machines[machine], requests, shop.Throughout), shop.Week
		if !slices.ContainsFunc(all, func(h shop.Hours) bool { return h.Week != nil }) {
			return false
		}
		for t := from; t < shop.Week+patience; t += shop.Hour {
			if !all.open(t) {
				from = t + shop.Hour
			} else if t+shop.Hour-from >= length {
				return false
			}
		}
		return true
	})
}
