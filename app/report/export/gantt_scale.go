package export

import (
	"iter"
	"slices"

	"prazo/internal/core/shop"
)

// A scale cuts time into slots, one for each column. Like a line of text, the chart wraps
// into bands of one page's width.
type scale struct {
	origin       shop.Time // the first slot's start, at or before zero
	slot         shop.Time
	slotsPerTick int
	slotsPerBand int
}

func (s scale) span(slot int) shop.Span {
	from := s.origin + shop.Time(slot)*s.slot
	return shop.Span{From: from, To: from + s.slot}
}

func (s scale) slotAt(t shop.Time) int { return int((t - s.origin) / s.slot) }

func (s scale) bandsUntil(end shop.Time) int { return s.slotAt(max(0, end-1))/s.slotsPerBand + 1 }

// scale is the finest one that gives a usual lot just room for its label, in not too many bands.
func (r report) scale() scale {
	const mostBands, mostRows = 12, 1200
	slotsForALot := shop.Time(7)
	if r.p.SizesLots() {
		slotsForALot = 20 // the label has a size and a product
	}
	lengths := []shop.Time{0}
	for _, l := range r.Plan.Lots {
		lengths = append(lengths, l.Run(r.p))
	}
	slices.Sort(lengths)
	usual, limit := lengths[len(lengths)/2], min(mostBands, mostRows/max(1, len(r.p.Machines)))
	scales := plainScales(r.p.Settings.Unit)
	if r.p.Settings.Dated() {
		scales = r.datedScales
	}
	var chosen scale
	for chosen = range scales {
		if bands := chosen.bandsUntil(r.Measures.Makespan); bands == 1 || bands <= limit && usual <= slotsForALot*chosen.slot {
			break
		}
	}
	return chosen
}

// plainScales have ticks at round numbers of units.
func plainScales(unit shop.Time) iter.Seq[scale] {
	return func(yield func(scale) bool) {
		for power := unit / 1000; ; power *= 10 {
			for _, tick := range []struct {
				length shop.Time
				slots  int
			}{{10, 10}, {10, 8}, {20, 10}, {20, 8}, {40, 10}, {50, 10}, {50, 8}} {
				if !yield(scale{0, tick.length * power / shop.Time(tick.slots), tick.slots, 160}) {
					return
				}
			}
		}
	}
}

// datedScales have ticks on round hours and days.
func (r report) datedScales(yield func(scale) bool) {
	for _, s := range []scale{
		{0, shop.Minute, 10, 120}, {0, 5 * shop.Minute, 12, 144}, {0, 10 * shop.Minute, 6, 144}, {0, 20 * shop.Minute, 6, 144},
		{0, 30 * shop.Minute, 6, 144}, {0, shop.Hour, 6, 168}, {0, 2 * shop.Hour, 12, 168}, {0, 4 * shop.Hour, 6, 168},
		{0, 12 * shop.Hour, 14, 168},
	} {
		if s.origin = -r.sinceMidnight(0); s.slot < 10*shop.Minute {
			s.origin %= shop.Hour
		}
		if !yield(s) {
			return
		}
	}
	for slot := shop.Day; yield(scale{-r.sinceMidnight(0), slot, 14, 168}); slot *= 2 {
	}
}
