package replan

import (
	"slices"

	"prazo/internal/core/shop"
)

// A stepCount is what the reports come to at a step, with periods.
type stepCount struct {
	done, scrap shop.Quantity // in all the rows
	pooled      shop.Quantity // of those done, in rows of no order
	held        shop.Quantity // done for a line, and not reported further for it

	gained shop.Quantity // by the stock after the step
	unsaid shop.Quantity // through the step, as later steps or deliveries show, but in no row
}

// productsWithStockChanges are the products, with what the reports have added to the stock after each step.
func productsWithStockChanges(p *shop.Problem, made []shop.Report) []shop.Product {
	products := slices.Clone(p.Products)
	for i, counts := range countSteps(p, made) {
		products[i].Steps = slices.Clone(products[i].Steps)
		for step, c := range counts {
			products[i].Steps[step].StockChange = c.gained
		}
	}
	return products
}

// impliedPooledReports are reports for all that the others only imply. Without them, the next pieces reported would be taken for those.
func impliedPooledReports(p *shop.Problem, made []shop.Report) (reports []shop.Report) {
	for i, counts := range countSteps(p, made) {
		for step, c := range counts {
			if c.unsaid > 0 {
				reports = append(reports, shop.Report{OperationID: pooledStep(i, step), Done: c.unsaid, Machine: shop.NoMachine, Started: shop.Never, Assumed: true})
			}
		}
	}
	return reports
}

// countSteps counts by product and step.
func countSteps(p *shop.Problem, made []shop.Report) [][]stepCount {
	counts := make([][]stepCount, len(p.Products))
	byLine := make([][]shop.Report, len(p.Lines))
	for i, product := range p.Products {
		counts[i] = make([]stepCount, len(product.Steps))
	}
	for _, r := range made {
		for r.Step > 0 && p.Products[r.Product].Steps[r.Step].Skipped() {
			r.Step--
		}
		c := &counts[r.Product][r.Step]
		c.scrap += r.Scrap
		if r.Line == shop.NoOrder {
			c.done, c.pooled = c.done+r.Done, c.pooled+r.Done
		} else {
			byLine[r.Line] = append(byLine[r.Line], r)
		}
	}
	rolled := slices.ContainsFunc(made, func(r shop.Report) bool { return r.Assumed && r.Line == shop.NoOrder && r.Done > 0 })
	for i, lines := range p.Demand() {
		product := &p.Products[i]
		var before, own shop.Quantity
		unreported := product.Shipped
		for _, line := range lines {
			finished := countLine(product, p.Lines[line], before, byLine[line], counts[i])
			delivered := min(finished, p.Lines[line].Delivered)
			before = before + p.Lines[line].Quantity
			own = own + delivered
			unreported = unreported + p.Lines[line].Delivered - delivered
		}
		deriveStockChanges(product, counts[i], own, unreported, rolled)
	}
	return counts
}

// countLine adds a line's reports to the counts, and gives the pieces finished. Before is the demand that is served ahead of it.
func countLine(product *shop.Product, line shop.Line, before shop.Quantity, reports []shop.Report, counts []stepCount) (finished shop.Quantity) {
	if reports == nil {
		return 0
	}
	further, stock := line.Delivered, shop.Quantity(0)
	made := product.UnskippedSteps()
	for rank, step := range slices.Backward(made) {
		stock += product.OpeningStock(step)
		var done, scrap, all shop.Quantity
		for _, r := range reports {
			if r.Step == step {
				done, scrap = done+r.Done, scrap+r.Scrap
				if r.All {
					all = line.Delivered + min(line.Quantity, max(0, before+line.Quantity-stock))
				}
			}
		}
		done = max(done, all)
		if rank == len(made)-1 {
			finished = done
		}
		counts[step].done += done
		counts[step].held += max(0, done-further)
		further = max(further, done) + scrap
	}
	return finished
}

// deriveStockChanges works back from the deliveries: those that their own lines have reported, and the others, which are taken from
// the rows of no order as far as those go. Once the plan has rolled, the deliveries from before are spelled out, so the
// rest come from the opening stock too. What a step has taken beyond the stock must have been through the step before.
func deriveStockChanges(product *shop.Product, counts []stepCount, taken, unreported shop.Quantity, rolled bool) {
	var next *stepCount
	for _, step := range slices.Backward(product.UnskippedSteps()) {
		c := &counts[step]
		through, left := c.done, c.pooled
		if next != nil {
			held := max(0, c.held-next.pooled)
			through = max(c.done, taken-product.OpeningStock(step)+held)
			left = max(0, c.done-taken-held)
		} else if rolled {
			left += product.OpeningStock(step)
		}
		gone := min(unreported, left)
		unreported -= gone
		c.gained, c.unsaid = through-taken-gone, through-c.done+unreported
		taken, next = through+c.scrap, c
	}
}
