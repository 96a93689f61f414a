package mapping

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Fit gives a copy of the mapping with a Sheet for each page. A sheet is known by its name, or else by its headings.
// The faults name the sheets of the mapping that no page stands for.
func (m *Mapping) Fit(pages []*Page) (*Mapping, sheet.Faults) {
	fitted := m.Clone()
	rules := fitted.Sheets
	fitted.Sheets = make([]Sheet, len(pages))
	placed := make([]bool, len(rules))
	renamed := map[string]string{}
	for pass, isIt := range []func(Sheet, *Page) bool{
		func(s Sheet, p *Page) bool { return nameKey(p.Name) == nameKey(s.Name) },
		func(s Sheet, p *Page) bool { return s.hasSameHeadings(p) && s.mayBeRenamedTo(p) },
		func(s Sheet, p *Page) bool { return s.mayBeRenamedTo(p) },
	} {
		for r, rule := range rules {
			var found []int
			for i, p := range pages {
				if !placed[r] && fitted.Sheets[i].Role == "" && isIt(rule, p) {
					found = append(found, i)
				}
			}
			if len(found) == 1 || pass == 0 && len(found) > 1 {
				renamed[nameKey(rule.Name)], rule.Name = pages[found[0]].Name, pages[found[0]].Name
				fitted.Sheets[found[0]], placed[r] = rule, true
			}
		}
	}
	for i, p := range pages {
		if link := fitted.Sheets[i].Link; link != nil {
			link.To = cmp.Or(renamed[nameKey(link.To)], link.To)
		}
		if fitted.Sheets[i].Role == "" {
			fitted.Sheets[i].Name, fitted.Sheets[i].Role = p.Name, Unused
			if schema.IsTable(p.Name) && !schema.IsPlan(p.Name) {
				fitted.Sheets[i].Role = Own
			}
		}
	}
	var faults sheet.Faults
	for r, rule := range rules {
		if !placed[r] && rule.Role != Unused {
			faults = append(faults, sheet.TableFault(rule.Name, i18n.Say("the mapping reads this sheet, but no one sheet has its name or its headings; add it, or change the mapping")))
		}
	}
	return fitted, faults
}

func (s Sheet) mayBeRenamedTo(p *Page) bool {
	switch {
	case s.Role == Own || s.Machine != "": // the name is all that tells
		return false
	case s.Role == Unused:
		return s.hasSameHeadings(p)
	case s.Role.IsGrid() && !s.hasSameHeadings(p) && p.guessRole() != s.Role:
		return false
	}
	return s.hasColumnsIn(p)
}

func (s Sheet) hasColumnsIn(p *Page) bool {
	for _, heading := range s.Columns {
		isLinked := s.Headings != nil && !slices.ContainsFunc(s.Headings, func(own string) bool { return nameKey(own) == nameKey(heading) })
		if heading != "" && !isLinked && p.Column(heading) < 0 {
			return false
		}
	}
	return s.Link == nil || !slices.ContainsFunc(s.Link.Keys, func(k Key) bool { return p.Column(k.Own) < 0 })
}

func (s Sheet) hasSameHeadings(p *Page) bool {
	return slices.Equal(sortedKeys(s.Headings), sortedKeys(p.Named()))
}

// Recall finds the first saved mapping that was made for these headings, and fits it. It is nil if there is none.
// Sure is false when the user should see it again: there is a new sheet or column, or its Start is stale.
func Recall(saved []*Mapping, pages []*Page) (found *Mapping, sure bool) {
	for _, m := range saved {
		fitted, faults := m.Fit(pages)
		fits, same := faults == nil, true
		for i, p := range pages {
			switch s := fitted.Sheets[i]; {
			case !fits || s.hasSameHeadings(p):
			case s.Role == Unused:
				same = same && p.guessRole() == Unused
			case s.Role == Own:
				same = false
			case s.Role == DemandGrid || s.Role == Matrix: // their headings are data
				fits = s.hasColumnsIn(p) && p.guessRole() == s.Role
			default:
				fits, same = s.hasColumnsIn(p), false
			}
		}
		if fits && same && !fitted.StartIsStale(pages) {
			return fitted, true
		} else if fits && found == nil {
			found = fitted
		}
	}
	return found, false
}

// Confirmed is a fitted mapping as it is saved, with what Recall needs to know these pages again.
func (m *Mapping) Confirmed(pages []*Page) *Mapping {
	c := m.Clone()
	for i, p := range pages {
		c.Sheets[i].Headings = p.Named()
	}
	c.DataStart = ""
	if c.Start != "" {
		c.DataStart = c.EarliestDay(pages)
	}
	return c
}

// ChangesNothing reports whether a fitted mapping reads the pages just as a workbook is read.
func (m *Mapping) ChangesNothing(pages []*Page) bool {
	return m.IsWorkbook() && m.Settings(pages) == nil && m.IsComplete() &&
		!slices.ContainsFunc(m.Sheets, func(s Sheet) bool {
			return s.Role == Unused && namedTable(s.Name) != Unused || s.Role == Own && s.Ignore != nil
		})
}

// Keep replaces a guess by what is known already. Only the sheets that known has never seen stay as guessed.
func (m *Mapping) Keep(known *Mapping, pages []*Page) {
	guess := *m
	fitted, _ := known.Fit(pages)
	*m = *fitted
	for i, s := range m.Sheets {
		if s.Headings == nil || !s.isComplete() && guess.Sheets[i].isComplete() && guess.Sheets[i].Role != Unused {
			m.Sheets[i] = guess.Sheets[i]
		}
	}
	if m.StartFrom == "" || guess.StartFrom == "" {
		m.StartFrom = guess.StartFrom
	}
}
