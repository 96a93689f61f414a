package workbook

import (
	"iter"
	"slices"

	"prazo/internal/core/shop"
)

// A backlog is the work that stock, progress and the past leave to do.
type backlog struct {
	operations int
	total      shop.Time
	steps      [][]stepWork // by product and step
}

type stepWork struct {
	work         shop.Time
	lastQuantity shop.Quantity // the latest, since most are like it
	lastDuration shop.Time     // that lot
}

// remainingOperations yields the lots to make. Where each is simply a step of a line, a large shop is spared the netting.
func (r *reader) remainingOperations() iter.Seq[shop.Operation] {
	if _, netted := r.nettingLimit(); netted || len(r.stockRows)+len(r.p.Progress)+len(r.p.Pins) > 0 {
		net, _ := r.p.NetWithin(2 * maxLots)
		return slices.Values(net.Operations)
	}
	return func(yield func(shop.Operation) bool) {
		for i, l := range r.p.Lines {
			steps := r.p.Products[l.Product].Steps
			for s := range steps {
				if l.Quantity > 0 && !steps[s].Skipped() && !yield(shop.Operation{OperationID: shop.OperationID{Line: i, Product: l.Product, Step: s}, Quantity: l.Quantity}) {
					return
				}
			}
		}
	}
}

func backlogOf(p *shop.Problem, needs iter.Seq[shop.Operation]) backlog {
	l := backlog{steps: make([][]stepWork, len(p.Products))}
	add := func(product, step int, q shop.Quantity) {
		if l.steps[product] == nil {
			l.steps[product] = make([]stepWork, len(p.Products[product].Steps))
		}
		s := &l.steps[product][step]
		if q != s.lastQuantity {
			s.lastQuantity, s.lastDuration = q, shortestDuration(p, &p.Products[product].Steps[step], q)
		}
		s.work = s.work + s.lastDuration
		l.total = l.total + s.lastDuration
		l.operations = l.operations + 1
	}
	pins, pooled := p.PinsByOperation(), map[[2]int]shop.Quantity{}
	for n := range needs {
		if pin, ok := pins[n.OperationID]; ok && pin.Timed() && pin.Start+shortestDuration(p, p.StepOf(n), n.Quantity) <= p.Settings.Now {
			continue
		} else if p.SizesLots() {
			pooled[[2]int{n.Product, n.Step}] += n.Quantity
		} else {
			add(n.Product, n.Step, n.Quantity)
		}
	}
	for at, q := range pooled {
		add(at[0], at[1], q)
	}
	return l
}

func shortestDuration(p *shop.Problem, step *shop.Step, q shop.Quantity) shop.Time {
	least := shop.Never
	for i := range step.Options {
		least = min(least, step.Options[i].Setup+p.RunTime(&step.Options[i], q))
	}
	return least
}

// A machineShare is a machine's share of the backlog, and the step that gives it most.
type machineShare struct {
	work, largest         shop.Time
	product, step, option int
}

// machineShares share each step's work evenly among its options. A step that can go where lots do not take turns machineShares none.
func (l backlog) machineShares(p *shop.Problem) []machineShare {
	all := make([]machineShare, len(p.Machines))
	for product, steps := range l.steps {
		for step, s := range steps {
			options := p.Products[product].Steps[step].Options
			if s.work == 0 || !allRunOneLotAtATime(p, options) {
				continue
			}
			share := s.work / shop.Time(len(options))
			for option := range options {
				b := &all[options[option].Machine]
				b.work += share
				if share > b.largest {
					b.largest = share
					b.product = product
					b.step = step
					b.option = option
				}
			}
		}
	}
	return all
}

func allRunOneLotAtATime(p *shop.Problem, options []shop.Option) bool {
	for i := range options {
		if m := &p.Machines[options[i].Machine]; m.Unlimited || m.Capacity > 0 {
			return false
		}
	}
	return true
}
