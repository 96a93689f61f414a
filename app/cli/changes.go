package cli

import (
	"io"
	"math"

	"prazo/internal/app/report/content"
	"prazo/internal/app/update"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
)

// sayShift words a delay as so much later or, if it is negative, earlier. Unlike the window, it uses one number and one unit,
// because scripts read it. In a shop with dates, the length is rounded to a tenth of an hour, a minute or a second.
func sayShift(s shop.Settings, delay shop.Time) i18n.Phrase {
	length := max(delay, -delay)
	if s.Dated() && length > 0 {
		s.TimeUnit = largestUnitWithin(length) // s is a copy, and SayDuration uses its unit.
		rounded := shop.TimeOf(math.Round(length.In(s.TimeUnit)*10)/10, s.TimeUnit)
		length = max(shop.Second/10, rounded) // A delay is never shown as zero.
	}
	if delay < 0 {
		return i18n.Say("{1} earlier", s.SayDuration(length))
	}
	return i18n.Say("{1} later", s.SayDuration(length))
}

// largestUnitWithin returns an hour or a minute if the length is at least that long, and otherwise a second.
func largestUnitWithin(length shop.Time) shop.Time {
	switch {
	case length >= shop.Hour:
		return shop.Hour
	case length >= shop.Minute:
		return shop.Minute
	default:
		return shop.Second
	}
}

// printChanges prints how a plan differs from the earlier one of --from: the changes to the orders and the lots, and the first
// few orders whose finish has moved. m has the new plan's measures.
func printChanges(w io.Writer, day *update.Day, revision plan.Revision, m plan.Measures) {
	const maxListed = 5
	p, s := day.Problem, day.Problem.Settings
	printRow(w, i18n.Say("Now"), i18n.Say("{1}; Stability: {2}", s.SayPoint(s.Now), schema.Term(s.Stability.String())))
	// Orders is nil unless the earlier plan is in a workbook, whose orders can be compared with the new ones.
	if o := day.Orders; o != nil {
		printRow(w, i18n.Say("Orders"), i18n.Say("New: {1}; changed: {2}; gone: {3}.",
			i18n.Count(len(o.New)), i18n.Count(len(o.Changed)), i18n.Count(len(o.Gone))))
	}
	printRow(w, i18n.Say("Changes"), content.SayChangeCounts(revision.Counts))
	// With periods, lots belong to no order, so there are no finishes to list.
	if p.SizesLots() {
		return
	}
	printRow(w, i18n.Say("Dates"), content.SayFinishChanges(revision.FinishChanges, m))
	for _, change := range content.SortedFinishChanges(revision, m)[:min(len(revision.FinishChanges), maxListed)] {
		printRow(w, i18n.Name(""), sayFinishChange(p, change, m))
	}
	if unlisted := len(revision.FinishChanges) - maxListed; unlisted > 0 {
		printRow(w, i18n.Name(""), i18n.Say("and {1} more", i18n.Count(unlisted)))
	}
}

// sayFinishChange says how far an order's finish has moved, and whether that has made it late. m has the new plan's measures.
func sayFinishChange(p *shop.Problem, change plan.FinishChange, m plan.Measures) i18n.Phrase {
	order := m.Orders[change.Order]
	name := i18n.Name(p.Orders[change.Order].Name)
	text := i18n.Say("{1} finishes {2}, at {3}", name, sayShift(p.Settings, change.Delay(m)), p.Settings.SayPoint(order.Finish))
	if order.Late() && !change.WasLate(m) {
		return i18n.Say("{1}, and is now late", text)
	}
	return text
}
