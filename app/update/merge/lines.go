package merge

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
	"prazo/internal/importers/workbook"
)

// A lineMatch pairs the old rows of Orders with today's rows. Orders and products are keyed by spelling.CodeKey.
type lineMatch struct {
	oldLines, newLines     []byname.Line
	newLineOf              []int            // by old line: its index in newLines, or byname.Unknown
	oldRows                map[int]int      // by today's row of Orders: the old row
	oldByOrder, newByOrder map[string][]int // indexes into oldLines and newLines
	orderedProducts        map[string]bool  // today's products
}

// matchLines fills m.lines. If the export has no orders, the old lines are matched with themselves. The shift that MatchLines
// gets makes the old due dates count from today's Start.
func (m *merger) matchLines() {
	today := m.today
	if !m.supplies(schema.OrdersTable) {
		today = m.old
	}
	oldLines, oldRows := orderLines(m.old)
	newLines, newRows := orderLines(today)
	m.lines = lineMatch{
		oldLines:        oldLines,
		newLines:        newLines,
		newLineOf:       byname.MatchLines(oldLines, newLines, byname.ShiftBetween(m.old.Settings.Start, *today.Settings)),
		oldRows:         map[int]int{},
		oldByOrder:      byname.LinesByOrder(oldLines),
		newByOrder:      byname.LinesByOrder(newLines),
		orderedProducts: map[string]bool{},
	}
	for i, line := range m.lines.newLineOf {
		if line != byname.Unknown {
			m.lines.oldRows[newRows[line]] = oldRows[i]
		}
	}
	for _, line := range newLines {
		m.lines.orderedProducts[spelling.CodeKey(line.Product)] = true
	}
}

// orderLines reads the table Orders of a survey, and returns each order line with the number of its row. Orders and products
// stay names, so no other table is needed. The lines of each order are numbered from 1.
func orderLines(s *workbook.Survey) (lines []byname.Line, rows []int) {
	t := s.Tables[schema.OrdersTable]
	if t == nil {
		return nil, nil
	}
	counts := map[string]int{} // the lines so far, by order
	for row := range t.DataRows() {
		order := nameKey(t, "Order", row)
		counts[order]++
		// A blank or unreadable quantity counts as zero here. Errors are left for the reading of the merged tables.
		quantity, _ := t.Columns["Quantity"].Quantity(row)
		lines = append(lines, byname.Line{
			Order:    t.Columns["Order"].At(row).Text,
			Line:     counts[order],
			Product:  t.Columns["Product"].At(row).Text,
			Quantity: quantity,
			Due:      t.Columns["Due"].Due(row),
		})
		rows = append(rows, row)
	}
	return lines, rows
}

// nameKey is the key under which the name in a cell is compared with other names.
func nameKey(t *tabular.Table, column string, row int) string {
	return spelling.CodeKey(t.Columns[column].At(row).Text)
}

// isProductOfGoneOrder reports whether a product only stood for an order that is now gone. An export that names no products
// gets one for each order, with the order's name.
func (l lineMatch) isProductOfGoneOrder(product string) bool {
	key := spelling.CodeKey(product)
	lines := l.oldByOrder[key]
	return len(lines) == 1 && spelling.CodeKey(l.oldLines[lines[0]].Product) == key && l.newByOrder[key] == nil && !l.orderedProducts[key]
}

// oldLineOf returns the index in oldLines of the line that a row of Pins or Progress names, or byname.Unknown if the row
// names none or several. Within its order, the line is found by the row's Line, which counts from 1, or else by its
// Product. If the order has only one line, the Product is not compared, since it may name a component.
func (l lineMatch) oldLineOf(t *tabular.Table, row int) int {
	lines := l.oldByOrder[nameKey(t, "Order", row)]
	if position, given := t.Columns["Line"].Int(row); given && 1 <= position && position <= len(lines) {
		return lines[position-1]
	}
	if product := nameKey(t, "Product", row); len(lines) > 1 {
		lines = slices.DeleteFunc(slices.Clone(lines), func(i int) bool { return spelling.CodeKey(l.oldLines[i].Product) != product })
	}
	if len(lines) != 1 {
		return byname.Unknown
	}
	return lines[0]
}

// followLines edits each row of the old Pins or Progress so that it names its order line as that line stands today. name
// says which of the two tables old is, and editor edits a copy of old. A row is dropped if its line is gone. A row with
// no order, or whose line is ambiguous, stays as it is.
func (m *merger) followLines(old *tabular.Table, editor *tableEditor, name string) {
	match := m.lines
	var gone []int
	for row := range old.DataRows() {
		order := nameKey(old, "Order", row)
		line := match.oldLineOf(old, row)
		isLineGone := line != byname.Unknown && match.newLineOf[line] == byname.Unknown
		switch {
		case order == "":
		case match.newByOrder[order] == nil || isLineGone:
			gone = append(gone, row)
		case line != byname.Unknown:
			oldLine, newLine := match.oldLines[line], match.newLines[match.newLineOf[line]]
			if newLine.Line != oldLine.Line || match.needsLineNumber(order) {
				editor.set(row, editor.column("Line"), values.IntCell(newLine.Line))
			}
			// If the line's product has changed, the row follows, unless it is about one of the components.
			product := nameKey(old, "Product", row)
			if product == spelling.CodeKey(oldLine.Product) && product != spelling.CodeKey(newLine.Product) {
				editor.set(row, editor.column("Product"), sheet.TextCell(newLine.Product))
			}
		}
	}
	m.dropRows(old, editor, name, gone)
}

// needsLineNumber reports whether a row of Pins or Progress that gives no Line may have become ambiguous. That is so if
// its order has gained lines, or has several lines and has lost one of its old lines. order is a spelling.CodeKey.
func (l lineMatch) needsLineNumber(order string) bool {
	count := len(l.newByOrder[order])
	return count > len(l.oldByOrder[order]) || count > 1 && !l.keepsAllLines(order)
}

// keepsAllLines reports whether each old line of an order is still there.
func (l lineMatch) keepsAllLines(order string) bool {
	return !slices.ContainsFunc(l.oldByOrder[order], func(i int) bool { return l.newLineOf[i] == byname.Unknown })
}

// dropRows removes rows of Pins or Progress whose lines are gone, and adds a note. name says which of the two tables t is, and
// editor edits a copy of t. rows are the numbers of the rows to remove.
func (m *merger) dropRows(t *tabular.Table, editor *tableEditor, name string, rows []int) {
	if rows == nil {
		return
	}
	var orders []string
	for _, row := range rows {
		orders = append(orders, t.Columns["Order"].At(row).Text)
		editor.dropped[row] = true
	}
	if name == schema.PinsTable {
		m.note(i18n.Say("{1} {1|pin is|pins are} dropped, for orders or lines that are gone: {2}", i18n.Count(len(rows)), tabular.FirstFew(orders)))
		return
	}
	m.note(i18n.Say("the progress of orders or lines that are gone is dropped: {1}", tabular.FirstFew(orders)))
	m.keepLastSetups(t, editor)
}

// keepLastSetups restores a dropped row of Progress if it is a machine's last report, so that the machine's next changeover is
// still known. The row loses its order and its pieces, and only says what the machine is set up for. editor edits a copy of
// progress. The row stays dropped if its product is unknown, or is gone together with its order.
func (m *merger) keepLastSetups(progress *tabular.Table, editor *tableEditor) {
	for _, row := range lastReportRows(progress) {
		product := progress.Columns["Product"].At(row)
		// A report with no Product is about its line's product, which must be written out now that the row loses its order.
		if line := m.lines.oldLineOf(progress, row); !values.IsFilled(product) && line != byname.Unknown {
			product = sheet.TextCell(m.lines.oldLines[line].Product)
		}
		if editor.dropped[row] && values.IsFilled(product) && !m.lines.isProductOfGoneOrder(product.Text) {
			editor.dropped[row] = false
			editor.clear(row, "Order", "Line", "Work order", "Done", "Scrap")
			editor.set(row, editor.column("Product"), product)
			editor.set(row, editor.column("Assumed"), sheet.TextCell(schema.Term("yes").String()))
		}
	}
}

// lastReportRows returns the row of each machine's latest report, by the machine's spelling.LooseKey. Reports of work that is
// under way do not count. Of reports with the same time, the one furthest down the sheet wins.
func lastReportRows(progress *tabular.Table) map[string]int {
	rows := map[string]int{}
	times := map[string]shop.Time{}
	for row := range progress.DataRows() {
		at, given := progress.Columns["At"].SignedPoint(row)
		if !given {
			at.Time = shop.Never // a blank is Now, which is after all other times
		}
		machine := spelling.LooseKey(progress.Columns["Machine"].At(row).Text)
		if machine == "" || progress.Columns["Started"].IsFilled(row) {
			continue
		}
		if latest, seen := times[machine]; !seen || at.Time >= latest {
			rows[machine] = row
			times[machine] = at.Time
		}
	}
	return rows
}

// readDraft reads the merged tables. It first drops, with a note, what no longer fits today's data: the pins and progress of
// closed orders, and pins that cannot be kept. Each pass removes a row or a pin's start and reads again, so the loop ends.
func (m *merger) readDraft() workbook.Draft {
	for {
		draft := workbook.ReadDraft(m.Tables, nil)
		merged := workbook.NewSurvey(m.Tables)
		var changed bool
		if draft.Problem != nil {
			changed = m.dropRowsOfClosedOrders(merged, draft.Problem)
		} else {
			changed = m.relaxFaultyPins(merged.Tables[schema.PinsTable], draft.Faults)
		}
		if !changed {
			// ReadDraft's own Reported would also count the old tables' progress, but callers ask whether the export has any.
			draft.Reported = m.Reported
			return draft
		}
	}
}

// dropRowsOfClosedOrders removes the old pins and progress of orders that have no open line in p, and reports whether there
// were any. merged is a survey of m.Tables, and p is their problem. A table that the export supplies is left as it is.
func (m *merger) dropRowsOfClosedOrders(merged *workbook.Survey, p *shop.Problem) (changed bool) {
	if p.SizesLots() { // pooled pieces count whatever has become of their order
		return false
	}
	open := byname.LinesByOrder(byname.NameLines(p))
	for _, name := range []string{schema.PinsTable, schema.ProgressTable} {
		t := merged.Tables[name]
		if t == nil || m.supplies(name) {
			continue
		}
		var rows []int
		for row := range t.DataRows() {
			if order := nameKey(t, "Order", row); order != "" && open[order] == nil {
				rows = append(rows, row)
			}
		}
		if rows != nil {
			editor := editTable(t)
			m.dropRows(t, editor, name, rows)
			m.replaceTable(name, editor.result())
			changed = true
		}
	}
	return changed
}

// relaxFaultyPins mends the old Pins table, given the errors from reading the merged tables. A pin with an error in its Start
// loses that start, and a pin with any other error is dropped. A pin with Done states a fact, and is never dropped. Nothing is
// changed if the export has its own Pins, or if any error is in another table, which may be the cause of the pins' errors. pins
// is nil if there is no Pins table.
func (m *merger) relaxFaultyPins(pins *tabular.Table, faults sheet.Faults) (changed bool) {
	if pins == nil || m.supplies(schema.PinsTable) {
		return false
	}
	isElsewhere := func(f sheet.Fault) bool { return f.Table != pins.Sheet.Name && f.Table != "" }
	if slices.ContainsFunc(faults, isElsewhere) {
		return false
	}
	editor := editTable(pins)
	starts := pins.Columns["Start"]
	var freed, dropped []string // the orders of the pins that lose their start, and of those that are dropped
	for _, f := range faults {
		order := pins.Columns["Order"].At(f.Row).Text
		switch {
		case f.Row <= pins.Header: // The error is about the table, and not about one pin.
		case f.Column == starts.Index && starts.IsFilled(f.Row):
			editor.clear(f.Row, "Start")
			freed = append(freed, order)
		case !pins.Columns["Done"].IsFilled(f.Row):
			editor.dropped[f.Row] = true
			dropped = append(dropped, order)
		}
	}
	if freed != nil {
		m.note(i18n.Say("pins whose start has passed, or can no longer be kept, now keep only their machine: {1}", tabular.FirstFew(freed)))
	}
	if dropped != nil {
		m.note(i18n.Say("pins whose step, machine or work order is no longer there are dropped: {1}", tabular.FirstFew(dropped)))
	}
	m.replaceTable(schema.PinsTable, editor.result())
	return freed != nil || dropped != nil
}
