package lotsize

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// initialSolution makes the demand in waves, each up to one of the times given, with a campaign for each operation in each
// wave. Machines take their campaigns by the time at which they must start, an order that cannot deadlock.
// The higher the thrift, the more a quick machine is preferred to an idle one.
func initialSolution(inst *periodic.Instance, waves []shop.Time, thrift float64) *solution {
	made := make([]periodic.Pieces, len(inst.Operations))
	loads := make([]float64, len(inst.Machines))
	open := make([]float64, len(inst.Machines))
	latest := slices.Repeat([]shop.Time{-shop.Never}, len(inst.Items))
	all := forPins(inst, made, latest)
	for _, until := range waves {
		for m := range open {
			open[m] = float64(inst.Open(m, shop.Span{To: until})+1) / float64(until+1)
		}
		for i, item := range inst.Items {
			need := inst.NetRequirementBy(item.Last, until)
			start := deadlineAfter(item, made[item.Last])
			first := len(all)
			for op := item.Last; op >= item.First; op-- {
				if lack := max(inst.UnpinnedRequirementBy(op, until), need-inst.Operations[op].Stock-inst.Operations[op].Pinned) - made[op]; lack > 0 {
					c := cheapest(inst, op, lack, func(mode *periodic.Mode, work float64) float64 {
						return (loads[mode.Machine]+work)/open[mode.Machine] + thrift*work
					})
					loads[c.Machine] += float64(c.work())
					start -= c.work()
					c.start, made[op] = start, made[op]+c.pieces
					all = append(all, c)
				}
				need = made[op] + inst.Operations[op].Pinned
			}
			latest[i] = keepInOrder(all[first:], latest[i])
		}
	}
	slices.SortStableFunc(all, byStart)
	s := emptySolution(inst, true)
	for _, c := range all {
		s.queues[c.Machine] = append(s.queues[c.Machine], c)
	}
	return s
}

// firstSolutions are a few to choose from.
func firstSolutions(inst *periodic.Instance) iter.Seq[*solution] {
	return func(yield func(*solution) bool) {
		for _, count := range []int{1, 2, 4, 8, 16} {
			for _, thrift := range []float64{4, 1, 0} {
				if !yield(initialSolution(inst, waveEnds(inst, count), thrift)) {
					return
				}
			}
		}
	}
}

// forPins are the campaigns that come before all others: those that the pins take their material or their setup from.
func forPins(inst *periodic.Instance, made []periodic.Pieces, latest []shop.Time) (all []campaign) {
	start := -shop.Horizon
	for _, pin := range inst.Pins {
		i, first := inst.Operations[pin.Operation].Item, len(all)
		if pin.SharesSetup {
			all = append(all, campaign{Mode: pin.Mode, pieces: pin.MinLot, start: start})
			made[pin.Operation] = made[pin.Operation] + pin.MinLot
		}
		need := made[pin.Operation]
		for op := pin.Operation - 1; op >= inst.Items[i].First; op-- {
			if lack := max(inst.UnpinnedRequirementBy(op, pin.Start), need-inst.Operations[op].Stock-inst.Operations[op].Pinned) - made[op]; lack > 0 {
				c := cheapest(inst, op, lack, func(mode *periodic.Mode, work float64) float64 {
					return work * inst.Clocks[mode.Machine].ElapsedPerWorked()
				})
				c.start, made[op] = start, made[op]+c.pieces
				all = append(all, c)
			}
			need = made[op]
		}
		start = keepInOrder(all[first:], start)
		latest[i] = start
	}
	return all
}

func byStart(a, b campaign) int { return cmp.Compare(a.start, b.start) }

func (c campaign) work() shop.Time { return c.Setup + c.Time*shop.Time(c.pieces) }

func deadlineAfter(item periodic.Item, made periodic.Pieces) shop.Time {
	if k := slices.IndexFunc(item.Demands, func(d periodic.Demand) bool { return d.Total > made }); k >= 0 {
		return item.Demands[k].Deadline
	}
	return 0
}

// keepInOrder delays an item's new campaigns, given last operation first, until after all that they may take material from.
func keepInOrder(wave []campaign, after shop.Time) shop.Time {
	for k := len(wave) - 1; k >= 0; k-- {
		after = max(after+1, wave[k].start)
		wave[k].start = after
	}
	return after
}

// cheapest prefers the ways on which a lot fits in a period at all.
func cheapest(inst *periodic.Instance, op int, pieces periodic.Pieces, cost func(mode *periodic.Mode, work float64) float64) (best campaign) {
	least := math.Inf(1)
	for w := range inst.Operations[op].Modes {
		mode := &inst.Operations[op].Modes[w]
		c := campaign{Mode: mode, pieces: max(pieces, mode.MinLot), splitLevel: usualHaste}
		price := cost(mode, float64(c.work()))
		if !slices.ContainsFunc(inst.Periods, func(t shop.Period) bool {
			return inst.Open(mode.Machine, t.Span) >= mode.Setup+mode.Time*shop.Time(mode.MinLot)
		}) {
			price *= 1e6
		}
		if price < least {
			best, least = c, price
		}
	}
	return best
}

// waveEnds cuts the periods into about so many runs of equal number.
func waveEnds(inst *periodic.Instance, count int) (ends []shop.Time) {
	for k := 1; k <= count; k++ {
		ends = append(ends, inst.Periods[(k*len(inst.Periods)-1)/count].To)
	}
	return slices.Compact(ends)
}
