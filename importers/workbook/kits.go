package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A resourceSet is the tools and people that a routing names for a lot. Kits of the same things have the same id.
type resourceSet struct {
	id     int32
	all    []shop.Resource // the tools first
	tool   shop.ToolID
	others []shop.Resource
}

// A resourceSetReader remembers what each pair of Tool and Crew cells has meant.
type resourceSetReader struct {
	cache map[[2]string][]resourceSet
	ids   map[string]int32
}

// maxResourcesPerLot keeps the checks of a lot's needs quick.
const maxResourcesPerLot = 20

var noResources = []resourceSet{{}}

// readResourceSets lists the alternatives that a row's Tool and Crew leave.
func (k *resourceSetReader) readResourceSets(t *table, row int) (resourceSets []resourceSet) {
	tools, crews := t.columns["Tool"], t.columns["Crew"]
	texts := [2]string{tools.text(row), crews.text(row)}
	if isNone(texts[0]) && isNone(texts[1]) {
		return noResources
	} else if resourceSets, ok := k.cache[texts]; ok {
		return resourceSets
	}
	before := t.faults.count
	withTools := tools.readResourceChoices(row, texts[0], tools.findOrAddTool)
	withCrews := crews.readResourceChoices(row, texts[1], crews.findOrAddPerson)
	if !isNone(texts[1]) {
		crews.refuseWithPeriods(row, i18n.Say("people are not planned"))
	}
	if count := len(withTools) * len(withCrews); count > 1 && !tools.orElse("Crew").countExpansion(row, count) {
		return nil
	}
	for _, some := range withTools {
		for _, more := range withCrews {
			resourceSets = append(resourceSets, k.newResourceSet(tools.orElse("Crew"), row, slices.Concat(some, more)))
		}
	}
	if k.cache == nil {
		k.cache = map[[2]string][]resourceSet{}
	}
	if t.faults.count == before {
		k.cache[texts] = resourceSets
	}
	return resourceSets
}

func (k *resourceSetReader) newResourceSet(c *column, row int, all []shop.Resource) resourceSet {
	if len(all) == 0 {
		return resourceSet{}
	} else if len(all) > maxResourcesPerLot {
		c.fail(row, i18n.Say("a lot can hold at most {1} kinds of tools and people; name only those that are scarce", i18n.Count(maxResourcesPerLot)))
		return resourceSet{}
	}
	slices.SortStableFunc(all, func(a, b shop.Resource) int { return int(min(a.Kind, shop.CrewKind)) - int(min(b.Kind, shop.CrewKind)) })
	keys := make([]string, len(all))
	for i, r := range all {
		keys[i] = resourceKey(r)
		if slices.Contains(all[:i], r) {
			c.fail(row, i18n.Say("the row names {1} twice; name it once, or ask for two of them in Needs", quote(c.p.ResourceName(r))))
		}
	}
	slices.Sort(keys)
	key := strings.Join(keys, "")
	if k.ids == nil {
		k.ids = map[string]int32{}
	}
	if k.ids[key] == 0 {
		k.ids[key] = int32(len(k.ids) + 1)
	}
	made, rest := resourceSet{id: k.ids[key], all: all}, all
	if all[0].Kind == shop.ToolKind {
		made.tool, rest = shop.ToolID(all[0].Index+1), all[1:]
	}
	if len(rest) > 0 {
		made.others = rest
		if rest[0].Kind == shop.ToolKind {
			c.refuseWithPeriods(row, i18n.Say("a step has one tool on each machine"))
		}
	}
	return made
}

func resourceKey(r shop.Resource) string { return string('a'+rune(r.Kind)) + strconv.Itoa(r.Index) }

// A resourceFinder looks up one of the names in a cell, and reports a fault if it cannot.
type resourceFinder func(row int, name string) (shop.Resource, bool)

// readResourceChoices has one that is empty for a blank cell.
func (c *column) readResourceChoices(row int, text string, find resourceFinder) (choices [][]shop.Resource) {
	if isNone(text) {
		return make([][]shop.Resource, 1)
	}
	for _, names := range splitList(text, c.isListedResource) {
		choices = append(choices, c.findResources(row, names, find))
	}
	return choices
}

func (c *column) findResources(row int, names []string, find resourceFinder) (all []shop.Resource) {
	for _, name := range names {
		if isNone(name) {
			continue
		}
		if r, ok := find(row, name); ok {
			all = append(all, r)
		}
	}
	return all
}

func (r *reader) isListedResource(name string) bool {
	tool, isTool := r.tools.has(name)
	return isTool && tool < len(r.toolRows) || r.crews.knows(name) || r.skills.knows(name)
}

// findPeople finds a skill or a crew. A crew that has the name of a skill has that skill.
func (c *column) findPeople(row int, name string) (shop.Resource, bool) {
	if len(c.p.Crews) == 0 {
		return shop.Resource{}, false
	}
	if skill, ok := c.skills.findName(c, row, name); ok {
		return shop.Resource{Kind: shop.SkillKind, Index: skill}, true
	}
	crew, ok := c.crews.findName(c, row, name)
	return shop.Resource{Kind: shop.CrewKind, Index: crew}, ok
}

// findResource finds a tool, a skill or a crew that has been named before.
func (c *column) findResource(row int, name string) (shop.Resource, bool) {
	if people, ok := c.findPeople(row, name); ok {
		return people, true
	}
	tool, ok := c.tools.findName(c, row, name)
	if !ok && !c.unreadable[crewsTable] && !c.unreadable[toolsTable] {
		c.fail(row, suggesting(i18n.Say("no crew or tool is called {1}, and nobody has that skill; add it to Crews or Tools, or correct the name", quote(name)),
			cmp.Or(c.crews.nearest(name), c.skills.nearest(name), c.tools.nearest(name))))
	}
	return shop.Resource{Kind: shop.ToolKind, Index: tool}, ok
}

// findOrAddTool takes a new name for a tool.
func (c *column) findOrAddTool(row int, name string) (shop.Resource, bool) {
	if people, ok := c.findPeople(row, name); ok {
		return people, true
	}
	return c.defineTool(row, name), true
}

// findOrAddPerson takes a new name for one person, if there is no Crews table.
func (c *column) findOrAddPerson(row int, name string) (shop.Resource, bool) {
	if c.tables[crewsTable] == nil && !c.tools.knows(name) && !c.crews.knows(name) && len(c.p.Crews) < maxPeople {
		c.crews.defineName(c, row, name)
		c.p.Crews = append(c.p.Crews, shop.Crew{Name: name, Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}})
		c.warnOnce("no table", row, i18n.Say("there is no table Crews, so each name in this column is one person who is always there"))
	}
	return c.findResource(row, name)
}
