package days_test

import (
	"fmt"
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A job is a step of a product for an order, in all its work orders.
type job struct {
	order, product string
	step           int
}

// A lot is one of a plan's, by name.
type lot struct {
	plan.Lot
	job
	machine string
	pieces  int
}

func lotsOf(b *report.Board) (lots []lot) {
	p := b.Problem
	for _, l := range b.Plan.Lots {
		made := p.Products[l.Product]
		j := job{p.Orders[p.Lines[l.Line].Order].Name, made.Name, made.Steps[l.Step].Number}
		lots = append(lots, lot{l, j, p.Machines[l.Machine].Name, int(l.Quantity.Pieces())})
	}
	slices.SortStableFunc(lots, func(a, b lot) int { return int(a.SetupStart-b.SetupStart)*100 + a.step - b.step })
	return lots
}

type order struct {
	name, product string
	quantity      int
}

// The books count every piece on the floor. They know nothing of work orders or of netting.
type books struct {
	plant
	open          []order
	good, through map[job]int // through is good or scrap
	issued        map[job]int // the pieces whose components have left the store
	drawn         map[job]int // the parts that an order has had from stock, by their last step
	spare         map[job]int // by its first step, how many of a product's pieces rounding may have left over
}

func newBooks(p plant) *books {
	return &books{plant: p, good: map[job]int{}, through: map[job]int{}, issued: map[job]int{}, drawn: map[job]int{}, spare: map[job]int{}}
}

func (bk *books) first(j job) job { j.step = 10; return j }

func (bk *books) last(order, product string) job {
	return job{order, product, slices.Max(bk.products[product].steps)}
}

// loose is how many of an order's finished parts have not gone into anything.
func (bk *books) loose(o, part string) int {
	j := bk.last(o, part)
	n := bk.good[j] + bk.drawn[j]
	for name, p := range bk.products {
		n -= p.uses[part] * bk.issued[job{o, name, 10}]
	}
	return n
}

// issue takes the components for more pieces: the order's own parts first, then the stock.
func (bk *books) issue(j job, pieces int) {
	if j.step != 10 || pieces <= 0 {
		return
	}
	for used, each := range bk.products[j.product].uses {
		n := each * pieces
		if _, made := bk.products[used]; made {
			n = max(0, n-bk.loose(j.order, used))
			bk.drawn[bk.last(j.order, used)] += n
		}
		bk.stock[used] -= n
	}
	bk.issued[j] += pieces
}

// workable is how many pieces there are for a step to go on with, if it gets only so many parts from stock.
func (bk *books) workable(j job, allotted map[job]int) int {
	if j.step > 10 {
		return bk.good[job{j.order, j.product, j.step - 10}] - bk.through[j]
	}
	most := 1 << 20
	for used, each := range bk.products[j.product].uses {
		if _, made := bk.products[used]; made {
			most = min(most, (bk.loose(j.order, used)+allotted[bk.last(j.order, used)]-bk.drawn[bk.last(j.order, used)])/each)
		}
	}
	return most
}

// audit holds a plan to the books. Allotted is all that each order gets from stock.
func (bk *books) audit(lots []lot) (allotted map[job]int, need map[string]int, faults []string) {
	starts, gives := map[job]int{}, map[job]int{}
	for _, l := range lots {
		starts[l.job] += l.pieces
		gives[l.job] += bk.products[l.product].goodOf(l.step, l.pieces)
	}
	allotted, need = map[job]int{}, map[string]int{}
	var visit func(o, product string, wanted int)
	visit = func(o, product string, wanted int) {
		p := bk.products[product]
		for _, step := range slices.Backward(p.steps) {
			j := job{o, product, step}
			over := bk.good[j] + gives[j] - wanted
			if _, stocked := bk.stock[product]; stocked && j == bk.last(o, product) && over < 0 {
				allotted[j], over = -over, 0
				need[product] += allotted[j] - bk.drawn[j]
			}
			if over < 0 || over > bk.spare[bk.first(j)] && starts[j] > 0 {
				faults = append(faults, fmt.Sprintf("%v has %d made and %d planned, for %d wanted", j, bk.good[j], gives[j], wanted))
			}
			wanted = bk.through[j] + starts[j]
			delete(starts, j)
		}
		for used, each := range p.uses {
			if _, made := bk.products[used]; made {
				visit(o, used, each*wanted)
			} else {
				need[used] += each * max(0, wanted-bk.issued[job{o, product, 10}])
			}
		}
	}
	for _, o := range bk.open {
		visit(o.name, o.product, o.quantity)
	}
	for j := range starts {
		faults = append(faults, fmt.Sprintf("%v is planned for no open order", j))
	}
	return allotted, need, faults
}

// stockOf is what a problem has of something, or is to get. What is timely comes no later than a new purchase would.
func stockOf(p *shop.Problem, name string, timely bool) int {
	var q shop.Quantity
	for _, m := range p.Materials {
		if m.Name == name {
			q = m.Stock
			for _, r := range m.Receipts {
				if !timely || r.At <= p.Settings.Now+m.LeadTime {
					q += r.Quantity
				}
			}
		}
	}
	for _, made := range p.Products {
		if made.Name == name {
			q = made.Steps[len(made.Steps)-1].Stock
		}
	}
	return int(q.Pieces())
}

// toBuy is what a plan has to order of a material before some time.
func toBuy(b *report.Board, name string, before shop.Time) (pieces int) {
	for _, purchase := range b.Purchases {
		if b.Problem.Materials[purchase.Material].Name == name && purchase.OrderBy < before {
			pieces += int(purchase.Quantity.Pieces())
		}
	}
	return pieces
}
