package sheet

import (
	"encoding/xml"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A grid collects the cells of a sheet as its XML goes by.
type grid struct {
	*xlsx
	rows        [][]Cell
	row, column int    // from 1
	cells       []Cell // of the row being read
	cell        storedCell
}

// A storedCell is a cell as the file has it.
type storedCell struct {
	kind, value, formula string
	style                int
	hasValue, hasFormula bool
}

func (x *xlsx) readSheet(part string) ([][]Cell, error) {
	g := grid{xlsx: x}
	err := x.walk(part, g.open, g.done)
	return g.rows, err
}

func (g *grid) open(e xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		g.row, g.column, g.cells = g.row+1, 0, g.cells[:0]
		if number := attribute(e, "r"); number != "" {
			g.row, err = strconv.Atoi(number)
		}
		if g.row <= len(g.rows) || g.row > MaxRows {
			return errDamaged
		}
	case "c":
		g.column++
		if name := attribute(e, "r"); name != "" {
			g.column, err = excelize.ColumnNameToNumber(strings.TrimRight(name, "0123456789"))
		}
		if g.column < 1 || g.column > MaxColumns {
			return errDamaged
		}
		g.cell = storedCell{kind: attribute(e, "t")}
		if style := attribute(e, "s"); style != "" && err == nil {
			g.cell.style, err = strconv.Atoi(style)
		}
	case "mergeCell":
		return g.fillDown(attribute(e, "ref"))
	}
	return err
}

func (g *grid) done(element string, text []byte) error {
	switch element {
	case "v", "t":
		g.cell.value, g.cell.hasValue = g.cell.value+string(text), true
	case "f":
		g.cell.formula, g.cell.hasFormula = string(text), true
	case "c":
		cell, err := g.typed(g.cell)
		if err != nil || cell.Kind == Blank {
			return err
		}
		return g.put(&g.cells, g.column-1, cell)
	case "row":
		if len(g.cells) > 0 && g.row > len(g.rows) {
			g.cellsLeft -= (g.row - len(g.rows)) / 2 // an empty row takes about half the memory of a cell
			g.rows = append(g.rows, make([][]Cell, g.row-len(g.rows))...)
			g.rows[g.row-1] = append([]Cell(nil), g.cells...)
		}
	}
	return nil
}

func (g *grid) put(row *[]Cell, column int, cell Cell) error {
	missing := max(0, column+1-len(*row))
	if g.cellsLeft -= max(1, missing); g.cellsLeft < 0 {
		return tooManyCells()
	}
	*row = append(*row, make([]Cell, missing)...)
	(*row)[column] = cell
	return nil
}

func (g *grid) typed(c storedCell) (Cell, error) {
	switch {
	case c.hasFormula && (!c.hasValue || c.value == "" && c.kind != "str"):
		return Cell{Kind: Uncalculated, Text: "=" + c.formula}, nil
	case c.value == "":
		return Cell{}, nil
	}
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || i < 0 || i >= len(g.strings) {
			return Cell{}, errDamaged
		}
		return TextCell(g.strings[i]), nil
	case "str", "inlineStr":
		return TextCell(unescape(c.value)), nil
	case "d":
		return TextCell(strings.TrimSuffix(strings.TrimSuffix(c.value, "Z"), "T00:00:00")), nil
	case "b":
		return TextCell(strings.ToUpper(strconv.FormatBool(c.value != "0"))), nil
	case "e":
		return Cell{Kind: Failed, Text: c.value}, nil
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		return Cell{Kind: Failed, Text: c.value}, nil //nolint:nilerr // reported with its cell, if the cell is used
	}
	return g.formats.cell(n, c.style), nil
}

// fillDown repeats the value of merged cells in each of their rows that holds anything.
func (g *grid) fillDown(area string) error {
	first, last, isRange := strings.Cut(area, ":")
	if !isRange {
		return nil
	}
	column, top, err := excelize.CellNameToCoordinates(first)
	if err != nil {
		return err
	}
	_, bottom, err := excelize.CellNameToCoordinates(last)
	cell := (&Table{Rows: g.rows}).At(top-1, column-1)
	for row := top; row < min(bottom, len(g.rows)) && cell.Kind != Blank && err == nil; row++ {
		if g.rows[row] != nil {
			err = g.put(&g.rows[row], column-1, cell)
		} else if g.cellsLeft--; g.cellsLeft < 0 {
			err = tooManyCells()
		}
	}
	return err
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

var escapes = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}
