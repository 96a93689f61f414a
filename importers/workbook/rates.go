package workbook

import (
	"cmp"
	"regexp"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

var (
	rateWithUnit   = regexp.MustCompile(`^([-+\d.,' ]*\d) ?(\D*(?:/|\bper\b|\bpor\b).*)$`)
	currencySymbol = regexp.MustCompile(`^[A-Z]{0,2}\p{Sc} ?| ?\p{Sc}$`)
	ratio          = regexp.MustCompile(`(?i)^(.*?)\s*(?:/|\b(?:per|por|par|pro|je|pour)\b)\s*(.*)$`)
)

// splitRate takes "40 pcs/h" apart. The unit is empty when the text names none.
func splitRate(text string) (number, unit string) {
	if parts := rateWithUnit.FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2]
	}
	return text, ""
}

// rateUnit finds the time unit in "pcs/h" or "€ per minute". It is zero if there is none, as in "€".
// It reports false for what is not so much in one time unit: "min/pc", "1000/h", "per shift".
func rateUnit(text string) (shop.Time, bool) {
	parts := ratio.FindStringSubmatch(text)
	if parts == nil {
		return unitsByName[fold(text)], !scaleWord.MatchString(text)
	}
	unit := unitsByName[fold(parts[2])]
	return unit, unit != 0 && !scaleWord.MatchString(parts[1])
}

// rate reads so much for each unit of time, which is that of the cell, the heading or the settings.
func (c *column) rate(row int) (n float64, unit shop.Time, ok bool) {
	cell, ok := c.cell(row)
	if !ok {
		return 0, 0, false
	}
	if c.name == "Cost" && cell.Kind == sheet.Text {
		cell.Text = currencySymbol.ReplaceAllString(cell.Text, "")
	}
	at, written := c.header, c.note
	if number, own := splitRate(cell.Text); cell.Kind == sheet.Text && own != "" {
		cell.Text = number
		at = row
		written = own
	}
	// A bare "pph" or "rpm" may hide a unit. A bare currency cannot.
	unit, ok = rateUnit(written)
	if !ok || unit == 0 && written != "" && c.name == "Rate" {
		if at == row || c.isFirst("unit") {
			c.fail(at, i18n.Say("{1} is not so much for one time unit; end it in /s, /min, /h or /day", quote(written)))
		}
		return 0, 0, false
	}
	n, ok = c.numberIn(row, cell)
	return n, cmp.Or(unit, c.p.Settings.TimeUnit), ok
}
