package lagrange

import (
	"context"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A pricing lifts the rule that a resource serves one task at a time, and charges for its time instead. At any prices,
// what the orders pay at the least, less the worth of all the time that there is, is a bound. Prices then rise
// where more is bought than there is.
type pricing struct {
	router
	penalties  []penalty
	prices     []float64 // by resource, then by bucket
	capacities []float64 // likewise
	excess     []float64 // likewise: what is bought, less the capacity
}

// The buckets begin few, for prices to find their level cheaply, and double in number from one stage to the next.
const (
	fewestBuckets, mostBuckets = 16, 2048
	mostCells                  = 1 << 20 // in all tariffs, and in the offers for one order
)

// quoteSteps is the effort of one use in one bucket.
const quoteSteps = 5

// fewestRounds is what a stage needs. All stages together take twice the effort of the finest.
const fewestRounds = 60

// price raises the bound with an effort of so many steps.
func (t *tightening) price(ctx context.Context, effort int) {
	if effort < 2*fewestRounds*quoteSteps*len(t.Operations)*fewestBuckets { // spares a huge shop the making of its market
		return
	}
	m := newMarket(t.Relaxation)
	if m == nil {
		return
	}
	longest := 0
	for _, job := range t.ByOrder {
		longest = max(longest, len(job.Operations))
	}
	clock, rows := m.busiest(), len(m.outfits)+len(m.resources)
	span := clock.Worked(t.best().Makespan)
	perBucket := quoteSteps * (m.size + len(t.Operations)/2 + rows)
	finest := min(mostBuckets, mostCells/max(longest, rows), int(span/t.grain)+1, effort/(2*fewestRounds*perBucket))
	if finest < min(fewestBuckets, int(span/t.grain)+1) {
		return
	}
	p := &pricing{router: router{Relaxation: t.Relaxation, market: m, inputs: inputsOf(t.Relaxation), grain: t.grain, place: make([]int, len(t.Operations))}, penalties: t.penalties}
	stages := halvings(finest, fewestBuckets)
	rounds := min(mostRounds, effort/(2*finest*perBucket))
	climb := ascent{boldness: 0.01}
	for stage := stages; stage >= 0 && ctx.Err() == nil; stage-- {
		buckets := finest >> stage
		p.divide(widening(clock, span, t.grain, buckets), longest)
		climb.restart(len(p.prices))
		for range rounds {
			value, done := p.evaluate(ctx)
			if !done || t.raise(value) {
				return
			}
			p.move(&climb, value, t.target())
		}
		if stage <= 1 && !t.gains(climb.best) { // no resource is scarce, as far as this relaxation sees
			return
		}
	}
}

// widening is the edges of so many buckets over a span of working time. The early ones are the narrowest,
// since the backlog is there, and whatever it delays is late for longest.
func widening(clock *work.Clock, span, grain shop.Time, buckets int) []shop.Time {
	edges, worked := make([]shop.Time, buckets+1), shop.Time(0)
	for b := 1; b <= buckets; b++ {
		part := float64(b) / float64(buckets)
		worked = max(worked+grain, shop.Time(part*part*float64(span/grain))*grain)
		edges[b] = clock.Latest(worked)
	}
	return edges
}

// divide changes to other buckets, and keeps the prices.
func (p *pricing) divide(edges []shop.Time, longest int) {
	buckets, before := len(edges)-1, len(p.edges)-1
	prices := make([]float64, len(p.resources)*buckets)
	p.capacities = make([]float64, len(prices))
	p.excess = make([]float64, len(prices))
	for b := range buckets {
		span := shop.Span{From: edges[b], To: edges[b+1]}
		next, _ := slices.BinarySearch(p.edges, span.From+span.Length()/2+1)
		for i, r := range p.resources {
			p.capacities[i*buckets+b] = r.capacity(span)
			if next <= before {
				prices[i*buckets+b] = p.prices[i*before+next-1]
			}
		}
	}
	p.prices = prices
	p.edges = edges
	p.tariffs = nil
	for _, o := range p.outfits {
		p.tariffs = append(p.tariffs, newTariff(o.clock, edges, p.grain))
	}
	p.offers = make([]offer, longest*len(edges))
	p.sums = make([]float64, len(edges))
}

// evaluate is the bound at the present prices, unless the context ends first. It leaves the excess.
func (p *pricing) evaluate(ctx context.Context) (value float64, done bool) {
	buckets := len(p.edges) - 1
	for i, t := range p.tariffs {
		for b := range buckets {
			t[b].price, t[b].used = 0, 0
			for _, s := range p.outfits[i].stakes {
				t[b].price += s.lanes * p.prices[s.resource*buckets+b]
			}
		}
		t.open()
	}
	for order, penalty := range p.penalties {
		if ctx.Err() != nil {
			return 0, false
		}
		value += p.route(order, penalty)
	}
	for i, capacity := range p.capacities {
		value, p.excess[i] = value-(1+rounding)*p.prices[i]*capacity, -capacity
	}
	for i, t := range p.tariffs {
		for _, s := range p.outfits[i].stakes {
			for b := range buckets {
				p.excess[s.resource*buckets+b] += s.lanes * t[b].used
			}
		}
	}
	return value, true
}

// move changes each price by its excess for each lane, so that large pools move no faster than small ones.
func (p *pricing) move(climb *ascent, value, target float64) {
	climb.turn(value, p.excess)
	buckets := len(p.edges) - 1
	slots := func(i int) float64 { return float64(p.resources[i/buckets].lanes) }
	var steepness float64
	for i, d := range climb.direction {
		if d > 0 || p.prices[i] > 0 {
			steepness += d * d / slots(i)
		}
	}
	stride := climb.stride(target, steepness)
	for i, d := range climb.direction {
		p.prices[i] = max(0, p.prices[i]+stride*d/slots(i))
	}
}
