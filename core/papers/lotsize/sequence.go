package lotsize

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/mip"
)

// A task is an operation's time in one period of a solution.
type task struct {
	cell          *cell   // nil if it is relaxed or not made, and so holds no machine
	length, early float64 // early is the part that may pass before its material is there
	tail          float64 // its length, and that of the steps that wait for it
	waits         bool    // for the task before it
	first, last   bool    // on its machine, for a carry-over
}

// sequenced reads a solution's lots, and gives an order to those that the model left without one.
// If they all fit their periods, the solution is also one of the model with the pairs, at the same cost.
func (m *fjs) sequenced(x mip.Values) (lots []lot, fit bool) {
	all, fit := m.lots(x), true
	for t := range m.spans {
		in := slices.DeleteFunc(slices.Clone(all), func(l lot) bool { return l.period != t })
		if m.leavesUnordered(t) {
			rank, excess := m.bestOrder(m.tasks(x, t), m.capacity(t))
			slices.SortFunc(in, func(a, b lot) int { return rank[a.Operation] - rank[b.Operation] })
			fit = fit && excess <= noise
		}
		lots = append(lots, in...)
	}
	return lots, fit
}

// tasks are by operation.
func (m *fjs) tasks(x mip.Values, t int) []task {
	ops := make([]task, len(m.Operations))
	for op, cells := range slices.Backward(m.ofOp[t]) {
		task := &ops[op]
		task.length, task.early = valueOf(total(cells, m.held), x), valueOf(total(cells, m.withoutMaterial), x)
		task.waits = cells != nil && !m.isFirst(op) && !x.On(m.ahead[cells[0]])
		task.tail = task.length
		if !m.isLast(op) && ops[op+1].waits {
			task.tail += ops[op+1].tail
		}
		for _, c := range cells {
			if c.role != relaxed && x.On(c.x) {
				carriesOn := slices.ContainsFunc(m.cells[t+1:], func(later [][]*cell) bool { return x.Of(m.carried[later[c.Machine][c.place]]) > noise })
				task.cell, task.first, task.last = c, x.On(m.carried[c]), x.On(m.last[c]) && carriesOn
			}
		}
	}
	return ops
}

// bestOrder dispatches with one set of priorities after another, until the tasks end in time with all
// their carry-overs. Its excess is the time by which they are late, and a little for each carry-over that is lost.
func (m *fjs) bestOrder(ops []task, limit float64) (best []int, least float64) {
	const mostTries, mostSteps = 1000, 2_000_000
	random := rand.New(rand.NewPCG(0, 0))
	for try := range min(mostTries, 1+mostSteps/(len(ops)*len(ops))) {
		urgency := make([]float64, len(ops))
		weight := random.Float64()
		blur := random.Float64() * limit / 4
		for op, task := range ops {
			urgency[op] = weight*(task.tail-task.length) + blur*random.Float64()
		}
		rank, end, lost := m.dispatch(ops, urgency, limit*2*random.Float64()*random.Float64())
		if excess := max(0, end-limit) + float64(lost)*limit/100; try == 0 || excess < least {
			best, least = rank, excess
		}
		if least <= noise {
			break
		}
	}
	return best, least
}

// dispatch always takes the task whose start less its urgency is least, counting a forfeit if that loses
// a carry-over. It gives each task's rank from 1, when all have ended, and how many carry-overs were lost.
func (m *fjs) dispatch(ops []task, urgency []float64, forfeit float64) (rank []int, end float64, lost int) {
	type machine struct {
		free        float64
		left        int
		awaitsFirst bool
	}
	machines := make([]machine, len(m.on))
	ends := make([]float64, len(ops))
	rank = make([]int, len(ops))
	for _, op := range ops {
		if op.cell != nil {
			k := &machines[op.cell.Machine]
			k.left, k.awaitsFirst = k.left+1, k.awaitsFirst || op.first
		}
	}
	for placed := range ops {
		next := 0
		begins := 0.0
		loses := 0
		least := math.Inf(1)
		for op, task := range ops {
			if rank[op] > 0 || task.waits && rank[op-1] == 0 {
				continue
			}
			start := 0.0
			loss := 0
			score := math.Inf(-1)
			if task.waits {
				start = max(0, ends[op-1]-task.early)
			}
			if task.cell != nil {
				k := machines[task.cell.Machine]
				start = max(start, k.free)
				if k.awaitsFirst && !task.first || task.last && k.left > 1 {
					loss = 1
				}
				score = start - urgency[op] + forfeit*float64(loss)
			}
			if score < least {
				next = op
				begins = start
				loses = loss
				least = score
			}
		}
		rank[next] = placed + 1
		ends[next] = begins + ops[next].length
		lost = lost + loses
		if c := ops[next].cell; c != nil {
			if ops[next].first && !machines[c.Machine].awaitsFirst {
				ends[next] += m.units(c.Setup)
			}
			machines[c.Machine] = machine{free: ends[next], left: machines[c.Machine].left - 1}
		}
	}
	return rank, slices.Max(ends), lost
}
