package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// TimeResolution is the longest time that divides all the problem's times. Some best plan has only multiples of it,
// unless earliness counts and machines close. A bound may therefore be rounded up to it.
func (inst *Instance) TimeResolution() shop.Time {
	var resolution shop.Time
	include := func(times ...shop.Time) { resolution = GCD(resolution, times...) }
	for _, op := range inst.Operations {
		include(op.Release, op.MaterialReady, op.Tail)
		for _, precedence := range op.Precedences {
			if precedence.TransferSize > 0 { // a transfer can arrive at any fraction of a run
				return 1
			}
			include(precedence.Lag)
		}
		for _, mode := range op.Modes {
			include(mode.Run, mode.Setup)
		}
	}
	for _, line := range inst.Lines {
		if line.HasDue() {
			include(line.Due)
		}
	}
	for row := range inst.Changeovers.All() {
		include(row.Time)
	}
	for _, order := range inst.ByOrder {
		if inst.LastStockArrival > 0 && order.StockLateness > -shop.Horizon { // it is -shop.Never where stock sets none
			include(inst.LastStockArrival, order.StockLateness)
		}
	}
	hours := inst.Hours()
	for _, unit := range inst.units {
		if unit.Clock != nil {
			hours = append(hours, unit.Clock.hours)
		}
	}
	for _, h := range hours {
		for _, s := range h.Week {
			include(s.From, s.To, shop.Week)
		}
		for _, s := range slices.Concat(h.Closed, h.Overtime) {
			include(s.From, s.To)
		}
	}
	return max(resolution, 1) // one microsecond, if all the times are zero
}

// GCD is the greatest common divisor of some numbers, or zero if they are all zero. The first must not be negative. It is
// Euclid's algorithm, and takes the others by their absolute values.
func GCD[T ~int64](divisor T, others ...T) T {
	for _, n := range others {
		for n = max(n, -n); n != 0; {
			divisor, n = n, divisor%n
		}
	}
	return divisor
}
