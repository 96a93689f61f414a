// Package news reads what the planner types before replanning: the time, a breakdown, a rush order, a report from the floor.
package news

import (
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// None is the machine of a Form with no breakdown, and the product of one with no rush order.
const None = -1

// A Form is what has happened since the plan was made, as the planner types it.
type Form struct {
	Now, Freeze string
	Ordered     bool // the purchases that were due by Now
	AsPlanned   bool // all that is not reported has gone to plan until Now
	Stability   *shop.Stability

	Machine   int
	Away      *shop.Resource // a crew or a tool, in place of the machine
	From, For string         // a blank From is Now

	Product                      int
	Order, Quantity, Due, Weight string
}

// Blank suggests the clock's time if that lies within the plan, and a rush order that counts as much as any other.
func Blank(b *report.Board, clock time.Time) Form {
	s := b.Problem.Settings
	now := b.Problem.Settings.Now
	weight := 1.0
	wall := time.Date(clock.Year(), clock.Month(), clock.Day(), clock.Hour(), clock.Minute(), 0, 0, time.UTC)
	if s.Dated() && s.At(wall) < b.Measures.Makespan {
		now = max(now, s.At(wall))
	}
	for _, o := range b.Problem.Orders {
		weight = max(weight, o.Weight)
	}
	return Form{Now: TypedPoint(s, now), Freeze: "0", Ordered: true, AsPlanned: !hasOnlyRealReports(b.Problem), Stability: new(s.Stability),
		Machine: None, Product: None, Weight: edit.Shown(sheet.NumberCell(weight))}
}

// hasOnlyRealReports tells whether time has passed on the floor's own word: there are reports, and no lot is taken to have gone to plan.
func hasOnlyRealReports(p *shop.Problem) bool {
	assumed := func(r shop.ProgressReport) bool {
		return r.Assumed && (r.Line != shop.NoOrder || p.SizesLots()) && r.Machine != shop.NoMachine
	}
	return p.Settings.Now > 0 && len(p.Progress) > 0 && !slices.ContainsFunc(p.Progress, assumed)
}

// SayPassed tells what becomes of the lots that were to start before the form's Now.
func (f Form) SayPassed(b *report.Board) i18n.Phrase {
	r := formReader{Settings: b.Problem.Settings}
	now := r.readPoint(i18n.Say("Now"), f.Now, false)
	ended := 0
	begun := 0
	for _, l := range b.Plan.Lots {
		if l.End <= now {
			ended++
		} else if l.SetupStart < now {
			begun++
		}
	}
	switch {
	case now <= r.Now || ended+begun == 0:
		return i18n.Say("Move Now on if time has passed.")
	case f.AsPlanned:
		return i18n.Say("Lots taken as done: {1}. Under way: {2}.", i18n.Count(ended), i18n.Count(begun))
	}
	return i18n.Say("Only what is reported counts as done. Lots that were to start before now: {1}.", i18n.Count(ended+begun))
}

// TypedPoint is a point in time as a Form takes it.
func TypedPoint(s shop.Settings, t shop.Time) string {
	if s.Dated() {
		return edit.Shown(sheet.DateCell(s.Date(t + shop.Second - 1).Truncate(time.Second)))
	}
	return i18n.Decimal{Value: t.In(s.TimeUnit), Places: -1}.String()
}

// LengthUnit is what a plain number stands for in a Form's lengths of time.
func LengthUnit(s shop.Settings) shop.Time {
	if s.Dated() {
		return shop.Hour
	}
	return s.TimeUnit
}

// Read reports all that is wrong with the form, a line for each field.
func (f Form) Read(s shop.Settings) (replan.News, error) {
	r := formReader{Settings: s}
	news := replan.News{Now: r.readPoint(i18n.Say("Now"), f.Now, false), PurchasesOrdered: f.Ordered, AsPlanned: f.AsPlanned, Stability: f.Stability}
	if strings.TrimSpace(f.Freeze) != "" {
		news.Freeze = r.readLength(i18n.Say("Freeze"), f.Freeze)
	}
	if f.Machine != None || f.Away != nil {
		down := shop.Downtime{Machine: f.Machine, Reason: i18n.Say("Breakdown").String()}
		down.From = news.Now
		if strings.TrimSpace(f.From) != "" {
			down.From = r.readPoint(i18n.Say("Down from"), f.From, false)
		}
		down.To = down.From + r.readLength(i18n.Say("Down for"), f.For)
		if f.Away == nil {
			news.Breakdowns = append(news.Breakdowns, down)
		} else {
			news.Absences = append(news.Absences, absence(*f.Away, down))
		}
	} else if strings.TrimSpace(f.From+f.For) != "" {
		r.faults = append(r.faults, i18n.Say("Choose the machine that is down, or clear its times."))
	}
	if f.Product != None {
		news.Rush = append(news.Rush, replan.RushOrder{
			Order:    shop.Order{Name: sheet.TextCell(f.Order).Text, Weight: r.readNumber(i18n.Say("Weight"), f.Weight), EarlinessWeight: 1},
			Product:  f.Product,
			Quantity: shop.QuantityOf(r.readNumber(i18n.Say("Quantity"), f.Quantity)),
			Due:      r.readPoint(i18n.Say("Due"), f.Due, true),
		})
	} else if strings.TrimSpace(f.Order+f.Quantity+f.Due) != "" {
		r.faults = append(r.faults, i18n.Say("Choose the rush order's product, or clear its fields."))
	}
	if r.faults != nil {
		return news, r.faults
	}
	return news, nil
}

func absence(resource shop.Resource, down shop.Downtime) replan.Absence {
	if resource.Kind == shop.CrewKind {
		down.Reason = i18n.Say("Absence").String()
	}
	return replan.Absence{Of: resource, Absence: shop.Absence{Span: down.Span, Reason: down.Reason}}
}

// Stoppable lists the crews and then the tools, which may be away as a machine may be down.
func Stoppable(p *shop.Problem) (all []shop.Resource) {
	for i := range p.Crews {
		all = append(all, shop.Resource{Kind: shop.CrewKind, Index: i})
	}
	for i := range p.Tools {
		all = append(all, shop.Resource{Kind: shop.ToolKind, Index: i})
	}
	return all
}

// formFaults are whole sentences.
type formFaults []i18n.Phrase

func (f formFaults) Error() string { return report.WithNotes(f[0], f[1:]).String() }

// SayRefusal words why a form could not be read, or its news not be taken.
func SayRefusal(why error) []i18n.Phrase {
	if faults, ok := errors.AsType[formFaults](why); ok {
		return faults
	}
	return []i18n.Phrase{i18n.Say("Cannot replan: {1}.", i18n.Name(strings.TrimSuffix(why.Error(), ".")))}
}

type formReader struct {
	shop.Settings
	faults formFaults
}

func (r *formReader) readNumber(field i18n.Phrase, text string) float64 {
	const largest = 1e9
	for _, mark := range edit.DecimalMarks() {
		if n, ok := sheet.ParseNumber(strings.TrimSpace(text), mark); ok && 0 <= n && n < largest {
			return n
		}
	}
	r.faults = append(r.faults, i18n.Say("{1}: write a number, zero or more, of at most nine digits.", field))
	return 0
}

func (r *formReader) readLength(field i18n.Phrase, text string) shop.Time {
	if clock, ok := sheet.ParseClock(strings.TrimSpace(text)); ok {
		return shop.Time(clock.Microseconds())
	}
	unit := LengthUnit(r.Settings)
	return shop.TimeOf(math.Min(r.readNumber(field, text), shop.Horizon.In(unit)), unit)
}

// readPoint takes a due date without a time to mean the end of that day.
func (r *formReader) readPoint(field i18n.Phrase, text string, due bool) shop.Time {
	if !r.Dated() {
		return r.readLength(field, text)
	}
	moment, ok := edit.ReadDate(text)
	if !ok {
		r.faults = append(r.faults, i18n.Say("{1}: write a date with the year first, such as {2}.", field, i18n.Name(TypedPoint(r.Settings, r.Now))))
		return 0
	}
	if due && !moment.HasTime {
		return r.At(moment.Date) + shop.Day
	}
	return r.At(moment.Date)
}
