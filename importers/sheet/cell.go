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
	Date         // a day, with or without a time; the value is in Date
	Duration     // a length of time; Number holds it in days
	Failed       // an error value such as #N/A
	Uncalculated // a formula with no stored result
)

// A Cell is one value of a spreadsheet. The zero value is blank.
type Cell struct {
	Kind   Kind
	Text   string // the value as a spreadsheet shows it, for every kind
	Number float64
	Date   time.Time // wall-clock time, held as UTC
}

// A Table is a sheet or a CSV file. Rows[0] is spreadsheet row 1; rows may differ in length.
type Table struct {
	Name string
	Rows [][]Cell
	// Hidden is set for a sheet that a spreadsheet program does not show.
	Hidden bool
	// DecimalPoint is set when the file's format implies that the point in 1.234 is a decimal mark, as in comma-separated text.
	DecimalPoint bool
	// Reading holds what the reader noticed about the file and the cells do not show.
	Reading Reading
}

// At returns the cell at a row and column, both counted from 0. Outside the table it returns a blank cell.
func (t *Table) At(row, column int) Cell {
	if row < 0 || row >= len(t.Rows) || column < 0 || column >= len(t.Rows[row]) {
		return Cell{}
	}
	return t.Rows[row][column]
}

// TextCell makes a cell of text without its surrounding spaces, or a blank cell if nothing is left. No-break spaces become
// plain spaces.
func TextCell(text string) Cell {
	text = strings.TrimSpace(text)
	if text == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: strings.ReplaceAll(text, "\u00a0", " ")}
}

// NumberCell makes a cell that shows a number with all its digits.
func NumberCell(n float64) Cell {
	return Cell{Kind: Number, Text: strconv.FormatFloat(n, 'f', -1, 64), Number: n}
}

// DateCell makes a cell that shows a date with its time of day.
func DateCell(date time.Time) Cell {
	layout := "2006-01-02 15:04"
	if date.Second() != 0 {
		layout = time.DateTime
	}
	return Cell{Kind: Date, Text: date.Format(layout), Date: date}
}

// DayCell makes a cell that shows a date without a time.
func DayCell(day time.Time) Cell { return Cell{Kind: Date, Text: day.Format(time.DateOnly), Date: day} }

// DurationCell makes a cell for a length of time in days. It shows hours and minutes, and seconds if there are any.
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
