package export

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/natural"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// compactSheets are for people to read and print. Each has the name of one of the full workbook's, and Summary, Gantt and Schedule
// are always there: by these every release tells the reports from the planner's own sheets.
func (r report) compactSheets() {
	page := r.overviewPage()
	r.frontPage(page)
	if r.hasAdvice() {
		r.adviceSheet(page)
	}
	r.orderList(page.Late)
	r.changedDates()
	r.gantt()
	r.schedule()
	r.allDispatchLists()
	r.capacity()
	r.purchaseList()
	if r.isFactory {
		r.componentStock(plan.Stocks(r.p, r.Plan))
	}
	if r.p.SizesLots() {
		r.production()
	}
}

func (r report) overviewPage() overview.Page {
	return overview.Of(r.p, r.Plan, r.Measures, r.Revision, r.only)
}

// orderList is Deliveries with the late orders first, each with its reason, and the others by their finish.
func (r report) orderList(late []overview.LateOrder) {
	s := r.p.Settings
	delivered := r.Measures.Orders
	lines := r.p.LinesByOrder()
	rest := slices.DeleteFunc(r.keptOrders(), func(o int) bool { return delivered[o].Late() })
	slices.SortStableFunc(rest, func(a, b int) int { return cmp.Compare(delivered[a].Finish, delivered[b].Finish) })
	orders, reasons := []int{}, map[int]cell{}
	for _, l := range late {
		orders, reasons[l.Order] = append(orders, l.Order), label(l.Reason)
	}
	orders = append(orders, rest...)
	latenessHead, unit := r.inUnits(i18n.Say("Lateness")), s.TimeUnit
	if s.Dated() {
		latenessHead, unit = i18n.Say("{1} (d)", i18n.Say("Lateness")), shop.Day
	}
	unless := func(blank bool, c cell) cell {
		if blank {
			return cell{}
		}
		return c
	}
	r.list(lotListing(i18n.Say("Deliveries"), withData(orders, []lotColumn{
		{i18n.Say("Order"), func(o int) cell { return text(r.p.Orders[o].Name) }},
		{i18n.Say("Customer"), func(o int) cell { return text(r.p.Orders[o].Customer) }},
		{i18n.Say("Products"), func(o int) cell { products, _ := r.contents(lines[o]); return label(products) }},
		{i18n.Say("Quantity"), func(o int) cell { _, quantity := r.contents(lines[o]); return amount(quantity.Pieces()) }},
		{r.when(i18n.Say("Start")), func(o int) cell { return unless(r.p.SizesLots(), r.point(delivered[o].Start)) }},
		{r.when(i18n.Say("Finish")), func(o int) cell { return unless(delivered[o].Unmade > 0, r.point(delivered[o].Finish)) }},
		{r.when(i18n.Say("Due")), func(o int) cell { return r.due(delivered[o].Due) }},
		{latenessHead, func(o int) cell {
			return unless(delivered[o].Unmade > 0 || !delivered[o].HasDue(), number(delivered[o].Lateness.In(unit), asDecimal))
		}},
		{i18n.Say("Status"), func(o int) cell { return r.punctuality(delivered[o]) }},
		{i18n.Say("Main reason"), func(o int) cell { return reasons[o] }},
	}), orders)).close()
}

func (r report) punctuality(d plan.Delivery) cell {
	switch {
	case d.Unmade > 0:
		return label(i18n.Say("Not all made")).alarming()
	case d.Late() && d.Lateness <= 0:
		return label(i18n.Say("Late")).alarming()
	case d.Late():
		return label(draw.Punctuality(r.p.Settings, d.Due, d.Lateness)).alarming()
	}
	return label(draw.Punctuality(r.p.Settings, d.Due, 0))
}

// changeColumn stands in for the sheet What moved.
func (r report) changeColumn() lotColumn {
	said := map[int]cell{}
	for _, c := range r.Revision.Changes {
		said[c.Lot] = label(draw.HowMoved(r.p, r.Plan.Lots[c.Lot], c))
	}
	return lotColumn{i18n.Say("Change"), func(lot int) cell { return said[lot] }}
}

func (r report) keptOrders() []int { return kept(len(r.p.Orders), r.only.Order) }

// keptMachines are in the workbook's order. A compact workbook has each group's together, in natural order.
func (r report) keptMachines() []int {
	machines, all := kept(len(r.p.Machines), r.only.Machine), r.p.Machines
	if !r.Compact {
		return machines
	}
	place := make([]int, len(all))
	for k, m := range all {
		place[k] = k
		if m.Group != "" {
			place[k] = slices.IndexFunc(all, func(other shop.Machine) bool { return other.Group == m.Group })
		}
	}
	slices.SortStableFunc(machines, func(a, b int) int { return cmp.Or(place[a]-place[b], natural.Compare(all[a].Name, all[b].Name)) })
	return machines
}

// kept lists the numbers below n that a selection keeps.
func kept(n int, keeps func(int) bool) []int {
	return slices.DeleteFunc(upTo(n), func(i int) bool { return !keeps(i) })
}
