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
	c := newClock(p, pl, pl.options(p))
	slots, queues := c.newLanes(), pl.ByMachine(p)
	c.settleShares(queues, 0)
	for t := range c.turns(p, queues, c.options) {
		c.holds(t, c.work(t, 0), slots.add)
	}
	for tool, holds := range slots.tools {
		all = append(all, onCopies(inTurn(holds), p.Tools[tool].Count)...)
	}
	for _, places := range slots.crews {
		for _, holds := range places {
			all = append(all, inTurn(holds)...)
		}
	}
	return all
}

// holds gives those of a turn that take any time. A tool's has no copy yet, and its Share is the whole count.
func (c *clock) holds(t turn, w work, each func(Reservation)) {
	l := &c.Lots[t.lots[0]]
	spans := w.held(l)
	for _, i := range t.lots {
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
	s := c.seat(t)
	for k, place := range l.CrewUnits {
		share := s.share(k)
		if settled, doubted := c.shares[t.lots[0]]; doubted {
			share = settled[k]
		}
		if share > 0 && spans[place.During].Length() > 0 {
			crew := shop.Resource{Kind: shop.CrewKind, Index: place.Crew}
			each(Reservation{
				Lot:      t.lots[0],
				Resource: crew,
				Unit:     place.Number,
				During:   place.During,
				Share:    share,
				Span:     spans[place.During],
			})
		}
	}
}

// held is, by During, the time for which a lot that works so holds something.
func (w work) held(l *Lot) [3]shop.Span {
	return [...]shop.Span{shop.Throughout: l.MachineSpan(), shop.DuringSetup: w.setup.Span, shop.DuringRun: {From: l.Start, To: l.End}}
}

// lanes sort holds by tool, and by crew and place.
type lanes struct {
	tools [][]Reservation
	crews [][][]Reservation
}

func (c *clock) newLanes() lanes {
	l := lanes{make([][]Reservation, len(c.tools)), make([][][]Reservation, len(c.places))}
	for crew, places := range c.places {
		l.crews[crew] = make([][]Reservation, len(places))
	}
	return l
}

func (l lanes) add(h Reservation) {
	if at := h.Resource.Index; h.Resource.Kind == shop.ToolKind {
		l.tools[at] = append(l.tools[at], h)
	} else {
		l.crews[at][h.Unit] = append(l.crews[at][h.Unit], h)
	}
}

func inTurn(holds []Reservation) []Reservation {
	slices.SortFunc(holds, func(a, b Reservation) int {
		if a.From != b.From {
			return cmp.Compare(a.From, b.From)
		}
		return cmp.Or(a.Lot-b.Lot, int(a.During)-int(b.During))
	})
	return holds
}

// onCopies gives a tool's holds the first copies with room. A share that fits on none whole is divided among them.
func onCopies(holds []Reservation, copies int) (placed []Reservation) {
	var holders []Reservation
	taken := make([]shop.Quantity, 0, min(copies, len(holds)))
	for _, h := range holds {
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
	holds := slices.DeleteFunc(pl.Reservations(p), func(h Reservation) bool { return h.Resource.Kind != shop.ToolKind })
	for _, h := range inTurn(holds) {
		users[h.Resource.Index+1] = append(users[h.Resource.Index+1], h.Lot)
	}
	for tool := range users {
		users[tool] = slices.Compact(users[tool])
	}
	return users
}
