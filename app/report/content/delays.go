package content

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/overview"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// LateOrdersWorstFirst lists the indexes of the late orders, by falling lateness.
func LateOrdersWorstFirst(deliveries []plan.Delivery) []int {
	late := IndexesWhere(len(deliveries), func(order int) bool { return deliveries[order].Late() })
	slices.SortStableFunc(late, func(a, b int) int { return cmp.Compare(deliveries[b].Lateness, deliveries[a].Lateness) })
	return late
}

// A Delay explains one late order. It is a whylate.Explanation without the lists of spans and lots, which would take too
// much memory for thousands of late orders.
type Delay struct {
	Order         int
	Line          int       // the order's latest line
	EarliestAlone shop.Time // when the line could finish if it had the shop to itself
	LateEvenAlone bool
	Bottleneck    string // the machine at which it queues longest; empty if it never queues
	Chain         []DelayLink
}

// A DelayLink is the time that a late order spends on one cause at one of its lots.
type DelayLink struct {
	Cause     whylate.Cause
	Order     int
	Lot       *plan.Lot // nil where the line itself waits, as it may for stock
	Length    shop.Time
	Span      shop.Span // from the first moment of the wait to the last
	WaitsFor  string    // a component, crew, skill or tool, if any
	LotsAhead int
	JustAhead []string // the last few orders that have the machine or the tool, the nearest first
}

// TimeSpentOn adds up the links of the chain that have one cause.
func (d Delay) TimeSpentOn(cause whylate.Cause) (total shop.Time) {
	for _, link := range d.Chain {
		if link.Cause == cause {
			total += link.Length
		}
	}
	return total
}

// Delays explains the late orders, the latest first. There are none if the plan's lots belong to no order.
func Delays(p *shop.Problem, pl plan.Plan, measures plan.Measures) []Delay {
	if measures.Late == 0 {
		return nil
	}
	explainer := whylate.New(p, pl)
	if explainer == nil {
		return nil
	}
	late := LateOrdersWorstFirst(measures.Orders)
	delays := make([]Delay, len(late))
	overview.InParallel(len(late), func(i int) { delays[i] = explainDelay(p, explainer, late[i]) })
	return delays
}

// explainDelay explains why one order is late. The explanation is a chain of links, each of which is the time spent on one
// cause at one lot. Only a summary of each link is kept.
func explainDelay(p *shop.Problem, explainer *whylate.Explainer, order int) Delay {
	explanation := explainer.ExplainOrder(order)
	delay := Delay{
		Order:         order,
		Line:          explanation.Line,
		EarliestAlone: explanation.FinishAlone,
		LateEvenAlone: explainer.IsLateEvenAlone(explanation),
		Chain:         make([]DelayLink, len(explanation.Chain)),
	}
	if explanation.Bottleneck != whylate.NoMachine {
		delay.Bottleneck = p.Machines[explanation.Bottleneck].Name
	}
	for i, link := range explanation.Chain {
		delay.Chain[i] = summariseLink(p, explainer.Plan, order, link)
	}
	return delay
}

// summariseLink converts a link of the chain that explains a late order. In place of the link's spans it keeps only the time from the
// first to the last. In place of the lots ahead it keeps their number, and the names of the nearest few orders.
// link.Behind has those lots with the nearest last. The link must have at least one span.
func summariseLink(p *shop.Problem, pl plan.Plan, order int, link whylate.Link) DelayLink {
	const maxNamed = 5
	summary := DelayLink{
		Cause:     link.Cause,
		Order:     order,
		Length:    link.Length,
		Span:      shop.Span{From: link.Spans[0].From, To: link.Spans[len(link.Spans)-1].To},
		WaitsFor:  link.What,
		LotsAhead: len(link.Behind),
	}
	if link.Lot != plan.NoLot {
		summary.Lot = &pl.Lots[link.Lot]
	}
	for i := len(link.Behind) - 1; i >= 0 && len(summary.JustAhead) < maxNamed; i-- {
		name := OrderName(p, pl.Lots[link.Behind[i]])
		if !slices.Contains(summary.JustAhead, name) {
			summary.JustAhead = append(summary.JustAhead, name)
		}
	}
	return summary
}
