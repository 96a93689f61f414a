package hours

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Dated hours reach the last due date, but for no fewer and no more weeks than these.
const minOvertimeWeeks, maxOvertimeWeeks = 4, 13

// withPeople adds the crews of people, and has machines bring in those whom they need. A longer calendar would not do that,
// and the downtime that keeps it out of the past would stop a run that goes on outside the shifts. So their hours are dated.
func withPeople(p *shop.Problem, crews []Crew) []Crew {
	needed := resourcesByMachine(p)
	for i := range crews {
		c := &crews[i]
		for crew := range p.Crews {
			meets := func(r shop.Resource) bool { return p.CrewProvides(crew, r) }
			if slices.ContainsFunc(c.machines, func(m int) bool { return slices.ContainsFunc(needed[m], meets) }) {
				c.people = append(c.people, p.Crews[crew].Name)
			}
		}
		c.usesOvertime = c.usesOvertime || len(p.Crews) > 0 || slices.ContainsFunc(c.machines, func(m int) bool { return p.Machines[m].WhenClosed == shop.RunOn })
	}
	for _, crew := range p.Crews {
		c := Crew{Title: i18n.Say("Only the crew “{1}”", i18n.Name(crew.Name)), Name: crew.Name, people: []string{crew.Name}, usesOvertime: true}
		for _, duty := range crew.Shifts {
			if duty.Calendar != shop.AlwaysOpen {
				c.usualShifts = append(c.usualShifts, p.Calendars[duty.Calendar].Shifts...)
			}
		}
		if c.usualShifts != nil {
			crews = append(crews, c)
		}
	}
	return crews
}

func resourcesByMachine(p *shop.Problem) [][]shop.Resource {
	needed := make([][]shop.Resource, len(p.Machines))
	for i := 0; i < len(p.Products) && len(p.Crews) > 0; i++ {
		for s, step := range p.Products[i].Steps {
			for _, o := range step.Options {
				for _, use := range p.Uses(i, s, &o) {
					if !slices.Contains(needed[o.Machine], use.Resource) {
						needed[o.Machine] = append(needed[o.Machine], use.Resource)
					}
				}
			}
		}
	}
	return needed
}

// cellTexts is the texts in a table. A machine that a Count stands for is not among them, and so has no row for a calendar of its own.
func cellTexts(tables []sheet.Table, name string) map[string]bool {
	texts := map[string]bool{}
	for _, t := range tables {
		if schema.HeadingMeans(t.Name, name) {
			for _, cell := range slices.Concat(t.Rows...) {
				texts[cell.Text] = true
			}
		}
	}
	return texts
}

// Between limits the hours to some days, as typed. A blank first day is today, and two blanks are no limit.
func (x Extra) Between(p *shop.Problem, first, last string) (_ Extra, err error) {
	first = strings.TrimSpace(first)
	if first+strings.TrimSpace(last) != "" {
		x.usesOvertime = true
		x.span, err = readDays(p.Settings, cmp.Or(first, edit.TypedDate(sheet.Moment{Date: p.Settings.Date(p.Settings.Now)})), last)
	}
	if err == nil && x.span.Length() > 53*shop.Week {
		err = i18n.Say("That is more than a year. For hours that last, leave the days blank.")
	}
	if len(x.shifts) > 0 && x.span.Length() > 0 { // a night shift belongs to the day on which it starts
		night := max(0, x.shifts[0].To-shop.Day)
		midnight := p.Settings.At(p.Settings.Date(x.span.From).Truncate(24 * time.Hour))
		x.span = shop.Span{From: max(x.span.From, midnight+night), To: x.span.To + night}
	}
	return x, err
}

func (x Extra) overtimePeriod(p *shop.Problem) shop.Span {
	if x.span.Length() > 0 {
		return x.span
	} else if p.SizesLots() {
		return shop.Span{To: p.PeriodsEnd()}
	}
	now := p.Settings.Now
	end := now + minOvertimeWeeks*shop.Week
	for _, line := range p.Lines {
		if line.HasDue() {
			end = max(end, line.Due)
		}
	}
	return shop.Span{From: now, To: min(end, now+maxOvertimeWeeks*shop.Week)}
}

func (x Extra) sayOvertime(p *shop.Problem, after, before i18n.Value) i18n.Phrase {
	until := p.Settings.SayPoint(x.overtimePeriod(p).To)
	if x.machines != nil && x.people != nil {
		return i18n.Say("Open {1} a week instead of {2}, with the crews that are needed, until {3}.", after, before, until)
	}
	return i18n.Say("Open {1} a week instead of {2}, until {3}.", after, before, until)
}

// overtimeSpans leaves out the times at which the whole shop is closed, since Overtime would win over those.
func (x Extra) overtimeSpans(p *shop.Problem) []shop.Span {
	gained := shop.Problem{Settings: p.Settings, Machines: []shop.Machine{{}}, Calendars: []shop.Calendar{{Shifts: x.shifts}}}
	for _, d := range p.Downtime {
		if d.Machine == shop.EveryMachine {
			gained.Downtime = append(gained.Downtime, d)
		}
	}
	return slices.Collect(gained.Hours()[0].Open(x.overtimePeriod(p)))
}

func (x Extra) asOvertime(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	var names []string
	for _, m := range x.machines {
		names = append(names, p.Machines[m].Name)
	}
	return WithOvertime(tables, p, append(names, x.people...), x.overtimeSpans(p))
}

// WithOvertime opens some machines and crews of a problem, by their names.
func WithOvertime(tables []sheet.Table, p *shop.Problem, names []string, spans []shop.Span) []sheet.Table {
	var rows [][]edit.Field
	for _, span := range spans {
		rows = append(rows, spanRows(p, names, span, "")...)
	}
	return edit.WithRows(tables, "Overtime", rows)
}
