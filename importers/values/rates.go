package values

import (
	"regexp"

	"prazo/internal/core/shop"
	"prazo/internal/importers/spelling"
)

var rateWithUnit = regexp.MustCompile(`^([-+\d.,' ]*\d) ?(\D*(?:/|\bper\b|\bpor\b).*)$`)

// ratioPattern splits "a/b" or "a per b", in several languages, at the first slash or word for per. Group 1 is a, and group 2
// is b. Either may be empty.
var ratioPattern = regexp.MustCompile(`(?i)^(.*?)\s*(?:/|\b(?:per|por|par|pro|je|pour)\b)\s*(.*)$`)

// SplitRate splits "40 pcs/h" into its number and its unit. The unit is empty if the text has none.
func SplitRate(text string) (number, unit string) {
	if parts := rateWithUnit.FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2]
	}
	return text, ""
}

// RateUnit finds the time unit in "pcs/h", "€ per minute" or a plain "h". It returns zero and true for text with no time unit
// in it, such as "€". It returns false for text that is not an amount per time unit: "min/pc", "1000/h", "per shift".
func RateUnit(text string) (shop.Time, bool) {
	parts := ratioPattern.FindStringSubmatch(text)
	if parts == nil {
		return unitsByName[spelling.Fold(text)], !scaleWord.MatchString(text)
	}
	unit := unitsByName[spelling.Fold(parts[2])]
	return unit, unit != 0 && !scaleWord.MatchString(parts[1])
}
