package cells

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// A nameSource is a column, by the schema's names, whose cells name things. They are read from the tables, which may have faults.
type nameSource struct{ table, column string }

// nameSources are where the names for a column come from, beside the column itself.
func nameSources(table, column string) []nameSource {
	machines := []nameSource{{"Machines", "Machine"}, {"Machines", "Group"}}
	crews := []nameSource{{"Crews", "Crew"}}
	tools := []nameSource{{"Tools", "Tool"}, {"Routings", "Tool"}}
	skills := []nameSource{{"Crews", "Skills"}}
	switch {
	case column == "Machine" && table == "Downtime":
		return slices.Concat(machines, crews, tools)
	case column == "Machine" && table == "Overtime":
		return slices.Concat(machines, crews)
	case column == "Machine":
		return append(machines, nameSource{"Routings", "Machine"})
	case column == "Product" && table == "Orders":
		return []nameSource{{"Routings", "Product"}}
	case column == "Product", column == "Component":
		return []nameSource{{"Routings", "Product"}, {"Orders", "Product"}, {"Components", "Component"}}
	case column == "Order":
		return []nameSource{{"Orders", "Order"}}
	case column == "Calendar":
		return []nameSource{{"Calendars", "Calendar"}}
	case column == "Tool":
		return tools
	case column == "Crew" && table != "Crews":
		return slices.Concat(crews, skills)
	case column == "Needs":
		return slices.Concat(crews, skills, tools)
	case column == "Family", column == "Initial family", table == "Changeovers":
		return []nameSource{{"Routings", "Family"}, {"Changeovers", "From"}, {"Changeovers", "To"}}
	}
	return nil
}

// Choices are what may go into a cell. Any other text may be typed all the same.
type Choices struct{ shown, folded []string }

// ChoicesAt are the schema's words for a cell, then the names that the tables have for it.
// There are none where a row gives a thing its name.
func (v *View) ChoicesAt(p Place, tables []sheet.Table) (c Choices) {
	spec := v.column(p.Column).specAt(v.rows[p.Line])
	seen := map[string]bool{"": true}
	add := func(name string) {
		if !seen[name] {
			seen[name], c.shown, c.folded = true, append(c.shown, name), append(c.folded, naturalsort.Fold(name))
		}
	}
	for _, word := range spec.Choices {
		add(schema.LocalChoice(spec.Kind, word))
	}
	if !v.offersNames(spec) {
		return c
	}
	keys := map[string]string{}
	for _, from := range append(nameSources(v.schemaName, spec.Name), nameSource{v.schemaName, spec.Name}) {
		rows := edit.RowsOf(tables, from.table)
		texts := map[string]bool{}
		for _, row := range rows.Filled() {
			texts[rows.At(row, from.column).Text] = true
		}
		for text := range texts {
			for _, name := range from.names(text) {
				if _, known := keys[name]; !known {
					keys[name] = naturalsort.Key(name)
				}
			}
		}
	}
	for _, name := range slices.SortedFunc(maps.Keys(keys), func(a, b string) int { return cmp.Or(strings.Compare(keys[a], keys[b]), strings.Compare(a, b)) }) {
		add(name)
	}
	return c
}

func (s nameSource) names(text string) []string {
	if s.column == "Skills" || s.column == "Machine" && s.table != "Machines" {
		return splitNames(text)
	}
	return []string{text}
}

// splitNames takes "Lathe 1, Lathe 2 + Fixture" apart.
func splitNames(text string) (names []string) {
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == '+' || r == ';' }) {
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

func (v *View) offersNames(spec schema.ColumnSpec) bool {
	naming := []nameSource{{"Orders", "Order"}, {"Machines", "Machine"}, {"Periods", "Period"}}
	return spec.Name != "" && spec.Kind == schema.Name && !slices.Contains(naming, nameSource{v.schemaName, spec.Name})
}

// Offers reports whether a cell has choices, and whether it is a point in time that may be a date.
func (v *View) Offers(p Place) (choices, dates bool) {
	spec := v.column(p.Column).specAt(v.rows[p.Line])
	return spec.Choices != nil || v.offersNames(spec), spec.Kind == schema.Point && (v.settings.Dated() || spec.Name == "Start")
}

// Near is where a calendar opens for a cell with no date. It is zero in a shop that has none.
func (v *View) Near() time.Time {
	if !v.settings.Dated() {
		return time.Time{}
	}
	return v.settings.Date(v.settings.Now)
}

// Containing lists first the choices that begin with a text.
func (c Choices) Containing(text string) []string {
	var beginning, others []string
	text = naturalsort.Fold(text)
	for i, folded := range c.folded {
		if strings.HasPrefix(folded, text) {
			beginning = append(beginning, c.shown[i])
		} else if strings.Contains(folded, text) {
			others = append(others, c.shown[i])
		}
	}
	return append(beginning, others...)
}
