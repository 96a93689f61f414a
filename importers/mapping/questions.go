package mapping

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// OpenQuestions lists the questions that a guess leaves open. If there are none, the guess may be used without asking the user.
func (m *Mapping) OpenQuestions(pages []*Page) (questions sheet.Faults) {
	for i, p := range m.JoinedPages(pages) {
		questions = append(questions, m.questionsAbout(p, m.Sheets[i], pages)...)
	}
	ask := func(question i18n.Phrase) { questions = append(questions, sheet.TableFault("", question)) }
	for _, table := range []Role{orders, routings} {
		if n := m.countSheetsFeeding(table); n == 0 {
			ask(i18n.Say("which sheet holds the table {1}?", schema.Term(table)))
		} else if n > 1 {
			ask(i18n.Say("{1} sheets seem to hold {2}; should they all be read?", i18n.Count(n), schema.Term(table)))
		}
	}
	if m.StartFrom != "" && m.Start == "" {
		ask(i18n.Say("when does the plan start? The dates need the setting Start"))
	}
	return questions
}

// A sheetQuestions collects what the user must confirm about one sheet.
type sheetQuestions struct {
	page   *Page
	layout Sheet
	list   sheet.Faults
}

func (q *sheetQuestions) askIf(isOpen bool, question i18n.Phrase) {
	if isOpen {
		q.list = append(q.list, sheet.TableFault(q.page.Name, question))
	}
}

// questionsAbout lists what the user must confirm about one sheet: its link, its role, its columns and its options. p is the
// sheet's joined page, s is its layout, and pages are all the user's pages.
func (m *Mapping) questionsAbout(p *Page, s Sheet, pages []*Page) sheet.Faults {
	q := sheetQuestions{page: p, layout: s}
	if s.Link != nil {
		q.askIf(true, i18n.Say("do its rows belong to those of {1}?", i18n.Name(s.Link.To)))
	}
	switch s.Role {
	case WorkbookTable, Unused, Linked: // These have no columns to choose.
		return q.list
	case Matrix:
		q.askIf(s.Machine == "" && !s.has(machine), i18n.Say("for which machine is this matrix?"))
		q.askIf(s.Machine != "" && !namesOnlyMachine(p.Name, s.Machine), i18n.Say("is this the matrix of {1}?", i18n.Name(s.Machine)))
	case DemandGrid:
		q.askIf(s.Period != "" || m.countSheetsFeeding(periods) == 0, i18n.Say("are the columns due dates, or periods, and how long is each?"))
	case TimeGrid:
		q.askAboutMachineHeadings(pages)
	case Flat, orders, routings: // Their columns are proof enough of the role.
	default:
		q.askIf(namedTable(p.Name) != s.Role, i18n.Say("does it hold the table {1}?", schema.Term(s.Role)))
	}
	for _, f := range s.Role.Fields() {
		q.askAboutField(f)
	}
	q.askAboutOptions()
	return q.list
}

// askAboutMachineHeadings asks about a time grid's headings if no other sheet lists them as machines, or if only some of
// them give a unit.
func (q *sheetQuestions) askAboutMachineHeadings(pages []*Page) {
	headings := q.page.gridHeadings(q.layout)
	hasUnlisted := slices.ContainsFunc(headings, func(h string) bool { return !q.page.isListedAsMachine(h, pages) })
	q.askIf(hasUnlisted, i18n.Say("are these all machines: {1}?", listOf(headings)))
	withoutUnit := slices.DeleteFunc(slices.Clone(headings), hasUnitInBrackets)
	q.askIf(0 < len(withoutUnit) && len(withoutUnit) < len(headings), i18n.Say("in which unit are the times of {1}?", listOf(withoutUnit)))
}

// askAboutField asks for the column of an expected field that has none, or whether an uncertain column is the right one.
func (q *sheetQuestions) askAboutField(f Field) {
	s := q.layout
	if !s.has(f) {
		isExpected := s.Needs(f) || s.Role == orders && f == product
		q.askIf(isExpected, i18n.Say("which column is {1}?", schema.Term(f)))
		return
	}
	if f == fromFamily { // The corner of a matrix may have any heading.
		return
	}
	isUncertain := s.Role == Flat && isMisleadingInExport(f) || !q.page.isCertainColumn(s, f)
	q.askIf(isUncertain, i18n.Say("is “{1}” the column for {2}?", i18n.Name(s.Columns[f]), schema.Term(f)))
}

// isMisleadingInExport reports whether a heading that names a field of a Flat sheet may well mean something else there. For
// example, Operator may be the person who typed the order in, and not a crew. That goes for the advanced fields, except
// those whose headings are seldom used for anything else.
func isMisleadingInExport(f Field) bool {
	isReliable := f == rate || f == per || isQualifier(f) || isProgressField(f) && f != doneAt
	return Flat.IsAdvanced(f) && !isReliable
}

// askAboutOptions asks about repeated rows, units, unused columns, and what the times and the several machines mean.
func (q *sheetQuestions) askAboutOptions() {
	p, s := q.page, q.layout
	// Columns about components explain why rows repeat, so leaving them out needs no question.
	unexplained := slices.DeleteFunc(p.UnreadHeadings(s), func(h string) bool { return s.RepeatedRows == CountOnce && p.describesComponent(h) })
	q.askIf(s.RepeatedRows == CountOnce && len(unexplained) > 0, i18n.Say("are the rows that repeat an earlier one the same work, or further lines?"))
	q.askIf(s.Rates, i18n.Say("are the figures speeds, and in which unit?"))
	for _, f := range []Field{runTime, setup, rate} {
		hasForeignHeading := s.has(f) && !meansField(s.Columns[f], f) // The workbook's own headings imply its time unit.
		q.askIf(hasForeignHeading && p.lacksUnit(s, f), i18n.Say("in which unit is “{1}”?", i18n.Name(s.Columns[f])))
	}
	q.askIf(len(unexplained) > 0, i18n.Say("can these columns be left out: {1}?", listOf(unexplained)))
	if s.AsksTimeFor() {
		_, isCertain := p.guessTimeFor(s)
		q.askIf(!isCertain, i18n.Say("is the time for one piece, or for the whole order?"))
	}
	q.askIf(p.HasSeveralMachines(s), i18n.Say("are the machines of one order or product its steps, or alternatives?"))
}

// isCertainColumn reports whether the column that is chosen for a field needs no confirming. That is so for a column of
// units, which its values have proved, and for a heading of the workbook's own. A heading from the lexicon is enough too,
// except in a sheet that already is a valid table of the workbook, where that column would otherwise be ignored.
func (p *Page) isCertainColumn(s Sheet, f Field) bool {
	l := p.label(s.Columns[f])
	isChosenByValues := f == unit || f == setupUnit
	return isChosenByValues || meansField(l.name, f) || l.isKnownAs(f) && !p.hasColumnsOf(p.namedTable())
}

// namesOnlyMachine reports whether a sheet's name has nothing but the machine and words for a changeover. "Setups Press 1"
// does, but "Press 1 old" may be anything.
func namesOnlyMachine(sheetName, machineName string) bool {
	name, _ := splitNote(sheetName)
	otherWords := slices.DeleteFunc(words(name), func(word string) bool {
		return mentions(word, "setup", "changeover", "matri", "troca", "prepara", "rüst")
	})
	return slices.Equal(otherWords, words(machineName))
}

// isListedAsMachine reports whether a page other than p has the name in a column of machines or groups.
func (p *Page) isListedAsMachine(name string, pages []*Page) bool {
	for _, other := range pages {
		for _, h := range other.UsedHeadings() {
			if other == p || !meansMachineOrGroup(h) {
				continue
			}
			for cell := range other.valuesUnder(h) {
				if cell.Text == name {
					return true
				}
			}
		}
	}
	return false
}

func meansMachineOrGroup(heading string) bool {
	return meansField(heading, machine) || meansField(heading, "Group")
}
