package cells

import (
	"math"
	"slices"
	"strings"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/shop"
)

// A Scope is the window's filter as it applies to tables. It goes by names and routings, and needs a plan only to know what is late.
// A row must pass each part that has to do with its table. Nil hides nothing.
type Scope struct {
	conditions [][]relatedNames // a row passes a part by any of its reaches
	text       string           // that no known name has, to be looked for in the cells
}

// A relatedNames is what some terms stand for in tables of each sort. A table goes by the first that it has a column for.
type relatedNames []nameSet

// Names are those that pass in the columns of a kind.
type nameSet struct {
	kind      filter.Kind
	lowerCase map[string]bool
}

func newNameSet(kind filter.Kind) nameSet { return nameSet{kind, map[string]bool{}} }

func (n nameSet) add(all ...string) {
	for _, name := range all {
		if name != "" {
			n.lowerCase[strings.ToLower(name)] = true
		}
	}
}

func (n nameSet) contains(name string) bool { return n.lowerCase[strings.ToLower(name)] }

// NewScope takes nil for a problem while the tables have never been sound, and for a board while there is no plan.
func NewScope(f filter.Filter, p *shop.Problem, b *report.Board) *Scope {
	if f.IsZero() {
		return nil
	} else if p == nil {
		p = &shop.Problem{}
	}
	s, byKind := &Scope{}, map[filter.Kind][]filter.Term{}
	for _, t := range f.Terms {
		kind := t.Kind
		if kind == filter.Group { // machines and groups widen each other
			kind = filter.Machine
		}
		byKind[kind] = append(byKind[kind], t)
	}
	for _, terms := range byKind {
		s.conditions = append(s.conditions, relatedToTerms(p, terms))
	}
	if text := strings.TrimSpace(f.Text); text != "" {
		known := filter.NamesOf(p)
		terms := known.Named(text)
		if len(terms) == 0 {
			terms, s.text = known.Suggest(text, math.MaxInt), naturalsort.Fold(text)
		}
		if len(terms) > 0 {
			s.conditions, s.text = append(s.conditions, relatedToTerms(p, terms)), ""
		}
	}
	if f.Late && b != nil {
		s.conditions = append(s.conditions, []relatedNames{relatedToLateOrders(b)})
	}
	return s
}

// Narrow applies a scope. Rows that were edited since they were last arranged stay on show, unless it is to be done afresh.
func (v *View) Narrow(s *Scope, afresh bool) {
	if before := v.scope; s != before {
		v.scope = s
		if afresh || !v.linesFrozen {
			v.rebuildLines()
		}
	}
}

func (s *Scope) rowTests(v *View) (tests []func(row int) bool) {
	if s == nil {
		return nil
	}
	anyOf := func(ways []func(int) bool) {
		if ways != nil {
			tests = append(tests, func(row int) bool {
				return slices.ContainsFunc(ways, func(passes func(int) bool) bool { return passes(row) })
			})
		}
	}
	for _, part := range s.conditions {
		var ways []func(int) bool
		for _, r := range part {
			ways = append(ways, r.rowTests(v)...)
		}
		anyOf(ways)
	}
	if s.text != "" && slices.ContainsFunc(v.columns, func(c *column) bool { return kindsNamedIn(v.schemaName, c.spec.Name) != nil }) {
		tests = append(tests, func(row int) bool {
			return slices.ContainsFunc(v.columns, func(c *column) bool { return strings.Contains(c.searchTexts()[row], s.text) })
		})
	}
	return tests
}

// rowTests has one for each column that may let a row pass.
func (r relatedNames) rowTests(v *View) (ways []func(row int) bool) {
	for _, n := range r {
		for _, c := range v.columns {
			if !slices.Contains(kindsNamedIn(v.schemaName, c.spec.Name), n.kind) {
				continue
			}
			forAll := !c.spec.Required && slices.Contains([]string{"Changeovers", "Downtime", "Overtime", "Needs"}, v.schemaName)
			ways = append(ways, func(row int) bool {
				text := c.cell(row).Text
				return n.contains(text) || forAll && (text == "" || text == "*") && len(v.Table.Rows[row]) > 0 ||
					strings.ContainsAny(text, ",+;") && slices.ContainsFunc(splitNames(text), n.contains)
			})
		}
		if ways != nil {
			break
		}
	}
	return ways
}

// kindsNamedIn are what a column names. A group counts as a machine.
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
