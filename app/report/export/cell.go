package export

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
	text    string
	number  float64
	numeric bool
	// unavailable is set for a value that the source did not have. It is #N/A, so that it stays a fault.
	unavailable bool
	look
	span int // how many columns it covers, if more than one
}

func text(s string) cell { return cell{text: s, look: look{align: "left"}} }

func label(v i18n.Value) cell { return text(v.String()) }

func number(n float64, format string) cell {
	return cell{number: n, numeric: true, look: look{format: format, align: "right"}}
}

// amount shows decimals only if there are any.
func amount(n float64) cell {
	if n == math.Trunc(n) {
		return number(n, asWhole)
	}
	return number(n, asExact)
}

// date counts days as Excel does. It rounds up, or LibreOffice would show 10:00 as 09:59.
func date(t time.Time, format string) cell {
	const unixEpoch, microsecondsADay = 25569, 86400e6
	days := unixEpoch + float64(t.UnixMicro())/microsecondsADay
	return number(math.Ceil(days*1e10)/1e10, format)
}

func (c cell) with(l look) cell {
	c.look = l
	return c
}

func (c cell) across(columns int) cell {
	c.span = columns
	return c
}

// alarming marks lateness by weight as well as by colour.
func (c cell) alarming() cell {
	c.fill = peach
	c.ink = vermilion
	c.bold = true
	return c
}

// heightIn estimates the points that a text needs when it wraps in so many characters' width.
func (c cell) heightIn(width float64) float64 {
	size, lines := cmp.Or(c.size, 10), 0.0
	for line := range strings.SplitSeq(c.text, "\n") {
		lines += max(1, math.Ceil(float64(utf8.RuneCountInString(line))*size/12/max(1, width-1)))
	}
	return min(lines*size*1.3+3, excelize.MaxRowHeight)
}

// width estimates how many characters the cell shows.
func (c cell) width() int {
	switch {
	case !c.numeric:
		return utf8.RuneCountInString(c.text)
	case strings.ContainsAny(c.format, "dh"):
		return max(len(c.format)-strings.IndexAny(c.format, "dhy")-1, 5)
	}
	digits := 1 + int(math.Log10(max(1, math.Abs(c.number))))
	switch c.format {
	case asDecimal:
		digits += len(".00")
	case asPercent:
		digits += len("00%")
	default:
		if c.number != math.Trunc(c.number) {
			digits += len(".000000")
		}
	}
	return digits + digits/4
}
