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

// workbookFormats tells from a cell's style what its number means, and how it is shown.
type workbookFormats struct {
	byStyle  []numberFormat
	date1904 bool
}

type numberFormat struct {
	kind                 Kind
	showsTime, showsYear bool
	elapsed              bool // as [h]:mm, which goes past 24
	percent              bool
	digits               string // only zeros and a point, as in 00042 or 1.50
	mask                 string // of a code such as OP0042 or 123-456, with digitPlace for each digit
	unit                 string // of time, shown after the number
}

const digitPlaceholder = "\x00"

// builtInFormatCode has the standard formats that matter: ECMA-376, part 1, 18.8.30.
func builtInFormatCode(id int) string {
	switch {
	case id == 22, id == 77:
		return "y h"
	case 14 <= id && id <= 17, 27 <= id && id <= 31, id == 36, 50 <= id && id <= 58, 71 <= id && id <= 74, id == 81:
		return "y"
	case id == 46, id == 79:
		return "[h]"
	case 18 <= id && id <= 21, 32 <= id && id <= 35, 45 <= id && id <= 47, 75 <= id && id <= 80:
		return "h"
	}
	return map[int]string{1: "0", 2: "0.00", 9: "0%", 10: "0.00%"}[id]
}

var (
	// A format is read piece by piece: quoted or escaped text, padding, a bracket, a word, or one character.
	formatToken      = regexp.MustCompile(`(?is)"[^"]*"|[\\_*].|\[[^\]]*\]|general|geral|standard|am/pm|.`)
	elapsedTimeToken = regexp.MustCompile(`(?i)^\[(h+|m+|s+)\]$`)
	digitsOnly       = regexp.MustCompile(`^0+(\.0+)?$`)
	yearToken        = regexp.MustCompile(`y|jj|aa`) // also as German and Portuguese programs write them
)

func parseNumberFormat(code string) numberFormat {
	const longest = 255 // Excel's limit
	f := numberFormat{kind: Number}
	var fields, literal, symbol, mask string // of the section for positive numbers
	for _, piece := range formatToken.FindAllString(code[:min(len(code), longest)], -1) {
		if piece == ";" {
			break
		}
		switch {
		case elapsedTimeToken.MatchString(piece):
			f.elapsed = true
		case strings.HasPrefix(piece, "[$"): // a unit may stand as a currency does
			symbol, _, _ = strings.Cut(piece[2:len(piece)-1], "-")
		case piece[0] == '"', piece[0] == '\\', piece == "-", piece == " ", piece == "/" && strings.TrimSpace(literal) != "":
			text := strings.Trim(strings.TrimPrefix(piece, `\`), `"`)
			literal, mask = literal+text, mask+text
		case len(piece) == 1:
			fields, mask = fields+strings.ToLower(piece), mask+digitPlaceholder
		}
	}
	f.showsTime, f.showsYear = f.elapsed || strings.ContainsAny(fields, "hs"), yearToken.MatchString(fields)
	switch unit := timeUnitInFormat(literal + symbol); {
	case f.showsYear, strings.Contains(fields, "d"), strings.Contains(fields, "m") && !f.showsTime:
		f.kind = Date
	case f.showsTime:
		f.kind = Duration
	case strings.Contains(fields, "%"):
		f.percent = true
	case unit != "" && !strings.HasSuffix(mask, digitPlaceholder):
		f.unit = unit
	case literal == "" && digitsOnly.MatchString(fields):
		f.digits = fields
	case strings.Trim(fields, "0") == "" && (len(fields) > 1 || strings.HasSuffix(mask, digitPlaceholder)):
		f.mask = strings.ToValidUTF8(mask, "")
	}
	return f
}

// stylesVisitor visits the part that gives each cell style its number format.
type stylesVisitor struct {
	section   string
	codes     map[int]string
	formatIDs []int // by style
}

func (s *stylesVisitor) open(name []byte, attrs attributes) error {
	id := func() int { return parseDigits([]byte(attrs.get("numFmtId"))) }
	switch element := string(name); {
	case element == "numFmts", element == "cellXfs":
		s.section = element
	case element == "numFmt" && s.section == "numFmts":
		s.codes[id()] = attrs.get("formatCode")
	case element == "xf" && s.section == "cellXfs":
		s.formatIDs = append(s.formatIDs, id())
	}
	if len(s.codes) > maxItems || len(s.formatIDs) > maxItems {
		return tooManyItems()
	}
	return nil
}

func (s *stylesVisitor) done(name, _ []byte) error {
	if string(name) == s.section {
		s.section = ""
	}
	return nil
}

func (x *xlsxReader) readStyles(part string) error {
	if x.size(part) == 0 {
		return nil
	}
	s := stylesVisitor{codes: map[int]string{}}
	if err := x.walkSupportPart(part, &s); err != nil {
		return err
	}
	byID := map[int]numberFormat{}
	for _, id := range s.formatIDs {
		if _, known := byID[id]; !known {
			code, isCustom := s.codes[id]
			if !isCustom {
				code = builtInFormatCode(id)
			}
			byID[id] = parseNumberFormat(code)
		}
		x.formats.byStyle = append(x.formats.byStyle, byID[id])
	}
	return nil
}

func (fs *workbookFormats) forStyle(style int) numberFormat {
	if style < len(fs.byStyle) {
		return fs.byStyle[style]
	}
	return numberFormat{kind: Number}
}

func (f numberFormat) numberToCell(n float64, date1904 bool) Cell {
	const lastDate = 2_958_466                                                        // the end of the year 9999
	countsDays := f.kind == Date && f.showsTime && !f.showsYear && math.Abs(n) < 1000 // as d:hh:mm does
	switch {
	case f.kind == Duration && math.Abs(n) < lastDate, countsDays:
		return DurationCell(n)
	case f.kind == Date && (n < 0 || n >= lastDate):
		return Cell{Kind: Failed, Text: "########"}
	case f.kind == Date:
		date, _ := excelize.ExcelDateToTime(n, date1904) // it fails only below zero
		return f.dateCell(date.Round(time.Second))       // 08:00 is stored as 0.33333…
	case f.unit != "":
		return cellWithUnit(n, f.unit)
	}
	return Cell{Kind: Number, Number: n, Text: f.displayText(n)}
}

func (f numberFormat) dateCell(date time.Time) Cell {
	if f.showsTime || !date.Equal(date.Truncate(24*time.Hour)) {
		return DateCell(date)
	}
	return DayCell(date)
}

func (f numberFormat) displayText(n float64) string {
	switch {
	case f.percent:
		return formatGeneral(100*n) + "%"
	case f.digits != "":
		_, decimals, _ := strings.Cut(f.digits, ".")
		return fmt.Sprintf("%0*.*f", len(f.digits), len(decimals), n)
	case f.mask != "" && n >= 0 && n == math.Trunc(n):
		literals := strings.Split(f.mask, digitPlaceholder)
		digits := fmt.Sprintf("%0*.0f", len(literals)-1, n)
		extra := len(digits) - (len(literals) - 1) // these go in the first place
		text := append([]byte(literals[0]), digits[:extra]...)
		for i, literal := range literals[1:] {
			text = append(append(text, digits[extra+i]), literal...)
		}
		return strings.TrimSpace(string(text))
	}
	return formatGeneral(n)
}

// formatGeneral has as many digits as Excel shows.
func formatGeneral(n float64) string {
	const digits = 15
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if len(text) <= digits || n == math.Trunc(n) {
		return text
	}
	shown, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'g', digits, 64), 64)
	return strconv.FormatFloat(shown, 'f', -1, 64)
}
