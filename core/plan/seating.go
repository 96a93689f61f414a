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
func (tk *timekeeper) matchCrew(act activity) *crewMatching {
	m := &tk.matching
	*m = crewMatching{
		p:     tk.p,
		units: tk.Lots[act.lots[0]].CrewUnits,
		uses:  m.uses[:0],
		useOf: m.useOf[:0],
		unmet: m.unmet[:0],
		tried: m.tried[:0],
	}
	for _, i := range act.lots {
		for _, use := range tk.uses(i) {
			if use.Kind != shop.ToolKind && (use.During != shop.DuringSetup || act.setup > 0) {
				m.addUse(use)
			}
		}
	}
	for range m.units {
		m.useOf, m.tried = append(m.useOf, unmatched), append(m.tried, false)
	}
	for u, use := range m.uses {
		for range use.Count.CeilDiv(shop.Piece) {
			clear(m.tried)
			if !m.augment(u) {
				m.unmet = append(m.unmet, u)
				break
			}
		}
	}
	return m
}

// addUse keeps the largest count that any lot of a load has for a use.
func (m *crewMatching) addUse(use shop.Use) {
	if u := slices.IndexFunc(m.uses, func(u shop.Use) bool { return u.Resource == use.Resource && u.During == use.During }); u >= 0 {
		m.uses[u].Count = max(m.uses[u].Count, use.Count)
	} else {
		m.uses = append(m.uses, use)
	}
}

// augment gives a use one more place: a vacant one, or that of a use which can move to another (Kuhn's matching).
func (m *crewMatching) augment(u int) bool {
	for k := range m.units {
		if m.useOf[k] == unmatched && m.suits(k, u) {
			m.useOf[k] = u
			return true
		}
	}
	for k := range m.units {
		if !m.tried[k] && m.useOf[k] != u && m.suits(k, u) {
			m.tried[k] = true
			if m.augment(m.useOf[k]) {
				m.useOf[k] = u
				return true
			}
		}
	}
	return false
}

func (m *crewMatching) suits(unit, use int) bool {
	return m.units[unit].During == m.uses[use].During && m.p.CrewProvides(m.units[unit].Crew, m.uses[use].Resource)
}

// share is how much of a place its use takes.
func (m *crewMatching) share(unit int) shop.Quantity {
	if m.useOf[unit] == unmatched {
		return 0
	}
	return min(shop.Piece, m.uses[m.useOf[unit]].Count)
}

// shareOptions lists the ways to spread the shares over the places, the present one first. It may be nil if there is only that.
func (m *crewMatching) shareOptions() (all [][]shop.Quantity) {
	const most = 1000
	rivals := func(a shop.Use) bool {
		return a.Count < shop.Piece && slices.ContainsFunc(m.uses, func(b shop.Use) bool {
			return a.During == b.During && a.Count != b.Count && (a.Kind == shop.SkillKind || b.Kind == shop.SkillKind)
		})
	}
	if len(m.unmet) > 0 || slices.Contains(m.useOf, unmatched) || !slices.ContainsFunc(m.uses, rivals) {
		return nil
	}
	other := crewMatching{p: m.p, units: m.units, uses: m.uses, useOf: slices.Clone(m.useOf), tried: make([]bool, len(m.units))}
	tries := 0
	note := func() {
		shares := make([]shop.Quantity, len(m.units))
		for k := range shares {
			shares[k] = other.share(k)
		}
		if !slices.ContainsFunc(all, func(known []shop.Quantity) bool { return slices.Equal(known, shares) }) {
			all = append(all, shares)
		}
	}
	fixed := make([]bool, len(m.units))
	var from func(u int) // it tries each share of the uses from u on in each place
	from = func(u int) {
		for u < len(m.uses) && m.uses[u].Count >= shop.Piece {
			u++
		}
		if u == len(m.uses) {
			note()
			return
		}
		for k := range m.units {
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
func (m *crewMatching) move(u, to int, fixed []bool) bool {
	was, ousted := slices.Index(m.useOf, u), m.useOf[to]
	if was == to {
		return true
	}
	m.useOf[was], m.useOf[to] = unmatched, u
	copy(m.tried, fixed)
	if m.augment(ousted) {
		return true
	}
	m.useOf[was], m.useOf[to] = u, ousted
	return false
}
