package shop

import (
	"cmp"
	"slices"
	"sort"
)

// A Period is a stretch of wall-clock time. The first starts at zero, and each of the others where the one before ends.
type Period struct {
	Name string
	Span
}

// SizesLots reports whether there are periods. Orders are then demand, pooled by product, and lots have any whole size.
func (p *Problem) SizesLots() bool { return len(p.Periods) > 0 }

// PeriodsEnd is when the last period ends.
func (p *Problem) PeriodsEnd() Time { return p.Periods[len(p.Periods)-1].To }

// PeriodEnding is the period in which something that ends at t lies: the first that ends at t or later, or else the last.
func (p *Problem) PeriodEnding(t Time) int {
	return sort.Search(len(p.Periods)-1, func(i int) bool { return p.Periods[i].To >= t })
}

// Deadline is when a line's demand must be in stock: at its due date, and within the periods.
func (p *Problem) Deadline(line int) Time { return max(0, min(p.Lines[line].Due, p.PeriodsEnd())) }

// Demand lists each product's lines in the order in which they are served, the earliest due first.
func (p *Problem) Demand() [][]int {
	demand := make([][]int, len(p.Products))
	for i, l := range p.Lines {
		demand[l.Product] = append(demand[l.Product], i)
	}
	for _, lines := range demand {
		slices.SortStableFunc(lines, func(a, b int) int { return cmp.Compare(p.Lines[a].Due, p.Lines[b].Due) })
	}
	return demand
}

// UnskippedSteps lists the steps of a product that are not skipped.
func (p Product) UnskippedSteps() (steps []int) {
	for s := range p.Steps {
		if !p.Steps[s].Skipped() {
			steps = append(steps, s)
		}
	}
	return steps
}

// StockAfter is the opening stock after a step, with what has been made and used since.
func (p Product) StockAfter(step int) Quantity {
	return p.OpeningStock(step) + p.Steps[step].StockChange
}

// OpeningStock is that after a step and the skipped steps that follow it.
func (p Product) OpeningStock(step int) Quantity {
	stock := p.Steps[step].Stock
	for step++; step < len(p.Steps) && p.Steps[step].Skipped(); step++ {
		stock += p.Steps[step].Stock
	}
	return stock
}

// RawMaterialUsed is the raw material that the reported work has taken, and that is not yet delivered.
func (p Product) RawMaterialUsed() (total Quantity) {
	for _, step := range p.Steps {
		total += step.StockChange
	}
	return max(0, total)
}
