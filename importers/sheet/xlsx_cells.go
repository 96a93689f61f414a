package sheet

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
)

// readSheet is the second pass over a sheet.
func (x *xlsxReader) readSheet(t *Table, part string, s *sheetSurvey) error {
	if len(s.widths) == 0 {
		return nil
	}
	t.Rows = make([][]Cell, len(s.widths))
	var merges []cellRange
	w := sheetVisitor{
		onCell: func(c *rawCell) error { return s.storeCell(t, c) },
		onMerge: func(a cellRange) error {
			merges = append(merges, a)
			return nil
		},
	}
	if err := w.walk(x.archive, part); err != nil {
		return err
	}
	fillMergedCells(t.Rows, merges)
	for len(t.Rows) > 0 && len(t.Rows[len(t.Rows)-1]) == 0 {
		t.Rows = t.Rows[:len(t.Rows)-1]
	}
	return nil
}

func (s *sheetSurvey) storeCell(t *Table, c *rawCell) error {
	cell, err := s.convertCell(c)
	// Libraries that cannot calculate store 0 for a formula, and mostly ask the next reader to work it out.
	switch isZero := c.hasFormula && c.isZero(); {
	case c.lacksResult(), isZero && s.recalculatesOnOpen && !s.hasResults:
		cell = Cell{Kind: Uncalculated, Text: "=" + strings.ToValidUTF8(string(c.formula), "")}
	case isZero && (s.recalculatesOnOpen || !s.hasCalcSettings && !s.hasResults):
		t.Reading.Zeros.add(c.row, c.column, "")
	}
	if err != nil || !isFilled(cell) {
		return err
	}
	if t.Rows[c.row] == nil {
		t.Rows[c.row] = make([]Cell, 0, s.widths[c.row])
		if c.rowHidden {
			t.Reading.HiddenRows.add(c.row, -1, "")
		}
	}
	if first := t.At(c.row, c.column); isFilled(first) && first != cell {
		return Fault{Table: t.Name, Row: c.row, Column: c.column,
			Problem: i18n.Say("the file holds two values for this cell, “{1}” and “{2}”; export it again, or as CSV", i18n.Name(truncate(first.Text, 60)), i18n.Name(truncate(cell.Text, 60)))}
	}
	setInRow(&t.Rows[c.row], c.column, cell)
	return nil
}

func (x *xlsxReader) convertCell(c *rawCell) (Cell, error) {
	value := bytes.TrimSpace(c.text)
	if len(value) == 0 {
		return Cell{}, nil
	}
	kind := c.valueType
	if c.isInline {
		kind = []byte("inlineStr")
	}
	switch string(kind) {
	case "s":
		i := parseDigits(value)
		if i < 0 || i >= len(x.sharedStrings) {
			return Cell{}, errDamaged
		} else if x.sharedStrings[i] == "" {
			return Cell{}, nil
		}
		return Cell{Kind: Text, Text: x.sharedStrings[i]}, nil
	case "str", "inlineStr":
		return TextCell(unescape(string(value))), nil
	case "d":
		return parseISOCell(string(value), x.formats.forStyle(c.style)), nil
	case "b":
		if truth, err := strconv.ParseBool(string(value)); err == nil {
			return TextCell(strings.ToUpper(strconv.FormatBool(truth))), nil
		}
	case "", "n":
		if n, err := strconv.ParseFloat(string(value), 64); err == nil && !math.IsNaN(n) && !math.IsInf(n, 0) {
			return x.formats.forStyle(c.style).numberToCell(n, x.formats.date1904), nil
		}
	}
	return Cell{Kind: Failed, Text: string(value)}, nil // reported with its cell, if the cell is used
}

var (
	isoDuration    = regexp.MustCompile(`^P(?:(\d{1,5})D)?(?:T([\d.HMS]+))?$`)
	excessDecimals = regexp.MustCompile(`(\.\d{9})\d+`)
)

// parseISOCell reads the dates, times and durations of strict workbooks. What it cannot read stays text.
func parseISOCell(value string, f numberFormat) Cell {
	text := excessDecimals.ReplaceAllString(strings.TrimSuffix(value, "Z"), "$1")
	if parts := isoDuration.FindStringSubmatch(text); parts != nil && text != "P" {
		days, _ := strconv.Atoi(parts[1])
		if length, err := time.ParseDuration("0h" + strings.ToLower(parts[2])); err == nil {
			return DurationCell(float64(days) + length.Round(time.Microsecond).Hours()/24)
		}
	}
	// Programs differ on the day that stands for none, so only a time of day can be told from it.
	text = strings.TrimPrefix(text, "1899-12-30")
	if !f.elapsed {
		text = strings.TrimPrefix(text, "1899-12-31")
	}
	if clock, ok := ParseClock(strings.TrimPrefix(text, "T")); ok {
		return DurationCell(clock.Round(time.Microsecond).Hours() / 24)
	}
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if date, err := time.Parse(layout, text); err == nil {
			return f.dateCell(date.Round(time.Second))
		}
	}
	return TextCell(value)
}
