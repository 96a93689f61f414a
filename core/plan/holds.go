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
	c := newTimekeeper(p, pl, pl.options(p))
	slots, queues := c.newReservationsByUnit(), pl.ByMachine(p)
	c.resolveShares(queues, 0)
	for t := range c.activities(p, queues, c.options) {
		c.eachReservation(t, c.phasesOf(t, 0), slots.add)
	}
	for tool, reservations := range slots.tools {
		all = append(all, assignCopies(sortByStart(reservations), p.Tools[tool].Count)...)
	}
	for _, units := range slots.crews {
		for _, reservations := range units {
			all = append(all, sortByStart(reservations)...)
		}
	}
	return all
}

// eachReservation gives those of a turn that take any time. A tool's has no copy yet, and its Share is the whole count.
func (c *timekeeper) eachReservation(act activity, ph phases, each func(Reservation)) {
	l := &c.Lots[act.lots[0]]
	spans := ph.spans(l)
	for _, i := range act.lots {
		for _, use := range c.uses(i) {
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
	s := c.matchCrew(act)
	for k, unit := range l.CrewUnits {
		share := s.share(k)
		if settled, doubted := c.shares[act.lots[0]]; doubted {
			share = settled[k]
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

func (c *timekeeper) newReservationsByUnit() reservationsByUnit {
	l := reservationsByUnit{make([][]Reservation, len(c.tools)), make([][][]Reservation, len(c.crewUnits))}
	for crew, units := range c.crewUnits {
		l.crews[crew] = make([][]Reservation, len(units))
	}
	return l
}

func (l reservationsByUnit) add(h Reservation) {
	if at := h.Resource.Index; h.Resource.Kind == shop.ToolKind {
		l.tools[at] = append(l.tools[at], h)
	} else {
		l.crews[at][h.Unit] = append(l.crews[at][h.Unit], h)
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
	var holders []Reservation
	taken := make([]shop.Quantity, 0, min(copies, len(reservations)))
	for _, h := range reservations {
		holders = slices.DeleteFunc(holders, func(other Reservation) bool {
			if other.To <= h.From {
				taken[other.Unit] -= other.Share
			}
			return other.To <= h.From
		})
		for rest := h.Share; rest > 0; rest -= h.Share {
			h.Share = min(rest, shop.Piece)
			h.Unit = slices.IndexFunc(taken, func(q shop.Quantity) bool { return q+h.Share <= shop.Piece })
			if h.Unit < 0 && len(taken) < max(1, copies) {
				h.Unit, taken = len(taken), append(taken, 0)
			} else if h.Unit < 0 {
				h.Unit = slices.Index(taken, slices.Min(taken))
				if taken[h.Unit] < shop.Piece {
					h.Share = shop.Piece - taken[h.Unit]
				}
			}
			taken[h.Unit] += h.Share
			holders, placed = append(holders, h), append(placed, h)
		}
	}
	slices.SortStableFunc(placed, func(a, b Reservation) int { return a.Unit - b.Unit })
	return placed
}

// ByTool lists, by ToolID, the indexes of the lots that hold each tool for any time, in the order in which they take it.
func (pl Plan) ByTool(p *shop.Problem) [][]int {
	users := make([][]int, len(p.Tools)+1)
	reservations := slices.DeleteFunc(pl.Reservations(p), func(h Reservation) bool { return h.Resource.Kind != shop.ToolKind })
	for _, h := range sortByStart(reservations) {
		users[h.Resource.Index+1] = append(users[h.Resource.Index+1], h.Lot)
	}
	for tool := range users {
		users[tool] = slices.Compact(users[tool])
	}
	return users
}
