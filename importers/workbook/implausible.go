package workbook

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// What is valid may still be a misreading: of a unit, a date or a layout. A shop that is merely behind stays within these.
const (
	year         = 365 * shop.Day
	farAway      = 2 * year       // a due date, or the end of work that has none
	longBacklog  = 13 * shop.Week // less work than this is plausible, whenever it is due
	overloaded   = 4              // times the time until the last due date
	overloadedOn = 10             // the same on plain numbers, as researchers' instances have, with their tight due dates
)

// doubt warns of something that is implausible.
func (c *column) doubt(row int, problem i18n.Phrase) {
	f := c.fault(row, c.index, problem)
	f.Implausible = true
	c.warnings.add(f)
}

// warnOfDistantDues gives the last due date that is not far ahead, or shop.Never.
func (r *reader) warnOfDistantDues(work shop.Time) (last shop.Time) {
	s, limit := r.p.Settings, farAway
	if !s.Dated() { // the unit may be only nominal
		limit = max(limit, 2*work)
	}
	var ahead, past []int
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
	warn := func(lines []int, message func(due, years i18n.Value) i18n.Phrase) {
		if lines == nil {
			return
		}
		due := r.p.Lines[lines[0]].Due
		said := message(dueDay(s, due), i18n.Number(math.Round(math.Abs((due - s.Now).In(year)))))
		if len(lines) > 1 {
			said = i18n.Say("{1}. Lines like it: {2}", said, i18n.Count(len(lines)))
		}
		r.tables[ordersTable].columns["Due"].orElse("Order").doubt(r.lineRows[lines[0]], said)
	}
	warn(ahead, func(due, years i18n.Value) i18n.Phrase {
		return i18n.Say("the due date is read as {1}, which is {2} years after the plan starts; check it and Start, or clear it if it stands for no date", due, years)
	})
	warn(past, func(due, years i18n.Value) i18n.Phrase {
		return i18n.Say("the due date is read as {1}, which is {2} years before the plan starts; check it and Start, or close the order", due, years)
	})
	return last
}

// warnOfExcessWork names the busiest machine, at the time that gives it most work.
func (r *reader) warnOfExcessWork(l backlog, lastDue shop.Time) {
	s, stretch := r.p.Settings, calendarSlowdowns(r.p)
	busiest := unknown
	lasts := 0.0
	burdens := l.machineShares(r.p)
	for m, b := range burdens {
		span := float64(b.work)
		if calendar := r.p.Machines[m].Calendar; calendar != shop.AlwaysOpen {
			span *= stretch[calendar]
		}
		if span > lasts {
			busiest, lasts = m, span
		}
	}
	plausible := math.Inf(1)
	switch {
	case lastDue != shop.Never && s.Dated():
		plausible = overloaded * float64(lastDue-s.Now)
	case lastDue != shop.Never:
		plausible = overloadedOn * float64(lastDue-s.Now)
	case s.Dated():
		plausible = float64(farAway)
	}
	if lasts <= max(plausible, float64(longBacklog)) {
		return
	}
	b := burdens[busiest]
	message := i18n.Say("{1} has {2} of work, enough for {3} weeks", quote(r.p.Machines[busiest].Name), sayHours(b.work), i18n.Number(math.Round(lasts/float64(shop.Week))))
	if lastDue != shop.Never {
		message = i18n.Say("{1}, though the last due date is {2}", message, dueDay(s, lastDue))
	}
	row := r.routingRowOf(b.product, b.step, b.option)
	times := r.tables[routingsTable].columns["Time"]
	if rates := times.columns["Rate"]; filled(rates.at(row)) && !filled(times.at(row)) {
		times = rates
	}
	times.doubt(row, i18n.Say("{1}; check the unit of this time, and whether it is for one piece or for the whole order", message))
}

func (r *reader) warnOfListLikeMachines() {
	lists := map[int]bool{}
	for m, machine := range r.p.Machines {
		if looksLikeList(machine.Name, r.machines.knows) {
			lists[m] = true
		}
	}
	warn := func(table string, m, row int) {
		if lists[m] {
			delete(lists, m)
			r.tables[table].columns["Machine"].doubt(row,
				i18n.Say("{1} is read as one machine, but looks like a list; if any of them will do, put commas between their names in the routing", quote(r.p.Machines[m].Name)))
		}
	}
	for m, row := range r.machineRows {
		warn(machinesTable, m, row)
	}
	for i := 0; len(lists) > 0 && i < len(r.routings); i++ {
		warn(routingsTable, r.routings[i].option.Machine, r.routings[i].row)
	}
}

var listSeparator = regexp.MustCompile(`(?i)[,;|/\\&\n]|\s(or|ou|oder|o)\s`)

// looksLikeList is true of several machines' names, and of names that differ only in a number: M1/M2, P01 P02, Press 1/2/3.
func looksLikeList(name string, isMachine func(string) bool) bool {
	stem := func(part string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsDigit(r) {
				return -1
			}
			return r
		}, fold(part))
	}
	areAlike := func(parts []string) bool {
		return !slices.ContainsFunc(parts, func(part string) bool {
			return !strings.ContainsFunc(part, unicode.IsDigit) || stem(part) != stem(parts[0])
		})
	}
	areMachines := func(parts []string) bool {
		return !slices.ContainsFunc(parts, func(part string) bool { return !isMachine(part) })
	}
	parts := slices.DeleteFunc(listSeparator.Split(name, -1), func(part string) bool { return strings.TrimSpace(part) == "" })
	isJoined := len(parts) > 1
	if !isJoined {
		parts = strings.Fields(name)
	}
	switch {
	case len(parts) < 2:
		return false
	case areAlike(parts) && (len(parts) > 2 || stem(name) != "" || len(parts[0]) == len(parts[1])): // 4010/01 is one code
		return true
	}
	return isJoined && (strings.ContainsAny(name, ";|") || areMachines(parts) || len(parts) > 2 && areAlike(parts[1:]))
}
