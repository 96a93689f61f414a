package mapping

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
)

// A fieldColumns has the column of each field, for one of the steps that a row has side by side. It is -1 where there is none.
type fieldColumns map[Field]int

// stepFields may come again for each step.
var stepFields = []Field{machine, runTime, setup, rate, per, unit, setupUnit, step, operation, tool, crew, wait, cycle, family}

var digitRuns = regexp.MustCompile(`\d+`)

// unnumberedKey is the same for Machine 1 and Machine 2.
func (l label) unnumberedKey() string {
	name, _ := splitNote(l.heading)
	return nameKey(digitRuns.ReplaceAllString(name, " ")) + "\x00" + nameKey(digitRuns.ReplaceAllString(l.below, ""))
}

// stepNumber is -1 if neither the heading nor the band above it has one.
func (l label) stepNumber() int {
	name, _ := splitNote(l.heading)
	if n, err := strconv.Atoi(digitRuns.FindString(name + " " + l.above)); err == nil {
		return n
	}
	return -1
}

// siblingColumns are the columns that are headed like this one, with it.
func (p *Page) siblingColumns(heading string) (columns []int) {
	if p.Column(heading) < 0 {
		return nil
	}
	stem := p.label(heading).unnumberedKey()
	for i, l := range p.labels {
		if l.isUsed && l.unnumberedKey() == stem {
			columns = append(columns, i)
		}
	}
	return columns
}

func (p *Page) areNumbered(columns []int) bool {
	seen := map[int]bool{-1: true}
	for _, column := range columns {
		seen[p.labels[column].stepNumber()] = true
	}
	return len(seen) > len(columns)
}

// columnsByStep is only one, unless the steps are across. They are matched by their numbers, or else by their order.
func (p *Page) columnsByStep(s Sheet) []fieldColumns {
	shared := fieldColumns{}
	for f, heading := range s.Columns {
		if heading != "" {
			shared[f] = p.Column(heading)
		}
	}
	if !s.Across || !p.MayHaveStepsAcross(s) {
		return []fieldColumns{shared}
	}
	machines := p.siblingColumns(s.Columns[machine])
	if p.areNumbered(machines) {
		slices.SortStableFunc(machines, func(a, b int) int { return p.labels[a].stepNumber() - p.labels[b].stepNumber() })
	}
	groups := make([]fieldColumns, len(machines))
	for g := range groups {
		groups[g] = maps.Clone(shared)
	}
	for _, f := range stepFields {
		columns := p.siblingColumns(s.Columns[f])
		byNumber := p.areNumbered(machines) && p.areNumbered(columns)
		if len(columns) < 2 && (len(columns) == 0 || !byNumber) { // one column serves them all
			continue
		}
		for g, lead := range machines {
			at := g
			if byNumber {
				at = slices.IndexFunc(columns, func(c int) bool { return p.labels[c].stepNumber() == p.labels[lead].stepNumber() })
			}
			groups[g][f] = -1
			if 0 <= at && at < len(columns) {
				groups[g][f] = columns[at]
			}
		}
	}
	return groups
}

// MayHaveStepsAcross reports whether Across would make a difference.
func (p *Page) MayHaveStepsAcross(s Sheet) bool {
	return (s.Role == Flat || s.Role == routings) && len(p.siblingColumns(s.Columns[machine])) > 1
}

func (p *Page) hasStepsAcross(s Sheet) bool {
	return p.MayHaveStepsAcross(s) && p.join == nil && (!p.hasOneTimeColumn(s) || p.areNumbered(p.siblingColumns(s.Columns[machine])))
}

func (p *Page) hasOneTimeColumn(s Sheet) bool {
	return len(p.siblingColumns(s.Columns[runTime])) < 2 && len(p.siblingColumns(s.Columns[rate])) < 2
}

func (p *Page) hasAlternativesAcross(s Sheet) bool {
	return p.hasOneTimeColumn(s) || mentions(s.Columns[machine], "alt", "option", "opç", "opci")
}
