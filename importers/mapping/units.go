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

// headingNote is what goes in the brackets of a derived heading.
func (s sheetConverter) headingNote(table Role, f Field) string {
	l := s.page.label(s.layout.Columns[f])
	_, note := splitNote(l.heading)
	switch kind := table.spec(f).Kind; {
	case f == rate && (!s.layout.has(rate) || s.followsUnitColumn(rate)):
		return "/h"
	case f == rate && l.statedMeasure.IsRate:
		return "/" + unitName(l.statedMeasure.Unit)
	case kind == schema.Rate || kind == schema.Share:
		return rateNote(s.layout.Columns[f])
	case f == quantity && s.layout.has(f) && values.HasScale(note): // which the workbook refuses
		return note
	case kind == schema.Point && table != changeovers:
		return unitNamedBy(note)
	case !slices.Contains(table.Timed(), f):
		return ""
	}
	if unit := s.columnUnit(f); unit != 0 || l.measure().HasBase() {
		return unitName(unit)
	}
	return note
}

// rateNote finds the unit of a rate wherever its heading has it, or the percent sign of a share.
func rateNote(heading string) string {
	if note := schema.NoteOf(heading); note != "" {
		return note
	} else if per := perTime.FindStringSubmatch(heading); per != nil {
		return "/" + per[2]
	} else if strings.Contains(heading, "%") {
		return "%"
	}
	return ""
}

// unitField is the one that gives each row's unit for another, if the sheet has it.
func (s Sheet) unitField(f Field) Field {
	switch {
	case f == setup && s.has(setupUnit):
		return setupUnit
	case f == setup, f == runTime, f == rate:
		return unit
	}
	return ""
}

func (s sheetConverter) followsUnitColumn(f Field) bool {
	return s.layout.has(s.layout.unitField(f)) && s.layout.Units[f] == "" && s.page.label(s.layout.Columns[f]).measure().Unit == 0 &&
		(f != rate || rateNote(s.layout.Columns[f]) == "")
}

// columnUnit is that of a derived column's plain numbers, or zero for the time unit.
func (s sheetConverter) columnUnit(f Field) shop.Time {
	if s.followsUnitColumn(f) {
		return shop.Hour
	}
	return cmp.Or(unitLengths[s.layout.Units[f]], s.page.label(s.layout.Columns[f]).measure().Unit)
}

// readUnits restates each time by what its row and its heading say that it counts.
func (s sheetConverter) readUnits(records []record) {
	for _, f := range []Field{runTime, setup, rate} {
		own, byRow := s.columnUnit(f), s.followsUnitColumn(f)
		if !s.layout.has(f) || f == rate && !byRow || !slices.Contains(s.layout.targetTables(), routings) {
			continue
		}
		units := s.page.label(s.layout.Columns[s.layout.unitField(f)])
		ofColumns, ofCells := map[int]values.Measure{}, map[string]values.Measure{}
		for _, r := range records {
			v := r.values[f]
			if !isFilled(v.Cell) {
				continue
			}
			m, ok := ofColumns[v.column]
			if !ok {
				m = s.page.labels[v.column].measure()
				if s.layout.Units[f] != "" && !m.IsRate && v.column == s.page.Column(s.layout.Columns[f]) {
					m.Unit = own
				}
				ofColumns[v.column] = m
			}
			if named := r.values[s.layout.unitField(f)]; byRow {
				if _, ok := ofCells[named.Text]; !ok {
					ofCells[named.Text], _ = units.parseUnitCell(named.Text)
				}
				m = ofCells[named.Text].Or(m)
				if m.Unit == 0 && !isZero(v) {
					s.fail(named.fault(i18n.Say("“{1}” is not a time unit; write s, min, h or days", i18n.Name(named.Text))))
				}
			}
			s.storeMeasured(r, f, m, own)
		}
	}
}

// storeMeasured puts a figure of some measure into the fields that the workbook has for it. Own is the unit of its column there.
func (s sheetConverter) storeMeasured(r record, f Field, m values.Measure, own shop.Time) {
	v := r.values[f]
	if figure, written, ok := splitMeasure(v.Cell); ok {
		v, m = v.withText(figure), written.Or(m)
	}
	switch {
	case f == rate:
		r.values[rate] = perHour(v, cmp.Or(m.Unit, shop.Hour))
		return
	case m.IsRate && f == runTime && !s.layout.has(rate):
		r.values[rate], r.values[runTime] = perHour(v, cmp.Or(m.Unit, shop.Hour)), value{origin: v.origin}
		delete(r.values, per)
		return
	case m.IsRate && !isZero(v):
		s.fail(v.fault(i18n.Say("by its unit this is a rate, but {1} must be a time here; choose its unit, or another column", schema.Term(f))))
	case m.Unit != 0:
		r.values[f] = inUnit(v, m.Unit, own)
	}
	switch {
	case f != runTime || r.text(per) != "":
	case m.PerLot:
		r.values[per] = v.withText("lot")
	case m.Pieces > 1:
		r.values[per] = value{sheet.NumberCell(m.Pieces), v.origin}
	}
}

var figureWithUnit = regexp.MustCompile(`^([\d.,' ]*\d) ?(\pL.*)$`)

// splitMeasure takes "6 min/100 pcs" or "40 pcs/h" apart.
func splitMeasure(c sheet.Cell) (figure string, m values.Measure, ok bool) {
	if c.Kind != sheet.Text || !strings.ContainsAny(c.Text, "/p") {
		return "", m, false
	}
	parts := figureWithUnit.FindStringSubmatch(c.Text)
	if parts == nil {
		return "", m, false
	}
	m, _ = values.ParseMeasure(parts[2])
	return parts[1], m, m.Unit != 0 && m.HasBase()
}

func isNumberAsText(v value) bool {
	_, isNumber := numberIn(v.Cell, sheet.Point)
	return v.Kind == sheet.Text && isNumber
}

// inUnit restates a plain number of one unit for a column whose own unit is another, or not known.
func inUnit(v value, unit, own shop.Time) value {
	switch {
	case unit == own:
	case v.Kind == sheet.Number && own != 0:
		v.Cell = sheet.NumberCell(v.Number * float64(unit) / float64(own))
	case v.Kind == sheet.Number:
		return v.withText(sheet.NumberCell(v.Number).Text + " " + unitName(unit))
	case isNumberAsText(v):
		v.Text += " " + unitName(unit)
	}
	return v
}

func perHour(v value, unit shop.Time) value {
	switch {
	case unit == shop.Hour:
	case v.Kind == sheet.Number:
		v.Cell = sheet.NumberCell(v.Number * float64(shop.Hour) / float64(unit))
	case isNumberAsText(v):
		v.Text += " /" + unitName(unit)
	}
	return v
}
