package workbook

import (
	"iter"
	"math"
	"slices"

	"prazo/internal/core/feasibility"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Summary sums up what was read, in figures that a planner can compare with their own.
type Summary struct {
	Orders, Machines  int
	Operations        int       // those left to do; with periods, the steps of the products that are to be made
	Work              shop.Time // setups and runs, each on its quickest machine
	firstDue, lastDue shop.Time // shop.Never if there is none
	LeftOut           []Omission
	Implausible       sheet.Faults // the warnings of what is implausible

	settings shop.Settings
}

// An Omission counts the rows that are left out for one reason. Note is the warning for the first of them.
type Omission struct {
	Rows int
	Note sheet.Fault
}

// remainingOperations yields the operations that are left to do. Where each is simply a step of a line, it skips netting,
// which is slow in a large shop.
func (r *reader) remainingOperations() iter.Seq[shop.Operation] {
	_, needsNetting := r.nettingLimit()
	if needsNetting || len(r.stockRows)+len(r.p.Progress)+len(r.p.Pins) > 0 {
		net, _ := r.p.NetWithin(maxPlainNettedSteps) // checkSize and checkWork have refused a problem that is too large
		return slices.Values(net.Operations)
	}
	return func(yield func(shop.Operation) bool) {
		for i, l := range r.p.Lines {
			steps := r.p.Products[l.Product].Steps
			for s := range steps {
				if l.Quantity <= 0 || steps[s].Skipped() {
					continue
				}
				id := shop.OperationID{Line: i, Product: l.Product, Step: s}
				if !yield(shop.Operation{OperationID: id, Quantity: l.Quantity}) {
					return
				}
			}
		}
	}
}

// summarize sums up a problem that has no errors, and warns of what is implausible in it.
func (r *reader) summarize() Summary {
	backlog := feasibility.NewBacklog(r.p, r.remainingOperations())
	summary := Summary{
		Orders: len(r.p.Orders), Machines: len(r.p.Machines), Operations: backlog.Operations, Work: backlog.Work,
		firstDue: shop.Never, lastDue: shop.Never, settings: r.p.Settings,
	}
	for _, l := range r.p.Lines {
		summary.firstDue = min(summary.firstDue, l.Due) // a line with no due date has shop.Never, which is later than any date
		if l.HasDue() && (summary.lastDue == shop.Never || l.Due > summary.lastDue) {
			summary.lastDue = l.Due
		}
	}
	lastPlausibleDue := r.warnOfDistantDues(backlog.Work)
	r.warnOfExcessWork(backlog, lastPlausibleDue)
	r.warnOfListLikeMachines()
	r.warnOfDuplicates()
	return summary
}

// WithWarnings returns the summary with LeftOut and Implausible taken from the final warnings. Warnings that have the same wording,
// apart from their values, count as one reason for leaving rows out. The reason with most rows comes first.
func (s Summary) WithWarnings(warnings sheet.Faults) Summary {
	s.LeftOut, s.Implausible = nil, nil
	omissionOfReason := map[string]int{} // indexes into LeftOut
	for _, w := range warnings {
		if w.Implausible {
			s.Implausible = append(s.Implausible, w)
		}
		if w.LeftOut == 0 {
			continue
		}
		reason := w.Problem.Translations()[0] // the message's template, without its values
		if _, seen := omissionOfReason[reason]; !seen {
			omissionOfReason[reason] = len(s.LeftOut)
			s.LeftOut = append(s.LeftOut, Omission{Note: w})
		}
		s.LeftOut[omissionOfReason[reason]].Rows += w.LeftOut
	}
	slices.SortStableFunc(s.LeftOut, func(a, b Omission) int { return b.Rows - a.Rows })
	return s
}

// Size says how much there is to plan.
func (s Summary) Size() i18n.Phrase { return i18n.Say("{1}, {2}", s.Counts(), s.Hours()) }

// Counts says how many orders, operations and machines there are.
func (s Summary) Counts() i18n.Phrase {
	return i18n.Say("{1} {1|order|orders}, {2} {2|operation|operations}, {3} {3|machine|machines}", i18n.Count(s.Orders), i18n.Count(s.Operations), i18n.Count(s.Machines))
}

// Hours says how many hours of work there are.
func (s Summary) Hours() i18n.Phrase { return i18n.Say("{1} of work", sayHours(s.Work)) }

// Dues says when the first and the last line are due.
func (s Summary) Dues() i18n.Phrase {
	if s.firstDue == shop.Never {
		return i18n.Say("No due dates")
	}
	first, last := dueDay(s.settings, s.firstDue), dueDay(s.settings, s.lastDue)
	if first.String() == last.String() {
		return i18n.Say("Due {1}", first)
	}
	return i18n.Say("Due from {1} to {2}", first, last)
}

// RowsLeftOut counts the rows that are left out for any reason.
func (s Summary) RowsLeftOut() (rows int) {
	for _, o := range s.LeftOut {
		rows += o.Rows
	}
	return rows
}

// Reason says how many rows are left out, and why. If Note covers only some of the rows, it is given as an example.
func (o Omission) Reason() i18n.Phrase {
	if o.Note.LeftOut == o.Rows {
		return i18n.Say("{1} {1|row|rows} – {2}", i18n.Count(o.Rows), i18n.Cause(o.Note))
	}
	return i18n.Say("{1} rows, such as {2}", i18n.Count(o.Rows), i18n.Cause(o.Note))
}

// sayHours shows a time in hours: whole from 100 up, and with two decimals below that. A time that would show as zero is not
// rounded.
func sayHours(t shop.Time) i18n.Phrase {
	hours := t.In(shop.Hour)
	if hours >= 100 {
		hours = math.Round(hours)
	} else if hours >= 0.01 {
		hours = math.Round(100*hours) / 100
	}
	return i18n.Say("{1} {1|hour|hours}", i18n.Number(hours))
}

// dueDay shows the day in which a due date lies, or its time from the start if the plan has no dates. A midnight belongs to the day
// that it ends, which is why a microsecond is taken off.
func dueDay(s shop.Settings, due shop.Time) i18n.Value {
	if !s.Dated() {
		return s.SayDuration(due)
	}
	return i18n.Date{At: s.Date(due - 1), Layout: i18n.Say("Mon 2 Jan 2006")}
}
