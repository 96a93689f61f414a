package plan

import (
	"slices"

	"prazo/internal/core/shop"
)

// A crewMatching is a bipartite matching between the people that an activity lists and the crews and skills that it needs.
type crewMatching struct {
	p     *shop.Problem
	units []CrewUnit
	uses  []shop.Use // of crews and skills
	useOf []int      // by unit: an index into uses, or unmatched
	unmet []int      // the uses that have too few units
	tried []bool     // by unit: the current search for an augmenting path has been there
}

const unmatched = -1

// matchCrew finds a maximum matching for an activity. The result is valid only until the next call. Tools are left out, and so
// are the setters of a setup that takes no time.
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
		// A use needs one listed person for each whole person or part of one in its Count.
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

// addUse adds a use or, if another lot of the batch has the same, keeps the larger count.
func (m *crewMatching) addUse(use shop.Use) {
	if u := slices.IndexFunc(m.uses, func(u shop.Use) bool { return u.Resource == use.Resource && u.During == use.During }); u >= 0 {
		m.uses[u].Count = max(m.uses[u].Count, use.Count)
	} else {
		m.uses = append(m.uses, use)
	}
}

// augment gives use u one more unit: an unmatched one, or that of a use which can move to another (Kuhn's augmenting path).
// It reports whether it found one.
// u is an index into m.uses. The caller must reset m.tried first.
func (m *crewMatching) augment(u int) bool {
	for k := range m.units {
		if m.useOf[k] == unmatched && m.suits(k, u) {
			m.useOf[k] = u
			return true
		}
	}
	for k := range m.units {
		// Every unit that suits u is matched, or the first loop would have taken it, so m.useOf[k] is a real use.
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

// suits reports whether a listed unit can serve a use: it is there for the same part of the lot, and has that crew or skill.
func (m *crewMatching) suits(unit, use int) bool {
	return m.units[unit].During == m.uses[use].During && m.p.CrewProvides(m.units[unit].Crew, m.uses[use].Resource)
}

// share is how much of a listed unit its use takes. It is zero for a unit that serves no use, and at most one whole person.
func (m *crewMatching) share(unit int) shop.Quantity {
	if m.useOf[unit] == unmatched {
		return 0
	}
	return min(shop.Piece, m.uses[m.useOf[unit]].Count)
}

// maxShareTries bounds the search of shareOptions for one activity. The number is a rule of thumb.
const maxShareTries = 1000

// shareOptions lists the different ways in which complete matchings can share out the listed people. Each option has a share
// for every unit, and the present matching's option comes first.
//
// Shares can only differ if one use needs part of a person, another use needs a different amount for the same part of the
// lot, and at least one of the two is for a skill, so that their people may trade places. The result is nil if there is no
// such pair, or if the matching is incomplete.
func (m *crewMatching) shareOptions() (options [][]shop.Quantity) {
	canSwapShare := func(a shop.Use) bool {
		return a.Count < shop.Piece && slices.ContainsFunc(m.uses, func(b shop.Use) bool {
			return a.During == b.During && a.Count != b.Count && (a.Kind == shop.SkillKind || b.Kind == shop.SkillKind)
		})
	}
	if len(m.unmet) > 0 || slices.Contains(m.useOf, unmatched) || !slices.ContainsFunc(m.uses, canSwapShare) {
		return nil
	}
	// Backtrack on a copy of the matching. A unit is fixed while a partial use is being tried on it.
	trial := crewMatching{p: m.p, units: m.units, uses: m.uses, useOf: slices.Clone(m.useOf), tried: make([]bool, len(m.units))}
	record := func() {
		shares := make([]shop.Quantity, len(m.units))
		for k := range shares {
			shares[k] = trial.share(k)
		}
		if !slices.ContainsFunc(options, func(known []shop.Quantity) bool { return slices.Equal(known, shares) }) {
			options = append(options, shares)
		}
	}
	fixed, tries := make([]bool, len(m.units)), 0
	var assignFrom func(u int) // tries each partial use, from u on, on each unit
	assignFrom = func(u int) {
		for u < len(m.uses) && m.uses[u].Count >= shop.Piece {
			u++
		}
		if u == len(m.uses) {
			record()
			return
		}
		for k := range m.units {
			if fixed[k] || tries >= maxShareTries || !trial.suits(k, u) {
				continue
			}
			tries++
			fixed[k] = true
			if trial.move(u, k, fixed) {
				assignFrom(u + 1)
			}
			fixed[k] = false
		}
	}
	record()
	assignFrom(0)
	return options
}

// move gives use u, which has exactly one unit, the unit to instead. The use that had that unit must then find another,
// among the units for which fixed is false. If it cannot, move changes nothing and reports false. The matching must be
// complete.
func (m *crewMatching) move(u, to int, fixed []bool) bool {
	from, displaced := slices.Index(m.useOf, u), m.useOf[to]
	if from == to {
		return true
	}
	m.useOf[from], m.useOf[to] = unmatched, u
	copy(m.tried, fixed) // augment leaves the units alone that count as tried
	if m.augment(displaced) {
		return true
	}
	m.useOf[from], m.useOf[to] = u, displaced
	return false
}
