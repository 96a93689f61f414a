package plan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// checkCrewUnitsAreKnown checks that each person whom lot i lists exists, and is listed for the setup, the run or both. The
// messages call a person of a crew a place.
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

// checkStaffing reports the people that an activity needs and does not list, and those that it lists and does not need.
// m is the activity's result from matchCrew.
func (c *checker) checkStaffing(act activity, m *crewMatching) {
	i := act.lots[0]
	for _, u := range m.unmet {
		// matchedCount is how many of the listed people do serve this use.
		use, matchedCount := m.uses[u], 0
		for _, other := range m.useOf {
			if other == u {
				matchedCount++
			}
		}
		c.report(Staffed, i, i18n.Say("{1} needs {2} {2|place|places} of {3} {4}, but holds {5}", c.Lots[i].Say(c.p),
			i18n.Count(use.Count.CeilDiv(shop.Piece)), i18n.Name(c.p.ResourceName(use.Resource)), sayDuring(use.During), i18n.Count(matchedCount)))
	}
	for k, unit := range m.units {
		if m.useOf[k] == unmatched {
			c.report(Staffed, i, i18n.Say("{1} holds {2} {3}, but does not need it", c.Lots[i].Say(c.p), c.sayCrewUnit(unit.Crew, unit.Number), sayDuring(unit.During)))
		}
	}
}

// checkResourceCapacity checks that no tool is used by more lots at once than it has copies, and that no person is shared beyond one whole.
func (c *checker) checkResourceCapacity(byUnit reservationsByUnit) {
	for tool, reservations := range byUnit.tools {
		c.checkCapacity(reservations, shop.Quantity(c.p.Tools[tool].Count)*shop.Piece)
	}
	for _, units := range byUnit.crews {
		for _, reservations := range units {
			c.checkCapacity(reservations, shop.Piece)
		}
	}
}

// checkCapacity sweeps through the reservations of one tool or person in order of time, and reports each that does not fit.
// capacityLeft starts as the whole capacity, in which shop.Piece is one copy or one person. A reservation that is reported
// takes none of it, so that it causes no further reports.
func (c *checker) checkCapacity(reservations []Reservation, capacityLeft shop.Quantity) {
	var current []*Reservation
	for k := range sortByStart(reservations) {
		r := &reservations[k]
		// The reservations that have ended by r's start give their shares back.
		current = slices.DeleteFunc(current, func(other *Reservation) bool {
			over := !c.clearlyBefore(r.From, other.To)
			if over {
				capacityLeft += other.Share
			}
			return over
		})
		if r.Share > capacityLeft {
			c.reportOverCapacity(r, current)
		} else {
			current, capacityLeft = append(current, r), capacityLeft-r.Share
		}
	}
}

// reportOverCapacity reports the reservation r, which does not fit beside current, the reservations of the same tool or
// person that are going on. The message names another lot that is in the way, if there is one.
func (c *checker) reportOverCapacity(r *Reservation, current []*Reservation) {
	lot := c.Lots[r.Lot].Say(c.p)
	name := i18n.Name(c.p.ResourceName(r.Resource))
	s := &c.p.Settings
	k := slices.IndexFunc(current, func(other *Reservation) bool { return other.Lot != r.Lot }) // -1 if the lot is in its own way
	switch tool := r.Resource.Kind == shop.ToolKind; {
	case tool && k < 0:
		c.report(ToolCopies, r.Lot, i18n.Say("{1} needs more of the tool {2} than there are", lot, name))
	case tool:
		c.report(ToolCopies, r.Lot, i18n.Say("{1} needs the tool {2} at {3}, but {4} has it until {5}",
			lot, name, s.SayPoint(r.From), c.Lots[current[k].Lot].Say(c.p), s.SayPoint(current[k].To)))
	case k < 0:
		c.report(UnitShares, r.Lot, i18n.Say("{1} holds {2} twice at once", lot, c.sayCrewUnit(r.Resource.Index, r.Unit)))
	default:
		c.report(UnitShares, r.Lot, i18n.Say("{1} needs {2} at {3}, but {4} has that place until {5}",
			lot, c.sayCrewUnit(r.Resource.Index, r.Unit), s.SayPoint(r.From), c.Lots[current[k].Lot].Say(c.p), s.SayPoint(current[k].To)))
	}
}
