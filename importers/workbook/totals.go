package workbook

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/importers/sheet"
)

var totalLabel = regexp.MustCompile(`(?i)^(sub-?|sous-|grand |overall )?(totals?|totais|totales|totaux|sum|suma|soma|somme|summe|zwischensumme|gesamt(summe|ergebnis)?|result|ergebnis)($|[ :])| (total|ergebnis)$`)

// TotalRows finds the rows below the header that only add others up. Such a row has a label like Total and
// otherwise only figures, and it either leaves blank one of the needed columns, which every real row fills,
// or holds the sums of the rows above it. So an order that is called Total is not one.
// A row that has a star in place of a label, or no label, must show more of these signs.
func TotalRows(t sheet.Table, header int, needed ...int) map[int]bool {
	totals := map[int]bool{}
	var all, section columnSums
	next := header + 1 // the first row that has not been added up
	for row := next; row < len(t.Rows); row++ {
		cells, gaps := t.Rows[row], 0
		label := slices.IndexFunc(cells, filled)
		if label < 0 {
			continue
		}
		for _, column := range needed {
			if !filled(t.At(row, column)) {
				gaps++
			}
		}
		if word := slices.IndexFunc(cells, func(c sheet.Cell) bool { return gaps > 0 && !onlyFigures([]sheet.Cell{c}) }); word > label {
			label = word // a sum may stand before its label
		}
		// Few names have one of these letters, which spares most rows the pattern.
		isLabelled := strings.ContainsAny(cells[label].Text, "tTmMbB") && totalLabel.MatchString(cells[label].Text) && onlyFigures(cells[label+1:])
		isStarred := gaps > 0 && strings.HasPrefix(cells[label].Text, "*") && (gaps > 1 || label == 0 && onlyFigures(cells[1:]) && slices.Contains(needed, 0))
		if !isLabelled && !isStarred && (gaps < 2 || filled(t.At(row, slices.Min(needed)))) {
			continue
		}
		for ; next < row; next++ {
			if !totals[next] {
				all.add(t.Rows[next])
				section.add(t.Rows[next])
			}
		}
		if isStarred || isLabelled && gaps > 0 || all.matches(cells) || section.matches(cells) {
			totals[row], section = true, columnSums{}
		}
	}
	return totals
}

func onlyFigures(cells []sheet.Cell) bool {
	return !slices.ContainsFunc(cells, func(c sheet.Cell) bool {
		_, isFigure := parseFigure(c)
		return c.Kind == sheet.Date || c.Kind == sheet.Text && !isFigure && !strings.HasPrefix(c.Text, "=")
	})
}

// A figureValue is a figure's value with a decimal point, and with a decimal comma.
type figureValue [2]float64

func parseFigure(c sheet.Cell) (figureValue, bool) {
	if c.Kind != sheet.Text {
		return figureValue{c.Number, c.Number}, c.Kind == sheet.Number || c.Kind == sheet.Duration
	}
	number, _ := splitUnit(c.Text)
	asPoint, isPoint := sheet.ParseNumber(number, sheet.Point)
	asComma, isComma := sheet.ParseNumber(number, sheet.Comma)
	if isPoint || isComma {
		return figureValue{asPoint, asComma}, true
	}
	clock, ok := sheet.ParseClock(c.Text)
	return figureValue{clock.Hours(), clock.Hours()}, ok
}

// columnSums adds up each column of some rows.
type columnSums struct {
	columns []figureValue
	rows    int
}

func (s *columnSums) add(row []sheet.Cell) {
	if slices.ContainsFunc(row, filled) {
		s.rows++
	}
	s.columns = append(s.columns, make([]figureValue, max(0, len(row)-len(s.columns)))...)
	for i, cell := range row {
		n, _ := parseFigure(cell)
		s.columns[i] = figureValue{s.columns[i][0] + n[0], s.columns[i][1] + n[1]}
	}
}

// matches reports whether the row has figures, and each is its column's sum or a formula that was never worked out.
func (s *columnSums) matches(row []sheet.Cell) (found bool) {
	near := func(a, b float64) bool { return a != 0 && math.Abs(a-b) <= 1e-6*math.Abs(a) }
	for i, cell := range row {
		n, isFigure := parseFigure(cell)
		switch {
		case cell.Kind == sheet.Uncalculated:
			found = true
		case !isFigure || n == figureValue{}:
		case i < len(s.columns) && (near(n[0], s.columns[i][0]) || near(n[1], s.columns[i][1])):
			found = true
		default:
			return false
		}
	}
	return found && s.rows > 1
}
