package workbook

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"prazo/internal/core/shop"
)

// fold drops the case, accents, spacing and punctuation of a name.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// Fold is the same for the ways in which people write one name.
func Fold(name string) string { return fold(name) }

// which finds the name, of those given, that a user's text stands for.
func which(text string, names ...string) (string, bool) {
	text = fold(text)
	for _, name := range names {
		if slices.Contains(meanings[text], name) || synonyms[name] == nil && fold(name) == text {
			return name, true
		}
	}
	return "", false
}

func means(text, name string) bool {
	_, ok := which(text, name)
	return ok
}

// isOwnName tells a name and its translation, which is the first of its other names, from its synonyms.
func isOwnName(text, name string) bool {
	return fold(text) == fold(name) || synonyms[name] != nil && fold(text) == fold(synonyms[name][0])
}

// matrixCorner heads the From column of a matrix of changeovers.
const matrixCorner = `From \ To`

var unitNames = map[shop.Time]string{shop.Second: "seconds", shop.Minute: "minutes", shop.Hour: "hours", shop.Day: "days"}

// unitsByName finds a time unit by any of its folded names.
var unitsByName = func() map[string]shop.Time {
	byName := map[string]shop.Time{}
	for unit, name := range unitNames {
		byName[name] = unit
		for _, other := range synonyms[name] {
			byName[other] = unit
		}
	}
	return byName
}()

// tableOf finds the table that a sheet's name stands for.
func tableOf(sheetName string) (string, bool) {
	names := []string{planTable}
	for _, spec := range Schema() {
		names = append(names, spec.Name)
	}
	return which(sheetName, names...)
}

func columnsOf(table string) []ColumnSpec {
	for _, spec := range Schema() {
		if spec.Name == table {
			return spec.Columns
		}
	}
	return slices.Concat(planColumns, revisionColumns)
}

// IsTable reports whether a sheet of this name is read. A report sheet must have another.
func IsTable(sheetName string) bool {
	_, ok := tableOf(sheetName)
	return ok
}

// IsPlan reports whether a sheet of this name holds a stored plan.
func IsPlan(sheetName string) bool { return means(sheetName, planTable) }
