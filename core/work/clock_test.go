package work

import (
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

func TestClockAgreesWithWalkingThroughTheShifts(t *testing.T) {
	for seed := range uint64(200) {
		d, hours := shoptest.NewDice(seed), shoptest.Tiny(seed).Hours()[0]
		if seed%2 == 0 {
			hours = shoptest.TinyFactory(seed).Hours()[0]
		}
		var clocks clockCache
		clock := clocks.clockFor(hours)
		clocks.buildTables(d.IntN(20)-30, false)
		for range 20 {
			at := d.Hours(0, 1<<d.IntN(10)) + shop.Time(d.IntN(3))
			work := hours.OpenTime(shop.Span{To: at})
			first, last := clock.Earliest(work), clock.Latest(work)
			if clock.Worked(at) != work || first > at || last < at || hours.OpenTime(shop.Span{From: first, To: last}) != 0 ||
				hours.OpenTime(shop.Span{From: last, To: last + 1}) != 1 || first > 0 && hours.OpenTime(shop.Span{From: first - 1, To: first}) != 1 {
				t.Fatalf("seed %d at %d: worked %d (want %d), closed from %d to %d", seed, at, clock.Worked(at), work, first, last)
			}
		}
	}
}
