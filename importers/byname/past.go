package byname

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/spelling"
)

// A Past is the work that a plan takes as done, and the stock that is left after that work. A plan lists only the remaining
// lots, so without its past the finished lots would be made again.
type Past struct {
	Now     shop.Time
	Reports []Report
	Stock   []Stock // what is left; nil if that is not known
	Count   string  // the StockCount of the stock before the plan used some; empty if Stock is still as it was counted
}

// A Report is a shop.ProgressReport with names in place of indexes. Order is empty if the report is for no order. Line and
// WorkOrder count from 1, and WorkOrder is zero for any work order. Step is the step's number in Routings.
type Report struct {
	Order, Product, Machine string
	Line, WorkOrder, Step   int
	Done, Scrap             shop.Quantity
	At, Started             shop.Time
	All, Assumed            bool
}

// AsLot returns the reported work as a lot that ends at the time of the report.
func (r Report) AsLot() Lot {
	return Lot{Order: r.Order, Line: r.Line, Product: r.Product, Step: r.Step, Machine: r.Machine, Quantity: r.Done, End: r.At}
}

// A Stock is a quantity of a product or a material. Step is the number of the last step done, or zero for finished goods and
// materials.
type Stock struct {
	Product string
	Step    int
	shop.Receipt
}

// PastOf returns the problem's reports and stock by name. The reports include what its pins say is done.
func PastOf(p *shop.Problem) Past {
	past := Past{Now: p.Settings.Now, Stock: stockOf(p)}
	names := Namer{p: p, lineNumbers: lineNumbers(p)} // NewNamer would run netting, only to number the work orders
	for _, r := range p.Reports() {
		l := names.Lot(plan.Lot{Line: r.Line, Product: r.Product, Step: r.Step, Machine: r.Machine})
		past.Reports = append(past.Reports, Report{
			Order:     l.Order,
			Product:   l.Product,
			Machine:   l.Machine,
			Line:      l.Line,
			WorkOrder: r.WorkOrder + 1, // shop.AnyWorkOrder becomes zero
			Step:      l.Step,
			Done:      r.Done,
			Scrap:     r.Scrap,
			At:        r.At,
			Started:   r.Started,
			All:       r.All,
			Assumed:   r.Assumed,
		})
	}
	return past
}

// stockOf lists all the stock of a problem, on hand or on its way. The result is never nil.
func stockOf(p *shop.Problem) []Stock {
	stock := []Stock{}
	add := func(name string, step int, onHand shop.Quantity, receipts []shop.Receipt) {
		for _, r := range append([]shop.Receipt{{Quantity: onHand}}, receipts...) {
			if r.Quantity > 0 {
				stock = append(stock, Stock{Product: name, Step: step, Receipt: r})
			}
		}
	}
	for _, product := range p.Products {
		for s, step := range product.Steps {
			if s == len(product.Steps)-1 {
				step.Number = 0 // finished goods; step is a copy
			}
			add(product.Name, step.Number, step.Stock, step.Receipts)
		}
	}
	for _, m := range p.Materials {
		add(m.Name, 0, m.Stock, m.Receipts)
	}
	return stock
}

// StockCount is a fingerprint of the problem's stock, which shows whether the stock has been counted anew. It ignores
// arrival times, since a delivery is on hand once Start has passed it.
func StockCount(p *shop.Problem) string { return fingerprint(stockOf(p)) }

// fingerprint hashes the total quantity of each product and step. The result is the letter s and 16 hexadecimal digits; with the
// letter, a spreadsheet does not take it for a number. Saved plans store it, so it must not change between releases.
func fingerprint(stock []Stock) string {
	totals, digest := map[string]shop.Quantity{}, sha256.New()
	for _, s := range stock {
		totals[fmt.Sprint(spelling.CodeKey(s.Product), "\x00", s.Step)] += s.Quantity
	}
	for _, name := range slices.Sorted(maps.Keys(totals)) {
		fmt.Fprintln(digest, name, int64(totals[name]))
	}
	return fmt.Sprintf("s%.8x", digest.Sum(nil))
}

// OriginalCount is the StockCount of the stock before the plan used any. That is Count or, if the plan has used none, the
// fingerprint of Stock. If the past's stock is not known, the stock of p is taken for the original.
func (past Past) OriginalCount(p *shop.Problem) string {
	if past.Stock == nil {
		return StockCount(p)
	}
	return cmp.Or(past.Count, fingerprint(past.Stock))
}

// IsRecounted reports whether the stock of p is a new count: it is neither the stock that the past began with, nor the stock that
// the past has left. It is false if the past's stock is not known.
func (past Past) IsRecounted(p *shop.Problem) bool {
	count := StockCount(p)
	return count != past.OriginalCount(p) && count != fingerprint(past.Stock)
}

// HasAssumedWork reports whether some of the past is only assumed to have gone to plan, so that no export shows it. Such work has
// left an assumed report, or has used up counted stock, which sets Count.
func (past Past) HasAssumedWork() bool {
	return past.Count != "" || slices.ContainsFunc(past.Reports, func(r Report) bool { return r.Assumed })
}

// Report finds a report's names in the problem, and shifts its times to the problem's Start. It returns false if its line, product
// or step is gone, or if the report would say nothing: without periods, a report needs a line or a machine. A machine that is gone
// becomes shop.NoMachine.
func (l Locator) Report(named Report) (shop.ProgressReport, bool) {
	id, found := l.Operation(named.AsLot())
	id.WorkOrder = named.WorkOrder - 1 // zero becomes shop.AnyWorkOrder
	r := shop.ProgressReport{
		OperationID: id, Done: named.Done, Scrap: named.Scrap, All: named.All, Machine: l.Machine(named.Machine),
		At: named.At + l.Shift, Started: named.Started, Assumed: named.Assumed,
	}
	if named.Started != shop.Never {
		r.Started += l.Shift
	}
	saysSomething := id.Line != shop.NoOrder || l.p.SizesLots() || r.Machine != shop.NoMachine
	return r, found && saysSomething
}
