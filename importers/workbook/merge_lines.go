package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// lineMatch tell where the old rows of Orders are today.
type lineMatch struct {
	oldLines, newLines     []NamedLine
	found                  []int            // by old line: today's, or unknown
	oldRows                map[int]int      // by today's row
	oldByOrder, newByOrder map[string][]int // the lines of each order
	ordered                map[string]bool  // today's products
}

func (m *Merger) matchLines() {
	l, today := &m.lines, m.today
	if !m.Supplies(ordersTable) {
		today = m.old
	}
	then, oldRows := m.old.namedLines()
	now, rows := today.namedLines()
	l.oldLines = then
	l.newLines = now
	l.oldRows = map[int]int{}
	l.ordered = map[string]bool{}
	l.found = matchLines(then, now, NamedPlan{Start: m.old.p.Settings.Start}.Shift(today.p))
	l.oldByOrder, l.newByOrder = byOrder(then), byOrder(now)
	for i, line := range l.found {
		if line != unknown {
			l.oldRows[rows[line]] = oldRows[i]
		}
	}
	for _, line := range now {
		l.ordered[codeKey(line.Product)] = true
	}
}

// namedLines are the rows of Orders, as far as they can be read without the other tables.
func (r *reader) namedLines() (lines []NamedLine, rows []int) {
	t, counts := r.tables[ordersTable], map[string]int{}
	if t == nil {
		return nil, nil
	}
	for row := range t.rows() {
		order := t.columns["Order"].at(row).Text
		quantity, _ := t.columns["Quantity"].quantity(row)
		counts[codeKey(order)]++
		lines = append(lines, NamedLine{
			Order:    order,
			Line:     counts[codeKey(order)],
			Product:  t.columns["Product"].at(row).Text,
			Quantity: quantity,
			Due:      t.columns["Due"].due(row),
		})
		rows = append(rows, row)
	}
	return lines, rows
}

func byOrder(lines []NamedLine) map[string][]int {
	orders := map[string][]int{}
	for i, line := range lines {
		orders[codeKey(line.Order)] = append(orders[codeKey(line.Order)], i)
	}
	return orders
}

// isProductOfGoneOrder reports whether a product only stood for an order that is gone, as in an export that names no products.
func (l lineMatch) isProductOfGoneOrder(product string) bool {
	key := codeKey(product)
	lines := l.oldByOrder[key]
	return len(lines) == 1 && codeKey(l.oldLines[lines[0]].Product) == key && l.newByOrder[key] == nil && !l.ordered[key]
}

// oldLineOf is the one old line that a row of Pins or Progress names, or unknown.
func (l lineMatch) oldLineOf(t *table, row int) int {
	lines := l.oldByOrder[codeKey(t.columns["Order"].at(row).Text)]
	if position, given := t.columns["Line"].whole(row); given && 1 <= position && position <= len(lines) {
		return lines[position-1]
	}
	if product := codeKey(t.columns["Product"].at(row).Text); len(lines) > 1 {
		lines = slices.DeleteFunc(slices.Clone(lines), func(i int) bool { return codeKey(l.oldLines[i].Product) != product })
	}
	if len(lines) != 1 {
		return unknown
	}
	return lines[0]
}

// followLines keeps each row of Pins or Progress with its line, wherever that is today, and drops it if the line is gone.
func (m *Merger) followLines(old *table, editor *tableEditor, name string) {
	l := m.lines
	var gone []int
	for row := range old.rows() {
		order, was := codeKey(old.columns["Order"].at(row).Text), l.oldLineOf(old, row)
		switch {
		case order == "":
		case l.newByOrder[order] == nil || was != unknown && l.found[was] == unknown:
			gone = append(gone, row)
		case was != unknown:
			then := l.oldLines[was]
			now := l.newLines[l.found[was]]
			product := old.columns["Product"].at(row).Text
			if now.Line != then.Line || len(l.newByOrder[order]) > len(l.oldByOrder[order]) || len(l.newByOrder[order]) > 1 && !l.keepsAllLines(order) {
				editor.set(row, editor.column("Line"), whole(now.Line))
			}
			if codeKey(product) == codeKey(then.Product) && codeKey(product) != codeKey(now.Product) {
				editor.set(row, editor.column("Product"), text(now.Product))
			}
		}
	}
	m.dropRows(old, editor, name, gone)
}

func (l lineMatch) keepsAllLines(order string) bool {
	return !slices.ContainsFunc(l.oldByOrder[order], func(i int) bool { return l.found[i] == unknown })
}

// dropRows removes the rows of lines that are gone. Of a machine's last report it leaves what the machine is set up for.
func (m *Merger) dropRows(t *table, editor *tableEditor, name string, rows []int) {
	var orders []string
	for _, row := range rows {
		orders, editor.dropped[row] = append(orders, t.columns["Order"].at(row).Text), true
	}
	if name == pinsTable && rows != nil {
		m.note(i18n.Say("{1} {1|pin is|pins are} dropped, for orders or lines that are gone: {2}", i18n.Count(len(rows)), someOf(orders)))
	}
	if name == pinsTable || rows == nil {
		return
	}
	m.note(i18n.Say("the progress of orders or lines that are gone is dropped: {1}", someOf(orders)))
	lasts, times := map[string]int{}, map[string]shop.Time{}
	for row := range t.rows() {
		machine := looseKey(t.columns["Machine"].at(row).Text)
		at, given := t.columns["At"].anyPoint(row)
		if !given {
			at.Time = shop.Never
		}
		if latest, seen := times[machine]; machine != "" && !filled(t.columns["Started"].at(row)) && (!seen || at.Time >= latest) {
			lasts[machine], times[machine] = row, at.Time
		}
	}
	for _, row := range lasts {
		product := t.columns["Product"].at(row)
		if was := m.lines.oldLineOf(t, row); !filled(product) && was != unknown {
			product = text(m.lines.oldLines[was].Product)
		}
		if editor.dropped[row] && filled(product) && !m.lines.isProductOfGoneOrder(product.Text) {
			editor.dropped[row] = false
			editor.clear(row, "Order", "Line", "Work order", "Done", "Scrap")
			editor.set(row, editor.column("Product"), product)
			editor.set(row, editor.column("Assumed"), text(Term("yes").String()))
		}
	}
}

// Read is ReadDraft for the merged tables. First it gives up what today's data leaves no room for, with a note:
// the pins and progress of orders that are closed, and pins that can no longer be kept.
func (m *Merger) Read() Draft {
	for {
		draft, r := ReadDraft(m.Tables, nil), surveyed(m.Tables)
		if draft.Problem != nil && !m.dropRowsOfClosedOrders(r, draft.Problem) || draft.Problem == nil && !m.relaxFaultyPins(r.tables[pinsTable], draft.Faults) {
			draft.Reported = m.Reported
			return draft
		}
	}
}

func (m *Merger) dropRowsOfClosedOrders(r *reader, p *shop.Problem) (changed bool) {
	open := byOrder(NameLines(p))
	for _, name := range []string{pinsTable, progressName} {
		t := r.tables[name]
		if t == nil || m.Supplies(name) || p.SizesLots() {
			continue
		}
		var rows []int
		for row := range t.rows() {
			if order := codeKey(t.columns["Order"].at(row).Text); order != "" && open[order] == nil {
				rows = append(rows, row)
			}
		}
		if editor := editTable(t); rows != nil {
			m.dropRows(t, editor, name, rows)
			m.replaceTable(name, editor.result())
			changed = true
		}
	}
	return changed
}

// relaxFaultyPins acts only if all the faults are the old pins'. A pin that says what is done is a fact, and stays.
func (m *Merger) relaxFaultyPins(pins *table, faults sheet.Faults) (changed bool) {
	if pins == nil || m.Supplies(pinsTable) || slices.ContainsFunc(faults, func(f sheet.Fault) bool { return f.Table != pins.sheet.Name && f.Table != "" }) {
		return false
	}
	editor, starts := editTable(pins), pins.columns["Start"]
	var freed, dropped []string
	for _, f := range faults {
		switch order := pins.columns["Order"].at(f.Row).Text; {
		case f.Row <= pins.header:
		case f.Column == starts.index && filled(starts.at(f.Row)):
			editor.clear(f.Row, "Start")
			freed = append(freed, order)
		case !filled(pins.columns["Done"].at(f.Row)):
			editor.dropped[f.Row], dropped = true, append(dropped, order)
		}
	}
	if freed != nil {
		m.note(i18n.Say("pins whose start has passed, or can no longer be kept, now keep only their machine: {1}", someOf(freed)))
	}
	if dropped != nil {
		m.note(i18n.Say("pins whose step, machine or work order is no longer there are dropped: {1}", someOf(dropped)))
	}
	m.replaceTable(pinsTable, editor.result())
	return freed != nil || dropped != nil
}
