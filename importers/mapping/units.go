package mapping

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// note is what goes in the brackets of a derived heading.
func (s source) note(table Role, f Field) string {
	if kind := table.spec(f).Kind; kind == workbook.Rate || kind == workbook.Share {
		return rateNote(s.rule.Columns[f])
	}
	if !slices.Contains(table.Timed(), f) && !slices.Contains([]Field{due, release, from, to, "Available from", "Available"}, f) || table == changeovers && f != runTime {
		return ""
	}
	if s.followsUnitColumn(f) {
		return "hours"
	}
	_, note := splitNote(s.rule.Columns[f])
	return cmp.Or(s.rule.Units[f], unitOf(note), note)
}

// rateNote finds the unit of a rate wherever its heading has it, or the percent sign of a share.
func rateNote(heading string) string {
	if note := workbook.NoteOf(heading); note != "" {
		return note
	} else if per := perTime.FindStringSubmatch(heading); per != nil {
		return "/" + per[2]
	} else if strings.Contains(heading, "%") {
		return "%"
	}
	return ""
}

func (s source) followsUnitColumn(f Field) bool {
	if !s.rule.has(unit) || f != runTime && f != setup || s.rule.Units[f] != "" {
		return false
	}
	_, note := splitNote(s.rule.Columns[f])
	return note == ""
}

// applyUnit restates a row's times in the unit that the row names.
func (s source) applyUnit(r record) {
	named := r.values[unit]
	for _, f := range []Field{runTime, setup} {
		v := r.values[f]
		if !s.followsUnitColumn(f) || !filled(v.Cell) {
			continue
		}
		if name := unitOf(named.Text); name == "" {
			s.fail(named.fault(i18n.Say("“{1}” is not a time unit; write s, min, h or days", i18n.Name(named.Text))))
		} else {
			r.values[f] = inUnit(v, name, shop.Hour)
		}
	}
}

// inUnit restates a plain number of the named unit for a column whose own unit is another.
func inUnit(v value, name string, own shop.Time) value {
	_, isClock := sheet.ParseClock(v.Text)
	switch length := unitLengths[name]; {
	case length == own:
	case v.Kind == sheet.Number:
		v.Cell = sheet.NumberCell(v.Number * float64(length) / float64(own))
	case v.Kind == sheet.Text && !isClock && !slices.ContainsFunc([]rune(v.Text), unicode.IsLetter):
		v.Text += " " + name
	}
	return v
}
