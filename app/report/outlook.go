package report

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Displaced are those of the changes to a plan that a drop has brought about beside its own lots.
func (b *Board) Displaced(moved plan.Plan, changes []plan.Change, d draw.Drag) []plan.Change {
	own := map[shop.OperationID]bool{}
	for _, lot := range d.Lots() {
		own[b.Plan.Lots[lot].OperationID()] = true
	}
	pooled := b.Plan.Lots[d.Lot]
	pooled.Machine, pooled.SetupStart = d.Machine, d.Start
	return slices.DeleteFunc(slices.Clone(changes), func(c plan.Change) bool {
		if b.Problem.SizesLots() {
			return moved.Lots[c.Lot].Pin() == pooled.Pin()
		}
		return own[c.Was.OperationID()]
	})
}

// Outlook sets the plan that a drop would make against the board's.
func (b *Board) Outlook(moved plan.Plan, m plan.Measures, d draw.Drag) draw.Outlook {
	changes := plan.Changes(b.Plan, moved)
	o := draw.Outlook{Moves: b.moves(moved, changes), Told: i18n.Say("No other lot would move")}
	if others := len(b.Displaced(moved, changes, d)); others > 0 {
		o.Told = i18n.Say("{1} other {1|lot|lots} would move", i18n.Count(others))
	}
	add := func(more i18n.Phrase) { o.Told = i18n.Say("{1} · {2}", o.Told, more) }
	if b.Problem.SizesLots() {
		o.Worrying = m.Short > b.Measures.Short
		if o.Worrying {
			add(i18n.Say("{1} more would be short", i18n.Number((m.Short - b.Measures.Short).Pieces())))
		}
		return o
	}
	saved := 0
	for order, will := range m.Orders {
		if is := b.Measures.Orders[order]; will.Late() && !is.Late() {
			o.Late = append(o.Late, order)
		} else if is.Late() && !will.Late() {
			saved++
		}
	}
	o.Worrying = len(o.Late) > 0
	if o.Worrying {
		add(i18n.Say("{1} {1|order|orders} would turn late: {2}", i18n.Count(len(o.Late)), b.nameOrders(o.Late)))
	} else if b.Problem.HasDueDates() {
		add(i18n.Say("No order would turn late"))
	}
	if saved > 0 {
		add(i18n.Say("{1} would be on time", i18n.Count(saved)))
	}
	if more := m.Tardiness - b.Measures.Tardiness; more > 0 {
		add(i18n.Say("Total lateness +{1}", draw.Length(b.Problem.Settings, more)))
	} else if more < 0 {
		add(i18n.Say("Total lateness −{1}", draw.Length(b.Problem.Settings, -more)))
	}
	return o
}

func (b *Board) moves(moved plan.Plan, changes []plan.Change) []draw.Move {
	type place struct {
		shop.OperationID
		machine int
		start   shop.Time
	}
	lots := make(map[place]int, len(changes))
	for _, c := range changes {
		lots[place{OperationID: c.Was.OperationID(), machine: c.Was.Machine, start: c.Was.SetupStart}] = plan.NoLot
	}
	for i, l := range b.Plan.Lots {
		if at := (place{OperationID: l.OperationID(), machine: l.Machine, start: l.SetupStart}); lots[at] == plan.NoLot {
			lots[at] = i
		}
	}
	moves := make([]draw.Move, len(changes))
	for i, c := range changes {
		moves[i] = draw.Move{Lot: lots[place{OperationID: c.Was.OperationID(), machine: c.Was.Machine, start: c.Was.SetupStart}], To: moved.Lots[c.Lot]}
	}
	return moves
}

// nameOrders names the first few.
func (b *Board) nameOrders(orders []int) (names i18n.List) {
	const mostNamed = 4
	for _, o := range orders[:min(len(orders), mostNamed)] {
		names = append(names, i18n.Name(b.Problem.Orders[o].Name))
	}
	if len(orders) > mostNamed {
		names = append(names, i18n.Say("{1} more", i18n.Count(len(orders)-mostNamed)))
	}
	return names
}
