package days_test

import (
	"fmt"
	"slices"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// check fails the test unless the current plan keeps the rules, as the tables alone state them, and agrees with the ledger.
// after names the last action, for the log.
func (sim *simulation) check(after string) {
	sim.log("%s", after)
	b := sim.Doc.Board()
	if b == nil || sim.Failures != nil {
		sim.fail("there is no plan: %v %v %v", sim.Doc.Project().WhyOutOfDate(), sim.Doc.Data().Faults, sim.Failures)
	}
	source, err := importers.OpenTables(sim.Doc.Data().Tables, importers.Options{Earlier: func(*workbook.Draft) plan.Plan { return b.Plan }})
	if err != nil || source.Problem.Settings.Now != sim.now {
		sim.fail("the tables are wrong: %v", err)
	}
	if broken := plan.ExceptUnmetDemand(plan.Check(source.Problem, b.Plan)); broken != nil {
		sim.fail("%v", broken)
	}
	lots := lotsOf(b)
	_, need, faults := sim.audit(lots)
	for _, l := range lots {
		sim.hasSeveralWorkOrders[sim.firstStep(l.orderStep)] = sim.hasSeveralWorkOrders[sim.firstStep(l.orderStep)] || l.WorkOrder > 0
		if l.End <= sim.now || l.SetupStart < sim.now && !sim.begun[stepOnMachine{l.orderStep, l.machine}] {
			faults = append(faults, fmt.Sprintf("%v is planned before Now", l.orderStep))
		}
	}
	for _, name := range stockNames {
		have, buys := stockOf(b.Problem, name, false), toBuy(b, name, shop.Never)
		if have != sim.stock[name] || buys != max(0, need[name]-stockOf(b.Problem, name, true)) {
			faults = append(faults, fmt.Sprintf("%s: Stock has %d and the store %d; the plan needs %d and buys %d", name, have, sim.stock[name], need[name], buys))
		}
	}
	if faults != nil {
		sim.fail("%s", strings.Join(faults, "\n"))
	}
	sim.log("    %s", sayLots(lots))
}

// countPurchases adds to the ledger what Prazo has taken as ordered since the board before. It accepts Prazo's figure if that is
// at least what was due by now, and at most all that was to be bought. Otherwise the next check fails.
func (sim *simulation) countPurchases(before *report.Board) {
	for _, name := range stockNames[:2] {
		if b := sim.Doc.Board(); b != nil {
			ordered := stockOf(b.Problem, name, false) - sim.stock[name]
			if ordered >= toBuy(before, name, sim.now) && ordered <= toBuy(before, name, shop.Never) {
				sim.stock[name] += ordered
			}
		}
	}
}

// checkTheFile fails the test if the tables keep growing with rows that only describe the past. The floor's reports of a shipped
// order may stay until the first replan a week later, and assumed reports until the next replan.
func (sim *simulation) checkTheFile() {
	tables := sim.Doc.Data().Tables
	rowsOf := func(name string) *edit.Rows {
		if at := edit.Find(tables, name); at >= 0 {
			return edit.NewRows(tables[at])
		}
		return edit.NewRows(sheet.Table{})
	}
	progress, ofMachines := rowsOf("Progress"), 0
	for _, row := range progress.Filled() {
		name := progress.At(row, "Order").Text
		shipped, gone := sim.shippedAt[name]
		isAssumed := progress.At(row, "Assumed").Text != ""
		if gone && (shipped < sim.replannedAt-7*shop.Day || isAssumed && shipped < sim.replannedAt) {
			sim.fail("Progress still has %s, which was shipped on %s", name, date(shipped))
		}
		ofMachines += oneIf(name == "")
	}
	pins, stock := len(rowsOf("Pins").Filled()), len(rowsOf("Stock").Filled())
	if pins > len(sim.Doc.Board().Plan.Lots) && sim.replannedAt == sim.now || stock > 12 || ofMachines > len(sim.Doc.Board().Problem.Machines) {
		sim.fail("the file has %d pins, %d rows of Stock, and %d for what the machines are set up for", pins, stock, ofMachines)
	}
}

func sayLots(lots []lot) string {
	var said []string
	for _, l := range lots {
		said = append(said, fmt.Sprintf("%s %s#%d/%d ×%d on %s %s–%s", l.order, l.product, l.WorkOrder+1, l.step, l.pieces, l.machine, date(l.SetupStart)[8:16], date(l.End)[8:16]))
	}
	return strings.Join(said, "\n    ")
}

// fail ends the test with the log of the day so far, the tables that change, and the plan.
func (sim *simulation) fail(format string, values ...any) {
	for _, t := range sim.Doc.Data().Tables {
		if !slices.Contains([]string{"Orders", "Progress", "Stock", "Pins"}, t.Name) {
			continue
		}
		for _, row := range t.Rows {
			line := t.Name
			for _, c := range row {
				line += "," + edit.ShownText(c)
			}
			sim.log("%s", line)
		}
	}
	if b := sim.Doc.Board(); b != nil {
		sim.log("    %s", sayLots(lotsOf(b)))
	}
	sim.T.Fatalf("%s\nOn %s: %s", strings.Join(sim.logLines, "\n"), date(sim.now), fmt.Sprintf(format, values...))
}
