package days_test

import (
	"fmt"
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A orderStep is a step of a product for an order, in all its work orders.
type orderStep struct {
	order, product string
	step           int
}

// A lot is one of a plan's, by name.
type lot struct {
	plan.Lot
	orderStep
	machine string
	pieces  int
}

func lotsOf(b *report.Board) (lots []lot) {
	p := b.Problem
	for _, l := range b.Plan.Lots {
		made := p.Products[l.Product]
		j := orderStep{p.Orders[p.Lines[l.Line].Order].Name, made.Name, made.Steps[l.Step].Number}
		lots = append(lots, lot{l, j, p.Machines[l.Machine].Name, int(l.Quantity.Pieces())})
	}
	slices.SortStableFunc(lots, func(a, b lot) int { return int(a.SetupStart-b.SetupStart)*100 + a.step - b.step })
	return lots
}

type order struct {
	name, product string
	quantity      int
}

// The ledger count every piece on the floor. They know nothing of work orders or of netting.
type ledger struct {
	plant
	openOrders      []order
	good, processed map[orderStep]int // through is good or scrap
	issued          map[orderStep]int // the pieces whose components have left the store
	takenFromStock  map[orderStep]int // the parts that an order has had from stock, by their last step
	surplusAllowed  map[orderStep]int // by its first step, how many of a product's pieces rounding may have left over
}

func newLedger(p plant) *ledger {
	return &ledger{plant: p, good: map[orderStep]int{}, processed: map[orderStep]int{}, issued: map[orderStep]int{}, takenFromStock: map[orderStep]int{}, surplusAllowed: map[orderStep]int{}}
}

func (ld *ledger) firstStep(j orderStep) orderStep { j.step = 10; return j }

func (ld *ledger) lastStep(order, product string) orderStep {
	return orderStep{order, product, slices.Max(ld.products[product].steps)}
}

// unusedParts is how many of an order's finished parts have not gone into anything.
func (ld *ledger) unusedParts(o, part string) int {
	j := ld.lastStep(o, part)
	n := ld.good[j] + ld.takenFromStock[j]
	for name, p := range ld.products {
		n -= p.uses[part] * ld.issued[orderStep{o, name, 10}]
	}
	return n
}

// issueComponents takes the components for more pieces: the order's own parts first, then the stock.
func (ld *ledger) issueComponents(j orderStep, pieces int) {
	if j.step != 10 || pieces <= 0 {
		return
	}
	for used, each := range ld.products[j.product].uses {
		n := each * pieces
		if _, made := ld.products[used]; made {
			n = max(0, n-ld.unusedParts(j.order, used))
			ld.takenFromStock[ld.lastStep(j.order, used)] += n
		}
		ld.stock[used] -= n
	}
	ld.issued[j] += pieces
}

// availablePieces is how many pieces there are for a step to go on with, if it gets only so many parts from stock.
func (ld *ledger) availablePieces(j orderStep, allotted map[orderStep]int) int {
	if j.step > 10 {
		return ld.good[orderStep{j.order, j.product, j.step - 10}] - ld.processed[j]
	}
	most := 1 << 20
	for used, each := range ld.products[j.product].uses {
		if _, made := ld.products[used]; made {
			most = min(most, (ld.unusedParts(j.order, used)+allotted[ld.lastStep(j.order, used)]-ld.takenFromStock[ld.lastStep(j.order, used)])/each)
		}
	}
	return most
}

// audit holds a plan to the books. Allotted is all that each order gets from stock.
func (ld *ledger) audit(lots []lot) (allotted map[orderStep]int, need map[string]int, faults []string) {
	starts, gives := map[orderStep]int{}, map[orderStep]int{}
	for _, l := range lots {
		starts[l.orderStep] += l.pieces
		gives[l.orderStep] += ld.products[l.product].goodPieces(l.step, l.pieces)
	}
	allotted, need = map[orderStep]int{}, map[string]int{}
	var visit func(o, product string, wanted int)
	visit = func(o, product string, wanted int) {
		p := ld.products[product]
		for _, step := range slices.Backward(p.steps) {
			j := orderStep{o, product, step}
			over := ld.good[j] + gives[j] - wanted
			if _, stocked := ld.stock[product]; stocked && j == ld.lastStep(o, product) && over < 0 {
				allotted[j], over = -over, 0
				need[product] += allotted[j] - ld.takenFromStock[j]
			}
			if over < 0 || over > ld.surplusAllowed[ld.firstStep(j)] && starts[j] > 0 {
				faults = append(faults, fmt.Sprintf("%v has %d made and %d planned, for %d wanted", j, ld.good[j], gives[j], wanted))
			}
			wanted = ld.processed[j] + starts[j]
			delete(starts, j)
		}
		for used, each := range p.uses {
			if _, made := ld.products[used]; made {
				visit(o, used, each*wanted)
			} else {
				need[used] += each * max(0, wanted-ld.issued[orderStep{o, product, 10}])
			}
		}
	}
	for _, o := range ld.openOrders {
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
