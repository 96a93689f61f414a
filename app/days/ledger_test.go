package days_test

import (
	"cmp"
	"fmt"
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An orderStep is one step of a product for an order, over all of its work orders.
type orderStep struct {
	order, product string
	step           int
}

// A lot is a lot of a plan with names beside its indexes, which change from day to day.
type lot struct {
	plan.Lot
	orderStep
	machine string
	pieces  int
}

// lotsOf returns the lots of a board's plan, by their setup's start and then by step.
func lotsOf(b *report.Board) (lots []lot) {
	p := b.Problem
	for _, l := range b.Plan.Lots {
		made := p.Products[l.Product]
		key := orderStep{p.Orders[p.Lines[l.Line].Order].Name, made.Name, made.Steps[l.Step].Number}
		lots = append(lots, lot{Lot: l, orderStep: key, machine: p.Machines[l.Machine].Name, pieces: int(l.Quantity.Pieces())})
	}
	slices.SortStableFunc(lots, func(a, b lot) int {
		return cmp.Or(cmp.Compare(a.SetupStart, b.SetupStart), cmp.Compare(a.step, b.step))
	})
	return lots
}

type order struct {
	name, product string
	quantity      int
}

// A ledger counts every piece on the floor, independently of Prazo. It knows nothing of work orders or of netting.
type ledger struct {
	plant
	openOrders     []order
	good           map[orderStep]int // the good pieces that have come out of a step
	processed      map[orderStep]int // the pieces that have been through a step, good or scrap
	issued         map[orderStep]int // at a first step: the pieces whose components have left the store
	takenFromStock map[orderStep]int // at a part's last step: the parts that the order has had from stock
	surplusAllowed map[orderStep]int // at a first step: how many extra pieces rounding may have left over after scrap
}

func newLedger(p plant) *ledger {
	return &ledger{
		plant:          p,
		good:           map[orderStep]int{},
		processed:      map[orderStep]int{},
		issued:         map[orderStep]int{},
		takenFromStock: map[orderStep]int{},
		surplusAllowed: map[orderStep]int{},
	}
}

// firstStep returns the first step of the same product and order.
func (ld *ledger) firstStep(key orderStep) orderStep {
	key.step = firstStepNumber
	return key
}

func (ld *ledger) lastStep(order, product string) orderStep {
	return orderStep{order, product, slices.Max(ld.products[product].steps)}
}

// unusedParts returns how many of an order's finished parts have not gone into any assembly.
func (ld *ledger) unusedParts(o, part string) int {
	key := ld.lastStep(o, part)
	n := ld.good[key] + ld.takenFromStock[key]
	for name, p := range ld.products {
		n -= p.uses[part] * ld.issued[orderStep{o, name, firstStepNumber}]
	}
	return n
}

// issueComponents takes the components for more pieces of a first step: the order's own parts first, and then the stock.
// Later steps use no components.
func (ld *ledger) issueComponents(key orderStep, pieces int) {
	if key.step != firstStepNumber || pieces <= 0 {
		return
	}
	for used, perPiece := range ld.products[key.product].uses {
		n := perPiece * pieces
		if _, made := ld.products[used]; made {
			n = max(0, n-ld.unusedParts(key.order, used))
			ld.takenFromStock[ld.lastStep(key.order, used)] += n
		}
		ld.stock[used] -= n
	}
	ld.issued[key] += pieces
}

// availablePieces returns how many pieces a step can start now. allotted has the parts that each order may take from stock.
// Bought materials are taken never to run out.
func (ld *ledger) availablePieces(key orderStep, allotted map[orderStep]int) int {
	if key.step > firstStepNumber {
		previous := orderStep{key.order, key.product, key.step - stepInterval}
		return ld.good[previous] - ld.processed[key]
	}
	pieces := 1 << 20 // more than any order
	for used, perPiece := range ld.products[key.product].uses {
		if _, isMade := ld.products[used]; isMade {
			last := ld.lastStep(key.order, used)
			parts := ld.unusedParts(key.order, used) + allotted[last] - ld.takenFromStock[last]
			pieces = min(pieces, parts/perPiece)
		}
	}
	return pieces
}

// audit checks that a plan's lots, with the pieces already made, give each open order what it needs at every step, and no more.
// It explodes each order backwards through its steps and components. allotted has, by a part's last step, all that an order
// gets from stock, and need has what is still to be taken from stock, by item.
func (ld *ledger) audit(lots []lot) (allotted map[orderStep]int, need map[string]int, faults []string) {
	plannedStarts, plannedGood := map[orderStep]int{}, map[orderStep]int{}
	for _, l := range lots {
		plannedStarts[l.orderStep] += l.pieces
		plannedGood[l.orderStep] += ld.products[l.product].goodPieces(l.step, l.pieces)
	}
	allotted, need = map[orderStep]int{}, map[string]int{}
	var visit func(o, product string, wanted int)
	visit = func(o, product string, wanted int) {
		p := ld.products[product]
		for _, step := range slices.Backward(p.steps) {
			key := orderStep{o, product, step}
			surplus := ld.good[key] + plannedGood[key] - wanted
			if _, stocked := ld.stock[product]; stocked && key == ld.lastStep(o, product) && surplus < 0 {
				allotted[key], surplus = -surplus, 0
				need[product] += allotted[key] - ld.takenFromStock[key]
			}
			if surplus < 0 || surplus > ld.surplusAllowed[ld.firstStep(key)] && plannedStarts[key] > 0 {
				faults = append(faults, fmt.Sprintf("%v has %d made and %d planned, for %d wanted", key, ld.good[key], plannedGood[key], wanted))
			}
			wanted = ld.processed[key] + plannedStarts[key]
			delete(plannedStarts, key)
		}
		for used, perPiece := range p.uses {
			if _, made := ld.products[used]; made {
				visit(o, used, perPiece*wanted)
			} else {
				need[used] += perPiece * max(0, wanted-ld.issued[orderStep{o, product, firstStepNumber}])
			}
		}
	}
	for _, o := range ld.openOrders {
		visit(o.name, o.product, o.quantity)
	}
	for key := range plannedStarts {
		faults = append(faults, fmt.Sprintf("%v is planned for no open order", key))
	}
	return allotted, need, faults
}

// stockOf returns how much of an item a problem has in stock or on order. With onlyTimely, it leaves out the receipts that come
// later than a new purchase would.
func stockOf(p *shop.Problem, name string, onlyTimely bool) int {
	var q shop.Quantity
	for _, m := range p.Materials {
		if m.Name == name {
			q = m.Stock
			for _, r := range m.Receipts {
				if !onlyTimely || r.At <= p.Settings.Now+m.LeadTime {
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

// toBuy returns how much of a material a plan has to order before the given time.
func toBuy(b *report.Board, name string, before shop.Time) (pieces int) {
	for _, purchase := range b.Purchases {
		if b.Problem.Materials[purchase.Material].Name == name && purchase.OrderBy < before {
			pieces += int(purchase.Quantity.Pieces())
		}
	}
	return pieces
}
