package general

import "prazo/internal/core/shop"

// Time saved on a bottleneck is worth far more than time saved elsewhere, even before any order gains by it. So each
// machine and pool has a rate, by which its time counts in the energy. Rates start at 1 for machines and 0 for pools,
// and only the search in windows updates them.

// minMachineRate is the rate of a machine that delays nothing. Raising it saves more setup time on such machines, and
// puts less weight on the bottlenecks.
const minMachineRate = 0.1

// addUsage adds setup and run time, which may be negative, to the totals for an operation's current mode.
func (s *state) addUsage(o *operationState, setup, run shop.Time) {
	rate := s.rates[o.mode.Machine]
	for _, request := range o.mode.Requests {
		rate += s.rates[len(s.Machines)+int(request.Pool)]
	}
	s.setup += setup
	s.run += run
	s.usage += rate * float64(setup+run)
	if s.Settings.Objective == shop.TotalCost {
		s.machineCost += s.Machines[o.mode.Machine].Cost * float64(setup+run)
	}
}

// updateRates moves each rate towards the value that the time prices now give. That value is the mean price of waiting for
// the resource, relative to the mean over all operations. smoothing is the share of the way to go, from 0 to 1.
//
// It leaves totals.usage as it was summed at the old rates. That is safe between moves, because a move is judged only by its
// change in energy, but not during a move.
func (s *state) updateRates(smoothing float64) {
	if s.Settings.Objective == shop.MachineTime { // All machine time counts alike.
		return
	}
	// The prices are weighted by the operations' durations. Both slices are indexed like the rates.
	prices := make([]float64, len(s.rates))
	durations := make([]float64, len(s.rates))
	var totalPrice, totalDuration float64
	for op := range s.none { // s.none is also the number of operations.
		o, price := &s.ops[op], &s.prices[op]
		duration := float64(o.setup + o.run)
		for link := range s.linksOf(op) {
			resource := o.mode.Machine
			if link != op { // The link is for a request, so the resource is a pool.
				resource = len(s.Machines) + int(o.requestOf(link).Pool)
			}
			if a, waits := s.slotArc(link); waits {
				// This is the part of the operation's price that is due to its wait for this resource.
				part := duration * price.slope * min(1, s.tightness(o, a)/price.totalTightness)
				prices[resource] += part
				durations[resource] += duration
				totalPrice += part
			}
		}
		totalDuration += duration
	}
	if totalPrice <= 0 { // No wait costs anything, so the prices show no bottleneck.
		return
	}
	for resource := range s.rates {
		// A machine of mean price gets a rate of 1. The max avoids a division by zero for a resource that nothing uses.
		rate := (1 - minMachineRate) * prices[resource] / max(1, durations[resource]) * totalDuration / totalPrice
		if resource < len(s.Machines) {
			rate += minMachineRate
		}
		s.rates[resource] += smoothing * (rate - s.rates[resource])
	}
}
