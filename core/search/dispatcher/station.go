package dispatcher

import (
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A station is a machine with the tasks that it could do next. Its times are in the machine's working time.
type station struct {
	weights groupWeights
	queue   []entry // those placed elsewhere are dropped when met
	fixed   []int32 // those that may not have been placed yet
	now     float64
	best    entry
	score   float64
}

type entry struct {
	way             *work.Mode
	task, wayIndex  int32
	arrival, target float64
	base            float64 // the part of the score that does not change
}

// mostWeighed caps the tasks that a machine chooses from, so that a pass takes time in proportion to the tasks.
const mostWeighed = 400

// enqueue puts a task in the queue of each of its machines.
func (p *pass) enqueue(t int32) {
	op, facts := &p.Operations[t], &p.tasks[t]
	arrival := p.s.Arrival(int(t))
	gain := p.shopWide[worth] * p.typical * p.lines[facts.line].worth
	var e entry
	for w := range op.Modes {
		mode := &op.Modes[w]
		if mode.JoinsBatch || mode.Unworkable {
			continue
		}
		if clock := p.Clocks[mode.Machine]; e.way == nil || clock != p.Clocks[e.way.Machine] {
			e.arrival, e.target = float64(clock.Worked(arrival)), worked(clock, p.targets[t])
		}
		st := &p.stations[mode.Machine]
		perRun := st.weights[length] + p.shopWide[popular]*(p.loads[mode.Machine]-facts.lightest)
		e.way = mode
		e.task = t
		e.wayIndex = int32(w)
		e.base = st.weights[slower]*float64(mode.Run-facts.shortest) + perRun*float64(mode.Run) - gain
		for _, request := range mode.Requests {
			if load := p.loads[len(p.Machines)+int(request.Pool)]; request.Tool {
				e.base -= p.shopWide[scarce] * p.typical * load * load
			}
		}
		if p.HasFactoryRules || p.Settings.Objective == shop.TotalCost {
			e.base += p.surcharge(int(t), mode)
		}
		st.queue = append(st.queue, e)
		if p.atLeast(st, &e) < st.score && p.consider(st, &e) {
			p.enter(mode.Machine)
		}
	}
}

// surcharge is for a machine's cost, and for a load that the task would leave partly empty.
func (p *pass) surcharge(t int, mode *work.Mode) (score float64) {
	machine := &p.Machines[mode.Machine]
	if p.Settings.Objective == shop.TotalCost {
		score = p.shopWide[thrift] * (p.spending(mode) - p.tasks[t].cheapest) / max(p.weight, 1e-3)
	}
	if machine.Capacity > 0 {
		score += p.shopWide[gathering] * float64(mode.Run) * (1 - p.share(t, mode))
	}
	return score
}

// filler finds the best task to join the load that has just been placed on a machine, of those that it need not wait long for.
func (p *pass) filler(m int, c *work.Assignment) (found bool) {
	st := &p.stations[m]
	timing := p.s.Timings[c.Operation]
	least := math.Inf(1)
	start := float64(p.Clocks[m].Worked(timing.SetupStart))
	for i := range st.queue[:min(len(st.queue), mostWeighed)] {
		e := &st.queue[i]
		longer := float64(max(0, e.way.Run-timing.Mode.Run))
		if p.waiting[e.task] == placed || max(0, e.arrival-start)+longer/2 > p.shopWide[patience]*float64(timing.Mode.Run) || p.Operations[e.task].FixedStart {
			continue
		}
		other := p.JoiningBatch(work.Assignment{Operation: int(e.task), Mode: int(e.wayIndex)})
		if score := p.atLeast(st, e); score < least && p.s.CanJoin(other) {
			*c, least, found = other, score, true
		}
	}
	return found
}

// atLeast is a task's score without what is slow to find: its setup, and any wait for its claims.
func (p *pass) atLeast(st *station, e *entry) float64 {
	spare, wait := e.target-st.now, e.arrival-st.now
	if spare < 0 && p.shopWide[overdue] < 1 {
		spare *= p.shopWide[overdue]
	}
	if wait < 0 {
		wait = 0
	}
	return e.base + st.weights[urgency]*spare + st.weights[idle]*wait
}

func (p *pass) weigh(st *station, e *entry) float64 {
	m, score := e.way.Machine, p.atLeast(st, e)
	ready := max(e.arrival, st.now)
	for _, request := range e.way.Requests {
		if free := float64(p.Clocks[m].Worked(p.available[request.Pool])); free > ready {
			score, ready = score+st.weights[idle]*(free-ready), free
		}
	}
	return score + st.weights[setup]*float64(p.SetupAfter(p.s.LastMode(m), e.way))
}

func (p *pass) consider(st *station, e *entry) (best bool) {
	score := p.weigh(st, e)
	best = score < st.score
	if best {
		st.best, st.score = *e, score
	}
	return best
}

// outdated reports whether another machine has taken a machine's best task, or something that it claims.
func (p *pass) outdated(m int) bool {
	st := &p.stations[m]
	return p.waiting[st.best.task] == placed || len(st.best.way.Requests) > 0 && p.weigh(st, &st.best) > st.score
}

// choose finds a machine's best task afresh.
func (p *pass) choose(m int) {
	st := &p.stations[m]
	free := max(p.s.Free(m), p.Settings.Now)
	if p.Machines[m].Unlimited {
		free = max(free, p.now)
	}
	st.now, st.score = float64(p.Clocks[m].Worked(free)), math.Inf(1)
	for i := 0; i < min(len(st.queue), mostWeighed); i++ {
		switch e := &st.queue[i]; {
		case p.waiting[e.task] == placed:
			*e, st.queue = st.queue[len(st.queue)-1], st.queue[:len(st.queue)-1]
			i--
		case p.atLeast(st, e) < st.score:
			p.consider(st, e)
		}
	}
	p.enter(m)
}

// enter gives a machine its turn among the others, by the time of day.
func (p *pass) enter(m int) {
	st, clock := &p.stations[m], p.Clocks[m]
	key := st.now + st.score
	if key > 0 && key*clock.ElapsedPerWorked() < float64(shop.Horizon) {
		key = float64(clock.Latest(shop.Time(key)))
	}
	p.next.set(m, key)
}
