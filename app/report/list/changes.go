package list

import (
	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// FinishChanges is the list of the orders whose finish has changed since the previous plan. A row is an index into the changes.
type FinishChanges struct {
	Order, Customer, EarlierFinish, Finish, Due, Status Column

	// LaterBy is negative for an order that now finishes earlier. Change words the same time as "2 h earlier".
	LaterBy, Change Column
}

// NewFinishChanges defines the list of some changes.
func NewFinishChanges(r *content.Report, changes []plan.FinishChange) FinishChanges {
	p := r.Problem
	orders := NewOrders(p, r.Measures)
	orderOf := func(row int) int { return changes[row].Order }
	delay := func(row int) shop.Time { return changes[row].Delay(r.Measures) }
	status := TextColumn(i18n.Say("Status"), func(row int) i18n.Value {
		words, _ := content.FinishStatus(changes[row], r.Measures) // whether the order has turned late is for IsAlarming, below
		return words
	})
	status.IsAlarming = func(row int) bool {
		_, turnedLate := content.FinishStatus(changes[row], r.Measures)
		return turnedLate
	}
	return FinishChanges{
		Order:         orders.Order.mapRows(orderOf),
		Customer:      orders.Customer.mapRows(orderOf),
		EarlierFinish: timeColumn(p, i18n.Say("Earlier finish"), Point, func(row int) shop.Time { return changes[row].Was }),
		Finish:        orders.Finish.mapRows(orderOf),
		Due:           orders.Due.mapRows(orderOf),
		Status:        status,
		LaterBy:       timeColumn(p, i18n.Say("Later by"), Elapsed, delay),
		Change:        TextColumn(i18n.Say("Change"), func(row int) i18n.Value { return content.SayFinishShift(p.Settings, delay(row)) }),
	}
}

// LotChanges is the list of the lots that are new or have moved since the previous plan. A row is an index into the changes.
type LotChanges struct {
	OperationNames
	Change, Quantity, End Column

	// These are blank for a new lot. EarlierQuantity is also blank if the quantity is the same.
	EarlierMachine, EarlierQuantity, EarlierEnd, LaterBy Column
}

// NewLotChanges defines the list of some changes.
func NewLotChanges(r *content.Report, changes []plan.Change) LotChanges {
	p := r.Problem
	lot := func(row int) plan.Lot { return r.Plan.Lots[changes[row].Lot] }
	earlier := func(row int) plan.Lot { return changes[row].Was }
	isNew := func(row int) bool { return changes[row].New }
	isNewOrSameQuantity := func(row int) bool { return isNew(row) || earlier(row).Quantity == lot(row).Quantity }
	earlierQuantity := func(row int) shop.Quantity { return earlier(row).Quantity }
	delay := func(row int) shop.Time { return lot(row).End - earlier(row).End }
	earlierMachine := func(row int) i18n.Value {
		if earlier(row).Machine == shop.NoMachine {
			return i18n.Say("a machine that is gone")
		}
		return i18n.Name(p.Machines[earlier(row).Machine].Name)
	}
	return LotChanges{
		OperationNames:  newOperationNames(r, lot),
		Change:          TextColumn(i18n.Say("Change"), func(row int) i18n.Value { return sayKindOfChange(changes[row], lot(row)) }),
		Quantity:        QuantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return lot(row).Quantity }),
		End:             timeColumn(p, i18n.Say("End"), Point, func(row int) shop.Time { return lot(row).End }),
		EarlierMachine:  TextColumn(i18n.Say("Earlier machine"), earlierMachine).BlankWhere(isNew),
		EarlierQuantity: QuantityColumn(i18n.Say("Earlier quantity"), earlierQuantity).BlankWhere(isNewOrSameQuantity),
		EarlierEnd:      timeColumn(p, i18n.Say("Earlier end"), Point, func(row int) shop.Time { return earlier(row).End }).BlankWhere(isNew),
		LaterBy:         timeColumn(p, i18n.Say("Later by"), Elapsed, delay).BlankWhere(isNew),
	}
}

// sayKindOfChange names the main way in which a lot differs from what it was. A lot with the same machine and end is among the
// changes only because its quantity differs.
func sayKindOfChange(change plan.Change, lot plan.Lot) i18n.Phrase {
	switch {
	case change.New:
		return i18n.Say("New lot")
	case change.Was.Machine != lot.Machine:
		return i18n.Say("Other machine")
	case change.Was.End == lot.End:
		return i18n.Say("Other quantity")
	}
	return i18n.Say("Other time")
}
