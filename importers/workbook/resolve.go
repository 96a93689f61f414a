package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A NamedLot is a lot as a file gives it.
type NamedLot struct {
	Order, Product, Machine string
	Line                    int // from 1 within the order; 0 when not given
	Step                    int // its number
	Quantity                shop.Quantity
	SetupStart, Start, End  shop.Time
}

// unknown is the index of a name that the problem does not have. The checker objects to it.
const unknown = -1

// Resolve turns names into indexes. It drops the empty lots of skipped steps, which other programs may list.
// With periods, a lot serves pooled demand, whatever order it names.
func Resolve(p *shop.Problem, named []NamedLot) plan.Plan {
	order := indexOf(p.Orders, func(o shop.Order) string { return o.Name })
	product := indexOf(p.Products, func(x shop.Product) string { return x.Name })
	machine := indexOf(p.Machines, func(m shop.Machine) string { return m.Name })
	linesOf := p.LinesByOrder()
	lots := make([]plan.Lot, 0, len(named))
	var orders []int // by lot, for those whose line must be found
	for _, n := range named {
		lot := plan.Lot{Line: unknown, Product: product(n.Product), Step: unknown, Machine: machine(n.Machine),
			Quantity: n.Quantity, SetupStart: n.SetupStart, Start: n.Start, End: n.End}
		o := order(n.Order)
		if p.SizesLots() {
			lot.Line, o = plan.NoLine, unknown
		}
		if lot.Product != unknown {
			steps := p.Products[lot.Product].Steps
			if s, ok := findStep(steps, n.Step); ok {
				if lot.Step = s; steps[s].Skipped() && n.SetupStart == n.End && (o != unknown || p.SizesLots()) {
					continue
				}
			}
		}
		if o != unknown && n.Line != 0 {
			if 0 < n.Line && n.Line <= len(linesOf[o]) {
				lot.Line = linesOf[o][n.Line-1]
			}
			o = unknown
		}
		lots, orders = append(lots, lot), append(orders, o)
	}
	if slices.ContainsFunc(orders, func(o int) bool { return o != unknown }) {
		findLines(p, lots, orders)
	}
	return plan.Plan{Lots: lots}
}

func indexOf[T any](things []T, nameOf func(T) string) func(name string) int {
	fromOne := make(map[string]int, len(things))
	for i, thing := range things {
		fromOne[nameOf(thing)] = i + 1
	}
	return func(name string) int { return fromOne[name] - 1 }
}

// findLines gives each lot a line of its order. Where several lines ask for its product, it takes one that
// needs the lot's quantity and is ready for it, the earliest due first.
func findLines(p *shop.Problem, lots []plan.Lot, orders []int) {
	type demand struct{ order, product int }
	type lineStep struct{ line, step int }
	candidates := map[demand][]int{}
	for i, l := range p.Lines {
		candidates[demand{l.Order, l.Product}] = append(candidates[demand{l.Order, l.Product}], i)
	}
	open := map[lineStep]shop.Quantity{}
	for _, n := range p.Needs() {
		open[lineStep{n.Line, n.Step}] = n.Quantity
	}
	turn := make([]int, len(lots))
	for i, l := range lots {
		turn[i] = i
		delete(open, lineStep{l.Line, l.Step})
	}
	slices.SortStableFunc(turn, func(a, b int) int {
		return cmp.Or(lots[a].Step-lots[b].Step, cmp.Compare(lots[a].SetupStart, lots[b].SetupStart))
	})
	arrival := make([]shop.Time, len(p.Lines))
	for _, i := range turn {
		lot := &lots[i]
		material := lot.SetupStart
		if p.Settings.SetupBeforeArrival {
			material = lot.Start
		}
		misfit := func(line int) [3]int64 {
			needed, isOpen := open[lineStep{line, lot.Step}]
			if !isOpen {
				return [3]int64{int64(shop.Never)}
			}
			wait := max(0, p.Lines[line].Release-lot.SetupStart, arrival[line]-material)
			return [3]int64{int64(max(needed-lot.Quantity, lot.Quantity-needed)), int64(wait), int64(p.Lines[line].Due)}
		}
		if lines := candidates[demand{orders[i], lot.Product}]; lines != nil {
			lot.Line = slices.MinFunc(lines, func(a, b int) int {
				x, y := misfit(a), misfit(b)
				return slices.Compare(x[:], y[:])
			})
			delete(open, lineStep{lot.Line, lot.Step})
		}
		if lot.Line != unknown {
			arrival[lot.Line] = lot.End
		}
	}
}
