package mapping

import (
	"slices"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// plannedStart is when the user's own system would begin an order. No column is read as that.
const plannedStart Field = "Planned start"

// startFromHeadings is the StartFrom of a grid whose headings are the dates.
const startFromHeadings = "*"

// Settings are those that the mapping decides, each as "Setting=value".
func (m *Mapping) Settings(pages []*Page) (set []string) {
	start := m.Start
	if start == "" {
		start = m.EarliestDay(pages)
	}
	for _, s := range [][2]string{{"Start", start}, {"Date order", m.DateOrder}, {"Decimal mark", m.DecimalMark}} {
		if s[1] != "" {
			set = append(set, s[0]+"="+s[1])
		}
	}
	return set
}

// SuggestStart chooses StartFrom, unless there are no dates or the user has given Start.
func (m *Mapping) SuggestStart(pages []*Page, set []string) {
	m.StartFrom = ""
	if !m.isStartGiven(pages, set) {
		m.StartFrom = m.guessStartColumn(pages)
	}
}

// noteStart tells where a Start comes from that the user has not just given.
func (c *converter) noteStart(pages []*Page, set []string) {
	if slices.ContainsFunc(set, setsStart) {
		return
	}
	var note i18n.Phrase
	switch day := c.EarliestDay(pages); {
	case c.StartIsStale(pages):
		note = i18n.Say("the mapping starts the plan at {1}, but the data now begins at {2}; check the setting Start", sayDate(c.Start), sayDate(day))
	case c.Start != "" || day == "":
		return
	case c.StartFrom == startFromHeadings:
		note = i18n.Say("the plan starts at {1}, the earliest day among the headings", sayDate(day))
	default:
		note = i18n.Say("the plan starts at {1}, the earliest day under “{2}”", sayDate(day), i18n.Name(c.StartFrom))
	}
	c.warnings = append(c.warnings, sheet.TableFault("", note))
}

func setsStart(assignment string) bool {
	name, _, _ := strings.Cut(assignment, "=")
	return schema.HeadingMeans(name, "Start")
}

// TellsTheDay reports whether the mapping's Start says how far time has come. The earliest due date, say, may be weeks ahead.
func (m *Mapping) TellsTheDay() bool {
	return m.Start != "" || m.StartFrom == startFromHeadings || slices.ContainsFunc([]Field{plannedStart, release}, func(f Field) bool {
		return mentions(m.StartFrom, headingStems[f]...) || slices.Contains(candidateFields(m.StartFrom), f)
	})
}

// guessStartColumn prefers the day on which the user's own system would start, then releases, then due dates.
func (m *Mapping) guessStartColumn(pages []*Page) string {
	pages = m.Joined(pages)
	for _, f := range []Field{plannedStart, release, due, ""} {
		for i, p := range pages {
			s := m.Sheets[i]
			if s.Role == DemandGrid && p.Header >= 0 && slices.ContainsFunc(p.Rows[p.Header], isDate) {
				return startFromHeadings
			}
			for _, h := range p.Named() {
				isMeant := f != "" && (mentions(h, headingStems[f]...) || p.label(h).isKnownAs(f) || s.Columns[f] == h)
				if slices.Contains(s.targetTables(), orders) && (f == "" && p.mostly(h, isDate) || isMeant && p.holdsDates(h)) {
					return h
				}
			}
		}
	}
	return ""
}

// EarliestDay is the Start that the data suggests. It is empty if there is no date, or their order is unclear.
func (m *Mapping) EarliestDay(pages []*Page) string {
	var cells []sheet.Cell
	for i, p := range m.Joined(pages) {
		if s := m.Sheets[i]; m.StartFrom == startFromHeadings && s.Role == DemandGrid && p.Header >= 0 {
			cells = append(cells, p.Rows[p.Header]...)
		} else if slices.Contains(s.targetTables(), orders) {
			cells = slices.AppendSeq(slices.Grow(cells, len(p.dataRows)), p.decodedDates(m.StartFrom))
		}
	}
	seen := map[string]bool{} // most dates come again and again, and reading one is slow
	cells = slices.DeleteFunc(cells, func(c sheet.Cell) bool {
		again := c.Kind == sheet.Text && seen[c.Text]
		seen[c.Text] = seen[c.Text] || c.Kind == sheet.Text
		return again || !isDate(c)
	})
	var found []string
	for name, order := range map[string]sheet.DateOrder{"day-month": sheet.DayMonth, "month-day": sheet.MonthDay} {
		if day, ok := earliestDate(cells, order); ok && (m.DateOrder == "" || m.DateOrder == name) {
			found = append(found, day.Format(time.DateOnly)+" 00:00")
		}
	}
	found = slices.Compact(found)
	if len(found) != 1 {
		return ""
	}
	return found[0]
}

// earliestDate reports false unless all the dates can be read in this order.
func earliestDate(cells []sheet.Cell, order sheet.DateOrder) (first time.Time, ok bool) {
	for _, c := range cells {
		moment, ok := sheet.Moment{Date: c.Date}, true
		if c.Kind != sheet.Date {
			moment, ok = values.ParseDate(c.Text, order)
		}
		if !ok {
			return first, false
		}
		// ERP systems write a date of 1900 for none.
		if moment.Date.Year() > 1900 && (first.IsZero() || moment.Date.Before(first)) {
			first = moment.Date
		}
	}
	return first, !first.IsZero()
}

// isStartGiven reports whether the user has set Start already.
func (m *Mapping) isStartGiven(pages []*Page, set []string) bool {
	for i, p := range pages {
		for _, row := range p.dataRows {
			if !slices.Contains(m.Sheets[i].targetTables(), settings) {
				break
			}
			cells := slices.DeleteFunc(slices.Clone(p.Rows[row]), func(c sheet.Cell) bool { return !isFilled(c) })
			if len(cells) > 1 && schema.HeadingMeans(cells[0].Text, "Start") && isDate(cells[1]) {
				return true
			}
		}
	}
	return slices.ContainsFunc(set, setsStart)
}

// StartIsStale reports whether the data has moved on since a fixed Start was saved.
func (m *Mapping) StartIsStale(pages []*Page) bool {
	return m.Start != "" && m.DataStart != "" && m.DataStart != m.EarliestDay(pages)
}

func sayDate(text string) i18n.Value {
	if at, err := time.Parse("2006-01-02 15:04", text); err == nil {
		return i18n.Date{At: at, Layout: i18n.Say("2006-01-02 15:04")}
	}
	return i18n.Name(text)
}
