package shop

import (
	"cmp"
	"slices"
)

// A Tool is a mould, a fixture or the like. Its copies are its places.
type Tool struct {
	Name     string
	Count    int
	Downtime []Absence
}

// A ToolID is an index into Problem.Tools plus one, so that an option needs no tool unless it says so.
type ToolID int32

// NoTool is the zero ToolID.
const NoTool ToolID = 0

// Tool finds a tool.
func (p *Problem) Tool(id ToolID) Tool { return p.Tools[id-1] }

// Resource is the tool as one.
func (id ToolID) Resource() Resource { return Resource{ToolKind, int(id) - 1} }

// A Crew is people who can stand in for each other. Its nth place is open while at least n of them are on duty.
type Crew struct {
	Name     string
	Shifts   []CrewShift
	Skills   []int // indexes into Problem.Skills
	Downtime []Absence
	Overtime []Span // for all its places
}

// A CrewShift is so many of a crew's people on one calendar.
type CrewShift struct {
	Count    int
	Calendar int // or AlwaysOpen
}

// An Absence closes all the places of a crew or a tool.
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

// The kinds. A skill is met by a place of any crew that has it.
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

// CrewProvides reports whether a crew's places will do for a resource.
func (p *Problem) CrewProvides(crew int, r Resource) bool {
	return r == Resource{CrewKind, crew} || r.Kind == SkillKind && slices.Contains(p.Crews[crew].Skills, r.Index)
}

// ToolHours are those of each of a tool's copies.
func (p *Problem) ToolHours(tool int) Hours {
	return Hours{Closed: mergeSpans(spansOf(p.Tools[tool].Downtime))}
}

// UnitHours are those of each of a crew's places. There are as many as are ever on duty together.
func (p *Problem) UnitHours(crew int) (places []Hours) {
	type change struct {
		at Time
		by int
	}
	c := &p.Crews[crew]
	var changes []change
	for _, duty := range c.Shifts {
		var week []Span
		if duty.Calendar != AlwaysOpen {
			week = p.Calendars[duty.Calendar].weekFrom(p.Settings.Start)
		}
		for s := range (Hours{Week: week}).Open(Span{0, Week}) {
			changes = append(changes, change{s.From, duty.Count}, change{s.To, -duty.Count})
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	exceptions := p.hoursWithExceptions(spansOf(c.Downtime), slices.Clone(c.Overtime))
	present := 0
	for i := 1; i < len(changes); i++ {
		present += changes[i-1].by
		for n := 0; n < present && changes[i-1].at < changes[i].at; n++ {
			if n == len(places) {
				places = append(places, exceptions)
			}
			places[n].Week = append(places[n].Week, Span{changes[i-1].at, changes[i].at})
		}
	}
	for n := range places {
		places[n].Week = mergeSpans(places[n].Week)
		if places[n].Week[0].Length() == Week {
			places[n].Week = nil
		}
	}
	return places
}

func spansOf(absences []Absence) (spans []Span) {
	for _, a := range absences {
		spans = append(spans, a.Span)
	}
	return spans
}
