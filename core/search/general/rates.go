package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Time saved on a bottleneck is worth far more than elsewhere, even before any order has gained by it.
// So each lane has a rate, which is the mean price of the tasks that it holds up, against that of all tasks.

// leastRate keeps the machines that hold nothing up from wasting their time.
const leastRate = 0.1

// use adds to the time that a task takes on its lanes.
func (s *state) use(n *node, setup, run shop.Time) {
	rate := s.rates[n.way.Machine]
	for _, claim := range n.way.Claims {
		rate += s.rates[s.Pools[claim.Pool].First]
	}
	s.setup, s.run, s.usage = s.setup+setup, s.run+run, s.usage+rate*float64(setup+run)
}

// setRates goes a share of the way to the rates that the fares now give. Call it between moves.
func (s *state) setRates(share float64) {
	if s.Settings.Objective == shop.MachineTime { // where all time counts alike
		return
	}
	prices, lengths := make([]float64, s.Lanes), make([]float64, s.Lanes)
	var price, length float64
	for x := range s.none {
		n, f := &s.nodes[x], &s.fares[x]
		own := float64(n.setup + n.run)
		for h := range s.linksOf(x) {
			lane := work.Lane(n.way.Machine)
			if h != x {
				lane = s.Pools[n.way.Claims[h-n.firstHold].Pool].First
			}
			part := own * f.price * min(1, s.pull(n, s.freeFor(h), n.setup)/f.pulls)
			prices[lane], lengths[lane], price = prices[lane]+part, lengths[lane]+own, price+part
		}
		length += own
	}
	for lane := 0; lane < s.Lanes && price > 0; lane++ {
		rate := (1 - leastRate) * prices[lane] / max(1, lengths[lane]) * length / price
		if lane < len(s.Machines) {
			rate += leastRate
		}
		s.rates[lane] += share * (rate - s.rates[lane])
	}
}
