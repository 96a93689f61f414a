package dispatcher

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A shopData is what all rules know of the floor.
type shopData struct {
	*work.Instance
	begun begun
	groups
	weight  float64   // the orders' mean
	typical float64   // the mean of the tasks' least times
	loads   []float64 // by machine, then by pool: the work for a lane, as a share of the busiest's

	tasks         []taskFacts
	lines         []lineFacts // by release
	fixed         [][]int32   // by machine: the fixed tasks, by start
	byLatestStart []int32     // the tasks, by when they must start for all lines to be on time
}

type taskFacts struct {
	line     int32
	shortest shop.Time
	least    shop.Time   // with its setup
	clock    *work.Clock // of the machine on which it takes that
	behind   shop.Time   // the least time of the longest chain before it
	ahead    shop.Time   // and of that from it on
	crowding shop.Time   // the head start that it needs for want of capacity
	cheapest float64     // its least spending
	share    float64     // of its first machine
	lightest float64     // the least load of its machines
}

func newShopData(inst *work.Instance) *shopData {
	s := &shopData{Instance: inst, groups: findGroups(inst), tasks: make([]taskFacts, len(inst.Operations)), fixed: make([][]int32, len(inst.Machines))}
	for _, o := range inst.Orders {
		s.weight += o.Weight / float64(len(inst.Orders))
	}
	s.measureTasks()
	s.findLoads()
	s.findLines()
	s.findCrowding()
	for t := range inst.Operations {
		if op := &inst.Operations[t]; op.FixedStart {
			s.fixed[op.Modes[0].Machine] = append(s.fixed[op.Modes[0].Machine], int32(t))
		}
	}
	for _, ops := range s.fixed {
		slices.SortStableFunc(ops, func(a, b int32) int { return cmp.Compare(inst.Operations[a].Release, inst.Operations[b].Release) })
	}
	return s
}

func (s *shopData) measureTasks() {
	var queued float64
	for t := range s.Operations {
		op, facts := &s.Operations[t], &s.tasks[t]
		facts.shortest, facts.least, facts.cheapest = op.ShortestRun(), shop.Never, math.Inf(1)
		for _, mode := range op.Modes {
			facts.cheapest = min(facts.cheapest, s.spending(&mode))
			if mode.Setup+mode.Run < facts.least {
				facts.least, facts.clock = mode.Setup+mode.Run, s.RunClocks[mode.Machine]
			}
		}
		for i, input := range op.Predecessors {
			facts.behind = max(facts.behind, s.tasks[input].behind+s.tasks[input].least+s.lag(t, &op.Precedences[i]))
		}
		facts.share = s.share(t, &op.Modes[0])
		if facts.share > 0 {
			s.typical, queued = s.typical+float64(facts.least), queued+1
		}
	}
	s.typical = max(1, s.typical/max(1, queued))
	for t := len(s.Operations) - 1; t >= 0; t-- {
		facts := &s.tasks[t]
		facts.ahead = max(facts.ahead, s.Operations[t].Tail) + facts.least
		for i, input := range s.Operations[t].Predecessors {
			s.tasks[input].ahead = max(s.tasks[input].ahead, facts.ahead+s.lag(t, &s.Operations[t].Precedences[i]))
		}
	}
}

// share is how much of its machine a task takes: none of one with no queue, and its part of a load that is fairly full.
func (s *shopData) share(op int, mode *work.Mode) float64 {
	const fairlyFull = 0.75
	switch machine := &s.Machines[mode.Machine]; {
	case machine.Unlimited:
		return 0
	case machine.Capacity > 0:
		return min(1, float64(mode.Option.Room(s.Operations[op].Quantity))/float64(machine.Capacity)/fairlyFull)
	}
	return 1
}

func (s *shopData) spending(mode *work.Mode) float64 {
	return s.Machines[mode.Machine].Cost * float64(mode.Setup+mode.Run)
}

// part is how much of a way's time a claim is held for.
func part(mode *work.Mode, request work.Request) float64 {
	setup := float64(mode.Setup) / float64(max(1, mode.Setup+mode.Run))
	return [...]float64{shop.Throughout: 1, shop.DuringSetup: setup, shop.DuringRun: 1 - setup}[request.During]
}

// lag is about how long after a feed's end, or how long before it, the task can start.
func (s *shopData) lag(op int, precedence *shop.Precedence) shop.Time {
	if precedence.TransferSize == 0 {
		return precedence.Lag
	}
	return precedence.Lag - shop.Time(float64(min(s.tasks[op].shortest, s.tasks[precedence.From].shortest))*(1-float64(precedence.TransferSize)/float64(precedence.Good)))
}

// findLoads shares each task evenly among its ways.
func (s *shopData) findLoads() {
	s.loads = make([]float64, len(s.Machines)+len(s.Pools))
	most := 1.0
	for t := range s.Operations {
		modes := s.Operations[t].Modes
		for _, mode := range modes {
			load := float64(mode.Setup+mode.Run) * s.Clocks[mode.Machine].ElapsedPerWorked() / float64(len(modes))
			s.loads[mode.Machine] += load * s.share(t, &mode)
			for _, request := range mode.Requests {
				s.loads[len(s.Machines)+int(request.Pool)] += load * part(&mode, request) / float64(s.Pools[request.Pool].Size())
			}
		}
	}
	for _, load := range s.loads {
		most = max(most, load)
	}
	for slot := range s.loads {
		s.loads[slot] /= most
	}
	for t := range s.Operations {
		s.tasks[t].lightest = 1
		for _, mode := range s.Operations[t].Modes {
			s.tasks[t].lightest = min(s.tasks[t].lightest, s.loads[mode.Machine])
		}
	}
}
