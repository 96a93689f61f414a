package export

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// freeName makes a valid sheet name that is not among those taken.
func freeName(wanted string, taken map[string]bool) string {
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
	for n, suffix := 2, ""; ; n, suffix = n+1, " ("+strconv.Itoa(n)+")" {
		name := []rune(allowed)
		name = name[:min(len(name), excelize.MaxSheetNameLength)]
		for len(utf16.Encode(name))+len(suffix) > excelize.MaxSheetNameLength {
			name = name[:len(name)-1]
		}
		if free := strings.TrimSpace(string(name)) + suffix; !taken[strings.ToUpper(free)] {
			return free
		}
	}
}

// An address counts columns and rows from one.
type address struct{ column, row int }

func (a address) String() string {
	name, _ := excelize.CoordinatesToCellName(a.column, a.row) // excelize refuses the empty name of a bad address
	return name
}

// area is a range in the form that charts and drop-down lists refer to.
func area(sheet string, from, to address) string {
	first, _ := excelize.CoordinatesToCellName(from.column, from.row, true)
	last, _ := excelize.CoordinatesToCellName(to.column, to.row, true)
	return "'" + sheet + "'!" + first + ":" + last
}
