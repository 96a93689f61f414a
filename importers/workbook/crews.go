package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readCrews() {
	t := r.openTable(crewsTable)
	if t == nil {
		return
	}
	names, counts := t.columns["Crew"], t.columns["Count"]
	var rows [][]int // by crew
	var sizes []int
	people := 0
	for row := range t.rows() {
		names.refuseWithPeriods(row, i18n.Say("people are not planned"))
		name := names.text(row)
		shift := shop.CrewShift{Count: 1, Calendar: t.columns["Calendar"].readCalendarName(row)}
		if count, given := counts.whole(row); given && count == 0 {
			counts.fail(row, i18n.Say("Count is zero; write 1 or more, or remove the row"))
		} else if given {
			shift.Count = count
		}
		if name == "" {
			continue
		}
		i, isNew := r.crews.define(names, row)
		if isNew {
			r.p.Crews = append(r.p.Crews, shop.Crew{Name: name})
			rows = append(rows, nil)
			sizes = append(sizes, 0)
			r.crewRows = append(r.crewRows, row)
		}
		sizes[i], people = sizes[i]+shift.Count, people+shift.Count
		if (sizes[i] > maxCrewSize || people > maxPeople) && counts.isFirst("limit") {
			counts.orElse("Crew").fail(row, i18n.Say("a crew can have {1} people, and all crews {2}; leave out those who are never scarce", i18n.Count(maxCrewSize), i18n.Count(maxPeople)))
		}
		r.p.Crews[i].Shifts = append(r.p.Crews[i].Shifts, shift)
		rows[i] = append(rows[i], row)
	}
	r.hoursRows.Duties = rows
	for i := range r.p.Crews {
		for _, row := range rows[i] {
			t.columns["Skills"].readSkills(row, &r.p.Crews[i], row == rows[i][0])
		}
	}
	for i, crew := range r.p.Crews {
		if skill, isSkill := r.skills.has(crew.Name); isSkill && !slices.Contains(crew.Skills, skill) {
			names.fail(rows[i][0], i18n.Say("{1} is also a skill, which this crew does not have; give it that skill, or another name", quote(crew.Name)))
		} else if r.tools.knows(crew.Name) {
			names.fail(rows[i][0], i18n.Say("{1} is also in Tools; remove it there, or give it another name", quote(crew.Name)))
		}
	}
}

// readSkills adds to those of the crew's other rows.
func (c *column) readSkills(row int, crew *shop.Crew, isFirstRow bool) {
	for name := range strings.FieldsFuncSeq(c.text(row), func(r rune) bool { return strings.ContainsRune(separators+";\n", r) }) {
		name = strings.TrimSpace(name)
		if isNone(name) {
			continue
		}
		skill, isNew := c.skills.defineName(c, row, name)
		c.p.Skills = c.skills.names
		if isNew && c.tools.knows(name) {
			c.fail(row, i18n.Say("{1} is also in Tools; remove it there, or give it another name", quote(name)))
		}
		if !slices.Contains(crew.Skills, skill) {
			if !isFirstRow {
				c.warnOnce(crew.Name, row, i18n.Say("all of {1} get the skills of this row; if only these people have them, make them a crew of their own", quote(crew.Name)))
			}
			crew.Skills = append(crew.Skills, skill)
		}
	}
}
