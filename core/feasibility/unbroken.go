package feasibility

import (
	"slices"

	"prazo/internal/core/shop"
)

// threeWeeks is long enough to contain the whole of each open stretch that begins in the second week, if every week has a
// pause.
var threeWeeks = shop.Span{To: 3 * shop.Week}

// openStretches lists the open spans within a span, and joins those that touch. It looks only at threeWeeks, since the weeks
// repeat. Hours that never close have the whole span as their single stretch.
func openStretches(h shop.Hours, within shop.Span) (stretches []shop.Span) {
	if h.Week == nil {
		return []shop.Span{within}
	}
	for open := range h.Open(within.Within(threeWeeks)) {
		if last := len(stretches) - 1; last >= 0 && stretches[last].To == open.From {
			stretches[last].To = open.To
		} else {
			stretches = append(stretches, open)
		}
	}
	return stretches
}

// longestStretch returns the longest time for which the hours are open without a pause, or three weeks if they never close.
func longestStretch(h shop.Hours) (longest shop.Time) {
	for _, open := range openStretches(h, threeWeeks) {
		longest = max(longest, open.Length())
	}
	return longest
}

// fitWithoutPause reports whether a setup and then a run fit in one open stretch of a machine. The setup must go on without
// a pause in h.setup, and the run without a pause in h.run. The run may wait for its people after the setup. setup and run
// are lengths of time.
func (h workHours) fitWithoutPause(machineHours shop.Hours, setup, run shop.Time) bool {
	return slices.ContainsFunc(openStretches(machineHours, shop.Span{To: shop.Never}), func(open shop.Span) bool {
		setupEnd, setupFits := earliestUnbrokenEnd(h.setup, open, setup)
		if machineHours.Week == nil {
			// The machine never closes, and the people's weeks repeat, so the setup may as well end in the first week.
			// That leaves the run most of threeWeeks, beyond which openStretches does not look.
			setupEnd %= shop.Week
		}
		_, runFits := earliestUnbrokenEnd(h.run, shop.Span{From: setupEnd, To: open.To}, run)
		return setupFits && runFits
	})
}

// earliestUnbrokenEnd returns the earliest end of work of the given length that runs without a pause, in the hours and
// within a span. Work of no length always fits. Work that does not fit gives the start of the span, and false.
func earliestUnbrokenEnd(h shop.Hours, within shop.Span, length shop.Time) (end shop.Time, fits bool) {
	for _, open := range openStretches(h, within) {
		if open.Length() >= length {
			return open.From + length, true
		}
	}
	return within.From, length == 0
}

// HasUnbrokenWork reports whether the work on some machine may not pause while it is closed.
func HasUnbrokenWork(p *shop.Problem) bool {
	return slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.WhenClosed == shop.Avoid })
}

// CheckUnbroken finds the options whose largest lot may not pause, and fits in no open stretch of an ordinary week.
// It includes the findings of CheckResources, since a step may lose some options for either reason.
func (s *Staffing) CheckUnbroken(demands Demands) []StepFindings {
	if !HasUnbrokenWork(s.p) {
		return nil
	}
	families := s.familiesByMachine(demands)
	return s.checkSteps(func(ref OptionRef) *Finding {
		if f := s.checkResourcesOf(ref); f != nil {
			return f
		}
		machine := ref.In(s.p).Machine
		if d := demands[ref.Product][ref.Step]; d.lots > 0 && s.p.Machines[machine].WhenClosed == shop.Avoid {
			return s.checkLargestLot(ref, d, families[machine])
		}
		return nil
	})
}

// familiesByMachine counts, for each machine whose work may not pause, the steps of each family that may run on it.
func (s *Staffing) familiesByMachine(demands Demands) map[int]map[shop.Family]int {
	families := map[int]map[shop.Family]int{}
	for i, product := range s.p.Products {
		for k, step := range product.Steps {
			for _, o := range step.Options {
				if demands[i][k].lots == 0 || s.p.Machines[o.Machine].WhenClosed != shop.Avoid {
					continue
				}
				if families[o.Machine] == nil {
					families[o.Machine] = map[shop.Family]int{}
				}
				families[o.Machine][o.Family]++
			}
		}
	}
	return families
}

// checkLargestLot returns nil if a step's largest lot fits in one open stretch after any changeover that it may have, and
// otherwise why it does not. families counts, by family, the steps that may run on the option's machine.
//
// The finding ChangeoverMayNotFit is only a doubt: the lot fits after its shortest changeover, but not after its longest.
func (s *Staffing) checkLargestLot(ref OptionRef, demand Demand, families map[shop.Family]int) *Finding {
	option := ref.In(s.p)
	week := s.machineWeek(option.Machine)
	uses := s.uses(ref)
	run := s.p.RunTime(option, demand.largest)
	fitsAfter := func(changeover shop.Time) bool {
		// The discarded result is the hours that the people share.
		_, ok := s.roster.assignPeople(week, uses, func(h workHours) bool { return h.fitWithoutPause(week, option.Setup+changeover, run) })
		return ok
	}
	if fitsAfter(s.longestChangeover(option.Machine)) { // This quick test spares most options the scan of the families.
		return nil
	}
	shortest, longest := s.changeoverRange(option, families)
	if fitsAfter(shortest) {
		if fitsAfter(longest) {
			return nil
		}
		return &Finding{OptionRef: ref, Reason: ChangeoverMayNotFit, Duration: longest}
	}
	finding := &Finding{OptionRef: ref, Reason: DutyTooShort, Line: demand.line, Duration: option.Setup + shortest + run}
	// The people are blamed, unless the machine itself closes at times, and is never open for long enough.
	// Hours with a nil Week never close.
	if shift := longestStretch(week); week.Week != nil && shift < finding.Duration {
		finding.Reason = ShiftTooShort
		finding.LongestShift = shift
	}
	return finding
}

// changeoverRange returns the shortest and the longest changeover into an option: from the machine's initial state, which takes
// no time if machines start set up, or from the family of any other step on the machine. families counts those steps by
// family, and includes the option's own.
func (s *Staffing) changeoverRange(option *shop.Option, families map[shop.Family]int) (shortest, longest shop.Time) {
	if s.longestChangeover(option.Machine) == 0 {
		return 0, 0
	}
	if !s.p.Settings.StartSetUp {
		shortest = s.p.Changeovers.Between(option.Machine, s.p.Machines[option.Machine].InitialFamily, option.Family)
	}
	longest = shortest
	for from, steps := range families {
		if from != option.Family || steps > 1 { // In its own family, one of the steps is the option's own.
			t := s.p.Changeovers.Between(option.Machine, from, option.Family)
			shortest = min(shortest, t)
			longest = max(longest, t)
		}
	}
	return shortest, longest
}
