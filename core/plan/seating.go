package plan

import (
	"slices"

	"prazo/internal/core/shop"
)

// A crewMatching matches the places that a turn lists with the people that it needs.
type crewMatching struct {
	p     *shop.Problem
	units []CrewUnit
	uses  []shop.Use // of crews and skills
	useOf []int      // by place, or vacant
	unmet []int      // the uses that lack a place
	tried []bool     // by place
}

const unmatched = -1

// matchCrew holds until the clock is asked for the next.
func (c *timekeeper) matchCrew(act activity) *crewMatching {
	s := &c.matching
	*s = crewMatching{
		p:     c.p,
		units: c.Lots[act.lots[0]].CrewUnits,
		uses:  s.uses[:0],
		useOf: s.useOf[:0],
		unmet: s.unmet[:0],
		tried: s.tried[:0],
	}
	for _, i := range act.lots {
		for _, use := range c.uses(i) {
			if use.Kind != shop.ToolKind && (use.During != shop.DuringSetup || act.setup > 0) {
				s.addUse(use)
			}
		}
	}
	for range s.units {
		s.useOf, s.tried = append(s.useOf, unmatched), append(s.tried, false)
	}
	for u, use := range s.uses {
		for range use.Count.CeilDiv(shop.Piece) {
			clear(s.tried)
			if !s.augment(u) {
				s.unmet = append(s.unmet, u)
				break
			}
		}
	}
	return s
}

// addUse keeps the largest count that any lot of a load has for a use.
func (s *crewMatching) addUse(use shop.Use) {
	if u := slices.IndexFunc(s.uses, func(u shop.Use) bool { return u.Resource == use.Resource && u.During == use.During }); u >= 0 {
		s.uses[u].Count = max(s.uses[u].Count, use.Count)
	} else {
		s.uses = append(s.uses, use)
	}
}

// augment gives a use one more place: a vacant one, or that of a use which can move to another (Kuhn's matching).
func (s *crewMatching) augment(u int) bool {
	for k := range s.units {
		if s.useOf[k] == unmatched && s.suits(k, u) {
			s.useOf[k] = u
			return true
		}
	}
	for k := range s.units {
		if !s.tried[k] && s.useOf[k] != u && s.suits(k, u) {
			s.tried[k] = true
			if s.augment(s.useOf[k]) {
				s.useOf[k] = u
				return true
			}
		}
	}
	return false
}

func (s *crewMatching) suits(unit, use int) bool {
	return s.units[unit].During == s.uses[use].During && s.p.CrewProvides(s.units[unit].Crew, s.uses[use].Resource)
}

// share is how much of a place its use takes.
func (s *crewMatching) share(unit int) shop.Quantity {
	if s.useOf[unit] == unmatched {
		return 0
	}
	return min(shop.Piece, s.uses[s.useOf[unit]].Count)
}

// shareOptions lists the ways to spread the shares over the places, the present one first. It may be nil if there is only that.
func (s *crewMatching) shareOptions() (all [][]shop.Quantity) {
	const most = 1000
	rivals := func(a shop.Use) bool {
		return a.Count < shop.Piece && slices.ContainsFunc(s.uses, func(b shop.Use) bool {
			return a.During == b.During && a.Count != b.Count && (a.Kind == shop.SkillKind || b.Kind == shop.SkillKind)
		})
	}
	if len(s.unmet) > 0 || slices.Contains(s.useOf, unmatched) || !slices.ContainsFunc(s.uses, rivals) {
		return nil
	}
	other := crewMatching{p: s.p, units: s.units, uses: s.uses, useOf: slices.Clone(s.useOf), tried: make([]bool, len(s.units))}
	tries := 0
	note := func() {
		shares := make([]shop.Quantity, len(s.units))
		for k := range shares {
			shares[k] = other.share(k)
		}
		if !slices.ContainsFunc(all, func(known []shop.Quantity) bool { return slices.Equal(known, shares) }) {
			all = append(all, shares)
		}
	}
	fixed := make([]bool, len(s.units))
	var from func(u int) // it tries each share of the uses from u on in each place
	from = func(u int) {
		for u < len(s.uses) && s.uses[u].Count >= shop.Piece {
			u++
		}
		if u == len(s.uses) {
			note()
			return
		}
		for k := range s.units {
			if !fixed[k] && tries < most && other.suits(k, u) {
				tries, fixed[k] = tries+1, true
				if other.move(u, k, fixed) {
					from(u + 1)
				}
				fixed[k] = false
			}
		}
	}
	note()
	from(0)
	return all
}

// move puts a use of one place in another, if the use that had it can do with places that are not fixed.
func (s *crewMatching) move(u, to int, fixed []bool) bool {
	was, ousted := slices.Index(s.useOf, u), s.useOf[to]
	if was == to {
		return true
	}
	s.useOf[was], s.useOf[to] = unmatched, u
	copy(s.tried, fixed)
	if s.augment(ousted) {
		return true
	}
	s.useOf[was], s.useOf[to] = u, ousted
	return false
}
