package forms

import (
	"errors"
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

// None is the Machine of a Form with no breakdown, and the Product of a Form with no rush order.
const None = -1

// A Form is what has happened since the plan was made, as the planner types it.
type Form struct {
	Now              string
	Freeze           string          // for how long after Now the plan must not change; may be blank
	PurchasesOrdered bool            // The purchases that were due by Now have been ordered.
	AsPlanned        bool            // All that is not reported has gone to plan until Now.
	Stability        *shop.Stability // nil keeps the workbook's

	// A breakdown or an absence.
	Machine   int            // the machine that is down, or None
	Away      *shop.Resource // a crew or a tool that is away; if it is set, Machine is ignored
	From, For string         // a blank From means Now

	// A rush order.
	Product                      int // or None
	Order, Quantity, Due, Weight string
}

// NewForm returns a form with suggested values. It suggests wallClock as Now if that lies between the plan's Now and the
// plan's end, and otherwise the plan's Now. A rush order weighs as much as the heaviest order.
func NewForm(b *report.Board, wallClock time.Time) Form {
	settings := b.Problem.Settings
	now := settings.Now
	// The shop's dates are local times that are stored as if in UTC.
	localTime := time.Date(wallClock.Year(), wallClock.Month(), wallClock.Day(), wallClock.Hour(), wallClock.Minute(), 0, 0, time.UTC)
	if settings.Dated() && settings.At(localTime) < b.Measures.Makespan {
		now = max(now, settings.At(localTime))
	}
	weight := 1.0
	for _, order := range b.Problem.Orders {
		weight = max(weight, order.Weight)
	}
	return Form{
		Now:              TypedPoint(settings, now),
		Freeze:           "0",
		PurchasesOrdered: true,
		AsPlanned:        !hasOnlyRealReports(b.Problem), // nothing is assumed for a shop floor that makes its own reports
		Stability:        new(settings.Stability),
		Machine:          None,
		Product:          None,
		Weight:           edit.ShownText(sheet.NumberCell(weight)),
	}
}

// hasOnlyRealReports reports whether the shop floor reports its own progress: time has passed, there are reports, and
// none of them assumes that a lot went to plan on a machine.
func hasOnlyRealReports(p *shop.Problem) bool {
	assumesLot := func(r shop.ProgressReport) bool {
		// Without periods, a report that has no order only records what a machine was left set up for.
		isAboutLot := r.Line != shop.NoOrder || p.SizesLots()
		return r.Assumed && isAboutLot && r.Machine != shop.NoMachine
	}
	return p.Settings.Now > 0 && len(p.Progress) > 0 && !slices.ContainsFunc(p.Progress, assumesLot)
}

// SayPassed says what becomes of the lots that were to start before the form's Now. A Now that cannot be read counts as
// not having moved.
func (f Form) SayPassed(b *report.Board) i18n.Phrase {
	r := formReader{Settings: b.Problem.Settings}
	now := r.readPoint(i18n.Say("Now"), f.Now)
	done, underWay := 0, 0
	for _, lot := range b.Plan.Lots {
		if lot.End <= now {
			done++
		} else if lot.SetupStart < now {
			underWay++
		}
	}
	switch {
	case now <= b.Problem.Settings.Now || done+underWay == 0:
		return i18n.Say("Move Now on if time has passed.")
	case f.AsPlanned:
		return i18n.Say("Lots taken as done: {1}. Under way: {2}.", i18n.Count(done), i18n.Count(underWay))
	}
	return i18n.Say("Only what is reported counts as done. Lots that were to start before now: {1}.", i18n.Count(done+underWay))
}

// TypedPoint writes a point in time as it is typed in a form. A date is rounded up to a whole second, so that it never
// reads back as earlier than t.
func TypedPoint(s shop.Settings, t shop.Time) string {
	if s.Dated() {
		return edit.ShownText(sheet.DateCell(s.Date(t + shop.Second - 1).Truncate(time.Second)))
	}
	return typedNumber(t.In(s.TimeUnit))
}

// typedNumber writes a number in the current language, with as many decimals as it needs.
func typedNumber(n float64) string { return i18n.Decimal{Value: n, Places: -1}.String() }

// LengthUnit returns the unit of a length of time that is typed in a form as a plain number.
func LengthUnit(s shop.Settings) shop.Time {
	if s.Dated() {
		return shop.Hour
	}
	return s.TimeUnit
}

// Read turns the form into news. The error has a sentence for each field that is wrong, and the news must not be used then.
func (f Form) Read(s shop.Settings) (replan.News, error) {
	r := formReader{Settings: s}
	news := replan.News{Now: r.readPoint(i18n.Say("Now"), f.Now), PurchasesOrdered: f.PurchasesOrdered, AsPlanned: f.AsPlanned, Stability: f.Stability}
	if strings.TrimSpace(f.Freeze) != "" {
		news.Freeze = r.readLength(i18n.Say("Freeze"), f.Freeze)
	}
	switch {
	case f.Away != nil:
		news.Absences = append(news.Absences, absence(*f.Away, f.readDownSpan(&r, news.Now)))
	case f.Machine != None:
		breakdown := shop.Downtime{Machine: f.Machine, Span: f.readDownSpan(&r, news.Now), Reason: i18n.Say("Breakdown").String()}
		news.Breakdowns = append(news.Breakdowns, breakdown)
	case strings.TrimSpace(f.From+f.For) != "":
		r.faults = append(r.faults, i18n.Say("Choose the machine that is down, or clear its times."))
	}
	if f.Product != None {
		// The form has no field for the weight of earliness, so that is always 1.
		news.Rush = append(news.Rush, replan.RushOrder{
			Order:    shop.Order{Name: sheet.TextCell(f.Order).Text, Weight: r.readNumber(i18n.Say("Weight"), f.Weight), EarlinessWeight: 1},
			Product:  f.Product,
			Quantity: shop.QuantityOf(r.readNumber(i18n.Say("Quantity"), f.Quantity)),
			Due:      r.readDeadline(i18n.Say("Due"), f.Due),
		})
	} else if strings.TrimSpace(f.Order+f.Quantity+f.Due) != "" {
		r.faults = append(r.faults, i18n.Say("Choose the rush order's product, or clear its fields."))
	}
	return news, r.err()
}

// readDownSpan reads the time of the breakdown or the absence, which begins at now unless the form says otherwise.
func (f Form) readDownSpan(r *formReader, now shop.Time) shop.Span {
	from := now
	if strings.TrimSpace(f.From) != "" {
		from = r.readPoint(i18n.Say("Down from"), f.From)
	}
	return shop.Span{From: from, To: from + r.readLength(i18n.Say("Down for"), f.For)}
}

// absence returns the news that a crew or a tool is away. Its reason calls a crew absent, and a tool broken down.
func absence(resource shop.Resource, span shop.Span) replan.Absence {
	reason := i18n.Say("Breakdown")
	if resource.Kind == shop.CrewKind {
		reason = i18n.Say("Absence")
	}
	return replan.Absence{Of: resource, Absence: shop.Absence{Span: span, Reason: reason.String()}}
}

// CrewsAndTools lists the resources that a form can report as away: the crews, and then the tools.
func CrewsAndTools(p *shop.Problem) (all []shop.Resource) {
	for i := range p.Crews {
		all = append(all, shop.Resource{Kind: shop.CrewKind, Index: i})
	}
	for i := range p.Tools {
		all = append(all, shop.Resource{Kind: shop.ToolKind, Index: i})
	}
	return all
}

// SayReplanError returns the sentences to show for an error from reading a form or from replanning with its news.
func SayReplanError(why error) []i18n.Phrase {
	if faults, ok := errors.AsType[formFaults](why); ok {
		return faults
	}
	return []i18n.Phrase{i18n.Say("Cannot replan: {1}.", i18n.Name(strings.TrimSuffix(why.Error(), ".")))}
}
