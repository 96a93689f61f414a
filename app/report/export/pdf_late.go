package export

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// lateOrders gives the main reasons for as many late orders as a manager would read.
func (d printout) lateOrders() {
	const mostOrders = 50
	late := lateFirst(d.Measures.Orders)
	if late == nil {
		return
	}
	s, e, shown := d.p.Settings, whylate.New(d.p, d.Plan), min(len(late), mostOrders)
	delivery := func(row int) plan.Delivery { return d.Measures.Orders[late[row]] }
	d.Section(i18n.Say("Late orders, the latest first"), roomForRows)
	d.Table(shown,
		strong(wordColumn(i18n.Say("Order"), func(row int) string { return d.p.Orders[late[row]].Name })),
		wordColumn(i18n.Say("Customer"), func(row int) string { return d.p.Orders[late[row]].Customer }),
		wordColumn(i18n.Say("Due"), func(row int) string {
			if !delivery(row).HasDue() {
				return ""
			}
			return draw.ShortDue(s, delivery(row).Due).String()
		}),
		wordColumn(i18n.Say("Finish"), func(row int) string {
			if delivery(row).Unmade > 0 {
				return i18n.Say("Not all made").String()
			}
			return draw.ShortPoint(s, delivery(row).Finish).String()
		}),
		paper.Column{Head: i18n.Say("Late by"), Kind: paper.Numbers, Cell: func(row int) paper.Cell {
			if delivery(row).Unmade > 0 {
				return paper.Cell{}
			}
			return paper.Cell{Text: draw.Length(s, delivery(row).Lateness).String(), Alarming: true}
		}},
		paper.Column{Head: i18n.Say("Why"), Kind: paper.Prose, Cell: func(row int) paper.Cell {
			if e == nil {
				return words(i18n.Say("Short when due: {1}", i18n.Number(delivery(row).Short.Pieces())))
			}
			return paper.Cell{Text: reasons(s, e, late[row])}
		}})
	if rest := len(late) - shown; rest > 0 {
		d.Paragraph(i18n.Say("And {1} more: the Excel export has them all.", i18n.Count(rest)))
	}
}

// mainBottleneck names the machine that is the bottleneck of the most late orders.
func (d printout) mainBottleneck() []i18n.Phrase {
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
	return []i18n.Phrase{i18n.Say("The main bottleneck is {1}. Late orders that wait longest there: {2} of {3}.",
		i18n.Name(worst), i18n.Count(held[worst]), i18n.Count(d.Measures.Late))}
}

// reasons is the verdict and the longest waits. Runs count only if even they alone would make the order late.
func reasons(s shop.Settings, e *whylate.Explainer, order int) string {
	const mostLinks = 3
	x := e.Order(order)
	var lines []string
	for _, sentence := range e.Verdict(x)[1:] { // the first has the lateness, as the table does
		lines = append(lines, sentence.String())
	}
	if !e.Hopeless(x) {
		x.Chain = slices.DeleteFunc(x.Chain, func(l whylate.Link) bool { return l.Cause == whylate.Run })
	}
	x.Chain = closedAsOne(x.Chain)
	slices.SortStableFunc(x.Chain, func(a, b whylate.Link) int { return cmp.Compare(b.Length, a.Length) })
	for _, link := range x.Chain[:min(len(x.Chain), mostLinks)] {
		words := i18n.Say("loses {1} in all while its machines are closed", draw.Length(s, link.Length))
		if link.Cause != whylate.Closed {
			words = e.Say(link)
		}
		lines = append(lines, "• "+words.String())
	}
	return strings.Join(lines, "\n")
}

// closedAsOne keeps the nights of each step from crowding out the other causes.
func closedAsOne(chain []whylate.Link) (merged []whylate.Link) {
	closed := whylate.Link{Cause: whylate.Closed}
	for _, link := range chain {
		if link.Cause == whylate.Closed {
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
