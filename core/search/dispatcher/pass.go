package dispatcher

import (
	"context"
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A pass applies one rule after another. Each thread has its own.
type pass struct {
	*shopData
	rule
	s   *work.Schedule
	now shop.Time // the latest start so far

	targets   []shop.Time // by task: when it should start
	waiting   []int32     // by task: its inputs that have yet to be placed, and its line to be let in; or placed
	starts    []shop.Time // by line: the first of its targets
	left      []int32     // by line: its tasks that have yet to be placed
	available []shop.Time // by pool, as of the last task that claimed it
	stations  []station   // by machine
	next      tournament  // of the stations
	gate      gate
}

const placed = -1

func newPass(s *shopData) *pass {
	return &pass{shopData: s, targets: make([]shop.Time, len(s.Operations)), waiting: make([]int32, len(s.Operations)), starts: make([]shop.Time, len(s.lines)), left: make([]int32, len(s.lines)),
		available: make([]shop.Time, len(s.Pools)), stations: make([]station, len(s.Machines)), next: newTournament(len(s.Machines))}
}

// extend goes on by a rule from the choices made, until so many tasks are placed. It returns nil if the context ends first.
func (p *pass) extend(ctx context.Context, r rule, made []work.Assignment, until int) *work.Schedule {
	p.begin(r, made)
	for len(p.s.Sequence) < until {
		if len(p.s.Sequence)%256 == 0 && ctx.Err() != nil {
			return nil
		}
		for line := p.gate.open(p.now); line != work.None; line = p.gate.open(p.now) {
			p.admit(line)
		}
		switch m, key := p.next.first(); {
		case math.IsInf(key, 1):
			p.now = max(p.now, p.gate.nextRelease())
		case p.outdated(m):
			p.choose(m)
		default:
			p.place(p.mindingPins(m))
		}
	}
	if until < len(p.Operations) {
		return p.s
	}
	if p.Settings.SameSequence {
		p.s = p.s.InOneSequence()
	}
	if p.s.Conflicts != nil {
		return p.s.RescheduleAroundPins()
	}
	return p.s
}

func (p *pass) begin(r rule, made []work.Assignment) {
	p.rule, p.s, p.now = r, p.NewSchedule(), 0
	clear(p.available)
	p.setTargets()
	p.gate.reset(p)
	for t := range p.Operations {
		p.waiting[t] = int32(len(p.Operations[t].Predecessors)) + 1
	}
	for i, line := range p.lines {
		p.left[i] = line.to - line.from
	}
	if len(made) < len(p.begun.sequence) {
		made = p.begun.sequence
	}
	for _, c := range made {
		p.add(c)
		for _, output := range p.Operations[c.Operation].Successors {
			p.waiting[output]--
		}
	}
	for m := range p.stations {
		p.stations[m] = station{queue: p.stations[m].queue[:0], fixed: p.fixed[m]}
		if p.group[m] != work.None {
			p.stations[m].weights = p.byGroup[p.group[m]%mostGroups]
			p.choose(m)
		}
	}
	for i, line := range p.lines {
		if p.left[i] < line.to-line.from {
			p.admit(p.gate.let(i))
		}
	}
}

// setTargets counts back from the due dates.
func (p *pass) setTargets() {
	for t := range p.Operations {
		p.targets[t] = p.lines[p.tasks[t].line].due - p.Operations[t].Tail
	}
	for t := len(p.Operations) - 1; t >= 0; t-- {
		op, facts := &p.Operations[t], &p.tasks[t]
		p.targets[t] = earlier(facts.clock, p.targets[t], p.lead(facts))
		if op.FixedStart {
			p.targets[t] = op.Release
		}
		for i, input := range op.Predecessors {
			p.targets[input] = min(p.targets[input], p.targets[t]-p.lag(t, &op.Precedences[i]))
		}
	}
	for t := range p.tasks {
		facts := &p.tasks[t]
		if line := &p.lines[facts.line]; line.release != atOnce {
			from := min(line.release, line.due)
			even := float64(from) + float64(line.due-from)*float64(facts.behind)/float64(max(1, facts.behind+facts.ahead))
			p.targets[t] += shop.Time(min(1, p.shopWide[spread]) * (even - float64(p.targets[t])))
		}
		p.targets[t] -= shop.Time(min(2, p.shopWide[crowding]) * float64(facts.crowding))
		if int32(t) == p.lines[facts.line].from || p.Operations[t].Predecessors == nil && p.targets[t] < p.starts[facts.line] {
			p.starts[facts.line] = p.targets[t]
		}
	}
}

// lead is the working time to allow a task. One with no queue takes just what it takes.
func (p *pass) lead(facts *taskFacts) float64 {
	if facts.share == 0 {
		return float64(facts.least)
	}
	return p.shopWide[lead]*float64(facts.least) + p.shopWide[allowance]*p.typical
}

func (p *pass) admit(line int) {
	for t := p.lines[line].from; t < p.lines[line].to; t++ {
		if p.waiting[t] != placed {
			p.arrive(t)
		}
	}
}

// arrive counts off one thing that a task waits for.
func (p *pass) arrive(t int32) {
	p.waiting[t]--
	if p.waiting[t] == 0 {
		p.enqueue(t)
	}
}

// mindingPins is a machine's best task, unless that would keep a fixed task that is ready from its start.
func (p *pass) mindingPins(m int) work.Assignment {
	st := &p.stations[m]
	best := work.Assignment{Operation: int(st.best.task), Mode: int(st.best.wayIndex)}
	for len(st.fixed) > 0 && p.waiting[st.fixed[0]] == placed {
		st.fixed = st.fixed[1:]
	}
	if len(st.fixed) > 0 && p.waiting[st.fixed[0]] == 0 {
		if _, end := p.s.Try(best); end > p.Operations[st.fixed[0]].Release {
			return work.Assignment{Operation: int(st.fixed[0])}
		}
	}
	return best
}

func (p *pass) place(c work.Assignment) {
	first, m := len(p.s.Sequence), p.Mode(c).Machine
	for more := true; more; more = p.HasBatches && p.Machines[m].Capacity > 0 && p.filler(m, &c) {
		p.add(c)
	}
	p.choose(m)
	for _, c := range p.s.Sequence[first:] {
		for _, output := range p.Operations[c.Operation].Successors {
			p.arrive(output)
		}
	}
}

func (p *pass) add(c work.Assignment) {
	p.begun.add(p.s, c)
	p.waiting[c.Operation] = placed
	if p.tasks[c.Operation].share > 0 {
		p.now = max(p.now, p.s.Ends[c.Operation]-p.Mode(c).Run)
	}
	for _, request := range p.Mode(c).Requests {
		p.available[request.Pool] = p.s.Available(request.Pool)
	}
	line := p.tasks[c.Operation].line
	p.left[line]--
	if p.left[line] == 0 {
		p.gate.room++
	}
}
