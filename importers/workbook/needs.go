package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// minPersonShare is the smallest share of a person that a lot may need: one person tends at most twenty machines.
const minPersonShare = shop.Piece / 20

// A needTable reads Needs. It keeps one requirement for each product, step, machine, resource and part of a lot.
type needTable struct {
	*table
	seen          map[shop.Requirement]int // the index in Problem.Requirements, keyed by the requirement without its Count
	specificities []specificity            // by requirement
	routed        map[stepOnMachine]bool   // what Routings has, also with the wildcards that a requirement may use
}

// readNeeds reads the table Needs into the problem's requirements.
func (r *reader) readNeeds() {
	t := needTable{table: r.openTable(schema.NeedsTable), seen: map[shop.Requirement]int{}, routed: map[stepOnMachine]bool{}}
	if t.table == nil || r.unreadable[schema.RoutingsTable] {
		return
	}
	// Each option is recorded under every combination of wildcards, so that one lookup tells whether a row matches any routing.
	for _, entry := range r.routings {
		for _, product := range [...]int{entry.product, shop.Any} {
			for _, step := range [...]int{entry.step, shop.Any} {
				t.routed[stepOnMachine{product: product, step: step, machine: entry.option.Machine}] = true
				t.routed[stepOnMachine{product: product, step: step, machine: shop.EveryMachine}] = true
			}
		}
	}
	for row := range t.DataRows() {
		t.readRow(row)
	}
}

// readRow adds a requirement for each resource and machine that a row names. A row with an error, or with an unknown product, adds
// none.
func (t *needTable) readRow(row int) {
	errorsBefore := t.Errors.Count
	names, products := t.Columns["Needs"], t.Columns["Product"]
	t.refuseWithPeriods(names, row, i18n.Say("a lot holds only the Tool of its routing"))
	requirement := shop.Requirement{Product: shop.Any, Step: shop.Any}
	isKnownProduct := true
	if !products.IsBlankOrWildcard(row) && products.Text(row) != "" { // Text is empty for a failed formula, which it reports
		requirement.Product, isKnownProduct = t.products.Find(products, row)
	}
	if steps := t.Columns["Step"]; !steps.IsBlankOrWildcard(row) {
		requirement.Step, _ = steps.Int(row) // the step's number, not its index; a faulty cell is caught by the count of errors below
	}
	during := t.Columns["During"].Choice(row, schema.DuringChoices)
	requirement.During = shop.During(max(0, slices.Index(schema.DuringChoices, during))) // a blank is the first choice
	machines, namedBy := t.readMachinesOrAll(t.Columns["Machine"], row)
	resources := t.readResources(row)
	requirement.Count = t.readCount(row)
	if t.Errors.Count > errorsBefore {
		return
	}
	if !isKnownProduct {
		meant := t.products.Nearest(products.At(row).Text)
		products.Warn(row, spelling.WithSuggestion(i18n.Say("{1} has no routing, so this row is not used", products.Quote(row)), meant))
		return
	}
	isRouted := func(m int) bool {
		return t.routed[stepOnMachine{product: requirement.Product, step: requirement.Step, machine: m}]
	}
	if !t.hasFaultySteps() && !slices.ContainsFunc(machines, isRouted) {
		names.Warn(row, i18n.Say("no routing has this row's product, step and machine together, so it has no effect"))
	}
	for _, resource := range resources {
		for _, machine := range machines {
			requirement.Resource, requirement.Machine = resource, machine
			if !t.add(row, requirement, namedBy) {
				return
			}
		}
	}
}

// readResources reads the crews, skills and tools in the column Needs, which are all needed together. A list with commas is an
// error.
func (t *needTable) readResources(row int) []shop.Resource {
	names := t.Columns["Needs"]
	text := names.Text(row)
	if text == "" {
		return nil
	}
	choices := values.SplitList(text, func(name string) bool { return t.isListedResource(name) || t.tools.Has(name) })
	if len(choices) > 1 {
		names.Fail(row, i18n.Say("a need cannot be a choice; join with + what is needed together, or give the crews a skill and name that"))
		return nil
	} else if values.IsNone(text) {
		names.Fail(row, i18n.Say("to make an exception, name the crew, skill or tool here, and write 0 in Count"))
	}
	return findResources(names, row, choices[0], t.findResource)
}

// readCount reads how many of a resource are needed: a whole number, or a share of one. Blank is 1.
func (t *needTable) readCount(row int) shop.Quantity {
	counts := t.Columns["Count"]
	count, given := counts.Quantity(row)
	if !given {
		return shop.Piece
	} else if count%shop.Piece != 0 && (count < minPersonShare || count > shop.Piece) {
		counts.Fail(row, i18n.Say("{1} is neither whole nor a share of one; write a whole number, or a share from 0.05 to below 1", counts.Quote(row)))
	}
	return counts.RoundDown(row, count)
}

// add adds a requirement, or replaces a less specific one for the same lots. It returns false after reporting an error. namedBy
// says how directly the row names the machine, and the lower value wins. A less specific row, or an exact repeat, is ignored.
func (t *needTable) add(row int, requirement shop.Requirement, namedBy specificity) bool {
	key := requirement
	key.Count = 0 // rows that differ only in Count are about the same lots and resource
	i, isRepeat := t.seen[key]
	counts := t.Columns["Count"].OrElse("Needs")
	switch {
	case !isRepeat && len(t.p.Requirements) == maxRequirements:
		t.skipStaffing = true // the requirements are incomplete from here on
		t.Columns["Needs"].FailOnce("limit", row, i18n.Say("the rows stand for more than {1} needs; leave Product or Machine blank where a row holds for all", i18n.Count(maxRequirements)))
		return false
	case !isRepeat:
		t.seen[key] = len(t.p.Requirements)
		t.p.Requirements = append(t.p.Requirements, requirement)
		t.requirementRows = append(t.requirementRows, row)
		t.specificities = append(t.specificities, namedBy)
	case namedBy < t.specificities[i]:
		t.p.Requirements[i] = requirement
		t.requirementRows[i] = row
		t.specificities[i] = namedBy
	case namedBy == t.specificities[i] && requirement != t.p.Requirements[i]:
		counts.Fail(row, i18n.Say("{1} gives the same lots another Count; keep one of the rows", counts.Address(t.requirementRows[i])))
		return false
	}
	return true
}
