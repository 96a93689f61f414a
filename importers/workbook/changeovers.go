package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// A changeoverTable reads Changeovers, as a list or as a matrix. The rows for groups are kept apart until the end, since a
// row that names a machine wins over them.
type changeoverTable struct {
	*table
	ofGroups        [byGroup + 1]shop.Changeovers // by specificity; unused for byName, whose rows go straight to the problem
	unknownFamilies map[string]bool               // the names that have been warned of
	deferred        []func()                      // each stores a changeover for several machines; run only if all are within maxExpansions

	hasForbidden bool // the warning about forbidden changeovers has been given
}

// readChangeovers reads the table Changeovers, as a matrix or as a list, into the problem. Rows that name groups are merged in
// last, and only for the changeovers that no more specific row has given.
func (r *reader) readChangeovers() {
	sheetTable := r.Tables[schema.ChangeoversTable]
	if sheetTable == nil {
		return
	}
	t := changeoverTable{table: &table{r, sheetTable}, unknownFamilies: map[string]bool{}}
	if corner, isMatrix := t.findMatrixCorner(); isMatrix {
		t.readMatrix(corner)
	} else if r.openTable(schema.ChangeoversTable) != nil { // only a list has fixed columns for openTable to match
		t.readRows()
	}
	if r.expansions <= maxExpansions { // over the limit, the table has been refused and is not worth storing
		for _, store := range t.deferred {
			store()
		}
	}
	for _, changeovers := range t.ofGroups { // the most specific first, so that it wins
		for c := range changeovers.All() {
			if _, isOverridden := r.p.Changeovers.Row(c.Machine, c.From, c.To); !isOverridden {
				r.p.Changeovers.Set(c)
			}
		}
	}
}

// readRows reads the table as a list, with one changeover in each row.
func (t *changeoverTable) readRows() {
	names := t.Columns["Machine"]
	froms := t.Columns["From"]
	tos := t.Columns["To"]
	times := t.Columns["Time"]
	if !froms.Exists() {
		t.WarnAt(t.Header, -1, i18n.Say("without a From column, these changeovers hold only for each machine's first lot"))
	}
	for row := range t.DataRows() {
		machines, namedBy := t.readMachinesOrAll(names, row)
		from, hasFrom := t.readFamily(froms, row)
		to, hasTo := t.readFamily(tos, row)
		toItself := from == to && from != shop.AnyFamily
		time, ok := t.readTime(times, row, toItself)
		if ok && hasFrom && hasTo {
			t.add(times, row, machines, namedBy, shop.Changeover{From: from, To: to, Time: time})
		}
	}
}

// forbiddenDays is the length of a forbidden changeover. It is so long that a plan avoids it wherever that is possible, and
// is obvious in a plan that cannot. The value is a rule of thumb.
const forbiddenDays = 100

// forbiddenWords are the folded words that mark a changeover as forbidden.
var forbiddenWords = strings.Fields("x xx xxx no nao nein non forbidden notallowed prohibited impossible never blocked inf infinite infinity " +
	"proibido proibida naopermitido prohibido nopermitido interdit verboten gesperrt nichterlaubt")

// readTime reads the time of a changeover, or a word that forbids the changeover. toItself says that the families before and after
// are the same. Such a word then only means that there is no changeover, and readTime returns false.
func (t *changeoverTable) readTime(c *tabular.Column, row int, toItself bool) (shop.Time, bool) {
	if !forbidsChangeover(c.At(row)) {
		return c.WorkTime(row)
	}
	if !toItself && !t.hasForbidden {
		t.hasForbidden = true
		c.Warn(row, i18n.Say("here and below, {1} is read as a forbidden changeover; it counts as {2} days, so a plan has one only if it finds no better way", c.Quote(row), i18n.Count(forbiddenDays)))
	}
	return forbiddenDays * shop.Day, !toItself
}

// forbidsChangeover reports whether a cell holds a word or a sign for a changeover that must not happen.
func forbidsChangeover(cell sheet.Cell) bool {
	if cell.Kind != sheet.Text || cell.Text < "A" { // a quick test, since a matrix may have millions of numbers
		return false
	}
	return cell.Text == "∞" || cell.Text == "×" || slices.Contains(forbiddenWords, spelling.Fold(cell.Text))
}

// readFamily reads a family: shop.NoFamily for a blank From, and shop.AnyFamily for *. It returns false, with a warning, for a
// family that no routing has. That is no error, since a plant's table lists many families that this week's routings do not use.
func (t *changeoverTable) readFamily(c *tabular.Column, row int) (shop.Family, bool) {
	if !c.IsFilled(row) && !c.Required { // From is optional; a blank To is reported by Text below
		return shop.NoFamily, true
	}
	name := c.Text(row)
	if name == schema.Wildcard {
		return shop.AnyFamily, true
	}
	family, known := t.families.Find(c, row)
	if !known && name != "" && !t.unknownFamilies[name] {
		t.unknownFamilies[name] = true
		c.Warn(row, spelling.WithSuggestion(i18n.Say("no routing has the family {1}, so its changeovers are not used", c.Quote(row)), t.families.Nearest(name)))
	}
	return shop.Family(family), known
}

// add stores a changeover for one machine at once. A changeover for several machines is deferred until the whole table is known to
// be within maxExpansions, so that a table that will be refused does not fill the memory first. Errors point at the given row of
// the column times.
func (t *changeoverTable) add(times *tabular.Column, row int, machines []int, namedBy specificity, c shop.Changeover) {
	if len(machines) > 1 {
		t.deferred = append(t.deferred, func() { t.store(times, row, machines, namedBy, c) })
	} else {
		t.store(times, row, machines, namedBy, c)
	}
}

// store records the changeover c for each of the machines; c.Machine is ignored. It reports an error at the given row of the
// column times if an equally specific row has given another time.
func (t *changeoverTable) store(times *tabular.Column, row int, machines []int, namedBy specificity, c shop.Changeover) {
	into := &t.p.Changeovers
	if namedBy != byName {
		into = &t.ofGroups[namedBy]
	}
	for _, machine := range machines {
		c.Machine = machine
		if earlier, isRepeat := into.Row(c.Machine, c.From, c.To); isRepeat && earlier != c.Time {
			times.Fail(row, i18n.Say("this changeover is already given as {1}; keep one of the two", t.p.Settings.SayDuration(earlier)))
			return
		}
		into.Set(c)
	}
}

// findMatrixCorner reports whether the table is a matrix, and returns the position of its From column. That column follows
// the Machine column, if there is one, and the To families follow it. A table is a matrix if its corner says so, or if it has no
// heading of a list and a family after the corner. After an error in Routings, any heading may be a family.
func (t *changeoverTable) findMatrixCorner() (corner int, isMatrix bool) {
	headings := t.Sheet.Rows[t.Header]
	corner = slices.IndexFunc(headings, values.IsFilled) // a header row is never blank
	// The first filled heading is usually the corner. It is the Machine column instead if it says so, and the first To family if
	// the corner is blank, which shows by that heading being a family or by data in the column to its left.
	if first := headings[corner].Text; schema.Means(first, "Machine") {
		corner++
	} else if corner > 0 && (t.families.Has(first) || t.HasDataIn(corner-1)) {
		corner-- // the corner is blank
	}
	if schema.HeadingMeans(t.Sheet.At(t.Header, corner).Text, schema.MatrixCorner) {
		return corner, true
	}
	isListHeading := func(c sheet.Cell) bool {
		return schema.HeadingMeans(c.Text, "To") || schema.HeadingMeans(c.Text, "Time")
	}
	mayBeFamily := func(c sheet.Cell) bool {
		return t.families.Has(c.Text) || t.unreadable[schema.RoutingsTable] || t.hasFaultySteps()
	}
	afterCorner := headings[min(corner+1, len(headings)):]
	return corner, !slices.ContainsFunc(headings, isListHeading) && slices.ContainsFunc(afterCorner, mayBeFamily)
}

// readMatrix reads the table as a matrix, with a row for each family before and a column for each family after. corner is the
// position of the From column. A row is for the machines in its Machine cell or, without that column, for those that the corner
// names, or else for all. Matrices for several machines may stand one below the other.
func (t *changeoverTable) readMatrix(corner int) {
	names := &tabular.Column{Table: t.Table, Name: "Machine", Index: -1} // -1: the matrix has no such column
	if schema.Means(t.Sheet.At(t.Header, corner-1).Text, "Machine") {
		names.Index = corner - 1
	}
	froms := &tabular.Column{Table: t.Table, Name: "From", Index: corner}
	label, note := schema.SplitHeading(froms.At(t.Header).Text)
	froms.Note = note                                                             // the corner's note, such as a unit in brackets
	if folded := spelling.Fold(label); folded == "tofrom" || folded == "parade" { // "To \ From", or "Para/De" in Portuguese
		froms.Fail(t.Header, i18n.Say("the rows of a matrix must be the families before, and its columns those after; transpose it"))
	}
	cornerMachines, cornerNamedBy := t.machinesInCorner(froms.At(t.Header).Text)
	columns := t.matrixColumns(froms)
	for row := range t.DataRows() {
		if t.startsNextMatrix(row, corner) {
			cornerMachines, cornerNamedBy = t.machinesInCorner(froms.At(row).Text)
			continue
		}
		machines, namedBy := t.readMachinesOrAll(names, row)
		if cornerMachines != nil && !names.Exists() {
			machines, namedBy = cornerMachines, cornerNamedBy
		}
		t.readMatrixRow(row, froms, columns, machines, namedBy)
	}
}

// A matrixColumn holds the changeovers into one family.
type matrixColumn struct {
	*tabular.Column
	family shop.Family
	known  bool // some routing has the family
}

// matrixColumns reads the families in the headings to the right of the From column.
func (t *changeoverTable) matrixColumns(froms *tabular.Column) (columns []matrixColumn) {
	for i := froms.Index + 1; i < len(t.Sheet.Rows[t.Header]); i++ {
		to := matrixColumn{Column: froms.WithPosition("Time", i)}
		if to.IsFilled(t.Header) {
			to.family, to.known = t.readFamily(to.Column, t.Header)
		}
		columns = append(columns, to)
	}
	return columns
}

// readMatrixRow reads one row of a matrix, which has the changeovers from one family, for the given machines. A blank or a dash states
// nothing, so a more general row, such as one with a wildcard, still applies. columns has one entry for each heading to the right of froms.
func (t *changeoverTable) readMatrixRow(row int, froms *tabular.Column, columns []matrixColumn, machines []int, namedBy specificity) {
	from, hasFrom := t.readFamily(froms, row)
	cells := t.Sheet.Rows[row]
	first := froms.Index + 1
	for i, cell := range cells[min(first, len(cells)):] {
		if !values.IsFilled(cell) || cell.Text == "-" {
			continue
		}
		if i >= len(columns) || !columns[i].IsFilled(t.Header) {
			t.FailAt(row, first+i, i18n.Say("{1} has no family above it; name one in the headings, or clear the cell", spelling.QuoteCell(cell)))
			continue
		}
		to := columns[i]
		toItself := from == to.family && from != shop.AnyFamily
		time, ok := t.readTime(to.Column, row, toItself)
		if !ok || !hasFrom || !to.known {
			continue
		}
		// A cell for several machines becomes a changeover for each, and those count towards maxExpansions.
		if len(machines) > 1 && !t.countExpansion(to.Column, row, len(machines)) {
			continue
		}
		t.add(to.Column, row, machines, namedBy, shop.Changeover{From: from, To: to.family, Time: time})
	}
}

// machinesInCorner finds the machine or group that the corner of a matrix names, with or without a unit after it, as when each
// machine has a matrix of its own. It returns no machines if the corner names none.
func (t *changeoverTable) machinesInCorner(corner string) (machines []int, namedBy specificity) {
	name, _ := schema.SplitHeading(corner)
	for _, name := range []string{corner, name} {
		if m, ok := t.machines.Lookup(name); ok {
			return []int{m}, byName
		} else if group, ok := t.groups.Lookup(name); ok {
			return t.groupMembers[group], t.specificityOf(group)
		}
	}
	return nil, byName
}

// startsNextMatrix reports whether a row repeats the headings under another machine's name, and so begins that machine's
// matrix. Its corner must not name another unit than the first matrix has, since all are read in that unit.
func (t *changeoverTable) startsNextMatrix(row, corner int) bool {
	machines, _ := t.machinesInCorner(t.Sheet.At(row, corner).Text)
	_, isFamily := t.families.Lookup(t.Sheet.At(row, corner).Text)
	_, note := schema.SplitHeading(t.Sheet.At(row, corner).Text)
	_, firstNote := schema.SplitHeading(t.Sheet.At(t.Header, corner).Text)
	if machines == nil || isFamily || note != "" && note != firstNote {
		return false
	}
	for i := corner + 1; i < max(len(t.Sheet.Rows[row]), len(t.Sheet.Rows[t.Header])); i++ {
		if t.Sheet.At(row, i).Text != t.Sheet.At(t.Header, i).Text {
			return false
		}
	}
	return true
}
