package lotsize

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A simulator plays a solution through in time. Each machine starts a lot as soon as there is material for one.
// What does not fit in the periods goes on after them, to show how late it is, and is left out of the plan.
type simulator struct {
	*periodic.Instance
	*solution
	outcome
	record *plan.Plan // if not nil, gets the lots
	misses []Miss     // and then these are kept too

	fullLot  shop.Time // the longest lot, before haste halves it
	agenda   eventQueue
	tools    toolCopies
	stations []machineState   // by machine
	shelves  []operationState // by operation
	accounts []demandProgress // by item
	period   int
	lateBy   []float64 // by order, if the objective asks
}

type machineState struct {
	index   int             // of its campaign
	begun   periodic.Pieces // of that campaign
	last    *periodic.Mode
	running periodic.Pieces
	free    shop.Time
	behind  int // the next machine that waits for the same material, or periodic.None
	awaits  int // the operation whose pieces it last waited for

	pins      int  // that it has run
	settingUp bool // for the next of them
}

// A operationState is an operation's state.
type operationState struct {
	waiting  periodic.Pieces // for the next operation
	begun    periodic.Pieces
	reserved periodic.Pieces // of its material, for pins
	setUpIn  int             // the last period in which it had a setup
	queue    int             // the first machine that waits for its pieces, or periodic.None
}

func newSimulator(inst *periodic.Instance) *simulator {
	s := &simulator{Instance: inst, fullLot: inst.PeriodsEnd() / shop.Time(min(4, len(inst.Periods))), agenda: newAgenda(len(inst.Machines)), tools: newToolroom(inst.Copies),
		stations: make([]machineState, len(inst.Machines)), shelves: make([]operationState, len(inst.Operations)), accounts: make([]demandProgress, len(inst.Items))}
	if o := inst.Settings.Objective; o != shop.MachineTime && o != shop.Makespan {
		s.lateBy = make([]float64, len(inst.Orders))
	}
	return s
}

// simulate reports false if the solution deadlocks, has a campaign below its minimum lot, or costs more than limit in fines.
// Around pins no solution is sure to run to its end, so there the campaigns that are stuck are only left unmade.
func (s *simulator) simulate(solution *solution, fines latePenalties, limit float64) bool {
	s.solution = solution
	s.outcome = outcome{lateItems: s.lateItems[:0]}
	s.period = 0
	clear(s.stations)
	clear(s.accounts)
	for op := range s.shelves {
		s.shelves[op] = operationState{waiting: s.Operations[op].Stock, setUpIn: periodic.None, queue: periodic.None}
	}
	s.agenda.reset()
	s.tools.reset()
	s.resetPins()
	clear(s.lateBy)
	for next := s.agenda.next(); next.at < shop.Never; next = s.agenda.next() {
		if st := &s.stations[next.machine]; st.running > 0 {
			s.deliver(st, next.at)
			if s.lateDemands > 0 && fines.of(&s.outcome) > limit {
				return false
			}
		}
		for s.period < len(s.Periods) && next.at >= s.Periods[s.period].To {
			s.period++
		}
		if k := s.nextPin(next.machine); k != periodic.None {
			s.agenda.set(next.machine, s.actAround(next.machine, k, next.at))
		} else {
			s.agenda.set(next.machine, s.act(next.machine, next.at, nil))
		}
	}
	for m := range s.stations {
		s.stuck = s.stuck || s.stations[m].index < len(s.queues[m])
	}
	if s.stuck && s.PinsOn == nil {
		return false
	}
	for item := range s.accounts {
		s.close(item)
	}
	return true
}

func (s *simulator) deliver(st *machineState, now shop.Time) {
	op, pieces := st.last.Operation, st.running
	st.running = 0
	if item := s.Operations[op].Item; op == s.Items[item].Last {
		s.finish(item, pieces, now)
		return
	}
	shelf := &s.shelves[op]
	shelf.waiting += pieces
	for ; shelf.queue != periodic.None; shelf.queue = s.stations[shelf.queue].behind {
		s.agenda.set(shelf.queue, now)
	}
}

// act starts a machine's next lot if it can, and returns when the machine should act again. The pin is its next, or nil.
func (s *simulator) act(machine int, now shop.Time, pin *periodic.Pin) shop.Time {
	st := &s.stations[machine]
	if st.index == len(s.queues[machine]) {
		return shop.Never
	}
	c := &s.queues[machine][st.index]
	if from := max(s.Settings.Now, c.notBefore); now < from {
		return from
	}
	if s.period < int(c.period) {
		return s.Periods[c.period].From
	}
	item := &s.Items[s.Operations[c.Operation].Item]
	shelf := &s.shelves[c.Operation]
	l := lot{campaign: c, least: 1, pieces: c.pieces - st.begun}
	needsSetup := s.NeedsSetup(st.last, c.Mode)
	if needsSetup {
		l.least, l.setup = c.MinLot, s.Setup(st.last, c.Mode)
		if l.pieces < l.least {
			return shop.Never
		}
	}
	// What a pin cuts off will need a setup of its own, so it must not be less than the minimum.
	rest, cuttable := l.pieces, pin != nil && pin.Mode != c.Mode && !c.kept
	if cuttable && rest-c.MinLot < l.least {
		l.least = rest
	}
	if wait := s.supply(&l, item); l.pieces < l.least || c.kept && l.pieces < rest {
		return wait
	}

	period := shop.Span{From: s.PeriodsEnd(), To: shop.Never}
	if s.period < len(s.Periods) {
		period = s.Periods[s.period].Span
		if needsSetup && shelf.setUpIn == s.period {
			return period.To
		}
	}
	clock, free := s.Clocks[machine], max(st.free, period.From, s.Settings.Now)
	if c.Tool != shop.NoTool {
		l.tool = s.tools.pick(c.Tool, free)
		if *l.tool > now {
			return *l.tool
		}
		free = max(free, *l.tool)
	}
	l.from = clock.Worked(now) + l.setup
	if s.Settings.SetupBeforeArrival && c.Operation != item.First {
		l.from = max(l.from-l.setup, clock.Worked(free)+l.setup)
	}
	if period.To != shop.Never {
		if !l.endBy(s.WorkedByEnd[machine][s.period]) {
			return period.To
		}
		if pin != nil && !s.endsBefore(&l, pin, needsSetup) {
			return period.To
		}
		if s.PinsOn != nil {
			if wait := s.spare(&l, needsSetup, now, period.To); wait > now {
				return wait
			}
		}
		if c.Operation != item.Last && c.splitLevel > 0 && !c.kept {
			l.endBy(l.from + max(s.fullLot>>c.splitLevel, c.Time*shop.Time(l.least)))
		} else if c.Operation == item.Last && (!c.kept || now != c.notBefore) {
			if wait := s.aimAtDeadline(&l, item, now); wait > now {
				return wait
			}
		}
	}
	if cuttable && l.pieces < rest {
		l.pieces = min(l.pieces, rest-c.MinLot)
	}
	if needsSetup {
		shelf.setUpIn = s.period
	}
	return s.begin(st, &l, now)
}

// A lot is one that is about to start.
type lot struct {
	*campaign
	least, pieces periodic.Pieces
	setup         shop.Time
	tool          *shop.Time
	from          shop.Time // the start of its run, in working time
}

// endBy cuts the lot to end by some working time, unless that would leave too little of it.
func (l *lot) endBy(limit shop.Time) bool {
	room := limit - l.from
	if room < l.Time*shop.Time(l.least) {
		return false
	}
	if room < l.Time*shop.Time(l.pieces) {
		l.pieces = periodic.Pieces(room / l.Time)
	}
	return true
}

// supply cuts a lot to the material that is there. If that is too little, the machine waits until the time returned.
func (s *simulator) supply(l *lot, item *periodic.Item) shop.Time {
	if l.Operation == item.First {
		for _, r := range item.Releases {
			if r.Until > s.agenda.next().at {
				l.pieces = min(l.pieces, r.Total-s.shelves[l.Operation].begun-s.shelves[l.Operation].reserved)
				return r.Until
			}
		}
		return shop.Never
	}
	before, rest := &s.shelves[l.Operation-1], l.pieces
	l.pieces = min(rest, before.waiting-s.shelves[l.Operation].reserved)
	if l.pieces < l.least || l.kept && l.pieces < rest {
		st := &s.stations[l.Machine]
		st.behind = before.queue
		st.awaits = l.Operation - 1
		before.queue = l.Machine
	}
	return shop.Never
}

// aimAtDeadline cuts a lot of finished goods so that what can be on time is. For a line that is held,
// it returns the later time at which the lot should start.
func (s *simulator) aimAtDeadline(l *lot, item *periodic.Item, now shop.Time) shop.Time {
	clock, begun := s.Clocks[l.Machine], s.shelves[l.Operation].begun
	for _, d := range item.Demands[s.accounts[s.Operations[l.Operation].Item].overdue:] {
		if d.Total <= begun || !l.endBy(clock.Worked(d.Deadline)) {
			continue
		}
		if rest := d.Total - begun; s.Settings.Objective == shop.EarlinessTardiness && l.pieces >= rest {
			l.pieces = max(l.least, rest)
			if s.held[d.Line] {
				if start := clock.Worked(d.Deadline) - l.Time*shop.Time(l.pieces); start > l.from {
					return clock.Latest(start - l.setup)
				}
			}
		}
		break
	}
	return now
}

func (s *simulator) begin(st *machineState, l *lot, now shop.Time) (end shop.Time) {
	clock, run := s.Clocks[l.Machine], l.Time*shop.Time(l.pieces)
	end = max(now, clock.Earliest(l.from+run))
	if l.tool != nil {
		*l.tool = end
	}
	if st.begun == 0 {
		l.start = now
	}
	st.begun += l.pieces
	if st.begun == l.campaign.pieces {
		st.index, st.begun = st.index+1, 0
	}
	st.last = l.Mode
	st.running = l.pieces
	st.free = end
	op := &s.Operations[l.Operation]
	s.shelves[l.Operation].begun += l.pieces
	if l.Operation != s.Items[op.Item].First {
		s.shelves[l.Operation-1].waiting -= l.pieces
	}
	s.count(l.setup+run, end)
	if s.record != nil && s.period < len(s.Periods) {
		made := plan.Lot{Line: plan.NoLine, Product: s.Items[op.Item].Product, Step: op.Step, Machine: l.Machine, Quantity: l.pieces.Quantity(), End: end}
		made.SetupStart, made.Start = clock.Starts(end, l.setup, run)
		s.record.Lots = append(s.record.Lots, made)
	}
	return end
}

func (s *simulator) count(work, end shop.Time) {
	s.lots, s.makespan = s.lots+1, max(s.makespan, end)
	if s.period < len(s.Periods) {
		s.worked, s.ended = s.worked+work, max(s.ended, end)
	}
}
