package stockchart

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// totalStock adds up the stocks of several products.
func totalStock(stocks []plan.Stock) plan.Stock {
	var finished, inProgress, demand, supply []plan.Levels
	for _, stock := range stocks {
		finished = append(finished, stock.Finished)
		inProgress = append(inProgress, stock.InProgress)
		demand = append(demand, stock.Demand)
		supply = append(supply, stock.Supply)
	}
	return plan.Stock{
		Finished:   sumLevels(finished...),
		InProgress: sumLevels(inProgress...),
		Demand:     sumLevels(demand...),
		Supply:     sumLevels(supply...),
	}
}

// sumLevels adds step functions: at any time, the result is the sum of their levels at that time.
func sumLevels(all ...plan.Levels) plan.Levels {
	var changes plan.Levels
	for _, levels := range all {
		var previous shop.Quantity
		for _, level := range levels {
			changes = append(changes, plan.Level{From: level.From, Quantity: level.Quantity - previous})
			previous = level.Quantity
		}
	}
	return accumulate(changes)
}

// accumulate turns changes of a quantity into its running total, with one level for each distinct time. It sorts changes in place.
func accumulate(changes plan.Levels) (levels plan.Levels) {
	slices.SortFunc(changes, func(a, b plan.Level) int { return cmp.Compare(a.From, b.From) })
	var total shop.Quantity
	for i, change := range changes {
		total += change.Quantity
		if i+1 == len(changes) || changes[i+1].From > change.From {
			levels = append(levels, plan.Level{From: change.From, Quantity: total})
		}
	}
	return levels
}

// peak returns the highest level, or zero if none is positive.
func peak(levels plan.Levels) (highest shop.Quantity) {
	for _, level := range levels {
		highest = max(highest, level.Quantity)
	}
	return highest
}
