package workbook

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// factoryRoutingCells has the cells of factoryColumns, for one option.
func (w writer) factoryRoutingCells(product *shop.Product, step *shop.Step, o *shop.Option) []sheet.Cell {
	return []sheet.Cell{
		{}, quantityOrBlank(o.Cycle), w.resourcesCell(o, shop.CrewKind, shop.SkillKind), afterCell(product, step), only(step.Wait != 0, w.durationCell(step.Wait)),
		quantityOrBlank(step.Transfer), percentageCell(step.Yield.Pieces()), quantityOrBlank(o.Size),
	}
}

func quantityOrBlank(q shop.Quantity) sheet.Cell {
	if q == 0 {
		return sheet.Cell{}
	}
	return amount(q)
}

// percentageCell is blank for zero, which stands for 100%.
func percentageCell(share float64) sheet.Cell {
	if share == 0 {
		return sheet.Cell{}
	}
	return sheet.Cell{Kind: sheet.Number, Number: share, Text: strconv.FormatFloat(100*share, 'g', 12, 64) + "%"}
}

func perCell(o *shop.Option) sheet.Cell {
	if o.PerLot {
		return text("lot")
	}
	return quantityOrBlank(o.Per)
}

// resourcesCell names what an option holds of some kinds.
func (w writer) resourcesCell(o *shop.Option, kinds ...shop.ResourceKind) sheet.Cell {
	var names []string
	if o.Tool != shop.NoTool && kinds[0] == shop.ToolKind {
		names = append(names, w.Tool(o.Tool).Name)
	}
	for _, r := range o.Resources {
		if slices.Contains(kinds, r.Kind) {
			names = append(names, w.ResourceName(r))
		}
	}
	return text(strings.Join(names, " + "))
}

func afterCell(product *shop.Product, step *shop.Step) sheet.Cell {
	if step.After != nil && len(step.After) == 0 {
		return text("start")
	}
	var numbers []string
	for _, s := range step.After {
		numbers = append(numbers, strconv.Itoa(product.Steps[s].Number))
	}
	return text(strings.Join(numbers, "+"))
}

// factoryMachineCells has the cells of factoryColumns. Alike machines have a row each.
func factoryMachineCells(m shop.Machine) []sheet.Cell {
	return []sheet.Cell{
		only(m.Unlimited, text("unlimited")), percentageCell(m.Efficiency), quantityOrBlank(m.Capacity),
		only(m.WhenClosed != shop.Pause, text(whenClosed[m.WhenClosed])), only(m.Cost != 0, sheet.NumberCell(m.Cost)),
	}
}

func (w writer) components() (rows [][]sheet.Cell) {
	for _, product := range w.Products {
		for s, step := range product.Steps {
			for _, c := range step.Components {
				rows = append(rows, []sheet.Cell{text(product.Name), text(w.ItemName(c.Item)), amount(c.Quantity), only(s > 0, whole(step.Number))})
			}
		}
	}
	return rows
}

// usedMaterials leaves out any that is no component, for which a workbook has no place.
func (w writer) usedMaterials() (materials []shop.Material) {
	used := make([]bool, len(w.Materials))
	for _, product := range w.Products {
		for _, step := range product.Steps {
			for _, c := range step.Components {
				if c.Bought && !used[c.Index] {
					used[c.Index], materials = true, append(materials, w.Materials[c.Index])
				}
			}
		}
	}
	return materials
}

func (w writer) products() (rows [][]sheet.Cell) {
	for _, product := range w.Products {
		if product.MaxLot > 0 {
			rows = append(rows, []sheet.Cell{text(product.Name), {}, amount(product.MaxLot)})
		}
	}
	for _, m := range w.usedMaterials() {
		if m.HasLead {
			rows = append(rows, []sheet.Cell{text(m.Name), w.durationCell(m.LeadTime), {}})
		}
	}
	return rows
}

func (w writer) crews() (rows [][]sheet.Cell) {
	for _, crew := range w.Crews {
		var skills []string
		for _, skill := range crew.Skills {
			skills = append(skills, w.Skills[skill])
		}
		for _, shift := range crew.Shifts {
			rows = append(rows, []sheet.Cell{text(crew.Name), whole(shift.Count), w.calendarCell(shift.Calendar), text(strings.Join(skills, ", "))})
		}
	}
	return rows
}

func (w writer) needs() (rows [][]sheet.Cell) {
	for _, c := range w.Requirements {
		var product string
		if c.Product != shop.Any {
			product = w.Products[c.Product].Name
		}
		rows = append(rows, []sheet.Cell{
			text(product), only(c.Step != shop.Any, whole(c.Step)), w.machineCell(c.Machine), text(w.ResourceName(c.Resource)), amount(c.Count), text(c.During.String()),
		})
	}
	return rows
}

func (w writer) overtime() (rows [][]sheet.Cell) {
	for _, o := range w.Overtime {
		rows = append(rows, []sheet.Cell{w.machineCell(o.Machine), w.pointCell(o.From), w.pointCell(o.To)})
	}
	for _, crew := range w.Crews {
		for _, span := range crew.Overtime {
			rows = append(rows, []sheet.Cell{text(crew.Name), w.pointCell(span.From), w.pointCell(span.To)})
		}
	}
	return rows
}
