package highs

import "math"

// dropRedundantRows drops the rows that the bounds imply, and makes bounds of those with one column that is not fixed.
// An LP that goes on from a basis gets no presolve from HiGHS, and its time grows with its rows.
func (p *Problem) dropRedundantRows() {
	kept := Problem{Cost: p.Cost, Low: p.Low, High: p.High, Integer: p.Integer, Offset: p.Offset}
	ends := append(p.RowStart, int32(len(p.Columns))) //nolint:gocritic // p's rows are replaced below
	for r := range p.RowLow {
		columns, values := p.Columns[ends[r]:ends[r+1]], p.Values[ends[r]:ends[r+1]]
		if !p.absorbRow(p.RowLow[r], p.RowHigh[r], columns, values) {
			kept.RowLow = append(kept.RowLow, p.RowLow[r])
			kept.RowHigh = append(kept.RowHigh, p.RowHigh[r])
			kept.RowStart = append(kept.RowStart, int32(len(kept.Columns)))
			kept.Columns = append(kept.Columns, columns...)
			kept.Values = append(kept.Values, values...)
		}
	}
	*p = kept
}

// absorbRow reports whether the bounds say all that a row does, once it has narrowed them.
// A row that cannot be met is left to the solver, with its tolerances.
func (p *Problem) absorbRow(low, high float64, columns []int32, values []float64) bool {
	var least, most float64
	free, last := 0, 0
	for i, c := range columns {
		switch v := values[i]; {
		case v == 0:
		case p.Low[c] == p.High[c]:
			low, high = low-v*p.Low[c], high-v*p.Low[c]
		default:
			least = least + min(v*p.Low[c], v*p.High[c])
			most = most + max(v*p.Low[c], v*p.High[c])
			free, last = free+1, i
		}
	}
	if implied := low <= least && most <= high; implied || free != 1 {
		return implied
	}
	c, v := columns[last], values[last]
	low, high = max(p.Low[c], min(low/v, high/v)), min(p.High[c], max(low/v, high/v))
	if p.Integer[c] != 0 {
		low, high = math.Ceil(low-integerTolerance), math.Floor(high+integerTolerance)
	}
	if low <= high {
		p.Low[c], p.High[c] = low, high
	}
	return low <= high
}
