package randomshop

import (
	"math"
	"strconv"

	"prazo/internal/core/shop"
)

// maxToolUtilisation is the most work that one copy of a tool gets, as a share of the work of an average machine in its group. A
// higher value gives fewer copies, for which lots wait more often.
const maxToolUtilisation = 0.8

// addTools gives some steps a tool, which they share with other steps of their group. There are so few copies that lots wait for them.
func (g *generator) addTools() {
	tools := g.assignTools()
	byGroup := g.workloadByGroup()
	byTool := make([]workload, len(g.Tools)+1) // by ToolID; all the options of a step have the same tool
	for step, quantity := range g.lots() {
		byTool[step.Options[0].Tool].add(step, quantity)
	}
	for key, id := range tools {
		shareOfGroup := byTool[id].run.In(byGroup[key.group].run)
		busyMachines := shareOfGroup * float64(len(g.groups[key.group].machines))
		g.Tools[id-1].Count = int(math.Ceil(busyMachines / maxToolUtilisation))
	}
}

// A toolKey identifies one of the tools that a group may have.
type toolKey struct{ group, number int }

// assignTools draws the steps that need a tool, and which of their group's tools each needs. It adds a tool when it is first drawn.
func (g *generator) assignTools() map[toolKey]shop.ToolID {
	const toolsPerMachine = 1.5 // if every step needs a tool
	tools := map[toolKey]shop.ToolID{}
	share := g.options.Number(toolShare)
	for _, product := range g.Products {
		for _, step := range product.Steps {
			if !g.chance(share) {
				continue
			}
			group := g.groupOf(&step)
			toolCount := 1 + int(toolsPerMachine*share*float64(len(g.groups[group].machines)))
			key := toolKey{group: group, number: g.random.IntN(toolCount)}
			if tools[key] == shop.NoTool {
				g.Tools = append(g.Tools, shop.Tool{Name: "T" + strconv.Itoa(len(g.Tools)+1)})
				tools[key] = shop.ToolID(len(g.Tools))
			}
			for i := range step.Options {
				step.Options[i].Tool = tools[key]
			}
		}
	}
	return tools
}
