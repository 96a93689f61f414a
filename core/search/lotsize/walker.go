package lotsize

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A searcher is one thread's search.
type searcher struct {
	*draft
	anneal.Random
	sim     *simulator
	now     outcome // of the draft
	late    []int   // its late items
	best    solution
	started bool // there is a best

	typical, perPiece float64 // the length of a setup, and the work in a finished piece
	severity          float64 // of the fines; it rises while the draft is late, and falls while it is not
	rounds            int
	overdue           periodic.Pieces // due before now, and so short in every solution
	meanWeight        float64
}

func newSearcher(inst *periodic.Instance, seed uint64, thread int) *searcher {
	w := &searcher{draft: newDraft(inst), sim: newSimulator(inst), Random: anneal.NewRandom(seed, thread), severity: 2, rounds: thread}
	var setups, runs, pieces float64
	for _, op := range inst.Operations {
		for _, mode := range op.Modes {
			setups += float64(mode.Setup) / float64(len(op.Modes))
			runs += float64(mode.Time) * float64(op.NetRequirement) / float64(len(op.Modes))
		}
	}
	for row := range inst.Changeovers.Sorted() {
		setups += float64(row.Time) * float64(len(inst.Operations)) / float64(inst.Changeovers.Len())
	}
	for _, item := range inst.Items {
		pieces += float64(inst.Operations[item.Last].NetRequirement)
		if now := inst.Settings.Now; now > 0 {
			w.overdue += inst.NetRequirementBy(item.Last, now)
		}
	}
	for _, order := range inst.Orders {
		w.meanWeight += order.Weight / float64(len(inst.Orders))
	}
	w.typical = max(1, setups, runs/20) / float64(len(inst.Operations))
	w.perPiece = max(runs, setups/4) / max(1, pieces)
	return w
}

// fines are mostly for time, which shows the way to a plan that meets the demand.
// While none is known, every other round fines pieces instead, for the least shortfall.
func (w *searcher) fines() latePenalties {
	pin := 4 * w.mostSevere() * float64(w.PeriodsEnd())
	if w.best.score.short > w.overdue && w.rounds%2 == 0 {
		return latePenalties{demand: 0, piece: min(w.severity*w.perPiece, 2*w.typical), time: w.severity / 200, pin: pin}
	}
	return latePenalties{
		demand: w.severity * w.typical / 8,
		piece:  w.severity * w.perPiece / 8,
		time:   w.severity,
		pin:    pin,
	}
}

func (w *searcher) value(o *outcome) float64 {
	switch w.Settings.Objective {
	case shop.MachineTime:
		return float64(o.worked)
	case shop.Makespan:
		return float64(o.ended)
	}
	return o.earliness + o.tardiness
}

// upsetCost is what the draft's changes to an earlier plan must gain.
func (w *searcher) upsetCost() float64 {
	if w.habits == nil {
		return 0
	}
	return w.habits.price * float64(w.upset)
}

// extra is the energy beyond machine time and fines. Lots count for a little, since they slow the search and the planner.
func (w *searcher) extra(o *outcome) float64 {
	extra := float64(o.lots) * w.typical / 500
	if len(w.Pins) > 0 { // the queues do not show the pins, nor the setups that those cause
		extra += float64(max(0, o.worked-w.work))
	}
	if w.habits != nil {
		extra += w.typical * float64(w.upset) / float64(4*plan.MaxChangePenalty)
	}
	if o.tardiness > 0 && w.best.score.short > 0 && w.rounds%4 == 3 { // lateness seems here to stay, so let it fall on the right orders
		extra += 4 * w.severity * o.tardiness / w.meanWeight
	}
	switch w.Settings.Objective {
	case shop.Makespan:
		return extra + 2*float64(len(w.Machines))*float64(o.makespan)
	case shop.EarlinessTardiness:
		return extra + 4*o.earliness
	}
	return extra
}

func (w *searcher) scoreOf(o *outcome) score {
	s := score{missed: o.missed, short: o.short, unmade: o.unmade, value: w.value(o) + w.upsetCost(), machineTime: o.worked, lots: o.lots}
	if w.overdue > 0 {
		s.arrears = o.lateness
	}
	return s
}

func (w *searcher) accept() (better bool) {
	w.keep()
	w.now, w.late = w.sim.outcome, append(w.late[:0], w.sim.lateItems...)
	w.score = w.scoreOf(&w.now)
	if !w.started || w.score.beats(w.best.score) {
		w.best.copyFrom(&w.solution)
		w.started = true
		return true
	}
	return false
}

// trySolution keeps a solution if it is the best so far.
func (w *searcher) trySolution(s *solution) {
	w.load(s)
	if w.sim.simulate(&w.solution, latePenalties{}, 0) {
		w.accept()
	}
}

func (w *searcher) StartFrom(leader *searcher) {
	w.best.copyFrom(&leader.best)
	w.started = true
	w.trySolution(&w.best)
	w.rounds++
}

const severityStep = 1.02

func (w *searcher) TryMoves(moves int, temperature, _ float64) (better bool) {
	if w.now.short > w.overdue {
		w.severity = min(w.mostSevere(), w.severity*severityStep)
	} else {
		w.severity = max(0.02, w.severity/severityStep)
	}
	fines := w.fines()
	for range moves {
		limit := float64(w.work) + w.extra(&w.now) + fines.of(&w.now) + w.AcceptableRise(temperature*w.typical)
		w.propose()
		w.settle()
		limit -= float64(w.work)
		if limit > 0 && w.sim.simulate(&w.solution, fines, limit) && w.extra(&w.sim.outcome)+fines.of(&w.sim.outcome) <= limit {
			better = w.accept() || better
		} else {
			w.undo()
		}
	}
	return better
}

// mostSevere lets the fines outweigh the objective, but leaves the temperature some effect on them.
func (w *searcher) mostSevere() float64 {
	switch w.Settings.Objective {
	case shop.Makespan:
		return 20 + 4*float64(len(w.Machines))
	case shop.EarlinessTardiness:
		return 200
	}
	return 20
}

func (w *searcher) BreakTies(moves int) (better bool) {
	for range moves {
		if p, ok := w.pick(); ok && w.OneIn(2) {
			w.edit(w.at(p).Mode)
			w.at(p).splitLevel, w.at(p).period = uint8(w.IntN(int(w.at(p).splitLevel)+1)), 0
		} else {
			w.propose()
		}
		w.settle()
		hopeless := w.score.short == 0 && len(w.Pins) == 0 && w.Settings.Objective == shop.MachineTime && w.work > w.score.machineTime
		if !hopeless && w.sim.simulate(&w.solution, latePenalties{}, 0) && !w.score.beats(w.scoreOf(&w.sim.outcome)) {
			better = w.accept() || better
		} else {
			w.undo()
		}
	}
	return better
}

func (w *searcher) Beats(other *searcher) bool { return w.best.score.beats(other.best.score) }

func (w *searcher) Value() shop.Cost {
	if w.best.score.short > 0 || w.best.score.missed > 0 {
		return shop.Cost(math.Inf(1))
	}
	return shop.Cost(w.best.score.value / float64(w.Settings.TimeUnit))
}

func (w *searcher) Plan() (plan.Plan, bool) {
	pl, misses := w.recorded()
	return pl, misses == nil
}

// recorded is the best plan, which does not start work on pieces that would never be finished.
func (w *searcher) recorded() (plan.Plan, []Miss) {
	d, sim := newDraft(w.Instance), newSimulator(w.Instance)
	d.load(&w.best)
	sim.simulate(&d.solution, latePenalties{}, 0)
	for item, a := range slices.Clone(sim.accounts) {
		if a.inTime >= w.Operations[w.Items[item].Last].NetRequirement {
			continue
		}
		d.balance(item, a.inTime)
		d.compact()
		if sim.simulate(&d.solution, latePenalties{}, 0) && sim.missed <= d.score.missed && sim.short <= d.score.short && sim.unmade <= d.score.unmade {
			d.keep()
		} else {
			d.undo()
		}
	}
	sim.record = &plan.Plan{}
	sim.simulate(&d.solution, latePenalties{}, 0)
	return *sim.record, sim.misses
}
