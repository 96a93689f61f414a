package sheet

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"time"
)

// readSheet is the second pass over a sheet.
func (x *xlsx) readSheet(part string, s *survey) ([][]Cell, error) {
	if len(s.widths) == 0 {
		return nil, nil
	}
	rows := make([][]Cell, len(s.widths))
	var merges []area
	// Libraries that cannot calculate store 0 for every formula, and ask the next reader to work them out.
	placeholders := x.recalculates && !s.hasResults
	w := sheetWalk{
		onCell: func(c *storedCell) error {
			if c.lacksResult() || c.hasFormula && placeholders {
				put(&rows[c.row], c.column, Cell{Kind: Uncalculated, Text: "=" + strings.ToValidUTF8(string(c.formula), "")})
				return nil
			}
			cell, err := x.typed(c)
			if isFilled(cell) {
				if rows[c.row] == nil {
					rows[c.row] = make([]Cell, 0, s.widths[c.row])
				}
				put(&rows[c.row], c.column, cell)
			}
			return err
		},
		onMerge: func(a area) error {
			merges = append(merges, a)
			return nil
		},
	}
	if err := w.run(x.archive, part); err != nil {
		return nil, err
	}
	spread(rows, merges)
	for len(rows) > 0 && len(rows[len(rows)-1]) == 0 {
		rows = rows[:len(rows)-1]
	}
	return rows, nil
}

func (x *xlsx) typed(c *storedCell) (Cell, error) {
	value := bytes.TrimSpace(c.text)
	if len(value) == 0 {
		return Cell{}, nil
	}
	switch string(c.kind) {
	case "s":
		i := wholeNumber(value)
		if i < 0 || i >= len(x.strings) {
			return Cell{}, errDamaged
		} else if x.strings[i] == "" {
			return Cell{}, nil
		}
		return Cell{Kind: Text, Text: x.strings[i]}, nil
	case "str", "inlineStr":
		return TextCell(unescape(string(value))), nil
	case "d":
		return isoCell(string(value), x.formats.of(c.style)), nil
	case "b":
		if truth, err := strconv.ParseBool(string(value)); err == nil {
			return TextCell(strings.ToUpper(strconv.FormatBool(truth))), nil
		}
	case "", "n":
		if n, err := strconv.ParseFloat(string(value), 64); err == nil && !math.IsNaN(n) && !math.IsInf(n, 0) {
			return x.formats.cell(n, c.style), nil
		}
	}
	return Cell{Kind: Failed, Text: string(value)}, nil // reported with its cell, if the cell is used
}

// isoCell reads the dates, times and durations of strict workbooks. What it cannot read stays text.
func isoCell(value string, f format) Cell {
	text := strings.TrimSuffix(value, "Z")
	if parts, ok := strings.CutPrefix(text, "PT"); ok {
		if length, err := time.ParseDuration(strings.ToLower(parts)); err == nil {
			return DurationCell(length.Hours() / 24)
		}
	}
	// Programs differ on the day that stands for none, so only a time of day can be told from it.
	text = strings.TrimPrefix(text, "1899-12-30")
	if !f.elapsed {
		text = strings.TrimPrefix(text, "1899-12-31")
	}
	if clock, ok := ParseClock(strings.TrimPrefix(text, "T")); ok {
		return DurationCell(clock.Hours() / 24)
	}
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if date, err := time.Parse(layout, text); err == nil {
			return f.dateCell(date.Round(time.Second))
		}
	}
	return TextCell(value)
}
