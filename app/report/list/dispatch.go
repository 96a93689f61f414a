package list

import (
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// CombinedDispatch is the dispatch lists of machines and of people under one row of headings, as the compact workbook has them.
// A row is an index into Rows.
type CombinedDispatch struct {
	Rows    []DispatchRow
	Columns []Column // those that have data
}

// A DispatchRow is a machine's lot, a person's reservation, or the heading that begins the list of either.
type DispatchRow struct {
	Owner   string      // the machine or the person
	Summary i18n.Phrase // set only in a heading

	isPerson  bool
	sourceRow int // a row of Lots, or for a person a row of CrewWork
}

// IsHeading reports whether the row begins a list, and so has no cells.
func (row DispatchRow) IsHeading() bool { return !row.Summary.IsZero() }

// NewCombinedDispatch defines the lists of some machines, followed by those of the people. A machine with no work is left out,
// unless the filter names it.
func NewCombinedDispatch(r *content.Report, machines []int) CombinedDispatch {
	var l CombinedDispatch
	if !r.AsksOnlyForCrews() {
		queues := r.RemainingQueues()
		for _, machine := range machines {
			l.addMachine(r, machine, queues[machine])
		}
	}
	reservations := slices.Concat(r.CrewWork()...)
	l.addPeople(r, reservations)
	workRows := content.IndexesWhere(len(l.Rows), func(row int) bool { return !l.Rows[row].IsHeading() })
	l.Columns = WithData(workRows, l.allColumns(r, reservations)...)
	return l
}

// addMachine adds a machine's heading, which counts its lots and says what it has last finished, and then a row for each lot.
// queue has the machine's remaining lots in order. A machine with none is left out, unless the filter names it.
func (l *CombinedDispatch) addMachine(r *content.Report, machine int, queue []int) {
	name := r.Problem.Machines[machine].Name
	isNamed := slices.Contains(r.Filter.Terms, filter.Term{Kind: filter.Machine, Name: name})
	if len(queue) == 0 && !isNamed {
		return
	}
	summary := i18n.Say("{1} {1|lot|lots}", i18n.Count(len(queue)))
	lastDone := r.SayLastDone(machine)
	if len(queue) == 0 {
		summary = i18n.Say("No work is planned on this machine.")
	} else if !lastDone.IsZero() {
		summary = i18n.Say("{1} · {2}", summary, lastDone)
	}
	l.Rows = append(l.Rows, DispatchRow{Owner: name, Summary: summary})
	for _, lot := range queue {
		l.Rows = append(l.Rows, DispatchRow{Owner: name, sourceRow: lot})
	}
}

// addPeople adds a row for each reservation, and a heading where a new person begins. The reservations must be of crews, and sorted by
// person. allColumns must get the same slice, since a row refers to its reservation by index.
func (l *CombinedDispatch) addPeople(r *content.Report, reservations []plan.Reservation) {
	for i, reservation := range reservations {
		person := r.UnitName(reservation)
		if i == 0 || !content.SameUnit(reservation, reservations[i-1]) {
			crew := r.Problem.Crews[reservation.Resource.Index]
			summary := i18n.Say("Work of {1}", i18n.Name(crew.Name))
			if len(crew.Shifts) > 1 { // The list is then for one place in the crew, which a different person fills in each shift.
				summary = i18n.Say("When the shift changes, whoever takes over goes on with this list.")
			}
			l.Rows = append(l.Rows, DispatchRow{Owner: person, Summary: summary})
		}
		l.Rows = append(l.Rows, DispatchRow{Owner: person, isPerson: true, sourceRow: i})
	}
}

// allColumns pairs each column of a machine's list with the matching column of a person's. Under "With", a machine's row has its
// crew, and a person's row has the machine and the task. The setup time and the due date are blank for a person.
func (l *CombinedDispatch) allColumns(r *content.Report, reservations []plan.Reservation) []Column {
	lots := NewLots(r)
	people := NewCrewWork(r, lots, reservations)
	owner := NameColumn(i18n.Say("Machine"), func(row int) string { return l.Rows[row].Owner })
	if len(r.Problem.Crews) > 0 {
		owner.Title = i18n.Say("Machine or person")
	}
	// A machine is needed from the start of its setup. The heading is not Start, which for a lot is the start of its run.
	neededFrom := l.merge(lots.SetupStart, people.Start)
	neededFrom.Title = i18n.Say("From")
	crew := lots.Crew
	crew.Title = i18n.Say("With")
	machineAndTask := TextColumn(crew.Title, func(row int) i18n.Value {
		return i18n.Say("{1}: {2}", people.Machine.Text(row), people.Task.Text(row))
	})
	setup := lots.Setup.BlankWhere(func(lot int) bool { return r.Setups[lot] == 0 }).AsWords()
	products := joinedOverBatch(r, lots.ProductAndWorkOrder).mapRows(func(row int) int { return reservations[row].Lot })
	blankColumn := Column{}.BlankWhere(func(int) bool { return true })
	return []Column{
		owner,
		neededFrom,
		l.merge(lots.End, people.End),
		l.merge(setup, blankColumn),
		l.merge(lots.Batch, people.Batch),
		l.merge(lots.Order, people.Order),
		l.merge(lots.Period, people.Period),
		l.merge(lots.ProductAndWorkOrder, products),
		l.merge(lots.Step, people.Step),
		l.merge(lots.Quantity, people.Quantity),
		l.merge(lots.Tool, people.Tool),
		l.merge(crew, machineAndTask),
		l.merge(lots.Due, blankColumn),
		l.merge(lots.Status, people.Status),
		lots.Done,
	}
}

// merge makes a column of the combined list, which shows lotColumn in a machine's row and personColumn in a person's row.
// lotColumn is a column of Lots, and gives the title and the kind. personColumn is a column of CrewWork.
// The result must not be asked about a heading row, which has no cells.
func (l *CombinedDispatch) merge(lotColumn, personColumn Column) Column {
	columnFor := func(row int) *Column {
		if l.Rows[row].isPerson {
			return &personColumn
		}
		return &lotColumn
	}
	return Column{
		Title:      lotColumn.Title,
		Kind:       lotColumn.Kind,
		Text:       func(row int) i18n.Value { return columnFor(row).Text(l.Rows[row].sourceRow) },
		IsAlarming: func(row int) bool { return columnFor(row).Alarms(l.Rows[row].sourceRow) },
		cell:       func(row int) Cell { return columnFor(row).Cell(l.Rows[row].sourceRow) },
	}
}
