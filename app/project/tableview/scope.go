package tableview

import (
	"math"
	"slices"
	"strings"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/shop"
)

// A Scope is the window's filter as it applies to the tables. A filter for a machine, say, also narrows Orders to the
// products that may run on that machine. It follows the routings, and needs a plan only to know which orders are late.
// A nil Scope hides nothing.
type Scope struct {
	// A row must meet every condition that applies to its table. It meets a condition by matching any of its alternatives.
	conditions [][]relatedNames
	text       string // folded search text that matches no known name, and is looked for in the cells instead
}

// relatedNames are the names that some filter terms stand for, the most direct first: for example an order, then its
// products, then their machines. A table is filtered by the first set of a kind for which it has a column.
type relatedNames []nameSet

// A nameSet is a set of names of one kind, such as machines. Letter case does not count.
type nameSet struct {
	kind      filter.Kind
	lowerCase map[string]bool
}

func newNameSet(kind filter.Kind) nameSet { return nameSet{kind: kind, lowerCase: map[string]bool{}} }

// matches reports whether the set is of the given kind and contains the name.
func (n nameSet) matches(kind filter.Kind, name string) bool {
	return n.kind == kind && n.contains(name)
}

func (n nameSet) add(all ...string) {
	for _, name := range all {
		if name != "" {
			n.lowerCase[strings.ToLower(name)] = true
		}
	}
}

func (n nameSet) contains(name string) bool { return n.lowerCase[strings.ToLower(name)] }

// NewScope works out the scope of a filter, or returns nil for an empty filter. p is nil if the tables have never been
// without faults. b is nil if there is no plan, and the filter for late orders then has no effect.
func NewScope(f filter.Filter, p *shop.Problem, b *report.Board) *Scope {
	if f.IsZero() {
		return nil
	}
	if p == nil {
		p = &shop.Problem{}
	}
	// Terms of one kind are alternatives, and each kind is a condition. Machines and groups count as one kind.
	byKind := map[filter.Kind][]filter.Term{}
	for _, term := range f.Terms {
		kind := term.Kind
		if kind == filter.Group {
			kind = filter.Machine
		}
		byKind[kind] = append(byKind[kind], term)
	}
	s := &Scope{}
	for _, terms := range byKind {
		s.conditions = append(s.conditions, relatedToTerms(p, terms))
	}
	if text := strings.TrimSpace(f.Text); text != "" {
		s.addSearchText(p, text)
	}
	if f.Late && b != nil {
		s.conditions = append(s.conditions, []relatedNames{relatedToLateOrders(b)})
	}
	return s
}

// addSearchText narrows the scope to the things that have the text as their whole name, or else to all whose names it
// suggests. If there are none, the text is looked for in the cells.
func (s *Scope) addSearchText(p *shop.Problem, text string) {
	known := filter.NamesOf(p)
	terms := known.Named(text)
	if len(terms) == 0 {
		terms = known.Suggest(text, math.MaxInt)
	}
	if len(terms) == 0 {
		s.text = naturalsort.Normalise(text)
		return
	}
	s.conditions = append(s.conditions, relatedToTerms(p, terms))
}

// SetScope applies a scope, unless the view has it already. While the lines are frozen after an edit, they are not
// filtered by the new scope, so that a row does not vanish while the planner works on it. forceRebuild filters even
// frozen lines.
func (v *View) SetScope(s *Scope, forceRebuild bool) {
	if s == v.scope {
		return
	}
	v.scope = s
	if forceRebuild || !v.linesFrozen {
		v.rebuildLines()
	}
}

// A rowTest reports whether a row of a view's table passes some filter.
type rowTest func(row int) bool

// rowTests returns the tests that a row of the view must all pass. A condition for which the table has no column gives
// no test. Neither does the search text in a table that names nothing, such as Settings.
func (s *Scope) rowTests(v *View) (tests []rowTest) {
	if s == nil {
		return nil
	}
	for _, condition := range s.conditions {
		var alternatives []rowTest
		for _, related := range condition {
			alternatives = append(alternatives, related.rowTests(v)...)
		}
		if alternatives != nil {
			tests = append(tests, func(row int) bool {
				return slices.ContainsFunc(alternatives, func(passes rowTest) bool { return passes(row) })
			})
		}
	}
	holdsNames := func(c *column) bool { return kindsNamedIn(v.schemaName, c.spec.Name) != nil }
	if s.text != "" && slices.ContainsFunc(v.columns, holdsNames) {
		tests = append(tests, func(row int) bool {
			return slices.ContainsFunc(v.columns, func(c *column) bool { return strings.Contains(c.searchTexts()[row], s.text) })
		})
	}
	return tests
}

// rowTests finds the first name set for which the table has columns, and returns a test for each of those columns. A row
// needs to pass only one. The result is nil if the table has no column for any of the sets.
func (r relatedNames) rowTests(v *View) (alternatives []rowTest) {
	for _, names := range r {
		for _, c := range v.columns {
			if slices.Contains(kindsNamedIn(v.schemaName, c.spec.Name), names.kind) {
				alternatives = append(alternatives, c.namesAnyOf(names))
			}
		}
		if alternatives != nil {
			break
		}
	}
	return alternatives
}

// namesAnyOf returns a test of whether a row's cell has one of the names, alone or in a list. In some tables, an optional
// cell that is blank or "*" stands for every name, and so passes too, unless the whole row is empty.
func (c *column) namesAnyOf(names nameSet) rowTest {
	v := c.view
	blankMeansAll := !c.spec.Required && slices.Contains([]string{"Changeovers", "Downtime", "Overtime", "Needs"}, v.schemaName)
	return func(row int) bool {
		text := c.cell(row).Text
		if blankMeansAll && (text == "" || text == "*") && len(v.Table.Rows[row]) > 0 {
			return true
		}
		if names.contains(text) {
			return true
		}
		isList := strings.ContainsAny(text, ",+;")
		return isList && slices.ContainsFunc(splitNames(text), names.contains)
	}
}

// kindsNamedIn returns the kinds of thing that a column's cells may name, or nil. The table and the column have the
// schema's names. A group in a Machine column counts as a machine.
func kindsNamedIn(table, column string) []filter.Kind {
	switch column {
	case "Order":
		return []filter.Kind{filter.Order}
	case "Customer":
		return []filter.Kind{filter.Customer}
	case "Product", "Component":
		return []filter.Kind{filter.Product}
	case "Tool":
		return []filter.Kind{filter.Tool}
	case "Crew":
		return []filter.Kind{filter.Crew}
	case "Needs":
		return []filter.Kind{filter.Tool, filter.Crew}
	case "Group":
		return []filter.Kind{filter.Group}
	case "Machine":
		if table == "Downtime" || table == "Overtime" {
			return []filter.Kind{filter.Machine, filter.Tool, filter.Crew}
		}
		return []filter.Kind{filter.Machine}
	}
	return nil
}
