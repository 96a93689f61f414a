package lotsize

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// Repair makes an earlier plan fit a plant. Its lots keep their machines and sequence, and their sizes and times unless changing
// those serves the demand better. The plan is only sound if there are no misses.
func Repair(inst *periodic.Instance, earlier plan.Plan) (plan.Plan, []Miss) {
	if len(inst.Operations) == 0 {
		return plan.Plan{}, nil
	}
	return repairer(inst, earlier).recorded()
}

// Say tells the planner what is in a pin's way.
func (m Miss) Say(p *shop.Problem) i18n.Phrase {
	lot, at := plan.PinnedLot(m.LotPin).Say(p), p.Settings.SayPoint(m.Start)
	return [...]i18n.Phrase{
		NoMaterial:  i18n.Say("{1} does not have its material at {2}", lot, at),
		NoTool:      i18n.Say("{1} does not have its tool at {2}", lot, at),
		NoRoom:      i18n.Say("{1}, from {2}, does not end before its period does or the next pinned lot starts", lot, at),
		TooSmall:    i18n.Say("{1} needs a setup at {2}, and is smaller than Min lot", lot, at),
		SecondSetup: i18n.Say("{1} needs a setup at {2}, and its step has had its one setup of that period", lot, at),
	}[m.Cause]
}

// How closely a solution follows the earlier lots.
type fidelity int

const (
	sameTimes fidelity = iota // none starts earlier than it did
	sameSizes
	sameSequence
)

// pinEffort is how many moves of one operation a repair may spend at a time on pins that it misses.
const pinEffort = 200_000

// repairer is a walker whose best is the repaired plan. It has dice of its own, so that every run starts from the plan on show.
func repairer(inst *periodic.Instance, earlier plan.Plan) *searcher {
	w := newSearcher(inst, 1, 0)
	kept := w.keptLots(earlier)
	for _, how := range []fidelity{sameTimes, sameSizes, sameSequence} {
		for _, at := range []shop.Time{w.PeriodsEnd(), justInTime, 0} {
			for _, guard := range []bool{false, true}[:min(2, 1+len(w.Pins))] {
				w.offerIfNeeded(w.following(kept, how, at, guard))
			}
		}
	}
	if w.started {
		w.mendPins()
	}
	if !w.started || w.now.missed > 0 || w.now.stuck { // only now is the earlier plan given up
		for s := range firstSolutions(w.Instance) {
			w.offerIfNeeded(s)
		}
		w.mendPins()
	}
	return w
}

// mendPins searches from the best, and close to it, until it keeps the pins with no more demand short.
func (w *searcher) mendPins() {
	w.trySolution(&w.best)
	if w.now.missed == 0 {
		return
	}
	pl, _ := w.recorded()
	w.habits = newHabits(w.Instance, pl, w.best.queues)
	w.trySolution(&w.best)
	goal := score{short: w.now.short, unmade: w.now.unmade}
	for left := pinEffort / (len(w.Operations) + 20); left > 0 && w.best.score.serves(goal) > 0; left -= 20 {
		w.TryMoves(20, 0.1, 0)
	}
	w.habits = nil
	w.trySolution(&w.best)
}

// offerIfNeeded takes a solution for a gain in pins or demand, and for no other.
func (w *searcher) offerIfNeeded(s *solution) {
	w.load(s)
	if w.sim.simulate(&w.solution, latePenalties{}, 0) && (!w.started || w.scoreOf(&w.sim.outcome).serves(w.best.score) < 0) {
		w.accept()
	}
}

// keptLots are the earlier lots that still have a way and are not pinned, as campaigns in the order of time.
func (w *searcher) keptLots(earlier plan.Plan) (kept []campaign) {
	lots := slices.SortedStableFunc(slices.Values(earlier.Lots), func(a, b plan.Lot) int {
		return cmp.Or(cmp.Compare(a.SetupStart, b.SetupStart), cmp.Compare(a.End, b.End))
	})
	pins := plan.Plan{Lots: lots}.Pinned(w.Problem)
	for i, l := range lots {
		mode := w.ModeOf(l.Product, l.Step, l.Machine)
		if mode == nil || pins[i] != plan.NoPin || l.Quantity < shop.Piece {
			continue
		}
		c := campaign{Mode: mode, pieces: periodic.Pieces(l.Quantity / shop.Piece), kept: true, start: l.SetupStart, notBefore: l.SetupStart}
		if w.Settings.SetupBeforeArrival && mode.Operation != w.Items[w.Operations[mode.Operation].Item].First {
			c.notBefore = l.Start // the simulation puts the setup before it
		}
		if c.notBefore >= w.PeriodsEnd() {
			c.notBefore = 0
		}
		for c.splitLevel <= usualHaste && w.sim.fullLot>>(c.splitLevel+1) >= c.Run(c.pieces) {
			c.splitLevel++
		}
		kept = append(kept, c)
	}
	return w.withoutDone(kept)
}

// withoutDone takes what is no longer needed from the lots that were to start before now, since that is what has been made.
func (w *searcher) withoutDone(kept []campaign) []campaign {
	surplus := make([]periodic.Pieces, len(w.Operations))
	for _, c := range kept {
		surplus[c.Operation] += c.pieces
	}
	for _, item := range w.Items {
		for op, need := item.Last, w.Operations[item.Last].NetRequirement; op >= item.First; op-- {
			total := surplus[op]
			surplus[op] -= w.toMake(op, need)
			for i := range kept {
				if c := &kept[i]; c.start >= w.Settings.Now {
					break
				} else if cut := min(c.pieces, surplus[op]); c.Operation == op && cut > 0 {
					c.pieces = c.pieces - cut
					surplus[op] = surplus[op] - cut
					total = total - cut
				}
			}
			need = max(total, w.toMake(op, need)) + w.Operations[op].Pinned
		}
	}
	return slices.DeleteFunc(kept, func(c campaign) bool { return c.pieces == 0 })
}

// justInTime stands for the time at which each item's new campaigns must start.
const justInTime shop.Time = -1

// following is the kept campaigns, with new ones at some time for what they leave to be made, and without what is too much.
func (w *searcher) following(kept []campaign, how fidelity, at shop.Time, guard bool) *solution {
	s := emptySolution(w.Instance, guard)
	for _, c := range slices.SortedStableFunc(slices.Values(slices.Concat(kept, w.lacking(kept, at))), byStart) {
		c.kept = c.kept && how < sameSequence
		if how > sameTimes {
			c.notBefore = 0
		}
		s.queues[c.Machine] = append(s.queues[c.Machine], c)
	}
	d := newDraft(w.Instance)
	d.load(s)
	d.balanceAll()
	return &d.solution
}

func (w *searcher) lacking(kept []campaign, at shop.Time) (fresh []campaign) {
	made := make([]periodic.Pieces, len(w.Operations))
	loads := make([]float64, len(w.Machines))
	uses, last := map[*periodic.Mode]bool{}, make([][]campaign, len(w.Items))
	for _, c := range kept {
		made[c.Operation], loads[c.Machine], uses[c.Mode] = made[c.Operation]+c.pieces, loads[c.Machine]+float64(c.work()), true
		if i := w.Operations[c.Operation].Item; c.Operation == w.Items[i].Last {
			last[i] = append(last[i], c)
		}
	}
	for i, item := range w.Items {
		start, first := at, len(fresh)
		if at == justInTime {
			start = firstUncovered(item, last[i])
		}
		for op, need := item.Last, w.Operations[item.Last].NetRequirement; op >= item.First; op-- {
			if lack := w.toMake(op, need) - made[op]; lack > 0 {
				c := cheapest(w.Instance, op, lack, func(mode *periodic.Mode, work float64) float64 {
					if uses[mode] { // it may need no setup there
						return work + loads[mode.Machine]/2
					}
					return 2*work + loads[mode.Machine]
				})
				if at == justInTime {
					start -= shop.Time(2 * float64(c.work()) * w.Clocks[c.Machine].ElapsedPerWorked())
				}
				c.start, made[op], loads[c.Machine] = start, made[op]+c.pieces, loads[c.Machine]+float64(c.work())
				fresh = append(fresh, c)
			}
			need = made[op] + w.Operations[op].Pinned
		}
		keepInOrder(fresh[first:], -shop.Never)
	}
	return fresh
}

// firstUncovered is the first deadline for which an item's campaigns of its last operation come too late.
func firstUncovered(item periodic.Item, last []campaign) (deadline shop.Time) {
	var made periodic.Pieces
	for _, d := range item.Demands {
		for deadline = d.Deadline; len(last) > 0 && last[0].start < deadline; last = last[1:] {
			made += last[0].pieces
		}
		if made < d.Total {
			break
		}
	}
	return deadline
}
