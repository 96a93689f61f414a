package export

import (
	"math"

	"prazo/internal/app/draw"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// summary is the one page that management reads.
func (r report) summary() {
	widths := []float64{18, 28, 23, 23, 14}
	pg := r.open(layout{name: say.That("Summary").String(), widths: widths, portrait: true, tab: navy})
	pg.title(label(say.That("Production plan")))
	pg.paragraph(say.That("{1}. Orders: {2}. Lots: {3}. Machines: {4}.",
		r.p.Shape().Name(), say.Count(len(r.p.Orders)), say.Count(len(r.Plan.Lots)), say.Count(len(r.p.Machines))), widths)
	if r.Status == solve.Shortfall {
		r.shortfall(pg, widths)
	}
	r.figures(pg, widths)
	r.quality(pg, widths)
	if r.Measures.Late > 0 && !r.p.SizesLots() {
		r.lateOrders(pg, widths)
	}
	pg.close()
}

func (r report) figures(pg *page, widths []float64) {
	m := r.Measures
	pg.section(say.That("Figures"), widths)
	if r.p.SizesLots() {
		pg.figure(say.That("Demand met on time"), number(draw.DemandMet(r.p, m), "0.0%"))
		pg.figure(say.That("Setups"), amount(float64(draw.SetupCount(r.setups))))
	} else if r.p.HasDueDates() {
		late := amount(float64(m.Late))
		if m.Late > 0 {
			late = late.alarming()
		}
		pg.figure(say.That("Orders on time"), amount(float64(len(m.Orders)-m.Late)))
		pg.figure(say.That("Orders late"), late)
		pg.figure(r.inUnits(say.That("Total lateness")), r.duration(m.Tardiness))
	}
	if r.p.Settings.Dated() {
		pg.figure(say.That("Plan starts"), r.point(0))
	}
	pg.figure(r.when(say.That("Last lot ends")), r.point(m.Makespan))
	pg.figure(r.inUnits(say.That("Run time")), r.duration(m.Run))
	pg.figure(r.inUnits(say.That("Setup time")), r.duration(m.Setup))
	pg.figure(say.That("Utilisation"), number(plan.Utilisation(r.p, r.Plan), asPercent))
}

func (r report) quality(pg *page, widths []float64) {
	pg.section(say.That("How good is this plan?"), widths)
	pg.figure(say.That("Objective"), label(r.p.Settings.Objective.Aim()))
	pg.figure(r.valueName(), number(float64(r.Measures.Value), asDecimal))
	if r.HasBound && r.Status != solve.Shortfall {
		pg.figure(say.That("No plan can be below"), number(float64(r.Bound), asDecimal))
	}
	pg.figure(say.That("Method"), text(r.Method))
	if r.Elapsed > 0 {
		pg.figure(say.That("Planned in (s)"), number(r.Elapsed.Seconds(), asDecimal))
	}
	for _, remark := range append([]say.Phrase{r.verdict()}, r.Notes...) {
		pg.paragraph(remark, widths)
	}
}

func (r report) valueName() say.Phrase {
	switch r.p.Settings.Objective {
	case shop.Tardiness:
		return r.inUnits(say.That("Weighted lateness"))
	case shop.EarlinessTardiness:
		return r.inUnits(say.That("Weighted earliness and lateness"))
	case shop.LateOrders:
		return say.That("Weighted late orders")
	case shop.MachineTime:
		return r.inUnits(say.That("Setup and run time"))
	}
	return r.inUnits(say.That("Length of the plan"))
}

func (r outcome) verdict() say.Phrase {
	switch gap, known := r.Gap(); {
	case r.Status == solve.Shortfall:
		return say.That("This plan can be carried out, but does not meet the demand.")
	case !known || gap >= 1:
		return say.That("This plan keeps every rule. How close it is to the best possible is not known.")
	case gap > 0:
		return say.That("This plan keeps every rule, and is within {1} % of the best possible.", say.Number(math.Ceil(1000*gap-1e-9)/10))
	}
	return say.That("This plan keeps every rule, and is proven to be the best possible.")
}

func (r report) shortfall(pg *page, widths []float64) {
	pg.row()
	pg.tallRow(24, label(say.That("This plan does not meet the demand")).with(sectionLook).alarming().across(len(widths)))
	for _, sentence := range r.Shortfall(r.p) {
		pg.paragraph(sentence, widths)
	}
	pg.paragraph(say.That("Production by period has every quantity that is short."), widths)
}

func (r report) lateOrders(pg *page, widths []float64) {
	const fitOnThePage = 15
	orders := r.Measures.Orders
	late := lateFirst(orders)
	pg.section(say.That("Late orders, the latest first"), widths)
	columns := heads(say.That("Order"), say.That("Customer"), r.when(say.That("Due")), r.when(say.That("Finish")), r.inUnits(say.That("Late by")))
	columns[2].align, columns[3].align, columns[4].align = "right", "right", "right"
	pg.head(columns...)
	for _, o := range late[:min(len(late), fitOnThePage)] {
		order, d := r.p.Orders[o], orders[o]
		pg.wrappedRow(widths, text(order.Name), text(order.Customer), r.due(d.Due), r.point(d.Finish), r.duration(d.Lateness).alarming())
	}
	if rest := len(late) - fitOnThePage; rest > 0 {
		pg.paragraph(say.That("And {1} more: see Deliveries.", say.Count(rest)), widths)
	}
}

func (pg *page) figure(name say.Phrase, value cell) {
	value.bold, value.align = true, "right"
	pg.record(label(name).across(2), value, cell{span: 2})
}
