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

// PeriodsEnd is when the last period ends. The problem must have periods.
func (p *Problem) PeriodsEnd() Time { return p.Periods[len(p.Periods)-1].To }

// PeriodEnding is the index of the period in which work that ends at t lies: the first that ends at t or later, or else the last.
func (p *Problem) PeriodEnding(t Time) int {
	return sort.Search(len(p.Periods)-1, func(i int) bool { return p.Periods[i].To >= t })
}

// Deadline is when a line's demand must be in stock: its due date, moved into the periods if it lies outside them.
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

// UnskippedSteps lists the indexes of the product's steps that take time, and so need lots.
func (p Product) UnskippedSteps() (steps []int) {
	for s := range p.Steps {
		if !p.Steps[s].Skipped() {
			steps = append(steps, s)
		}
	}
	return steps
}

// StockAfter is the stock after a step at Now: the opening stock, with what has been made and used since.
func (p Product) StockAfter(step int) Quantity {
	return p.OpeningStock(step) + p.Steps[step].StockChange
}

// OpeningStock is the counted stock after a step, with that after any skipped steps that directly follow it.
func (p Product) OpeningStock(step int) Quantity {
	stock := p.Steps[step].Stock
	for step++; step < len(p.Steps) && p.Steps[step].Skipped(); step++ {
		stock += p.Steps[step].Stock
	}
	return stock
}

// RawMaterialUsed is the number of pieces that the reported work has started, and that are not yet delivered. It is the sum of
// the steps' stock changes, in which the pieces that only moved from one step to the next cancel out.
func (p Product) RawMaterialUsed() (total Quantity) {
	for _, step := range p.Steps {
		total += step.StockChange
	}
	return max(0, total)
}
