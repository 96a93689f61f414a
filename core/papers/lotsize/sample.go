package lotsize

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A sampler dispatches for a tight problem, where the steps of a lot cannot all be made in one period.
// It takes one lot after another from the material that is there, as large as fits, by random priorities.
type sampler struct {
	builder
	total   []periodic.Pieces // by operation: what it will have made in the end
	needs   [][]periodic.Pieces
	reach   []int     // by operation: for how many periods ahead it makes
	delay   []float64 // by item: added to its lots' starts when they compete
	urgency float64   // how much a lot's due time counts, beside when it starts
}

// draws is how often each period is filled, to keep the best.
const draws = 60

// sample gives the lots with the least machine time of a few tries, or nil.
func (in *instance) sample(ctx context.Context, noReturn bool) (best []lot) {
	const mostTries, mostSteps, enough = 30, 100_000_000, 5
	random := rand.New(rand.NewPCG(0, 0))
	least := shop.Never
	found := 0
	s := sampler{total: make([]periodic.Pieces, len(in.Operations)), reach: make([]int, len(in.Operations)), delay: make([]float64, len(in.Items))}
	s.needs = make([][]periodic.Pieces, len(in.Operations))
	for op := len(in.Operations) - 1; op >= 0; op-- {
		s.total[op] = in.Operations[op].NetRequirement
		if !in.isLast(op) {
			s.total[op] = max(0, s.total[op+1]-in.Operations[op].Stock)
		}
		if s.total[op] > 0 {
			s.total[op] = max(s.total[op], in.minLot(op))
		}
		for t := range in.spans {
			s.needs[op] = append(s.needs[op], in.needBy(op, t))
		}
	}
	tries := min(mostTries, mostSteps/(1+draws*len(in.Operations)*len(in.spans)*len(slices.Concat(in.on...))))
	for ; tries > 0 && found < enough && ctx.Err() == nil; tries-- {
		s.builder = in.newBuilder(recipe{noReturn: noReturn})
		if s.meetsDemand(random) {
			found++
			if s.busy < least {
				best, least = s.lots, s.busy
			}
		}
	}
	return best
}

func (s *sampler) draw(random *rand.Rand) {
	s.urgency, s.thrift = random.Float64(), 3*random.Float64()
	for i, item := range s.Items {
		s.delay[i] = random.Float64() * float64(s.longest()) / 4
		reach := 1 + random.IntN(len(s.spans))
		for op := item.Last; op >= item.First; op-- {
			s.reach[op], reach = reach, reach+random.IntN(2)
		}
	}
}

// meetsDemand plans one period after another, each by the draw that leaves the least pressure.
func (s *sampler) meetsDemand(random *rand.Rand) bool {
	for t := range s.spans {
		before := s.builder
		best := s.builder
		least := math.Inf(1)
		for range draws {
			s.lots, s.busy, s.made, s.state = slices.Clip(before.lots), before.busy, slices.Clone(before.made), slices.Clone(before.state)
			s.draw(random)
			s.fillPeriod(t)
			if s.pressure(t) < least {
				best, least = s.builder, s.pressure(t)
			}
		}
		s.builder = best
		if math.IsInf(least, 1) {
			return false
		}
	}
	return true
}

// pressure sums the squares of the time that each item needs in each period after one. It is infinite if any is overdue.
func (s *sampler) pressure(t int) (sum float64) {
	for _, item := range s.Items {
		if s.made[item.Last] < s.needs[item.Last][t] {
			return math.Inf(1)
		}
		for later := t + 1; later < len(s.spans); later++ {
			var chain shop.Time
			for op := item.First; op <= item.Last; op++ {
				if mode, lack := &s.Operations[op].Modes[0], s.needs[op][later]-s.made[op]; lack > 0 {
					chain += mode.Setup + mode.Run(max(lack, mode.MinLot))
				}
			}
			each := s.units(chain) / float64(later-t)
			sum += each * each
		}
	}
	return sum
}

// fillPeriod adds lots until none fits. An item goes on only with steps after its latest.
func (s *sampler) fillPeriod(t int) {
	free, began := make([]shop.Time, len(s.on)), slices.Clone(s.state)
	ready, from := make([]shop.Time, len(s.Items)), make([]int, len(s.Items))
	for {
		next := lot{}
		held := shop.Span{}
		least := math.Inf(1)
		for i, item := range s.Items {
			for op := max(from[i], item.First); op <= item.Last; op++ {
				if l, span := s.bestLot(op, t, ready[i], free, began); l.Mode != nil {
					due := slices.IndexFunc(s.needs[op], func(need periodic.Pieces) bool { return need > s.made[op] })
					if score := float64(span.From) + s.delay[i] + s.urgency*float64(s.spans[max(t, due)].To); score < least {
						next = l
						held = span
						least = score
					}
				}
				if s.made[op] < s.needs[op][t] {
					break // the steps after it must wait for this one
				}
			}
		}
		if next.Mode == nil {
			return
		}
		item := s.Operations[next.Operation].Item
		s.lots, s.busy, s.made[next.Operation] = append(s.lots, next), s.busy+held.Length(), s.made[next.Operation]+periodic.Pieces(next.pieces)
		s.state[next.Machine] = next.Mode
		free[next.Machine] = held.To
		ready[item] = held.To
		from[item] = next.Operation + 1
	}
}

// bestLot sizes an operation's next lot, and chooses its machine. The lot has no way if none fits.
func (s *sampler) bestLot(op, t int, ready shop.Time, free []shop.Time, began []*periodic.Mode) (best lot, held shop.Span) {
	rest := s.total[op] - s.made[op]
	lack := s.needs[op][min(t+s.reach[op], len(s.spans)-1)] - s.made[op]
	if t+s.reach[op] >= len(s.spans)-1 {
		lack = rest
	}
	least, material := math.Inf(1), rest
	if !s.isFirst(op) {
		material = min(rest, s.Operations[op-1].Stock+s.made[op-1]-s.made[op])
	}
	for w := 0; w < len(s.Operations[op].Modes) && lack > 0 && material > 0; w++ {
		mode := &s.Operations[op].Modes[w]
		k, setup := mode.Machine, s.Setup(s.state[mode.Machine], mode)
		start := s.runStart(free[k], ready, setup)
		pieces := min(material, max(lack, mode.MinLot))
		if time, spare := s.stillDue(op, t); mode.Time+time > 0 {
			fits := periodic.Pieces((s.spans[t].Length() - start - spare) / (mode.Time + time))
			pieces = min(pieces, max(fits, s.needs[op][t]-s.made[op]))
		}
		if pieces < rest && t+1 < len(s.spans) {
			pieces = min(pieces, rest-mode.MinLot) // or the next lot would be too small
		}
		end := start + mode.Run(pieces)
		returns := s.noReturn && mode == began[k] && mode != s.state[k]
		if pieces < mode.MinLot || end > s.spans[t].Length() || returns {
			continue
		}
		if cost := (float64(end-ready) + s.thrift*float64(setup+mode.Run(pieces))) / float64(pieces); cost < least {
			best = lot{spot{mode, t}, float64(pieces)}
			held = shop.Span{From: start - setup, To: end}
			least = cost
		}
	}
	return best, held
}

// stillDue is the time for a piece, and for the setups, of the later steps that must follow within the period.
func (s *sampler) stillDue(op, t int) (time, setups shop.Time) {
	for ; !s.isLast(op) && s.made[op] < s.needs[op][t]; op++ {
		mode := &s.Operations[op+1].Modes[0]
		time, setups = time+mode.Time, setups+mode.Setup
	}
	return time, setups
}
