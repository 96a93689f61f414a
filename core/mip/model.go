package mip

import (
	"math"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip/highs"
)

// A Var is a variable of a Model, numbered from 1. The zero Var is absent and counts as 0 wherever it is used, so a table of
// variables may leave out the choices that are not allowed.
type Var int32

// Absent is the zero Var.
const Absent Var = 0

// Unlimited is the bound of a variable that has none.
var Unlimited = math.Inf(1)

// A Term is a variable with its coefficient.
type Term struct {
	Coefficient float64
	Var         Var
}

// An Expr is a linear expression: a sum of terms.
type Expr []Term

// Sum returns the sum of variables.
func Sum(vars ...Var) Expr { return Expr(nil).Plus(1, vars...) }

// Plus returns e + coefficient × v for each variable. Absent variables and zero coefficients add no term. Like append, it may
// reuse e's storage, so clone an expression that is extended twice.
func (e Expr) Plus(coefficient float64, vars ...Var) Expr {
	for _, v := range vars {
		if v != Absent && coefficient != 0 {
			e = append(e, Term{Coefficient: coefficient, Var: v})
		}
	}
	return e
}

// A Model is a set of variables and linear constraints, with a linear cost to minimise. The zero Model is empty and ready for
// use.
type Model struct {
	problem highs.Problem
	names   []varName // by column, which is the Var less 1
}

// A varName is a variable's name in a written model, such as x_2_5. It is turned into text only when the model is written.
type varName struct {
	letter  string
	indexes []int
}

// Binary adds a variable that is 0 or 1. The letter and indexes name it in a written model.
func (m *Model) Binary(letter string, indexes ...int) Var { return m.Integer(0, 1, letter, indexes...) }

// Integer adds an integer variable from low to high. The letter and indexes name it in a written model.
func (m *Model) Integer(low, high float64, letter string, indexes ...int) Var {
	v := m.Real(low, high, letter, indexes...)
	m.SetInteger(v, true)
	return v
}

// Real adds a continuous variable from low to high. The letter and indexes name it in a written model.
func (m *Model) Real(low, high float64, letter string, indexes ...int) Var {
	p := &m.problem
	p.Cost = append(p.Cost, 0)
	p.Low = append(p.Low, low)
	p.High = append(p.High, high)
	p.Integer = append(p.Integer, 0)
	m.names = append(m.names, varName{letter: letter, indexes: slices.Clone(indexes)})
	return Var(len(m.names))
}

// SetBounds changes a variable's range. It does nothing for an absent variable.
func (m *Model) SetBounds(v Var, low, high float64) {
	if v != Absent {
		m.problem.Low[v-1] = low
		m.problem.High[v-1] = high
	}
}

// Fix gives a variable one value.
func (m *Model) Fix(v Var, value float64) { m.SetBounds(v, value, value) }

// SetInteger makes a variable an integer, or makes it continuous. It does nothing for an absent variable.
func (m *Model) SetInteger(v Var, integer bool) {
	if v == Absent {
		return
	}
	m.problem.Integer[v-1] = 0
	if integer {
		m.problem.Integer[v-1] = 1
	}
}

// Minimise sets the cost to e plus a constant. It replaces any earlier cost.
func (m *Model) Minimise(e Expr, constant float64) {
	clear(m.problem.Cost)
	for _, t := range e {
		m.problem.Cost[t.Var-1] += t.Coefficient
	}
	m.problem.Offset = constant
}

// AtMost requires e ≤ limit.
func (m *Model) AtMost(e Expr, limit float64) { m.addRow(-Unlimited, e, limit) }

// AtLeast requires e ≥ limit.
func (m *Model) AtLeast(e Expr, limit float64) { m.addRow(limit, e, Unlimited) }

// Equal requires e = value.
func (m *Model) Equal(e Expr, value float64) { m.addRow(value, e, value) }

// addRow adds the constraint low ≤ e ≤ high. It merges the terms of the same variable, since the solver allows a column only once
// in a row.
func (m *Model) addRow(low float64, e Expr, high float64) {
	p := &m.problem
	first := len(p.Columns)
	p.RowLow = append(p.RowLow, low)
	p.RowHigh = append(p.RowHigh, high)
	p.RowStart = append(p.RowStart, int32(first))
	e = slices.Clone(e)
	slices.SortStableFunc(e, func(a, b Term) int { return int(a.Var - b.Var) })
	for _, term := range e {
		column := int32(term.Var - 1)
		last := len(p.Columns) - 1
		// The terms are sorted, so a repeated variable is the last entry. An entry before first belongs to the previous row.
		if last >= first && p.Columns[last] == column {
			p.Values[last] += term.Coefficient
		} else {
			p.Columns = append(p.Columns, column)
			p.Values = append(p.Values, term.Coefficient)
		}
	}
}

// A model beyond these sizes is likely to exhaust the solver's memory, which WebAssembly limits to 2 GiB. They are rules of
// thumb.
const (
	maxVariables = 250_000
	maxTerms     = 2_500_000
)

// Fits returns nil if a model with about so many variables and coefficients can be solved. Otherwise its error gives the reason,
// in words that follow "it". Call it before building a model, so that a refusal is quick.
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
