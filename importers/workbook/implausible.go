package workbook

import (
	"hash/maphash"
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"prazo/internal/core/feasibility"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// Values beyond these limits are valid, but probably come from a misread unit, date or layout. The limits are rules
// of thumb, wide enough for a shop that is merely behind with its orders.
const (
	year                = 365 * shop.Day
	maxPlausibleSpan    = 2 * year       // from Now to a due date, or to the end of work that has none
	alwaysPlausibleWork = 13 * shop.Week // less work than this is plausible, whenever it is due
	maxOverload         = 4              // work may take this many times the time until the last due date
	maxUndatedOverload  = 10             // the same without a Start, as in researchers' instances with their tight due dates
)

// warnOfDistantDues warns of due dates that lie years before or after Now. work is the backlog's total time. It returns the
// last due date that is not far ahead, or shop.Never if there is none.
func (r *reader) warnOfDistantDues(work shop.Time) (last shop.Time) {
	s := r.p.Settings
	limit := maxPlausibleSpan
	if !s.Dated() { // the time unit may be only nominal
		limit = max(limit, 2*work) // so a date within twice the backlog's time is plausible too
	}
	var ahead, past []int // indexes into Problem.Lines
	last = shop.Never
	for i, l := range r.p.Lines {
		switch {
		case !l.HasDue():
		case l.Due > s.Now+limit:
			ahead = append(ahead, i)
		case last == shop.Never || l.Due > last:
			last = l.Due
		}
		if l.Due < s.Now-limit {
			past = append(past, i)
		}
	}
	r.warnOfDistantLines(ahead, func(due, years i18n.Value) i18n.Phrase {
		return i18n.Say("the due date is read as {1}, which is {2} years after the plan starts; check it and Start, or clear it if it stands for no date", due, years)
	})
	r.warnOfDistantLines(past, func(due, years i18n.Value) i18n.Phrase {
		return i18n.Say("the due date is read as {1}, which is {2} years before the plan starts; check it and Start, or close the order", due, years)
	})
	return last
}

// warnOfDistantLines gives one warning for the lines, at the first. say words it from that line's due date and the
// years between that date and Now.
func (r *reader) warnOfDistantLines(lines []int, say func(due, years i18n.Value) i18n.Phrase) {
	if lines == nil {
		return
	}
	s := r.p.Settings
	due := r.p.Lines[lines[0]].Due
	years := math.Round(math.Abs((due - s.Now).In(year)))
	message := say(dueDay(s, due), i18n.Number(years))
	if len(lines) > 1 {
		message = i18n.Say("{1}. Lines like it: {2}", message, i18n.Count(len(lines)))
	}
	r.column(schema.OrdersTable, "Due").OrElse("Order").WarnImplausible(r.lineRows[lines[0]], message)
}

// warnOfExcessWork warns if the busiest machine has far more work than fits before the last due date, which suggests a wrong
// unit. The warning points at the time that gives that machine most work. lastDue is shop.Never if there is none; without a Start
// too, no amount of work is implausible.
func (r *reader) warnOfExcessWork(backlog feasibility.Backlog, lastDue shop.Time) {
	s := r.p.Settings
	maxPlausibleTime := math.Inf(1) // the longest time that the busiest machine may plausibly need
	switch {
	case lastDue != shop.Never && s.Dated():
		maxPlausibleTime = maxOverload * float64(lastDue-s.Now)
	case lastDue != shop.Never:
		maxPlausibleTime = maxUndatedOverload * float64(lastDue-s.Now)
	case s.Dated():
		maxPlausibleTime = float64(maxPlausibleSpan)
	}
	busiest := backlog.Bottleneck(r.p)
	if busiest.Duration <= max(maxPlausibleTime, float64(alwaysPlausibleWork)) {
		return
	}
	weeks := math.Round(busiest.Duration / float64(shop.Week))
	message := i18n.Say("{1} has {2} of work, enough for {3} weeks", spelling.Quote(r.p.Machines[busiest.Machine].Name), sayHours(busiest.Work), i18n.Number(weeks))
	if lastDue != shop.Never {
		message = i18n.Say("{1}, though the last due date is {2}", message, dueDay(s, lastDue))
	}
	row := r.routingRowOf(busiest.Largest)
	times := r.column(schema.RoutingsTable, "Time")
	if rates := times.Columns["Rate"]; rates.IsFilled(row) && !times.IsFilled(row) {
		times = rates
	}
	times.WarnImplausible(row, i18n.Say("{1}; check the unit of this time, and whether it is for one piece or for the whole order", message))
}

// warnOfListLikeMachines warns, once for each, of machines whose names look like lists of machines. The warning is at the
// machine's row of Machines or, without that table, at a row of Routings that names it.
func (r *reader) warnOfListLikeMachines() {
	lists := map[int]bool{} // the machines that look like lists, and have not yet been warned of
	for m, machine := range r.p.Machines {
		if looksLikeList(machine.Name, r.machines.Has) {
			lists[m] = true
		}
	}
	warn := func(table string, m, row int) {
		if lists[m] {
			delete(lists, m)
			r.column(table, "Machine").WarnImplausible(row,
				i18n.Say("{1} is read as one machine, but looks like a list; if any of them will do, put commas between their names in the routing", spelling.Quote(r.p.Machines[m].Name)))
		}
	}
	for m, row := range r.machineRows {
		warn(schema.MachinesTable, m, row)
	}
	for i := 0; len(lists) > 0 && i < len(r.routings); i++ {
		warn(schema.RoutingsTable, r.routings[i].option.Machine, r.routings[i].row)
	}
}

var listSeparator = regexp.MustCompile(`(?i)[,;|/\\&\n]|\s(or|ou|oder|o)\s`)

// looksLikeList reports whether a name is made of several machines' names, or of names that differ only in a number: M1/M2,
// P01 P02, Press 1/2/3. A semicolon or a bar between two parts is enough by itself.
func looksLikeList(name string, isMachine func(string) bool) bool {
	parts := slices.DeleteFunc(listSeparator.Split(name, -1), func(part string) bool { return strings.TrimSpace(part) == "" })
	hasSeparators := len(parts) > 1
	if !hasSeparators {
		parts = strings.Fields(name)
	}
	if len(parts) < 2 {
		return false
	}
	// Two plain numbers of different lengths are more likely one machine's code than a list.
	isOneCode := len(parts) == 2 && lettersOf(name) == "" && len(parts[0]) != len(parts[1]) // such as 4010/01
	if differOnlyInNumber(parts) && !isOneCode {
		return true
	}
	if !hasSeparators {
		return false
	}
	allAreMachines := !slices.ContainsFunc(parts, func(part string) bool { return !isMachine(part) })
	isShortenedList := len(parts) > 2 && differOnlyInNumber(parts[1:]) // only the first part has the name, as in Press 1/2/3
	return strings.ContainsAny(name, ";|") || allAreMachines || isShortenedList
}

// differOnlyInNumber reports whether all the names have a digit, and the same letters.
func differOnlyInNumber(names []string) bool {
	for _, name := range names {
		if !strings.ContainsFunc(name, unicode.IsDigit) || lettersOf(name) != lettersOf(names[0]) {
			return false
		}
	}
	return true
}

// lettersOf folds a name and removes its digits.
func lettersOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return -1
		}
		return r
	}, spelling.Fold(name))
}

// warnOfDuplicates warns of rows that say the same and count twice, as when an export joins two tables or is pasted twice.
func (r *reader) warnOfDuplicates() {
	if len(r.p.Lines) > len(r.p.Orders) { // otherwise no two rows have the same order
		warnOfDuplicateRows(r.column(schema.OrdersTable, "Order"), slices.Values(r.lineRows))
	}
	for _, name := range []string{schema.StockTable, schema.ComponentsTable} {
		if t := r.Tables[name]; t != nil && t.Columns["Product"] != nil { // a table has Columns only once it is opened
			warnOfDuplicateRows(t.Columns["Product"], t.DataRows())
		}
	}
	r.warnOfRepeatedSteps()
}

// warnOfDuplicateRows warns, in column c, of rows that equal an earlier row in every column that is read. It keeps only a hash of
// each row, to save memory, and compares the cells when two hashes meet.
func warnOfDuplicateRows(c *tabular.Column, rows iter.Seq[int]) {
	var hasher maphash.Hash
	var duplicates [][2]int // each is an original row and its copy
	used := usedPositions(c.Table, nil)
	firstRowOfHash := map[uint64]int{}
	for row := range rows {
		hasher.Reset()
		for _, column := range used {
			_, _ = hasher.WriteString(c.Sheet.At(row, column).Text) // it never fails
			_ = hasher.WriteByte(0)                                 // separates the cells
		}
		if first, seen := firstRowOfHash[hasher.Sum64()]; !seen {
			firstRowOfHash[hasher.Sum64()] = row
		} else if rowsAgree(c.Table, used, first, row) {
			duplicates = append(duplicates, [2]int{first, row})
		}
	}
	warnOfDuplicatePairs(c, duplicates)
}

// warnOfRepeatedSteps warns of steps that differ from the step before only in their number. It compares the last row of each step
// with the first row of the next, which are neighbours in r.routings.
func (r *reader) warnOfRepeatedSteps() {
	t := r.Tables[schema.RoutingsTable]
	var duplicates [][2]int
	compared := usedPositions(t, t.Columns["Step"])
	for i := 1; i < len(r.routings); i++ {
		before, next := &r.routings[i-1], &r.routings[i]
		startsNextStep := before.product == next.product && before.step != next.step
		if startsNextStep && rowsAgree(t, compared, before.row, next.row) {
			duplicates = append(duplicates, [2]int{before.row, next.row})
		}
	}
	warnOfDuplicatePairs(t.Columns["Machine"], duplicates)
}

// warnOfDuplicatePairs gives one warning for pairs of an original row and its copy.
func warnOfDuplicatePairs(c *tabular.Column, duplicates [][2]int) {
	if duplicates == nil {
		return
	}
	message := i18n.Say("this row says the same as that of {1}, and both count; remove one if it is a copy", c.Address(duplicates[0][0]))
	if len(duplicates) > 1 {
		message = i18n.Say("{1}. Rows that repeat another: {2}", message, i18n.Count(len(duplicates)))
	}
	c.WarnImplausible(duplicates[0][1], message)
}

// usedPositions lists the positions of the columns that are read, except one, which may be nil.
func usedPositions(t *tabular.Table, except *tabular.Column) (indexes []int) {
	for _, c := range t.Columns {
		if c != except && c.Index >= 0 {
			indexes = append(indexes, c.Index)
		}
	}
	return indexes
}

// rowsAgree reports whether rows a and b have equal cells at the given positions.
func rowsAgree(t *tabular.Table, columns []int, a, b int) bool {
	return !slices.ContainsFunc(columns, func(column int) bool { return t.Sheet.At(a, column) != t.Sheet.At(b, column) })
}
