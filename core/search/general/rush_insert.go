package general

import (
	"context"
	"iter"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A spot is a place in the list and a way for a task.
type spot struct{ pos, way int32 }

// insertEarly gives each of the order's tasks in turn the spot where it ends first and makes no firm order later.
// Chance alone would take long to find the few gaps of a full shop.
func (w *rusher) insertEarly(ctx context.Context) {
	if w.Settings.SameSequence {
		return
	}
	for _, op := range w.ByOrder[w.Order].Operations {
		x := int32(op)
		soonest := w.ops[x].end
		w.reinsert(ctx, x, &soonest, func() bool {
			if w.ops[x].end >= soonest {
				return false
			}
			soonest = w.ops[x].end
			return true
		})
	}
	w.recost()
	if w.score().beats(w.best.score) {
		w.save(&w.best)
	}
}

// insertGently goes back through the order's tasks, and gives each the spot where it disturbs the plan least.
func (w *rusher) insertGently(ctx context.Context) {
	w.restartFrom(&w.best)
	if w.Settings.SameSequence {
		return
	}
	for _, op := range slices.Backward(w.ByOrder[w.Order].Operations) {
		best, whenever := w.score(), shop.Never
		w.reinsert(ctx, int32(op), &whenever, func() bool {
			is := w.score()
			if !is.beats(best) {
				return false
			}
			best = is
			return true
		})
		w.recost()
		if w.score().beats(w.best.score) {
			w.save(&w.best)
		}
	}
}

// reinsert tries a task at each spot where it could end before a time, and leaves it at the last that better has approved.
func (w *rusher) reinsert(ctx context.Context, x int32, before *shop.Time, better func() bool) {
	var best *spot
	dice := w.Random // which choose the lanes, and must choose them again
	for at := range w.spots(x, before) {
		if ctx.Err() != nil {
			break
		}
		rolled := w.Random
		if w.settleAt(x, at) && better() {
			best, dice = &at, rolled
		}
		w.undo()
	}
	if best == nil {
		return
	}
	w.Random = dice
	if w.settleAt(x, *best) {
		w.keep()
	} else {
		w.undo()
	}
}

// settleAt moves a task, and gives up timing the rest as soon as a pin is missed or a firm order is later.
func (w *rusher) settleAt(x int32, at spot) (sound bool) {
	const stretch = 64
	overrun, breach := w.pinOverrun, w.breach
	w.put(x, at.pos, at.way)
	w.settleSetups()
	w.settleNear()
	for w.first <= w.last && w.first < w.hi && w.pinOverrun <= overrun && w.breach <= breach {
		limit := min(w.hi, w.first+stretch)
		w.settleBefore(limit)
		w.first = limit
	}
	w.forget()
	return w.pinOverrun <= overrun && w.breach <= breach
}

// spots are, for each way, the first place in a task's leeway and then those behind the other tasks of its machine.
// Behind those that only share people or tools with it, which may be many, they thin out.
func (w *rusher) spots(x int32, before *shop.Time) iter.Seq[spot] {
	return func(yield func(spot) bool) {
		first, last := w.leeway(x)
		for first < w.pos[x] && w.ops[w.list[first]].end <= w.ops[x].release {
			first++
		}
		for i := range w.Operations[x].Modes {
			mode := &w.Operations[x].Modes[i]
			sharers := 0
			next := 1
			for pos := first; pos <= last && !mode.Unworkable; pos++ {
				if pos > first {
					passed := &w.ops[w.list[pos-1]]
					if pos > w.pos[x] {
						passed = &w.ops[w.list[pos]]
					}
					if passed.way.Machine == mode.Machine && !w.Machines[mode.Machine].Unlimited {
						if passed.end >= *before {
							break
						}
					} else if !sharePool(mode, passed.way) {
						continue
					} else if sharers++; sharers < next {
						continue
					} else {
						next += 1 + next/8
					}
				}
				if !yield(spot{pos, int32(i)}) {
					return
				}
			}
		}
	}
}

func sharePool(a, b *work.Mode) bool {
	return slices.ContainsFunc(a.Requests, func(request work.Request) bool {
		return slices.ContainsFunc(b.Requests, func(other work.Request) bool { return other.Pool == request.Pool })
	})
}
