package mapping

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Fit returns a copy of the mapping that has one Sheet for each page, in the order of the pages. A page that the mapping
// does not know is WorkbookTable if it is named after a table, and otherwise Unused. The faults name the sheets that the mapping
// reads and no page matches; the copy is usable all the same, without those sheets.
func (m *Mapping) Fit(pages []*Page) (*Mapping, sheet.Faults) {
	fitted := m.Clone()
	saved := fitted.Sheets
	fitted.Sheets = make([]Sheet, len(pages)) // A page with no match yet has the Role "".
	isMatched := make([]bool, len(saved))
	newNames := map[string]string{} // the name of the matching page, by the nameKey of the saved sheet's name

	// The tests go from the strictest to the loosest. After the test by name, a match counts only if it is the only one.
	const byName = 0
	tests := []func(Sheet, *Page) bool{
		byName: func(s Sheet, p *Page) bool { return nameKey(p.Name) == nameKey(s.Name) },
		func(s Sheet, p *Page) bool { return s.hasSameHeadings(p) && s.mayBeRenamedTo(p) },
		Sheet.mayBeRenamedTo,
	}
	for test, matches := range tests {
		for k, s := range saved {
			var candidates []int
			for i, p := range pages {
				if !isMatched[k] && fitted.Sheets[i].Role == "" && matches(s, p) {
					candidates = append(candidates, i)
				}
			}
			// A saved sheet that an earlier test has matched has no candidates.
			if len(candidates) == 0 || len(candidates) > 1 && test != byName {
				continue
			}
			i := candidates[0]
			newNames[nameKey(s.Name)] = pages[i].Name
			s.Name = pages[i].Name
			fitted.Sheets[i] = s
			isMatched[k] = true
		}
	}
	for i, s := range fitted.Sheets {
		if s.Link != nil {
			// The link follows a sheet that was renamed. If no page matched that sheet, the link keeps the old name.
			s.Link.To = cmp.Or(newNames[nameKey(s.Link.To)], s.Link.To)
		}
		if s.Role == "" {
			fitted.Sheets[i] = defaultSheet(pages[i].Name)
		}
	}
	var faults sheet.Faults
	for k, s := range saved {
		if !isMatched[k] && s.Role != Unused {
			faults = append(faults, sheet.TableFault(s.Name, i18n.Say("the mapping reads this sheet, but no one sheet has its name or its headings; add it, or change the mapping")))
		}
	}
	return fitted, faults
}

// defaultSheet treats a page as a workbook would: it is read only if it is named after an input table.
func defaultSheet(name string) Sheet {
	if schema.IsTable(name) && !schema.IsPlan(name) {
		return Sheet{Name: name, Role: WorkbookTable}
	}
	return Sheet{Name: name, Role: Unused}
}

// mayBeRenamedTo reports whether a page with another name could be the sheet that s was made for.
func (s Sheet) mayBeRenamedTo(p *Page) bool {
	switch {
	case s.Role == WorkbookTable || s.Machine != "": // Only the name says which table or machine the sheet is for.
		return false
	case s.Role == Unused:
		return s.hasSameHeadings(p)
	case s.Role.IsGrid() && !s.hasSameHeadings(p) && p.guessRole() != s.Role: // A grid's few fields are weak evidence.
		return false
	}
	return s.hasColumnsIn(p)
}

// hasColumnsIn reports whether the page has the columns and link keys that s reads. Columns that come from a linked sheet,
// and so are not among s.Headings, are not looked for. If s has no Headings, as in a mapping written by hand, every column
// is.
func (s Sheet) hasColumnsIn(p *Page) bool {
	for _, heading := range s.Columns {
		isLinked := s.Headings != nil && !slices.ContainsFunc(s.Headings, func(h string) bool { return nameKey(h) == nameKey(heading) })
		if heading != "" && !isLinked && p.Column(heading) < 0 {
			return false
		}
	}
	return s.Link == nil || !slices.ContainsFunc(s.Link.Keys, func(k Key) bool { return p.Column(k.Own) < 0 })
}

// hasSameHeadings reports whether the page has exactly the headings that s was saved with, in any order.
func (s Sheet) hasSameHeadings(p *Page) bool {
	return slices.Equal(sortedKeys(s.Headings), sortedKeys(p.UsedHeadings()))
}

// Recall returns one of the saved mappings, fitted to the pages, or nil if none can read them. It takes the first that is
// certain, or else the first that can read the pages. A mapping is not certain, and the user should see it again, if a sheet
// or column is new or its Start is stale.
func Recall(saved []*Mapping, pages []*Page) (found *Mapping, isCertain bool) {
	for _, m := range saved {
		fitted, faults := m.Fit(pages)
		if faults != nil {
			continue
		}
		canRead, hasChanged := fitted.compareWith(pages)
		if !canRead {
			continue
		}
		if !hasChanged && !fitted.StartIsStale(pages) {
			return fitted, true
		}
		if found == nil {
			found = fitted
		}
	}
	return found, false
}

// compareWith reports whether a fitted mapping finds its columns in the pages and, if so, whether the pages have changed in
// a way that the user should see. Any change of headings counts, except in a demand grid or a matrix, and in an unused sheet
// that still seems to hold nothing.
func (m *Mapping) compareWith(pages []*Page) (canRead, hasChanged bool) {
	for i, p := range pages {
		s := m.Sheets[i]
		if s.hasSameHeadings(p) {
			continue
		}
		switch s.Role {
		case Unused:
			hasChanged = hasChanged || p.guessRole() != Unused
		case WorkbookTable:
			hasChanged = true
		case DemandGrid, Matrix: // Their headings are data, so they are expected to change.
			if !s.hasColumnsIn(p) || p.guessRole() != s.Role {
				return false, true
			}
		default:
			if !s.hasColumnsIn(p) {
				return false, true
			}
			hasChanged = true
		}
	}
	return true, hasChanged
}

// ForSaving returns a copy of a fitted mapping for saving, with what Recall needs to recognise these pages again.
func (m *Mapping) ForSaving(pages []*Page) *Mapping {
	c := m.Clone()
	for i, p := range pages {
		c.Sheets[i].Headings = p.UsedHeadings()
	}
	c.DataStart = ""
	if c.Start != "" {
		c.DataStart = c.EarliestDay(pages)
	}
	return c
}

// ChangesNothing reports whether a fitted mapping reads the pages just as they would be read without a mapping.
func (m *Mapping) ChangesNothing(pages []*Page) bool {
	leavesSomethingOut := slices.ContainsFunc(m.Sheets, func(s Sheet) bool {
		return s.Role == Unused && namedTable(s.Name) != Unused || s.Role == WorkbookTable && s.Ignore != nil
	})
	return m.IsWorkbook() && m.Settings(pages) == nil && m.IsComplete() && !leavesSomethingOut
}

// ApplyEarlierChoices replaces m, which is a guess for the pages, with the user's earlier mapping. The guess stays for a
// sheet that the earlier mapping has never seen, and for a sheet whose needed columns only the guess has found.
func (m *Mapping) ApplyEarlierChoices(earlier *Mapping, pages []*Page) {
	guess := *m
	fitted, _ := earlier.Fit(pages) // Sheets that are gone do not matter here.
	*m = *fitted
	for i, s := range m.Sheets {
		guessed := guess.Sheets[i]
		// A saved sheet has Headings (see ForSaving), and one that Fit has added for an unknown page has none.
		isNew := s.Headings == nil
		isGuessBetter := !s.isComplete() && guessed.isComplete() && guessed.Role != Unused
		if isNew || isGuessBetter {
			m.Sheets[i] = guessed
		}
	}
	// If the guess has no StartFrom, these pages need none, and the earlier one is cleared. Otherwise the user's earlier
	// StartFrom stays, and the guess fills in only a missing one.
	if m.StartFrom == "" || guess.StartFrom == "" {
		m.StartFrom = guess.StartFrom
	}
}

// InEncoding returns a copy of the mapping for reading its files in another encoding. Text that is not ASCII will be spelt
// differently, so the copy lacks the sheets and the start column that depend on such text.
func (m *Mapping) InEncoding(name string) *Mapping {
	hasNonASCII := func(text string) bool {
		return strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
	}
	c := m.Clone()
	c.Encoding = name
	c.Sheets = slices.DeleteFunc(c.Sheets, func(s Sheet) bool { return slices.ContainsFunc(s.Headings, hasNonASCII) || hasNonASCII(s.Machine) })
	if hasNonASCII(c.StartFrom) {
		c.StartFrom = ""
	}
	return c
}
