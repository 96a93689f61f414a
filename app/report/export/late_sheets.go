package export

import (
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
)

var causes = []i18n.Phrase{
	whylate.Release: i18n.Say("Not released"),
	whylate.Past:    i18n.Say("Not started by now"),
	whylate.Closed:  i18n.Say("Machine closed"),
	whylate.Queue:   i18n.Say("Queue"),
	whylate.Tool:    i18n.Say("Tool in use"),
	whylate.Pin:     i18n.Say("Pinned later"),
	whylate.Held:    i18n.Say("Held back"),
	whylate.Setup:   i18n.Say("Setup"),
	whylate.Run:     i18n.Say("Run"),

	whylate.Purchase: i18n.Say("To be bought"),
	whylate.Stock:    i18n.Say("Stock on its way"),
	whylate.Away:     i18n.Say("People or tool away"),
	whylate.Crew:     i18n.Say("People busy"),
	whylate.Load:     i18n.Say("Filling a load"),
	whylate.Stretch:  i18n.Say("Shift too short"),
	whylate.Transfer: i18n.Say("Pace of the step before"),
	whylate.Wait:     i18n.Say("Wait after the step"),
}

// whyLate accounts for each late order's time: by cause on one sheet, and step by step on the next.
func (r report) whyLate() {
	if late := slices.DeleteFunc(delays(r.p, r.Plan, r.Measures), func(d delay) bool { return !r.only.Order(d.order) }); len(late) > 0 {
		r.delaysByCause(late)
		r.delaysByStep(late)
	}
}

func (r report) delaysByCause(late []delay) {
	titles := heads(i18n.Say("Order"), i18n.Say("Product"), r.when(i18n.Say("Due")), r.when(i18n.Say("Finish")), r.inUnits(i18n.Say("Late by")),
		i18n.Say("Late even alone"), r.when(i18n.Say("Earliest alone")), i18n.Say("Bottleneck"))
	var found []whylate.Cause
	for cause := range whylate.Cause(len(causes)) {
		if slices.ContainsFunc(late, func(d delay) bool { return d.spentOn(cause) > 0 }) {
			found, titles = append(found, cause), append(titles, label(r.inUnits(causes[cause])))
		}
	}
	r.list(listing{name: i18n.Say("Why late").String(), tab: navy, rows: len(late), heads: titles, row: func(i int) []cell {
		d, hopeless := late[i], label(i18n.Say("No"))
		if d.hopeless {
			hopeless = label(i18n.Say("Yes")).alarming()
		}
		delivery := r.Measures.Orders[d.order]
		cells := []cell{
			text(r.p.Orders[d.order].Name), text(r.p.Products[r.p.Lines[d.line].Product].Name), r.due(delivery.Due), r.point(r.Measures.Finishes[d.line]),
			r.duration(delivery.Lateness).alarming(), hopeless, r.point(d.alone), text(d.bottleneck),
		}
		for _, cause := range found {
			cells = append(cells, r.duration(d.spentOn(cause)))
		}
		return cells
	}}).close()
}

func (r report) delaysByStep(late []delay) {
	var waits []*wait
	for _, d := range late {
		for k := range d.chain {
			waits = append(waits, &d.chain[k])
		}
	}
	titles := heads(i18n.Say("Order"), i18n.Say("Product"), i18n.Say("Step"), i18n.Say("Machine"), i18n.Say("Cause"), r.inUnits(i18n.Say("Time")),
		r.when(i18n.Say("First from")), r.when(i18n.Say("Last until")), i18n.Say("Lots ahead"), i18n.Say("Orders just ahead"))
	shown := func(cells []cell) []cell { // in a simple shop, the product is always that of the line
		if r.isFactory {
			return cells
		}
		return slices.Delete(cells, 1, 2)
	}
	var cells []cell
	r.list(listing{
		name: i18n.Say("Why late, step by step").String(), tab: navy, rows: len(waits), heads: shown(titles),
		row: func(i int) []cell {
			var product, step, machine, count cell
			w := waits[i]
			if l := w.lot; l != nil {
				product, step, machine = text(productName(r.p, *l)), number(float64(r.p.Products[l.Product].Steps[l.Step].Number), "0"), text(machineName(r.p, *l))
			}
			cause := causes[w.cause]
			if w.what != "" {
				cause = i18n.Say("{1}: {2}", cause, i18n.Name(w.what))
			}
			var ahead i18n.List
			for _, name := range w.justAhead {
				ahead, count = append(ahead, i18n.Name(name)), amount(float64(w.lotsAhead))
			}
			cells = append(cells[:0], text(r.p.Orders[w.order].Name), product, step, machine,
				label(cause), r.duration(w.length), r.point(w.during.From), r.point(w.during.To), count, text(ahead.String()))
			return shown(cells)
		},
	}).close()
}
