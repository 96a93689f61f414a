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

// plannedStart is when the user's own system would begin an order. It only suggests Start, and no column is read as it.
const plannedStart Field = "Planned start"

// startFromHeadings is the value of StartFrom that means the headings of a demand grid.
const startFromHeadings = "*"

// Settings returns the workbook's settings that the mapping decides, each as "Setting=value".
func (m *Mapping) Settings(pages []*Page) (overrides []string) {
	add := func(setting, text string) {
		if text != "" {
			overrides = append(overrides, setting+"="+text)
		}
	}
	if m.Start != "" {
		add("Start", m.Start)
	} else {
		add("Start", m.EarliestDay(pages))
	}
	add("Date order", m.DateOrder)
	add("Decimal mark", m.DecimalMark)
	return overrides
}

// SuggestStart guesses StartFrom. It is left empty if there are no dates, or the user has given Start.
func (m *Mapping) SuggestStart(pages []*Page, overrides []string) {
	m.StartFrom = ""
	if !m.isStartGiven(pages, overrides) {
		m.StartFrom = m.guessStartColumn(pages)
	}
}

// noteStart adds a note if Start is taken from the data, or if a fixed Start is stale. A Start among the caller's overrides
// needs none.
func (c *converter) noteStart(pages []*Page, overrides []string) {
	if slices.ContainsFunc(overrides, setsStart) {
		return
	}
	var note i18n.Phrase
	day := c.EarliestDay(pages)
	switch {
	case c.StartIsStale(pages):
		note = i18n.Say("the mapping starts the plan at {1}, but the data now begins at {2}; check the setting Start", sayDate(c.Start), sayDate(day))
	case c.Start != "" || day == "":
		return
	case c.StartFrom == startFromHeadings:
		note = i18n.Say("the plan starts at {1}, the earliest day among the headings", sayDate(day))
	default:
		note = i18n.Say("the plan starts at {1}, the earliest day under “{2}”", sayDate(day), i18n.Name(c.StartFrom))
	}
	c.warn(sheet.TableFault("", note))
}

func setsStart(override string) bool {
	name, _, _ := strings.Cut(override, "=")
	return schema.HeadingMeans(name, "Start")
}

// StartIsPresentDay reports whether the mapping's Start can be taken for the present day. A fixed start, or one from periods,
// planned starts or releases can. The earliest due date cannot, because it may be weeks ahead.
func (m *Mapping) StartIsPresentDay() bool {
	startsFrom := func(f Field) bool {
		return mentions(m.StartFrom, headingStems[f]...) || slices.Contains(candidateFields(m.StartFrom), f)
	}
	return m.Start != "" || m.StartFrom == startFromHeadings || startsFrom(plannedStart) || startsFrom(release)
}

// guessStartColumn returns a value for StartFrom, or "" if the sheets of orders have no dates. It prefers planned starts or
// the dates of a demand grid, whichever sheet comes first, then releases, then due dates, and then any column of dates.
func (m *Mapping) guessStartColumn(pages []*Page) string {
	const anyDates Field = ""
	pages = m.JoinedPages(pages)
	for _, f := range []Field{plannedStart, release, due, anyDates} {
		for i, p := range pages {
			s := m.Sheets[i]
			if !s.feeds(orders) {
				continue
			}
			if s.Role == DemandGrid && p.Header >= 0 && slices.ContainsFunc(p.Rows[p.Header], isDate) {
				return startFromHeadings
			}
			for _, h := range p.UsedHeadings() {
				isField := f != anyDates && (mentions(h, headingStems[f]...) || p.label(h).isKnownAs(f) || s.Columns[f] == h)
				// Codes such as 260316 count as dates only under a heading that suggests one of the fields.
				if isField && p.holdsDates(h) || f == anyDates && p.mostly(h, isDate) {
					return h
				}
			}
		}
	}
	return ""
}

// EarliestDay returns the earliest day under StartFrom, as in "2026-03-02 00:00". It returns "" if there is no date, or if
// the answer depends on an order of day and month that is not known.
func (m *Mapping) EarliestDay(pages []*Page) string {
	dates := m.startDates(pages)
	var days []string // one for each order that reads all the dates
	for name, order := range map[string]sheet.DateOrder{"day-month": sheet.DayMonth, "month-day": sheet.MonthDay} {
		if m.DateOrder != "" && m.DateOrder != name {
			continue
		}
		if day, ok := earliestDate(dates, order); ok {
			days = append(days, day.Format(time.DateOnly)+" 00:00")
		}
	}
	// There are at most two days, so they need no sorting, and the random order of the map does not matter.
	days = slices.Compact(days)
	if len(days) != 1 {
		return ""
	}
	return days[0]
}

// startDates returns the dates that StartFrom refers to. Each text comes once, because most repeat and parsing is slow.
func (m *Mapping) startDates(pages []*Page) (dates []sheet.Cell) {
	seen := map[string]bool{}
	add := func(c sheet.Cell) {
		// Only text needs parsing, so date cells may repeat.
		if c.Kind == sheet.Text {
			if seen[c.Text] {
				return
			}
			seen[c.Text] = true
		}
		if isDate(c) {
			dates = append(dates, c)
		}
	}
	for i, p := range m.JoinedPages(pages) {
		s := m.Sheets[i]
		if m.StartFrom == startFromHeadings && s.Role == DemandGrid && p.Header >= 0 {
			for _, c := range p.Rows[p.Header] {
				add(c)
			}
		} else if s.feeds(orders) {
			for c := range p.decodedDates(m.StartFrom) {
				add(c)
			}
		}
	}
	return dates
}

// earliestDate returns the earliest of the dates. It returns false if there is none, or if one cannot be read in this order
// of day and month. It skips the dates in 1900 that ERP systems write for no date.
func earliestDate(cells []sheet.Cell, order sheet.DateOrder) (time.Time, bool) {
	var earliest time.Time
	for _, c := range cells {
		date := c.Date
		if c.Kind != sheet.Date {
			moment, ok := values.ParseDate(c.Text, order)
			if !ok {
				return time.Time{}, false
			}
			date = moment.Date
		}
		if date.Year() > excelFirstYear && (earliest.IsZero() || date.Before(earliest)) {
			earliest = date
		}
	}
	return earliest, !earliest.IsZero()
}

// isStartGiven reports whether Start is among the overrides, or has a date in a sheet of settings.
func (m *Mapping) isStartGiven(pages []*Page, overrides []string) bool {
	for i, p := range pages {
		if !m.Sheets[i].feeds(settings) {
			continue
		}
		for _, row := range p.dataRows {
			// The first filled cell of a row is the setting's name, and the second is its value.
			cells := slices.DeleteFunc(slices.Clone(p.Rows[row]), func(c sheet.Cell) bool { return !isFilled(c) })
			if len(cells) > 1 && schema.HeadingMeans(cells[0].Text, "Start") && isDate(cells[1]) {
				return true
			}
		}
	}
	return slices.ContainsFunc(overrides, setsStart)
}

// StartIsStale reports whether the data's earliest day has changed since a fixed Start was saved.
func (m *Mapping) StartIsStale(pages []*Page) bool {
	return m.Start != "" && m.DataStart != "" && m.DataStart != m.EarliestDay(pages)
}

// sayDate shows a Start in the user's own date format, or as it is written if it has another form than EarliestDay's.
func sayDate(text string) i18n.Value {
	if at, err := time.Parse("2006-01-02 15:04", text); err == nil {
		return i18n.Date{At: at, Layout: i18n.Say("2006-01-02 15:04")}
	}
	return i18n.Name(text)
}
