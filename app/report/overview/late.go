package overview

import (
	"cmp"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// A LateOrder is one that misses its due date, or with periods is not all in stock in time.
type LateOrder struct {
	plan.Delivery
	Order    int
	Name     string
	Products i18n.List   // the product of the latest line comes first
	Reason   i18n.Phrase // the main one, in a few words

	waits []whylate.Holdup // the waits that are to blame, the longest first
}

// lateOrders lists and explains the late orders that the filter keeps, the worst first: by the quantity that is never made,
// then by lateness, and then by the quantity that is short.
func (b builder) lateOrders() (late []LateOrder) {
	for order, delivery := range b.measures.Orders {
		if delivery.Late() && b.selection.KeepsOrder(order) {
			late = append(late, LateOrder{Delivery: delivery, Order: order, Name: b.p.Orders[order].Name})
		}
	}
	if late == nil {
		return nil
	}
	slices.SortStableFunc(late, func(x, y LateOrder) int {
		return cmp.Or(cmp.Compare(y.Unmade, x.Unmade), cmp.Compare(y.Lateness, x.Lateness), cmp.Compare(y.Short, x.Short))
	})
	explainer := whylate.New(b.p, b.plan)
	lines := b.p.LinesByOrder()
	isFinished := plan.FinishedOrders(b.p)
	InParallel(len(late), func(i int) {
		order := late[i].Order
		b.explain(&late[i], explainer, lines[order], isFinished[order])
	})
	return late
}

// explain fills in a late order's products, waits and main reason. lines are the order's lines, and isFinished says that the shop
// floor has already completed the order. The explainer is nil if lots belong to no order.
func (b builder) explain(late *LateOrder, explainer *whylate.Explainer, lines []int, isFinished bool) {
	if explainer == nil {
		late.Products = b.productNames(lines)
		late.Reason = i18n.Say("Short when due: {1}", i18n.Number(late.Short.Pieces()))
		return
	}
	explanation := explainer.ExplainOrder(late.Order)
	// The latest line goes first. It is among lines too, but productNames names no product twice.
	late.Products = b.productNames(append([]int{explanation.Line}, lines...))
	if isFinished {
		late.Reason = i18n.Say("Already finished")
		return
	}
	late.waits = explainer.MainHoldups(explanation)
	switch {
	case len(late.waits) > 0:
		late.Reason = late.waits[0].Say(func(machine int) string { return b.p.Machines[machine].Name })
	case late.Due <= b.p.Settings.Now:
		late.Reason = i18n.Say("Already overdue")
	default: // No wait is to blame, so the order's own work takes too long.
		late.Reason = i18n.Say("Too little time to make it")
	}
}

// productNames names the products of some lines, each once, in the order of the lines.
func (b builder) productNames(lines []int) (names i18n.List) {
	for _, line := range lines {
		var name i18n.Value = i18n.Name(b.p.Products[b.p.Lines[line].Product].Name)
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// A Cause is the main reason of some late orders. It names a machine's group rather than the machine.
type Cause struct {
	Reason i18n.Phrase
	Orders int
}

// causes counts the late orders by their main reason, the commonest first.
func (b builder) causes(late []LateOrder) (causes []Cause) {
	indexOf := map[string]int{} // by the reason's text
	for _, order := range late {
		reason := order.Reason
		if len(order.waits) > 0 {
			reason = order.waits[0].Say(func(machine int) string { return b.groupOf(machine).Name })
		}
		text := reason.String()
		if _, isListed := indexOf[text]; !isListed {
			indexOf[text] = len(causes)
			causes = append(causes, Cause{Reason: reason})
		}
		causes[indexOf[text]].Orders++
	}
	slices.SortStableFunc(causes, func(x, y Cause) int { return y.Orders - x.Orders })
	return causes
}
