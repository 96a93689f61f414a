package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// A numberFormat is a parsed Excel number format. It tells what a cell's number means, and how it is shown.
type numberFormat struct {
	kind                 Kind // Number, Date or Duration
	showsTime, showsYear bool
	elapsed              bool // the hours go past 24, as in [h]:mm
	percent              bool
	digits               string // a format of only zeros and a point, such as 00000 or 0.00
	mask                 string // the pattern of a code such as OP0042 or 123-456, with digitPlaceholder for each digit
	unit                 string // a unit of time that is shown after the number
}

const digitPlaceholder = "\x00"

var (
	// formatToken matches one token of a format code: quoted or escaped text, padding, a bracket, a keyword, or one character.
	formatToken      = regexp.MustCompile(`(?is)"[^"]*"|[\\_*].|\[[^\]]*\]|general|geral|standard|am/pm|.`)
	elapsedTimeToken = regexp.MustCompile(`(?i)^\[(h+|m+|s+)\]$`)
	digitsOnly       = regexp.MustCompile(`^0+(\.0+)?$`)
	yearToken        = regexp.MustCompile(`y|jj|aa`) // also as German and Portuguese programs write them
)

// parseNumberFormat classifies an Excel format code, such as dd/mm/yyyy or 0.0 "min".
func parseNumberFormat(code string) numberFormat {
	parts := splitFormatCode(code)
	// fields has the characters that stand for parts of the value: "dd/mm/yyyy" for the first example, and "0.0" for the
	// second.
	fields := parts.fields
	f := numberFormat{
		kind:      Number,
		elapsed:   parts.elapsed,
		showsTime: parts.elapsed || strings.ContainsAny(fields, "hs"),
		showsYear: yearToken.MatchString(fields),
	}
	showsMonth := strings.Contains(fields, "m") && !f.showsTime // beside hours or seconds, m means minutes
	endsInDigit := strings.HasSuffix(parts.mask, digitPlaceholder)
	unit := timeUnitInFormat(parts.literal + parts.currency)
	switch {
	case f.showsYear, showsMonth, strings.Contains(fields, "d"):
		f.kind = Date
	case f.showsTime:
		f.kind = Duration
	case strings.Contains(fields, "%"):
		f.percent = true
	case unit != "" && !endsInDigit: // Text before the number, as in "H"000, is a code and not a unit.
		f.unit = unit
	case parts.literal == "" && digitsOnly.MatchString(fields):
		f.digits = fields
	case strings.Trim(fields, "0") == "" && (len(fields) > 1 || endsInDigit): // a code such as "OP"0000, but not 0 "kg"
		f.mask = strings.ToValidUTF8(parts.mask, "")
	}
	return f
}

// formatParts holds the tokens of a format code, sorted by their roles.
type formatParts struct {
	fields   string // the characters that stand for parts of the value, such as 0, d or h, in lower case
	literal  string // the text that is shown as it is
	currency string // the symbol in [$...], which may also be a unit
	mask     string // the literal text, with digitPlaceholder in the place of each field
	elapsed  bool   // the code has [h], [m] or [s]
}

// splitFormatCode sorts the tokens of a code's first section, which is the one for positive numbers.
func splitFormatCode(code string) (parts formatParts) {
	const maxCodeLength = 255 // Excel's limit
	for _, token := range formatToken.FindAllString(code[:min(len(code), maxCodeLength)], -1) {
		if token == ";" {
			break
		}
		// After some literal text, as in 0 "min"/"pc", a slash is text too. Otherwise it belongs to a date or a fraction.
		isSlashInText := token == "/" && strings.TrimSpace(parts.literal) != ""
		switch {
		case elapsedTimeToken.MatchString(token):
			parts.elapsed = true
		case strings.HasPrefix(token, "[$"):
			parts.currency, _, _ = strings.Cut(token[2:len(token)-1], "-") // A locale may follow, as in [$€-407].
		// Text in quotation marks, or a character after a backslash, is shown as it is. So are a hyphen and a space.
		case token[0] == '"', token[0] == '\\', token == "-", token == " ", isSlashInText:
			text := strings.Trim(strings.TrimPrefix(token, `\`), `"`)
			parts.literal += text
			parts.mask += text
		case len(token) == 1:
			parts.fields += strings.ToLower(token)
			parts.mask += digitPlaceholder
		default: // Colours, conditions, padding and keywords do not matter.
		}
	}
	return parts
}

// numberToCell converts a stored number to the duration, date, quantity with a unit, or plain number that the format makes
// of it. date1904 says that the workbook counts its dates from 1904, as old Macs did, instead of 1900.
func (f numberFormat) numberToCell(n float64, date1904 bool) Cell {
	const lastDate = 2_958_466 // the serial number of the end of the year 9999
	// A format such as d:hh:mm shows a length of time. A real date would have a far larger number.
	const maxDurationDays = 1000
	countsDays := f.kind == Date && f.showsTime && !f.showsYear && math.Abs(n) < maxDurationDays
	switch {
	case f.kind == Duration && math.Abs(n) < lastDate, countsDays:
		return DurationCell(n)
	case f.kind == Date && (n < 0 || n >= lastDate):
		return Cell{Kind: Failed, Text: "########"} // as Excel shows it
	case f.kind == Date:
		date, _ := excelize.ExcelDateToTime(n, date1904) // it fails only below zero
		return f.dateCell(date.Round(time.Second))       // 08:00 is stored as 0.33333…
	case f.unit != "":
		return cellWithUnit(n, f.unit)
	}
	return Cell{Kind: Number, Number: n, Text: f.displayText(n)}
}

// dateCell makes a cell of a date. It shows the time of day if the format does, or if the time is not midnight.
func (f numberFormat) dateCell(date time.Time) Cell {
	if f.showsTime || !date.Equal(date.Truncate(24*time.Hour)) {
		return DateCell(date)
	}
	return DayCell(date)
}

// displayText writes a number as the format shows it, where that may matter: a percentage, fixed digits or a code. It
// ignores currency signs and grouping.
func (f numberFormat) displayText(n float64) string {
	switch {
	case f.percent:
		return formatGeneral(100*n) + "%"
	case f.digits != "":
		_, decimals, _ := strings.Cut(f.digits, ".")
		return fmt.Sprintf("%0*.*f", len(f.digits), len(decimals), n)
	case f.mask != "" && n >= 0 && n == math.Trunc(n):
		return fillMask(f.mask, n)
	}
	return formatGeneral(n)
}

// fillMask writes the digits of a whole number into the placeholders of a mask, with leading zeros if it is too short.
// Digits for which there is no room go before the first placeholder.
func fillMask(mask string, n float64) string {
	literals := strings.Split(mask, digitPlaceholder)
	placeholders := len(literals) - 1
	digits := fmt.Sprintf("%0*.0f", placeholders, n)
	extra := len(digits) - placeholders
	text := append([]byte(literals[0]), digits[:extra]...)
	for i, literal := range literals[1:] {
		text = append(text, digits[extra+i])
		text = append(text, literal...)
	}
	return strings.TrimSpace(string(text))
}

// formatGeneral writes a number with at most the 15 significant digits that Excel shows. Whole numbers keep all their
// digits.
func formatGeneral(n float64) string {
	const digits = 15
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if len(text) <= digits || n == math.Trunc(n) {
		return text
	}
	shown, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'g', digits, 64), 64)
	return strconv.FormatFloat(shown, 'f', -1, 64)
}
