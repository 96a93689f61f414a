package tableview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// A column is one column of a view. It formats its cells when they are first needed, and keeps the texts until the
// table changes. The texts are by row, with one more for the blank row at the end.
type column struct {
	view    *View
	index   int
	heading string
	spec    schema.ColumnSpec // zero if the column is the planner's own
	texts   []string          // the cache of shownTexts
	folded  []string          // the cache of searchTexts
}

// newColumn makes the column at an index, with the one of specs that its heading stands for, if there is one.
func newColumn(v *View, index int, specs []schema.ColumnSpec) *column {
	c := &column{view: v, index: index, heading: v.Table.At(v.Header, index).Text}
	matchesHeading := func(spec schema.ColumnSpec) bool { return c.heading != "" && schema.HeadingMeans(c.heading, spec.Name) }
	if i := slices.IndexFunc(specs, matchesHeading); i >= 0 {
		c.spec = specs[i]
	}
	return c
}

func (c *column) cell(row int) sheet.Cell { return c.view.Table.At(row, c.index) }

// specAt returns what the schema expects of the cell in a row. It is zero for titles and headings. The Value column of
// Settings has the kind schema.Any, and each of its cells takes the spec of the setting that its row names.
func (c *column) specAt(row int) schema.ColumnSpec {
	v := c.view
	if row <= v.Header {
		return schema.ColumnSpec{}
	}
	if c.spec.Kind != schema.Any {
		return c.spec
	}
	nameColumn := slices.IndexFunc(v.columns, func(other *column) bool { return other.spec.Name == "Setting" })
	for _, setting := range schema.Settings() {
		if schema.HeadingMeans(v.Table.At(row, nameColumn).Text, setting.Name) {
			return schema.ColumnSpec{Name: setting.Name, Kind: setting.Kind, Choices: setting.Choices}
		}
	}
	return c.spec
}

// unit returns the time unit of the column's plain numbers: the one in its heading, as in "Due (min)", or else the
// shop's. Tables that have never been read without faults have no settings, and get hours.
func (c *column) unit() shop.Time {
	measure, _ := values.ParseMeasure(schema.NoteOf(c.heading))
	return cmp.Or(measure.Unit, c.view.settings.TimeUnit, shop.Hour)
}

// dateFromNumber returns the date of a cell that holds a point in time as a number of units from Start. ok is false for
// any other cell, and in a shop without dates.
func (c *column) dateFromNumber(row int, unit shop.Time) (_ sheet.Moment, ok bool) {
	settings := c.view.settings
	if !settings.Dated() || c.specAt(row).Kind != schema.Point {
		return sheet.Moment{}, false
	}
	number, ok := c.plainNumber(c.cell(row))
	const maxOffset = 10 * 53 * shop.Week // Beyond ten years, a number is more likely a date in digits, such as 20260331.
	if !ok || max(number, -number) > maxOffset.In(unit) {
		return sheet.Moment{}, false
	}
	return sheet.Moment{Date: settings.Date(shop.TimeOf(number, unit)), HasTime: true}, true
}

// plainNumber reads a number cell, or a text of digits. A text with a point counts only if the table is known to use
// decimal points, since 1.250 could also mean 1250.
func (c *column) plainNumber(cell sheet.Cell) (_ float64, ok bool) {
	if cell.Kind != sheet.Text {
		return cell.Number, cell.Kind == sheet.Number
	}
	isAmbiguous := !c.view.Table.DecimalPoint && strings.Contains(cell.Text, ".")
	if isAmbiguous || strings.Trim(cell.Text, "-.0123456789") != "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(cell.Text, 64)
	return number, err == nil
}

// shownTexts returns the text to show for each row. A point in time that is written as a number is shown as its date.
// If the column has any such numbers, the cells that hold dates are shown in the same format, so that the two look alike.
func (c *column) shownTexts() []string {
	if c.texts != nil {
		return c.texts
	}
	c.texts = make([]string, len(c.view.Table.Rows)+1)
	hasNumberedDates := false
	if c.spec.Kind == schema.Point || c.spec.Kind == schema.Any {
		unit := c.unit()
		for row := range c.texts {
			if moment, ok := c.dateFromNumber(row, unit); ok {
				c.texts[row] = c.formatDate(moment)
				hasNumberedDates = true
			}
		}
	}
	for row, text := range c.texts {
		if text != "" { // The loop above has shown this number as a date.
			continue
		}
		c.texts[row] = edit.ShownText(c.cell(row))
		if hasNumberedDates && c.spec.Kind == schema.Point {
			if moment, ok := sheet.ParseISO(c.cell(row).Text); ok {
				c.texts[row] = c.formatDate(moment)
			}
		}
	}
	return c.texts
}

// formatDate writes a date with its weekday. The year is left out if it is the year of Start.
func (c *column) formatDate(m sheet.Moment) string {
	layout := i18n.Say("Mon 2 Jan 15:04")
	switch thisYear := m.Date.Year() == c.view.settings.Start.Year(); {
	case !thisYear && m.HasTime:
		layout = i18n.Say("Mon 2 Jan 2006 15:04")
	case !thisYear:
		layout = i18n.Say("Mon 2 Jan 2006")
	case !m.HasTime:
		layout = i18n.Say("Mon 2 Jan")
	}
	return i18n.Date{At: m.Date, Layout: layout}.String()
}

// editText returns a cell's text for editing and copying. A number of units from Start is given as a date that can be
// typed back. unit is c.unit(), which the caller works out once for many cells.
func (c *column) editText(row int, unit shop.Time) string {
	if m, ok := c.dateFromNumber(row, unit); ok {
		return edit.TypedDate(m)
	}
	return edit.ShownText(c.cell(row))
}

// searchTexts returns the text to search for each row, without case and accents. It is the text on show, followed on a
// second line by the stored text if that differs.
func (c *column) searchTexts() []string {
	if c.folded == nil {
		c.folded = make([]string, len(c.shownTexts()))
		for row, text := range c.shownTexts() {
			if stored := c.cell(row).Text; stored != text {
				text += "\n" + stored
			}
			c.folded[row] = naturalsort.Normalise(text)
		}
	}
	return c.folded
}

// ShownText returns a cell's text for display. A number of units from Start is shown as its date.
func (v *View) ShownText(p Place) string { return v.column(p.Column).shownTexts()[v.rows[p.Line]] }

// StoredText returns a cell's value as the table has it, written in the current language.
func (v *View) StoredText(p Place) string {
	return edit.ShownText(v.Table.At(v.rows[p.Line], p.Column))
}

// EditText returns a cell's text for editing and copying.
func (v *View) EditText(p Place) string {
	c := v.column(p.Column)
	return c.editText(v.rows[p.Line], c.unit())
}

// IsNumeric reports whether a cell holds a number or a time, and so is aligned right. In a CSV file all cells are text, so
// the schema decides. Only in the planner's own columns is the cell itself looked at. Headings and settings are aligned left.
func (v *View) IsNumeric(place Place) bool {
	c, row := v.column(place.Column), v.rows[place.Line]
	switch spec := c.specAt(row); {
	case row <= v.Header, c.spec.Kind == schema.Any:
		return false
	case spec.Name == "":
		_, isNumber := readNumber(c.cell(row), shop.Hour) // any unit will do, since the value is not used
		return isNumber
	default:
		return spec.Kind != schema.Name && spec.Kind != schema.Choice && spec.Kind != schema.Weekdays
	}
}

// LongestTexts returns a sample of a column's longest texts below the headings, from which its width can be measured. Letters
// differ in width, so the sample also has texts that are a little shorter than the longest.
func (v *View) LongestTexts(column int) (texts []string) {
	// These are rules of thumb. Raising them finds the widest text more often, but more texts must be measured.
	const lengthsSampled, textsPerLength = 3, 40
	body := v.column(column).shownTexts()[v.Header+1:] // never empty, since it has the blank row
	maxLength := len(slices.MaxFunc(body, func(a, b string) int { return len(a) - len(b) }))
	for shorterBy := range lengthsSampled {
		for _, text := range body {
			// The limit grows with each length, so that the longest texts cannot fill the whole sample.
			if len(text) == maxLength-shorterBy && len(texts) < textsPerLength*(shorterBy+1) {
				texts = append(texts, text)
			}
		}
	}
	return texts
}
