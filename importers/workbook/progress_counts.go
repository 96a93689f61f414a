package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// LastStep may stand for a product's last Step in Progress.
const LastStep = "last"

// SaysAll reports whether a Done is a word for the whole lot.
func SaysAll(c sheet.Cell) bool {
	return c.Kind == sheet.Text && c.Text > "9" && (means(c.Text, "all") || means(c.Text, "yes") || fold(c.Text) == "x" || StatusOf(c.Text) == Closed)
}

// SaysNone reports whether a count of pieces is blank, or a word for none.
func SaysNone(c sheet.Cell) bool {
	return !filled(c) || c.Kind == sheet.Text && (isNone(c.Text) || c.Text > "9" && means(c.Text, "no"))
}

// readSignedPieces is negative in a row that takes an earlier posting back.
func (c *column) readSignedPieces(row int) shop.Quantity {
	if SaysNone(c.at(row)) {
		return 0
	}
	cell, ok := c.cell(row)
	if !ok {
		return 0
	}
	if strings.Contains(cell.Text+c.at(c.header).Text, "%") {
		c.fail(row, i18n.Say("{1} is a percentage; write {2} as a number of pieces", quoted(cell), Term(c.name)))
		return 0
	}
	sign := shop.Quantity(1)
	if digits := strings.Trim(cell.Text, "-−"); cell.Number < 0 || cell.Kind == sheet.Text && digits != cell.Text { // SAP writes 5-
		sign, cell.Number, cell.Text = -1, -cell.Number, strings.TrimSpace(digits)
	}
	n, _ := c.numberIn(row, cell)
	return sign * shop.QuantityOf(n)
}

// A reversal is the negative part of a row.
type reversal struct {
	shop.Report
	row int
}

// applyReversals takes each reversal off its step's other reports, the last first. Wholly reversed work is not under way.
func (t *progressTable) applyReversals() {
	if t.reversals == nil {
		return
	}
	ofStep := map[shop.OperationID][]*shop.Report{}
	for i := range t.p.Progress {
		at := t.p.Progress[i].OperationID
		at.WorkOrder = shop.AnyWorkOrder
		ofStep[at] = append(ofStep[at], &t.p.Progress[i])
	}
	for _, back := range t.reversals {
		at := back.OperationID
		at.WorkOrder = shop.AnyWorkOrder
		for _, r := range slices.Backward(ofStep[at]) {
			done, scrap := min(r.Done, -back.Done), min(r.Scrap, -back.Scrap)
			if done+scrap == 0 || r.WorkOrder != back.WorkOrder && min(r.WorkOrder, back.WorkOrder) != shop.AnyWorkOrder {
				continue
			}
			r.Done, r.Scrap, back.Done, back.Scrap = r.Done-done, r.Scrap-scrap, back.Done+done, back.Scrap+scrap
			if r.Done+r.Scrap == 0 && !r.All {
				r.Machine = shop.NoMachine
			}
		}
		if back.Done+back.Scrap < 0 {
			t.columns["Done"].warn(back.row, i18n.Say("this row takes back more pieces than the step's other rows count; the rest is left out"))
		}
	}
}
