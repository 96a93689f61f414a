// Package excel writes workbooks: a plan with its reports and input tables, the page of advice, a comparison of methods, and the
// blank template. A book streams worksheets of cells, a table lays out one list, and a planWriter has a method for each sheet about
// a plan. The lists' columns come from package list, and lists.go renders them.
package excel

import (
	"cmp"
	"io"
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Options are the choices for a plan's workbook.
type Options struct {
	Compact     bool         // few sheets, for people to read, with a page for management first
	OwnWorkbook *OwnWorkbook // the planner's own tables; if nil, they are written from the problem
	StockCount  string       // the fingerprint of the last count of stock, which is stored with the plan: see byname.Past.Count
}

// A planWriter writes the sheets about one plan.
type planWriter struct {
	*book
	*content.Report
	Options
}

// WritePlan writes the reports on a plan, and then the input tables from which Prazo can open the workbook again.
func WritePlan(out io.Writer, r *content.Report, options Options) error {
	return writeBook(out, i18n.Say("Production plan"), func(b *book) {
		w := planWriter{book: b, Report: r, Options: options}
		if options.Compact {
			w.writeCompactReports()
		} else {
			w.writeFullReports()
		}
		w.writeInputs()
	})
}

// writeFullReports writes sheets that keep their names, order and columns from one release to the next, since scripts read them.
// A sheet that has nothing to say of the problem leaves itself out.
func (w planWriter) writeFullReports() {
	if w.Selection == nil {
		w.writeSummary()
	} else { // the summary has figures that only the whole plan has
		w.writeFrontPage(w.Overview())
	}
	w.writeGantt()
	w.writeSchedule()
	w.writeDeliveries()
	w.writeChangedDates()
	w.writeWhatMoved()
	w.writeWorkDone()
	w.writeWhyLate()
	w.writePurchaseList()
	w.writeExpectedReceipts()
	w.writeProduction()
	stocks := plan.Stocks(w.Problem, w.Plan)
	w.writeStockLevels(stocks)
	w.writeStockByProduct(stocks)
	w.writeComponentStock(stocks)
	w.writeMachineCapacity()
	w.writeResourceCapacity()
	w.writeMachineLists()
	w.writeCrewLists()
	if w.HasAdvice() {
		w.writeAdvicePage(w.Overview())
	}
}

// writeCompactReports writes sheets for people to read and print. Each is named like a sheet of the full workbook. Summary, Gantt and
// Schedule are always written, since ReportSheets, in this and earlier releases, recognises an export by those three.
func (w planWriter) writeCompactReports() {
	page := w.Overview()
	w.writeFrontPage(page)
	if w.HasAdvice() {
		w.writeAdvicePage(page)
	}
	w.writeCompactDeliveries(page.Late)
	w.writeChangedDates()
	w.writeGantt()
	w.writeSchedule()
	w.writeCombinedDispatch()
	w.writeMachineCapacity()
	w.writePurchaseList()
	if w.IsFactory {
		w.writeComponentStock(plan.Stocks(w.Problem, w.Plan))
	}
	w.writeProduction()
}

// writeReportTable is writeTable for a report on the plan. It adds the filter's notice, and applies the compact look if that is chosen.
// The caller must close the sheet.
func (w planWriter) writeReportTable(t table) *worksheet {
	t.caption = w.FilterNotice()
	t.compact = w.Compact
	return w.writeTable(t)
}

// machinesInOrder lists the indexes of the machines that the filter keeps. A full workbook has them in the problem's order.
// A compact workbook puts the machines of a group together, at the place of the group's first machine, and sorts them there by name,
// with M2 before M10. A machine that has no group keeps its own place.
func (w planWriter) machinesInOrder() []int {
	ordered := w.KeptMachines()
	if !w.Compact {
		return ordered
	}
	machines := w.Problem.Machines
	firstOfGroup := content.Indexes(len(machines))
	for i, machine := range machines {
		if machine.Group != "" {
			firstOfGroup[i] = slices.IndexFunc(machines, func(other shop.Machine) bool { return other.Group == machine.Group })
		}
	}
	slices.SortStableFunc(ordered, func(a, b int) int {
		return cmp.Or(firstOfGroup[a]-firstOfGroup[b], naturalsort.Compare(machines[a].Name, machines[b].Name))
	})
	return ordered
}
