package workbook

import (
	"fmt"

	"prazo/internal/core/feasibility"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// checkStaffing reports the options that can never have their people and tools, and returns the analysis for checkWork to reuse.
// It returns nil, and checks nothing, if skipStaffing is set.
func (r *reader) checkStaffing() *feasibility.Staffing {
	if r.skipStaffing {
		return nil
	}
	staffing := feasibility.NewStaffing(r.p)
	r.reportFindings(staffing, staffing.CheckResources())
	return staffing
}

// reportFindings reports the options that cannot be used, once for each cell. Such an option is an error if its step has no usable
// option. It gets only a warning if the step has a usable option, or if a faulty row may have held one. A doubtful option, which
// can be used but not in every sequence, always gets a warning.
func (r *reader) reportFindings(staffing *feasibility.Staffing, steps []feasibility.StepFindings) {
	for _, found := range steps {
		for _, f := range found.Doubtful {
			c, row := r.cellOfFinding(staffing, f)
			c.Warn(row, r.sayFinding(f))
		}
		step := &r.p.Products[found.Product].Steps[found.Step]
		isFatal := len(found.Unusable) == len(step.Options) && !r.faultySteps[productStep{found.Product, step.Number}]
		for _, f := range found.Unusable {
			c, row := r.cellOfFinding(staffing, f)
			if !c.IsNewTopic(fmt.Sprint("unusable", row, isFatal)) {
				continue
			}
			if isFatal {
				c.Fail(row, r.sayFinding(f))
			} else {
				c.Warn(row, i18n.Say("{1}. Until then, the step's other machines, tools or crews are used", r.sayFinding(f)))
			}
		}
	}
}

// cellOfFinding returns the cell to blame: the time of a lot that is too long, or else the cell of Needs or Routings
// that asks for the resource.
func (r *reader) cellOfFinding(staffing *feasibility.Staffing, f feasibility.Finding) (*tabular.Column, int) {
	switch f.Reason {
	case feasibility.ShiftTooShort, feasibility.DutyTooShort, feasibility.ChangeoverMayNotFit:
		return r.firstFilledCell(f.OptionRef, "Rate", "Time")
	}
	requirement, found := staffing.RequirementBehind(f.OptionRef, f.Use)
	if !found {
		return r.firstFilledCell(f.OptionRef, "Crew", "Tool", "Machine")
	}
	// Use.Count is a Quantity, in which shop.Piece is one person or copy. If the row asks for more, its Count is to blame.
	column := "Needs"
	if f.Use.Count > shop.Piece {
		column = "Count"
	}
	return r.column(schema.NeedsTable, column), r.requirementRows[requirement]
}

// firstFilledCell returns the first of the named columns that an option's row of Routings fills, or else the last.
func (r *reader) firstFilledCell(option feasibility.OptionRef, names ...string) (c *tabular.Column, row int) {
	row = r.routingRowOf(option)
	for _, name := range names {
		c = r.column(schema.RoutingsTable, name)
		if c.IsFilled(row) {
			break
		}
	}
	return c, row
}

// sayFinding words a finding, with what the planner can do about it.
func (r *reader) sayFinding(f feasibility.Finding) i18n.Phrase {
	machine := i18n.Name(r.p.Machines[f.In(r.p).Machine].Name)
	nameOf := func(use shop.Use) i18n.Value { return spelling.Quote(r.p.ResourceName(use.Resource)) }
	switch f.Reason {
	case feasibility.TooFewUnits:
		return i18n.Say("a lot on {1} needs {2} of {3} at once, and there are never more than {4}; ask for fewer, or add to them",
			machine, i18n.Count(f.Needed), nameOf(f.Use), i18n.Count(f.Available))
	case feasibility.TooManyUnits:
		return i18n.Say("a lot on {1} would hold more than {2} people and tools; count them in teams or sets", machine, i18n.Count(feasibility.MaxUnitsPerLot))
	case feasibility.NotOnDuty:
		if f.Use.Count > shop.Piece {
			return i18n.Say("{1} of {2} are never on duty together while {3} is open; change one of the calendars, or ask for fewer",
				i18n.Count(f.Use.Count/shop.Piece), nameOf(f.Use), machine)
		}
		return i18n.Say("nobody of {1} is ever on duty while {2} is open; change the calendar of one of them", nameOf(f.Use), machine)
	case feasibility.NotOnDutyTogether:
		var names i18n.List
		for _, use := range f.People {
			names = append(names, nameOf(use))
		}
		return i18n.Say("there are never enough people on duty for a lot on {1} to have all of these at once: {2}; add to a crew, or change its calendar", machine, names)
	case feasibility.ChangeoverMayNotFit:
		return i18n.Say("after its longest changeover, {1}, this step fits in no open stretch of {2}; a plan may not be found", r.p.Settings.SayDuration(f.Duration), machine)
	case feasibility.ShiftTooShort:
		return i18n.Say("{1}, but the longest shift of {2} is {3}; give the product a Max lot, lengthen a shift, or change When closed",
			r.sayUnbrokenLot(f), machine, r.p.Settings.SayDuration(f.LongestShift))
	default: // feasibility.DutyTooShort
		return i18n.Say("{1}, but its people are never on duty at {2} for so long; give the product a Max lot, lengthen their shift, or change When closed",
			r.sayUnbrokenLot(f), machine)
	}
}

// sayUnbrokenLot words the start of a message about a lot that may not pause and is too long for its shifts.
func (r *reader) sayUnbrokenLot(f feasibility.Finding) i18n.Phrase {
	product := &r.p.Products[f.Product]
	return i18n.Say("step {1} of {2} takes {3} for order {4} and may not pause",
		stepName(product.Steps[f.Step].Number), i18n.Name(product.Name), r.p.Settings.SayDuration(f.Duration), i18n.Name(r.orderName(f.Line)))
}
