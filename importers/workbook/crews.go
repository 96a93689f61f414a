package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// readCrews reads the table Crews. Each row adds some people on one calendar to a crew.
func (r *reader) readCrews() {
	t := r.openTable(schema.CrewsTable)
	if t == nil {
		return
	}
	names := t.Columns["Crew"]
	var shiftRows [][]int // by crew and shift: the row of the table
	var sizes []int       // by crew: its people on all shifts
	people := 0           // in all crews
	for row := range t.DataRows() {
		r.refuseWithPeriods(names, row, i18n.Say("people are not planned"))
		name := names.Text(row)
		shift := t.readCrewShift(row)
		if name == "" {
			continue
		}
		i, isNew := r.crews.Define(names, row)
		if isNew {
			r.p.Crews = append(r.p.Crews, shop.Crew{Name: name})
			r.crewRows = append(r.crewRows, row)
			shiftRows = append(shiftRows, nil)
			sizes = append(sizes, 0)
		}
		sizes[i] += shift.Count
		people += shift.Count
		if sizes[i] > maxCrewSize || people > maxPeople {
			t.Columns["Count"].OrElse("Crew").FailOnce("limit", row,
				i18n.Say("a crew can have {1} people, and all crews {2}; leave out those who are never scarce", i18n.Count(maxCrewSize), i18n.Count(maxPeople)))
		}
		r.p.Crews[i].Shifts = append(r.p.Crews[i].Shifts, shift)
		shiftRows[i] = append(shiftRows[i], row)
	}
	r.hoursRows.CrewShifts = shiftRows
	// The skills are read crew by crew, so that they are numbered as a written workbook lists them.
	for i := range r.p.Crews {
		for _, row := range shiftRows[i] {
			isFirstRow := row == shiftRows[i][0]
			r.readSkills(t.Columns["Skills"], row, &r.p.Crews[i], isFirstRow)
		}
	}
	t.checkCrewNames()
}

// readCrewShift reads how many people a row of Crews has, and their calendar.
func (t *table) readCrewShift(row int) shop.CrewShift {
	shift := shop.CrewShift{Count: 1, Calendar: t.readCalendarName(t.Columns["Calendar"], row)}
	counts := t.Columns["Count"]
	if count, given := counts.Int(row); given && count == 0 {
		counts.Fail(row, i18n.Say("Count is zero; write 1 or more, or remove the row"))
	} else if given {
		shift.Count = count
	}
	return shift
}

// checkCrewNames reports crews whose name would be ambiguous in Routings and Needs.
func (t *table) checkCrewNames() {
	names := t.Columns["Crew"]
	for i, crew := range t.p.Crews {
		if skill, isSkill := t.skills.Lookup(crew.Name); isSkill && !slices.Contains(crew.Skills, skill) {
			names.Fail(t.crewRows[i], i18n.Say("{1} is also a skill, which this crew does not have; give it that skill, or another name", spelling.Quote(crew.Name)))
		} else if t.tools.Has(crew.Name) {
			names.Fail(t.crewRows[i], i18n.Say("{1} is also in Tools; remove it there, or give it another name", spelling.Quote(crew.Name)))
		}
	}
}

// readSkills adds the skills in a row to those that the crew has from its other rows. Skills belong to the whole crew, so it warns
// if a row after the crew's first adds one.
func (r *reader) readSkills(c *tabular.Column, row int, crew *shop.Crew, isFirstRow bool) {
	for name := range strings.FieldsFuncSeq(c.Text(row), func(r rune) bool { return strings.ContainsRune(values.ListSeparators+";\n", r) }) {
		name = strings.TrimSpace(name)
		if values.IsNone(name) {
			continue
		}
		skill, isNew := r.skills.DefineName(c, row, name)
		r.p.Skills = r.skills.Names
		if isNew && r.tools.Has(name) {
			c.Fail(row, i18n.Say("{1} is also in Tools; remove it there, or give it another name", spelling.Quote(name)))
		}
		if !slices.Contains(crew.Skills, skill) {
			if !isFirstRow {
				c.WarnOnce(crew.Name, row, i18n.Say("all of {1} get the skills of this row; if only these people have them, make them a crew of their own", spelling.Quote(crew.Name)))
			}
			crew.Skills = append(crew.Skills, skill)
		}
	}
}
