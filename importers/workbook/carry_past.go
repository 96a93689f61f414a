package workbook

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Past is what a plan takes as done. A plan lists only the lots that are left, so without it the others would be made again.
type Past struct {
	Now     shop.Time
	Reports []NamedReport
	Stock   []NamedStock // that is left; nil if that is not known
	Count   string       // the StockCount from which it is left, if it is not itself as counted
}

// A NamedReport is a shop.Report as a file gives it. Order is empty if it has none, and WorkOrder zero for any.
type NamedReport struct {
	Order, Product, Machine string
	Line, WorkOrder, Step   int
	Done, Scrap             shop.Quantity
	At, Started             shop.Time
	All, Assumed            bool
}

func (r NamedReport) lot() NamedLot {
	return NamedLot{Order: r.Order, Line: r.Line, Product: r.Product, Step: r.Step, Machine: r.Machine, Quantity: r.Done, End: r.At}
}

// NamedStock is some of a product, after a step or with Step zero finished, or of a material.
type NamedStock struct {
	Product string
	Step    int
	shop.Receipt
}

// PastOf names a problem's, with what its pins say is done.
func PastOf(p *shop.Problem) Past {
	past := Past{Now: p.Settings.Now, Stock: stockOf(p)}
	names := Namer{p: p, lines: lineNumbers(p)}
	for _, r := range p.Reports() {
		l := names.Lot(plan.Lot{Line: r.Line, Product: r.Product, Step: r.Step, Machine: r.Machine})
		past.Reports = append(past.Reports, NamedReport{
			Order:     l.Order,
			Product:   l.Product,
			Machine:   l.Machine,
			Line:      l.Line,
			WorkOrder: r.WorkOrder + 1,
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

func stockOf(p *shop.Problem) []NamedStock {
	stock := []NamedStock{}
	add := func(name string, step int, onHand shop.Quantity, receipts []shop.Receipt) {
		for _, r := range append([]shop.Receipt{{Quantity: onHand}}, receipts...) {
			if r.Quantity > 0 {
				stock = append(stock, NamedStock{Product: name, Step: step, Receipt: r})
			}
		}
	}
	for _, product := range p.Products {
		for s, step := range product.Steps {
			if s == len(product.Steps)-1 {
				step.Number = 0
			}
			add(product.Name, step.Number, step.Stock, step.Receipts)
		}
	}
	for _, m := range p.Materials {
		add(m.Name, 0, m.Stock, m.Receipts)
	}
	return stock
}

// StockCount tells one count of the stock from another. Times are left out, since a delivery is on hand once Start has passed it.
func StockCount(p *shop.Problem) string { return fingerprint(stockOf(p)) }

func fingerprint(stock []NamedStock) string {
	totals, digest := map[string]shop.Quantity{}, sha256.New()
	for _, s := range stock {
		totals[fmt.Sprint(codeKey(s.Product), "\x00", s.Step)] += s.Quantity
	}
	for _, name := range slices.Sorted(maps.Keys(totals)) {
		fmt.Fprintln(digest, name, int64(totals[name]))
	}
	return fmt.Sprintf("s%.8x", digest.Sum(nil))
}

// Counted is the StockCount from which the stock is left, or else that of p, if nothing is known.
func (past Past) Counted(p *shop.Problem) string {
	if past.Stock == nil {
		return StockCount(p)
	}
	return cmp.Or(past.Count, fingerprint(past.Stock))
}

// IsRecounted reports whether a problem's stock is news: neither the count that the past began with, nor what is left of it.
func (past Past) IsRecounted(p *shop.Problem) bool {
	count := StockCount(p)
	return count != past.Counted(p) && count != fingerprint(past.Stock)
}

// Assumes reports whether any of it is only taken to have gone to plan, and so is in no export.
func (past Past) Assumes() bool {
	return past.Count != "" || slices.ContainsFunc(past.Reports, func(r NamedReport) bool { return r.Assumed })
}

// WithPast is a problem as it stood when the plan was made, whose Now may so be before its Start. It has the past's reports,
// unless it has some of its own, and the stock that was left, unless it has been recounted.
func (np NamedPlan) WithPast(p *shop.Problem) *shop.Problem {
	next, f := new(*p), np.locator(p)
	next.Settings.Now = np.Past.Now + f.shift
	pinsTell := len(p.Reports()) > len(p.Progress) // as they did then
	for i := 0; i < len(np.Past.Reports) && len(p.Progress) == 0; i++ {
		if r, ok := f.report(np.Past.Reports[i]); ok && (r.Assumed || !pinsTell) {
			next.Progress = append(slices.Clip(next.Progress), r)
		}
	}
	if np.Past.Stock != nil && !np.Past.IsRecounted(p) {
		f.replaceStock(next, np.Past.Stock)
	}
	return next
}

func (f locator) report(n NamedReport) (shop.Report, bool) {
	at, found := f.step(n.lot())
	r := shop.Report{OperationID: at, Done: n.Done, Scrap: n.Scrap, All: n.All, Machine: f.machine(n.Machine), At: n.At + f.shift, Started: n.Started, Assumed: n.Assumed}
	r.WorkOrder = n.WorkOrder - 1
	if n.Started != shop.Never {
		r.Started += f.shift
	}
	return r, found && (at.Line != shop.NoOrder || f.p.SizesLots() || r.Machine != shop.NoMachine)
}

// WithSetups says anew what each machine is set up for at Now, going by the plan: its last lot may be of an order that is gone.
func (np NamedPlan) WithSetups(p *shop.Problem) *shop.Problem {
	if p.SizesLots() {
		return p
	}
	f := np.locator(p)
	now := p.Settings.Now
	last := map[int]NamedLot{}
	var lots []NamedLot
	for _, r := range np.Past.Reports {
		if r.Started == shop.Never {
			lots = append(lots, r.lot())
		}
	}
	for _, l := range append(lots, np.Lots...) {
		m := f.machine(l.Machine)
		if earlier, has := last[m]; m != unknown && !p.Machines[m].Unlimited && l.End+f.shift <= now && (!has || l.End >= earlier.End) {
			last[m] = l
		}
	}
	next := new(*p)
	next.Progress = slices.DeleteFunc(slices.Clone(p.Progress), func(r shop.Report) bool { return r.Line == shop.NoOrder && r.Assumed })
	for _, m := range slices.Sorted(maps.Keys(last)) {
		l := last[m]
		if at, found := f.step(NamedLot{Product: l.Product, Step: l.Step}); found {
			at.WorkOrder = shop.AnyWorkOrder
			next.Progress = append(next.Progress, shop.Report{OperationID: at, Machine: m, At: now, Started: shop.Never, Assumed: true})
		}
	}
	return next
}

// replaceStock replaces all the stock of a problem that is not yet shared.
func (f locator) replaceStock(p *shop.Problem, stock []NamedStock) {
	p.Products, p.Materials = slices.Clone(p.Products), slices.Clone(p.Materials)
	for i := range p.Products {
		steps := slices.Clone(p.Products[i].Steps)
		for s := range steps {
			steps[s].Stock, steps[s].Receipts = 0, nil
		}
		p.Products[i].Steps = steps
	}
	for i := range p.Materials {
		p.Materials[i].Stock, p.Materials[i].Receipts = 0, nil
	}
	material := looseIndexOf(p.Materials, func(m shop.Material) string { return m.Name })
	for _, s := range stock {
		put := func(onHand *shop.Quantity, receipts *[]shop.Receipt) {
			if s.At == 0 || s.At+f.shift <= 0 {
				*onHand += s.Quantity
				return
			}
			*receipts = append(*receipts, shop.Receipt{Quantity: s.Quantity, At: s.At + f.shift})
			slices.SortStableFunc(*receipts, func(a, b shop.Receipt) int { return cmp.Compare(a.At, b.At) })
		}
		if product := f.product(s.Product); product != unknown {
			steps := p.Products[product].Steps
			step, found := findStep(steps, s.Step)
			if s.Step == 0 {
				step, found = len(steps)-1, true
			}
			if found {
				put(&steps[step].Stock, &steps[step].Receipts)
			}
		} else if m := material(s.Product); m != unknown {
			put(&p.Materials[m].Stock, &p.Materials[m].Receipts)
		}
	}
}
