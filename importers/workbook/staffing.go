package workbook

import (
	"fmt"
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// staffing tells of the routings whose machine, people and tools can never work together.
type staffing struct {
	*reader
	roster   roster
	weeks    map[int]shop.Hours  // by calendar
	calls    map[int][]int       // by product, or Any
	changing map[int]shop.Time   // the longest changeover, by machine or EveryMachine
	verdicts map[string]*verdict // by calendar and uses
	slowest  float64             // how many times longer work may take for the sake of people
}

// A verdict tells why some uses cannot be met. It is nil if they can.
type verdict struct {
	blamed  shop.Use
	problem func(machine i18n.Name) i18n.Phrase
}

// An optionAt is an option, with where it is.
type optionAt struct {
	*shop.Option
	product, step, index int
}

// A misfit is an option that cannot be used, the cell to blame, and why.
type misfit struct {
	*column
	row     int
	problem i18n.Phrase
}

func (r *reader) checkStaffing() *staffing {
	s := &staffing{reader: r, weeks: map[int]shop.Hours{}, calls: map[int][]int{}, changing: map[int]shop.Time{}, verdicts: map[string]*verdict{}}
	needsPeople := len(r.p.Crews)+len(r.p.Requirements) > 0
	if !needsPeople && !r.avoidsPauses() || r.unreadable[whoAndWhen] {
		return s
	}
	s.roster = newRoster(r.p)
	for i, c := range r.p.Requirements {
		s.calls[c.Product] = append(s.calls[c.Product], i)
	}
	for c := range r.p.Changeovers.All() {
		s.changing[c.Machine] = max(s.changing[c.Machine], c.Time)
	}
	if needsPeople {
		s.checkSteps(s.unstaffed)
	}
	return s
}

// whoAndWhen is marked unreadable when a fault may have left a calendar, a crew, a tool or the needs short, or a limit is passed.
const whoAndWhen = "Crews.Calendar"

// checkSteps fails a step none of whose options can be used. Where some can, it warns of the others.
func (s *staffing) checkSteps(check func(optionAt) *misfit) {
	for i, product := range s.p.Products {
		for k := range product.Steps {
			step := &product.Steps[k]
			var misfits []*misfit
			for n := 0; n < len(step.Options) && !step.Skipped(); n++ {
				if m := check(optionAt{Option: &step.Options[n], product: i, step: k, index: n}); m != nil {
					misfits = append(misfits, m)
				}
			}
			for _, m := range misfits {
				switch fatal := len(misfits) == len(step.Options) && !s.faultySteps[[2]int{i, step.Number}]; {
				case !m.isFirst(fmt.Sprint("misfit", m.row, fatal)):
				case fatal:
					m.fail(m.row, m.problem)
				default:
					m.warn(m.row, i18n.Say("{1}. Until then, the step's other machines, tools or crews are used", m.problem))
				}
			}
		}
	}
}

func (s *staffing) longestChangeover(machine int) shop.Time {
	if s.p.Machines[machine].Unlimited {
		return 0
	}
	return max(s.changing[machine], s.changing[shop.EveryMachine])
}

func (s *staffing) week(machine int) shop.Hours {
	calendar := s.p.Machines[machine].Calendar
	if _, known := s.weeks[calendar]; !known {
		s.weeks[calendar] = ordinaryWeek(s.p, calendar)
	}
	return s.weeks[calendar]
}

// callsFor leaves out those of other products, which may be very many.
func (s *staffing) callsFor(o optionAt) []int {
	return slices.Concat(s.calls[o.product], s.calls[shop.Any])
}

// uses leaves out the setters of a lot that never has a setup.
func (s *staffing) uses(o optionAt) []shop.Use {
	few := shop.Problem{Products: s.p.Products}
	for _, i := range s.callsFor(o) {
		few.Requirements = append(few.Requirements, s.p.Requirements[i])
	}
	return slices.DeleteFunc(few.Uses(o.product, o.step, o.Option), func(u shop.Use) bool {
		return u.During == shop.DuringSetup && o.Setup+s.longestChangeover(o.Machine) == 0
	})
}

func (s *staffing) unstaffed(o optionAt) *misfit {
	uses := s.uses(o)
	if len(uses) == 0 {
		return nil
	}
	key := strconv.Itoa(s.p.Machines[o.Machine].Calendar)
	for _, u := range uses {
		key += " " + resourceKey(u.Resource) + u.During.String() + strconv.Itoa(int(u.Count))
	}
	v, known := s.verdicts[key]
	if !known {
		v = s.judge(s.week(o.Machine), uses)
		s.verdicts[key] = v
	}
	if v == nil {
		return nil
	}
	c, row := s.sourceOf(o, v.blamed)
	return &misfit{column: c, row: row, problem: v.problem(i18n.Name(s.p.Machines[o.Machine].Name))}
}

func (s *staffing) judge(machine shop.Hours, uses []shop.Use) *verdict {
	var all int64
	for _, use := range uses {
		name := quote(s.p.ResourceName(use.Resource))
		size := s.roster.size(use.Resource)
		needed := unitsAtOnce(uses, use)
		if needed > int64(size) {
			return &verdict{use, func(machine i18n.Name) i18n.Phrase {
				return i18n.Say("a lot on {1} needs {2} of {3} at once, and there are never more than {4}; ask for fewer, or add to them",
					machine, i18n.Count(needed), name, i18n.Count(size))
			}}
		} else if all += use.Count.CeilDiv(shop.Piece); all > maxHeld {
			return &verdict{use, func(machine i18n.Name) i18n.Phrase {
				return i18n.Say("a lot on {1} would hold more than {2} people and tools; count them in teams or sets", machine, i18n.Count(maxHeld))
			}}
		}
	}
	always := func(workHours) bool { return true }
	if h, ok := s.roster.assignPeople(machine, uses, always); ok {
		s.slowest = max(s.slowest, slowdown(h.setup), slowdown(h.run))
		return nil
	}
	var names i18n.List
	people := slices.DeleteFunc(slices.Clone(uses), func(u shop.Use) bool { return u.Kind == shop.ToolKind })
	for _, use := range people {
		name := quote(s.p.ResourceName(use.Resource))
		if _, ok := s.roster.assignPeople(machine, []shop.Use{use}, always); ok {
			names = append(names, name)
			continue
		}
		return &verdict{use, func(machine i18n.Name) i18n.Phrase {
			if use.Count > shop.Piece {
				return i18n.Say("{1} of {2} are never on duty together while {3} is open; change one of the calendars, or ask for fewer", i18n.Count(use.Count/shop.Piece), name, machine)
			}
			return i18n.Say("nobody of {1} is ever on duty while {2} is open; change the calendar of one of them", name, machine)
		}}
	}
	return &verdict{people[len(people)-1], func(machine i18n.Name) i18n.Phrase {
		return i18n.Say("there are never enough people on duty for a lot on {1} to have all of these at once: {2}; add to a crew, or change its calendar", machine, names)
	}}
}

// unitsAtOnce is how many places a lot holds of a resource, in the part of the lot that one of its uses is for.
func unitsAtOnce(uses []shop.Use, of shop.Use) int64 {
	var total shop.Quantity
	for _, u := range uses {
		if u.Resource == of.Resource && (u.During == of.During || u.During == shop.Throughout) {
			total += u.Count
		}
	}
	return total.CeilDiv(shop.Piece)
}

// sourceOf finds the cell that gives an option a use.
func (s *staffing) sourceOf(o optionAt, use shop.Use) (*column, int) {
	number := s.p.Products[o.product].Steps[o.step].Number
	for _, i := range s.callsFor(o) {
		if c := s.p.Requirements[i]; c.Use == use && (c.Step == shop.Any || c.Step == number) && (c.Machine == shop.EveryMachine || c.Machine == o.Machine) {
			if columns := s.tables[needsTable].columns; use.Count > shop.Piece {
				return columns["Count"], s.requirementRows[i]
			}
			return s.tables[needsTable].columns["Needs"], s.requirementRows[i]
		}
	}
	return s.routingCell(o, "Crew", "Tool", "Machine")
}

// routingCell is the first of some cells that is filled in an option's row, or else the last.
func (r *reader) routingCell(o optionAt, names ...string) (c *column, row int) {
	row = r.routingRowOf(o.product, o.step, o.index)
	for _, name := range names {
		c = r.tables[routingsTable].columns[name]
		if filled(c.at(row)) {
			break
		}
	}
	return c, row
}
