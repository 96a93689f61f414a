package excel

import (
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
)

// causeNames are by whylate.Cause.
var causeNames = []i18n.Phrase{
	whylate.Release:  i18n.Say("Not released"),
	whylate.Past:     i18n.Say("Not started by now"),
	whylate.Closed:   i18n.Say("Machine closed"),
	whylate.Queue:    i18n.Say("Queue"),
	whylate.Tool:     i18n.Say("Tool in use"),
	whylate.Pin:      i18n.Say("Pinned later"),
	whylate.HeldBack: i18n.Say("Held back"),
	whylate.Setup:    i18n.Say("Setup"),
	whylate.Run:      i18n.Say("Run"),

	whylate.Purchase:    i18n.Say("To be bought"),
	whylate.Stock:       i18n.Say("Stock on its way"),
	whylate.Away:        i18n.Say("People or tool away"),
	whylate.Crew:        i18n.Say("People busy"),
	whylate.Batch:       i18n.Say("Filling a load"),
	whylate.CannotPause: i18n.Say("Shift too short"),
	whylate.Transfer:    i18n.Say("Pace of the step before"),
	whylate.Wait:        i18n.Say("Wait after the step"),
}

// writeWhyLate accounts for each late order's time: by cause on one sheet, and step by step on the next.
func (w planWriter) writeWhyLate() {
	delays := content.Delays(w.Problem, w.Plan, w.Measures)
	delays = slices.DeleteFunc(delays, func(delay content.Delay) bool { return !w.Selection.KeepsOrder(delay.Order) })
	if len(delays) > 0 {
		w.writeDelaysByCause(delays)
		w.writeDelaysByStep(delays)
	}
}

// writeDelaysByCause has a row for each late order, and a column for each cause that takes any time.
func (w planWriter) writeDelaysByCause(delays []content.Delay) {
	titles := headings(i18n.Say("Order"), i18n.Say("Product"), w.pointHeading(i18n.Say("Due")), w.pointHeading(i18n.Say("Finish")),
		w.durationHeading(i18n.Say("Late by")), i18n.Say("Late even alone"), w.pointHeading(i18n.Say("Earliest alone")), i18n.Say("Bottleneck"))
	var causes []whylate.Cause
	for cause := range whylate.Cause(len(causeNames)) {
		if slices.ContainsFunc(delays, func(delay content.Delay) bool { return delay.TimeSpentOn(cause) > 0 }) {
			causes = append(causes, cause)
			titles = append(titles, label(w.durationHeading(causeNames[cause])))
		}
	}
	w.writeReportTable(table{
		name:     i18n.Say("Why late").String(),
		tab:      navy,
		headings: titles,
		rowCount: len(delays),
		row:      func(i int) []cell { return w.delayRow(delays[i], causes) },
	}).close()
}

// delayRow renders a row of writeDelaysByCause, with the time that is spent on each of some causes.
// The product and the finish are those of the order's latest line.
func (w planWriter) delayRow(delay content.Delay, causes []whylate.Cause) []cell {
	p := w.Problem
	delivery := w.Measures.Orders[delay.Order]
	lateEvenAlone := label(i18n.Say("No"))
	if delay.LateEvenAlone {
		lateEvenAlone = label(i18n.Say("Yes")).alarming()
	}
	cells := []cell{
		text(p.Orders[delay.Order].Name), text(p.Products[p.Lines[delay.Line].Product].Name),
		w.dueCell(delivery.Due), w.pointCell(w.Measures.Finishes[delay.Line]), w.durationCell(delivery.Lateness).alarming(),
		lateEvenAlone, w.pointCell(delay.EarliestAlone), text(delay.Bottleneck),
	}
	for _, cause := range causes {
		cells = append(cells, w.durationCell(delay.TimeSpentOn(cause)))
	}
	return cells
}

// writeDelaysByStep has a row for each link of each late order's chain.
func (w planWriter) writeDelaysByStep(delays []content.Delay) {
	const productColumn = 1 // an index into a row's cells
	var links []*content.DelayLink
	for _, delay := range delays {
		for i := range delay.Chain {
			links = append(links, &delay.Chain[i])
		}
	}
	dropUnusedColumn := func(cells []cell) []cell {
		if w.IsFactory {
			return cells
		}
		return slices.Delete(cells, productColumn, productColumn+1) // in a simple shop, the product is always that of the line
	}
	titles := headings(i18n.Say("Order"), i18n.Say("Product"), i18n.Say("Step"), i18n.Say("Machine"), i18n.Say("Cause"), w.durationHeading(i18n.Say("Time")),
		w.pointHeading(i18n.Say("First from")), w.pointHeading(i18n.Say("Last until")), i18n.Say("Lots ahead"), i18n.Say("Orders just ahead"))
	buffer := make([]cell, 0, len(titles)) // every row reuses its memory
	w.writeReportTable(table{
		name:     i18n.Say("Why late, step by step").String(),
		tab:      navy,
		headings: dropUnusedColumn(titles),
		rowCount: len(links),
		row:      func(i int) []cell { return dropUnusedColumn(w.appendLinkRow(buffer, links[i])) },
	}).close()
}

// appendLinkRow appends the cells of one link. The product, step and machine are blank where the line itself waits.
func (w planWriter) appendLinkRow(cells []cell, link *content.DelayLink) []cell {
	p := w.Problem
	var product, step, machine, lotsAhead cell
	if lot := link.Lot; lot != nil {
		product = text(p.Products[lot.Product].Name)
		step = number(float64(content.StepOf(p, *lot).Number), "0")
		machine = text(p.Machines[lot.Machine].Name)
	}
	cause := causeNames[link.Cause]
	if link.WaitsFor != "" {
		cause = i18n.Say("{1}: {2}", cause, i18n.Name(link.WaitsFor))
	}
	var justAhead i18n.List
	for _, order := range link.JustAhead {
		justAhead = append(justAhead, i18n.Name(order))
	}
	if len(justAhead) > 0 {
		lotsAhead = countCell(link.LotsAhead)
	}
	return append(cells, text(p.Orders[link.Order].Name), product, step, machine, label(cause),
		w.durationCell(link.Length), w.pointCell(link.Span.From), w.pointCell(link.Span.To), lotsAhead, label(justAhead))
}
