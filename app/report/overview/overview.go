// Package overview works out the page for management: what is on time, which orders are worst and why, what the bottleneck is,
// how full the shop is, and what has changed. The PDF and the workbook lay out the same Page.
package overview

import (
	"runtime"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/guard"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Page is the overview of the orders and machines that a filter keeps.
type Page struct {
	Service    Service
	Late       []LateOrder // all of them, the worst first
	Causes     []Cause     // the commonest first; none with periods
	Bottleneck Bottleneck
	Usage      UsageChart
	Change     Change
}

// A builder works out the parts of a Page.
type builder struct {
	p          *shop.Problem
	plan       plan.Plan
	measures   plan.Measures
	selection  *filter.Selection
	bucketKind BucketKind
}

// NewPage works out the page for a plan that has passed the checker. A nil selection keeps the whole plan.
func NewPage(p *shop.Problem, pl plan.Plan, measures plan.Measures, revision plan.Revision, selection *filter.Selection) Page {
	b := builder{p: p, plan: pl, measures: measures, selection: selection, bucketKind: BucketKindOf(p)}
	late := b.lateOrders()
	usage := b.detailedUsage()
	page := Page{
		Service:    b.service(),
		Late:       late,
		Bottleneck: b.bottleneck(late, usage),
		Usage:      b.usageChart(usage),
		Change:     b.change(revision),
	}
	if p.SizesLots() {
		page.Service.PooledDemand = b.pooledDemand()
		page.Service.WithDueDate = page.Service.Orders // all demand is due by the end of the periods
	} else {
		page.Causes = b.causes(late)
		page.Change.comparesFinishes = true
	}
	return page
}

// InParallel calls work for each index from 0 to count-1, on all cores, and returns when all the calls have ended.
func InParallel(count int, work func(i int)) {
	var workers guard.Group
	workerCount := runtime.GOMAXPROCS(0)
	for first := range workerCount {
		workers.Go(func() {
			for i := first; i < count; i += workerCount {
				work(i)
			}
		})
	}
	workers.Wait()
}
