package cells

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

// A column words its cells when they are first needed, and keeps them until the table changes.
type column struct {
	view    *View
	index   int
	heading string
	spec    schema.ColumnSpec // with no name if it is the planner's own
	texts   []string          // as shown, by row
	folded  []string
}

func newColumn(v *View, index int, specs []schema.ColumnSpec) *column {
	c := &column{view: v, index: index, heading: v.Table.At(v.Header, index).Text}
	if at := slices.IndexFunc(specs, func(s schema.ColumnSpec) bool { return c.heading != "" && schema.HeadingMeans(c.heading, s.Name) }); at >= 0 {
		c.spec = specs[at]
	}
	return c
}

func (c *column) cell(row int) sheet.Cell { return c.view.Table.At(row, c.index) }

// specAt is the column's, but for the value of a setting, which has that of its row.
func (c *column) specAt(row int) schema.ColumnSpec {
	v := c.view
	if row <= v.Header {
		return schema.ColumnSpec{}
	} else if c.spec.Kind != schema.Any {
		return c.spec
	}
	names := slices.IndexFunc(v.columns, func(c *column) bool { return c.spec.Name == "Setting" })
	for _, s := range schema.Settings() {
		if schema.HeadingMeans(v.Table.At(row, names).Text, s.Name) {
			return schema.ColumnSpec{Name: s.Name, Kind: s.Kind, Choices: s.Choices}
		}
	}
	return c.spec
}

// unit is that of the column's plain numbers.
func (c *column) unit() shop.Time {
	m, _ := values.ParseMeasure(schema.NoteOf(c.heading))
	return cmp.Or(m.Unit, c.view.settings.TimeUnit, shop.Hour)
}

// dateFromNumber is the date of a point that is written as a number of units from Start.
func (c *column) dateFromNumber(row int, unit shop.Time) (_ sheet.Moment, ok bool) {
	cell, s := c.cell(row), c.view.settings
	if !s.Dated() || c.specAt(row).Kind != schema.Point {
		return sheet.Moment{}, false
	}
	n, ok := cell.Number, cell.Kind == sheet.Number
	// 1.250 as text may be a thousand and more, which is for the reader to settle.
	if cell.Kind == sheet.Text && (c.view.Table.DecimalPoint || !strings.Contains(cell.Text, ".")) && strings.Trim(cell.Text, "-.0123456789") == "" {
		var err error
		n, err = strconv.ParseFloat(cell.Text, 64)
		ok = err == nil
	}
	const longest = 10 * 53 * shop.Week // beyond which a figure is rather a date in code, such as 20260331
	if !ok || max(n, -n) > longest.In(unit) {
		return sheet.Moment{}, false
	}
	return sheet.Moment{Date: s.Date(shop.TimeOf(n, unit)), HasTime: true}, true
}

// shownTexts words the numbers of a column of points as dates, and then the dates among them in the same way.
func (c *column) shownTexts() []string {
	if c.texts != nil {
		return c.texts
	}
	c.texts = make([]string, len(c.view.Table.Rows)+1)
	unit, counts := c.unit(), false
	for row := 0; row < len(c.texts) && (c.spec.Kind == schema.Point || c.spec.Kind == schema.Any); row++ {
		if m, ok := c.dateFromNumber(row, unit); ok {
			c.texts[row], counts = c.formatDate(m), true
		}
	}
	for row, text := range c.texts {
		if text != "" {
			continue
		}
		c.texts[row] = edit.Shown(c.cell(row))
		if counts && c.spec.Kind == schema.Point {
			if m, ok := sheet.ParseISO(c.cell(row).Text); ok {
				c.texts[row] = c.formatDate(m)
			}
		}
	}
	return c.texts
}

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

func (c *column) editText(row int, unit shop.Time) string {
	if m, ok := c.dateFromNumber(row, unit); ok {
		return edit.TypedDate(m)
	}
	return edit.Shown(c.cell(row))
}

// searchTexts is what is shown and, where that differs, what is stored.
func (c *column) searchTexts() []string {
	if c.folded == nil {
		c.folded = make([]string, len(c.shownTexts()))
		for row, text := range c.shownTexts() {
			if stored := c.cell(row).Text; stored != text {
				text += "\n" + stored
			}
			c.folded[row] = naturalsort.Fold(text)
		}
	}
	return c.folded
}

// Shown is a cell's text, with a number of units from Start as its date.
func (v *View) Shown(p Place) string { return v.column(p.Column).shownTexts()[v.rows[p.Line]] }

// Stored is a cell's text as the table has it.
func (v *View) Stored(p Place) string { return edit.Shown(v.Table.At(v.rows[p.Line], p.Column)) }

// Typed is a cell's text as it is amended and copied.
func (v *View) Typed(p Place) string {
	c := v.column(p.Column)
	return c.editText(v.rows[p.Line], c.unit())
}

// IsFigure reports whether a cell is aligned right. In a CSV file numbers are text, so it goes by what the column holds.
func (v *View) IsFigure(p Place) bool {
	c, row := v.column(p.Column), v.rows[p.Line]
	switch spec := c.specAt(row); {
	case row <= v.Header, c.spec.Kind == schema.Any:
		return false
	case spec.Name == "":
		_, isNumber := readNumber(c.cell(row), shop.Hour)
		return isNumber
	default:
		return spec.Kind != schema.Name && spec.Kind != schema.Choice && spec.Kind != schema.Weekdays
	}
}

// Longest are the texts that decide a column's width: the few with most letters, of the rows below the headings.
func (v *View) Longest(column int) (texts []string) {
	const perLength = 40
	body := v.column(column).shownTexts()[v.Header+1:]
	maxLength := len(slices.MaxFunc(body, func(a, b string) int { return len(a) - len(b) }))
	for shorter := range 3 {
		for _, text := range body {
			if len(text) == maxLength-shorter && len(texts) < perLength*(shorter+1) {
				texts = append(texts, text)
			}
		}
	}
	return texts
}
