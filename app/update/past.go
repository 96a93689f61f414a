package update

import (
	"cmp"
	"maps"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
)

// withPast returns a copy of p, which is today's problem, as it stood when the earlier plan was made. The copy's Now is the
// earlier plan's, counted from today's Start, and so may be negative. The copy gets the plan's progress reports unless p has
// reports of its own, and the plan's remaining stock unless p has a new count of the stock. A report whose operation p no
// longer has is dropped.
func withPast(earlier byname.Plan, p *shop.Problem) *shop.Problem {
	next := new(*p)
	locator := earlier.Locator(p)
	next.Settings.Now = earlier.Past.Now + locator.Shift
	if len(p.Progress) == 0 {
		next.Progress = slices.Clip(p.Progress) // so that appending cannot write into the array of p
		// With no Progress, any reports of p come from the Done of its pins. The earlier plan has those same reports, as
		// reports that are not assumed. They must not count twice, so then only the assumed reports are taken over.
		pinsHaveDone := len(p.Reports()) > 0
		for _, named := range earlier.Past.Reports {
			if r, ok := locator.Report(named); ok && (r.Assumed || !pinsHaveDone) {
				next.Progress = append(next.Progress, r)
			}
		}
	}
	if earlier.Past.Stock != nil && !earlier.Past.IsRecounted(p) {
		replaceStock(locator, next, earlier.Past.Stock)
	}
	return next
}

// withSetups returns a copy of p with assumed reports that say what each machine is set up for at Now. They come from the
// earlier plan, since a machine's last lot may belong to an order that p no longer has. These reports replace any earlier
// assumed setups. A problem with periods is returned as it is, and an unlimited machine gets no report.
func withSetups(earlier byname.Plan, p *shop.Problem) *shop.Problem {
	if p.SizesLots() {
		return p
	}
	locator := earlier.Locator(p)
	now := p.Settings.Now
	var lots []byname.Lot // the work that was already finished in the earlier plan
	for _, r := range earlier.Past.Reports {
		if r.Started == shop.Never {
			lots = append(lots, r.AsLot())
		}
	}
	last := map[int]byname.Lot{} // by machine: the lot that ends last by Now
	for _, l := range append(lots, earlier.Lots...) {
		m := locator.Machine(l.Machine)
		if m == byname.Unknown || p.Machines[m].Unlimited || l.End+locator.Shift > now {
			continue
		}
		if other, has := last[m]; !has || l.End >= other.End {
			last[m] = l
		}
	}
	next := new(*p)
	isAssumedSetup := func(r shop.ProgressReport) bool { return r.Line == shop.NoOrder && r.Assumed }
	next.Progress = slices.DeleteFunc(slices.Clone(p.Progress), isAssumedSetup)
	for _, m := range slices.Sorted(maps.Keys(last)) {
		// A lot with no order gives an operation whose Line is shop.NoOrder, and a report on that states only a setup.
		if id, found := locator.Operation(byname.Lot{Product: last[m].Product, Step: last[m].Step}); found {
			id.WorkOrder = shop.AnyWorkOrder
			next.Progress = append(next.Progress, shop.ProgressReport{OperationID: id, Machine: m, At: now, Started: shop.Never, Assumed: true})
		}
	}
	return next
}

// replaceStock replaces all the stock of p, which must be the caller's own copy, by the stock that an earlier plan records.
// What has arrived by today's Start is on hand, and the rest becomes receipts. Stock of an unknown item or step is dropped.
// locator finds the earlier plan's names in p, and its Shift makes that plan's times count from today's Start.
func replaceStock(locator byname.Locator, p *shop.Problem, stock []byname.Stock) {
	clearStock(p)
	materialIndex := byname.LooseIndexOf(p.Materials, func(m shop.Material) string { return m.Name })
	for _, s := range stock {
		addTo := func(onHand *shop.Quantity, receipts *[]shop.Receipt) {
			arrival := s.At + locator.Shift
			if s.At == 0 || arrival <= 0 { // An At of zero means on hand, however Start has moved.
				*onHand += s.Quantity
				return
			}
			*receipts = append(*receipts, shop.Receipt{Quantity: s.Quantity, At: arrival})
			slices.SortStableFunc(*receipts, func(a, b shop.Receipt) int { return cmp.Compare(a.At, b.At) })
		}
		if product := locator.Product(s.Product); product != byname.Unknown {
			steps := p.Products[product].Steps
			step, found := len(steps)-1, true
			if s.Step != 0 { // Zero means finished pieces, which lie after the last step.
				step, found = byname.FindStep(steps, s.Step)
			}
			if found {
				addTo(&steps[step].Stock, &steps[step].Receipts)
			}
		} else if m := materialIndex(s.Product); m != byname.Unknown {
			addTo(&p.Materials[m].Stock, &p.Materials[m].Receipts)
		}
	}
}

// clearStock gives p its own copies of the products and materials, without any stock.
func clearStock(p *shop.Problem) {
	p.Products = slices.Clone(p.Products)
	for i := range p.Products {
		steps := slices.Clone(p.Products[i].Steps)
		for s := range steps {
			steps[s].Stock, steps[s].Receipts = 0, nil
		}
		p.Products[i].Steps = steps
	}
	p.Materials = slices.Clone(p.Materials)
	for i := range p.Materials {
		p.Materials[i].Stock, p.Materials[i].Receipts = 0, nil
	}
}
