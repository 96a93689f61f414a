package values

import (
	"strings"
	"unicode"

	"prazo/internal/core/shop"
	"prazo/internal/importers/spelling"
)

// UnitNames are the English names of the time units.
var UnitNames = map[shop.Time]string{shop.Second: "seconds", shop.Minute: "minutes", shop.Hour: "hours", shop.Day: "days"}

// unitsByName finds a time unit by any of its folded names.
var unitsByName = func() map[string]shop.Time {
	byName := map[string]shop.Time{}
	for unit, name := range UnitNames {
		byName[name] = unit
		for _, other := range UnitSynonyms[unit] {
			byName[other] = unit
		}
	}
	return byName
}()

// UnitSynonyms are the other names of each time unit, folded. The first is the Portuguese name, which Prazo also writes.
var UnitSynonyms = map[shop.Time][]string{
	shop.Second: {"segundos", "second", "s", "sec", "secs", "segundo", "seg", "sek", "sekunde", "sekunden", "seconde", "secondes"},
	shop.Minute: {"minutos", "minute", "min", "mins", "minuto", "minuten", "mn"},
	shop.Hour:   {"horas", "hour", "h", "hr", "hrs", "hora", "hs", "std", "stunde", "stunden", "heure", "heures"},
	shop.Day:    {"dias", "day", "d", "dia", "tag", "tage", "jour", "jours"},
}

// UnitNamed returns the time unit that a text names, or zero if it names none.
func UnitNamed(text string) shop.Time { return unitsByName[spelling.Fold(text)] }

// SplitUnit splits "90 min" into its number and its unit. The unit is zero if the text has none.
func SplitUnit(text string) (number string, unit shop.Time) {
	undotted := strings.TrimSuffix(text, ".")
	number = strings.TrimRightFunc(undotted, unicode.IsLetter)
	unit = unitsByName[strings.ToLower(undotted[len(number):])]
	if unit == 0 {
		return text, 0
	}
	return strings.TrimSpace(number), unit
}
