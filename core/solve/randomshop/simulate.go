package randomshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// maxCandidates is how many waiting lots a machine chooses from.
const maxCandidates = 12

// A simulation plays the shop forward. No open machine stands idle beside a lot that it could take.
type simulation struct {
	*generator
	now          shop.Time
	machines     []machineState
	inUse        []int      // copies of each tool, by ToolID
	sequence     []int      // the lines, in the order in which they are let in
	released     int        // how many of them have been
	freeCapacity int        // for more lines on the floor
	lots         []plan.Lot // those begun so far
}

// A machineState is a machine at work.
type machineState struct {
	hours     shop.Hours
	queue     []queuedLot // oldest first
	lastLot   plan.Lot    // has no quantity before the first
	option    shop.Option
	rank      int
	working   bool
	nextEvent shop.Time // when its lot ends or it opens
}

// A queuedLot lot is a step of the line with that rank in the sequence.
type queuedLot struct{ rank, step int }

// simulate makes a tight plan.
func (m *generator) simulate() plan.Plan {
	s := simulation{generator: m, inUse: make([]int, len(m.Tools)+1), freeCapacity: int(m.uniform(2.5, 5) * float64(len(m.Machines)))}
	for _, hours := range m.Hours() {
		s.machines = append(s.machines, machineState{hours: hours, option: shop.Option{Family: shop.NoFamily}})
	}
	linesOf := m.LinesByOrder()
	for _, order := range m.random.Perm(len(m.Orders)) {
		s.sequence = append(s.sequence, linesOf[order]...)
	}
	slices.SortStableFunc(s.sequence, func(a, b int) int { return cmp.Compare(m.Lines[a].Release, m.Lines[b].Release) })
	for ; s.now != shop.Never; s.now = s.nextEvent() {
		for machine := range s.machines {
			s.finishLot(&s.machines[machine])
		}
		for ; s.freeCapacity > 0 && s.nextRelease() <= s.now; s.freeCapacity, s.released = s.freeCapacity-1, s.released+1 {
			s.enqueue(queuedLot{rank: s.released})
		}
		for machine := range s.machines {
			s.startLot(machine)
		}
	}
	return plan.Plan{Lots: s.lots}
}

func (s *simulation) nextRelease() shop.Time {
	if s.released == len(s.sequence) {
		return shop.Never
	}
	return s.Lines[s.sequence[s.released]].Release
}

func (s *simulation) nextEvent() shop.Time {
	next := shop.Never
	if s.freeCapacity > 0 {
		next = s.nextRelease()
	}
	for i := range s.machines {
		if wakes := s.machines[i].nextEvent; wakes > s.now {
			next = min(next, wakes)
		}
	}
	return next
}

func (s *simulation) line(lot queuedLot) shop.Line { return s.Lines[s.sequence[lot.rank]] }

func (s *simulation) step(lot queuedLot) *shop.Step {
	return &s.Products[s.line(lot).Product].Steps[lot.step]
}

func (s *simulation) enqueue(lot queuedLot) {
	for _, o := range s.step(lot).Options {
		queue := &s.machines[o.Machine].queue
		at, _ := slices.BinarySearchFunc(*queue, lot, func(a, b queuedLot) int { return a.rank - b.rank })
		*queue = slices.Insert(*queue, at, lot)
	}
}

func (s *simulation) finishLot(state *machineState) {
	if !state.working || state.nextEvent > s.now {
		return
	}
	state.working = false
	s.inUse[state.option.Tool]--
	if next := state.lastLot.Step + 1; next < len(s.Products[state.lastLot.Product].Steps) {
		s.enqueue(queuedLot{state.rank, next})
	} else {
		s.freeCapacity++
	}
}

func (s *simulation) startLot(machine int) {
	state := &s.machines[machine]
	if state.nextEvent > s.now || len(state.queue) == 0 {
		return
	}
	state.nextEvent = nextOpenTime(state.hours, s.now)
	if state.nextEvent > s.now {
		return
	}
	lot, found := s.chooseLot(machine)
	if !found {
		return
	}
	for _, o := range s.step(lot).Options {
		queue := &s.machines[o.Machine].queue
		*queue = slices.DeleteFunc(*queue, func(other queuedLot) bool { return other == lot })
	}
	line := s.line(lot)
	option, _ := s.step(lot).OptionOn(machine)
	start := nextOpenTime(state.hours, addWorkingTime(state.hours, s.now, s.setupTime(lot, option)))
	state.lastLot = plan.Lot{Line: s.sequence[lot.rank], Product: line.Product, Step: lot.step, Machine: machine, Quantity: line.Quantity,
		SetupStart: s.now, Start: start, End: addWorkingTime(state.hours, start, option.Time.For(line.Quantity))}
	state.option = option
	state.rank = lot.rank
	state.working = true
	state.nextEvent = state.lastLot.End
	s.inUse[option.Tool]++
	s.lots = append(s.lots, state.lastLot)
}

// chooseLot takes, roughly, the lot that wastes the least of the machine's time, and leans to the older ones.
func (s *simulation) chooseLot(machine int) (best queuedLot, found bool) {
	least, seen := shop.Never, 0
	for _, lot := range s.machines[machine].queue {
		option, _ := s.step(lot).OptionOn(machine)
		if option.Tool != shop.NoTool && s.inUse[option.Tool] == s.Tool(option.Tool).Count {
			continue
		}
		fastest := slices.MinFunc(s.step(lot).Options, func(a, b shop.Option) int { return cmp.Compare(a.Time, b.Time) })
		waste := s.setupTime(lot, option) + (option.Time - fastest.Time).For(s.line(lot).Quantity)
		if score := scaleAndRound(waste, s.uniform(0.8, 1.2), shop.Second) + shop.Time(seen)*4*shop.Minute; score < least {
			best, least = lot, score
		}
		seen++
		if seen == maxCandidates {
			break
		}
	}
	return best, seen > 0
}

func (s *simulation) setupTime(lot queuedLot, option shop.Option) shop.Time {
	state := &s.machines[option.Machine]
	if state.lastLot.Quantity > 0 && state.lastLot.Product == s.line(lot).Product && state.lastLot.Step == lot.step {
		return 0
	}
	return option.Setup + s.Changeovers.Between(option.Machine, state.option.Family, option.Family)
}
