package shop

import (
	"cmp"
	"slices"
)

// A Tool is a mould, a fixture or the like. Each of its Count copies is a unit.
type Tool struct {
	Name     string
	Count    int
	Downtime []Absence
}

// A ToolID is an index into Problem.Tools plus one, so that an option needs no tool unless it says so.
type ToolID int32

// NoTool is the zero ToolID.
const NoTool ToolID = 0

// Tool is the tool that has an ID other than NoTool.
func (p *Problem) Tool(id ToolID) Tool { return p.Tools[id-1] }

// Resource is the tool's name among all resources.
func (id ToolID) Resource() Resource { return Resource{ToolKind, int(id) - 1} }

// A Crew is people who can stand in for each other. Its unit number n is open while at least n of them are on duty.
type Crew struct {
	Name     string
	Shifts   []CrewShift
	Skills   []int // indexes into Problem.Skills
	Downtime []Absence
	Overtime []Span // for all its units
}

// A CrewShift is so many of a crew's people on one calendar.
type CrewShift struct {
	Count    int
	Calendar int // or AlwaysOpen
}

// An Absence closes all the units of a crew or a tool.
type Absence struct {
	Span
	Reason string
}

// A Resource is a tool, a crew or a skill, by its index.
type Resource struct {
	Kind  ResourceKind
	Index int
}

// A ResourceKind tells which table a resource is in.
type ResourceKind uint8

// The kinds. A need for a skill is met by a unit of any crew that has the skill.
const (
	ToolKind ResourceKind = iota
	CrewKind
	SkillKind
)

// ResourceName is that of the tool, crew or skill.
func (p *Problem) ResourceName(r Resource) string {
	switch r.Kind {
	case ToolKind:
		return p.Tools[r.Index].Name
	case CrewKind:
		return p.Crews[r.Index].Name
	}
	return p.Skills[r.Index]
}

// CrewProvides reports whether a crew's people can meet a need for a resource: it is that crew, or has that skill.
func (p *Problem) CrewProvides(crew int, r Resource) bool {
	return r == Resource{CrewKind, crew} || r.Kind == SkillKind && slices.Contains(p.Crews[crew].Skills, r.Index)
}

// ToolHours are the hours of each of a tool's copies.
func (p *Problem) ToolHours(tool int) Hours {
	return Hours{Closed: mergeSpans(spansOf(p.Tools[tool].Downtime))}
}

// UnitHours are the hours of each of a crew's units. There are as many units as there are ever people on duty together.
func (p *Problem) UnitHours(crew int) (units []Hours) {
	c := &p.Crews[crew]
	changes := p.headcountChanges(c)
	exceptions := p.hoursWithExceptions(spansOf(c.Downtime), slices.Clone(c.Overtime))
	// Sweep through the week. Between two changes, each of the first `present` units is open.
	present := 0
	for i := 1; i < len(changes); i++ {
		present += changes[i-1].by
		span := Span{changes[i-1].at, changes[i].at}
		for n := 0; n < present && span.Length() > 0; n++ {
			if n == len(units) {
				units = append(units, exceptions)
			}
			units[n].Week = append(units[n].Week, span)
		}
	}
	for n := range units {
		units[n].Week = mergeSpans(units[n].Week)
		if units[n].Week[0].Length() == Week {
			units[n].Week = nil // always open
		}
	}
	return units
}

// A headcountChange is people coming on duty or, if by is negative, leaving.
type headcountChange struct {
	at Time
	by int
}

// headcountChanges lists the starts and ends of a crew's shifts in the first week, in order of time.
func (p *Problem) headcountChanges(c *Crew) (changes []headcountChange) {
	for _, shift := range c.Shifts {
		var hours Hours // always open, unless the shift has a calendar
		if shift.Calendar != AlwaysOpen {
			hours.Week = p.Calendars[shift.Calendar].weekFrom(p.Settings.Start)
		}
		for open := range hours.Open(Span{0, Week}) {
			changes = append(changes, headcountChange{open.From, shift.Count}, headcountChange{open.To, -shift.Count})
		}
	}
	slices.SortFunc(changes, func(a, b headcountChange) int { return cmp.Compare(a.at, b.at) })
	return changes
}

func spansOf(absences []Absence) (spans []Span) {
	for _, a := range absences {
		spans = append(spans, a.Span)
	}
	return spans
}

// ScarceToolCopies is how many copies of each tool there are, by ToolID. It is zero for a tool that can never be scarce,
// because there is a copy for each machine that uses it. The result is nil if no tool can be scarce.
func (p *Problem) ScarceToolCopies() []int {
	if p.Tools == nil {
		return nil
	}
	machines := make([][]int, len(p.Tools)+1) // by ToolID, which counts from 1: the machines that use the tool
	for _, product := range p.Products {
		for _, step := range product.Steps {
			for _, o := range step.Options {
				if o.Tool != NoTool && !slices.Contains(machines[o.Tool], o.Machine) {
					machines[o.Tool] = append(machines[o.Tool], o.Machine)
				}
			}
		}
	}
	copies := make([]int, len(machines))
	for i, tool := range p.Tools {
		if tool.Count < len(machines[i+1]) {
			copies[i+1] = tool.Count
		}
	}
	if slices.Max(copies) == 0 {
		return nil
	}
	return copies
}
