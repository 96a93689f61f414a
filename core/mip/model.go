// Package mip builds mixed-integer models and solves them. No model knows which solver is behind it.
package mip

import (
	"math"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip/highs"
)

// A Var is a column of a Model. The zero Var is absent: it counts as 0 wherever it is used,
// so a table of variables may leave out the choices that are not allowed.
type Var int32

// Absent is the zero Var.
const Absent Var = 0

// Unlimited is the bound of a variable that has none.
var Unlimited = math.Inf(1)

// A Term is a multiple of a variable.
type Term struct {
	Times float64
	Var   Var
}

// An Expr is a sum of terms. Like append, its methods may reuse its storage.
type Expr []Term

// Sum adds variables up.
func Sum(vars ...Var) Expr { return Expr(nil).Plus(1, vars...) }

// Plus adds a multiple of each variable.
func (e Expr) Plus(coefficient float64, vars ...Var) Expr {
	for _, v := range vars {
		if v != Absent && coefficient != 0 {
			e = append(e, Term{coefficient, v})
		}
	}
	return e
}

// A Model minimises a linear cost. The zero Model is empty.
type Model struct {
	problem highs.Problem
	names   []varName
}

type varName struct {
	letter  string
	indexes []int
}

// Binary adds a variable that is 0 or 1. The letter and indexes name it in a written model.
func (m *Model) Binary(letter string, indexes ...int) Var { return m.Integer(0, 1, letter, indexes...) }

// Integer adds a whole-number variable.
func (m *Model) Integer(low, high float64, letter string, indexes ...int) Var {
	v := m.Real(low, high, letter, indexes...)
	m.SetInteger(v, true)
	return v
}

// Real adds a continuous variable.
func (m *Model) Real(low, high float64, letter string, indexes ...int) Var {
	p := &m.problem
	p.Cost = append(p.Cost, 0)
	p.Low = append(p.Low, low)
	p.High = append(p.High, high)
	p.Integer = append(p.Integer, 0)
	m.names = append(m.names, varName{letter, slices.Clone(indexes)})
	return Var(len(m.names))
}

// SetBounds changes a variable's range.
func (m *Model) SetBounds(v Var, low, high float64) {
	if v != Absent {
		m.problem.Low[v-1], m.problem.High[v-1] = low, high
	}
}

// Fix gives a variable one value.
func (m *Model) Fix(v Var, value float64) { m.SetBounds(v, value, value) }

// SetInteger makes a variable whole, or relaxes it.
func (m *Model) SetInteger(v Var, whole bool) {
	if v == Absent {
		return
	}
	m.problem.Integer[v-1] = 0
	if whole {
		m.problem.Integer[v-1] = 1
	}
}

// Minimise sets the cost, which is e plus a constant.
func (m *Model) Minimise(e Expr, constant float64) {
	clear(m.problem.Cost)
	for _, t := range e {
		m.problem.Cost[t.Var-1] += t.Times
	}
	m.problem.Offset = constant
}

// AtMost requires e ≤ limit.
func (m *Model) AtMost(e Expr, limit float64) { m.addRow(-Unlimited, e, limit) }

// AtLeast requires e ≥ limit.
func (m *Model) AtLeast(e Expr, limit float64) { m.addRow(limit, e, Unlimited) }

// Equal requires e = value.
func (m *Model) Equal(e Expr, value float64) { m.addRow(value, e, value) }

func (m *Model) addRow(low float64, e Expr, high float64) {
	p := &m.problem
	first := len(p.Columns)
	p.RowLow = append(p.RowLow, low)
	p.RowHigh = append(p.RowHigh, high)
	p.RowStart = append(p.RowStart, int32(first))
	e = slices.Clone(e)
	slices.SortStableFunc(e, func(a, b Term) int { return int(a.Var - b.Var) })
	for _, t := range e {
		if last := len(p.Columns) - 1; last >= first && p.Columns[last] == int32(t.Var-1) {
			p.Values[last] += t.Times
		} else {
			p.Columns = append(p.Columns, int32(t.Var-1))
			p.Values = append(p.Values, t.Times)
		}
	}
}

// Beyond these sizes the solver's 2 GiB do not last.
const (
	maxVariables = 250_000
	maxTerms     = 2_500_000
)

// Fits says why a model of about this size cannot be solved here, in words that follow "it", or is nil.
// Ask before building, so that a refusal is quick.
func Fits(variables, terms int) error {
	switch {
	case !highs.Present():
		return i18n.Say("needs HiGHS, which this build of Prazo lacks; build it with make")
	case variables > maxVariables || terms > maxTerms:
		return i18n.Say("needs a model of about {1} variables and {2} coefficients, and memory allows {3} and {4}",
			i18n.Count(variables), i18n.Count(terms), i18n.Count(maxVariables), i18n.Count(maxTerms))
	}
	return nil
}
