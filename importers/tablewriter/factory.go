package tablewriter

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// factoryRoutingCells makes an option's cells in the columns that the factory format adds to Routings.
func (w writer) factoryRoutingCells(product *shop.Product, step *shop.Step, o *shop.Option) []sheet.Cell {
	return []sheet.Cell{
		{}, // Rate, which an option holds as Time and Per
		quantityOrBlank(o.Cycle),
		w.resourcesCell(o, shop.CrewKind, shop.SkillKind),
		afterCell(product, step),
		values.CellIf(step.Wait != 0, w.durationCell(step.Wait)),
		quantityOrBlank(step.Transfer),
		percentageCell(step.Yield.Pieces()),
		quantityOrBlank(o.Size),
	}
}

// perCell is an option's cell in the column Per: the word lot, a number of pieces, or blank for one piece.
func perCell(o *shop.Option) sheet.Cell {
	if o.PerLot {
		return sheet.TextCell("lot")
	}
	return quantityOrBlank(o.Per)
}

// resourcesCell names an option's resources of the given kinds, joined by +. The option's first tool is in a field of its own.
func (w writer) resourcesCell(o *shop.Option, kinds ...shop.ResourceKind) sheet.Cell {
	var names []string
	if o.Tool != shop.NoTool && slices.Contains(kinds, shop.ToolKind) {
		names = append(names, w.Tool(o.Tool).Name)
	}
	for _, r := range o.Resources {
		if slices.Contains(kinds, r.Kind) {
			names = append(names, w.ResourceName(r))
		}
	}
	return sheet.TextCell(strings.Join(names, " + "))
}

// afterCell names the steps that a step follows. It is blank if the step simply follows the one before (After is nil), and says
// start if it follows none (After is empty).
func afterCell(product *shop.Product, step *shop.Step) sheet.Cell {
	if step.After != nil && len(step.After) == 0 {
		return sheet.TextCell("start")
	}
	var numbers []string
	for _, s := range step.After {
		numbers = append(numbers, strconv.Itoa(product.Steps[s].Number))
	}
	return sheet.TextCell(strings.Join(numbers, "+"))
}

// factoryMachineCells makes a machine's cells in the columns that the factory format adds to Machines. Identical machines
// have a row each, and no Count.
func factoryMachineCells(m shop.Machine) []sheet.Cell {
	return []sheet.Cell{
		values.CellIf(m.Unlimited, sheet.TextCell("unlimited")),
		percentageCell(m.Efficiency),
		quantityOrBlank(m.Capacity),
		values.CellIf(m.WhenClosed != shop.Pause, sheet.TextCell(schema.WhenClosedChoices[m.WhenClosed])),
		values.CellIf(m.Cost != 0, sheet.NumberCell(m.Cost)),
	}
}

// componentRows makes the rows of Components. Step is blank for a product's first step, which is the default.
func (w writer) componentRows() (rows [][]sheet.Cell) {
	for _, product := range w.Products {
		for s, step := range product.Steps {
			for _, c := range step.Components {
				rows = append(rows, []sheet.Cell{
					sheet.TextCell(product.Name),
					sheet.TextCell(w.ItemName(c.Item)),
					values.QuantityCell(c.Quantity),
					values.CellIf(s > 0, values.IntCell(step.Number)),
				})
			}
		}
	}
	return rows
}

// usedMaterials lists the materials that are components, in the order of their first use. A workbook has no place for any
// other.
func (w writer) usedMaterials() (materials []shop.Material) {
	used := make([]bool, len(w.Materials))
	for _, product := range w.Products {
		for _, step := range product.Steps {
			for _, c := range step.Components {
				if c.Bought && !used[c.Index] {
					used[c.Index] = true
					materials = append(materials, w.Materials[c.Index])
				}
			}
		}
	}
	return materials
}

// productRows makes the rows of Products: one for each product with a Max lot, and one for each material with a Lead time. The
// cells are Product, Lead time and Max lot.
func (w writer) productRows() (rows [][]sheet.Cell) {
	for _, product := range w.Products {
		if product.MaxLot > 0 {
			rows = append(rows, []sheet.Cell{sheet.TextCell(product.Name), {}, values.QuantityCell(product.MaxLot)})
		}
	}
	for _, m := range w.usedMaterials() {
		if m.HasLead {
			rows = append(rows, []sheet.Cell{sheet.TextCell(m.Name), w.durationCell(m.LeadTime), {}})
		}
	}
	return rows
}

// crewRows makes the rows of Crews, one for each shift of a crew. Each repeats the crew's skills.
func (w writer) crewRows() (rows [][]sheet.Cell) {
	for _, crew := range w.Crews {
		var skills []string
		for _, skill := range crew.Skills {
			skills = append(skills, w.Skills[skill])
		}
		for _, shift := range crew.Shifts {
			rows = append(rows, []sheet.Cell{sheet.TextCell(crew.Name), values.IntCell(shift.Count), w.calendarCell(shift.Calendar), sheet.TextCell(strings.Join(skills, ", "))})
		}
	}
	return rows
}

// needRows makes the rows of Needs, one for each requirement.
func (w writer) needRows() (rows [][]sheet.Cell) {
	for _, requirement := range w.Requirements {
		var product string
		if requirement.Product != shop.Any {
			product = w.Products[requirement.Product].Name
		}
		rows = append(rows, []sheet.Cell{
			sheet.TextCell(product),
			values.CellIf(requirement.Step != shop.Any, values.IntCell(requirement.Step)),
			w.machineCell(requirement.Machine),
			sheet.TextCell(w.ResourceName(requirement.Resource)),
			values.QuantityCell(requirement.Count),
			sheet.TextCell(requirement.During.String()),
		})
	}
	return rows
}

// overtimeRows makes the rows of Overtime, for machines and then for crews.
func (w writer) overtimeRows() (rows [][]sheet.Cell) {
	for _, o := range w.Overtime {
		rows = append(rows, []sheet.Cell{w.machineCell(o.Machine), w.pointCell(o.From), w.pointCell(o.To)})
	}
	for _, crew := range w.Crews {
		for _, span := range crew.Overtime {
			rows = append(rows, []sheet.Cell{sheet.TextCell(crew.Name), w.pointCell(span.From), w.pointCell(span.To)})
		}
	}
	return rows
}
