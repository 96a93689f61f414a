package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) avoidsPauses() bool {
	return slices.ContainsFunc(r.p.Machines, func(m shop.Machine) bool { return m.WhenClosed == shop.Avoid })
}

// checkUnbroken looks for lots that may not pause, and that no open stretch of an ordinary week can hold.
func (s *staffing) checkUnbroken(work [][]demand) {
	if !s.avoidsPauses() {
		return
	}
	families := s.familiesMade(work)
	s.checkSteps(func(o optionAt) *misfit {
		if m := s.unstaffed(o); m != nil {
			return m
		}
		if d := work[o.product][o.step]; d.lots > 0 && s.p.Machines[o.Machine].WhenClosed == shop.Avoid {
			return s.tooLong(o, d, families[o.Machine])
		}
		return nil
	})
}

// familiesMade counts, by machine, the steps of each family that it may have lots of.
func (s *staffing) familiesMade(work [][]demand) map[int]map[shop.Family]int {
	families := map[int]map[shop.Family]int{}
	for i, product := range s.p.Products {
		for k, step := range product.Steps {
			for _, o := range step.Options {
				if work[i][k].lots == 0 || s.p.Machines[o.Machine].WhenClosed != shop.Avoid {
					continue
				} else if families[o.Machine] == nil {
					families[o.Machine] = map[shop.Family]int{}
				}
				families[o.Machine][o.Family]++
			}
		}
	}
	return families
}

// tooLong objects if a step's largest lot does not fit after the shortest changeover, and warns if it does not after the longest.
func (s *staffing) tooLong(o optionAt, d demand, families map[shop.Family]int) *misfit {
	week := s.week(o.Machine)
	uses := s.uses(o)
	run := s.p.RunTime(o.Option, d.largest)
	fits := func(changeover shop.Time) bool {
		_, ok := s.roster.assignPeople(week, uses, func(h workHours) bool { return h.fitWithoutPause(week, o.Setup+changeover, run) })
		return ok
	}
	if fits(s.longestChangeover(o.Machine)) {
		return nil
	}
	least, most := s.changeoversInto(o, families)
	c, row := s.routingCell(o, "Rate", "Time")
	product := &s.p.Products[o.product]
	machine := i18n.Name(s.p.Machines[o.Machine].Name)
	length := s.p.Settings.SayDuration
	if fits(least) {
		if !fits(most) {
			c.warn(row, i18n.Say("after its longest changeover, {1}, this step fits in no open stretch of {2}; a plan may not be found", length(most), machine))
		}
		return nil
	}
	takes := i18n.Say("step {1} of {2} takes {3} for order {4} and may not pause", stepName(product.Steps[o.step].Number), i18n.Name(product.Name),
		length(o.Setup+least+run), i18n.Name(s.p.Orders[s.p.Lines[d.line].Order].Name))
	if longest := longestStretch(week); week.Week != nil && longest < o.Setup+least+run {
		return &misfit{
			column:  c,
			row:     row,
			problem: i18n.Say("{1}, but the longest shift of {2} is {3}; give the product a Max lot, lengthen a shift, or change When closed", takes, machine, length(longest)),
		}
	}
	return &misfit{
		column:  c,
		row:     row,
		problem: i18n.Say("{1}, but its people are never on duty at {2} for so long; give the product a Max lot, lengthen their shift, or change When closed", takes, machine),
	}
}

func (s *staffing) changeoversInto(o optionAt, families map[shop.Family]int) (least, most shop.Time) {
	if s.longestChangeover(o.Machine) == 0 {
		return 0, 0
	} else if !s.p.Settings.StartSetUp {
		least = s.p.Changeovers.Between(o.Machine, s.p.Machines[o.Machine].InitialFamily, o.Family)
	}
	most = least
	for from, steps := range families {
		if from != o.Family || steps > 1 {
			t := s.p.Changeovers.Between(o.Machine, from, o.Family)
			least, most = min(least, t), max(most, t)
		}
	}
	return least, most
}

// threeWeeks hold whole each stretch that begins in the second, if there is a pause in every week.
var threeWeeks = shop.Span{To: 3 * shop.Week}

// openStretches joins those that touch. Hours that never close have one.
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

func longestStretch(h shop.Hours) (longest shop.Time) {
	for _, open := range openStretches(h, threeWeeks) {
		longest = max(longest, open.Length())
	}
	return longest
}

// fitWithoutPause reports whether a setup and then a run fit in one stretch of a machine, each without a pause.
func (h workHours) fitWithoutPause(machine shop.Hours, setup, run shop.Time) bool {
	endOf := func(h shop.Hours, within shop.Span, length shop.Time) (shop.Time, bool) {
		for _, open := range openStretches(h, within) {
			if open.Length() >= length {
				return open.From + length, true
			}
		}
		return within.From, length == 0
	}
	return slices.ContainsFunc(openStretches(machine, shop.Span{To: shop.Never}), func(open shop.Span) bool {
		ready, fits := endOf(h.setup, open, setup)
		if machine.Week == nil {
			ready %= shop.Week // any week will do for the run
		}
		_, runFits := endOf(h.run, shop.Span{From: ready, To: open.To}, run)
		return fits && runFits
	})
}
