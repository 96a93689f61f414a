package lagrange

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A tariff is an outfit's buckets, and after them one that no time reaches.
type tariff []bucket

// A bucket is a stretch of time with one price. Its times are working time.
type bucket struct {
	from    shop.Time
	lastEnd shop.Time // the last at which a task ends before the next bucket begins
	price   float64
	base    float64 // all time up to a point t in the bucket costs base + price × t
	used    float64
}

func newTariff(clock *work.Clock, edges []shop.Time, grain shop.Time) tariff {
	t := make(tariff, len(edges)+1)
	for b, edge := range edges {
		t[b].from = clock.Worked(edge)
		if b > 0 {
			t[b-1].lastEnd = clock.Worked(edge - grain)
		}
	}
	t[len(edges)-1].lastEnd, t[len(edges)].from = shop.Never, shop.Never
	return t
}

// open makes ready for buying, once the prices are set.
func (t tariff) open() {
	for b := 1; b < len(t)-1; b++ {
		t[b].base = t[b-1].base + (t[b-1].price-t[b].price)*float64(t[b].from)
	}
}

// An offer is a place for a task.
type offer struct {
	cost        float64   // with that of the tasks that feed it
	start       shop.Time // in working time
	use         int32
	first, last int16 // the buckets of its start and its end
}

// quote improves the offers for a task to end in each bucket. Fed is the cost of having its inputs end by each.
// While start and end stay in their buckets the cost is linear, so only the two extremes are looked at.
func (t tariff) quote(u use, index int32, grain shop.Time, fed []float64, offers []offer) {
	first, last := 0, 0
	for start := u.from; ; {
		for t[first+1].from <= start {
			first++
		}
		for t[last].lastEnd < start+u.length {
			last++
		}
		a, b := &t[first], &t[last]
		latest := min(t[first+1].from-grain, b.lastEnd-u.length)
		endless := last == len(fed)-1
		if b.price < a.price || b.price == a.price && !endless {
			start = latest
		}
		if cost := fed[first] + b.base - a.base + b.price*float64(start+u.length) - a.price*float64(start); cost <= offers[last].cost {
			offers[last] = offer{cost: cost, start: start, use: index, first: int16(first), last: int16(last)}
		}
		start = latest + grain
		if first == len(fed)-1 {
			return
		}
	}
}

func (t tariff) buy(o offer, length shop.Time) {
	for b, end := int(o.first), o.start+length; t[b].from < end; b++ {
		t[b].used += float64(min(end, t[b+1].from) - max(o.start, t[b].from))
	}
}
