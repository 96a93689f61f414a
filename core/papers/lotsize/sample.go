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
	totalToMake []periodic.Pieces // by operation: what it will have made in the end
	required    [][]periodic.Pieces
	lookAhead   []int     // by operation: for how many periods ahead it makes
	delay       []float64 // by item: added to its lots' starts when they compete
	dueWeight   float64   // how much a lot's due time counts, beside when it starts
}

// drawsPerPeriod is how often each period is filled, to keep the best.
const drawsPerPeriod = 60

// sampleLots gives the lots with the least machine time of a few tries, or nil.
func (inst *instance) sampleLots(ctx context.Context, noReturn bool) (best []lot) {
	const mostTries, mostSteps, enough = 30, 100_000_000, 5
	random := rand.New(rand.NewPCG(0, 0))
	least := shop.Never
	found := 0
	s := sampler{totalToMake: make([]periodic.Pieces, len(inst.Operations)), lookAhead: make([]int, len(inst.Operations)), delay: make([]float64, len(inst.Items))}
	s.required = make([][]periodic.Pieces, len(inst.Operations))
	for op := len(inst.Operations) - 1; op >= 0; op-- {
		s.totalToMake[op] = inst.Operations[op].NetRequirement
		if !inst.isLast(op) {
			s.totalToMake[op] = max(0, s.totalToMake[op+1]-inst.Operations[op].Stock)
		}
		if s.totalToMake[op] > 0 {
			s.totalToMake[op] = max(s.totalToMake[op], inst.minLot(op))
		}
		for period := range inst.periods {
			s.required[op] = append(s.required[op], inst.requiredBy(op, period))
		}
	}
	tries := min(mostTries, mostSteps/(1+drawsPerPeriod*len(inst.Operations)*len(inst.periods)*len(slices.Concat(inst.modesOn...))))
	for ; tries > 0 && found < enough && ctx.Err() == nil; tries-- {
		s.builder = inst.newBuilder(dispatchSettings{noReturn: noReturn})
		if s.fillAllPeriods(random) {
			found++
			if s.busy < least {
				best, least = s.lots, s.busy
			}
		}
	}
	return best
}

func (s *sampler) drawPriorities(random *rand.Rand) {
	s.dueWeight, s.machineTimeWeight = random.Float64(), 3*random.Float64()
	for i, item := range s.Items {
		s.delay[i] = random.Float64() * float64(s.longestPeriod()) / 4
		reach := 1 + random.IntN(len(s.periods))
		for op := item.Last; op >= item.First; op-- {
			s.lookAhead[op], reach = reach, reach+random.IntN(2)
		}
	}
}

// fillAllPeriods plans one period after another, each by the draw that leaves the least pressure.
func (s *sampler) fillAllPeriods(random *rand.Rand) bool {
	for period := range s.periods {
		before := s.builder
		best := s.builder
		least := math.Inf(1)
		for range drawsPerPeriod {
			s.lots, s.busy, s.made, s.setUpFor = slices.Clip(before.lots), before.busy, slices.Clone(before.made), slices.Clone(before.setUpFor)
			s.drawPriorities(random)
			s.fillPeriod(period)
			if s.remainingWorkScore(period) < least {
				best, least = s.builder, s.remainingWorkScore(period)
			}
		}
		s.builder = best
		if math.IsInf(least, 1) {
			return false
		}
	}
	return true
}

// remainingWorkScore sums the squares of the time that each item needs in each period after one. It is infinite if any is overdue.
func (s *sampler) remainingWorkScore(period int) (sum float64) {
	for _, item := range s.Items {
		if s.made[item.Last] < s.required[item.Last][period] {
			return math.Inf(1)
		}
		for later := period + 1; later < len(s.periods); later++ {
			var chain shop.Time
			for op := item.First; op <= item.Last; op++ {
				if mode, missing := &s.Operations[op].Modes[0], s.required[op][later]-s.made[op]; missing > 0 {
					chain += mode.Setup + mode.Run(max(missing, mode.MinLot))
				}
			}
			each := s.inTimeUnits(chain) / float64(later-period)
			sum += each * each
		}
	}
	return sum
}

// fillPeriod adds lots until none fits. An item goes on only with steps after its latest.
func (s *sampler) fillPeriod(period int) {
	free, initialSetups := make([]shop.Time, len(s.modesOn)), slices.Clone(s.setUpFor)
	ready, from := make([]shop.Time, len(s.Items)), make([]int, len(s.Items))
	for {
		next := lot{}
		held := shop.Span{}
		least := math.Inf(1)
		for i, item := range s.Items {
			for op := max(from[i], item.First); op <= item.Last; op++ {
				if l, span := s.bestLot(op, period, ready[i], free, initialSetups); l.Mode != nil {
					due := slices.IndexFunc(s.required[op], func(need periodic.Pieces) bool { return need > s.made[op] })
					if score := float64(span.From) + s.delay[i] + s.dueWeight*float64(s.periods[max(period, due)].To); score < least {
						next = l
						held = span
						least = score
					}
				}
				if s.made[op] < s.required[op][period] {
					break // the steps after it must wait for this one
				}
			}
		}
		if next.Mode == nil {
			return
		}
		item := s.Operations[next.Operation].Item
		s.lots, s.busy, s.made[next.Operation] = append(s.lots, next), s.busy+held.Length(), s.made[next.Operation]+periodic.Pieces(next.pieces)
		s.setUpFor[next.Machine] = next.Mode
		free[next.Machine] = held.To
		ready[item] = held.To
		from[item] = next.Operation + 1
	}
}

// bestLot sizes an operation's next lot, and chooses its machine. The lot has no way if none fits.
func (s *sampler) bestLot(op, period int, ready shop.Time, free []shop.Time, initialSetups []*periodic.Mode) (best lot, span shop.Span) {
	rest := s.totalToMake[op] - s.made[op]
	missing := s.required[op][min(period+s.lookAhead[op], len(s.periods)-1)] - s.made[op]
	if period+s.lookAhead[op] >= len(s.periods)-1 {
		missing = rest
	}
	least, material := math.Inf(1), rest
	if !s.isFirst(op) {
		material = min(rest, s.Operations[op-1].Stock+s.made[op-1]-s.made[op])
	}
	for w := 0; w < len(s.Operations[op].Modes) && missing > 0 && material > 0; w++ {
		mode := &s.Operations[op].Modes[w]
		machine, setup := mode.Machine, s.Setup(s.setUpFor[mode.Machine], mode)
		start := s.runStart(free[machine], ready, setup)
		pieces := min(material, max(missing, mode.MinLot))
		if time, spare := s.downstreamWork(op, period); mode.Time+time > 0 {
			fits := periodic.Pieces((s.periods[period].Length() - start - spare) / (mode.Time + time))
			pieces = min(pieces, max(fits, s.required[op][period]-s.made[op]))
		}
		if pieces < rest && period+1 < len(s.periods) {
			pieces = min(pieces, rest-mode.MinLot) // or the next lot would be too small
		}
		end := start + mode.Run(pieces)
		returns := s.noReturn && mode == initialSetups[machine] && mode != s.setUpFor[machine]
		if pieces < mode.MinLot || end > s.periods[period].Length() || returns {
			continue
		}
		if cost := (float64(end-ready) + s.machineTimeWeight*float64(setup+mode.Run(pieces))) / float64(pieces); cost < least {
			best = lot{lotKey{mode, period}, float64(pieces)}
			span = shop.Span{From: start - setup, To: end}
			least = cost
		}
	}
	return best, span
}

// downstreamWork is the time for a piece, and for the setups, of the later steps that must follow within the period.
func (s *sampler) downstreamWork(op, period int) (time, setups shop.Time) {
	for ; !s.isLast(op) && s.made[op] < s.required[op][period]; op++ {
		mode := &s.Operations[op+1].Modes[0]
		time, setups = time+mode.Time, setups+mode.Setup
	}
	return time, setups
}
