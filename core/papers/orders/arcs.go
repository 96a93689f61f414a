package orders

import (
	"maps"
	"math"
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/work"
)

// An arc is a variable that is 1 if a position holds the item to, and the machine's previous item was from. For the machine's
// first item, from is work.None. An arc from an item to itself means that the position's item skips the machine.
type arc struct {
	from, to int
	mip.Var
}

// addArcs adds our flow formulation of the setups on machine i, and returns the arcs into each position. It replaces (3.7) and
// (4.6), whose linear relaxation charges no setup once the x are a half or less. One unit of flow passes from each position to
// the next:
//
//	Σ arcs out of item k = the flow for which k is the machine's latest item
//	Σ arcs into item l = x(j,l)
//
// The arcs are continuous, since integer x make them integers. Only the items with usesMachine need the machine.
//
// An item is an operation in the MILP and an order in SPAM. The index i only names the variables.
//
// The indexes in a variable's name are k+1 and l+1, so that work.None appears as 0.
func (x positions) addArcs(m *mip.Model, i int, usesMachine []bool) [][]arc {
	arcs := make([][]arc, len(x))
	replacedBy := x.replacedBy(usesMachine)
	start := m.Real(1, 1, "start", i)                       // the constant 1, as a variable
	isLatest := map[int]mip.Expr{work.None: mip.Sum(start)} // by item: 1 if the machine has worked on it last
	for j := range x {
		users, maySkip := x.machineUsers(j, usesMachine)
		nextIsLatest := map[int]mip.Expr{}
		inflow := make([]mip.Expr, len(x))                     // by item
		for _, k := range slices.Sorted(maps.Keys(isLatest)) { // sorted, so that the model is the same in every run
			var outflow []mip.Var
			for _, l := range users {
				if l != k {
					z := m.Real(0, 1, "z", i, j, k+1, l+1)
					arcs[j] = append(arcs[j], arc{from: k, to: l, Var: z})
					outflow = append(outflow, z)
					inflow[l] = inflow[l].Plus(1, z)
				}
			}
			// Item k stays the latest if the item in position j skips the machine. That needs no arc once k is sure to be
			// replaced.
			if maySkip && j < replacedBy[k] {
				stay := m.Real(0, 1, "stay", i, j, k+1)
				arcs[j] = append(arcs[j], arc{from: k, to: k, Var: stay})
				outflow = append(outflow, stay)
				nextIsLatest[k] = mip.Sum(stay)
			}
			m.Equal(isLatest[k].Plus(-1, outflow...), 0)
		}
		for _, l := range users {
			m.Equal(inflow[l].Plus(-1, x[j][l]), 0)
			nextIsLatest[l] = nextIsLatest[l].Plus(1, x[j][l])
		}
		isLatest = nextIsLatest
	}
	return arcs
}

// machineUsers lists the items that may be in position j and use the machine. It also reports whether any other item may be there.
func (x positions) machineUsers(j int, usesMachine []bool) (users []int, maySkip bool) {
	for item, v := range x[j] {
		switch {
		case v == mip.Absent:
		case usesMachine[item]:
			users = append(users, item)
		default:
			maySkip = true
		}
	}
	return users, maySkip
}

// replacedBy returns, for each item and for work.None, a position by which the machine is sure to have worked on a later item.
// From there on, the item can no longer be the machine's latest, and needs no arcs. It is len(x) if there is no such position.
func (x positions) replacedBy(usesMachine []bool) map[int]int {
	first, last := x.allowedRanges()
	// nextUserBy returns the position by which some user of the machine must have come after position j. With j = -1, any
	// user counts.
	nextUserBy := func(j int) int {
		position := len(x)
		for l, uses := range usesMachine {
			if uses && first[l] > j {
				position = min(position, last[l])
			}
		}
		return position
	}
	byItem := map[int]int{work.None: nextUserBy(-1)}
	for k := range x {
		byItem[k] = nextUserBy(last[k])
	}
	return byItem
}

// A setupTime is the paper's D, the setup before one position of a machine, with the range of values that it can take.
type setupTime struct {
	mip.Expr
	interval
}

// add adds the term length × v, and widens the range to include the length.
func (d *setupTime) add(length float64, v mip.Var) {
	d.Expr = d.Plus(length, v)
	d.interval = d.including(length)
}

// setupTimes returns a machine's setup before each position: D = Σ setup(from, to) × arc, over the arcs into the position.
// An arc from an item to itself skips the machine, and takes no setup.
func setupTimes(arcs [][]arc, setup func(from, to int) float64) []setupTime {
	setups := make([]setupTime, len(arcs))
	for j := range arcs {
		setups[j].interval = emptyInterval
		for _, a := range arcs[j] {
			length := 0.0
			if a.to != a.from {
				length = setup(a.from, a.to)
			}
			setups[j].add(length, a.Var)
		}
	}
	return setups
}

// setupsWithoutArcs returns the setups D of a machine that every item uses, for when the arcs would not fit in memory. It is our
// stronger form of (3.7), with one row for each position j and each item k that may come before it:
//
//	D(j) ≥ Σl S(k,l) x(j,l) − Σl saving(k,l) x(j−1,l)
//
// The saving is zero for l = k, and otherwise large enough that the row does not bind.
//
// x(j,l) is 1 if item l is in position j. S(k,l) is setup(k, l), where k is work.None for the machine's first item. The
// index i only names the variables.
func (x positions) setupsWithoutArcs(m *mip.Model, i int, setup func(from, to int) float64) []setupTime {
	setups := make([]setupTime, len(x))
	setups[0].interval = emptyInterval
	matrix := make([][]float64, len(x)) // S, by the items before and after
	matrixRange := emptyInterval
	for k := range x {
		setups[0].add(setup(work.None, k), x[0][k])
		matrix[k] = make([]float64, len(x))
		for l := range x {
			if l != k {
				matrix[k][l] = setup(k, l)
				matrixRange = matrixRange.including(matrix[k][l])
			}
		}
	}
	for j := 1; j < len(x); j++ {
		setups[j] = setupTime{Expr: mip.Sum(m.Real(matrixRange.low, matrixRange.high, "D", i, j)), interval: matrixRange}
	}
	for k := range x {
		saving := setupSavings(matrix, k)
		for j := 1; j < len(x); j++ {
			row := slices.Clone(setups[j].Expr)
			for l := range x {
				row = row.Plus(-matrix[k][l], x[j][l]).Plus(saving[l], x[j-1][l])
			}
			m.AtLeast(row, 0)
		}
	}
	return setups
}

// setupSavings returns, for each item, the most by which a setup after that item can be shorter than the same setup after item k.
func setupSavings(matrix [][]float64, k int) []float64 {
	savings := make([]float64, len(matrix))
	for other := range matrix {
		savings[other] = math.Inf(-1)
		for next := range matrix {
			if next != other {
				savings[other] = max(savings[other], matrix[k][next]-matrix[other][next])
			}
		}
	}
	return savings
}
