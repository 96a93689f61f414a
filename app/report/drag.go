package report

import (
	"slices"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// DisplacedByDrag returns the changes that a drag causes to lots other than the dragged ones. moved is the plan after the drop,
// and changes are all its differences from the board's plan. With periods only the lot under the pointer is recognised as dragged.
func (b *Board) DisplacedByDrag(moved plan.Plan, changes []plan.Change, drag ganttchart.Drag) []plan.Change {
	changes = slices.Clone(changes)
	dropped := b.Plan.Lots[drag.Lot]
	if dropped.Line == plan.NoLine { // several pooled lots may share an operation, so find this one by where it was dropped
		dropped.Machine = drag.Machine
		dropped.SetupStart = drag.Start
		// A lot's Pin is used here only as a key, which tells the dropped lot from the others.
		return slices.DeleteFunc(changes, func(change plan.Change) bool { return moved.Lots[change.Lot].Pin() == dropped.Pin() })
	}
	isDragged := map[shop.OperationID]bool{}
	for _, lot := range drag.Lots() {
		isDragged[b.Plan.Lots[lot].OperationID()] = true
	}
	return slices.DeleteFunc(changes, func(change plan.Change) bool { return isDragged[change.Was.OperationID()] })
}

// PreviewDrag previews a drag. It compares the plan that dropping the bar would make, and that plan's measures, with the board's.
func (b *Board) PreviewDrag(moved plan.Plan, measures plan.Measures, drag ganttchart.Drag) ganttchart.DropPreview {
	changes := plan.Changes(b.Plan, moved)
	preview := ganttchart.DropPreview{Moves: b.barMoves(moved, changes), Summary: i18n.Say("No other lot would move")}
	if others := len(b.DisplacedByDrag(moved, changes, drag)); others > 0 {
		preview.Summary = i18n.Say("{1} other {1|lot|lots} would move", i18n.Count(others))
	}
	var effects []i18n.Phrase
	if hasOrder := b.Plan.Lots[drag.Lot].Line != plan.NoLine; hasOrder {
		preview.NewlyLate, effects = b.previewLateness(measures) // an order's index is also the index of its path
		preview.IsBadNews = len(preview.NewlyLate) > 0
	} else if moreShort := measures.Short - b.Measures.Short; moreShort > 0 {
		effects = append(effects, i18n.Say("{1} more would be short", i18n.Number(moreShort.Pieces())))
		preview.IsBadNews = true
	}
	for _, effect := range effects {
		preview.Summary = i18n.Say("{1} · {2}", preview.Summary, effect)
	}
	return preview
}

// previewLateness lists the orders that would turn late in a plan with other measures, and words all the effects on lateness.
func (b *Board) previewLateness(measures plan.Measures) (turnLate []int, effects []i18n.Phrase) {
	turnOnTime := 0
	for order, after := range measures.Orders {
		before := b.Measures.Orders[order]
		if after.Late() && !before.Late() {
			turnLate = append(turnLate, order)
		} else if before.Late() && !after.Late() {
			turnOnTime++
		}
	}
	if len(turnLate) > 0 {
		effects = append(effects, i18n.Say("{1} {1|order|orders} would turn late: {2}", i18n.Count(len(turnLate)), b.nameFirstOrders(turnLate)))
	} else if b.Problem.HasDueDates() {
		effects = append(effects, i18n.Say("No order would turn late"))
	}
	if turnOnTime > 0 {
		effects = append(effects, i18n.Say("{1} would be on time", i18n.Count(turnOnTime)))
	}
	if change := measures.Tardiness - b.Measures.Tardiness; change > 0 {
		effects = append(effects, i18n.Say("Total lateness +{1}", spoken.Elapsed(b.Problem.Settings, change)))
	} else if change < 0 {
		effects = append(effects, i18n.Say("Total lateness −{1}", spoken.Elapsed(b.Problem.Settings, -change)))
	}
	return turnLate, effects
}

// barMoves pairs each changed lot's index in the board's plan with the lot as it is in the moved plan. A change has only a copy
// of the old lot, so the index is found by the lot's operation, machine and start.
func (b *Board) barMoves(moved plan.Plan, changes []plan.Change) []ganttchart.Move {
	type position struct {
		op      shop.OperationID
		machine int
		start   shop.Time
	}
	positionOf := func(lot plan.Lot) position {
		return position{op: lot.OperationID(), machine: lot.Machine, start: lot.SetupStart}
	}
	// Only the changed lots are entered, as plan.NoLot until their index is found. A new lot stays plan.NoLot: its Was is the
	// zero Lot, of line 0, and only a plan with periods, whose lots have no line, can gain a lot from a drag.
	lotAt := make(map[position]int, len(changes))
	for _, change := range changes {
		lotAt[positionOf(change.Was)] = plan.NoLot
	}
	for i, lot := range b.Plan.Lots {
		where := positionOf(lot)
		if index, isChanged := lotAt[where]; isChanged && index == plan.NoLot {
			lotAt[where] = i
		}
	}
	moves := make([]ganttchart.Move, len(changes))
	for i, change := range changes {
		moves[i] = ganttchart.Move{Lot: lotAt[positionOf(change.Was)], To: moved.Lots[change.Lot]}
	}
	return moves
}

// nameFirstOrders names the first few of some orders, and counts the rest.
func (b *Board) nameFirstOrders(orders []int) i18n.List {
	const maxNamed = 4
	names := list.OrderNames(b.Problem, orders[:min(len(orders), maxNamed)])
	if len(orders) > maxNamed {
		names = append(names, i18n.Say("{1} more", i18n.Count(len(orders)-maxNamed)))
	}
	return names
}
