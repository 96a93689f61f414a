package feasibility

import (
	"iter"

	"prazo/internal/core/shop"
)

// A Backlog is the work that is left to do after stock and progress. Each lot counts with its time on its quickest machine.
type Backlog struct {
	Operations int
	Work       shop.Time    // setup and run time of all the operations
	steps      [][]stepWork // by product and step
}

// A stepWork is the part of a backlog that belongs to one step.
type stepWork struct {
	work         shop.Time
	lastQuantity shop.Quantity // the size of the lot that was added last; most lots of a step are alike, so its time is cached
	lastDuration shop.Time     // the setup and run time of that lot
}

// NewBacklog adds up the operations. It leaves out those that are pinned so early that they end by Now. With periods, each
// step counts once, with the whole of its demand.
//
// For a pinned operation, its end is estimated with its step's quickest option.
func NewBacklog(p *shop.Problem, operations iter.Seq[shop.Operation]) Backlog {
	b := Backlog{steps: make([][]stepWork, len(p.Products))}
	pins := p.PinsByOperation()
	type productStep struct{ product, step int }
	pooled := map[productStep]shop.Quantity{}
	for op := range operations {
		pin, isPinned := pins[op.OperationID]
		endsByNow := isPinned && pin.Timed() && pin.Start+shortestDuration(p, p.StepOf(op), op.Quantity) <= p.Settings.Now
		switch {
		case endsByNow:
		case p.SizesLots():
			pooled[productStep{op.Product, op.Step}] += op.Quantity
		default:
			b.add(p, op.Product, op.Step, op.Quantity)
		}
	}
	for key, q := range pooled {
		b.add(p, key.product, key.step, q)
	}
	return b
}

// add counts one lot of a step, with its time on the step's quickest option. q must be above zero, because a lastQuantity of
// zero stands for an empty cache.
func (b *Backlog) add(p *shop.Problem, product, step int, q shop.Quantity) {
	if b.steps[product] == nil {
		b.steps[product] = make([]stepWork, len(p.Products[product].Steps))
	}
	s := &b.steps[product][step]
	if q != s.lastQuantity {
		s.lastQuantity = q
		s.lastDuration = shortestDuration(p, &p.Products[product].Steps[step], q)
	}
	s.work += s.lastDuration
	b.Work += s.lastDuration
	b.Operations++
}

// A Bottleneck is the machine that needs longest for its share of a backlog.
type Bottleneck struct {
	Machine  int
	Work     shop.Time // its share, in working time
	Duration float64   // the wall-clock time that the share takes under its calendar, in microseconds; zero if no machine has work
	Largest  OptionRef // the option that gives it most work
}

// Bottleneck finds the machine that needs longest for its share of the backlog.
func (b Backlog) Bottleneck(p *shop.Problem) (worst Bottleneck) {
	slowdowns := calendarSlowdowns(p)
	for m, share := range b.machineShares(p) {
		duration := float64(share.work)
		if calendar := p.Machines[m].Calendar; calendar != shop.AlwaysOpen {
			duration *= slowdowns[calendar]
		}
		if duration > worst.Duration {
			worst = Bottleneck{Machine: m, Work: share.work, Duration: duration, Largest: share.largest}
		}
	}
	return worst
}

// shortestDuration is the setup and run time of a quantity on the step's quickest option.
func shortestDuration(p *shop.Problem, step *shop.Step, q shop.Quantity) shop.Time {
	least := shop.Never
	for i := range step.Options {
		least = min(least, step.Options[i].Setup+p.RunTime(&step.Options[i], q))
	}
	return least
}

// A machineShare is the part of the backlog that falls to one machine.
type machineShare struct {
	work        shop.Time
	largest     OptionRef // the option that gives the machine most work
	largestWork shop.Time
}

// machineShares divides each step's work evenly among its options, and returns the sums by machine. It leaves out a step
// that can go to a batch machine or an unlimited one, since lots do not queue there one by one.
func (b Backlog) machineShares(p *shop.Problem) []machineShare {
	shares := make([]machineShare, len(p.Machines))
	for product, steps := range b.steps {
		for step, s := range steps {
			options := p.Products[product].Steps[step].Options
			if s.work == 0 || !allRunOneLotAtATime(p, options) {
				continue
			}
			workEach := s.work / shop.Time(len(options))
			for option := range options {
				share := &shares[options[option].Machine]
				share.work += workEach
				if workEach > share.largestWork {
					share.largestWork = workEach
					share.largest = OptionRef{Product: product, Step: step, Option: option}
				}
			}
		}
	}
	return shares
}

// allRunOneLotAtATime reports whether none of the options is on an unlimited machine or on a batch machine, which is one
// with a Capacity.
func allRunOneLotAtATime(p *shop.Problem, options []shop.Option) bool {
	for i := range options {
		if m := &p.Machines[options[i].Machine]; m.Unlimited || m.Capacity > 0 {
			return false
		}
	}
	return true
}
