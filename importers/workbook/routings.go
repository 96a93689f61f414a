package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/feasibility"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// A routing is one option that a row of Routings gives: the row, for one machine and one set of resources.
type routing struct {
	row, product, step int // product is an index or unknown; step is the step's number
	operation          string
	family             string // the cell Family or, if that is blank, the product's name
	option             shop.Option
	resourceSetID      int32
	namedBy            specificity // how directly the row names the machine
}

// A routingTable reads Routings. It gathers the options of all rows, and then builds the steps.
type routingTable struct {
	*table
	resourceSetReader
	options        []routing
	firstOptions   map[stepOnMachine]int  // the index in options of the first option for a step on a machine
	furtherOptions map[alternativeKey]int // likewise, for the further sets of resources on that machine
	flows          []routing              // the rows that fill any of the flowColumns

	operationRows map[productStep]int // by product and step number: the first row that fills the column Operation
}

// A stepOnMachine is a product's step, by its number, on one machine.
type stepOnMachine struct{ product, step, machine int }

// An alternativeKey identifies one of several options for a step on the same machine.
type alternativeKey struct {
	stepOnMachine
	resourceSetID int32
	namedBy       specificity
}

func (r *routing) key() stepOnMachine {
	return stepOnMachine{product: r.product, step: r.step, machine: r.option.Machine}
}

// readRoutings reads the table Routings, which defines the products, their steps and the families. It then reads the machines'
// initial families, which refer to those families.
func (r *reader) readRoutings() {
	if opened := r.openTable(schema.RoutingsTable); opened != nil {
		t := routingTable{
			table:             opened,
			resourceSetReader: resourceSetReader{cache: map[[2]string][]resourceSet{}, ids: map[string]int32{}},
			options:           make([]routing, 0, len(opened.Sheet.Rows)),
			firstOptions:      make(map[stepOnMachine]int, len(opened.Sheet.Rows)),
			furtherOptions:    map[alternativeKey]int{},
			operationRows:     map[productStep]int{},
		}
		for row := range t.DataRows() {
			t.readRow(row)
		}
		t.makeSteps()
		t.readFlows(t.flows)
	}
	r.readInitialFamilies()
}

// makeSteps sorts the options by product and step, drops those that a more specific row overrides, and builds the products'
// steps.
func (t *routingTable) makeSteps() {
	t.routings = t.options
	if len(t.furtherOptions) > 0 { // add has replaced any overridden first option, so only further options can be left
		isOverridden := func(r routing) bool { return r.namedBy > t.options[t.firstOptions[r.key()]].namedBy }
		t.routings = slices.DeleteFunc(slices.Clone(t.options), isOverridden)
	}
	slices.SortStableFunc(t.routings, func(a, b routing) int { return cmp.Or(a.product-b.product, a.step-b.step) })
	startsStep := func(i int) bool {
		return i == 0 || t.routings[i-1].product != t.routings[i].product || t.routings[i-1].step != t.routings[i].step
	}
	// A shop.Step is large, so each product's steps are counted first, and allocated once.
	counts := make([]int, len(t.p.Products))
	for i := range t.routings {
		if startsStep(i) {
			counts[t.routings[i].product]++
		}
	}
	for i, entry := range t.routings {
		product := &t.p.Products[entry.product]
		if startsStep(i) {
			product.Steps = slices.Grow(product.Steps, counts[entry.product]-len(product.Steps))
			product.Steps = append(product.Steps, shop.Step{Number: entry.step})
		}
		step := &product.Steps[len(product.Steps)-1]
		step.Name = cmp.Or(step.Name, entry.operation) // the first filled Operation cell names the step
		entry.option.Family = t.familyOf(entry)
		step.Options = append(step.Options, entry.option)
	}
}

// routingRowOf returns the row of Routings that gave an option. It relies on the order of makeSteps, in which the routings of a
// step stand together in the order of its options.
func (r *reader) routingRowOf(option feasibility.OptionRef) int {
	number := r.p.Products[option.Product].Steps[option.Step].Number
	first, _ := slices.BinarySearchFunc(r.routings, number, func(entry routing, number int) int {
		return cmp.Or(entry.product-option.Product, entry.step-number)
	})
	return r.routings[first+option.Option].row
}

// readRow adds an option for each machine and each set of resources that a row names. A row with an error adds none, and its step
// is recorded in faultySteps.
func (t *routingTable) readRow(row int) {
	errorsBefore := t.Errors.Count
	entry, exactTime := t.readRouting(row)
	t.checkOperation(entry)
	if t.hasFlow(row) {
		t.flows = append(t.flows, entry)
	}
	sets := t.readResourceSets(t.table, row)
	names := t.Columns["Machine"]
	for _, choice := range t.readMachineChoices(names, row) {
		machines := t.machinesThatFit(row, choice.machines, &entry.option)
		isUsable := len(machines) > 0 && t.Errors.Count == errorsBefore
		if isUsable && len(sets) > 1 {
			isUsable = t.countExpansion(names, row, len(machines)*len(sets))
		}
		if !isUsable {
			t.faultySteps[productStep{entry.product, entry.step}] = true
			continue
		}
		for _, m := range machines {
			for _, set := range sets {
				if choice.resources != nil { // the Machine cell adds resources of its own, as in "Press + Die"
					set = t.newResourceSet(t.reader, names, row, slices.Concat(set.all, choice.resources))
				}
				routed := entry
				routed.option.Machine = m
				routed.option.Tool = set.tool
				routed.option.Resources = set.others
				routed.option = t.withExactTime(routed.option, exactTime)
				routed.resourceSetID = set.id
				routed.namedBy = choice.namedBy
				t.add(routed)
			}
		}
	}
}

// checkOperation warns if two rows of one step have different names in the column Operation. The rows are alternatives, so a plan
// does only one of them.
func (t *routingTable) checkOperation(entry routing) {
	if entry.operation == "" || entry.product == unknown {
		return
	}
	names, step := t.Columns["Operation"], productStep{entry.product, entry.step}
	if first, seen := t.operationRows[step]; !seen {
		t.operationRows[step] = entry.row
	} else if other := names.At(first); other.Text != entry.operation && spelling.Fold(other.Text) != spelling.Fold(entry.operation) {
		names.Warn(entry.row, i18n.Say("{1} has the same Step as {2} in {3}, so only one of them is done; if both are needed, give each its own Step",
			names.Quote(entry.row), spelling.QuoteCell(other), names.Address(first)))
	}
}

// add keeps one option for each set of resources on a machine, from the rows that name the machine most directly. A more direct row
// replaces the machine's first option here, and makeSteps drops the further ones that it overrides. A repeated option is ignored if
// it has the same values, and is an error if not.
func (t *routingTable) add(entry routing) {
	i, seen := t.firstOptions[entry.key()]
	switch {
	case !seen:
		t.firstOptions[entry.key()] = len(t.options)
		t.options = append(t.options, entry)
		return
	case entry.namedBy < t.options[i].namedBy: // the new row is more direct
		t.options[i] = entry
		return
	case entry.namedBy > t.options[i].namedBy: // the earlier row is more direct
		return
	case entry.resourceSetID != t.options[i].resourceSetID:
		key := alternativeKey{stepOnMachine: entry.key(), resourceSetID: entry.resourceSetID, namedBy: entry.namedBy}
		i, seen = t.furtherOptions[key]
		if !seen {
			t.refuseWithPeriods(t.Columns["Tool"].OrElse("Machine"), entry.row, i18n.Say("a step has one tool on each machine"))
			t.furtherOptions[key] = len(t.options)
			t.options = append(t.options, entry)
			return
		}
	}
	// The entry repeats options[i]: it has the same step, machine, resources and specificity.
	earlier := &t.options[i]
	if !sameTimes(&earlier.option, &entry.option) || spelling.LooseKey(earlier.family) != spelling.LooseKey(entry.family) {
		names := t.Columns["Machine"]
		names.Fail(entry.row, i18n.Say("{1} gives this step on {2} other values; keep one of the rows, or give each its own Step",
			names.Address(earlier.row), i18n.Name(t.p.Machines[entry.option.Machine].Name)))
	}
}

// sameTimes reports whether two options agree in all their figures: run time, setup, Min lot and Size.
func sameTimes(a, b *shop.Option) bool {
	sameRun := a.Time == b.Time && a.Per == b.Per && a.Cycle == b.Cycle && a.PerLot == b.PerLot
	return sameRun && a.Setup == b.Setup && a.MinLot == b.MinLot && a.Size == b.Size
}

// readRouting reads a row's product, step, family and times, and also returns the Time before rounding. It creates the product if
// it is new. The routing's product is unknown if the product or the step is at fault.
func (t *table) readRouting(row int) (routing, values.Fraction) {
	product := t.Columns["Product"].Text(row)
	entry := routing{row: row, operation: t.Columns["Operation"].Text(row), family: t.Columns["Family"].Text(row)}
	if product != "" {
		var isNew bool
		entry.product, isNew = t.products.Define(t.Columns["Product"], row)
		if isNew {
			t.p.Products = append(t.p.Products, shop.Product{Name: product})
		}
		entry.family = cmp.Or(entry.family, t.p.Products[entry.product].Name) // without a Family, a product is its own family
	}
	var numbered bool
	entry.step, numbered = t.Columns["Step"].Int(row)
	if !numbered || product == "" {
		entry.product = unknown
	}
	exact := t.readRunTime(row, &entry.option)
	entry.option.Setup, _ = t.Columns["Setup"].WorkTime(row)
	entry.option.MinLot, _ = t.Columns["Min lot"].Quantity(row)
	if entry.family == schema.Wildcard {
		t.Columns["Product"].Fail(row, i18n.Say("* stands for any family in Changeovers; give this row's family another name"))
	}
	return entry, exact
}

// familyOf returns a routing's family, and creates it if it is new. It is called in the order of products and steps, so that
// families are numbered as a written workbook lists them.
func (t *table) familyOf(entry routing) shop.Family {
	if names := t.Columns["Family"]; names.IsFilled(entry.row) {
		// Define registers the name first, so that it can warn of a near miss. addFamily then finds it, and updates the problem.
		t.families.Define(names, entry.row)
	}
	return t.addFamily(entry.family)
}

// addFamily returns the family of a name, and creates it if it is new.
func (r *reader) addFamily(name string) shop.Family {
	f, _ := r.families.Add(name)
	r.p.Families = r.families.Names
	return shop.Family(f)
}
