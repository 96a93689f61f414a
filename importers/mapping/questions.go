package mapping

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Doubts are the questions that a guess leaves open. With none, it may be used without asking.
func (m *Mapping) Doubts(pages []*Page) (doubts sheet.Faults) {
	for i, p := range m.Joined(pages) {
		doubts = append(doubts, m.questionsAbout(p, m.Sheets[i], pages)...)
	}
	for _, table := range []Role{orders, routings} {
		if n := m.countSheetsFeeding(table); n == 0 {
			doubts = append(doubts, sheet.TableFault("", i18n.Say("which sheet holds the table {1}?", schema.Term(table))))
		} else if n > 1 {
			doubts = append(doubts, sheet.TableFault("", i18n.Say("{1} sheets seem to hold {2}; should they all be read?", i18n.Count(n), schema.Term(table))))
		}
	}
	if m.StartFrom != "" && m.Start == "" {
		doubts = append(doubts, sheet.TableFault("", i18n.Say("when does the plan start? The dates need the setting Start")))
	}
	return doubts
}

// questionsAbout lists what the user must confirm about one sheet.
func (m *Mapping) questionsAbout(p *Page, s Sheet, pages []*Page) (doubts sheet.Faults) {
	doubt := func(open bool, question i18n.Phrase) {
		if open {
			doubts = append(doubts, sheet.TableFault(p.Name, question))
		}
	}
	if s.Link != nil {
		doubt(true, i18n.Say("do its rows belong to those of {1}?", i18n.Name(s.Link.To)))
	}
	switch s.Role {
	case Own, Unused, Linked:
		return doubts
	case Matrix:
		doubt(s.Machine == "" && !s.has(machine), i18n.Say("for which machine is this matrix?"))
		doubt(s.Machine != "" && !namesOnlyMachine(p.Name, s.Machine), i18n.Say("is this the matrix of {1}?", i18n.Name(s.Machine)))
	case DemandGrid:
		doubt(s.Period != "" || m.countSheetsFeeding(periods) == 0, i18n.Say("are the columns due dates, or periods, and how long is each?"))
	case TimeGrid:
		listed := !slices.ContainsFunc(p.gridHeadings(s), func(h string) bool { return !p.isListedAsMachine(h, pages) })
		doubt(!listed, i18n.Say("are these all machines: {1}?", listOf(p.gridHeadings(s))))
		plain := slices.DeleteFunc(p.gridHeadings(s), hasUnitInBrackets)
		doubt(len(plain) > 0 && len(plain) < len(p.gridHeadings(s)), i18n.Say("in which unit are the times of {1}?", listOf(plain)))
	case Flat, orders, routings:
	default:
		doubt(namedTable(p.Name) != s.Role, i18n.Say("does it hold the table {1}?", schema.Term(s.Role)))
	}
	for _, f := range s.Role.Fields() {
		doubt((s.Needs(f) || s.Role == orders && f == product) && !s.has(f), i18n.Say("which column is {1}?", schema.Term(f)))
		// In an export of orders, Operator may be who typed them in.
		loose := s.Role == Flat && s.Role.IsRare(f) && f != rate && f != per && !isQualifier(f) && (!isProgressField(f) || f == doneAt)
		doubt(s.has(f) && f != fromFamily && (loose || !p.isCertainColumn(s, f)), i18n.Say("is “{1}” the column for {2}?", i18n.Name(s.Columns[f]), schema.Term(f)))
	}
	unknown := slices.DeleteFunc(p.Unused(s), func(h string) bool { return s.Copies == Once && p.describesComponent(h) })
	doubt(s.Copies == Once && len(unknown) > 0, i18n.Say("are the rows that repeat an earlier one the same work, or further lines?"))
	doubt(s.Rates, i18n.Say("are the figures speeds, and in which unit?"))
	for _, f := range []Field{runTime, setup, rate} { // Prazo's own names go with its own time unit
		doubt(s.has(f) && !meansField(s.Columns[f], f) && p.lacksUnit(s, f), i18n.Say("in which unit is “{1}”?", i18n.Name(s.Columns[f])))
	}
	doubt(len(unknown) > 0, i18n.Say("can these columns be left out: {1}?", listOf(unknown)))
	if s.AsksTimeFor() {
		_, sure := p.guessTimeFor(s)
		doubt(!sure, i18n.Say("is the time for one piece, or for the whole order?"))
	}
	doubt(p.Repeats(s), i18n.Say("are the machines of one order or product its steps, or alternatives?"))
	return doubts
}

// isCertainColumn reports whether a column's heading leaves no doubt. A table that can be read as it is keeps to the workbook's names.
func (p *Page) isCertainColumn(s Sheet, f Field) bool {
	l := p.label(s.Columns[f])
	return f == unit || f == setupUnit || meansField(l.name, f) || l.isKnownAs(f) && !p.hasColumnsOf(p.namedTable())
}

// namesOnlyMachine reports whether a sheet's name has nothing but the machine and words for a changeover.
// "Press 1 old" may be anything.
func namesOnlyMachine(name, machineName string) bool {
	name, _ = splitNote(name)
	rest := slices.DeleteFunc(words(name), func(word string) bool {
		return mentions(word, "setup", "changeover", "matri", "troca", "prepara", "rüst")
	})
	return slices.Equal(rest, words(machineName))
}

func (p *Page) isListedAsMachine(heading string, pages []*Page) bool {
	for _, other := range pages {
		for _, h := range other.Named() {
			if other != p && (meansField(h, machine) || meansField(h, "Group")) &&
				slices.ContainsFunc(slices.Collect(other.valuesUnder(h)), func(c sheet.Cell) bool { return c.Text == heading }) {
				return true
			}
		}
	}
	return false
}
