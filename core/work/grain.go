package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// TimeResolution is the longest time that divides all the problem's times. Some best plan has only
// multiples of it, unless earliness counts and machines close.
func (inst *Instance) TimeResolution() shop.Time {
	var grain shop.Time
	divide := func(times ...shop.Time) { grain = GCD(grain, times...) }
	for _, op := range inst.Operations {
		divide(op.Release, op.MaterialReady, op.Tail)
		for _, precedence := range op.Precedences {
			divide(precedence.Lag)
			if precedence.TransferSize > 0 {
				return 1
			}
		}
		for _, w := range op.Modes {
			divide(w.Run, w.Setup)
		}
	}
	for _, line := range inst.Lines {
		if line.HasDue() {
			divide(line.Due)
		}
	}
	for row := range inst.Changeovers.All() {
		divide(row.Time)
	}
	hours := inst.Hours()
	for _, unit := range inst.units {
		if unit.Clock != nil {
			hours = append(hours, unit.Clock.hours)
		}
	}
	for _, job := range inst.ByOrder {
		if inst.LastStockArrival > 0 && job.StockLateness > -shop.Horizon {
			divide(inst.LastStockArrival, job.StockLateness)
		}
	}
	for _, h := range hours {
		for _, s := range h.Week {
			divide(s.From, s.To, shop.Week)
		}
		for _, s := range slices.Concat(h.Closed, h.Overtime) {
			divide(s.From, s.To)
		}
	}
	return max(grain, 1)
}

// GCD is the greatest that some numbers have in common, or zero if they all are.
func GCD[T ~int64](divisor T, others ...T) T {
	for _, n := range others {
		for n = max(n, -n); n != 0; {
			divisor, n = n, divisor%n
		}
	}
	return divisor
}
