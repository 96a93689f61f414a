package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A ambiguousShares is a turn that needs a share of one person and more of another, and lists places that would do for either.
// A plan does not say which is which, so it is valid if it can be read in any way that overdraws no place.
type ambiguousShares struct {
	leader  int
	options [][]shop.Quantity  // each by place
	least   []shop.Quantity    // in any of them
	shares  []shop.Quantity    // as it is read now
	totals  [][]*shop.Quantity // by place: all that is taken of it, at each time that someone takes it during this hold
}

// A sharedUse is a hold whose share may be in doubt.
type sharedUse struct {
	shop.Span
	least  shop.Quantity
	totals *[]*shop.Quantity // nil if there is no doubt
}

// resolveShares finds a reading for each turn in doubt.
func (tk *timekeeper) resolveShares(queues [][]int, tolerance shop.Time) {
	if len(tk.p.Skills) == 0 || !slices.ContainsFunc(tk.p.Requirements, func(r shop.Requirement) bool { return r.Count%shop.Piece != 0 }) {
		return
	}
	var ambiguous []*ambiguousShares
	usesOfUnit := map[CrewUnit][]sharedUse{}
	for act := range tk.activities(tk.p, queues, tk.options) {
		spans, m := tk.phasesOf(act, tolerance).spans(&tk.Lots[act.lots[0]]), tk.matchCrew(act)
		d := newAmbiguousShares(act.lots[0], m.shareOptions())
		if d != nil {
			ambiguous = append(ambiguous, d)
		}
		for k, unit := range m.units {
			held := sharedUse{Span: spans[unit.During], least: m.share(k)}
			if d != nil {
				held.least, held.totals = d.least[k], &d.totals[k]
			}
			unit.During = shop.Throughout
			if held.Length() > 0 {
				usesOfUnit[unit] = append(usesOfUnit[unit], held)
			}
		}
	}
	for _, all := range usesOfUnit {
		linkTotals(all, tolerance)
	}
	slices.SortStableFunc(ambiguous, func(a, b *ambiguousShares) int { return cmp.Compare(tk.Lots[a.leader].Start, tk.Lots[b.leader].Start) })
	tries := 100_000 + 10*len(ambiguous)
	resolved := chooseAll(ambiguous, &tries)
	tk.shares = make(map[int][]shop.Quantity, len(ambiguous))
	for _, d := range ambiguous {
		if !resolved && !slices.ContainsFunc(d.options, d.choose) {
			d.choose(d.options[0])
		}
		tk.shares[d.leader] = d.shares
	}
}

// newAmbiguousShares is nil unless there are several readings.
func newAmbiguousShares(leader int, options [][]shop.Quantity) *ambiguousShares {
	if len(options) < 2 {
		return nil
	}
	least := slices.Clone(options[0])
	for _, option := range options {
		for k, share := range option {
			least[k] = min(least[k], share)
		}
	}
	return &ambiguousShares{
		leader:  leader,
		options: options,
		least:   least,
		shares:  least,
		totals:  make([][]*shop.Quantity, len(least)),
	}
}

// linkTotals gives the tenancies of a place their totals. It leaves out those that overdraw it in any reading.
func linkTotals(all []sharedUse, tolerance shop.Time) {
	slices.SortStableFunc(all, func(a, b sharedUse) int { return cmp.Compare(a.From, b.From) })
	var current []sharedUse
	for _, next := range all {
		current = slices.DeleteFunc(current, func(t sharedUse) bool { return t.To-tolerance <= next.From })
		total := next.least
		for _, act := range current {
			total += act.least
		}
		if total > shop.Piece {
			continue
		}
		current = append(current, next)
		for _, act := range current {
			if act.totals != nil {
				*act.totals = append(*act.totals, &total)
			}
		}
	}
}

// choose changes to these shares, and reports whether there is room for them.
func (d *ambiguousShares) choose(shares []shop.Quantity) bool {
	for k, totals := range d.totals {
		for _, total := range totals {
			*total += shares[k] - d.shares[k]
		}
	}
	d.shares = shares
	return !slices.ContainsFunc(slices.Concat(d.totals...), func(total *shop.Quantity) bool { return *total > shop.Piece })
}

// chooseAll backtracks. Few tries are lost, as a place that anyone shares is ruled out at once for a whole person's work.
func chooseAll(ambiguous []*ambiguousShares, tries *int) bool {
	if len(ambiguous) == 0 {
		return true
	}
	d := ambiguous[0]
	for _, option := range d.options {
		*tries--
		if *tries > 0 && d.choose(option) && chooseAll(ambiguous[1:], tries) {
			return true
		}
	}
	d.choose(d.least)
	return false
}
