package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A routing is a row of Routings, for one machine.
type routing struct {
	row, product, step int
	operation, family  string
	option             shop.Option
	byGroup            bool
}

func (r *reader) readRoutings() {
	if t := r.open(routingsTable); t != nil {
		routings := t.routings()
		slices.SortStableFunc(routings, func(a, b routing) int { return cmp.Or(a.product-b.product, a.step-b.step) })
		for _, row := range routings {
			steps := &r.p.Products[row.product].Steps
			if len(*steps) == 0 || (*steps)[len(*steps)-1].Number != row.step {
				*steps = append(*steps, shop.Step{Number: row.step})
			}
			step := &(*steps)[len(*steps)-1]
			row.option.Family = t.familyOf(row)
			step.Operation, step.Options = cmp.Or(step.Operation, row.operation), append(step.Options, row.option)
		}
	}
	r.readInitialFamilies()
}

// routings reads the rows, and keeps one for each product, step and machine.
func (t *table) routings() []routing {
	type key struct{ product, step, machine int }
	all := make([]routing, 0, len(t.sheet.Rows))
	seen := make(map[key]int, len(t.sheet.Rows))
	names := t.columns["Machine"]
	for row := range t.rows() {
		next, ok := t.routing(row)
		if name := names.at(row).Text; name != "" && t.tables[machinesTable] == nil {
			if _, isNew := t.machines.define(names, row); isNew {
				t.addMachine(shop.NewMachine(name))
			}
		}
		var machines []int
		if machines, next.byGroup = names.machinesNamed(row); len(machines) == 0 {
			t.unreadable[stepsOfRoutings] = true
		} else if !ok {
			continue
		}
		for _, m := range machines {
			next.option.Machine = m
			switch i, twice := seen[key{next.product, next.step, m}]; {
			case !twice:
				seen[key{next.product, next.step, m}] = len(all)
				all = append(all, next)
			case all[i].byGroup && !next.byGroup:
				all[i] = next
			case all[i].byGroup == next.byGroup && (all[i].option != next.option || looseKey(all[i].family) != looseKey(next.family)):
				names.fail(row, i18n.Say("{1} gives this step on {2} other values; keep one of the rows, or give each its own Step",
					names.place(all[i].row), i18n.Name(t.p.Machines[m].Name)))
			}
		}
	}
	return all
}

// routing reads all of a row but its machine.
func (t *table) routing(row int) (routing, bool) {
	before := t.faults.count
	product := t.columns["Product"].text(row)
	next := routing{row: row, operation: t.columns["Operation"].text(row), family: t.columns["Family"].text(row)}
	if product != "" {
		var isNew bool
		if next.product, isNew = t.products.define(t.columns["Product"], row); isNew {
			t.p.Products = append(t.p.Products, shop.Product{Name: product})
		}
		next.family = cmp.Or(next.family, t.p.Products[next.product].Name)
	}
	next.step, _ = t.columns["Step"].whole(row)
	next.option.Time, _ = t.columns["Time"].duration(row)
	t.columns["Per"].per(row, &next.option)
	next.option.Setup, _ = t.columns["Setup"].duration(row)
	next.option.MinLot, _ = t.columns["Min lot"].quantity(row)
	next.option.Tool = t.columns["Tool"].tool(row)
	if next.family == wildcard {
		t.columns["Product"].fail(row, i18n.Say("* stands for any family in Changeovers; give this row's family another name"))
	}
	if t.faults.count > before {
		t.unreadable[stepsOfRoutings] = true
	}
	return next, t.faults.count == before
}

// per reads how many pieces the option's time is for. Lot sizing needs the time of one.
func (c *column) per(row int, o *shop.Option) {
	per, ok := c.quantity(row)
	switch {
	case !ok || per == shop.Piece:
	case per == 0:
		c.fail(row, i18n.Say("Per is zero; write how many pieces the time is for, or leave it blank for one"))
	case c.p.SizesLots():
		o.Time = c.scaled(row, float64(o.Time)/per.Pieces(), 1)
	default:
		o.Per = per
	}
}

// stepsOfRoutings is marked unreadable when a row at fault may have held a step or a family.
const stepsOfRoutings = "Routings.Step"

// familyOf numbers families by product and step, as a written workbook lists them.
func (t *table) familyOf(row routing) shop.Family {
	if names := t.columns["Family"]; filled(names.at(row.row)) {
		t.families.define(names, row.row)
	}
	return t.family(row.family)
}

func (r *reader) family(name string) shop.Family {
	f, _ := r.families.add(name)
	r.p.Families = r.families.names
	return shop.Family(f)
}

func (r *reader) readStock() {
	t := r.open(stockTable)
	if t == nil {
		return
	}
	products, numbers, quantities := t.columns["Product"], t.columns["Step"], t.columns["Quantity"]
	for row := range t.rows() {
		name := products.text(row)
		number, hasStep := numbers.whole(row)
		quantity, _ := quantities.quantity(row)
		product, known := r.products.find(products, row)
		if !known && name != "" && !r.unreadable[routingsTable] {
			products.fail(row, suggesting(i18n.Say("{1} has no routing; correct the name, or remove the row", quoted(products.at(row))), r.products.nearest(name)))
		}
		if !known || len(r.p.Products[product].Steps) == 0 {
			continue
		}
		steps := r.p.Products[product].Steps
		s, found := len(steps)-1, true
		if hasStep {
			s, found = findStep(steps, number)
		}
		if !found && !r.unreadable[stepsOfRoutings] {
			numbers.fail(row, i18n.Say("{1} has no step {2}; write one of its steps, or leave it blank for finished goods", i18n.Name(name), quoted(numbers.at(row))))
		} else if found {
			if steps[s].Stock += quantity; steps[s].Stock > maxNumber*shop.Piece {
				quantities.fail(row, i18n.Say("the stock of {1} adds up to more than {2}; count it in a larger unit", i18n.Name(name), i18n.Count(maxNumber)))
			}
		}
	}
}

func findStep(steps []shop.Step, number int) (int, bool) {
	return slices.BinarySearchFunc(steps, number, func(s shop.Step, number int) int { return cmp.Compare(s.Number, number) })
}
