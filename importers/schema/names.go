package schema

import (
	"slices"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// NearestName returns the name or synonym, of the given names of the schema, that a text is probably a misspelling of. It is
// empty if none is close.
func NearestName(text string, names ...string) string {
	var all []string
	for _, name := range names {
		all = append(append(all, name), synonyms[name]...)
	}
	return spelling.Nearest(text, all)
}

// MatchName returns the first of the given names of the schema that a user's text stands for, in any language or synonym.
// Case, accents, spacing and punctuation do not matter.
func MatchName(text string, names ...string) (string, bool) {
	text = spelling.Fold(text)
	for _, name := range names {
		isUnlistedName := synonyms[name] == nil && spelling.Fold(name) == text // meanings has only the names with synonyms
		if isUnlistedName || slices.Contains(meanings[text], name) {
			return name, true
		}
	}
	return "", false
}

// Means reports whether a user's text stands for a name of the schema, in any language or synonym.
func Means(text, name string) bool {
	_, ok := MatchName(text, name)
	return ok
}

// IsPrimaryName reports whether a text is a name itself or its Portuguese translation, and not merely a synonym.
func IsPrimaryName(text, name string) bool {
	return spelling.Fold(text) == spelling.Fold(name) || synonyms[name] != nil && spelling.Fold(text) == spelling.Fold(synonyms[name][0])
}

// MatrixCorner heads the From column of a matrix of changeovers.
const MatrixCorner = `From \ To`

// TableOf returns the table that a sheet's name stands for.
func TableOf(sheetName string) (string, bool) {
	names := []string{PlanTable}
	for _, spec := range Tables() {
		names = append(names, spec.Name)
	}
	return MatchName(sheetName, names...)
}

// ColumnsOf returns the columns of an input table or, for any other name, all those of the Plan sheet. The list is made anew
// for each call, so the caller may change it.
func ColumnsOf(table string) []ColumnSpec {
	for _, spec := range Tables() {
		if spec.Name == table {
			return spec.Columns
		}
	}
	return slices.Concat(PlanColumns, RevisionColumns)
}

// IsTable reports whether a sheet of this name is read as a table. A report sheet must not have such a name.
func IsTable(sheetName string) bool {
	_, ok := TableOf(sheetName)
	return ok
}

// IsPlan reports whether a sheet of this name holds a stored plan.
func IsPlan(sheetName string) bool { return Means(sheetName, PlanTable) }

// SaysAll reports whether a cell of Done is a word for the whole lot, such as all, yes, x or finished.
func SaysAll(c sheet.Cell) bool {
	if !values.MayBeWord(c) {
		return false
	}
	return Means(c.Text, "all") || Means(c.Text, "yes") || spelling.Fold(c.Text) == "x" || values.StatusOf(c.Text) == values.Closed
}

// SaysNone reports whether a count of pieces is blank, or a word for none.
func SaysNone(c sheet.Cell) bool {
	if c.Kind != sheet.Text {
		return !values.IsFilled(c)
	}
	return values.IsNone(c.Text) || values.MayBeWord(c) && Means(c.Text, "no")
}

// IsFactoryTable reports whether only the factory format has the named table.
func IsFactoryTable(name string) bool {
	return slices.ContainsFunc(factoryTables(), func(spec TableSpec) bool { return spec.Name == name })
}

// IsFirstFormatColumn reports whether some table of the first format has a column of this name.
func IsFirstFormatColumn(name string) bool {
	return slices.ContainsFunc(firstFormatTables(), func(spec TableSpec) bool {
		return slices.ContainsFunc(spec.Columns, func(c ColumnSpec) bool { return c.Name == name && !c.Factory })
	})
}

// MeaningsOf lists the names of the schema that a text may stand for. The caller must not change the list.
func MeaningsOf(text string) []string { return meanings[spelling.Fold(text)] }
