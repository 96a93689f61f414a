package mapping

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// An orderLine is one line of an order, with the rows that say how it is made.
type orderLine struct {
	orderRecord record   // becomes the row of Orders
	rows        []record // become rows of Routings: one for each step and machine
}

// convertFlat splits records that have both an order and a machine into rows of Orders, Routings and Progress. Lines with
// the same product and routing share one set of Routings rows. A product with several routings is split into variants (see
// variantNames). The work takes several passes, because every name that is in use or is kept must be known before a new one
// is made.
func (s sheetConverter) convertFlat(records []record) {
	timeMark, quantityMark := s.decimalMark(runTime), s.decimalMark(quantity)
	lines := s.groupIntoLines(records)
	for _, line := range lines {
		// Reserve the user's product names, so that no variant is given one of them.
		s.variants.used[nameKey(line.orderRecord.text(product))] = true
		s.countRowsOfLine(line)
	}
	routingKeys := make([]string, len(lines))
	for i, line := range lines {
		s.prepareRouting(line, quantityMark)
		routingKeys[i] = line.routingKey(timeMark, quantityMark)
		// A line has no rows only if it is closed and prepareRouting has dropped them. It then needs no variant.
		if line.rows != nil {
			s.variants.keepEarlierName(line.orderRecord.text(order), line.orderRecord.text(product), routingKeys[i])
		}
	}
	var orderRows, routingRows, progressRows []record
	// Open lines are named first, so that a product's own name, and with it the stock, goes to an open order.
	for _, closed := range []bool{false, true} {
		for i, line := range lines {
			if line.rows == nil || line.isClosed() != closed {
				continue
			}
			isNewRouting := s.assignVariant(line, routingKeys[i])
			if isNewRouting {
				routingRows = append(routingRows, line.rows...)
			}
		}
	}
	for _, line := range lines {
		orderRows = append(orderRows, line.orderRecord)
		progressRows = append(progressRows, s.progressRecords(line, quantityMark)...)
	}
	s.addRecords(orders, orderRows...)
	s.addRecords(routings, routingRows...)
	s.addRecords(progress, progressRows...)
}

// prepareRouting gives a line's rows their Step, status, Yield and Per. If a row of a closed line lacks its machine or time,
// all the line's rows are dropped: a closed line needs no routing, so that is no fault. quantityMark is the decimal mark of
// the column Quantity.
func (s sheetConverter) prepareRouting(line *orderLine, quantityMark sheet.DecimalMark) {
	s.numberSteps(line.rows)
	s.separateStatuses(line)
	if line.isClosed() && slices.ContainsFunc(line.rows, record.lacksWork) {
		line.rows = nil
	}
	// The quantity is saved first, because findYields may replace it with that of the last step.
	lineQuantity := line.orderRecord.values[quantity]
	s.findYields(line, quantityMark)
	if s.layout.TimeFor != WholeOrder {
		return
	}
	// A time for the whole order becomes a time per that many pieces, unless the row says otherwise.
	for _, r := range line.rows {
		pieces := r.values[quantity]
		if !isFilled(pieces.Cell) {
			pieces = lineQuantity
		}
		count, _ := numberIn(pieces.Cell, sheet.Point) // Only the sign matters, so either mark will do.
		// A rate, a cycle or a Per already says how many pieces the row's time is for.
		hasOwnBase := r.text(rate) != "" || r.text(cycle) != "" || r.text(per) != ""
		if count > 0 && !hasOwnBase {
			r.values[per] = pieces
		}
	}
}

// assignVariant renames a line's product to the variant with its routing, and reports whether that variant is new.
// routingKey is the result of line.routingKey.
func (s sheetConverter) assignVariant(line *orderLine, routingKey string) (isNew bool) {
	original := line.orderRecord.values[product]
	name, isNew := s.variants.nameFor(original.Text, routingKey)
	isRenamed := name != original.Text
	if isRenamed {
		line.orderRecord.values[product] = original.withText(name)
	}
	for _, r := range line.rows {
		r.values[product] = line.orderRecord.values[product]
		// The user's changeovers have only the original name, so that becomes the variant's family.
		if isRenamed && r.text(family) == "" {
			r.values[family] = original
		}
	}
	return isNew
}

// lacksWork reports whether a row has no machine, or has neither a time nor a rate.
func (r record) lacksWork() bool {
	return r.text(machine) == "" || r.text(runTime) == "" && r.text(rate) == ""
}

// groupIntoLines gathers the records of each order and product into a line. The lines are in the order in which they first
// appear. If the sheet has no product, the order's name serves as one. Each line's orderRecord starts as a copy of its first
// record.
func (s sheetConverter) groupIntoLines(records []record) (lines []*orderLine) {
	type lineKey struct {
		order, product string
		number         int // tells apart the lines of one order and product
	}
	type operationKey struct{ order, product, step, machine string }
	byKey := map[lineKey]*orderLine{}
	timesSeen := map[operationKey]int{}
	hasSteps := s.layout.has(step)
	for i, r := range records {
		if !s.layout.has(product) {
			r.values[product] = r.values[order]
		}
		key := lineKey{order: nameKey(r.text(order)), product: nameKey(r.text(product))}
		switch {
		// Each record is a line. A record with no order stays apart, so that the workbook reports each one.
		case key.order == "" || !hasSteps && s.layout.Repeats == Lines:
			key.number = i
		case !hasSteps && (s.layout.Role == TimeGrid || s.layout.StepsAcross): // Each row of the sheet is a line.
			key.number = r.row
		// The same step on the same machine cannot come twice in a line, so its nth record belongs to the nth line.
		case hasSteps || s.layout.Repeats == Alternatives:
			op := operationKey{order: key.order, product: key.product, step: r.text(step), machine: nameKey(r.text(machine))}
			key.number = timesSeen[op]
			timesSeen[op]++
		default: // The records are the steps of one line, which may return to a machine.
		}
		line := byKey[key]
		if line == nil {
			line = &orderLine{orderRecord: r.clone()}
			byKey[key] = line
			lines = append(lines, line)
		} else {
			s.mergeLineFields(line.orderRecord, r)
		}
		line.rows = append(line.rows, r)
	}
	return lines
}

// mergeLineFields fills the blanks of a line's orderRecord from r, a later row of the line, and reports where r contradicts
// it. A Delivered of zero counts as a blank.
func (s sheetConverter) mergeLineFields(orderRecord, r record) {
	// An export may give these for each step, so the first value wins and a difference is no fault.
	for _, f := range []Field{status, delivered, priority} {
		count, isCount := countIn(orderRecord.values[f].Cell, unknownMark)
		isUnset := !isFilled(orderRecord.values[f].Cell) || f == delivered && isCount && count == 0
		if isUnset && isFilled(r.values[f].Cell) {
			orderRecord.values[f] = r.values[f]
		}
	}
	for _, f := range []Field{quantity, due, release, weight, "Earliness weight", customer} {
		first, later := orderRecord.values[f], r.values[f]
		switch {
		case !isFilled(later.Cell):
		case !isFilled(first.Cell):
			orderRecord.values[f] = later
		case f != quantity && exactText(first.Cell) != exactText(later.Cell): // findYields judges the quantities.
			s.failContradiction(r, f, first)
		}
	}
}

// failContradiction reports that field f of row r differs from first, which is the value that an earlier row gave the line.
func (s sheetConverter) failContradiction(r record, f Field, first value) {
	s.fail(r.values[f].fault(i18n.Say("order {1} has another {2} in {3}; give all its rows the same, or read each row as a line of its own",
		i18n.Name(r.text(order)), schema.Term(f), first.location())))
}

// numberSteps gives each row a Step if the sheet has no such column. A product's rows are numbered in turn if they are
// steps, and otherwise all belong to step 1.
func (s sheetConverter) numberSteps(rows []record) {
	if s.layout.has(step) {
		return
	}
	counts := map[string]int{} // by product
	for _, r := range rows {
		number := 1
		if s.layout.Repeats == Steps {
			key := nameKey(r.text(product))
			counts[key]++
			number = counts[key]
		}
		r.values[step] = value{sheet.NumberCell(float64(number)), r.origin}
	}
}

// routingFields are the fields, beside Time and Per, in which two routings may differ.
var routingFields = []Field{step, machine, setup, family, tool, operation, "Min lot", rate, cycle, crew, "After", wait, "Transfer", yield, size}

// routingKey returns a text that is the same for lines with the same routing, whatever the order of their rows. Times are
// compared per piece, so 10 hours for 5 pieces equals 20 hours for 10. timeMark and quantityMark are the decimal marks of the
// columns Time and Quantity. Per is read with quantityMark, because prepareRouting may have copied a quantity there.
func (l *orderLine) routingKey(timeMark, quantityMark sheet.DecimalMark) string {
	const significantDigits = 14 // few enough to hide the rounding of the division
	rowKeys := make([]string, len(l.rows))
	for i, r := range l.rows {
		duration, isTimeNumber := numberIn(r.values[runTime].Cell, timeMark)
		pieces, isPerNumber := numberIn(r.values[per].Cell, quantityMark)
		parts := make([]string, 1, 1+len(routingFields))
		if isTimeNumber && (isPerNumber || r.text(per) == "") {
			perPiece := duration / cmp.Or(pieces, 1) // A blank Per means one piece.
			parts[0] = strconv.FormatFloat(perPiece, 'g', significantDigits, 64)
		} else {
			// A time such as "6 min", or the Per "lot", cannot be divided, and is compared as it is written.
			parts[0] = exactText(r.values[runTime].Cell) + "/" + exactText(r.values[per].Cell)
		}
		for _, f := range routingFields {
			parts = append(parts, exactText(r.values[f].Cell))
		}
		rowKeys[i] = strings.Join(parts, "\x00")
	}
	slices.Sort(rowKeys)
	return strings.Join(rowKeys, "\x01")
}
