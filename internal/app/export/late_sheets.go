package export

import (
	"slices"

	"prazo/internal/core/explain"
	"prazo/internal/core/say"
)

var causes = []say.Phrase{
	explain.Release: say.That("Not released"),
	explain.Past:    say.That("Not started by now"),
	explain.Closed:  say.That("Machine closed"),
	explain.Queue:   say.That("Queue"),
	explain.Tool:    say.That("Tool in use"),
	explain.Pin:     say.That("Pinned later"),
	explain.Held:    say.That("Held back"),
	explain.Setup:   say.That("Setup"),
	explain.Run:     say.That("Run"),
}

// whyLate accounts for each late order's time: by cause on one sheet, and step by step on the next.
func (r report) whyLate() {
	if late := delays(r.p, r.Plan, r.Measures); late != nil {
		r.delaysByCause(late)
		r.delaysByStep(late)
	}
}

func (r report) delaysByCause(late []delay) {
	titles := heads(say.That("Order"), say.That("Product"), r.when(say.That("Due")), r.when(say.That("Finish")), r.inUnits(say.That("Late by")),
		say.That("Late even alone"), r.when(say.That("Earliest alone")), say.That("Bottleneck"))
	var found []explain.Cause
	for cause := range explain.Cause(len(causes)) {
		if slices.ContainsFunc(late, func(d delay) bool { return d.spentOn(cause) > 0 }) {
			found, titles = append(found, cause), append(titles, label(r.inUnits(causes[cause])))
		}
	}
	r.list(listing{name: say.That("Why late").String(), tab: navy, rows: len(late), heads: titles, row: func(i int) []cell {
		d, hopeless := late[i], label(say.That("No"))
		if d.hopeless {
			hopeless = label(say.That("Yes")).alarming()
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
	var waits []wait
	for _, d := range late {
		waits = append(waits, d.chain...)
	}
	r.list(listing{
		name: say.That("Why late, step by step").String(), tab: navy, rows: len(waits),
		heads: heads(say.That("Order"), say.That("Step"), say.That("Machine"), say.That("Cause"), r.inUnits(say.That("Time")),
			r.when(say.That("First from")), r.when(say.That("Last until")), say.That("Lots ahead"), say.That("Orders just ahead")),
		row: func(i int) []cell {
			w, count := waits[i], cell{}
			cause := causes[w.cause]
			if w.tool != "" {
				cause = say.That("Tool in use: {1}", say.Name(w.tool))
			}
			var ahead say.List
			for _, name := range w.justAhead {
				ahead, count = append(ahead, say.Name(name)), amount(float64(w.lotsAhead))
			}
			return []cell{
				text(orderName(r.p, w.lot)), number(float64(r.p.Products[w.lot.Product].Steps[w.lot.Step].Number), "0"), text(r.p.Machines[w.lot.Machine].Name),
				label(cause), r.duration(w.length), r.point(w.during.From), r.point(w.during.To), count, text(ahead.String()),
			}
		},
	}).close()
}
