package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A routing is a row of Routings, for one machine and one kit.
type routing struct {
	row, product, step int
	operation, family  string
	option             shop.Option
	resourceSetID      int32
	by                 specificity
}

// A routingTable gathers the options that its rows give.
type routingTable struct {
	*table
	resourceSetReader
	all    []routing
	firsts map[stepOnMachine]int  // into all
	others map[alternativeKey]int // the same, for a machine's further kits
	flows  []routing              // the rows that say something of their step

	operations map[[2]int]int // by product and step number: the first row that names it
}

// A stepOnMachine is a step on a machine.
type stepOnMachine struct{ product, step, machine int }

type alternativeKey struct {
	stepOnMachine
	kit int32
	by  specificity
}

func (r *routing) key() stepOnMachine {
	return stepOnMachine{product: r.product, step: r.step, machine: r.option.Machine}
}

func (r *reader) readRoutings() {
	if t := (routingTable{table: r.openTable(routingsTable)}); t.table != nil {
		t.all = make([]routing, 0, len(t.sheet.Rows))
		t.firsts = make(map[stepOnMachine]int, len(t.sheet.Rows))
		t.others = map[alternativeKey]int{}
		t.operations = map[[2]int]int{}
		for row := range t.rows() {
			t.readRow(row)
		}
		t.makeSteps()
		t.readFlows(t.flows)
	}
	r.readInitialFamilies()
}

func (t *routingTable) makeSteps() {
	t.routings = t.all
	if len(t.others) > 0 {
		t.routings = slices.DeleteFunc(slices.Clone(t.all), func(r routing) bool { return r.by > t.all[t.firsts[r.key()]].by })
	}
	slices.SortStableFunc(t.routings, func(a, b routing) int { return cmp.Or(a.product-b.product, a.step-b.step) })
	// A step is large, so each product's are counted before they are made.
	begins := func(i int) bool {
		return i == 0 || t.routings[i-1].product != t.routings[i].product || t.routings[i-1].step != t.routings[i].step
	}
	counts := make([]int, len(t.p.Products))
	for i := range t.routings {
		if begins(i) {
			counts[t.routings[i].product]++
		}
	}
	for i, row := range t.routings {
		steps := &t.p.Products[row.product].Steps
		if begins(i) {
			*steps = append(slices.Grow(*steps, counts[row.product]-len(*steps)), shop.Step{Number: row.step})
		}
		step := &(*steps)[len(*steps)-1]
		row.option.Family = t.familyOf(row)
		step.Name = cmp.Or(step.Name, row.operation)
		step.Options = append(step.Options, row.option)
	}
}

// routingRowOf finds the row that gave one of a step's options.
func (r *reader) routingRowOf(product, step, option int) int {
	first, _ := slices.BinarySearchFunc(r.routings, r.p.Products[product].Steps[step].Number, func(row routing, number int) int {
		return cmp.Or(row.product-product, row.step-number)
	})
	return r.routings[first+option].row
}

func (t *routingTable) readRow(row int) {
	before := t.faults.count
	next, exact := t.readRouting(row)
	t.checkOperation(next)
	if t.hasFlow(row) {
		t.flows = append(t.flows, next)
	}
	resourceSets := t.readResourceSets(t.table, row)
	names := t.columns["Machine"]
	for _, choice := range names.readMachineChoices(row) {
		machines := t.machinesThatFit(row, choice.machines, &next.option)
		if len(machines) == 0 || t.faults.count > before || len(resourceSets) > 1 && !names.countExpansion(row, len(machines)*len(resourceSets)) {
			t.unreadable[stepsOfRoutings] = true
			t.faultySteps[[2]int{next.product, next.step}] = true
			continue
		}
		for _, m := range machines {
			for _, k := range resourceSets {
				if choice.resources != nil {
					k = t.newResourceSet(names, row, slices.Concat(k.all, choice.resources))
				}
				next.option.Machine = m
				next.option.Tool = k.tool
				next.option.Resources = k.others
				next.resourceSetID = k.id
				next.by = choice.by
				one := next
				one.option = t.withExactTime(next.option, exact)
				t.add(one)
			}
		}
	}
}

// checkOperation tells of two operations that share a step, since a plan does only one of them.
func (t *routingTable) checkOperation(next routing) {
	if next.operation == "" || next.product == unknown {
		return
	}
	names, step := t.columns["Operation"], [2]int{next.product, next.step}
	if first, seen := t.operations[step]; !seen {
		t.operations[step] = next.row
	} else if other := names.at(first); other.Text != next.operation && fold(other.Text) != fold(next.operation) {
		names.warn(next.row, i18n.Say("{1} has the same Step as {2} in {3}, so only one of them is done; if both are needed, give each its own Step",
			quoted(names.at(next.row)), quoted(other), names.place(first)))
	}
}

// add keeps one option for each kit on a machine, from the rows that name the machine most closely.
func (t *routingTable) add(next routing) {
	i, seen := t.firsts[next.key()]
	switch other := (alternativeKey{stepOnMachine: next.key(), kit: next.resourceSetID, by: next.by}); {
	case !seen:
		t.firsts[next.key()], t.all = len(t.all), append(t.all, next)
		return
	case next.by < t.all[i].by:
		t.all[i] = next
		return
	case next.by > t.all[i].by:
		return
	case next.resourceSetID != t.all[i].resourceSetID:
		i, seen = t.others[other]
		if !seen {
			t.columns["Tool"].orElse("Machine").refuseWithPeriods(next.row, i18n.Say("a step has one tool on each machine"))
			t.others[other], t.all = len(t.all), append(t.all, next)
			return
		}
	}
	if names := t.columns["Machine"]; !sameTimes(&t.all[i].option, &next.option) || looseKey(t.all[i].family) != looseKey(next.family) {
		names.fail(next.row, i18n.Say("{1} gives this step on {2} other values; keep one of the rows, or give each its own Step",
			names.place(t.all[i].row), i18n.Name(t.p.Machines[next.option.Machine].Name)))
	}
}

func sameTimes(a, b *shop.Option) bool {
	return a.Time == b.Time && a.Per == b.Per && a.Cycle == b.Cycle && a.PerLot == b.PerLot && a.Setup == b.Setup && a.MinLot == b.MinLot && a.Size == b.Size
}

// readRouting reads a row's product, step and times. Its product is unknown if either of the first two is at fault.
func (t *table) readRouting(row int) (routing, fraction) {
	product := t.columns["Product"].text(row)
	next := routing{row: row, operation: t.columns["Operation"].text(row), family: t.columns["Family"].text(row)}
	if product != "" {
		var isNew bool
		next.product, isNew = t.products.define(t.columns["Product"], row)
		if isNew {
			t.p.Products = append(t.p.Products, shop.Product{Name: product})
		}
		next.family = cmp.Or(next.family, t.p.Products[next.product].Name)
	}
	var numbered bool
	next.step, numbered = t.columns["Step"].whole(row)
	if !numbered || product == "" {
		next.product = unknown
	}
	exact := t.readRunTime(row, &next.option)
	next.option.Setup, _ = t.columns["Setup"].work(row)
	next.option.MinLot, _ = t.columns["Min lot"].quantity(row)
	if next.family == wildcard {
		t.columns["Product"].fail(row, i18n.Say("* stands for any family in Changeovers; give this row's family another name"))
	}
	return next, exact
}

// stepsOfRoutings is marked unreadable when a row at fault may have held a step or a family.
const stepsOfRoutings = "Routings.Step"

// familyOf numbers families by product and step, as a written workbook lists them.
func (t *table) familyOf(row routing) shop.Family {
	if names := t.columns["Family"]; filled(names.at(row.row)) {
		t.families.define(names, row.row)
	}
	return t.addFamily(row.family)
}

func (r *reader) addFamily(name string) shop.Family {
	f, _ := r.families.add(name)
	r.p.Families = r.families.names
	return shop.Family(f)
}

func findStep(steps []shop.Step, number int) (int, bool) {
	return slices.BinarySearchFunc(steps, number, func(s shop.Step, number int) int { return cmp.Compare(s.Number, number) })
}
