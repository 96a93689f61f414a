package reconcile

import (
	"slices"

	"prazo/internal/core/shop"
)

// A stepCount is what the reports of a problem with periods add up to at one step of a product.
type stepCount struct {
	done, scrap      shop.Quantity // The totals of all the reports.
	doneWithoutOrder shop.Quantity // The part of done that was reported for no order.
	waiting          shop.Quantity // The pieces that were done for a line, and that no later step or delivery of that line has had.

	stockChange shop.Quantity // What the stock after the step has gained.
	implied     shop.Quantity // The pieces that later steps or deliveries show to have passed the step, but that no report has.
}

// productsWithStockChanges copies the products, and sets each step's StockChange from the reports of finished pieces.
func productsWithStockChanges(p *shop.Problem, finishedReports []shop.ProgressReport) []shop.Product {
	products := slices.Clone(p.Products)
	for i, counts := range countSteps(p, finishedReports) {
		products[i].Steps = slices.Clone(products[i].Steps)
		for step, count := range counts {
			products[i].Steps[step].StockChange = count.stockChange
		}
	}
	return products
}

// ImpliedPooledReports returns assumed reports for the pieces that must have passed a step, because later steps or deliveries
// have had them, but that none of the reports in made records. Without these reports, the next pieces to be reported would be
// taken for the implied ones instead of adding to them.
func ImpliedPooledReports(p *shop.Problem, finishedReports []shop.ProgressReport) (reports []shop.ProgressReport) {
	for product, counts := range countSteps(p, finishedReports) {
		for step, count := range counts {
			if count.implied > 0 {
				id := StepWithoutOrder(product, step)
				reports = append(reports, shop.ProgressReport{OperationID: id, Done: count.implied, Machine: shop.NoMachine, Started: shop.Never, Assumed: true})
			}
		}
	}
	return reports
}

// countSteps balances the reports of finished pieces against the deliveries. The result is indexed by product and step.
// Reports for no order are added up directly. A report for a line goes through countLine, line by line in the order in which
// the stock serves them, because what "all" means depends on the stock that is left for the line.
func countSteps(p *shop.Problem, finishedReports []shop.ProgressReport) [][]stepCount {
	counts := make([][]stepCount, len(p.Products))
	for i, product := range p.Products {
		counts[i] = make([]stepCount, len(product.Steps))
	}
	reportsByLine := make([][]shop.ProgressReport, len(p.Lines))
	for _, report := range finishedReports {
		for report.Step > 0 && p.Products[report.Product].Steps[report.Step].Skipped() {
			report.Step-- // A skipped step has no stock of its own, so its pieces count at the step before.
		}
		count := &counts[report.Product][report.Step]
		count.scrap += report.Scrap
		if report.Line == shop.NoOrder {
			count.done += report.Done
			count.doneWithoutOrder += report.Done
		} else {
			reportsByLine[report.Line] = append(reportsByLine[report.Line], report)
		}
	}
	// Only a replan that moves Now on writes assumed reports of pieces for no order.
	hasAdvanced := slices.ContainsFunc(finishedReports, func(report shop.ProgressReport) bool {
		return report.Assumed && report.Line == shop.NoOrder && report.Done > 0
	})
	for i, lines := range p.Demand() {
		product := &p.Products[i]
		var demandAhead shop.Quantity // the quantity of the product's lines that are served before this one
		// Shipped is what went to lines that are no longer in the problem, so no line can report it.
		delivered := deliveries{unreported: product.Shipped}
		for _, index := range lines {
			line := p.Lines[index]
			finished := countLine(product, line, demandAhead, reportsByLine[index], counts[i])
			reported := min(finished, line.Delivered)
			delivered.reported += reported
			delivered.unreported += line.Delivered - reported
			demandAhead += line.Quantity
		}
		deriveStockChanges(product, counts[i], delivered, hasAdvanced)
	}
	return counts
}

// deliveries splits the delivered pieces of a product by whether their own lines have reported them as finished.
type deliveries struct{ reported, unreported shop.Quantity }

// countLine adds one order line's reports to done and waiting in counts, which is indexed by the steps of the line's
// product. It returns the pieces that are reported at the last step. It goes from the last step back, since the pieces that
// wait after a step are those that it has done and no later step has taken.
//
// A report of "all" stands for the pieces that the line has had delivered, plus the part of its open quantity that the
// opening stock does not cover. That stock first serves demandAhead, the quantity of the product's earlier lines.
func countLine(
	product *shop.Product, line shop.Line, demandAhead shop.Quantity, reports []shop.ProgressReport, counts []stepCount,
) (finished shop.Quantity) {
	if reports == nil {
		return 0
	}
	takenByLaterSteps := line.Delivered // the line's pieces that have gone on from the current step, as good pieces or to become scrap
	var stock shop.Quantity             // the opening stock after this step and all later ones
	steps := product.UnskippedSteps()
	for i, step := range slices.Backward(steps) {
		stock += product.OpeningStock(step)
		var done, scrap, meantByAll shop.Quantity
		for _, report := range reports {
			if report.Step != step {
				continue
			}
			done += report.Done
			scrap += report.Scrap
			if report.All {
				notCoveredByStock := min(line.Quantity, max(0, demandAhead+line.Quantity-stock))
				meantByAll = line.Delivered + notCoveredByStock
			}
		}
		done = max(done, meantByAll)
		if i == len(steps)-1 {
			finished = done
		}
		counts[step].done += done
		counts[step].waiting += max(0, done-takenByLaterSteps)
		takenByLaterSteps = max(takenByLaterSteps, done) + scrap
	}
	return finished
}

// deriveStockChanges sets stockChange and implied in a product's counts, working back from the deliveries to the first step.
// What a step has taken beyond the opening stock must have passed the step before it.
//
// Unreported deliveries are taken from the pieces that belong to no line, as far as those go. hasAdvanced says that a replan
// has already moved the problem on in time. All earlier deliveries then have assumed reports, so the unreported ones may come
// from the opening stock too.
func deriveStockChanges(product *shop.Product, counts []stepCount, delivered deliveries, hasAdvanced bool) {
	taken := delivered.reported        // what the next step, or the reported deliveries, took from the stock after this step
	unreported := delivered.unreported // the deliveries that no step's pieces account for yet
	var nextStep *stepCount            // nil at the last step
	for _, step := range slices.Backward(product.UnskippedSteps()) {
		count := &counts[step]
		passed := count.done                // the pieces that have been through this step, reported or not
		available := count.doneWithoutOrder // those of them that can have gone to unreported deliveries
		if nextStep != nil {
			// What the next step has done for no order may have used the pieces that were waiting for a line.
			waiting := max(0, count.waiting-nextStep.doneWithoutOrder)
			// At least as many have passed as the next step took beyond the opening stock, plus those that still wait.
			passed = max(count.done, taken-product.OpeningStock(step)+waiting)
			available = max(0, count.done-taken-waiting)
		} else if hasAdvanced { // This is the last step, whose opening stock is the finished stock.
			available += product.OpeningStock(step)
		}
		shipped := min(unreported, available)
		unreported -= shipped
		count.stockChange = passed - taken - shipped
		count.implied = passed - count.done + unreported // The deliveries that are still unaccounted for passed this step too.
		taken = passed + count.scrap
		nextStep = count
	}
}
