package sheet

import (
	"regexp"
	"strings"
	"unicode"
)

// timeUnits maps the names of units of time, in several languages, to the names that Prazo's tables use. A unit that those
// tables lack maps to "".
var timeUnits = func() map[string]string {
	units := map[string]string{}
	for unit, names := range map[string]string{
		"s":    "s sec secs seg sek second seconds segundo segundos sekunde sekunden seconde secondes",
		"min":  "min mins mn minute minutes minuto minutos minuten",
		"h":    "h hr hrs hs hour hours hora horas std stunde stunden heure heures",
		"days": "d day days dia dias día días tag tage tg jour jours",
		"":     "ms week weeks wk wks semana semanas woche wochen semaine semaines shift shifts turno turnos schicht schichten pph uph",
	} {
		for name := range strings.FieldsSeq(names) {
			units[name] = unit
		}
	}
	return units
}()

// perPieceSuffix matches an ending such as "/pc" or " per piece".
var perPieceSuffix = regexp.MustCompile(`\.? *(/| (per|por|pro|par|je) ) *1? *(pcs?|piece|unit|part|item|ea|each|un|und|unid|unidade|unidad|pç|peça|pza|pieza|pce|pièce|st|stk|stck|stück)$`)

// timeUnitInFormat returns the unit to write after a number whose format has this literal text, or "" if the text is not
// about time. Anything more than a plain unit, such as "min/100 pcs" or "pcs/h", is returned as it is, so that a column
// that cannot use it reports a fault.
func timeUnitInFormat(literal string) string {
	text := strings.Trim(literal, " .()[]")
	lower := strings.ToLower(text)
	// A plain unit, perhaps for one piece as in "min/pc", gets Prazo's name for it.
	if unit := timeUnits[perPieceSuffix.ReplaceAllString(lower, "")]; unit != "" {
		return unit
	}
	// Here a unit that Prazo lacks, such as weeks, counts too.
	for _, word := range strings.FieldsFunc(lower, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if _, isTime := timeUnits[word]; isTime {
			return strings.ToValidUTF8(text, "")
		}
	}
	return ""
}

// cellWithUnit makes a text cell of a number and its unit, so that 90 shown as "90 min" cannot be taken for 90 hours.
func cellWithUnit(n float64, unit string) Cell {
	text := formatGeneral(n)
	if _, fraction, _ := strings.Cut(text, "."); len(fraction) == 3 {
		text += "0" // Otherwise the point in 1.250 could be taken for a thousands separator.
	}
	return TextCell(text + " " + unit)
}
