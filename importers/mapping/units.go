package mapping

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// Units lists the names of the time units that a mapping may give a field.
func Units() []string { return []string{"seconds", "minutes", "hours", "days"} }

var unitLengths = map[string]shop.Time{"seconds": shop.Second, "minutes": shop.Minute, "hours": shop.Hour, "days": shop.Day}

// unitName returns the one of Units that has this length, or "" if there is none, as for zero.
func unitName(unit shop.Time) string {
	for name, length := range unitLengths {
		if length == unit {
			return name
		}
	}
	return ""
}

// unitNamedBy returns the one of Units that the whole text stands for, such as "minutes" for "min", or "".
func unitNamedBy(text string) string {
	for _, name := range Units() {
		if schema.HeadingMeans(text, name) {
			return name
		}
	}
	return ""
}

// firstUnitIn returns the one of Units for the first word of the text that names a unit, or "".
func firstUnitIn(text string) string {
	for _, word := range words(text) {
		if name := unitNamedBy(word); name != "" {
			return name
		}
	}
	return ""
}

// hasUnitInBrackets reports whether a heading ends in a note such as "(min)" or "(pcs/h)".
func hasUnitInBrackets(heading string) bool {
	_, note := splitNote(heading)
	m, _ := values.ParseMeasure(note)
	return m.Unit != 0
}

// headingNote returns what goes in brackets after a field's heading in a derived table, or "". It tells the workbook's
// reader the unit of the plain numbers that readUnits has left in the column.
func (s sheetConverter) headingNote(table Role, f Field) string {
	l := s.page.label(s.layout.Columns[f])
	_, userNote := splitNote(l.heading)
	kind := table.spec(f).Kind
	switch {
	case f == rate && (!s.layout.has(rate) || s.followsUnitColumn(rate)): // storeMeasured has converted these rates.
		return "/h"
	case f == rate && l.statedMeasure.IsRate:
		return "/" + unitName(l.statedMeasure.Unit)
	case kind == schema.Rate || kind == schema.Share:
		return rateNote(s.layout.Columns[f])
	case f == quantity && s.layout.has(f) && values.HasScale(userNote): // A scale such as 1000s is passed on, to be refused.
		return userNote
	// A plain number in a column of dates counts time units from Start, so a unit in the user's heading is passed on.
	case kind == schema.Point && table != changeovers: // From and To are families in Changeovers.
		return unitNamedBy(userNote)
	case !slices.Contains(table.DurationFields(), f):
		return ""
	}
	if unit := s.columnUnit(f); unit != 0 || l.measure().HasBase() { // A number of pieces, as in "/100", has moved to Per.
		return unitName(unit)
	}
	return userNote // The workbook judges a note that is no known unit.
}

// rateNote returns the unit of a rate or a share from anywhere in its heading, such as "/h" or "%", or "" if it has none.
func rateNote(heading string) string {
	if note := schema.NoteOf(heading); note != "" {
		return note
	}
	if match := perTime.FindStringSubmatch(heading); match != nil {
		return "/" + match[2]
	}
	if strings.Contains(heading, "%") {
		return "%"
	}
	return ""
}

// unitField returns the field that would give each row's unit for f, or "" if f can have none. The sheet need not have
// that field.
func (s Sheet) unitField(f Field) Field {
	switch {
	case f == setup && s.has(setupUnit):
		return setupUnit
	case f == setup, f == runTime, f == rate:
		return unit
	}
	return ""
}

// followsUnitColumn reports whether a field's unit comes from a column of units, row by row. A unit for the whole column
// takes precedence.
func (s sheetConverter) followsUnitColumn(f Field) bool {
	return s.layout.has(s.layout.unitField(f)) && !s.page.hasColumnUnit(s.layout, f)
}

// columnUnit returns the unit of a field's plain numbers in the derived table: hours if each row has its own unit, or else
// the mapping's, or else the label's. Zero means the workbook's time unit.
func (s sheetConverter) columnUnit(f Field) shop.Time {
	if s.followsUnitColumn(f) {
		return shop.Hour
	}
	return cmp.Or(unitLengths[s.layout.Units[f]], s.page.label(s.layout.Columns[f]).measure().Unit)
}

// readUnits converts the times and rates of routings to the units of their derived columns. Rates with one unit for the
// whole column stay as they are, because headingNote passes that unit on. The body of a time grid is no chosen column, and
// is converted by unpivotTimes.
func (s sheetConverter) readUnits(records []record) {
	if !s.layout.feeds(routings) {
		return
	}
	for _, f := range []Field{runTime, setup, rate} {
		if s.layout.has(f) && (f != rate || s.followsUnitColumn(rate)) {
			s.convertField(records, f)
		}
	}
}

// convertField converts one field of each record to the unit of its derived column. A figure's unit, and the number of
// pieces that it is for, come from its row's cell in the column of units, or else from the label of its own column.
func (s sheetConverter) convertField(records []record, f Field) {
	targetUnit, hasRowUnits := s.columnUnit(f), s.followsUnitColumn(f)
	unitField := s.layout.unitField(f)
	unitLabel := s.page.label(s.layout.Columns[unitField])
	// Parsing a measure is slow, so both kinds are cached. A field has several columns if steps stand side by side.
	byColumn, byUnitText := map[int]values.Measure{}, map[string]values.Measure{}
	for _, r := range records {
		v := r.values[f]
		if !isFilled(v.Cell) {
			continue
		}
		m, isCached := byColumn[v.column]
		if !isCached {
			m = s.page.labels[v.column].measure() // The cell is filled, so its column is not -1.
			isChosenColumn := v.column == s.page.Column(s.layout.Columns[f])
			if isChosenColumn && s.layout.Units[f] != "" && !m.IsRate { // The mapping's unit overrules the label's.
				m.Unit = targetUnit
			}
			byColumn[v.column] = m
		}
		if hasRowUnits {
			unitCell := r.values[unitField]
			if _, isCached := byUnitText[unitCell.Text]; !isCached {
				// A text that is no unit gives the zero measure, which is reported below unless the label has a unit.
				byUnitText[unitCell.Text], _ = unitLabel.parseUnitCell(unitCell.Text)
			}
			m = byUnitText[unitCell.Text].Or(m)
			if m.Unit == 0 && !isZero(v) { // Zero is the same in any unit, so it needs none.
				s.fail(unitCell.fault(i18n.Say("“{1}” is not a time unit; write s, min, h or days", i18n.Name(unitCell.Text))))
			}
		}
		s.storeMeasured(r, f, m, targetUnit)
	}
}

// storeMeasured rewrites field f of a record, which is Time, Setup or Rate, in the unit of its derived column. m is the unit
// of the figure and the number of pieces that it is for, unless the cell states its own.
//
// A time is converted to targetUnit (see columnUnit). If it is a run time for a lot or for several pieces, that goes to Per,
// unless the row has a Per. A rate becomes pieces per hour, and moves to Rate if it stood under Time and the sheet has no
// column of rates. Any other rate in place of a time is a fault, unless it is zero.
func (s sheetConverter) storeMeasured(r record, f Field, m values.Measure, targetUnit shop.Time) {
	v := r.values[f]
	if figure, inCell, ok := splitMeasure(v.Cell); ok {
		v = v.withText(figure)
		m = inCell.Or(m)
	}
	switch {
	case f == rate:
		r.values[rate] = perHour(v, m.Unit)
		return
	case m.IsRate && f == runTime && !s.layout.has(rate):
		r.values[rate] = perHour(v, m.Unit)
		r.values[runTime] = value{origin: v.origin}
		delete(r.values, per)
		return
	case m.IsRate && !isZero(v):
		s.fail(v.fault(i18n.Say("by its unit this is a rate, but {1} must be a time here; choose its unit, or another column", schema.Term(f))))
	// A figure with no known unit stays as it is, and is read in the unit of the derived column.
	case m.Unit != 0:
		r.values[f] = inUnit(v, m.Unit, targetUnit)
	}
	if f != runTime || r.text(per) != "" {
		return
	}
	if m.PerLot {
		r.values[per] = v.withText("lot")
	} else if m.Pieces > 1 {
		r.values[per] = value{sheet.NumberCell(m.Pieces), v.origin}
	}
}

// figureWithUnit captures a number, and the text from the first letter after it.
var figureWithUnit = regexp.MustCompile(`^([\d.,' ]*\d) ?(\pL.*)$`)

// splitMeasure splits a cell such as "6 min/100 pcs" or "40 pcs/h". It returns false unless the measure has both a time
// unit and a base, so "6 min", which the workbook reads itself, is not split.
func splitMeasure(c sheet.Cell) (figure string, m values.Measure, ok bool) {
	if c.Kind != sheet.Text || !strings.ContainsAny(c.Text, "/p") { // a quick test for a slash, or a word such as "per"
		return "", m, false
	}
	parts := figureWithUnit.FindStringSubmatch(c.Text)
	if parts == nil {
		return "", m, false
	}
	m, _ = values.ParseMeasure(parts[2])
	return parts[1], m, m.Unit != 0 && m.HasBase()
}

func isNumberAsText(v value) bool { return v.Kind == sheet.Text && isPlainNumber(v.Cell) }

// inUnit rewrites a plain number in one unit for a column in targetUnit. It appends the unit instead of converting if
// targetUnit is zero, or if the number is text, whose decimal mark is not yet known. Other values stay as they are.
func inUnit(v value, unit, targetUnit shop.Time) value {
	switch {
	case unit == targetUnit:
	case v.Kind == sheet.Number && targetUnit != 0:
		v.Cell = sheet.NumberCell(v.Number * float64(unit) / float64(targetUnit))
	case v.Kind == sheet.Number:
		return v.withText(sheet.NumberCell(v.Number).Text + " " + unitName(unit))
	case isNumberAsText(v):
		v.Text += " " + unitName(unit)
	}
	return v
}

// perHour rewrites a plain number of pieces per unit for a column in pieces per hour. A unit of zero means hours. Text gets
// its unit appended, because its decimal mark is not yet known.
func perHour(v value, unit shop.Time) value {
	switch {
	case unit == shop.Hour || unit == 0:
	case v.Kind == sheet.Number:
		v.Cell = sheet.NumberCell(v.Number * float64(shop.Hour) / float64(unit))
	case isNumberAsText(v):
		v.Text += " /" + unitName(unit)
	}
	return v
}
