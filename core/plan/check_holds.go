package plan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (c *checker) checkCrewUnitsAreKnown(i int) {
	l := &c.Lots[i]
	for _, unit := range l.CrewUnits {
		if !inRange(unit.Crew, len(c.crewUnits)) || unit.During > shop.DuringRun {
			c.report(KnownLot, i, i18n.Say("{1} holds a place that belongs to no crew of this workbook, or to no part of the lot", l.Say(c.p)))
		} else if count := len(c.crewUnits[unit.Crew]); !inRange(unit.Number, count) {
			c.report(KnownLot, i, i18n.Say("{1} holds {2}, but that crew has {3} {3|place|places}", l.Say(c.p), c.sayCrewUnit(unit.Crew, unit.Number), i18n.Count(count)))
		}
	}
}

func (c *checker) sayCrewUnit(crew, number int) i18n.Phrase {
	return i18n.Say("place {1} of {2}", i18n.Count(number+1), i18n.Name(c.p.Crews[crew].Name))
}

func sayDuring(during shop.During) i18n.Phrase {
	return [...]i18n.Phrase{
		shop.Throughout:  i18n.Say("for its setup and run"),
		shop.DuringSetup: i18n.Say("for its setup"),
		shop.DuringRun:   i18n.Say("for its run"),
	}[during]
}

func (c *checker) checkStaffing(act activity, s *crewMatching) {
	i := act.lots[0]
	for _, u := range s.unmet {
		use, has := s.uses[u], 0
		for _, other := range s.useOf {
			if other == u {
				has++
			}
		}
		c.report(Staffed, i, i18n.Say("{1} needs {2} {2|place|places} of {3} {4}, but holds {5}", c.Lots[i].Say(c.p),
			i18n.Count(use.Count.CeilDiv(shop.Piece)), i18n.Name(c.p.ResourceName(use.Resource)), sayDuring(use.During), i18n.Count(has)))
	}
	for k, unit := range s.units {
		if s.useOf[k] == unmatched {
			c.report(Staffed, i, i18n.Say("{1} holds {2} {3}, but does not need it", c.Lots[i].Say(c.p), c.sayCrewUnit(unit.Crew, unit.Number), sayDuring(unit.During)))
		}
	}
}

func (c *checker) checkResourceCapacity(l reservationsByUnit) {
	for tool, reservations := range l.tools {
		c.checkCapacity(reservations, shop.Quantity(c.p.Tools[tool].Count)*shop.Piece)
	}
	for _, units := range l.crews {
		for _, reservations := range units {
			c.checkCapacity(reservations, shop.Piece)
		}
	}
}

// checkCapacity adds up the holds on a tool or a place, each time that one begins.
func (c *checker) checkCapacity(reservations []Reservation, room shop.Quantity) {
	var holders []*Reservation
	for k := range sortByStart(reservations) {
		h := &reservations[k]
		holders = slices.DeleteFunc(holders, func(other *Reservation) bool {
			over := !c.clearlyBefore(h.From, other.To)
			if over {
				room += other.Share
			}
			return over
		})
		if h.Share > room {
			c.reportOverCapacity(h, holders)
		} else {
			holders, room = append(holders, h), room-h.Share
		}
	}
}

func (c *checker) reportOverCapacity(h *Reservation, holders []*Reservation) {
	lot := c.Lots[h.Lot].Say(c.p)
	name := i18n.Name(c.p.ResourceName(h.Resource))
	s := &c.p.Settings
	k := slices.IndexFunc(holders, func(other *Reservation) bool { return other.Lot != h.Lot })
	switch tool := h.Resource.Kind == shop.ToolKind; {
	case tool && k < 0:
		c.report(ToolCopies, h.Lot, i18n.Say("{1} needs more of the tool {2} than there are", lot, name))
	case tool:
		c.report(ToolCopies, h.Lot, i18n.Say("{1} needs the tool {2} at {3}, but {4} has it until {5}",
			lot, name, s.SayPoint(h.From), c.Lots[holders[k].Lot].Say(c.p), s.SayPoint(holders[k].To)))
	case k < 0:
		c.report(UnitShares, h.Lot, i18n.Say("{1} holds {2} twice at once", lot, c.sayCrewUnit(h.Resource.Index, h.Unit)))
	default:
		c.report(UnitShares, h.Lot, i18n.Say("{1} needs {2} at {3}, but {4} has that place until {5}",
			lot, c.sayCrewUnit(h.Resource.Index, h.Unit), s.SayPoint(h.From), c.Lots[holders[k].Lot].Say(c.p), s.SayPoint(holders[k].To)))
	}
}
