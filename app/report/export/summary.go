package export

import (
	"math"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/yardstick"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// summary is the one page that management reads.
func (r report) summary() {
	widths := []float64{18, 28, 23, 23, 14}
	pg := r.open(layout{name: i18n.Say("Summary").String(), widths: widths, portrait: true, tab: navy})
	pg.title(label(i18n.Say("Production plan")))
	pg.paragraph(i18n.Say("{1}. Orders: {2}. Lots: {3}. Machines: {4}.",
		r.p.Shape().Name(), i18n.Count(len(r.p.Orders)), i18n.Count(len(r.Plan.Lots)), i18n.Count(len(r.p.Machines))), widths)
	if r.Status == solve.Shortfall {
		r.shortfall(pg, widths)
	}
	r.figures(pg, widths)
	r.quality(pg, widths)
	if r.Revision.HasEarlier {
		pg.section(i18n.Say("Changes since the earlier plan"), widths)
		for _, sentence := range r.sayRevision() {
			pg.paragraph(sentence, widths)
		}
	}
	if r.Measures.Late > 0 && !r.p.SizesLots() {
		r.lateOrders(pg, widths)
	}
	pg.close()
}

func (r report) figures(pg *page, widths []float64) {
	m := r.Measures
	pg.section(i18n.Say("Figures"), widths)
	if r.p.SizesLots() {
		pg.figure(i18n.Say("Demand met on time"), number(draw.DemandMet(r.p, m), "0.0%"))
		pg.figure(i18n.Say("Setups"), amount(float64(r.setupCount())))
	} else if r.p.HasDueDates() {
		late := amount(float64(m.Late))
		if m.Late > 0 {
			late = late.alarming()
		}
		pg.figure(i18n.Say("Orders on time"), amount(float64(len(m.Orders)-m.Late)))
		pg.figure(i18n.Say("Orders late"), late)
		pg.figure(r.inUnits(i18n.Say("Total lateness")), r.duration(m.Tardiness))
	}
	if r.p.Settings.Dated() {
		pg.figure(i18n.Say("Plan starts"), r.point(r.p.Settings.Now))
	}
	pg.figure(r.when(r.ends()), r.point(m.Makespan))
	pg.figure(r.inUnits(i18n.Say("Run time")), r.duration(m.Run))
	pg.figure(r.inUnits(i18n.Say("Setup time")), r.duration(m.Setup))
	pg.figure(i18n.Say("Utilisation"), number(plan.Utilisation(r.p, r.Plan), asPercent))
	if m.Cost > 0 {
		pg.figure(i18n.Say("Cost of machine time"), number(float64(m.Cost), asDecimal))
	}
	if r.p.Settings.Objective == shop.TotalCost && r.p.HasDueDates() {
		pg.figure(i18n.Say("Cost of lateness"), number(float64(m.Value-m.Cost), asDecimal))
	}
	if len(r.p.Materials) > 0 {
		urgent := amount(float64(countUrgent(r.p, r.purchases)))
		if urgent.number > 0 {
			urgent = urgent.alarming()
		}
		pg.figure(i18n.Say("Purchases"), amount(float64(len(r.purchases))))
		pg.figure(i18n.Say("Purchases to order now"), urgent)
	}
}

func (r report) quality(pg *page, widths []float64) {
	pg.section(i18n.Say("How good is this plan?"), widths)
	pg.figure(i18n.Say("Objective"), label(r.p.Settings.Objective.Label()))
	pg.figure(r.valueName(), number(float64(r.Measures.Value), asDecimal))
	if _, shown := yardstick.Gain(r.p, r.Result); shown {
		pg.figure(i18n.Say("By earliest due date first"), number(float64(r.ByDueDate), asDecimal))
	} else if r.HasBound && r.Status != solve.Shortfall {
		pg.figure(i18n.Say("No plan can be below"), number(float64(r.Bound), asDecimal))
	}
	pg.figure(i18n.Say("Method"), text(r.Method))
	if r.Elapsed > 0 {
		pg.figure(i18n.Say("Planned in (s)"), number(r.Elapsed.Seconds(), asDecimal))
	}
	for _, remark := range append([]i18n.Phrase{r.verdict()}, r.Notes...) {
		pg.paragraph(remark, widths)
	}
}

func (r report) valueName() i18n.Phrase {
	switch r.p.Settings.Objective {
	case shop.Tardiness:
		return r.inUnits(i18n.Say("Weighted lateness"))
	case shop.EarlinessTardiness:
		return r.inUnits(i18n.Say("Weighted earliness and lateness"))
	case shop.LateOrders:
		return i18n.Say("Weighted late orders")
	case shop.TotalCost:
		return i18n.Say("Total cost")
	case shop.MachineTime:
		return r.inUnits(i18n.Say("Setup and run time"))
	}
	return r.inUnits(i18n.Say("Length of the plan"))
}

func (r outcome) verdict() i18n.Phrase {
	if gain, shown := yardstick.Gain(r.p, r.Result); shown {
		return i18n.Say("This plan keeps every rule: {1} than earliest due date first.", gain)
	}
	switch gap, known := r.Gap(); {
	case r.Status == solve.Shortfall:
		return i18n.Say("This plan can be carried out, but does not meet the demand.")
	case !known || gap > yardstick.WidestGap:
		return i18n.Say("This plan keeps every rule. How close it is to the best possible is not known.")
	case gap > 0:
		return i18n.Say("This plan keeps every rule, and is within {1} % of the best possible.", i18n.Number(math.Ceil(1000*gap-1e-9)/10))
	}
	return i18n.Say("This plan keeps every rule, and is proven to be the best possible.")
}

func (r report) shortfall(pg *page, widths []float64) {
	pg.row()
	pg.tallRow(24, label(i18n.Say("This plan does not meet the demand")).with(sectionLook).alarming().across(len(widths)))
	for _, sentence := range r.Shortfall(r.p) {
		pg.paragraph(sentence, widths)
	}
	pg.paragraph(i18n.Say("Production by period has every quantity that is short."), widths)
}

func (r report) lateOrders(pg *page, widths []float64) {
	const fitOnThePage = 15
	orders := r.Measures.Orders
	late := lateFirst(orders)
	pg.section(i18n.Say("Late orders, the latest first"), widths)
	columns := heads(i18n.Say("Order"), i18n.Say("Customer"), r.when(i18n.Say("Due")), r.when(i18n.Say("Finish")), r.inUnits(i18n.Say("Late by")))
	columns[2].align, columns[3].align, columns[4].align = "right", "right", "right"
	pg.head(columns...)
	for _, o := range late[:min(len(late), fitOnThePage)] {
		order, d := r.p.Orders[o], orders[o]
		pg.wrappedRow(widths, text(order.Name), text(order.Customer), r.due(d.Due), r.point(d.Finish), r.duration(d.Lateness).alarming())
	}
	if rest := len(late) - fitOnThePage; rest > 0 {
		pg.paragraph(i18n.Say("And {1} more: see Deliveries.", i18n.Count(rest)), widths)
	}
}

func (pg *page) figure(name i18n.Phrase, value cell) {
	value.bold, value.align = true, "right"
	pg.record(label(name).across(2), value, cell{span: 2})
}
