package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

const wildcard = "*"

// A changeoverTable keeps the rows of groups aside, since a row that names the machine wins over them.
type changeoverTable struct {
	*table
	ofGroups        [byGroup + 1]shop.Changeovers // by reach
	unknownFamilies map[string]bool               // families that nothing has
	deferred        []func()                      // the times for several machines, until all are known to be within the limit

	hasForbidden bool
}

func (r *reader) readChangeovers() {
	t := changeoverTable{table: r.tables[changeoversTable], unknownFamilies: map[string]bool{}}
	if t.table == nil {
		return
	}
	if corner, ok := t.findMatrixCorner(); ok {
		t.readMatrix(corner)
	} else if r.openTable(changeoversTable) != nil {
		t.readRows()
	}
	for i := 0; i < len(t.deferred) && r.expansions <= maxExpansions; i++ {
		t.deferred[i]()
	}
	for _, rows := range t.ofGroups {
		for c := range rows.All() {
			if _, named := r.p.Changeovers.Row(c.Machine, c.From, c.To); !named {
				r.p.Changeovers.Set(c)
			}
		}
	}
}

func (t *changeoverTable) readRows() {
	names := t.columns["Machine"]
	froms := t.columns["From"]
	tos := t.columns["To"]
	times := t.columns["Time"]
	if froms.index < 0 {
		t.warn(t.header, -1, i18n.Say("without a From column, these changeovers hold only for each machine's first lot"))
	}
	for row := range t.rows() {
		machines, by := names.readMachinesOrAll(row)
		from, hasFrom := t.readFamily(froms, row)
		to, hasTo := t.readFamily(tos, row)
		if time, ok := t.readTime(times, row, from == to && from != shop.AnyFamily); ok && hasFrom && hasTo {
			t.add(times, row, machines, by, shop.Changeover{From: from, To: to, Time: time})
		}
	}
}

// forbiddenDays is so long that a plan takes any other way that there is, and it is plain to see if there is none.
const forbiddenDays = 100

var forbiddenWords = strings.Fields("x xx xxx no nao nein non forbidden notallowed prohibited impossible never blocked inf infinite infinity " +
	"proibido proibida naopermitido prohibido nopermitido interdit verboten gesperrt nichterlaubt")

// readTime reads a changeover, which may be forbidden. Where a family follows itself, a cross only says that there is none.
func (t *changeoverTable) readTime(c *column, row int, toItself bool) (shop.Time, bool) {
	cell := c.at(row)
	if cell.Kind != sheet.Text || cell.Text < "A" || cell.Text != "∞" && cell.Text != "×" && !slices.Contains(forbiddenWords, fold(cell.Text)) {
		return c.work(row)
	}
	if !toItself && !t.hasForbidden {
		t.hasForbidden = true
		c.warn(row, i18n.Say("here and below, {1} is read as a forbidden changeover; it counts as {2} days, so a plan has one only if it finds no better way", quoted(cell), i18n.Count(forbiddenDays)))
	}
	return forbiddenDays * shop.Day, !toItself
}

// readFamily reports false for a family that nothing has. A plant's table lists many that this week's routings do not.
func (t *changeoverTable) readFamily(c *column, row int) (shop.Family, bool) {
	if !filled(c.at(row)) && !c.required {
		return shop.NoFamily, true
	}
	name := c.text(row)
	if name == wildcard {
		return shop.AnyFamily, true
	}
	family, known := t.families.find(c, row)
	if !known && name != "" && !t.unknownFamilies[name] {
		t.unknownFamilies[name] = true
		c.warn(row, suggesting(i18n.Say("no routing has the family {1}, so its changeovers are not used", quoted(c.at(row))), t.families.nearest(name)))
	}
	return shop.Family(family), known
}

func (t *changeoverTable) add(times *column, row int, machines []int, by specificity, c shop.Changeover) {
	if len(machines) > 1 {
		t.deferred = append(t.deferred, func() { t.store(times, row, machines, by, c) })
	} else {
		t.store(times, row, machines, by, c)
	}
}

func (t *changeoverTable) store(times *column, row int, machines []int, by specificity, c shop.Changeover) {
	into := &t.p.Changeovers
	if by != byName {
		into = &t.ofGroups[by]
	}
	for _, c.Machine = range machines {
		if earlier, twice := into.Row(c.Machine, c.From, c.To); twice && earlier != c.Time {
			times.fail(row, i18n.Say("this changeover is already given as {1}; keep one of the two", t.p.Settings.SayDuration(earlier)))
			return
		}
		into.Set(c)
	}
}
