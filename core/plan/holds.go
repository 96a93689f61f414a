package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Reservation is a lot's time on a place of a crew, or on a copy of a tool.
type Reservation struct {
	Lot      int
	Resource shop.Resource // a tool or a crew
	Unit     int
	During   shop.During
	Share    shop.Quantity // of the place
	shop.Span
}

// Reservations lists them by resource, place and time. A load holds its people once, by its leader. Tools get their copies by first fit.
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

// eachReservation gives those of a turn that take any time. A tool's has no copy yet, and its Share is the whole count.
func (tk *timekeeper) eachReservation(act activity, ph phases, each func(Reservation)) {
	l := &tk.Lots[act.lots[0]]
	spans := ph.spans(l)
	for _, i := range act.lots {
		for _, use := range tk.uses(i) {
			if use.Kind == shop.ToolKind && spans[use.During].Length() > 0 {
				each(Reservation{
					Lot:      i,
					Resource: use.Resource,
					Unit:     0,
					During:   use.During,
					Share:    use.Count,
					Span:     spans[use.During],
				})
			}
		}
	}
	m := tk.matchCrew(act)
	for k, unit := range l.CrewUnits {
		share := m.share(k)
		if resolved, isAmbiguous := tk.shares[act.lots[0]]; isAmbiguous {
			share = resolved[k]
		}
		if share > 0 && spans[unit.During].Length() > 0 {
			crew := shop.Resource{Kind: shop.CrewKind, Index: unit.Crew}
			each(Reservation{
				Lot:      act.lots[0],
				Resource: crew,
				Unit:     unit.Number,
				During:   unit.During,
				Share:    share,
				Span:     spans[unit.During],
			})
		}
	}
}

// spans is, by During, the time for which a lot that works so holds something.
func (ph phases) spans(l *Lot) [3]shop.Span {
	return [...]shop.Span{shop.Throughout: l.MachineSpan(), shop.DuringSetup: ph.setup.Span, shop.DuringRun: {From: l.Start, To: l.End}}
}

// reservationsByUnit sort holds by tool, and by crew and place.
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
	if at := r.Resource.Index; r.Resource.Kind == shop.ToolKind {
		byUnit.tools[at] = append(byUnit.tools[at], r)
	} else {
		byUnit.crews[at][r.Unit] = append(byUnit.crews[at][r.Unit], r)
	}
}

func sortByStart(reservations []Reservation) []Reservation {
	slices.SortFunc(reservations, func(a, b Reservation) int {
		if a.From != b.From {
			return cmp.Compare(a.From, b.From)
		}
		return cmp.Or(a.Lot-b.Lot, int(a.During)-int(b.During))
	})
	return reservations
}

// assignCopies gives a tool's holds the first copies with room. A share that fits on none whole is divided among them.
func assignCopies(reservations []Reservation, copies int) (placed []Reservation) {
	var current []Reservation
	taken := make([]shop.Quantity, 0, min(copies, len(reservations)))
	for _, r := range reservations {
		current = slices.DeleteFunc(current, func(other Reservation) bool {
			if other.To <= r.From {
				taken[other.Unit] -= other.Share
			}
			return other.To <= r.From
		})
		for rest := r.Share; rest > 0; rest -= r.Share {
			r.Share = min(rest, shop.Piece)
			r.Unit = slices.IndexFunc(taken, func(q shop.Quantity) bool { return q+r.Share <= shop.Piece })
			if r.Unit < 0 && len(taken) < max(1, copies) {
				r.Unit, taken = len(taken), append(taken, 0)
			} else if r.Unit < 0 {
				r.Unit = slices.Index(taken, slices.Min(taken))
				if taken[r.Unit] < shop.Piece {
					r.Share = shop.Piece - taken[r.Unit]
				}
			}
			taken[r.Unit] += r.Share
			current, placed = append(current, r), append(placed, r)
		}
	}
	slices.SortStableFunc(placed, func(a, b Reservation) int { return a.Unit - b.Unit })
	return placed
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
