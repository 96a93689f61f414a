package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A Kind tells which field of a Cell holds its value.
type Kind int

// The kinds. Every cell of a CSV file is Blank, Text or Failed.
const (
	Blank Kind = iota
	Text
	Number
	Date         // at midnight, a day without a time
	Duration     // Number is days
	Failed       // an error value such as #N/A
	Uncalculated // a formula with no stored result
)

// A Cell is one value of a spreadsheet. The zero value is blank.
type Cell struct {
	Kind   Kind
	Text   string // as shown
	Number float64
	Date   time.Time // wall-clock time, held as UTC
}

// A Table is a sheet or a CSV file. Rows[0] is spreadsheet row 1; rows may differ in length.
type Table struct {
	Name string
	Rows [][]Cell
	// Hidden is set for a sheet that a spreadsheet program does not show.
	Hidden bool
	// DecimalPoint is set when the form of the file says that 1.234 is not a thousand and more.
	DecimalPoint bool
	Reading      Reading
}

// At is blank outside the table.
func (t *Table) At(row, column int) Cell {
	if row < 0 || row >= len(t.Rows) || column < 0 || column >= len(t.Rows[row]) {
		return Cell{}
	}
	return t.Rows[row][column]
}

// TextCell holds text without the spaces round it, and is blank if nothing is left. No-break spaces become plain.
func TextCell(text string) Cell {
	text = strings.TrimSpace(text)
	if text == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: strings.ReplaceAll(text, "\u00a0", " ")}
}

// NumberCell holds a number.
func NumberCell(n float64) Cell {
	return Cell{Kind: Number, Text: strconv.FormatFloat(n, 'f', -1, 64), Number: n}
}

// DateCell holds a date and shows its time of day.
func DateCell(date time.Time) Cell {
	layout := "2006-01-02 15:04"
	if date.Second() != 0 {
		layout = time.DateTime
	}
	return Cell{Kind: Date, Text: date.Format(layout), Date: date}
}

// DayCell holds a date without a time.
func DayCell(day time.Time) Cell { return Cell{Kind: Date, Text: day.Format(time.DateOnly), Date: day} }

// DurationCell holds a number of days, and shows it as hours and minutes.
func DurationCell(days float64) Cell {
	seconds := int64(math.Round(math.Abs(days) * secondsPerDay))
	text := fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	if seconds%60 != 0 {
		text += fmt.Sprintf(":%02d", seconds%60)
	}
	if days < 0 {
		text = "-" + text
	}
	return Cell{Kind: Duration, Text: text, Number: days}
}

const secondsPerDay = 24 * 60 * 60
