package highs

import (
	"math"
	"slices"
)

// dropRedundantRows is a light presolve. It drops the rows that the columns' bounds imply, and turns a row with only one unfixed
// column into bounds on that column. HiGHS does not presolve an LP that starts from a basis, and an LP's time grows with its
// rows. The narrowed bounds are written into the problem's own Low and High.
func (p *Problem) dropRedundantRows() {
	reduced := Problem{Cost: p.Cost, Low: p.Low, High: p.High, Integer: p.Integer, Offset: p.Offset}
	// The extra entry is the end of the last row.
	starts := slices.Concat(p.RowStart, []int32{int32(len(p.Columns))})
	for row := range p.RowLow {
		columns := p.Columns[starts[row]:starts[row+1]]
		values := p.Values[starts[row]:starts[row+1]]
		absorbed := p.absorbRow(p.RowLow[row], p.RowHigh[row], columns, values)
		if !absorbed {
			reduced.RowLow = append(reduced.RowLow, p.RowLow[row])
			reduced.RowHigh = append(reduced.RowHigh, p.RowHigh[row])
			reduced.RowStart = append(reduced.RowStart, int32(len(reduced.Columns)))
			reduced.Columns = append(reduced.Columns, columns...)
			reduced.Values = append(reduced.Values, values...)
		}
	}
	*p = reduced
}

// absorbRow tries to express the row low ≤ Σ values × columns ≤ high by the columns' bounds alone, which it may narrow. It
// reports whether the row can now be dropped. A row that cannot be met is kept, for the solver to judge with its own tolerances.
func (p *Problem) absorbRow(low, high float64, columns []int32, values []float64) bool {
	var minActivity, maxActivity float64 // the range of the sum over the unfixed columns
	unfixed, lastUnfixed := 0, 0         // how many columns are unfixed, and the index in columns of the last of them
	for i, column := range columns {
		coefficient := values[i]
		switch {
		case coefficient == 0:
		case p.Low[column] == p.High[column]: // a fixed column is a constant, which moves to the row's limits
			low -= coefficient * p.Low[column]
			high -= coefficient * p.Low[column]
		default:
			minActivity += min(coefficient*p.Low[column], coefficient*p.High[column])
			maxActivity += max(coefficient*p.Low[column], coefficient*p.High[column])
			unfixed++
			lastUnfixed = i
		}
	}
	if low <= minActivity && maxActivity <= high { // the row holds for any values within the bounds
		return true
	}
	if unfixed != 1 {
		return false
	}
	// Dividing by a negative coefficient exchanges the two limits, which min and max undo.
	coefficient := values[lastUnfixed]
	return p.narrowColumn(columns[lastUnfixed], min(low/coefficient, high/coefficient), max(low/coefficient, high/coefficient))
}

// narrowColumn intersects a column's range with another. If the result would be empty, it changes nothing and returns false.
func (p *Problem) narrowColumn(column int32, low, high float64) bool {
	low = max(p.Low[column], low)
	high = min(p.High[column], high)
	if p.Integer[column] != 0 {
		low = math.Ceil(low - integerTolerance)
		high = math.Floor(high + integerTolerance)
	}
	nonEmpty := low <= high
	if nonEmpty {
		p.Low[column], p.High[column] = low, high
	}
	return nonEmpty
}
