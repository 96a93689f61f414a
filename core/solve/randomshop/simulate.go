package randomshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// maxCandidates is how many of its waiting lots a machine chooses from. A higher number saves more setups, and makes the
// simulation slower.
const maxCandidates = 12

// A simulation runs the shop forward from event to event, and builds a non-delay plan: no open machine stands idle while there is
// a lot that it could start. It limits the number of lines in progress.
type simulation struct {
	*generator
	now            shop.Time
	machines       []machineState
	inUse          []int      // by ToolID: how many copies are in use
	sequence       []int      // the lines, in the order in which they enter the shop
	released       int        // how many of those lines have entered
	linesAllowedIn int        // how many more lines may be in progress
	lots           []plan.Lot // the lots that have started so far
}

// A machineState is one machine during the simulation.
type machineState struct {
	hours     shop.Hours
	queue     []queuedLot // the lots that it could do, by rank
	lastLot   plan.Lot    // its current or latest lot; the quantity is zero before the first
	option    shop.Option // of lastLot
	rank      int         // of lastLot
	working   bool        // lastLot has not finished
	nextEvent shop.Time   // when its lot ends, or when it opens
}

// A queuedLot is a step of a line that waits for a machine. The rank is the line's index in the simulation's sequence.
type queuedLot struct{ rank, step int }

// simulate returns a plan in which the machines are rarely idle. At each event, lots finish, lines enter the shop, and lots
// start.
func (g *generator) simulate() plan.Plan {
	s := newSimulation(g)
	for s.now != shop.Never {
		for machine := range s.machines {
			s.finishLot(&s.machines[machine])
		}
		for s.linesAllowedIn > 0 && s.nextRelease() <= s.now {
			s.enqueue(queuedLot{rank: s.released})
			s.linesAllowedIn--
			s.released++
		}
		for machine := range s.machines {
			s.startLot(machine)
		}
		s.now = s.nextEvent()
	}
	return plan.Plan{Lots: s.lots}
}

// newSimulation draws the limit on lines in progress, and sorts the lines by release. Orders with the same release are in random order.
func newSimulation(g *generator) *simulation {
	linesPerMachine := g.uniform(2.5, 5)
	s := &simulation{generator: g, inUse: make([]int, len(g.Tools)+1), linesAllowedIn: int(linesPerMachine * float64(len(g.Machines)))}
	for _, hours := range g.Hours() {
		s.machines = append(s.machines, machineState{hours: hours, option: shop.Option{Family: shop.NoFamily}})
	}
	linesOf := g.LinesByOrder()
	for _, order := range g.random.Perm(len(g.Orders)) {
		s.sequence = append(s.sequence, linesOf[order]...)
	}
	slices.SortStableFunc(s.sequence, func(a, b int) int { return cmp.Compare(g.Lines[a].Release, g.Lines[b].Release) })
	return s
}

// nextRelease returns the release time of the next line to enter the shop, or shop.Never if all have entered.
func (s *simulation) nextRelease() shop.Time {
	if s.released == len(s.sequence) {
		return shop.Never
	}
	return s.Lines[s.sequence[s.released]].Release
}

// nextEvent returns the next time at which a line can enter, a lot ends or a machine opens. It is shop.Never when all work is
// done.
func (s *simulation) nextEvent() shop.Time {
	next := shop.Never
	if s.linesAllowedIn > 0 {
		next = s.nextRelease()
	}
	for i := range s.machines {
		if event := s.machines[i].nextEvent; event > s.now {
			next = min(next, event)
		}
	}
	return next
}

func (s *simulation) line(lot queuedLot) shop.Line { return s.Lines[s.sequence[lot.rank]] }

func (s *simulation) step(lot queuedLot) *shop.Step {
	return &s.Products[s.line(lot).Product].Steps[lot.step]
}

// enqueue adds a lot to the queue of every machine that can do it.
func (s *simulation) enqueue(lot queuedLot) {
	for _, o := range s.step(lot).Options {
		queue := &s.machines[o.Machine].queue
		position, _ := slices.BinarySearchFunc(*queue, lot, func(a, b queuedLot) int { return a.rank - b.rank })
		*queue = slices.Insert(*queue, position, lot)
	}
}

// finishLot ends a machine's lot if its time has come. It frees the tool, and queues the line's next step or lets another line
// enter.
func (s *simulation) finishLot(state *machineState) {
	if !state.working || state.nextEvent > s.now {
		return
	}
	state.working = false
	// Lots without a tool are counted under shop.NoTool, whose count nothing reads.
	s.inUse[state.option.Tool]--
	if next := state.lastLot.Step + 1; next < len(s.Products[state.lastLot.Product].Steps) {
		s.enqueue(queuedLot{rank: state.rank, step: next})
	} else {
		s.linesAllowedIn++
	}
}

// startLot starts the best waiting lot on a machine, if the machine is free and open. A closed machine's next event becomes its
// opening.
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
	s.dequeue(lot)
	line := s.line(lot)
	// A lot is queued only at machines that can do it, so the option is always found.
	option, _ := s.step(lot).OptionOn(machine)
	setupEnd := addWorkingTime(state.hours, s.now, s.setupTime(lot, option))
	start := nextOpenTime(state.hours, setupEnd)
	state.lastLot = plan.Lot{
		Line:       s.sequence[lot.rank],
		Product:    line.Product,
		Step:       lot.step,
		Machine:    machine,
		Quantity:   line.Quantity,
		SetupStart: s.now,
		Start:      start,
		End:        addWorkingTime(state.hours, start, option.Time.For(line.Quantity)),
	}
	state.option = option
	state.rank = lot.rank
	state.working = true
	state.nextEvent = state.lastLot.End
	// A lot without a tool is counted under shop.NoTool, which limits nothing.
	s.inUse[option.Tool]++
	s.lots = append(s.lots, state.lastLot)
}

// dequeue removes a lot from the queues of all its machines.
func (s *simulation) dequeue(lot queuedLot) {
	for _, option := range s.step(lot).Options {
		queue := &s.machines[option.Machine].queue
		*queue = slices.DeleteFunc(*queue, func(other queuedLot) bool { return other == lot })
	}
}

// chooseLot returns the waiting lot that wastes the least of a machine's time, among the first few whose tool is free. The waste
// is the setup, plus the run time beyond that of the lot's fastest machine. It is varied at random by 20 %, and older lots get an
// advantage. found is false if no waiting lot has its tool free.
func (s *simulation) chooseLot(machine int) (best queuedLot, found bool) {
	const penaltyPerPlace = 4 * shop.Minute // for each candidate that is ahead in the queue
	bestScore := shop.Never
	seen := 0
	for _, lot := range s.machines[machine].queue {
		// A lot is queued only at machines that can do it, so the option is always found.
		option, _ := s.step(lot).OptionOn(machine)
		if option.Tool != shop.NoTool && s.inUse[option.Tool] == s.Tool(option.Tool).Count {
			continue
		}
		fastest := slices.MinFunc(s.step(lot).Options, func(a, b shop.Option) int { return cmp.Compare(a.Time, b.Time) })
		waste := s.setupTime(lot, option) + (option.Time - fastest.Time).For(s.line(lot).Quantity)
		score := scaleAndRound(waste, s.uniform(0.8, 1.2), shop.Second) + shop.Time(seen)*penaltyPerPlace
		if score < bestScore {
			best, bestScore = lot, score
		}
		seen++
		if seen == maxCandidates {
			break
		}
	}
	return best, seen > 0
}

// setupTime returns the setup and changeover that a lot needs on an option's machine. It is zero after a lot of the same product
// and step.
func (s *simulation) setupTime(lot queuedLot, option shop.Option) shop.Time {
	state := &s.machines[option.Machine]
	if state.lastLot.Quantity > 0 && state.lastLot.Product == s.line(lot).Product && state.lastLot.Step == lot.step {
		return 0
	}
	return option.Setup + s.Changeovers.Between(option.Machine, state.option.Family, option.Family)
}
