package values

import (
	"slices"
	"strconv"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
)

// IsFilled reports whether a cell is not blank.
func IsFilled(c sheet.Cell) bool { return c.Kind != sheet.Blank }

// IntCellOrBlank is blank for zero, which stands for a number that is not given.
func IntCellOrBlank(n int) sheet.Cell {
	if n == 0 {
		return sheet.Cell{}
	}
	return IntCell(n)
}

// IsNull reports whether a cell holds what a database writes in place of a blank.
func IsNull(c sheet.Cell) bool {
	switch c.Text {
	case "NULL", "null", "(null)", "<null>", "<NULL>", "[NULL]", `\N`:
		return true
	}
	return false
}

// SayNull adds to an error about a blank cell that its text, such as NULL, stands for a blank.
func SayNull(problem i18n.Phrase, c sheet.Cell) i18n.Phrase {
	return i18n.Say("{1} ({2} stands for a blank)", problem, spelling.QuoteCell(c))
}

// MicrosecondSuffix ends a duration that is written as text, because a spreadsheet's number cannot hold it exactly.
const MicrosecondSuffix = " µs"

// IsNone reports whether a text is blank, or what people write for nothing, such as a dash. Read as a name, it would tie
// unrelated rows together.
func IsNone(text string) bool {
	return slices.Contains([]string{"", "-", "--", "–", "—", "n/a", "N/A", "none", "None", "nenhum", "nenhuma", "Nenhum", "Nenhuma"}, text)
}

// IntCell is the cell for a whole number.
func IntCell(n int) sheet.Cell { return sheet.NumberCell(float64(n)) }

// QuantityCell is the cell for a number of pieces.
func QuantityCell(q shop.Quantity) sheet.Cell { return sheet.NumberCell(q.Pieces()) }

// CellIf returns the cell if it is needed, and otherwise a blank.
func CellIf(needed bool, cell sheet.Cell) sheet.Cell {
	if needed {
		return cell
	}
	return sheet.Cell{}
}

// microsecondsCell writes a duration exactly, as text such as "1500 µs".
func microsecondsCell(t shop.Time) sheet.Cell {
	return sheet.TextCell(strconv.FormatInt(int64(t), 10) + MicrosecondSuffix)
}

// ClockCell is the cell for a time of day: a spreadsheet's time cell, or exact text if the time is not a whole second.
func ClockCell(t shop.Time) sheet.Cell {
	if t%shop.Second != 0 {
		return microsecondsCell(t)
	}
	return sheet.DurationCell(t.In(shop.Day))
}

// DurationCell writes a duration as a number of units. It writes microseconds as text if the 15 digits that spreadsheets
// keep are too few, or if FractionOf would take the number for a fraction and so read it back as another duration.
func DurationCell(t, unit shop.Time) sheet.Cell {
	const spreadsheetDigits = 15
	stored, _ := strconv.ParseFloat(strconv.FormatFloat(t.In(unit), 'g', spreadsheetDigits, 64), 64)
	readsBack := shop.TimeOf(stored, unit) == t && (t <= 0 || FractionOf(stored, unit) == Exactly(t))
	if readsBack {
		return sheet.NumberCell(stored)
	}
	return microsecondsCell(t)
}

// PointCell writes a point in time. It is a number of time units if the problem has no Start, or if the year is outside a
// spreadsheet's calendar. Otherwise it is a date cell, or exact text if the time is not a whole second, since date cells are
// read to the second.
func PointCell(s shop.Settings, t shop.Time) sheet.Cell {
	date := s.Date(t)
	switch {
	case !s.Dated() || date.Year() <= 1900 || date.Year() > 9999:
		return DurationCell(t, s.TimeUnit)
	case date.Nanosecond() == 0:
		return sheet.DateCell(date)
	}
	return ExactDateCell(date)
}

// ExactDateCell writes a date as text, to the microsecond.
func ExactDateCell(date time.Time) sheet.Cell {
	return sheet.TextCell(date.Format("2006-01-02 15:04:05.000000"))
}

// DueCell writes a due date. A midnight is written as the day that it ends, and shop.Never as a blank.
func DueCell(s shop.Settings, t shop.Time) sheet.Cell {
	if t == shop.Never {
		return sheet.Cell{}
	}
	cell := PointCell(s, t)
	if cell.Kind == sheet.Date && IsMidnight(cell.Date) {
		return sheet.DayCell(cell.Date.AddDate(0, 0, -1))
	}
	return cell
}

// PointCellWithMidnight is PointCell for a column that takes a date without a time for the end of that day. It writes a midnight
// as text with its 00:00.
func PointCellWithMidnight(s shop.Settings, t shop.Time) sheet.Cell {
	cell := PointCell(s, t)
	if cell.Kind == sheet.Date && IsMidnight(cell.Date) {
		return sheet.TextCell(cell.Date.Format("2006-01-02 15:04"))
	}
	return cell
}

// MayBeWord is a quick test that a cell is text and does not begin with a digit or a sign, all of which sort at or before "9".
// It spares most cells the slower comparison with words, and may let a few numbers through.
func MayBeWord(c sheet.Cell) bool { return c.Kind == sheet.Text && c.Text > "9" }
