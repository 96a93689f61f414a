package mapping

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

func (p *Page) dateColumn(heading string, settings shop.Settings) values.DateColumn {
	l := p.label(heading)
	isDates := slices.ContainsFunc(l.fields, func(f Field) bool { return f == due || f == release || f == plannedStart })
	heading = strings.TrimSpace(l.below + " " + l.heading)
	return values.DateColumn{Heading: heading, Note: schema.NoteOf(heading), Settings: settings, Optional: true, IsDates: isDates}
}

// decodedDates yields a column's cells, with decodedDates in place of codes.
func (p *Page) decodedDates(heading string) iter.Seq[sheet.Cell] {
	decoded, _ := p.dateColumn(heading, shop.Settings{TimeUnit: shop.Hour}).Decode(p.valuesUnder(heading))
	return func(yield func(sheet.Cell) bool) {
		for cell := range p.valuesUnder(heading) {
			if date, ok := decoded[cell.Text]; ok {
				cell = date
			}
			if isFilled(cell) && !yield(cell) {
				return
			}
		}
	}
}

func (p *Page) holdsDates(heading string) bool {
	return p.mostly(heading, isDate) || isTrueOfMost(p.decodedDates(heading), isDate)
}

// suggestClocks finds a time of day that stands in the column after its date.
func (p *Page) suggestClocks(s *Sheet) {
	for date, clock := range clockFields {
		p.assignFirstSpare(s, clock, func(h string) bool {
			return s.has(date) && p.Column(h) == p.Column(s.Columns[date])+1 && mentions(h, "time", "hora", "heure", "uhr", "zeit") &&
				p.mostly(h, func(c sheet.Cell) bool { return strings.Contains(c.Text, ":") && parseTimeOfDay(c) >= 0 })
		})
		if !s.has(date) {
			delete(s.Columns, clock)
		}
	}
}

var clockFields = map[Field]Field{due: dueClock, release: releaseClock}

// parseTimeOfDay reads 08:00, 0800 or 80000. It is negative for what is no time of day.
func parseTimeOfDay(c sheet.Cell) time.Duration {
	const day = 24 * time.Hour
	text := c.Text
	switch n, err := strconv.ParseUint(text, 10, 20); {
	case c.Kind == sheet.Date && c.Date.Year() <= 1900:
		return c.Date.Sub(c.Date.Truncate(day))
	case (c.Kind == sheet.Duration || c.Kind == sheet.Number && err != nil) && 0 <= c.Number && c.Number <= 1:
		return time.Duration(c.Number * float64(day)).Round(time.Second)
	case err == nil && n == 0:
		return 0
	case err == nil && len(text) > 4:
		text = text[:len(text)-4] + ":" + text[len(text)-4:len(text)-2] + ":" + text[len(text)-2:]
	case err == nil && len(text) > 2:
		text = text[:len(text)-2] + ":" + text[len(text)-2:]
	}
	if clock, ok := sheet.ParseClock(text); ok && clock <= day {
		return clock
	}
	return -1
}

// readDates decodes each column of dates, and adds its times of day.
func (s sheetConverter) readDates(records []record) {
	for _, f := range s.layout.Role.Fields() {
		if !s.layout.has(f) || f != due && f != release && f != doneAt && s.layout.Role.spec(f).Kind != schema.Point {
			continue
		}
		column := s.page.dateColumn(s.layout.Columns[f], s.settings)
		column.IsEnd, column.Optional = f == due, !s.layout.Needs(f)
		decoded, _ := column.Decode(func(yield func(sheet.Cell) bool) {
			for _, r := range records {
				if !yield(r.values[f].Cell) {
					return
				}
			}
		})
		if column.Optional && s.page.mostly(s.layout.Columns[f], isDate) {
			decoded["0"] = sheet.Cell{}
		}
		for _, r := range records {
			if date, ok := decoded[r.text(f)]; ok {
				v := r.values[f]
				if topic := string(f) + strconv.FormatBool(isFilled(date)) + s.page.Name; !s.warnedTopics[topic] && (!isFilled(date) || isDate(date)) {
					s.warnOnce(topic, v.fault(values.SayDecoded(v.Cell, date)))
				}
				r.values[f] = value{date, v.origin}
			}
		}
		if f == due {
			s.dropMidnights(records)
		}
		if s.layout.has(clockFields[f]) {
			s.addClocks(records, f)
		}
	}
}

var midnight = regexp.MustCompile(`(?i)[ T](0?0:00(:00([.,]0+)?)?|12:00(:00)? ?AM)$`)

// dropMidnights takes due dates that are all at 00:00 for days, as they are in a spreadsheet's date cells.
func (s sheetConverter) dropMidnights(records []record) {
	if slices.ContainsFunc(records, func(r record) bool {
		return r.text(due) != "" && (r.values[due].Kind != sheet.Text || !midnight.MatchString(r.text(due)))
	}) {
		return
	}
	for _, r := range records {
		if v := r.values[due]; isFilled(v.Cell) {
			s.warnOnce("midnight "+s.page.Name, v.fault(i18n.Say("all the due dates are at midnight, so they are read as days, and an order is due as its day ends")))
			r.values[due] = v.withText(midnight.ReplaceAllString(v.Text, ""))
		}
	}
}

// addClocks leaves a day as it is if its time is zero, which is how a system writes none.
func (s sheetConverter) addClocks(records []record, f Field) {
	for _, r := range records {
		date, written := r.values[f], r.values[clockFields[f]]
		if !isFilled(date.Cell) || !holdsValue(written.Cell) {
			continue
		}
		switch clock := parseTimeOfDay(written.Cell); {
		case clock < 0:
			s.fail(written.fault(i18n.Say("{1} is not a time of day; write it as 08:00", i18n.Say("“{1}”", i18n.Name(written.Text)))))
		case clock == 0 || clock == 24*time.Hour && f == due:
		case date.Kind == sheet.Date:
			r.values[f] = value{sheet.DateCell(date.Date.Truncate(24 * time.Hour).Add(clock)), date.origin}
		default:
			r.values[f] = date.withText(midnight.ReplaceAllString(date.Text, "") + " " + sheet.DurationCell(clock.Hours()/24).Text)
		}
	}
}
