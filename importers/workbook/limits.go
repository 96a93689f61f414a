package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/feasibility"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// countExpansion records that a row which names a group or a list stands for count rows. It reports whether the total is
// within maxExpansions, and gives an error at the row that passes the limit.
func (r *reader) countExpansion(c *tabular.Column, row, count int) bool {
	if r.expansions > maxExpansions {
		return false
	}
	r.expansions += count
	if r.expansions > maxExpansions {
		c.Fail(row, i18n.Say("the rows that name groups stand for more than {1} rows of machines; use smaller groups", i18n.Count(maxExpansions)))
	}
	return r.expansions <= maxExpansions
}

// checkExpansionsAhead applies maxExpansions before any row is expanded, since a small file can stand for gigabytes. Its
// estimate is never more than reading would count. If the estimate is within the limit, the count is reset for reading to make
// anew. If not, the count stays above the limit, so that reading expands nothing.
func (r *reader) checkExpansionsAhead() {
	for _, name := range []string{schema.RoutingsTable, schema.NeedsTable, schema.ChangeoversTable, schema.DowntimeTable, schema.OvertimeTable} {
		t := r.Tables[name]
		if t == nil {
			continue
		}
		machines := t.PeekColumn("Machine")
		tools := t.PeekColumn("Tool")
		crews := t.PeekColumn("Crew")
		mayExpand := len(r.groupMembers) > 0 || tools.Exists() || crews.Exists()
		if !machines.Exists() || !mayExpand {
			continue
		}
		for row := range t.DataRows() {
			resourceSets := 1 // the combinations of a tool and a crew that the row allows
			if name == schema.RoutingsTable {
				resourceSets = r.countChoices(tools.At(row).Text) * r.countChoices(crews.At(row).Text)
			}
			if !r.countExpansion(machines, row, r.expandedRows(machines.At(row).Text, resourceSets)) {
				return
			}
		}
	}
	r.expansions = 0
}

// countChoices counts the alternatives in a Tool or Crew cell.
func (r *reader) countChoices(text string) int {
	if !strings.Contains(text, ",") {
		return 1
	}
	return len(values.SplitList(text, r.isListedResource))
}

// expandedRows counts what reading a Machine cell will add to the expansions, given the number of alternative sets of tools and
// people in its row. Reading counts a group's members once when it finds them, and each machine again for each set if there are
// several. A single machine with a single set counts nothing.
func (r *reader) expandedRows(text string, resourceSets int) (rows int) {
	for _, names := range values.SplitList(text, r.isMachineOrGroup) {
		machines := 1
		if group, isGroup := r.groups.Lookup(names[0]); isGroup && !r.machines.Has(names[0]) {
			machines = len(r.groupMembers[group])
			rows += machines
		}
		if resourceSets > 1 {
			rows += machines * resourceSets
		}
	}
	return rows
}

// These are the limits on a workbook. The first two are what shop.Changeovers can index. The others keep the time and
// the memory for reading and planning within bounds, and are rules of thumb.
const (
	maxMachines     = 60_000
	maxFamilies     = 16_000_000
	maxLots         = 2_000_000 // steps of all order lines
	maxExpansions   = 5_000_000 // rows that groups and lists stand for
	maxDepth        = 50        // levels of components
	maxNettedSteps  = 100_000   // steps of all work orders, where a line can have more than one
	maxCrewSize     = 1000
	maxPeople       = 10_000 // in all crews
	maxToolCopies   = 10_000 // of all tools, in a shop with factory rules
	maxRequirements = 100_000
)

// maxPlainNettedSteps is the limit on netting where maxLots has been applied to the order lines. It leaves room for further
// work orders, such as those that replace scrap.
const maxPlainNettedSteps = 2 * maxLots

// checkWork refuses a problem that is too large to plan, or that has a lot that fits in no shift. It also warns if the objective
// is cost and no machine has one. The problem must have no other errors, so staffing is not nil.
func (r *reader) checkWork(staffing *feasibility.Staffing) {
	r.checkToolCopies()
	demands, ok := r.stepDemands()
	if !ok {
		return
	}
	if feasibility.LongestPlan(r.p, demands, staffing.Slowdown()) > float64(shop.Horizon) {
		r.Errors.Add(sheet.TableFault(schema.OrdersTable, i18n.Say("the work could take more than {1} years; check the quantities, the times and their unit", tabular.HorizonYears)))
		return
	}
	r.reportFindings(staffing, staffing.CheckUnbroken(demands))
	hasCost := func(m shop.Machine) bool { return m.Cost > 0 }
	if r.p.Settings.Objective == shop.TotalCost && !slices.ContainsFunc(r.p.Machines, hasCost) {
		r.objectiveCell.Warn(r.objectiveCell.row, i18n.Say("no machine has a Cost, so only lateness counts; add that column to Machines"))
	}
}

// checkSize applies the limits on machines, families and lots. It runs straight after Orders is read, so that an oversized
// problem skips the slow staffing checks.
func (r *reader) checkSize() {
	if r.Errors.Count > 0 {
		return
	}
	lots := 0
	for _, l := range r.p.Lines {
		lots += len(r.p.Products[l.Product].Steps)
	}
	switch {
	case len(r.p.Machines) > maxMachines:
		r.Errors.Add(sheet.TableFault(schema.MachinesTable, i18n.Say("there are more than {1} machines; plan the plant in parts", i18n.Count(maxMachines))))
	case len(r.p.Families) > maxFamilies:
		r.Errors.Add(sheet.TableFault(schema.RoutingsTable, i18n.Say("there are more than {1} families; remove the routings that are not needed", i18n.Count(maxFamilies))))
	case lots > maxLots:
		r.Errors.Add(sheet.TableFault(schema.OrdersTable, i18n.Say("the orders have more than {1} steps in all; plan fewer at a time", i18n.Count(maxLots))))
	}
	r.skipStaffing = r.Errors.Count > 0
}

// checkToolCopies applies maxToolCopies. A shop without factory rules is exempt, since a tool with many copies is simply never
// short there. Only the tools that Tools lists are counted.
func (r *reader) checkToolCopies() {
	copies := 0
	for i, tool := range r.p.Tools[:len(r.toolRows)] {
		copies += tool.Count
		if copies > maxToolCopies {
			if r.p.HasFactoryRules() {
				r.column(schema.ToolsTable, "Count").OrElse("Tool").Fail(r.toolRows[i], i18n.Say("the tools have more than {1} copies in all; leave out those that are never scarce", i18n.Count(maxToolCopies)))
			}
			return
		}
	}
}

// stepDemands returns the demand by product and step, and warns of any shortages that netting shows. It reports an error, and
// returns false, if there would be too many work orders.
func (r *reader) stepDemands() (feasibility.Demands, bool) {
	limit, needed := r.nettingLimit()
	if !needed {
		return feasibility.DemandsOfLines(r.p), true
	}
	net, stoppedAt := r.p.NetWithin(limit)
	if stoppedAt != shop.NoWorkOrder {
		r.failTooManyWorkOrders(stoppedAt, limit)
		return nil, false
	}
	r.warnOfShortages(net.Allocations)
	return feasibility.DemandsOfOperations(r.p, net.Operations), true
}

// nettingLimit returns the most operations that netting may make, and whether the checks need netting at all. They need it if
// components or a Max lot make further work orders, if a yield changes quantities, or if the exact size of a lot that may not pause
// matters. Otherwise each lot is simply a step of a line.
func (r *reader) nettingLimit() (limit int, needed bool) {
	if r.Tables[schema.ComponentsTable] != nil || len(r.maxLotRows) > 0 {
		return maxNettedSteps, true
	}
	hasYield := func(p shop.Product) bool {
		return slices.ContainsFunc(p.Steps, func(s shop.Step) bool { return s.Yield != 0 })
	}
	return maxPlainNettedSteps, feasibility.HasUnbrokenWork(r.p) || slices.ContainsFunc(r.p.Products, hasYield)
}

// failTooManyWorkOrders reports that netting passed its limit at a line. It blames a Max lot if the work would be within the
// limit without any, and otherwise that line.
func (r *reader) failTooManyWorkOrders(line, limit int) {
	if product := r.mostSplitProduct(limit); product != unknown {
		r.column(schema.ProductsTable, "Max lot").Fail(r.maxLotRows[product],
			i18n.Say("with this Max lot, the work orders have more than {1} steps in all; raise it, or plan fewer orders at a time", i18n.Count(limit)))
		return
	}
	r.column(schema.OrdersTable, "Product").Fail(r.lineRows[line],
		i18n.Say("with this line, the work orders have more than {1} steps or components in all, or a quantity is out of range; check Components and Yield, or plan fewer orders at a time", i18n.Count(limit)))
}

// mostSplitProduct returns the product whose Max lot makes most work orders. It returns unknown if no work order has a Max lot, or
// if netting passes the limit even without any, since it then lists no work orders. limit is the most steps of work orders that
// netting may make, as for Problem.NetWithin.
func (r *reader) mostSplitProduct(limit int) int {
	if len(r.maxLotRows) == 0 {
		return unknown
	}
	unsplit := *r.p
	unsplit.Products = slices.Clone(unsplit.Products)
	for i := range unsplit.Products {
		unsplit.Products[i].MaxLot = shop.Quantity(shop.Never) // unlike zero, this still makes netting list the work orders
	}
	net, _ := unsplit.NetWithin(limit)               // past the limit the netting is empty, so the line at which it stopped is not needed
	counts := make([]float64, len(unsplit.Products)) // by product: the work orders that its Max lot would make
	product := unknown
	for _, w := range net.WorkOrders {
		if maxLot := r.p.Products[w.Product].MaxLot; maxLot > 0 {
			counts[w.Product] += w.Quantity.Pieces() / maxLot.Pieces()
			if product == unknown || counts[w.Product] > counts[product] {
				product = w.Product
			}
		}
	}
	return product
}

// warnOfShortages warns of materials that must be bought but have no Lead time.
func (r *reader) warnOfShortages(allocations []shop.Allocation) {
	toBuy := make([]float64, len(r.p.Materials)) // by material: the pieces that must be bought
	for _, allocation := range allocations {
		if allocation.Purchase {
			toBuy[allocation.Index] += allocation.Quantity.Pieces() // only materials are purchased, so Index is a material's
		}
	}
	for i, m := range r.p.Materials {
		if toBuy[i] > 0 && !m.HasLead {
			r.column(schema.ComponentsTable, "Component").Warn(r.materialRows[i], spelling.WithSuggestion(i18n.Say("{1} is short by {2} and has no Lead time, so it is taken to arrive at once; give it one in Products, or enter its Stock",
				spelling.Quote(m.Name), i18n.Number(toBuy[i])), r.products.Nearest(m.Name)))
		}
	}
}
