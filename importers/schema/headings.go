package schema

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/values"
)

// trailingUnit captures a heading's name and its last word, which may be a unit: "Setup in minutes", "Time_h", "Wait, days".
var trailingUnit = regexp.MustCompile(`^(?is)(.+?)(?:\s+(?:in|em)\s+|\s*[,_/]\s*|\s+)(\pL+)\.?$`)

// rateHeading matches "Pcs/h" or "Cost per hour". It captures the word for cost, if there is one, and the time unit.
var rateHeading = regexp.MustCompile(`(?i)^(?:rate|taxa|pcs|pieces|parts|units|peças|pçs|unidades|stück|stk|(cost|custo))\s*(?:/|\sper\s|\spor\s)\s*(\pL+)\.?$`)

// SplitHeading splits a heading such as "Time (min)" or "Time in minutes" into the column's name and a note, which is
// usually a unit. A heading with a rate in it, such as "Pcs/h", gets the name Rate. A heading without a note, or one that is
// marked as the planner's own, is returned whole as the name.
func SplitHeading(text string) (name, note string) {
	if IsMarkedOwn(text) {
		return text, ""
	}
	if name, note, found := values.CutNote(text); found {
		if values.IsWrittenRate(note) && Means(name, "Time") { // "Time (pcs/h)": the unit wins over the name
			return "Rate", note
		}
		return name, note
	}
	if parts := rateHeading.FindStringSubmatch(text); parts != nil && values.UnitNamed(parts[2]) != 0 { // "Pcs/h", "Cost per hour"
		// parts[1] is "Cost" in the second example and empty in the first. parts[2] is the time unit.
		return cmp.Or(parts[1], "Rate"), "/" + parts[2]
	}
	if name, ok := strings.CutSuffix(text, "%"); ok && (Means(name, "Yield") || Means(name, "Efficiency")) {
		return name, "%"
	}
	// For "Setup in minutes", parts[1] is "Setup" and parts[2] is "minutes". A heading that is a known name as a whole is not
	// split, and only a column of durations can have such a unit.
	parts := trailingUnit.FindStringSubmatch(text)
	if parts != nil && values.UnitNamed(parts[2]) != 0 && MeaningsOf(text) == nil { // "Setup in minutes"
		if _, isDuration := MatchName(parts[1], "Time", "Setup", "Length", "Wait", "Lead time"); isDuration {
			return parts[1], parts[2]
		}
	}
	return text, ""
}

// NoteOf returns the unit or remark in a heading: "min" in "Time (min)", "/h" in "Pcs/h".
func NoteOf(heading string) string {
	_, note := SplitHeading(heading)
	return note
}

// These suffixes mark a sheet or a column as the planner's own, so that it is not read although the schema has its name.
const ownSuffix, ownSuffixInPortuguese = " (own)", " (meu)"

// IsMarkedOwn reports whether MarkOwn has marked a name.
func IsMarkedOwn(heading string) bool {
	return strings.HasSuffix(heading, ownSuffix) || strings.HasSuffix(heading, ownSuffixInPortuguese)
}

// MarkOwn adds the suffix, in the current language, that keeps a sheet or a column from being read.
func MarkOwn(name string) string {
	if i18n.Current() == i18n.Portuguese {
		return name + ownSuffixInPortuguese
	}
	return name + ownSuffix
}

// HeadingMeans reports whether a heading, apart from any unit or note, is one of the names of a column.
func HeadingMeans(heading, column string) bool {
	name, _ := SplitHeading(heading)
	return Means(name, column)
}

// IsHeading reports whether a text is a name or a synonym of any column, table or setting.
func IsHeading(text string) bool {
	name, _ := SplitHeading(text)
	isCapitalized := func(meaning string) bool { return meaning < "a" } // the names of choices are in lower case
	return slices.ContainsFunc(MeaningsOf(name), isCapitalized)
}

// IsMetBy reports whether a heading names the column, or names the column c.Or, which may stand in for it.
func (c ColumnSpec) IsMetBy(heading string) bool {
	return HeadingMeans(heading, c.Name) || c.Or != "" && HeadingMeans(heading, c.Or)
}
