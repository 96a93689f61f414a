package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// maxMachines and maxFamilies are what shop.Changeovers can index.
const (
	maxMachines     = 60_000
	maxFamilies     = 16_000_000
	maxLots         = 2_000_000
	maxExpansions   = 5_000_000
	maxDepth        = 50      // levels of components
	maxNettedSteps  = 100_000 // steps of all work orders, where a line can be more than one
	maxCrewSize     = 1000
	maxPeople       = 10_000
	maxHeld         = 100    // people and tools of one lot
	maxToolCopies   = 10_000 // of all tools, in a factory
	maxRequirements = 100_000
	horizonYears    = i18n.Count(shop.Horizon / (365 * shop.Day))
)

// checkWork needs a problem that is otherwise sound. It refuses one that is too large to plan, or has a lot that fits nowhere.
func (r *reader) checkWork(staff *staffing) {
	r.checkToolCopies()
	work, ok := r.stepDemands()
	if !ok {
		return
	}
	if longestPlan(r.p, work, staff.slowest) > float64(shop.Horizon) {
		r.faults.add(sheet.Whole(ordersTable, i18n.Say("the work could take more than {1} years; check the quantities, the times and their unit", horizonYears)))
		return
	}
	staff.checkUnbroken(work)
	if r.p.Settings.Objective == shop.TotalCost && !slices.ContainsFunc(r.p.Machines, func(m shop.Machine) bool { return m.Cost > 0 }) {
		r.objective.warn(r.objective.row, i18n.Say("no machine has a Cost, so only lateness counts; add that column to Machines"))
	}
}

// checkSize follows the orders, so that a problem that is too large is spared the slow checks of its people.
func (r *reader) checkSize() {
	if r.faults.count > 0 {
		return
	}
	lots := 0
	for _, l := range r.p.Lines {
		lots += len(r.p.Products[l.Product].Steps)
	}
	switch {
	case len(r.p.Machines) > maxMachines:
		r.faults.add(sheet.Whole(machinesTable, i18n.Say("there are more than {1} machines; plan the plant in parts", i18n.Count(maxMachines))))
	case len(r.p.Families) > maxFamilies:
		r.faults.add(sheet.Whole(routingsTable, i18n.Say("there are more than {1} families; remove the routings that are not needed", i18n.Count(maxFamilies))))
	case lots > maxLots:
		r.faults.add(sheet.Whole(ordersTable, i18n.Say("the orders have more than {1} steps in all; plan fewer at a time", i18n.Count(maxLots))))
	}
	r.unreadable[whoAndWhen] = r.faults.count > 0
}

// checkToolCopies spares a simple shop, where a tool with many copies is just never short.
func (r *reader) checkToolCopies() {
	copies := 0
	for i, tool := range r.p.Tools[:len(r.toolRows)] {
		copies += tool.Count
		if copies > maxToolCopies {
			if r.p.HasFactoryRules() {
				r.tables[toolsTable].columns["Count"].orElse("Tool").fail(r.toolRows[i], i18n.Say("the tools have more than {1} copies in all; leave out those that are never scarce", i18n.Count(maxToolCopies)))
			}
			return
		}
	}
}
