package export

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/app/draw"
	"prazo/internal/app/paper"
	"prazo/internal/core/explain"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// lateOrders gives the main reasons for as many late orders as a manager would read.
func (d printout) lateOrders() {
	const mostOrders = 50
	late := lateFirst(d.Measures.Orders)
	if late == nil {
		return
	}
	s, e, shown := d.p.Settings, explain.New(d.p, d.Plan), min(len(late), mostOrders)
	delivery := func(row int) plan.Delivery { return d.Measures.Orders[late[row]] }
	d.Section(say.That("Late orders, the latest first"), roomForRows)
	d.Table(shown,
		strong(wordColumn(say.That("Order"), func(row int) string { return d.p.Orders[late[row]].Name })),
		wordColumn(say.That("Customer"), func(row int) string { return d.p.Orders[late[row]].Customer }),
		wordColumn(say.That("Due"), func(row int) string {
			if !delivery(row).HasDue() {
				return ""
			}
			return draw.ShortDue(s, delivery(row).Due).String()
		}),
		wordColumn(say.That("Finish"), func(row int) string {
			if delivery(row).Unmade > 0 {
				return say.That("Not all made").String()
			}
			return draw.ShortPoint(s, delivery(row).Finish).String()
		}),
		paper.Column{Head: say.That("Late by"), Kind: paper.Numbers, Cell: func(row int) paper.Cell {
			if delivery(row).Unmade > 0 {
				return paper.Cell{}
			}
			return paper.Cell{Text: draw.Length(s, delivery(row).Lateness).String(), Alarming: true}
		}},
		paper.Column{Head: say.That("Why"), Kind: paper.Prose, Cell: func(row int) paper.Cell {
			if e == nil {
				return words(say.That("Short when due: {1}", say.Number(delivery(row).Short.Pieces())))
			}
			return paper.Cell{Text: reasons(s, e, late[row])}
		}})
	if rest := len(late) - shown; rest > 0 {
		d.Paragraph(say.That("And {1} more: the Excel export has them all.", say.Count(rest)))
	}
}

// mainBottleneck names the machine that is the bottleneck of the most late orders.
func (d printout) mainBottleneck() []say.Phrase {
	var worst string
	held := map[string]int{}
	for _, late := range delays(d.p, d.Plan, d.Measures) {
		if late.bottleneck == "" {
			continue
		}
		if held[late.bottleneck]++; held[late.bottleneck] > held[worst] {
			worst = late.bottleneck
		}
	}
	if worst == "" {
		return nil
	}
	return []say.Phrase{say.That("The main bottleneck is {1}. Late orders that wait longest there: {2} of {3}.",
		say.Name(worst), say.Count(held[worst]), say.Count(d.Measures.Late))}
}

// reasons is the verdict and the longest waits. Runs count only if even they alone would make the order late.
func reasons(s shop.Settings, e *explain.Explainer, order int) string {
	const mostLinks = 3
	x := e.Order(order)
	var lines []string
	for _, sentence := range e.Verdict(x)[1:] { // the first has the lateness, as the table does
		lines = append(lines, sentence.String())
	}
	if !e.Hopeless(x) {
		x.Chain = slices.DeleteFunc(x.Chain, func(l explain.Link) bool { return l.Cause == explain.Run })
	}
	x.Chain = closedAsOne(x.Chain)
	slices.SortStableFunc(x.Chain, func(a, b explain.Link) int { return cmp.Compare(b.Length, a.Length) })
	for _, link := range x.Chain[:min(len(x.Chain), mostLinks)] {
		words := say.That("loses {1} in all while its machines are closed", s.SayDuration(link.Length))
		if link.Cause != explain.Closed {
			words = e.Say(link)
		}
		lines = append(lines, "• "+words.String())
	}
	return strings.Join(lines, "\n")
}

// closedAsOne keeps the nights of each step from crowding out the other causes.
func closedAsOne(chain []explain.Link) (merged []explain.Link) {
	closed := explain.Link{Cause: explain.Closed}
	for _, link := range chain {
		if link.Cause == explain.Closed {
			closed.Length += link.Length
		} else {
			merged = append(merged, link)
		}
	}
	if closed.Length > 0 {
		merged = append(merged, closed)
	}
	return merged
}
