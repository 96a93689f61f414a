package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A doubt is a turn that needs a share of one person and more of another, and lists places that would do for either.
// A plan does not say which is which, so it is valid if it can be read in any way that overdraws no place.
type doubt struct {
	leader   int
	readings [][]shop.Quantity  // each by place
	least    []shop.Quantity    // in any of them
	shares   []shop.Quantity    // as it is read now
	totals   [][]*shop.Quantity // by place: all that is taken of it, at each time that someone takes it during this hold
}

// A tenancy is a hold whose share may be in doubt.
type tenancy struct {
	shop.Span
	least  shop.Quantity
	totals *[]*shop.Quantity // nil if there is no doubt
}

// settleShares finds a reading for each turn in doubt.
func (c *clock) settleShares(queues [][]int, slack shop.Time) {
	if len(c.p.Skills) == 0 || !slices.ContainsFunc(c.p.Requirements, func(call shop.Requirement) bool { return call.Count%shop.Piece != 0 }) {
		return
	}
	var doubts []*doubt
	tenancies := map[CrewUnit][]tenancy{}
	for t := range c.turns(c.p, queues, c.options) {
		spans, s := c.work(t, slack).held(&c.Lots[t.lots[0]]), c.seat(t)
		d := newDoubt(t.lots[0], s.readings())
		if d != nil {
			doubts = append(doubts, d)
		}
		for k, place := range s.places {
			held := tenancy{Span: spans[place.During], least: s.share(k)}
			if d != nil {
				held.least, held.totals = d.least[k], &d.totals[k]
			}
			place.During = shop.Throughout
			if held.Length() > 0 {
				tenancies[place] = append(tenancies[place], held)
			}
		}
	}
	for _, all := range tenancies {
		addUp(all, slack)
	}
	slices.SortStableFunc(doubts, func(a, b *doubt) int { return cmp.Compare(c.Lots[a.leader].Start, c.Lots[b.leader].Start) })
	tries := 100_000 + 10*len(doubts)
	settled := settle(doubts, &tries)
	c.shares = make(map[int][]shop.Quantity, len(doubts))
	for _, d := range doubts {
		if !settled && !slices.ContainsFunc(d.readings, d.read) {
			d.read(d.readings[0])
		}
		c.shares[d.leader] = d.shares
	}
}

// newDoubt is nil unless there are several readings.
func newDoubt(leader int, readings [][]shop.Quantity) *doubt {
	if len(readings) < 2 {
		return nil
	}
	least := slices.Clone(readings[0])
	for _, reading := range readings {
		for k, share := range reading {
			least[k] = min(least[k], share)
		}
	}
	return &doubt{
		leader:   leader,
		readings: readings,
		least:    least,
		shares:   least,
		totals:   make([][]*shop.Quantity, len(least)),
	}
}

// addUp gives the tenancies of a place their totals. It leaves out those that overdraw it in any reading.
func addUp(all []tenancy, slack shop.Time) {
	slices.SortStableFunc(all, func(a, b tenancy) int { return cmp.Compare(a.From, b.From) })
	var tenants []tenancy
	for _, next := range all {
		tenants = slices.DeleteFunc(tenants, func(t tenancy) bool { return t.To-slack <= next.From })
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

// read changes to these shares, and reports whether there is room for them.
func (d *doubt) read(shares []shop.Quantity) bool {
	for k, totals := range d.totals {
		for _, total := range totals {
			*total += shares[k] - d.shares[k]
		}
	}
	d.shares = shares
	return !slices.ContainsFunc(slices.Concat(d.totals...), func(total *shop.Quantity) bool { return *total > shop.Piece })
}

// settle backtracks. Few tries are lost, as a place that anyone shares is ruled out at once for a whole person's work.
func settle(doubts []*doubt, tries *int) bool {
	if len(doubts) == 0 {
		return true
	}
	d := doubts[0]
	for _, reading := range d.readings {
		*tries--
		if *tries > 0 && d.read(reading) && settle(doubts[1:], tries) {
			return true
		}
	}
	d.read(d.least)
	return false
}
