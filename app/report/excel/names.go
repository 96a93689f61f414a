package excel

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// freeSheetName makes a valid sheet name that is not among those taken, by adding " (2)", " (3)" and so on if it must. The keys
// of taken are in capitals, and taken may be nil. A character that Excel forbids in a sheet's name becomes a hyphen, and a name
// that is too long is shortened.
func freeSheetName(wanted string, taken map[string]bool) string {
	allowed := strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune(`:\/?*[]`, r):
			return '-'
		case r == '\'': // allowed, but excelize does not escape it in a filter's range
			return '’'
		case !unicode.IsGraphic(r):
			return ' '
		}
		return r
	}, wanted)
	name := fitSheetName(allowed, "")
	for n := 2; taken[strings.ToUpper(name)]; n++ {
		name = fitSheetName(allowed, " ("+strconv.Itoa(n)+")")
	}
	return name
}

// fitSheetName shortens a name until it fits with a suffix. Excel counts the length in UTF-16 code units.
func fitSheetName(wanted, suffix string) string {
	letters := []rune(wanted)
	letters = letters[:min(len(letters), excelize.MaxSheetNameLength)]
	for len(utf16.Encode(letters))+len(suffix) > excelize.MaxSheetNameLength {
		letters = letters[:len(letters)-1]
	}
	return strings.TrimSpace(string(letters)) + suffix
}

// An address counts columns and rows from one.
type address struct{ column, row int }

// cellAt is the address of a cell. Columns and rows count from one.
func cellAt(column, row int) address { return address{column: column, row: row} }

// A cellRange is a rectangle of cells, which includes its corners.
type cellRange struct{ first, last address }

// columnRange is a part of one column, with both its end rows.
func columnRange(column, firstRow, lastRow int) cellRange {
	return cellRange{first: cellAt(column, firstRow), last: cellAt(column, lastRow)}
}

// rowRange is a part of one row, with both its end columns.
func rowRange(row, firstColumn, lastColumn int) cellRange {
	return cellRange{first: cellAt(firstColumn, row), last: cellAt(lastColumn, row)}
}

// String is the address as Excel writes it, such as B7.
func (a address) String() string {
	name, _ := excelize.CoordinatesToCellName(a.column, a.row) // a bad address gives "", which excelize refuses where it is used
	return name
}

// rangeReference words a range as charts and drop-down lists refer to it, such as 'Orders'!$A$2:$A$9.
func rangeReference(sheet string, from, to address) string {
	const absolute = true // with $ signs
	first, _ := excelize.CoordinatesToCellName(from.column, from.row, absolute)
	last, _ := excelize.CoordinatesToCellName(to.column, to.row, absolute)
	return "'" + sheet + "'!" + first + ":" + last
}
