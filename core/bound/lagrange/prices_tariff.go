package lagrange

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A priceCurve is an outfit's buckets, and after them one that no time reaches.
type priceCurve []bucket

// A bucket is a stretch of time with one price. Its times are working time.
type bucket struct {
	from    shop.Time
	lastEnd shop.Time // the last at which a task ends before the next bucket begins
	price   float64
	base    float64 // all time up to a point t in the bucket costs base + price × t
	used    float64
}

func newPriceCurve(clock *work.Clock, edges []shop.Time, resolution shop.Time) priceCurve {
	t := make(priceCurve, len(edges)+1)
	for b, edge := range edges {
		t[b].from = clock.Worked(edge)
		if b > 0 {
			t[b-1].lastEnd = clock.Worked(edge - resolution)
		}
	}
	t[len(edges)-1].lastEnd, t[len(edges)].from = shop.Never, shop.Never
	return t
}

// accumulate makes ready for buying, once the prices are set.
func (t priceCurve) accumulate() {
	for b := 1; b < len(t)-1; b++ {
		t[b].base = t[b-1].base + (t[b-1].price-t[b].price)*float64(t[b].from)
	}
}

// An placement is a place for a task.
type placement struct {
	cost        float64   // with that of the tasks that feed it
	start       shop.Time // in working time
	alternative int32
	first, last int16 // the buckets of its start and its end
}

// improvePlacements improves the offers for a task to end in each bucket. Fed is the cost of having its inputs end by each.
// While start and end stay in their buckets the cost is linear, so only the two extremes are looked at.
func (t priceCurve) improvePlacements(alt alternative, index int32, resolution shop.Time, inputCosts []float64, placements []placement) {
	first, last := 0, 0
	for start := alt.from; ; {
		for t[first+1].from <= start {
			first++
		}
		for t[last].lastEnd < start+alt.length {
			last++
		}
		a, b := &t[first], &t[last]
		latest := min(t[first+1].from-resolution, b.lastEnd-alt.length)
		endless := last == len(inputCosts)-1
		if b.price < a.price || b.price == a.price && !endless {
			start = latest
		}
		if cost := inputCosts[first] + b.base - a.base + b.price*float64(start+alt.length) - a.price*float64(start); cost <= placements[last].cost {
			placements[last] = placement{cost: cost, start: start, alternative: index, first: int16(first), last: int16(last)}
		}
		start = latest + resolution
		if first == len(inputCosts)-1 {
			return
		}
	}
}

func (t priceCurve) recordUsage(o placement, length shop.Time) {
	for b, end := int(o.first), o.start+length; t[b].from < end; b++ {
		t[b].used += float64(min(end, t[b+1].from) - max(o.start, t[b].from))
	}
}
