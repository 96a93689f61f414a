package excel

import (
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// writeSummary writes the full workbook's first sheet, whose figures are numbers that a script can read.
func (w planWriter) writeSummary() {
	p := w.Problem
	widths := []float64{18, 28, 23, 23, 14}
	ws := w.startSheet(layout{name: i18n.Say("Summary").String(), widths: widths, portrait: true, tab: navy})
	ws.titleRow(label(i18n.Say("Production plan")))
	ws.paragraph(i18n.Say("{1}. Orders: {2}. Lots: {3}. Machines: {4}.",
		p.Shape().Name(), i18n.Count(len(p.Orders)), i18n.Count(len(w.Plan.Lots)), i18n.Count(len(p.Machines))), widths)
	if w.Status == solve.Shortfall {
		w.addShortfall(ws, widths)
	}
	ws.section(i18n.Say("Figures"), widths)
	w.addServiceFigures(ws)
	w.addTimeAndCostFigures(ws)
	w.addPurchaseFigures(ws)
	w.addQuality(ws, widths)
	if w.Revision.HasEarlier {
		ws.section(i18n.Say("Changes since the earlier plan"), widths)
		ws.paragraph(content.SayChangeCounts(w.Revision.Counts), widths)
	}
	if w.ComparesFinishes {
		ws.paragraph(content.SayFinishChanges(w.Revision.FinishChanges, w.Measures), widths)
	}
	if w.Measures.Late > 0 && w.Pooled == nil { // pooled demand has its shortfall instead
		w.addLateOrders(ws, widths)
	}
	ws.close()
}

// addServiceFigures says how well the demand or the due dates are met.
func (w planWriter) addServiceFigures(ws *worksheet) {
	measures := w.Measures
	switch {
	case w.Pooled != nil:
		ws.figureRow(i18n.Say("Demand met on time"), number(w.Pooled.ShareMet, asFinePercent))
		ws.figureRow(i18n.Say("Setups"), countCell(w.SetupCount()))
	case w.Problem.HasDueDates():
		ws.figureRow(i18n.Say("Orders on time"), countCell(len(measures.Orders)-measures.Late))
		ws.figureRow(i18n.Say("Orders late"), countCell(measures.Late).alarmingIf(measures.Late > 0))
		ws.figureRow(w.durationHeading(i18n.Say("Total lateness")), w.durationCell(measures.Tardiness))
	}
}

// addTimeAndCostFigures says when the plan starts and ends, how the machines' time is spent, and what that costs.
func (w planWriter) addTimeAndCostFigures(ws *worksheet) {
	p := w.Problem
	measures := w.Measures
	if p.Settings.Dated() {
		ws.figureRow(i18n.Say("Plan starts"), w.pointCell(p.Settings.Now))
	}
	ws.figureRow(w.pointHeading(w.MakespanCaption()), w.pointCell(measures.Makespan))
	ws.figureRow(w.durationHeading(i18n.Say("Run time")), w.durationCell(measures.Run))
	ws.figureRow(w.durationHeading(i18n.Say("Setup time")), w.durationCell(measures.Setup))
	ws.figureRow(i18n.Say("Utilisation"), number(plan.Utilisation(p, w.Plan), asPercent))
	if measures.Cost > 0 {
		ws.figureRow(i18n.Say("Cost of machine time"), costCell(measures.Cost))
	}
	if p.Settings.Objective == shop.TotalCost && p.HasDueDates() {
		// This objective's value is the cost of machine time plus the cost of lateness.
		ws.figureRow(i18n.Say("Cost of lateness"), costCell(measures.Value-measures.Cost))
	}
}

// addPurchaseFigures counts the purchases, and those that are urgent, if the problem has any materials.
func (w planWriter) addPurchaseFigures(ws *worksheet) {
	if len(w.Problem.Materials) == 0 {
		return
	}
	urgent := content.CountUrgent(w.Problem, w.Purchases)
	ws.figureRow(i18n.Say("Purchases"), countCell(len(w.Purchases)))
	ws.figureRow(i18n.Say("Purchases to order now"), countCell(urgent).alarmingIf(urgent > 0))
}

// addQuality gives the objective value beside its bound, or beside the earliest due date rule's value if the bound is weak. A
// plan that falls short of the demand is shown without a bound. widths are the widths of the sheet's columns, by which
// paragraphs are wrapped.
func (w planWriter) addQuality(ws *worksheet, widths []float64) {
	ws.section(i18n.Say("How good is this plan?"), widths)
	ws.figureRow(i18n.Say("Objective"), label(w.Problem.Settings.Objective.Label()))
	ws.figureRow(w.objectiveValueCaption(), costCell(w.Measures.Value))
	if _, showsGain := duedaterule.SayGain(w.Problem, w.Result); showsGain {
		ws.figureRow(i18n.Say("By earliest due date first"), costCell(w.ByDueDate))
	} else if w.HasBound && w.Status != solve.Shortfall {
		ws.figureRow(i18n.Say("No plan can be below"), costCell(w.Bound))
	}
	ws.figureRow(i18n.Say("Method"), text(w.Method))
	if w.Elapsed > 0 {
		ws.figureRow(i18n.Say("Planned in (s)"), number(w.Elapsed.Seconds(), asDecimal))
	}
	ws.paragraph(w.SayQuality(), widths)
	for _, note := range w.Notes {
		ws.paragraph(note, widths)
	}
}

// objectiveValueCaption names the objective's value, with its unit if it is a time. The objective that has no case is the makespan.
func (w planWriter) objectiveValueCaption() i18n.Phrase {
	switch w.Problem.Settings.Objective {
	case shop.Tardiness:
		return w.durationHeading(i18n.Say("Weighted lateness"))
	case shop.EarlinessTardiness:
		return w.durationHeading(i18n.Say("Weighted earliness and lateness"))
	case shop.LateOrders:
		return i18n.Say("Weighted late orders")
	case shop.TotalCost:
		return i18n.Say("Total cost")
	case shop.MachineTime:
		return w.durationHeading(i18n.Say("Setup and run time"))
	}
	return w.durationHeading(i18n.Say("Length of the plan"))
}

// addShortfall warns that the plan does not meet the demand, and says why. widths are the widths of the sheet's columns.
func (w planWriter) addShortfall(ws *worksheet, widths []float64) {
	ws.row()
	ws.rowOfHeight(sectionHeight, label(i18n.Say("This plan does not meet the demand")).styled(sectionStyle).alarming().across(len(widths)))
	for _, sentence := range w.Shortfall(w.Problem) {
		ws.paragraph(sentence, widths)
	}
	ws.paragraph(i18n.Say("Production by period has every quantity that is short."), widths)
}

// addLateOrders lists the orders that are furthest behind their due dates, up to the maxRows that fit on the printed page.
// widths are the widths of the sheet's columns.
func (w planWriter) addLateOrders(ws *worksheet, widths []float64) {
	const maxRows = 15
	late := content.LateOrdersWorstFirst(w.Measures.Orders)
	orders := list.NewOrders(w.Problem, w.Measures)
	columns := []list.Column{orders.Order, orders.Customer, orders.Due, orders.Finish, orders.LateBy}
	ws.section(i18n.Say("Late orders, the latest first"), widths)
	titles := w.listHeadings(columns)
	alignRight(titles[2:]) // all but Order and Customer are times
	ws.headingRow(titles...)
	for _, order := range late[:min(len(late), maxRows)] {
		ws.wrappedRow(widths, w.listRow(order, columns)...)
	}
	if omitted := len(late) - maxRows; omitted > 0 {
		ws.paragraph(i18n.Say("And {1} more: see Deliveries.", i18n.Count(omitted)), widths)
	}
}

// figureRow writes a ruled row across the summary's five columns: the caption in the first two, the value in the third, and two blank.
func (ws *worksheet) figureRow(caption i18n.Phrase, value cell) {
	value.bold = true
	value.align = "right"
	ws.dataRow(label(caption).across(2), value, cell{span: 2})
}

func countCell(count int) cell { return amount(float64(count)) }

func costCell(cost shop.Cost) cell { return number(float64(cost), asDecimal) }
