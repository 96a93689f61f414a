package merge

import (
	"cmp"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// settingsChangeMeaning reports whether an old cell may be read as another value under today's settings: either times have
// moved, or the stated notation of numbers and dates differs.
func (m *merger) settingsChangeMeaning() bool {
	return m.settingsMoveTimes() || m.old.Stated != m.today.Stated
}

// settingsMoveTimes reports whether a plain number of time units means another time today, because Start or the unit has
// changed.
func (m *merger) settingsMoveTimes() bool {
	oldSettings, newSettings := m.old.Settings, m.today.Settings
	return oldSettings.TimeUnit != newSettings.TimeUnit || oldSettings.Dated() && !oldSettings.Start.Equal(newSettings.Start)
}

// restatedTable returns an old table, edited so that it means under today's settings what it meant under the old ones. name is
// the schema's name for the table. Changeovers without a column To is a matrix, with the families as its headings.
func (m *merger) restatedTable(old *tabular.Table, name string) *tableEditor {
	editor := editTable(old)
	if !m.settingsChangeMeaning() {
		return editor
	}
	if isMatrix := name == schema.ChangeoversTable && !old.Columns["To"].Exists(); isMatrix {
		m.restateMatrix(old, editor)
		return editor
	}
	for _, c := range old.Columns {
		if !c.Exists() {
			continue
		}
		heading := m.restatedHeading(c.At(old.Header), c.Kind)
		editor.set(editor.header, c.Index, heading)
		for row := range old.DataRows() {
			editor.set(row, c.Index, m.restatedCell(c, row, heading))
		}
	}
	return editor
}

// restateMatrix writes the old time unit into the corner cell of a matrix of changeovers, from where it holds for all the
// cells. The corner is the heading of the first column with data, apart from any column Machine.
func (m *merger) restateMatrix(old *tabular.Table, editor *tableEditor) {
	for corner := range editor.width {
		heading := editor.At(editor.header, corner).Text
		if old.HasDataIn(corner) && !schema.Means(heading, "Machine") {
			editor.set(editor.header, corner, m.restatedHeading(sheet.TextCell(cmp.Or(heading, schema.MatrixCorner)), schema.Duration))
			return
		}
	}
}

// restatedHeading adds the old time unit to the heading of a column of durations, if today's unit is another and the heading
// does not state its own.
func (m *merger) restatedHeading(old sheet.Cell, kind schema.Kind) sheet.Cell {
	if unit := m.old.Settings.TimeUnit; kind == schema.Duration && schema.NoteOf(old.Text) == "" && unit != m.today.Settings.TimeUnit {
		return sheet.TextCell(old.Text + " (" + schema.Term(values.UnitNames[unit]).String() + ")")
	}
	return old
}

// restatedCell returns an old cell in a form that keeps its value under the given heading of today's tables. It converts the
// value if the unit differs. It also turns text with a decimal mark into a number, since today's cells beside it may use the
// other mark. A cell that cannot be parsed is returned as it is, so that the importer reports it later. The cell is the one in
// a row of the old column c. heading is the heading that the cell's column has today, which may state a unit.
func (m *merger) restatedCell(c *tabular.Column, row int, heading sheet.Cell) sheet.Cell {
	cell := c.At(row)
	if !values.IsFilled(cell) {
		return sheet.Cell{}
	}
	// target stands for the column in which the cell will be read today.
	target := &tabular.Column{Table: &tabular.Table{Reader: m.today.Reader, Sheet: c.Sheet}, Note: schema.NoteOf(heading.Text)}
	switch c.Kind {
	case schema.Point:
		return m.restatedPoint(c, row)
	case schema.Duration:
		if t, ok := c.ParseDuration(row, cell); ok && (c.Unit() != target.Unit() || hasDecimalMark(cell)) {
			return values.DurationCell(t, target.Unit())
		}
	case schema.Rate:
		// RateUnit gives zero if the heading names no time unit, and the rate is then per today's Time unit.
		newUnit, _ := values.RateUnit(target.Note)
		newUnit = cmp.Or(newUnit, m.today.Settings.TimeUnit)
		if n, oldUnit, ok := c.Rate(row); ok && (oldUnit != newUnit || hasDecimalMark(cell)) {
			return sheet.NumberCell(n * newUnit.In(oldUnit)) // n is in pieces per oldUnit
		}
	case schema.Share:
		if n, ok := c.Share(row, tabular.MaxEfficiency); ok && (c.Note != target.Note || hasDecimalMark(cell)) {
			return sheet.NumberCell(n)
		}
	case schema.Number, schema.Amount, schema.Whole:
		return asNumberIfClear(c, row)
	}
	return cell
}

// hasDecimalMark reports whether a cell is text whose value may depend on the decimal mark.
func hasDecimalMark(cell sheet.Cell) bool {
	return cell.Kind == sheet.Text && strings.ContainsAny(cell.Text, ".,")
}

// asNumberIfClear turns text with a decimal mark into a number cell, if it can be read in only one way. Any other cell is
// returned as it is. The parser reports an ambiguous number by adding to the reader's errors, so the errors are
// counted before and after.
func asNumberIfClear(c *tabular.Column, row int) sheet.Cell {
	cell, errorsBefore := c.At(row), c.Reader.Errors.Count
	if hasDecimalMark(cell) {
		if n, ok := c.ParseNumber(row, cell.Text); ok && c.Reader.Errors.Count == errorsBefore {
			return sheet.NumberCell(n)
		}
	}
	return cell
}

// restatedPoint returns an old point in time in a form that means the same time today. A plain number counts time units from
// the old Start, so if Start or the unit has changed, it becomes a date or, in a shop with no dates, a number in today's unit.
// A date that was typed as text is rewritten as year-month-day, which reads the same in any notation. c is the old column.
func (m *merger) restatedPoint(c *tabular.Column, row int) sheet.Cell {
	cell := c.At(row)
	old := m.old.Settings
	errorsBefore := c.Reader.Errors.Count
	point, ok := c.SignedPoint(row)
	// SignedPoint may log an error and still return a value. Such a cell is left for the importer to report. A date cell
	// depends on no setting.
	isUnreadable := !ok || c.Reader.Errors.Count > errorsBefore
	if isUnreadable || cell.Kind == sheet.Date {
		return cell
	}
	hasOwnUnit := !old.Dated() && c.Note != "" // The heading states the unit, and there is no Start to move.
	keepsMeaning := !m.settingsMoveTimes() || hasOwnUnit
	switch {
	case !point.IsDate && keepsMeaning:
		return asNumberIfClear(c, row)
	case !old.Dated(): // a plain number whose unit has changed
		return values.DurationCell(point.Time, m.today.Settings.TimeUnit)
	case point.WholeDay: // a date with no time of day, which must not gain one
		return sheet.TextCell(sheet.DayCell(old.Date(point.Time)).Text)
	case point.Time%shop.Second != 0: // An ordinary date would lose the fraction of a second.
		return values.ExactDateCell(old.Date(point.Time))
	case !point.IsDate && c.Name == "Due": // A bare day in Due means the end of that day, which DueCell allows for.
		return sheet.TextCell(values.DueCell(*old, point.Time).Text)
	default:
		return sheet.TextCell(sheet.DateCell(old.Date(point.Time)).Text)
	}
}
