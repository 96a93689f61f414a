package replan

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Remark is about a step whose report or pin does not fit the rest. Facts are never an error.
type Remark struct {
	shop.OperationID // WorkOrder may be shop.AnyWorkOrder
	Text             i18n.Phrase
}

// Settle draws the consequences of what is reported: what each machine is set up for, and a pin for each lot that is under way.
// Pins that the facts leave no room for lose their start. Every problem with progress must be settled before it is planned.
// The witness is any earlier plan, as Repair takes it, or an empty one: it may show with which people and tools the pins can be kept.
func Settle(p *shop.Problem, witness plan.Plan) (*shop.Problem, []Remark) {
	if !p.HasProgress() {
		return p, nil
	}
	if p.SizesLots() {
		return settlePeriods(p, witness)
	}
	s := progressApplier{Problem: new(*p), started: map[shop.OperationID]shop.Report{}}
	s.Machines, s.Pins = slices.Clone(p.Machines), slices.DeleteFunc(slices.Clone(p.Pins), func(pin shop.Pin) bool { return pin.FromProgress })
	reports := slices.DeleteFunc(s.Reports(), func(r shop.Report) bool { return r.Started != shop.Never })
	for _, r := range sortByTime(reports) {
		s.setUp(r)
	}
	net := s.Net()
	if s.reopen(net.Begun, reports) {
		net = s.Net()
	}
	for _, r := range net.Surplus {
		s.remark(r.OperationID, i18n.Say("{1} is reported with {2} more than were to be made, which are left out", s.say(r.OperationID), i18n.Number(r.Done.Pieces())))
	}
	s.warnOfUnnumbered(net.WorkOrders)
	s.pinBegun(net.Begun)
	s.loosen(witness)
	return s.Problem, s.remarks
}

type progressApplier struct {
	*shop.Problem
	remarks []Remark
	started map[shop.OperationID]shop.Report // for the lots that are taken to have kept to their times
}

func (s *progressApplier) remark(at shop.OperationID, text i18n.Phrase) {
	s.remarks = append(s.remarks, Remark{at, text})
}

func (s *progressApplier) say(at shop.OperationID) i18n.Phrase {
	at.WorkOrder = max(0, at.WorkOrder)
	return plan.SayOperation(s.Problem, at)
}

func sortByTime(reports []shop.Report) []shop.Report {
	slices.SortStableFunc(reports, func(a, b shop.Report) int { return cmp.Compare(a.At, b.At) })
	return reports
}

func (s *progressApplier) setUp(r shop.Report) {
	if r.Machine == shop.NoMachine || s.Machines[r.Machine].Unlimited {
		return
	}
	if o, able := s.Products[r.Product].Steps[r.Step].OptionOn(r.Machine); able {
		s.Machines[r.Machine].InitialSetup = shop.SetupState{Product: r.Product, Step: r.Step, Known: true}
		s.Machines[r.Machine].InitialFamily = o.Family
	}
}

// warnOfUnnumbered tells of pieces that may go to the wrong work order: the first in turn need not be the one that was
// next on the floor, once others of the line are known by their numbers.
func (s *progressApplier) warnOfUnnumbered(orders []shop.WorkOrder) {
	several, numbered := map[shop.OperationID]bool{}, map[int]bool{}
	for _, w := range orders {
		if w.Number > 0 {
			several[shop.OperationID{Line: w.Line, Product: w.Product}] = true
		}
	}
	for _, r := range s.Progress {
		item := shop.OperationID{Line: r.Line, Product: r.Product}
		if r.WorkOrder != shop.AnyWorkOrder {
			numbered[r.Line] = true
		} else if numbered[r.Line] && several[item] && !r.Assumed {
			several[item] = false
			s.remark(r.OperationID, i18n.Say("{1} is one of several work orders, and earlier rows give their numbers; give this row's in the column Work order, or its pieces go to the first", s.say(r.OperationID)))
		}
	}
}

// reopen takes off their machines the steps that were taken to be finished there, and whose orders have grown since:
// what is left of them is not under way if the machine has gone on to other work.
func (s *progressApplier) reopen(begun, reports []shop.Report) (changed bool) {
	for _, b := range begun {
		isLater := func(r shop.Report) bool {
			return r.Machine == b.Machine && r.At > b.At && (r.Product != b.Product || r.Step != b.Step)
		}
		if !b.Assumed || b.Started != shop.Never || !slices.ContainsFunc(reports, isLater) {
			continue
		}
		if !changed {
			s.Progress, changed = slices.Clone(s.Progress), true
		}
		for i, r := range s.Progress {
			if r.Assumed && r.OperationID == b.OperationID {
				s.Progress[i].Machine = shop.NoMachine
			}
		}
	}
	return changed
}

// pinBegun gives each machine to the lot that was reported on it last. Any other is to go on there later.
func (s *progressApplier) pinBegun(begun []shop.Report) {
	taken := make([]bool, len(s.Machines))
	rows := make(map[shop.OperationID]int, len(s.Pins))
	for i, pin := range s.Pins {
		rows[pin.OperationID] = i
	}
	for _, r := range slices.Backward(sortByTime(begun)) {
		machine, name := &s.Machines[r.Machine], i18n.Name(s.Machines[r.Machine].Name)
		if _, able := s.Products[r.Product].Steps[r.Step].OptionOn(r.Machine); !able {
			s.remark(r.OperationID, i18n.Say("{1} is reported on {2}, for which its routing has no time, so the rest is planned on another machine", s.say(r.OperationID), name))
			continue
		}
		pin := shop.Pin{OperationID: r.OperationID, Machine: r.Machine, Start: min(r.Started, s.Settings.Now), FromProgress: true}
		if taken[r.Machine] {
			pin.Start = shop.Never
			s.remark(r.OperationID, i18n.Say("{1} is unfinished on {2}, which has gone on to other work; it goes on there later", s.say(r.OperationID), name))
		} else if taken[r.Machine] = !machine.Unlimited && machine.Capacity == 0; r.Started == shop.Never {
			s.setUp(r)
		} else if r.Started < s.Settings.Now {
			s.started[r.OperationID] = r
		}
		i, pinned := rows[r.OperationID]
		if !pinned {
			s.Pins = append(s.Pins, pin)
			continue
		}
		if s.Pins[i].Machine != r.Machine {
			s.remark(r.OperationID, i18n.Say("{1} is pinned to {2}, but is under way on {3}", s.say(r.OperationID), i18n.Name(s.Machines[s.Pins[i].Machine].Name), name))
		}
		s.Pins[i] = s.Pins[i].Overruled(pin.Machine, pin.Start)
	}
}

// restartOverdue moves the lots that have begun and would end by Now, since nobody has said that they did. A lot may
// only have lost the wait or the changeover that came before its run, so the run is first tried from where the witness has it.
// Failing that, all of it goes on at Now.
func (s *progressApplier) restartOverdue(timed *work.Schedule, witness plan.Plan) bool {
	if len(s.started) == 0 {
		return false
	}
	now, restarts := s.Settings.Now, map[shop.OperationID]shop.Time{}
	for _, l := range timed.Plan().Lots {
		r, begun := s.started[l.OperationID()]
		if !begun || l.End > now {
			continue
		}
		isLater := func(other shop.Report) bool { return other.Machine == r.Machine && other.At > r.At }
		if !slices.ContainsFunc(s.Progress, isLater) {
			s.setUp(r)
		}
		run := r.Started
		if i := slices.IndexFunc(witness.Lots, func(was plan.Lot) bool { return was.OperationID() == r.OperationID }); i >= 0 {
			run = witness.Lots[i].Start
		}
		if r.Started < run && run < now {
			r.Started = run
			restarts[r.OperationID], s.started[r.OperationID] = run, r
			continue
		}
		restarts[r.OperationID] = now
		if r.At < now || run < now { // or else its run has yet to begin, and no work is lost
			s.remark(r.OperationID, i18n.Say("{1} should have ended, but is not reported as done, so all that is left of it is planned from Now", s.say(r.OperationID)))
		}
		delete(s.started, r.OperationID)
	}
	for i, pin := range s.Pins {
		if start, moves := restarts[pin.OperationID]; moves {
			s.Pins[i].Start = start
		}
	}
	return len(restarts) > 0
}

// Past maxReleasedSingly pins, all that miss are loosened at once, since each try times the whole shop.
const maxReleasedSingly = 8

// loosen frees the pins that cannot be kept, the earliest first: later misses may only follow from it.
func (s *progressApplier) loosen(witness plan.Plan) {
	for round := 0; slices.ContainsFunc(s.Pins, shop.Pin.Timed); round++ {
		inst := work.New(s.Problem)
		timed := inst.Repaired(witness)
		if s.restartOverdue(timed, witness) {
			continue
		}
		misses := slices.DeleteFunc(timed.Conflicts, func(m work.Conflict) bool { return !inst.Operations[m.Operation].FixedStart })
		if len(misses) == 0 {
			return
		}
		slices.SortStableFunc(misses, func(a, b work.Conflict) int {
			return cmp.Compare(inst.Operations[a.Operation].Release, inst.Operations[b.Operation].Release)
		})
		if round < maxReleasedSingly {
			misses = misses[:1]
		}
		for _, miss := range misses {
			at := inst.Operations[miss.Operation].OperationID
			s.remark(at, i18n.Say("{1}, so it keeps only its machine", miss.Say(inst)))
			pin := &s.Pins[slices.IndexFunc(s.Pins, func(pin shop.Pin) bool { return pin.OperationID == at })]
			*pin = pin.Overruled(pin.Machine, shop.Never)
		}
	}
}
