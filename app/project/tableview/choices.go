package tableview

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

// A nameSource is a column whose cells name things such as machines. Its table and column have the schema's names.
// Names are read from the cells, and not from the problem, so that they are there while the tables have faults.
type nameSource struct{ table, column string }

// nameSources lists the columns that have the names to suggest for a column, apart from that column itself. table and column
// are names in the schema. The result is nil for a column that has no such sources.
func nameSources(table, column string) []nameSource {
	machines := []nameSource{{"Machines", "Machine"}, {"Machines", "Group"}}
	crews := []nameSource{{"Crews", "Crew"}}
	tools := []nameSource{{"Tools", "Tool"}, {"Routings", "Tool"}}
	skills := []nameSource{{"Crews", "Skills"}}
	switch {
	case column == "Machine" && table == "Downtime": // Despite its heading, this column may name a crew or a tool too.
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

// Choices are the suggestions for a cell. Any other text may be typed all the same.
type Choices struct {
	shown  []string
	folded []string // the same texts without case and accents, for matching
}

// ChoicesAt returns the suggestions for a cell: the schema's words for its column, and then the names in the tables.
func (v *View) ChoicesAt(place Place, tables []sheet.Table) (choices Choices) {
	spec := v.column(place.Column).specAt(v.rows[place.Line])
	var texts []string
	for _, word := range spec.Choices {
		texts = append(texts, schema.LocalChoice(spec.Kind, word))
	}
	if v.offersNames(spec) {
		sources := append(nameSources(v.schemaName, spec.Name), nameSource{v.schemaName, spec.Name})
		texts = append(texts, sortedNames(tables, sources)...)
	}
	seen := map[string]bool{}
	for _, text := range texts {
		if text != "" && !seen[text] {
			seen[text] = true
			choices.shown = append(choices.shown, text)
			choices.folded = append(choices.folded, naturalsort.Normalise(text))
		}
	}
	return choices
}

// sortedNames returns each name in the source columns once, in natural order.
func sortedNames(tables []sheet.Table, sources []nameSource) []string {
	sortKeys := map[string]string{} // by name
	for _, source := range sources {
		rows := edit.RowsOf(tables, source.table)
		texts := map[string]bool{} // a long table repeats its texts, and each needs splitting only once
		for _, row := range rows.Filled() {
			texts[rows.At(row, source.column).Text] = true
		}
		for text := range texts {
			for _, name := range source.names(text) {
				if _, known := sortKeys[name]; !known {
					sortKeys[name] = naturalsort.Key(name)
				}
			}
		}
	}
	return slices.SortedFunc(maps.Keys(sortKeys), func(a, b string) int {
		return cmp.Or(strings.Compare(sortKeys[a], sortKeys[b]), strings.Compare(a, b))
	})
}

// names returns the names in one cell of the column. Skills may be a list, and so may Machine outside the Machines table.
func (s nameSource) names(text string) []string {
	if s.column == "Skills" || s.column == "Machine" && s.table != "Machines" {
		return splitNames(text)
	}
	return []string{text}
}

// splitNames splits a list such as "Lathe 1, Lathe 2 + Fixture" into its names.
func splitNames(text string) (names []string) {
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == '+' || r == ';' }) {
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

// offersNames reports whether names are suggested in a column. None are suggested in the columns that give a new order,
// machine or period its name, nor in the planner's own columns, whose spec is zero.
func (v *View) offersNames(spec schema.ColumnSpec) bool {
	definingColumns := []nameSource{{"Orders", "Order"}, {"Machines", "Machine"}, {"Periods", "Period"}}
	return spec.Name != "" && spec.Kind == schema.Name && !slices.Contains(definingColumns, nameSource{v.schemaName, spec.Name})
}

// InputAids reports whether a cell has suggestions, and whether a date can be picked for it. In a shop without dates,
// only a cell named Start offers the date picker, since giving the setting Start a date is how a shop gets dates.
func (v *View) InputAids(place Place) (hasChoices, takesDate bool) {
	spec := v.column(place.Column).specAt(v.rows[place.Line])
	hasChoices = spec.Choices != nil || v.offersNames(spec)
	takesDate = spec.Kind == schema.Point && (v.settings.Dated() || spec.Name == "Start")
	return hasChoices, takesDate
}

// DefaultDate returns the date at which the date picker opens for a cell without a date: Now, or zero in a shop without dates.
func (v *View) DefaultDate() time.Time {
	if !v.settings.Dated() {
		return time.Time{}
	}
	return v.settings.Date(v.settings.Now)
}

// Containing returns the choices that contain a text, whatever its case and accents. The choices that begin with the
// text come first.
func (c Choices) Containing(text string) []string {
	var beginning, others []string
	text = naturalsort.Normalise(text)
	for i, folded := range c.folded {
		if strings.HasPrefix(folded, text) {
			beginning = append(beginning, c.shown[i])
		} else if strings.Contains(folded, text) {
			others = append(others, c.shown[i])
		}
	}
	return append(beginning, others...)
}
