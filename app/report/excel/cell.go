package excel

import (
	"cmp"
	"math"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A cell holds text, a number or nothing. Its text is never a formula.
type cell struct {
	text     string
	number   float64
	isNumber bool
	// isUnavailable is set for an input cell whose formula failed or was never calculated. It is written as #N/A, so that it is
	// still an error when the workbook is read again.
	isUnavailable bool
	style
	span int // how many columns it covers, if more than one
}

// text makes a cell of the user's own words.
func text(s string) cell { return cell{text: s, style: style{align: "left"}} }

// label makes a cell of text in the user's language.
func label(v i18n.Value) cell { return text(v.String()) }

// number makes a cell of a number, in one of Excel's number formats.
func number(n float64, format string) cell {
	return cell{number: n, isNumber: true, style: style{format: format, align: "right"}}
}

// amount makes a cell of a number that shows decimals only if it has any.
func amount(n float64) cell {
	if n == math.Trunc(n) {
		return number(n, asWhole)
	}
	return number(n, asExact)
}

// date makes a cell of a date, which Excel stores as a number of days. It rounds up, or LibreOffice would show 10:00 as 09:59.
func date(t time.Time, format string) cell {
	const (
		unixEpoch        = 25569 // Excel's number for 1 January 1970
		microsecondsADay = 86400e6
		stepsADay        = 1e10 // the precision to round to
	)
	days := unixEpoch + float64(t.UnixMicro())/microsecondsADay
	return number(math.Ceil(days*stepsADay)/stepsADay, format)
}

// styled returns the cell with its whole style replaced.
func (c cell) styled(s style) cell {
	c.style = s
	return c
}

// across returns the cell merged over some number of columns, its own included.
func (c cell) across(columns int) cell {
	c.span = columns
	return c
}

// alarming returns the cell marked as a warning. It is bold as well as coloured, so that it stands out in black and white.
func (c cell) alarming() cell {
	c.fill = peach
	c.fontColour = vermilion
	c.bold = true
	return c
}

// alarmingIf returns the cell marked as a warning if isAlarming is set, and otherwise as it is.
func (c cell) alarmingIf(isAlarming bool) cell {
	if isAlarming {
		return c.alarming()
	}
	return c
}

// wrappedHeight estimates the height in points that the text needs when it wraps at a width in characters.
// One character of that width is taken to be lost to the cell's margins.
func (c cell) wrappedHeight(width float64) float64 {
	const referenceSize, lineSpacing, padding = 12, 1.3, 3 // a width is in characters of the reference size
	size := cmp.Or(c.size, defaultFontSize)
	lines := 0.0
	for line := range strings.SplitSeq(c.text, "\n") {
		lines += max(1, math.Ceil(float64(utf8.RuneCountInString(line))*size/referenceSize/max(1, width-1)))
	}
	return min(lines*size*lineSpacing+padding, excelize.MaxRowHeight)
}

// width estimates how many characters the cell shows.
func (c cell) width() int {
	switch {
	case !c.isNumber:
		return utf8.RuneCountInString(c.text)
	case strings.ContainsAny(c.format, "dh"): // a date or a time is about as wide as its format, less any language code
		// A language code is a prefix in brackets, so the date's own pattern begins at the first d, h or y. Taking off one
		// character is a rough allowance for narrow ones, such as spaces and colons.
		patternLength := len(c.format) - strings.IndexAny(c.format, "dhy")
		return max(patternLength-1, len("hh:mm"))
	}
	digits := 1 + int(math.Log10(max(1, math.Abs(c.number)))) // before the decimal mark; a number below 1 has the digit 0
	switch c.format {
	case asDecimal:
		digits += len(".00")
	case asPercent:
		digits += len("00%") // a percentage shows the number times 100
	default:
		if c.number != math.Trunc(c.number) {
			digits += len(".000000")
		}
	}
	return digits + digits/4 // a rough allowance for the separators of thousands
}
