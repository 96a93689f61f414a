package lotsize

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A sampler builds a solution by randomised dispatching. It is our own fallback for tight problems, in which an item's steps
// cannot all be done in one period. It makes one lot after another from the material that is available, each as large as fits.
type sampler struct {
	builder
	totalToMake []periodic.Pieces   // by operation: what it makes over the whole horizon
	required    [][]periodic.Pieces // by operation and period: see instance.requiredBy

	// These priorities are drawn anew for each attempt at a period.
	lookAhead []int     // by operation: for how many periods ahead a lot covers the demand
	handicap  []float64 // by item: a time that is added to its lots' starts when they compete
	dueWeight float64   // how much a lot's due time counts, beside its start
}

// These rules of thumb limit the sampler. Higher values solve tighter problems, and take longer.
const (
	drawsPerPeriod = 60          // attempts at each period, of which the best is kept
	maxSamples     = 30          // attempts at a whole solution
	maxSampleSteps = 100_000_000 // about how many modes may be evaluated in all
	enoughSamples  = 5           // sampling ends once so many solutions meet the demand
)

// sampleLots draws a few solutions, and returns the lots with the least machine time. It returns nil if none meets the demand.
// For noReturn, see dispatchSettings.
func (inst *instance) sampleLots(ctx context.Context, noReturn bool) (best []lot) {
	random := rand.New(rand.NewPCG(0, 0))
	s := inst.newSampler()
	// A step is the evaluation of one mode. The 1 avoids a division by zero. A very large problem gets no sample at all.
	stepsPerSample := 1 + drawsPerPeriod*len(inst.Operations)*len(inst.periods)*len(slices.Concat(inst.modesOn...))
	leastBusy := shop.Never
	found := 0
	for range min(maxSamples, maxSampleSteps/stepsPerSample) {
		if found == enoughSamples || ctx.Err() != nil {
			break
		}
		s.builder = inst.newBuilder(dispatchSettings{noReturn: noReturn})
		meetsDemand := s.fillAllPeriods(random)
		if !meetsDemand {
			continue
		}
		found++
		if s.busy < leastBusy {
			best, leastBusy = s.lots, s.busy
		}
	}
	return best
}

// newSampler works out what each operation must make, from each item's last step back to its first. The caller sets the builder.
func (inst *instance) newSampler() *sampler {
	s := &sampler{
		totalToMake: make([]periodic.Pieces, len(inst.Operations)),
		required:    make([][]periodic.Pieces, len(inst.Operations)),
		lookAhead:   make([]int, len(inst.Operations)),
		handicap:    make([]float64, len(inst.Items)),
	}
	for op := len(inst.Operations) - 1; op >= 0; op-- {
		total := inst.Operations[op].NetRequirement
		if !inst.isLast(op) {
			total = max(0, s.totalToMake[op+1]-inst.Operations[op].Stock)
		}
		if total > 0 {
			total = max(total, inst.minLot(op))
		}
		s.totalToMake[op] = total
		for period := range inst.periods {
			s.required[op] = append(s.required[op], inst.requiredBy(op, period))
		}
	}
	return s
}

// drawPriorities draws the weights, handicaps and look-aheads for one attempt at a period. The ranges are rules of thumb. An earlier
// step looks at least as far ahead as the step that it supplies.
func (s *sampler) drawPriorities(random *rand.Rand) {
	s.dueWeight = random.Float64()
	s.machineTimeWeight = 3 * random.Float64()
	for i, item := range s.Items {
		s.handicap[i] = random.Float64() * float64(s.longestPeriod()) / 4
		lookAhead := 1 + random.IntN(len(s.periods))
		for op := item.Last; op >= item.First; op-- {
			s.lookAhead[op] = lookAhead
			lookAhead += random.IntN(2)
		}
	}
}

// fillAllPeriods fills each period several times, and keeps the attempt with the lowest remainingWorkScore. It reports whether
// all demand is met.
func (s *sampler) fillAllPeriods(random *rand.Rand) bool {
	for period := range s.periods {
		before := s.builder
		best := s.builder
		bestScore := math.Inf(1)
		for range drawsPerPeriod {
			s.restore(before)
			s.drawPriorities(random)
			s.sampleOnePeriod(period)
			if score := s.remainingWorkScore(period); score < bestScore {
				best, bestScore = s.builder, score
			}
		}
		s.builder = best
		// The score is still infinite if every attempt has left some demand overdue.
		if math.IsInf(bestScore, 1) {
			return false
		}
	}
	return true
}

// restore returns to an earlier partial solution, in such a way that further lots do not change the earlier builder.
func (s *sampler) restore(earlier builder) {
	s.lots = slices.Clip(earlier.lots)
	s.busy = earlier.busy
	s.made = slices.Clone(earlier.made)
	s.setUpFor = slices.Clone(earlier.setUpFor)
}

// remainingWorkScore measures how hard the periods after the given one will be. For each item and later period, it divides the
// work that is still due by then by the periods that are left, and sums the squares. It is infinite if any demand is already
// overdue.
func (s *sampler) remainingWorkScore(period int) (sum float64) {
	for _, item := range s.Items {
		if s.made[item.Last] < s.required[item.Last][period] {
			return math.Inf(1)
		}
		for later := period + 1; later < len(s.periods); later++ {
			var remaining shop.Time
			for op := item.First; op <= item.Last; op++ {
				mode := &s.Operations[op].Modes[0] // an estimate, as the machine is not chosen yet
				if missing := s.required[op][later] - s.made[op]; missing > 0 {
					remaining += mode.Setup + mode.Run(max(missing, mode.MinLot))
				}
			}
			perPeriod := s.inTimeUnits(remaining) / float64(later-period)
			sum += perPeriod * perPeriod
		}
	}
	return sum
}

// A periodState is the progress of the sampler within one period. Its times count from the period's start.
type periodState struct {
	period        int
	machineFree   []shop.Time      // by machine
	initialSetups []*periodic.Mode // by machine: what it was set up for as the period began
	itemReady     []shop.Time      // by item: the end of its latest lot
	nextOp        []int            // by item: the operation that follows the operation of its latest lot
}

// sampleOnePeriod adds lots to a period until no more fit. An item's lots follow the order of its steps.
func (s *sampler) sampleOnePeriod(period int) {
	state := &periodState{
		period:        period,
		machineFree:   make([]shop.Time, len(s.modesOn)),
		initialSetups: slices.Clone(s.setUpFor),
		itemReady:     make([]shop.Time, len(s.Items)),
		nextOp:        make([]int, len(s.Items)),
	}
	for {
		next, span := s.mostUrgentLot(state)
		if next.Mode == nil {
			return
		}
		s.lots = append(s.lots, next)
		s.busy += span.Length()
		s.made[next.Operation] += periodic.Pieces(next.pieces)
		s.setUpFor[next.Machine] = next.Mode

		item := s.Operations[next.Operation].Item
		state.machineFree[next.Machine] = span.To
		state.itemReady[item] = span.To
		state.nextOp[item] = next.Operation + 1
	}
}

// mostUrgentLot returns the possible lot with the least start + handicap + weighted due time, and its span. Its Mode is nil if none fits.
func (s *sampler) mostUrgentLot(state *periodState) (best lot, bestSpan shop.Span) {
	bestScore := math.Inf(1)
	for i, item := range s.Items {
		for op := max(state.nextOp[i], item.First); op <= item.Last; op++ { // nextOp is 0 until the item has a lot
			l, span := s.bestLot(op, state.itemReady[i], state)
			if l.Mode != nil {
				firstUnmet := slices.IndexFunc(s.required[op], func(required periodic.Pieces) bool { return required > s.made[op] })
				due := s.periods[max(state.period, firstUnmet)].To // firstUnmet is −1 if all its demand is met
				if score := float64(span.From) + s.handicap[i] + s.dueWeight*float64(due); score < bestScore {
					best, bestSpan = l, span
					bestScore = score
				}
			}
			if s.made[op] < s.required[op][state.period] {
				break // this step is due in the period, so the later steps must not pass it
			}
		}
	}
	return best, bestSpan
}

// bestLot sizes an operation's next lot on each of its machines, and returns the one that takes the least time for each piece.
// The item's material is there from ready. The lot's Mode is nil if nothing is needed or nothing fits.
func (s *sampler) bestLot(op int, ready shop.Time, state *periodState) (best lot, span shop.Span) {
	period := state.period
	remaining := s.totalToMake[op] - s.made[op]
	// The lot covers the demand up to its look-ahead, or all that remains if the look-ahead reaches the last period.
	wanted := remaining
	if lastCovered := period + s.lookAhead[op]; lastCovered < len(s.periods)-1 {
		wanted = s.required[op][lastCovered] - s.made[op]
	}
	material := remaining // the pieces for which the previous step has supplied the input
	if !s.isFirst(op) {
		material = min(remaining, s.Operations[op-1].Stock+s.made[op-1]-s.made[op])
	}
	if wanted <= 0 || material <= 0 {
		return best, span
	}
	bestCost := math.Inf(1)
	for i := range s.Operations[op].Modes {
		mode := &s.Operations[op].Modes[i]
		setup := s.Setup(s.setUpFor[mode.Machine], mode)
		start := s.runStart(state.machineFree[mode.Machine], ready, setup)
		pieces := s.limitLotSize(min(material, max(wanted, mode.MinLot)), mode, period, start)
		end := start + mode.Run(pieces)
		if pieces < mode.MinLot || end > s.periods[period].Length() || s.isForbiddenReturn(mode, state.initialSetups) {
			continue
		}
		// The time is that from the material's arrival to the lot's end, plus the weighted machine time.
		cost := (float64(end-ready) + s.machineTimeWeight*float64(setup+mode.Run(pieces))) / float64(pieces)
		if cost < bestCost {
			best, bestCost = newLot(mode, period, pieces), cost
			span = shop.Span{From: start - setup, To: end}
		}
	}
	return best, span
}

// limitLotSize reduces a lot whose run begins at start, so that it and the later steps that are due in the period still fit. That
// reduction stops at what the operation itself must make in the period. Before the last period, a lot that does not finish the
// operation also leaves at least a minimum lot for later. The result may not fit, or may be below the minimum lot, so the caller
// must check both.
func (s *sampler) limitLotSize(pieces periodic.Pieces, mode *periodic.Mode, period int, start shop.Time) periodic.Pieces {
	op := mode.Operation
	laterPieceTime, laterSetups := s.downstreamWork(op, period)
	if pieceTime := mode.Time + laterPieceTime; pieceTime > 0 {
		fitting := periodic.Pieces((s.periods[period].Length() - start - laterSetups) / pieceTime)
		dueNow := s.required[op][period] - s.made[op]
		pieces = min(pieces, max(fitting, dueNow))
	}
	if remaining := s.totalToMake[op] - s.made[op]; pieces < remaining && period+1 < len(s.periods) {
		pieces = min(pieces, remaining-mode.MinLot)
	}
	return pieces
}

// downstreamWork estimates the time for one piece, and for the setups, of the steps after op that must also be done in the
// period. It counts each next step for as long as the step before it is short of the period's requirement. The machines are not
// chosen yet, so each step's first mode stands for all.
func (s *sampler) downstreamWork(op, period int) (pieceTime, setups shop.Time) {
	for ; !s.isLast(op) && s.made[op] < s.required[op][period]; op++ {
		mode := &s.Operations[op+1].Modes[0]
		pieceTime += mode.Time
		setups += mode.Setup
	}
	return pieceTime, setups
}
