package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// ambiguousShares is an activity that needs a share of one person and more of another, and lists people who would do for either.
// A plan does not say who does which, so it is valid if any choice leaves nobody with more than a whole person's work.
type ambiguousShares struct {
	leader  int                // the activity's first lot
	options [][]shop.Quantity  // each has a share for every listed unit
	least   []shop.Quantity    // by unit: its least share in any option
	shares  []shop.Quantity    // by unit: the present choice
	totals  [][]*shop.Quantity // by unit: its total load at each moment, during this activity, at which some use of it begins
}

// A sharedUse is the time for which an activity has a person, with a share that may still have to be chosen.
type sharedUse struct {
	shop.Span
	least  shop.Quantity
	totals *[]*shop.Quantity // its part of ambiguousShares.totals, or nil if the share is certain
}

// resolveShares chooses the shares of every activity whose shares are ambiguous, and keeps them in tk.shares.
// If no choice suits all, each takes one that fits if it can, so that the checker reports few violations.
// queues is the result of Plan.ByMachine, and tolerance is the checker's, or zero.
func (tk *timekeeper) resolveShares(queues [][]int, tolerance shop.Time) {
	// Shares can only be ambiguous in a problem that has skills and needs part of a person somewhere.
	isPartial := func(r shop.Requirement) bool { return r.Count%shop.Piece != 0 }
	if len(tk.p.Skills) == 0 || !slices.ContainsFunc(tk.p.Requirements, isPartial) {
		return
	}
	ambiguous := tk.findAmbiguousShares(queues, tolerance)
	slices.SortStableFunc(ambiguous, func(a, b *ambiguousShares) int { return cmp.Compare(tk.Lots[a.leader].Start, tk.Lots[b.leader].Start) })
	triesLeft := 100_000 + 10*len(ambiguous) // a rule of thumb, which keeps a contrived plan from taking exponential time
	resolved := chooseAll(ambiguous, &triesLeft)
	tk.shares = make(map[int][]shop.Quantity, len(ambiguous))
	for _, a := range ambiguous {
		if !resolved {
			a.chooseFirstThatFits()
		}
		tk.shares[a.leader] = a.shares
	}
}

// findAmbiguousShares lists the activities whose shares must be chosen, each linked to the totals that its choice affects.
// It collects every activity's use of every person, since the certain shares also count in the totals.
func (tk *timekeeper) findAmbiguousShares(queues [][]int, tolerance shop.Time) (ambiguous []*ambiguousShares) {
	usesOfPerson := map[CrewUnit][]sharedUse{}
	for act := range tk.activities(tk.p, queues, tk.options) {
		spans := tk.phasesOf(act, tolerance).spans(&tk.Lots[act.lots[0]])
		matching := tk.matchCrew(act)
		a := newAmbiguousShares(act.lots[0], matching.shareOptions())
		if a != nil {
			ambiguous = append(ambiguous, a)
		}
		for k, unit := range matching.units {
			use := sharedUse{Span: spans[unit.During], least: matching.share(k)}
			if a != nil {
				use.least, use.totals = a.least[k], &a.totals[k]
			}
			person := CrewUnit{Crew: unit.Crew, Number: unit.Number} // without During, so that all of a person's uses have one key
			if use.Length() > 0 {
				usesOfPerson[person] = append(usesOfPerson[person], use)
			}
		}
	}
	for _, uses := range usesOfPerson {
		linkTotals(uses, tolerance)
	}
	return ambiguous
}

// newAmbiguousShares starts the choice for the activity whose first lot is leader, with each unit at its least share. It is nil
// unless there are several options.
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

// linkTotals takes all the uses of one person. At the start of each use, it adds up the least shares of the uses then going
// on, and appends that total to the totals of each of them that is ambiguous. The uses share each total by a pointer, so
// that a choice in one activity shows in the others.
//
// A use that overloads the person even with the least shares is left out, since no choice can help it. Overlaps up to the
// tolerance do not count.
func linkTotals(all []sharedUse, tolerance shop.Time) {
	slices.SortStableFunc(all, func(a, b sharedUse) int { return cmp.Compare(a.From, b.From) })
	var current []sharedUse
	for _, next := range all {
		current = slices.DeleteFunc(current, func(t sharedUse) bool { return t.To-tolerance <= next.From })
		total := next.least
		for _, use := range current {
			total += use.least
		}
		if total > shop.Piece {
			continue
		}
		current = append(current, next)
		for _, use := range current {
			if use.totals != nil {
				*use.totals = append(*use.totals, &total)
			}
		}
	}
}

// choose takes these shares, updates the totals, and reports whether none of them is above a whole person.
func (a *ambiguousShares) choose(shares []shop.Quantity) bool {
	for k, totals := range a.totals {
		for _, total := range totals {
			*total += shares[k] - a.shares[k]
		}
	}
	a.shares = shares
	return !slices.ContainsFunc(slices.Concat(a.totals...), func(total *shop.Quantity) bool { return *total > shop.Piece })
}

// chooseFirstThatFits takes the first option that overloads nobody or, if there is none, the first of all.
func (a *ambiguousShares) chooseFirstThatFits() {
	for _, option := range a.options {
		if a.choose(option) {
			return
		}
	}
	a.choose(a.options[0])
}

// chooseAll backtracks over the options until all activities have shares that fit, or the tries run out. It seldom has to
// go back, since a person whom anyone shares is ruled out at once for a whole person's work. If it reports false, every
// activity is back at its least shares.
func chooseAll(ambiguous []*ambiguousShares, triesLeft *int) bool {
	if len(ambiguous) == 0 {
		return true
	}
	first := ambiguous[0]
	for _, option := range first.options {
		*triesLeft--
		if *triesLeft > 0 && first.choose(option) && chooseAll(ambiguous[1:], triesLeft) {
			return true
		}
	}
	first.choose(first.least)
	return false
}
