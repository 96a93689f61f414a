package general

import "prazo/internal/core/shop"

// Time saved on a bottleneck is worth far more than elsewhere, even before any order has gained by it.
// So each machine and pool has a rate, which is the mean price of the tasks that it holds up, against that of all tasks.

// leastRate keeps the machines that hold nothing up from wasting their time.
const leastRate = 0.1

// use adds to the time that a task takes on its lanes.
func (s *state) use(n *operationState, setup, run shop.Time) {
	rate := s.rates[n.way.Machine]
	for _, request := range n.way.Requests {
		rate += s.rates[len(s.Machines)+int(request.Pool)]
	}
	s.setup, s.run, s.usage = s.setup+setup, s.run+run, s.usage+rate*float64(setup+run)
	if s.Settings.Objective == shop.TotalCost {
		s.spent += s.Machines[n.way.Machine].Cost * float64(setup+run)
	}
}

// updateRates goes a share of the way to the rates that the fares now give. Call it between moves.
func (s *state) updateRates(share float64) {
	if s.Settings.Objective == shop.MachineTime { // where all time counts alike
		return
	}
	prices, lengths := make([]float64, len(s.rates)), make([]float64, len(s.rates))
	var price, length float64
	for x := range s.none {
		n, f := &s.ops[x], &s.fares[x]
		own := float64(n.setup + n.run)
		for h := range s.linksOf(x) {
			slot := n.way.Machine
			if h != x {
				slot = len(s.Machines) + int(n.way.Requests[h-n.firstHold].Pool)
			}
			if a, waits := s.laneArc(h); waits {
				part := own * f.price * min(1, s.pull(n, a)/f.pulls)
				prices[slot] = prices[slot] + part
				lengths[slot] = lengths[slot] + own
				price = price + part
			}
		}
		length += own
	}
	for slot := 0; slot < len(s.rates) && price > 0; slot++ {
		rate := (1 - leastRate) * prices[slot] / max(1, lengths[slot]) * length / price
		if slot < len(s.Machines) {
			rate += leastRate
		}
		s.rates[slot] += share * (rate - s.rates[slot])
	}
}
