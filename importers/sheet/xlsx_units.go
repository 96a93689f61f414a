package sheet

import (
	"regexp"
	"strings"
	"unicode"
)

// timeUnits has each as the workbook writes it, or empty if it has no fixed length there.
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

var perPieceSuffix = regexp.MustCompile(`\.? *(/| (per|por|pro|par|je) ) *1? *(pcs?|piece|unit|part|item|ea|each|un|und|unid|unidade|unidad|pç|peça|pza|pieza|pce|pièce|st|stk|stck|stück)$`)

// timeUnitInFormat is what goes after a number whose format has this text, and empty unless that tells of time.
// More than a plain unit, as in "min/100 pcs" or "pcs/h", stays as it is: a column that cannot take it will say so.
func timeUnitInFormat(literal string) string {
	text := strings.Trim(literal, " .()[]")
	lower := strings.ToLower(text)
	if unit := timeUnits[perPieceSuffix.ReplaceAllString(lower, "")]; unit != "" {
		return unit
	}
	for _, word := range strings.FieldsFunc(lower, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if _, isTime := timeUnits[word]; isTime {
			return strings.ToValidUTF8(text, "")
		}
	}
	return ""
}

// cellWithUnit is text, since 90 shown as "90 min" must not be taken for 90 hours.
func cellWithUnit(n float64, unit string) Cell {
	text := formatGeneral(n)
	if _, fraction, _ := strings.Cut(text, "."); len(fraction) == 3 {
		text += "0" // 1.250 could be a thousand and more
	}
	return TextCell(text + " " + unit)
}
