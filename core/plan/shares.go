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
func (c *timekeeper) resolveShares(queues [][]int, tolerance shop.Time) {
	if len(c.p.Skills) == 0 || !slices.ContainsFunc(c.p.Requirements, func(call shop.Requirement) bool { return call.Count%shop.Piece != 0 }) {
		return
	}
	var doubts []*ambiguousShares
	tenancies := map[CrewUnit][]sharedUse{}
	for t := range c.activities(c.p, queues, c.options) {
		spans, s := c.phasesOf(t, tolerance).spans(&c.Lots[t.lots[0]]), c.matchCrew(t)
		d := newAmbiguousShares(t.lots[0], s.shareOptions())
		if d != nil {
			doubts = append(doubts, d)
		}
		for k, unit := range s.units {
			held := sharedUse{Span: spans[unit.During], least: s.share(k)}
			if d != nil {
				held.least, held.totals = d.least[k], &d.totals[k]
			}
			unit.During = shop.Throughout
			if held.Length() > 0 {
				tenancies[unit] = append(tenancies[unit], held)
			}
		}
	}
	for _, all := range tenancies {
		linkTotals(all, tolerance)
	}
	slices.SortStableFunc(doubts, func(a, b *ambiguousShares) int { return cmp.Compare(c.Lots[a.leader].Start, c.Lots[b.leader].Start) })
	tries := 100_000 + 10*len(doubts)
	settled := chooseAll(doubts, &tries)
	c.shares = make(map[int][]shop.Quantity, len(doubts))
	for _, d := range doubts {
		if !settled && !slices.ContainsFunc(d.options, d.choose) {
			d.choose(d.options[0])
		}
		c.shares[d.leader] = d.shares
	}
}

// newAmbiguousShares is nil unless there are several readings.
func newAmbiguousShares(leader int, readings [][]shop.Quantity) *ambiguousShares {
	if len(readings) < 2 {
		return nil
	}
	least := slices.Clone(readings[0])
	for _, reading := range readings {
		for k, share := range reading {
			least[k] = min(least[k], share)
		}
	}
	return &ambiguousShares{
		leader:  leader,
		options: readings,
		least:   least,
		shares:  least,
		totals:  make([][]*shop.Quantity, len(least)),
	}
}

// linkTotals gives the tenancies of a place their totals. It leaves out those that overdraw it in any reading.
func linkTotals(all []sharedUse, tolerance shop.Time) {
	slices.SortStableFunc(all, func(a, b sharedUse) int { return cmp.Compare(a.From, b.From) })
	var tenants []sharedUse
	for _, next := range all {
		tenants = slices.DeleteFunc(tenants, func(t sharedUse) bool { return t.To-tolerance <= next.From })
		total := next.least
		for _, t := range tenants {
			total += t.least
		}
		if total > shop.Piece {
			continue
		}
		tenants = append(tenants, next)
		for _, t := range tenants {
			if t.totals != nil {
				*t.totals = append(*t.totals, &total)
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
func chooseAll(doubts []*ambiguousShares, tries *int) bool {
	if len(doubts) == 0 {
		return true
	}
	d := doubts[0]
	for _, reading := range d.options {
		*tries--
		if *tries > 0 && d.choose(reading) && chooseAll(doubts[1:], tries) {
			return true
		}
	}
	d.choose(d.least)
	return false
}
