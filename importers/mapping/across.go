package mapping

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
)

// A group has the column of each field, for one of the steps that a row has side by side. It is -1 where there is none.
type group map[Field]int

// stepFields may come again for each step.
var stepFields = []Field{machine, runTime, setup, rate, per, unit, setupUnit, step, operation, tool, crew, wait, cycle, family}

var numbers = regexp.MustCompile(`\d+`)

// stem is the same for Machine 1 and Machine 2.
func (l label) stem() string {
	name, _ := splitNote(l.own)
	return key(numbers.ReplaceAllString(name, " ")) + "\x00" + key(numbers.ReplaceAllString(l.below, ""))
}

// number is -1 if neither the heading nor the band above it has one.
func (l label) number() int {
	name, _ := splitNote(l.own)
	if n, err := strconv.Atoi(numbers.FindString(name + " " + l.above)); err == nil {
		return n
	}
	return -1
}

// siblings are the columns that are headed like this one, with it.
func (p *Page) siblings(heading string) (columns []int) {
	if p.Column(heading) < 0 {
		return nil
	}
	stem := p.label(heading).stem()
	for i, l := range p.labels {
		if l.isUsed && l.stem() == stem {
			columns = append(columns, i)
		}
	}
	return columns
}

func (p *Page) areNumbered(columns []int) bool {
	seen := map[int]bool{-1: true}
	for _, column := range columns {
		seen[p.labels[column].number()] = true
	}
	return len(seen) > len(columns)
}

// groups is only one, unless the steps are across. They are matched by their numbers, or else by their order.
func (p *Page) groups(s Sheet) []group {
	shared := group{}
	for f, heading := range s.Columns {
		if heading != "" {
			shared[f] = p.Column(heading)
		}
	}
	if !s.Across || !p.MayHaveStepsAcross(s) {
		return []group{shared}
	}
	machines := p.siblings(s.Columns[machine])
	if p.areNumbered(machines) {
		slices.SortStableFunc(machines, func(a, b int) int { return p.labels[a].number() - p.labels[b].number() })
	}
	groups := make([]group, len(machines))
	for g := range groups {
		groups[g] = maps.Clone(shared)
	}
	for _, f := range stepFields {
		columns := p.siblings(s.Columns[f])
		byNumber := p.areNumbered(machines) && p.areNumbered(columns)
		if len(columns) < 2 && (len(columns) == 0 || !byNumber) { // one column serves them all
			continue
		}
		for g, lead := range machines {
			at := g
			if byNumber {
				at = slices.IndexFunc(columns, func(c int) bool { return p.labels[c].number() == p.labels[lead].number() })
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
	return (s.Role == Flat || s.Role == routings) && len(p.siblings(s.Columns[machine])) > 1
}

func (p *Page) hasStepsAcross(s Sheet) bool {
	return p.MayHaveStepsAcross(s) && p.joint == nil && (!p.sharesTime(s) || p.areNumbered(p.siblings(s.Columns[machine])))
}

func (p *Page) sharesTime(s Sheet) bool {
	return len(p.siblings(s.Columns[runTime])) < 2 && len(p.siblings(s.Columns[rate])) < 2
}

func (p *Page) hasAlternativesAcross(s Sheet) bool {
	return p.sharesTime(s) || mentions(s.Columns[machine], "alt", "option", "opç", "opci")
}
