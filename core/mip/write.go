package mip

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
)

// String joins the letter and the indexes with underscores. A negative index is written with n for its sign.
func (n varName) String() string {
	text := n.letter
	for _, i := range n.indexes {
		if i < 0 { // a minus sign would be read as an operator
			text += "_n" + strconv.Itoa(-i)
		} else {
			text += "_" + strconv.Itoa(i)
		}
	}
	return text
}

// A sense is the relation between a constraint's terms and its limit, as each file format writes it.
type sense struct{ lp, mps string }

var (
	atMost  = sense{lp: "<=", mps: "L"}
	equal   = sense{lp: "=", mps: "E"}
	atLeast = sense{lp: ">=", mps: "G"}
)

// A row is one constraint, in the form that the file formats need.
type row struct {
	columns      []int32
	coefficients []float64 // for each of the columns
	sense        sense
	limit        float64
}

// row returns the constraint with the given index. A Model makes no constraint with two different finite limits.
func (m *Model) row(index int) row {
	p := &m.problem
	from, to := int(p.RowStart[index]), len(p.Columns)
	if index+1 < len(p.RowStart) {
		to = int(p.RowStart[index+1])
	}
	r := row{columns: p.Columns[from:to], coefficients: p.Values[from:to], sense: atLeast, limit: p.RowLow[index]}
	switch {
	case p.RowLow[index] == p.RowHigh[index]:
		r.sense = equal
	case math.IsInf(p.RowLow[index], -1):
		r.sense, r.limit = atMost, p.RowHigh[index]
	}
	return r
}

// WriteLP writes the model in CPLEX's LP format.
func (m *Model) WriteLP(out io.Writer) error {
	w := bufio.NewWriter(out)
	p := &m.problem
	fmt.Fprint(w, "Minimize\n cost:")
	for column, cost := range p.Cost {
		if cost != 0 {
			fmt.Fprintf(w, "\n  %+g %v", cost, m.names[column])
		}
	}
	if p.Offset != 0 {
		fmt.Fprintf(w, "\n  %+g", p.Offset)
	}
	fmt.Fprint(w, "\nSubject To\n")
	for index := range p.RowStart {
		m.writeLPRow(w, index)
	}
	fmt.Fprint(w, "Bounds\n")
	for column, name := range m.names {
		fmt.Fprintf(w, " %g <= %v <= %g\n", p.Low[column], name, p.High[column])
	}
	// This section lists the integer variables.
	fmt.Fprint(w, "General\n")
	for column, name := range m.names {
		if p.Integer[column] != 0 {
			fmt.Fprintf(w, " %v\n", name)
		}
	}
	fmt.Fprint(w, "End\n")
	return w.Flush()
}

// writeLPRow writes one constraint in the LP format.
func (m *Model) writeLPRow(w *bufio.Writer, index int) {
	const termsPerLine = 8 // programs that read the format limit the length of a line
	r := m.row(index)
	fmt.Fprintf(w, " r%d:", index)
	if len(r.columns) == 0 { // the format needs at least one term
		fmt.Fprintf(w, " 0 %v", m.names[0])
	}
	for i, column := range r.columns {
		if (i+1)%termsPerLine == 0 {
			fmt.Fprint(w, "\n ")
		}
		fmt.Fprintf(w, " %+g %v", r.coefficients[i], m.names[column])
	}
	fmt.Fprintf(w, " %s %g\n", r.sense.lp, r.limit)
}

// WriteMPS writes the model in free MPS format.
func (m *Model) WriteMPS(out io.Writer) error {
	w := bufio.NewWriter(out)
	p := &m.problem
	// Each row is declared with its sense. N marks the objective, which is named cost. The constraints are named r0, r1 and so on.
	fmt.Fprint(w, "NAME prazo FREE\nROWS\n N cost\n")
	for index := range p.RowStart {
		fmt.Fprintf(w, " %s r%d\n", m.row(index).sense.mps, index)
	}
	fmt.Fprint(w, "COLUMNS\n")
	m.writeMPSColumns(w)
	fmt.Fprint(w, "RHS\n")
	if p.Offset != 0 { // the format gives the cost's constant as a right-hand side, with the opposite sign
		fmt.Fprintf(w, " rhs cost %g\n", -p.Offset)
	}
	for index := range p.RowStart {
		fmt.Fprintf(w, " rhs r%d %g\n", index, m.row(index).limit)
	}
	fmt.Fprint(w, "BOUNDS\n")
	for column, name := range m.names {
		// LO and UP give a finite lower and upper bound. MI and PL stand for minus and plus infinity.
		writeMPSBound(w, "LO", "MI", name, p.Low[column])
		writeMPSBound(w, "UP", "PL", name, p.High[column])
	}
	fmt.Fprint(w, "ENDATA\n")
	return w.Flush()
}

// writeMPSColumns writes the costs and coefficients column by column, for which it transposes the model's rows.
func (m *Model) writeMPSColumns(w *bufio.Writer) {
	type entry struct {
		row         int
		coefficient float64
	}
	p := &m.problem
	entries := make([][]entry, len(m.names)) // by column
	for index := range p.RowStart {
		r := m.row(index)
		for i, column := range r.columns {
			entries[column] = append(entries[column], entry{row: index, coefficient: r.coefficients[i]})
		}
	}
	for column, name := range m.names {
		// The format marks integer columns by putting them between the markers INTORG and INTEND.
		isInteger := p.Integer[column] != 0
		if isInteger {
			fmt.Fprint(w, " marker 'MARKER' 'INTORG'\n")
		}
		fmt.Fprintf(w, " %v cost %g\n", name, p.Cost[column])
		for _, e := range entries[column] {
			fmt.Fprintf(w, " %v r%d %g\n", name, e.row, e.coefficient)
		}
		if isInteger {
			fmt.Fprint(w, " marker 'MARKER' 'INTEND'\n")
		}
	}
}

// writeMPSBound writes one bound of a variable. The format has one keyword for a finite bound, and another for an infinite one.
func writeMPSBound(w *bufio.Writer, finiteKeyword, infiniteKeyword string, name varName, value float64) {
	if math.IsInf(value, 0) {
		fmt.Fprintf(w, " %s bound %v\n", infiniteKeyword, name)
	} else {
		fmt.Fprintf(w, " %s bound %v %g\n", finiteKeyword, name, value)
	}
}
