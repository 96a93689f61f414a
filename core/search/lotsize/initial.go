package lotsize

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// initialSolutions yields a few constructed solutions, from large campaigns to small ones, for the search to start from the best.
// It combines each number of waves with each weight of speed; see initialSolution for both.
func initialSolutions(inst *periodic.Instance) iter.Seq[*solution] {
	return func(yield func(*solution) bool) {
		for _, waveCount := range []int{1, 2, 4, 8, 16} {
			for _, speedWeight := range []float64{4, 1, 0} {
				if !yield(initialSolution(inst, waveEnds(inst, waveCount), speedWeight)) {
					return
				}
			}
		}
	}
}

// waveEnds divides the periods into at most count waves, each of about as many consecutive periods, and returns their ends.
func waveEnds(inst *periodic.Instance, count int) (ends []shop.Time) {
	for wave := 1; wave <= count; wave++ {
		lastPeriod := (wave*len(inst.Periods) - 1) / count // With more waves than periods, some of these repeat.
		ends = append(ends, inst.Periods[lastPeriod].To)
	}
	return slices.Compact(ends)
}

// initialSolution makes the demand of each wave of periods with one campaign for each operation. Machines take their
// campaigns in the order of their latest starts, which cannot deadlock.
// The higher the speedWeight, the more a quick machine is preferred to one that has little work.
//
// waveEnds has the end of each wave, in the order of time.
func initialSolution(inst *periodic.Instance, waveEnds []shop.Time, speedWeight float64) *solution {
	b := initialBuilder{
		Instance:    inst,
		speedWeight: speedWeight,
		made:        make([]periodic.Pieces, len(inst.Operations)),
		lastStart:   slices.Repeat([]shop.Time{-shop.Never}, len(inst.Items)),
		workloads:   make([]float64, len(inst.Machines)),
		openShares:  make([]float64, len(inst.Machines)),
	}
	b.supplyPins()
	for _, end := range waveEnds {
		for machine := range b.openShares {
			// The added ones keep the share above zero, because it is a divisor.
			b.openShares[machine] = float64(inst.Open(machine, shop.Span{To: end})+1) / float64(end+1)
		}
		for item := range inst.Items {
			b.addWave(item, end)
		}
	}
	slices.SortStableFunc(b.campaigns, compareStarts)
	s := emptySolution(inst, allPinsProtected)
	for _, c := range b.campaigns {
		s.queues[c.Machine] = append(s.queues[c.Machine], c)
	}
	return s
}

// An initialBuilder collects the campaigns of an initial solution. Their starts serve only to put them in order.
type initialBuilder struct {
	*periodic.Instance
	speedWeight float64
	campaigns   []campaign
	made        []periodic.Pieces // by operation: the pieces in its campaigns so far
	lastStart   []shop.Time       // by item: the start of its latest campaign
	workloads   []float64         // by machine: the working time of its campaigns so far
	openShares  []float64         // by machine: the share of the time up to the current wave's end for which it is open
}

// piecesLacking is how many more pieces an operation must make by a time, if the next operation takes a given number.
// The result is zero or negative if the campaigns so far make enough.
func (b *initialBuilder) piecesLacking(op int, by shop.Time, taken periodic.Pieces) periodic.Pieces {
	operation := &b.Operations[op]
	return max(b.UnpinnedRequirementBy(op, by), taken-operation.Stock-operation.Pinned) - b.made[op]
}

// add appends a campaign with a start.
func (b *initialBuilder) add(c campaign, start shop.Time) {
	c.start = start
	b.made[c.Operation] += c.pieces
	b.campaigns = append(b.campaigns, c)
}

// addWave adds the campaigns that an item needs by waveEnd, the end of a group of periods. It schedules backwards from the first
// deadline that is not yet covered: the last operation ends there, and each other operation ends where the next one starts.
func (b *initialBuilder) addWave(itemIndex int, waveEnd shop.Time) {
	item := b.Items[itemIndex]
	taken := b.NetRequirementBy(item.Last, waveEnd)
	start := firstDeadlineBeyond(item, b.made[item.Last])
	firstNew := len(b.campaigns)
	for op := item.Last; op >= item.First; op-- {
		if lacking := b.piecesLacking(op, waveEnd, taken); lacking > 0 {
			c := cheapestCampaign(b.Instance, op, lacking, func(mode *periodic.Mode, duration float64) float64 {
				// The cost is about when the machine would finish, plus a charge for a slow mode.
				return (b.workloads[mode.Machine]+duration)/b.openShares[mode.Machine] + b.speedWeight*duration
			})
			b.workloads[c.Machine] += float64(c.duration())
			start -= c.duration()
			b.add(c, start)
		}
		taken = b.made[op] + b.Operations[op].Pinned
	}
	b.lastStart[itemIndex] = orderStarts(b.campaigns[firstNew:], b.lastStart[itemIndex])
}

// supplyPins adds the campaigns from which the pinned lots take their material or their setup. They come before all others.
func (b *initialBuilder) supplyPins() {
	start := -shop.Horizon // This sorts before the start of any campaign that addWave adds.
	for _, pin := range b.Pins {
		item := b.Operations[pin.Operation].Item
		firstNew := len(b.campaigns)
		if pin.SharesSetup { // The pinned lot must follow another lot of its mode.
			b.add(campaign{Mode: pin.Mode, pieces: pin.MinLot}, start)
		}
		// This leaves out the pinned lot's own material, which piecesLacking gets from UnpinnedRequirementBy.
		taken := b.made[pin.Operation]
		// Go back along the routing, and make what each earlier operation lacks by the pin's start, on its quickest machine.
		for op := pin.Operation - 1; op >= b.Items[item].First; op-- {
			if lacking := b.piecesLacking(op, pin.Start, taken); lacking > 0 {
				c := cheapestCampaign(b.Instance, op, lacking, func(mode *periodic.Mode, duration float64) float64 {
					return duration * b.Clocks[mode.Machine].ElapsedPerWorked()
				})
				b.add(c, start)
			}
			taken = b.made[op]
		}
		start = orderStarts(b.campaigns[firstNew:], start)
		b.lastStart[item] = start
	}
}

func compareStarts(a, b campaign) int { return cmp.Compare(a.start, b.start) }

// firstDeadlineBeyond is the deadline of an item's first demand that a number of pieces does not cover, or zero if they cover all.
func firstDeadlineBeyond(item periodic.Item, made periodic.Pieces) shop.Time {
	if i := slices.IndexFunc(item.Demands, func(d periodic.Demand) bool { return d.Total > made }); i >= 0 {
		return item.Demands[i].Deadline
	}
	return 0
}

// orderStarts delays the starts of an item's campaigns, which are given last operation first, so that each starts after
// the one that supplies it and all start after a given time. It returns the latest start, or that time if there are no campaigns.
func orderStarts(campaigns []campaign, after shop.Time) shop.Time {
	for i := len(campaigns) - 1; i >= 0; i-- {
		after = max(after+1, campaigns[i].start)
		campaigns[i].start = after
	}
	return after
}

// cheapestCampaign makes a campaign of at least a number of pieces, in the operation's mode of least cost.
// A mode whose minimum lot fits in no period is only a last resort.
// costOf gives a mode's cost from the campaign's setup plus run there. A campaign has more than pieces if the mode's minimum
// lot is larger.
func cheapestCampaign(inst *periodic.Instance, op int, pieces periodic.Pieces,
	costOf func(mode *periodic.Mode, duration float64) float64) (best campaign) {
	const lastResortFactor = 1e6
	least := math.Inf(1)
	for i := range inst.Operations[op].Modes {
		mode := &inst.Operations[op].Modes[i]
		c := campaign{Mode: mode, pieces: max(pieces, mode.MinLot), splitLevel: defaultSplitLevel}
		cost := costOf(mode, float64(c.duration()))
		fitsMinLot := func(period shop.Period) bool {
			return inst.Open(mode.Machine, period.Span) >= mode.Setup+mode.Run(mode.MinLot)
		}
		if !slices.ContainsFunc(inst.Periods, fitsMinLot) {
			cost *= lastResortFactor
		}
		if cost < least {
			best, least = c, cost
		}
	}
	return best
}
