package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Reservation is the time for which a lot has one person of a crew, or one copy of a tool.
type Reservation struct {
	Lot      int
	Resource shop.Resource // a tool or a crew
	Unit     int
	During   shop.During
	Share    shop.Quantity // of the unit
	shop.Span
}

// Reservations lists the plan's reservations by resource, unit and time. A batch reserves its people once, under its first lot.
// A plan does not name the copies of tools, so those are given out by first fit.
func (pl Plan) Reservations(p *shop.Problem) (all []Reservation) {
	if len(p.Crews)+len(p.Tools) == 0 {
		return nil
	}
	tk := newTimekeeper(p, pl, pl.options(p))
	byUnit, queues := tk.newReservationsByUnit(), pl.ByMachine(p)
	tk.resolveShares(queues, 0)
	for act := range tk.activities(p, queues, tk.options) {
		tk.eachReservation(act, tk.phasesOf(act, 0), byUnit.add)
	}
	for tool, reservations := range byUnit.tools {
		all = append(all, assignCopies(sortByStart(reservations), p.Tools[tool].Count)...)
	}
	for _, units := range byUnit.crews {
		for _, reservations := range units {
			all = append(all, sortByStart(reservations)...)
		}
	}
	return all
}

// eachReservation calls visit with each reservation of an activity, whose phases are ph, and skips those that take no time.
// A tool's reservation has no Unit yet, and its Share is the number of copies, at shop.Piece for each. It leaves the
// activity's crew matching in tk.matching.
func (tk *timekeeper) eachReservation(act activity, ph phases, visit func(Reservation)) {
	first := act.lots[0]
	spans := ph.spans(&tk.Lots[first])
	for _, i := range act.lots {
		for _, use := range tk.uses(i) {
			if use.Kind == shop.ToolKind && spans[use.During].Length() > 0 {
				visit(Reservation{Lot: i, Resource: use.Resource, During: use.During, Share: use.Count, Span: spans[use.During]})
			}
		}
	}
	matching := tk.matchCrew(act)
	for k, unit := range tk.Lots[first].CrewUnits {
		share := matching.share(k)
		if chosen, isAmbiguous := tk.shares[first]; isAmbiguous {
			share = chosen[k]
		}
		if share > 0 && spans[unit.During].Length() > 0 {
			crew := shop.Resource{Kind: shop.CrewKind, Index: unit.Crew}
			visit(Reservation{Lot: first, Resource: crew, Unit: unit.Number, During: unit.During, Share: share, Span: spans[unit.During]})
		}
	}
}

// spans gives, for each shop.During, the time for which a lot with these phases has a unit that it needs for that part.
func (ph phases) spans(l *Lot) [3]shop.Span {
	return [...]shop.Span{shop.Throughout: l.MachineSpan(), shop.DuringSetup: ph.setup.Span, shop.DuringRun: {From: l.Start, To: l.End}}
}

// reservationsByUnit groups reservations by tool, and by crew and person.
type reservationsByUnit struct {
	tools [][]Reservation
	crews [][][]Reservation
}

func (tk *timekeeper) newReservationsByUnit() reservationsByUnit {
	byUnit := reservationsByUnit{make([][]Reservation, len(tk.tools)), make([][][]Reservation, len(tk.crewUnits))}
	for crew, units := range tk.crewUnits {
		byUnit.crews[crew] = make([][]Reservation, len(units))
	}
	return byUnit
}

func (byUnit reservationsByUnit) add(r Reservation) {
	if index := r.Resource.Index; r.Resource.Kind == shop.ToolKind {
		byUnit.tools[index] = append(byUnit.tools[index], r)
	} else {
		byUnit.crews[index][r.Unit] = append(byUnit.crews[index][r.Unit], r)
	}
}

// sortByStart sorts reservations in place by start, then by lot and part of the lot, and returns the same slice.
func sortByStart(reservations []Reservation) []Reservation {
	slices.SortFunc(reservations, func(a, b Reservation) int {
		if a.From != b.From {
			return cmp.Compare(a.From, b.From)
		}
		return cmp.Or(a.Lot-b.Lot, int(a.During)-int(b.During))
	})
	return reservations
}

// assignCopies gives each of a tool's reservations, which are sorted by start, the first copy that has room. A reservation of
// several copies becomes one for each, and a share that fits on no copy whole is divided. The result is sorted by copy.
func assignCopies(reservations []Reservation, copies int) (assigned []Reservation) {
	var current []Reservation
	taken := make([]shop.Quantity, 0, min(copies, len(reservations))) // by copy, of those used so far
	for _, r := range reservations {
		current = slices.DeleteFunc(current, func(other Reservation) bool {
			over := other.To <= r.From
			if over {
				taken[other.Unit] -= other.Share
			}
			return over
		})
		// Each round places at most one whole copy. r is a local copy, whose Share becomes the amount that the round places.
		for shareLeft := r.Share; shareLeft > 0; shareLeft -= r.Share {
			r.Share = min(shareLeft, shop.Piece)
			r.Unit = slices.IndexFunc(taken, func(q shop.Quantity) bool { return q+r.Share <= shop.Piece })
			switch {
			case r.Unit >= 0: // a copy that is already in use has room
			case len(taken) < max(1, copies): // a copy is still unused
				r.Unit = len(taken)
				taken = append(taken, 0)
			default: // the emptiest copy takes what it has room for or, in an invalid plan where all are full, the whole share
				r.Unit = slices.Index(taken, slices.Min(taken))
				if taken[r.Unit] < shop.Piece {
					r.Share = shop.Piece - taken[r.Unit]
				}
			}
			taken[r.Unit] += r.Share
			current = append(current, r)
			assigned = append(assigned, r)
		}
	}
	slices.SortStableFunc(assigned, func(a, b Reservation) int { return a.Unit - b.Unit })
	return assigned
}

// ByTool lists, by ToolID, the indexes of the lots that hold each tool for any time, in the order in which they take it.
func (pl Plan) ByTool(p *shop.Problem) [][]int {
	users := make([][]int, len(p.Tools)+1)
	reservations := slices.DeleteFunc(pl.Reservations(p), func(r Reservation) bool { return r.Resource.Kind != shop.ToolKind })
	for _, r := range sortByStart(reservations) {
		users[r.Resource.Index+1] = append(users[r.Resource.Index+1], r.Lot)
	}
	for tool := range users {
		users[tool] = slices.Compact(users[tool])
	}
	return users
}
