package lotsize

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A simulator turns a solution into lots, by discrete-event simulation. Each machine works through its queue, and starts
// a lot as soon as there is material for one. Work that does not fit in the periods goes on after them, to show how late
// it is, but is left out of the plan.
type simulator struct {
	*periodic.Instance
	*solution
	outcome
	record *plan.Plan  // if not nil, it receives the lots
	misses []MissedPin // filled only if record is not nil

	// baseLotTime is the run time that a campaign's split level halves to get its longest lot.
	// It is the mean length of a period, but at least a quarter of all the periods together.
	baseLotTime shop.Time

	events         eventQueue
	tools          toolCopies
	machines       []machineState
	ops            []operationState
	progress       []demandProgress // by item
	period         int              // the current one; len(Periods) after the last
	orderTardiness []float64        // by order; nil unless the objective counts tardiness
}

// A machineState is what a machine is doing in a simulation.
type machineState struct {
	campaignIndex         int             // the current campaign's index in its queue
	campaignPiecesStarted periodic.Pieces // of the current campaign
	lastMode              *periodic.Mode  // of its latest lot, or nil
	piecesRunning         periodic.Pieces // of the lot in progress, or zero
	freeAt                shop.Time       // when its latest lot ends

	waitsFor    int // the operation whose output it last waited for
	nextWaiting int // the next machine that waits for the same output, or periodic.None

	pinsRun      int  // how many of its pins it has started
	settingUpPin bool // it is between the setup and the run of its next pin
}

// An operationState is an operation's progress in a simulation.
type operationState struct {
	output          periodic.Pieces // finished, and not yet taken by the next operation
	piecesStarted   periodic.Pieces // in all
	reserved        periodic.Pieces // of its input, for protected pins
	lastSetupPeriod int             // or periodic.None; an operation may have only one setup in a period
	firstWaiting    int             // the head of the linked list of machines that wait for its output, or periodic.None
}

// newSimulator allocates the memory that every simulation of an instance reuses.
func newSimulator(inst *periodic.Instance) *simulator {
	const maxParts = 4 // baseLotTime is at least one in this many parts of all the periods.
	s := &simulator{
		Instance:    inst,
		baseLotTime: inst.PeriodsEnd() / shop.Time(min(maxParts, len(inst.Periods))),
		events:      newEventQueue(len(inst.Machines)),
		tools:       newToolCopies(inst.Copies),
		machines:    make([]machineState, len(inst.Machines)),
		ops:         make([]operationState, len(inst.Operations)),
		progress:    make([]demandProgress, len(inst.Items)),
	}
	if objective := inst.Settings.Objective; objective != shop.MachineTime && objective != shop.Makespan {
		s.orderTardiness = make([]float64, len(inst.Orders))
	}
	return s
}

// simulateFully is simulate with no limit on the penalties: with all of them zero, they never pass a limit of zero.
func (s *simulator) simulateFully(sol *solution) bool { return s.simulate(sol, latePenalties{}, 0) }

// simulate sets s.outcome for a solution, and updates its campaigns' starts. It reports false if some campaign can never finish.
// With pins, no solution is sure to run to its end, so there such campaigns only count as unmade.
//
// To save time it also gives up, and reports false, when it sees the penalties pass maxPenalty. It looks only when a lot ends and
// some demand is late, so the caller must still test the final outcome. After false, the outcome is incomplete.
func (s *simulator) simulate(sol *solution, penalties latePenalties, maxPenalty float64) bool {
	s.reset(sol)
	// A machine that has finished, is stuck or waits for material has its event at shop.Never. The loop ends when all have.
	for e := s.events.earliest(); e.time < shop.Never; e = s.events.earliest() {
		if m := &s.machines[e.machine]; m.piecesRunning > 0 {
			s.finishLot(m, e.time)
			if s.lateDemands > 0 && penalties.energyOf(&s.outcome) > maxPenalty {
				return false
			}
		}
		for s.period < len(s.Periods) && e.time >= s.Periods[s.period].To {
			s.period++
		}
		if pinIndex := s.nextPin(e.machine); pinIndex != periodic.None {
			s.events.set(e.machine, s.startLotOrPin(e.machine, pinIndex, e.time))
		} else {
			s.events.set(e.machine, s.tryNextLot(e.machine, e.time, nil))
		}
	}
	for machine := range s.machines {
		s.deadlocked = s.deadlocked || s.machines[machine].campaignIndex < len(s.queues[machine])
	}
	if s.deadlocked && s.PinsOn == nil {
		return false
	}
	for item := range s.progress {
		s.finishItem(item)
	}
	return true
}

// reset returns to time zero, with a new solution.
func (s *simulator) reset(sol *solution) {
	s.solution = sol
	s.outcome = outcome{lateItems: s.lateItems[:0]}
	s.period = 0
	clear(s.machines)
	clear(s.progress)
	clear(s.orderTardiness)
	for op := range s.ops {
		s.ops[op] = operationState{output: s.Operations[op].Stock, lastSetupPeriod: periodic.None, firstWaiting: periodic.None}
	}
	s.events.reset()
	s.tools.reset()
	s.reserveForPins()
}

// finishLot hands on the pieces of a machine's running lot: to the demand, or to the machines that wait for them.
func (s *simulator) finishLot(m *machineState, now shop.Time) {
	op, pieces := m.lastMode.Operation, m.piecesRunning
	m.piecesRunning = 0
	if item := s.Operations[op].Item; op == s.Items[item].Last {
		s.addFinishedGoods(item, pieces, now)
		return
	}
	state := &s.ops[op]
	state.output += pieces
	for state.firstWaiting != periodic.None {
		s.events.set(state.firstWaiting, now)
		state.firstWaiting = s.machines[state.firstWaiting].nextWaiting
	}
}

// countLot adds a lot, with its setup plus run time and its end, to the outcome.
func (s *simulator) countLot(duration, end shop.Time) {
	s.lots++
	s.makespan = max(s.makespan, end)
	if s.period < len(s.Periods) {
		s.machineTime += duration
		s.planEnd = max(s.planEnd, end)
	}
}
