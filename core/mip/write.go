package mip

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
)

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

// row is where a constraint's terms lie in the problem, its sense (≤, = or ≥ as -1, 0 or 1) and its limit.
func (m *Model) row(r int) (from, to, sense int, limit float64) {
	p := &m.problem
	from, to = int(p.RowStart[r]), len(p.Columns)
	if r+1 < len(p.RowStart) {
		to = int(p.RowStart[r+1])
	}
	switch {
	case p.RowLow[r] == p.RowHigh[r]:
		return from, to, 0, p.RowLow[r]
	case math.IsInf(p.RowLow[r], -1):
		return from, to, -1, p.RowHigh[r]
	}
	return from, to, 1, p.RowLow[r]
}

// WriteLP writes the model in CPLEX's LP format.
func (m *Model) WriteLP(out io.Writer) error {
	w, p := bufio.NewWriter(out), &m.problem
	fmt.Fprint(w, "Minimize\n cost:")
	for c, cost := range p.Cost {
		if cost != 0 {
			fmt.Fprintf(w, "\n  %+g %v", cost, m.names[c])
		}
	}
	if p.Offset != 0 {
		fmt.Fprintf(w, "\n  %+g", p.Offset)
	}
	fmt.Fprint(w, "\nSubject To\n")
	for r := range p.RowStart {
		from, out, sense, limit := m.row(r)
		fmt.Fprintf(w, " r%d:", r)
		if from == out {
			fmt.Fprintf(w, " 0 %v", m.names[0])
		}
		for k := from; k < out; k++ {
			if (k-from)%8 == 7 { // readers limit the length of a line
				fmt.Fprint(w, "\n ")
			}
			fmt.Fprintf(w, " %+g %v", p.Values[k], m.names[p.Columns[k]])
		}
		fmt.Fprintf(w, " %s %g\n", [...]string{"<=", "=", ">="}[sense+1], limit)
	}
	fmt.Fprint(w, "Bounds\n")
	for c, n := range m.names {
		fmt.Fprintf(w, " %g <= %v <= %g\n", p.Low[c], n, p.High[c])
	}
	fmt.Fprint(w, "General\n")
	for c, n := range m.names {
		if p.Integer[c] != 0 {
			fmt.Fprintf(w, " %v\n", n)
		}
	}
	fmt.Fprint(w, "End\n")
	return w.Flush()
}

// WriteMPS writes the model in free MPS format.
func (m *Model) WriteMPS(out io.Writer) error {
	w, p := bufio.NewWriter(out), &m.problem
	type entry struct {
		row   int
		value float64
	}
	columns := make([][]entry, len(m.names))
	fmt.Fprint(w, "NAME prazo FREE\nROWS\n N cost\n")
	for r := range p.RowStart {
		from, out, sense, _ := m.row(r)
		fmt.Fprintf(w, " %c r%d\n", "LEG"[sense+1], r)
		for k := from; k < out; k++ {
			columns[p.Columns[k]] = append(columns[p.Columns[k]], entry{r, p.Values[k]})
		}
	}
	fmt.Fprint(w, "COLUMNS\n")
	for c, n := range m.names {
		if p.Integer[c] != 0 {
			fmt.Fprint(w, " marker 'MARKER' 'INTORG'\n")
		}
		fmt.Fprintf(w, " %v cost %g\n", n, p.Cost[c])
		for _, e := range columns[c] {
			fmt.Fprintf(w, " %v r%d %g\n", n, e.row, e.value)
		}
		if p.Integer[c] != 0 {
			fmt.Fprint(w, " marker 'MARKER' 'INTEND'\n")
		}
	}
	fmt.Fprint(w, "RHS\n")
	if p.Offset != 0 {
		fmt.Fprintf(w, " rhs cost %g\n", -p.Offset)
	}
	for r := range p.RowStart {
		_, _, _, limit := m.row(r)
		fmt.Fprintf(w, " rhs r%d %g\n", r, limit)
	}
	fmt.Fprint(w, "BOUNDS\n")
	bound := func(finite, infinite string, n varName, value float64) {
		if math.IsInf(value, 0) {
			fmt.Fprintf(w, " %s bound %v\n", infinite, n)
		} else {
			fmt.Fprintf(w, " %s bound %v %g\n", finite, n, value)
		}
	}
	for c, n := range m.names {
		bound("LO", "MI", n, p.Low[c])
		bound("UP", "PL", n, p.High[c])
	}
	fmt.Fprint(w, "ENDATA\n")
	return w.Flush()
}
