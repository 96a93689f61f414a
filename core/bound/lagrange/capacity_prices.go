package lagrange

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A priceCurve is the price of a resource set's time, bucket by bucket. A sentinel, which no time reaches, follows the buckets.
type priceCurve []bucket

// A bucket is a stretch of time with one price. Its times are in the working time of the resource set.
type bucket struct {
	from    shop.Time
	lastEnd shop.Time // the latest end of an operation that counts as ending in this bucket
	price   float64   // for each microsecond
	base    float64   // all the time from zero up to a point t in the bucket costs base + price × t
	used    float64   // the time that the orders have taken in this round
}

// newPriceCurve converts the wall-clock edges of the buckets to a clock's working time. All prices start at zero.
func newPriceCurve(clock *work.Clock, edges []shop.Time, resolution shop.Time) priceCurve {
	curve := make(priceCurve, len(edges)+1)
	for b, edge := range edges {
		curve[b].from = clock.Worked(edge)
		if b > 0 {
			curve[b-1].lastEnd = clock.Worked(edge - resolution)
		}
	}
	curve[len(edges)-1].lastEnd = shop.Never
	curve[len(edges)].from = shop.Never
	return curve
}

// accumulate sets each bucket's base from the prices, after which the cost of any stretch is one subtraction.
// Each base makes the cost up to the bucket's start the same as the previous bucket gives.
func (c priceCurve) accumulate() {
	for b := 1; b < len(c)-1; b++ {
		c[b].base = c[b-1].base + (c[b-1].price-c[b].price)*float64(c[b].from)
	}
}

// A placement is an alternative and a start for an operation.
type placement struct {
	cost                   float64   // includes the cost of the operation's inputs
	start                  shop.Time // in working time
	alternative            int32     // an index into the operation's alternatives
	startBucket, endBucket int16     // maxBuckets keeps them in range
}

// improvePlacements tries an alternative, which has the given index, at every start. It keeps the cheapest placement that ends in
// each bucket. The slice inputCosts gives, by bucket, the cost of having the inputs ready for a start there.
//
// While the start and the end each stay in one bucket, the cost is linear in the start. So of each such range of starts, only
// the cheaper end is tried.
//
// Starts are multiples of resolution. placements is by the bucket of the end, and is updated in place.
func (c priceCurve) improvePlacements(alt alternative, index int32, resolution shop.Time, inputCosts []float64, placements []placement) {
	freeBucket := len(inputCosts) - 1 // It has no end.
	startBucket, endBucket := 0, 0
	for start := alt.from; ; {
		for c[startBucket+1].from <= start {
			startBucket++
		}
		for c[endBucket].lastEnd < start+alt.length {
			endBucket++
		}
		atStart, atEnd := &c[startBucket], &c[endBucket]
		// This is the last start that keeps both the start and the end in their buckets.
		latestStart := min(c[startBucket+1].from-resolution, atEnd.lastEnd-alt.length)
		// The latest start is the cheaper if the price at the end is lower. It also takes a tie, unless the range has no end.
		if atEnd.price < atStart.price || atEnd.price == atStart.price && endBucket != freeBucket {
			start = latestStart
		}
		// The time costs what all time up to the end does, less what all time up to the start does; see bucket.base.
		cost := inputCosts[startBucket] + atEnd.base - atStart.base + atEnd.price*float64(start+alt.length) - atStart.price*float64(start)
		if cost <= placements[endBucket].cost {
			placements[endBucket] = placement{cost: cost, start: start, alternative: index, startBucket: int16(startBucket), endBucket: int16(endBucket)}
		}
		if startBucket == freeBucket {
			return
		}
		start = latestStart + resolution
	}
}

// recordUsage adds the time that a placement of some length takes to each bucket that it overlaps.
func (c priceCurve) recordUsage(placed placement, length shop.Time) {
	end := placed.start + length
	for b := int(placed.startBucket); c[b].from < end; b++ {
		c[b].used += float64(min(end, c[b+1].from) - max(placed.start, c[b].from))
	}
}
