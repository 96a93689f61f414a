package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// durings has the names of shop.During.
var durings = []string{shop.Throughout.String(), shop.DuringSetup.String(), shop.DuringRun.String()}

// minPersonShare is the smallest share of a person.
const minPersonShare = shop.Piece / 20

// A needTable keeps one call for each kind of lot, resource and part of a lot.
type needTable struct {
	*table
	seen          map[shop.Requirement]int // without its Count
	specificities []specificity            // by call
	routed        map[stepOnMachine]bool   // with Any for what a call may leave open
}

func (r *reader) readNeeds() {
	t := needTable{table: r.openTable(needsTable), seen: map[shop.Requirement]int{}, routed: map[stepOnMachine]bool{}}
	if t.table == nil || r.unreadable[routingsTable] {
		return
	}
	for _, row := range r.routings {
		for _, product := range [...]int{row.product, shop.Any} {
			for _, step := range [...]int{row.step, shop.Any} {
				t.routed[stepOnMachine{product: product, step: step, machine: row.option.Machine}], t.routed[stepOnMachine{product: product, step: step, machine: shop.EveryMachine}] = true, true
			}
		}
	}
	for row := range t.rows() {
		t.readRow(row)
	}
}

func (t *needTable) readRow(row int) {
	before := t.faults.count
	names, products := t.columns["Needs"], t.columns["Product"]
	names.refuseWithPeriods(row, i18n.Say("a lot holds only the Tool of its routing"))
	requirement, known := shop.Requirement{Product: shop.Any, Step: shop.Any}, true
	if !products.isEvery(row) && products.text(row) != "" {
		requirement.Product, known = t.products.find(products, row)
	}
	if steps := t.columns["Step"]; !steps.isEvery(row) {
		requirement.Step, _ = steps.whole(row)
	}
	requirement.During = shop.During(max(0, slices.Index(durings, t.columns["During"].choice(row, durings))))
	machines, by := t.columns["Machine"].readMachinesOrAll(row)
	needed := t.readResources(row)
	requirement.Count = t.readCount(row)
	switch {
	case t.faults.count > before:
		return
	case !known:
		products.warn(row, suggesting(i18n.Say("{1} has no routing, so this row is not used", quoted(products.at(row))), t.products.nearest(products.at(row).Text)))
		return
	case !t.unreadable[stepsOfRoutings] && !slices.ContainsFunc(machines, func(m int) bool {
		return t.routed[stepOnMachine{product: requirement.Product, step: requirement.Step, machine: m}]
	}):
		names.warn(row, i18n.Say("no routing has this row's product, step and machine together, so it has no effect"))
	}
	for _, requirement.Resource = range needed {
		for _, requirement.Machine = range machines {
			if !t.add(row, requirement, by) {
				return
			}
		}
	}
}

func (t *needTable) readResources(row int) []shop.Resource {
	names := t.columns["Needs"]
	text := names.text(row)
	if text == "" {
		return nil
	}
	choices := splitList(text, func(name string) bool { return t.isListedResource(name) || t.tools.knows(name) })
	if len(choices) > 1 {
		names.fail(row, i18n.Say("a need cannot be a choice; join with + what is needed together, or give the crews a skill and name that"))
		return nil
	} else if isNone(text) {
		names.fail(row, i18n.Say("to make an exception, name the crew, skill or tool here, and write 0 in Count"))
	}
	return names.findResources(row, choices[0], names.findResource)
}

func (t *needTable) readCount(row int) shop.Quantity {
	counts := t.columns["Count"]
	count, given := counts.quantity(row)
	if !given {
		return shop.Piece
	} else if count%shop.Piece != 0 && (count < minPersonShare || count > shop.Piece) {
		counts.fail(row, i18n.Say("{1} is neither whole nor a share of one; write a whole number, or a share from 0.05 to below 1", quoted(counts.at(row))))
	}
	return counts.part(row, count)
}

// add reports false at a fault.
func (t *needTable) add(row int, requirement shop.Requirement, by specificity) bool {
	key, counts := requirement, t.columns["Count"].orElse("Needs")
	key.Count = 0
	switch i, twice := t.seen[key]; {
	case !twice && len(t.p.Requirements) == maxRequirements:
		t.unreadable[whoAndWhen] = true
		if counts.isFirst("limit") {
			t.columns["Needs"].fail(row, i18n.Say("the rows stand for more than {1} needs; leave Product or Machine blank where a row holds for all", i18n.Count(maxRequirements)))
		}
		return false
	case !twice:
		t.seen[key] = len(t.p.Requirements)
		t.p.Requirements = append(t.p.Requirements, requirement)
		t.requirementRows = append(t.requirementRows, row)
		t.specificities = append(t.specificities, by)
	case by < t.specificities[i]:
		t.p.Requirements[i] = requirement
		t.requirementRows[i] = row
		t.specificities[i] = by
	case by == t.specificities[i] && requirement != t.p.Requirements[i]:
		counts.fail(row, i18n.Say("{1} gives the same lots another Count; keep one of the rows", counts.place(t.requirementRows[i])))
		return false
	}
	return true
}
