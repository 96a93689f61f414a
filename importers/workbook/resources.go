package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// A resourceSet is the tools and people that a row of Routings names for one lot.
type resourceSet struct {
	id     int32           // the same for sets of the same resources; zero for the empty set
	all    []shop.Resource // the tools first
	tool   shop.ToolID     // for Option.Tool: the first tool, if any
	others []shop.Resource // for Option.Resources: all but that tool
}

// A resourceSetReader reads the Tool and Crew cells of Routings. It caches the results, since most rows repeat them.
type resourceSetReader struct {
	cache map[[2]string][]resourceSet // by the texts of Tool and Crew
	ids   map[string]int32            // by the sorted keys of a set's resources
}

// maxResourcesPerLot limits the kinds of tools and people in one set, which keeps the staffing checks quick.
const maxResourcesPerLot = 20

// noResources is the one empty set of a row that names no tools or people.
var noResources = []resourceSet{{}}

// readResourceSets lists the alternative sets that a row allows: each choice in Tool combined with each choice in Crew. A row that
// names nothing has one empty set. There are no sets if they would pass maxExpansions. The caller must not change the result, which
// is shared.
func (s *resourceSetReader) readResourceSets(t *table, row int) (sets []resourceSet) {
	tools, crews := t.Columns["Tool"], t.Columns["Crew"]
	toolText, crewText := tools.Text(row), crews.Text(row)
	if values.IsNone(toolText) && values.IsNone(crewText) {
		return noResources
	}
	key := [2]string{toolText, crewText}
	if cached, ok := s.cache[key]; ok {
		return cached
	}
	errorsBefore := t.Errors.Count
	toolChoices := t.readResourceChoices(tools, row, toolText, t.findOrAddTool)
	crewChoices := t.readResourceChoices(crews, row, crewText, t.findOrAddPerson)
	if !values.IsNone(crewText) {
		t.refuseWithPeriods(crews, row, i18n.Say("people are not planned"))
	}
	blamed := tools.OrElse("Crew") // the column at which errors about the combination are reported
	count := len(toolChoices) * len(crewChoices)
	if count > 1 && !t.countExpansion(blamed, row, count) {
		return nil
	}
	for _, ofTool := range toolChoices {
		for _, ofCrew := range crewChoices {
			sets = append(sets, s.newResourceSet(t.reader, blamed, row, slices.Concat(ofTool, ofCrew)))
		}
	}
	if t.Errors.Count == errorsBefore { // faulty cells are not cached, so that each row with them gets its error
		s.cache[key] = sets
	}
	return sets
}

// newResourceSet makes a set of the resources, and reports any error at a row of column c. It sorts the slice and keeps it.
func (s *resourceSetReader) newResourceSet(r *reader, c *tabular.Column, row int, resources []shop.Resource) resourceSet {
	if len(resources) == 0 {
		return resourceSet{}
	}
	if len(resources) > maxResourcesPerLot {
		c.Fail(row, i18n.Say("a lot can hold at most {1} kinds of tools and people; name only those that are scarce", i18n.Count(maxResourcesPerLot)))
		return resourceSet{}
	}
	// The kinds are numbered tool, crew, skill, and min makes a skill compare as a crew.
	// Tools come first. Crews and skills rank alike, so they keep their order.
	slices.SortStableFunc(resources, func(a, b shop.Resource) int {
		return cmp.Compare(min(a.Kind, shop.CrewKind), min(b.Kind, shop.CrewKind))
	})
	for i, resource := range resources {
		if slices.Contains(resources[:i], resource) {
			c.Fail(row, i18n.Say("the row names {1} twice; name it once, or ask for two of them in Needs", spelling.Quote(r.p.ResourceName(resource))))
		}
	}
	set := resourceSet{id: s.idOf(resources), all: resources}
	others := resources // an Option keeps its first tool in a field of its own, and all the others in Resources
	if resources[0].Kind == shop.ToolKind {
		set.tool = shop.ToolID(resources[0].Index + 1) // a ToolID counts from 1, since zero is shop.NoTool
		others = resources[1:]
	}
	if len(others) > 0 {
		set.others = others
		if others[0].Kind == shop.ToolKind {
			r.refuseWithPeriods(c, row, i18n.Say("a step has one tool on each machine"))
		}
	}
	return set
}

// idOf numbers a set of resources from 1, whatever their order.
func (s *resourceSetReader) idOf(resources []shop.Resource) int32 {
	keys := make([]string, len(resources))
	for i, resource := range resources {
		keys[i] = resourceKey(resource)
	}
	slices.Sort(keys)
	key := strings.Join(keys, "")
	if s.ids[key] == 0 {
		s.ids[key] = int32(len(s.ids) + 1)
	}
	return s.ids[key]
}

// resourceKey is a letter for a resource's kind, followed by its index.
func resourceKey(r shop.Resource) string { return string('a'+rune(r.Kind)) + strconv.Itoa(r.Index) }

// A resourceFinder looks up one of the names in a cell, and reports an error if it cannot.
type resourceFinder func(c *tabular.Column, row int, name string) (shop.Resource, bool)

// readResourceChoices reads a cell such as "A + B, C" as alternative lists of resources. A blank cell gives one empty list.
func (r *reader) readResourceChoices(c *tabular.Column, row int, text string, find resourceFinder) (choices [][]shop.Resource) {
	if values.IsNone(text) {
		return make([][]shop.Resource, 1)
	}
	for _, names := range values.SplitList(text, r.isListedResource) {
		choices = append(choices, findResources(c, row, names, find))
	}
	return choices
}

// findResources looks up the names in a cell, and skips those that are words for none or are not found.
func findResources(c *tabular.Column, row int, names []string, find resourceFinder) (all []shop.Resource) {
	for _, name := range names {
		if values.IsNone(name) {
			continue
		}
		if resource, ok := find(c, row, name); ok {
			all = append(all, resource)
		}
	}
	return all
}

// isListedResource reports whether a name is a tool that the table Tools lists, a crew or a skill. A tool that only Routings names
// is numbered after the listed tools, and does not count.
func (r *reader) isListedResource(name string) bool {
	tool, isTool := r.tools.Lookup(name)
	return isTool && tool < len(r.toolRows) || r.crews.Has(name) || r.skills.Has(name)
}

// findPeople finds a skill or a crew, and reports no error if there is none. The skill comes first, since a crew with the name of
// a skill has that skill.
func (r *reader) findPeople(c *tabular.Column, row int, name string) (shop.Resource, bool) {
	if len(r.p.Crews) == 0 { // only crews have skills, so there is nothing to look up
		return shop.Resource{}, false
	}
	if skill, ok := r.skills.FindName(c, row, name); ok {
		return shop.Resource{Kind: shop.SkillKind, Index: skill}, true
	}
	crew, ok := r.crews.FindName(c, row, name)
	return shop.Resource{Kind: shop.CrewKind, Index: crew}, ok
}

// findResource finds a skill, a crew or a tool that is already known, and reports an error if there is none.
func (r *reader) findResource(c *tabular.Column, row int, name string) (shop.Resource, bool) {
	if people, ok := r.findPeople(c, row, name); ok {
		return people, true
	}
	tool, ok := r.tools.FindName(c, row, name)
	if !ok && !r.unreadable[schema.CrewsTable] && !r.unreadable[schema.ToolsTable] {
		c.Fail(row, spelling.WithSuggestion(i18n.Say("no crew or tool is called {1}, and nobody has that skill; add it to Crews or Tools, or correct the name", spelling.Quote(name)),
			cmp.Or(r.crews.Nearest(name), r.skills.Nearest(name), r.tools.Nearest(name))))
	}
	return shop.Resource{Kind: shop.ToolKind, Index: tool}, ok
}

// findOrAddTool is the resourceFinder for the column Tool. The name may be a crew or a skill. A new name becomes a tool, so it
// never fails.
func (r *reader) findOrAddTool(c *tabular.Column, row int, name string) (shop.Resource, bool) {
	if people, ok := r.findPeople(c, row, name); ok {
		return people, true
	}
	return r.defineTool(c, row, name), true
}

// findOrAddPerson looks up a name in the column Crew. If there is no table Crews, a new name becomes a crew of one person. Once
// there are maxPeople such crews, a new name is reported as unknown.
func (r *reader) findOrAddPerson(c *tabular.Column, row int, name string) (shop.Resource, bool) {
	if r.Tables[schema.CrewsTable] == nil && !r.tools.Has(name) && !r.crews.Has(name) && len(r.p.Crews) < maxPeople {
		r.crews.DefineName(c, row, name)
		r.p.Crews = append(r.p.Crews, shop.Crew{Name: name, Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}})
		c.WarnOnce("no table", row, i18n.Say("there is no table Crews, so each name in this column is one person who is always there"))
	}
	return r.findResource(c, row, name)
}

// readTools reads the table Tools.
func (r *reader) readTools() {
	t := r.openTable(schema.ToolsTable)
	if t == nil {
		return
	}
	names, counts := t.Columns["Tool"], t.Columns["Count"]
	for row := range t.DataRows() {
		count, given := counts.Int(row)
		if !given {
			count = 1
		} else if count == 0 {
			counts.Fail(row, i18n.Say("no lot could use a tool that has no copies; write 1 or more, or remove the routings that need it"))
		}
		name := names.Text(row)
		if name == "" {
			continue
		}
		i, isNew := r.tools.Define(names, row)
		if isNew {
			r.toolRows = append(r.toolRows, row)
			r.p.Tools = append(r.p.Tools, shop.Tool{Name: name, Count: count})
		} else {
			names.Fail(row, i18n.Say("{1} is also in {2}; give each tool one row, with its copies in Count", names.Quote(row), names.Address(r.toolRows[i])))
		}
	}
}

// defineTool finds the tool of one of the names in a cell. A new name becomes a tool with one copy, with a warning if it
// looks like a misspelling of a name that Tools or Crews lists.
func (r *reader) defineTool(c *tabular.Column, row int, name string) shop.Resource {
	listedTools := r.tools.Names[:len(r.toolRows)] // the tools of the table Tools come first
	// FindName warns of another spelling. It also finds a number that has lost its leading zeros, but such a match is trusted
	// only for a listed tool.
	tool, found := r.tools.FindName(c, row, name)
	if found && (r.tools.Has(name) || tool < len(listedTools)) {
		return shop.Resource{Kind: shop.ToolKind, Index: tool}
	}
	meant := r.tools.Nearest(name)
	if !slices.Contains(listedTools, meant) {
		meant = cmp.Or(r.crews.Nearest(name), r.skills.Nearest(name))
	}
	if meant != "" {
		c.Warn(row, spelling.WithSuggestion(i18n.Say("{1} is not in Tools, so it has one copy", spelling.Quote(name)), meant))
	}
	tool, _ = r.tools.DefineName(c, row, name)
	r.p.Tools = append(r.p.Tools, shop.Tool{Name: name, Count: 1})
	return shop.Resource{Kind: shop.ToolKind, Index: tool}
}
