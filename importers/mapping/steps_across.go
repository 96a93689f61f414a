package mapping

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
)

// fieldColumns gives the column of each field for one step. The column is -1 if the step has none.
type fieldColumns map[Field]int

// stepFields are the fields that may have a column for each step, as in Machine 1, Time 1, Machine 2, Time 2.
var stepFields = []Field{machine, runTime, setup, rate, per, unit, setupUnit, step, operation, tool, crew, wait, cycle, family}

var digitRuns = regexp.MustCompile(`\d+`)

// unnumberedKey is the label without its numbers and its bracketed note, so it is the same for Machine 1 and Machine 2.
func (l label) unnumberedKey() string {
	name, _ := splitNote(l.heading)
	return nameKey(digitRuns.ReplaceAllString(name, " ")) + "\x00" + nameKey(digitRuns.ReplaceAllString(l.below, ""))
}

// stepNumber returns the first number in the heading, or else in the superheading, or else -1.
func (l label) stepNumber() int {
	name, _ := splitNote(l.heading)
	n, err := strconv.Atoi(digitRuns.FindString(name + " " + l.above))
	if err != nil {
		return -1
	}
	return n
}

// siblingColumns lists a heading's column together with those whose headings differ from it at most in their numbers.
func (p *Page) siblingColumns(heading string) (columns []int) {
	if p.Column(heading) < 0 {
		return nil
	}
	key := p.label(heading).unnumberedKey()
	for i, l := range p.labels {
		if l.isUsed && l.unnumberedKey() == key {
			columns = append(columns, i)
		}
	}
	return columns
}

// areNumbered reports whether every column has a step number, and no two have the same.
func (p *Page) areNumbered(columns []int) bool {
	seen := map[int]bool{}
	for _, column := range columns {
		number := p.labels[column].stepNumber()
		if number < 0 || seen[number] {
			return false
		}
		seen[number] = true
	}
	return true
}

// columnsByStep returns the columns of each step that a row holds. There is just one step unless s.StepsAcross is set. Then
// each machine column makes a step, and the other columns are matched to it by their numbers, or else from left to right. A
// field with a single column that is not matched by number serves every step. The result is never empty.
func (p *Page) columnsByStep(s Sheet) []fieldColumns {
	shared := fieldColumns{}
	for f, heading := range s.Columns {
		if heading != "" {
			shared[f] = p.Column(heading)
		}
	}
	if !s.StepsAcross || !p.MayHaveStepsAcross(s) {
		return []fieldColumns{shared}
	}
	numberOf := func(column int) int { return p.labels[column].stepNumber() }
	machineColumns := p.siblingColumns(s.Columns[machine])
	if p.areNumbered(machineColumns) {
		slices.SortStableFunc(machineColumns, func(a, b int) int { return numberOf(a) - numberOf(b) })
	}
	steps := make([]fieldColumns, len(machineColumns))
	for i := range steps {
		steps[i] = maps.Clone(shared)
	}
	for _, f := range stepFields {
		columns := p.siblingColumns(s.Columns[f])
		matchByNumber := p.areNumbered(machineColumns) && p.areNumbered(columns)
		servesAllSteps := len(columns) == 1 && !matchByNumber
		if len(columns) == 0 || servesAllSteps {
			continue
		}
		for i, machineColumn := range machineColumns {
			// match is the index in columns of this step's column. If there is none, the step gets -1, which reads as blank.
			match := i
			if matchByNumber {
				match = slices.IndexFunc(columns, func(c int) bool { return numberOf(c) == numberOf(machineColumn) })
			}
			steps[i][f] = -1
			if 0 <= match && match < len(columns) {
				steps[i][f] = columns[match]
			}
		}
	}
	return steps
}

// MayHaveStepsAcross reports whether setting s.StepsAcross would make a difference, which takes several machine columns.
func (p *Page) MayHaveStepsAcross(s Sheet) bool {
	return (s.Role == Flat || s.Role == routings) && len(p.siblingColumns(s.Columns[machine])) > 1
}

// hasStepsAcross guesses s.StepsAcross. Several machine columns must be numbered, or come with several time columns. A joined
// page is ruled out, because its headings repeat for another reason.
func (p *Page) hasStepsAcross(s Sheet) bool {
	if !p.MayHaveStepsAcross(s) || p.join != nil {
		return false
	}
	return !p.hasOneTimeColumn(s) || p.areNumbered(p.siblingColumns(s.Columns[machine]))
}

// hasOneTimeColumn reports whether neither the time nor the rate has a column for each step.
func (p *Page) hasOneTimeColumn(s Sheet) bool {
	return len(p.siblingColumns(s.Columns[runTime])) < 2 && len(p.siblingColumns(s.Columns[rate])) < 2
}

// hasAlternativesAcross guesses that the machines of a row are alternatives and not steps: they share one time, or their
// heading says so.
func (p *Page) hasAlternativesAcross(s Sheet) bool {
	return p.hasOneTimeColumn(s) || mentions(s.Columns[machine], "alt", "option", "opç", "opci")
}
