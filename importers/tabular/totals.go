package tabular

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

var totalLabel = regexp.MustCompile(`(?i)^(sub-?|sous-|grand |overall )?(totals?|totais|totales|totaux|sum|suma|soma|somme|summe|zwischensumme|gesamt(summe|ergebnis)?|result|ergebnis)($|[ :])| (total|ergebnis)$`)

// TotalRows finds the rows below the header that only add others up. needed has the positions of the columns that every real row
// fills. A row of totals has a label like Total and otherwise only figures. It also either leaves a needed column blank, or holds
// the sums of the rows above it. An order that is called Total is therefore not taken for one. A row with a star in place of a
// label, or with no label, must show more of these signs.
func TotalRows(t sheet.Table, header int, needed ...int) map[int]bool {
	totals := map[int]bool{}
	var all, section columnSums // of all data rows so far, and of those since the last total
	next := header + 1          // the first row that has not been added up; rows are added only when a sum is needed
	for row := next; row < len(t.Rows); row++ {
		isCertain, isPossible := signsOfTotal(t, row, needed)
		if !isPossible {
			continue
		}
		for ; next < row; next++ {
			if !totals[next] {
				all.add(t.Rows[next])
				section.add(t.Rows[next])
			}
		}
		if isCertain || all.matches(t.Rows[row]) || section.matches(t.Rows[row]) {
			totals[row] = true
			section = columnSums{}
		}
	}
	return totals
}

// signsOfTotal judges a row by its label and by its blanks in the needed columns, which are the positions that every real row
// fills. A row that is possibly but not certainly a total is one only if its figures are sums.
func signsOfTotal(t sheet.Table, row int, needed []int) (isCertain, isPossible bool) {
	cells := t.Rows[row]
	// label is the column of the cell that may say Total.
	label := slices.IndexFunc(cells, values.IsFilled)
	if label < 0 {
		return false, false
	}
	blanks := 0
	for _, column := range needed {
		if !values.IsFilled(t.At(row, column)) {
			blanks++
		}
	}
	// A sum may stand before its label, so take the first cell that is no figure. If all are figures, firstWord is -1, and the
	// max keeps the first filled cell.
	if blanks > 0 {
		firstWord := slices.IndexFunc(cells, func(c sheet.Cell) bool { return !onlyFigures([]sheet.Cell{c}) })
		label = max(label, firstWord)
	}
	text := cells[label].Text
	// Every label has one of these letters, so testing for them spares most rows the slow pattern.
	isLabelled := strings.ContainsAny(text, "tTmMbB") && totalLabel.MatchString(text) && onlyFigures(cells[label+1:])
	isStarred := false // some reports, such as SAP's, mark a total with stars in place of a label
	if blanks > 0 && strings.HasPrefix(text, "*") {
		// One blank is enough only if the stars stand in the first column, in place of a needed value, and only figures follow.
		isStarred = blanks > 1 || label == 0 && onlyFigures(cells[1:]) && slices.Contains(needed, 0)
	}
	// A total without a label leaves several needed columns blank, among them the leftmost.
	isUnlabelled := blanks >= 2 && !values.IsFilled(t.At(row, slices.Min(needed)))
	return isStarred || isLabelled && blanks > 0, isStarred || isLabelled || isUnlabelled
}

// onlyFigures reports whether the cells hold no dates, and no text but figures and formulas.
func onlyFigures(cells []sheet.Cell) bool {
	return !slices.ContainsFunc(cells, func(c sheet.Cell) bool {
		_, isFigure := parseFigure(c)
		return c.Kind == sheet.Date || c.Kind == sheet.Text && !isFigure && !strings.HasPrefix(c.Text, "=")
	})
}

// A figureValue holds the two readings of a figure: index 0 with a decimal point, and index 1 with a decimal comma. A reading that
// fails is zero.
type figureValue [2]float64

// parseFigure reads a number or a duration in both notations.
func parseFigure(c sheet.Cell) (figureValue, bool) {
	if c.Kind != sheet.Text {
		return figureValue{c.Number, c.Number}, c.Kind == sheet.Number || c.Kind == sheet.Duration
	}
	number, _ := values.SplitUnit(c.Text)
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

// add adds a row's figures to the sums of their columns. A cell that is no figure adds zero.
func (s *columnSums) add(row []sheet.Cell) {
	if slices.ContainsFunc(row, values.IsFilled) {
		s.rows++
	}
	s.columns = append(s.columns, make([]figureValue, max(0, len(row)-len(s.columns)))...)
	for i, cell := range row {
		n, _ := parseFigure(cell)
		s.columns[i] = figureValue{s.columns[i][0] + n[0], s.columns[i][1] + n[1]}
	}
}

// matches reports whether a row has figures, and each is the sum of its column, in either notation, or a formula without a
// stored result. Zeros and text are ignored. A sum needs at least two rows.
func (s *columnSums) matches(row []sheet.Cell) (found bool) {
	const tolerance = 1e-6                                                                      // relative, for the rounding in a long sum
	near := func(a, b float64) bool { return a != 0 && math.Abs(a-b) <= tolerance*math.Abs(a) } // a failed reading is zero
	for i, cell := range row {
		n, isFigure := parseFigure(cell)
		switch {
		case cell.Kind == sheet.Uncalculated:
			found = true
		// Text, blanks and zeros say nothing either way.
		case !isFigure || n == figureValue{}:
		case i < len(s.columns) && (near(n[0], s.columns[i][0]) || near(n[1], s.columns[i][1])):
			found = true
		default:
			return false
		}
	}
	return found && s.rows > 1
}
