package project

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// withReports brings the Progress table from one problem's reports to another's. Rows that still hold stay as they are,
// as do those of the planner's that made no report.
func withReports(tables []sheet.Table, old, next *shop.Problem, origins workbook.Origins) []sheet.Table {
	wanted := map[shop.ProgressReport]int{}
	for _, r := range next.Progress {
		wanted[r]++
	}
	if at := edit.Find(tables, "Progress"); at >= 0 {
		tables = edit.With(tables, at, keepReports(tables[at], old, next, origins, wanted))
	}
	fresh, written := *next, []shop.ProgressReport(nil)
	for _, r := range next.Progress {
		if wanted[r] > 0 {
			wanted[r], written = wanted[r]-1, append(written, r)
		}
	}
	fresh.Progress = written
	t, rows := standardTable(&fresh, "Progress"), make([][]edit.Field, len(written))
	for i, r := range written {
		rows[i] = rowFields(t, i+1, map[string]shop.Time{"At": r.At, "Started": r.Started})
	}
	return edit.WithRows(tables, "Progress", rows)
}

// goneOrderRetention is how long the rows of an order that is gone stay, in case that was a mistake.
const goneOrderRetention = 7 * shop.Day

// keepReports takes the rows that stay off those that are wanted, and removes the others.
func keepReports(t sheet.Table, old, next *shop.Problem, origins workbook.Origins, wanted map[shop.ProgressReport]int) sheet.Table {
	said := map[int][]shop.ProgressReport{}
	for i, row := range origins.Reports {
		said[row] = append(said[row], old.Progress[i])
	}
	rows, now := edit.NewRows(t), pointField(old, "At", old.Settings.Now)
	for _, row := range rows.Filled() {
		reports := said[row]
		if at, gone := origins.Gone[row]; gone && at < next.Settings.Now-goneOrderRetention {
			for _, r := range reports {
				wanted[r]--
			}
			rows.Remove(row)
			continue
		}
		switch {
		case reports == nil && schema.HeadingMeans(rows.At(row, "Assumed").Text, "yes"):
			rows.Remove(row)
			continue
		case !slices.ContainsFunc(reports, func(r shop.ProgressReport) bool { return wanted[r] <= 0 }):
		case len(reports) == 1 && !reports[0].Assumed && updateReportRow(rows, row, &reports[0], next.Progress, wanted):
		default:
			rows.Remove(row)
			continue
		}
		for _, r := range reports {
			wanted[r]--
		}
		// A blank At means Now, and so does a later one. Neither may move on with it.
		isNow := func(r shop.ProgressReport) bool { return r.At == old.Settings.Now }
		if next.Settings.Now != old.Settings.Now && (slices.ContainsFunc(reports, isNow) || reports == nil && rows.At(row, "At").Kind == sheet.Blank && rows.At(row, "Step").Kind != sheet.Blank) {
			rows.Set(row, now)
		}
	}
	return rows.Table()
}

// updateReportRow keeps a planner's row whose work order has another number now, or whose lot has left its machine.
func updateReportRow(rows *edit.Rows, row int, r *shop.ProgressReport, among []shop.ProgressReport, wanted map[shop.ProgressReport]int) bool {
	for _, other := range among {
		alike := *r
		alike.WorkOrder = other.WorkOrder
		if other.Machine == shop.NoMachine {
			alike.Machine = shop.NoMachine
		}
		if alike != other || wanted[other] <= 0 {
			continue
		}
		if other.WorkOrder != r.WorkOrder {
			rows.Set(row, edit.Field{Column: "Work order", Cell: sheet.NumberCell(float64(other.WorkOrder + 1))})
		}
		if other.Machine != r.Machine {
			rows.Set(row, edit.Field{Column: "Machine"})
		}
		*r = other
		return true
	}
	return false
}

// withStock brings the Stock table to what a problem has. What is used comes off the first rows, as what is given back
// goes onto them, and a delivery that is used up goes.
func withStock(tables []sheet.Table, p *shop.Problem, origins []workbook.StockRow) []sheet.Table {
	shelves, left := stockOf(p), map[workbook.StockRow]shop.Quantity{}
	key := func(s workbook.StockRow) workbook.StockRow { s.Row, s.Quantity = 0, 0; return s }
	for _, s := range shelves {
		left[key(s)] += s.Quantity
	}
	if at := edit.Find(tables, "Stock"); at >= 0 {
		rows, first := edit.NewRows(tables[at]), map[workbook.StockRow]int{}
		for _, s := range slices.Backward(origins) {
			first[key(s)] = s.Row
		}
		for _, s := range slices.Backward(origins) {
			q := left[key(s)]
			if s.Row != first[key(s)] || s.At > 0 {
				q = min(q, s.Quantity)
			}
			left[key(s)] -= q
			if q == 0 && s.At > 0 {
				rows.Remove(s.Row)
			} else if q != s.Quantity {
				rows.Set(s.Row, edit.Field{Column: "Quantity", Cell: sheet.NumberCell(q.Pieces())})
			}
		}
		tables = edit.With(tables, at, rows.Table())
	}
	var added [][]edit.Field
	for _, s := range shelves { // only materials ever gain stock
		if q := left[key(s)]; q > 0 {
			row := []edit.Field{{Column: "Product", Cell: sheet.TextCell(p.ItemName(s.Item))}, {Column: "Quantity", Cell: sheet.NumberCell(q.Pieces())}}
			left[key(s)] = 0
			if s.At > 0 {
				row = append(row, pointField(p, "Available", s.At))
			}
			added = append(added, row)
		}
	}
	return edit.WithRows(tables, "Stock", added)
}

func stockOf(p *shop.Problem) (all []workbook.StockRow) {
	add := func(item shop.Item, step int, onHand shop.Quantity, coming []shop.Receipt) {
		for _, r := range append([]shop.Receipt{{Quantity: onHand}}, coming...) {
			all = append(all, workbook.StockRow{Item: item, Step: step, Receipt: r})
		}
	}
	for i, product := range p.Products {
		for s, step := range product.Steps {
			add(shop.Item{Index: i}, s, step.Stock, step.Receipts)
		}
	}
	for i, m := range p.Materials {
		add(shop.Item{Index: i, Bought: true}, 0, m.Stock, m.Receipts)
	}
	return all
}
