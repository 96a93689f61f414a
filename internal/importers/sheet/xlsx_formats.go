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

// formats tells from a cell's style what its number means, and how it is shown.
type formats struct {
	byStyle  []format
	date1904 bool
	scratch  *excelize.File // renders the uncommon formats
}

type format struct {
	kind      Kind
	code      string // empty for General
	showsTime bool
	digits    bool // only zeros and a point, as in 00042 or 1.50
}

// builtIn has the standard formats that matter: ECMA-376, part 1, 18.8.30.
func builtIn(id int) string {
	switch {
	case id == 22:
		return "y h"
	case 14 <= id && id <= 17, 27 <= id && id <= 31, id == 36, 50 <= id && id <= 58:
		return "y"
	case 18 <= id && id <= 21, 32 <= id && id <= 35, 45 <= id && id <= 47:
		return "h"
	}
	return map[int]string{1: "0", 2: "0.00", 9: "0%", 10: "0.00%"}[id]
}

var (
	literals   = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^\]hms][^\]]*\]|general|am/pm`)
	digitsOnly = regexp.MustCompile(`^0+(\.0+)?$`)
)

func formatOf(code string) format {
	fields := literals.ReplaceAllString(strings.ToLower(code), "")
	showsTime := strings.ContainsAny(fields, "hs") || strings.Contains(fields, "[m")
	switch {
	case strings.EqualFold(code, "general"):
		return format{kind: Number}
	case strings.ContainsAny(fields, "yd"), strings.Contains(fields, "m") && !showsTime:
		return format{kind: Date, showsTime: showsTime}
	case showsTime:
		return format{kind: Duration}
	}
	return format{kind: Number, code: code, digits: digitsOnly.MatchString(code)}
}

func (x *xlsx) readStyles(part string) error {
	if part == "" {
		return nil
	}
	type numberFormat struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []numberFormat `xml:"numFmts>numFmt"`
		Cells  []numberFormat `xml:"cellXfs>xf"`
	}
	if err := x.decode(part, &styles); err != nil {
		return err
	}
	byID := map[int]format{}
	for _, f := range styles.Custom {
		byID[f.ID] = formatOf(f.Code)
	}
	for _, style := range styles.Cells {
		if _, known := byID[style.ID]; !known {
			byID[style.ID] = formatOf(builtIn(style.ID))
		}
		x.formats.byStyle = append(x.formats.byStyle, byID[style.ID])
	}
	return nil
}

func (fs *formats) cell(n float64, style int) Cell {
	var f format
	if 0 <= style && style < len(fs.byStyle) {
		f = fs.byStyle[style]
	}
	const lastDate = 2_958_466 // the end of the year 9999
	switch {
	case f.kind == Duration && math.Abs(n) < lastDate:
		return DurationCell(n)
	case f.kind == Date && (n < 0 || n >= lastDate):
		return Cell{Kind: Failed, Text: "########"}
	case f.kind == Date:
		date := fs.date(n)
		if f.showsTime || !date.Equal(date.Truncate(24*time.Hour)) {
			return DateCell(date)
		}
		return DayCell(date)
	case f.digits:
		_, decimals, _ := strings.Cut(f.code, ".")
		return Cell{Kind: Number, Number: n, Text: fmt.Sprintf("%0*.*f", len(f.code), len(decimals), n)}
	case strings.HasPrefix(f.code, "00") || strings.HasPrefix(f.code, `"`) || strings.HasPrefix(f.code, `\`):
		return Cell{Kind: Number, Number: n, Text: fs.render(n, f.code)} // a code, such as 000-000 or "OP"0000
	case n != math.Trunc(n):
		shown, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64) // as many digits as Excel shows
		return Cell{Kind: Number, Number: n, Text: NumberCell(shown).Text}
	}
	return NumberCell(n)
}

// date rounds to the second, since 08:00 is stored as 0.33333….
func (fs *formats) date(serial float64) time.Time {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if fs.date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Unix(epoch.Unix()+int64(math.Round(serial*secondsADay)), 0).UTC()
}

func (fs *formats) render(n float64, code string) string {
	if fs.scratch == nil {
		fs.scratch = excelize.NewFile()
	}
	const sheet, cell = "Sheet1", "A1"
	style, err := fs.scratch.NewStyle(&excelize.Style{CustomNumFmt: &code})
	if err == nil && fs.scratch.SetCellFloat(sheet, cell, n, -1, 64) == nil && fs.scratch.SetCellStyle(sheet, cell, cell, style) == nil {
		if text, err := fs.scratch.GetCellValue(sheet, cell); err == nil && text != "" {
			return strings.TrimSpace(text)
		}
	}
	return NumberCell(n).Text
}

func (fs *formats) close() {
	if fs.scratch != nil {
		fs.scratch.Close()
	}
}
