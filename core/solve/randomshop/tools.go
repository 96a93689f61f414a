package randomshop

import (
	"math"
	"strconv"

	"prazo/internal/core/shop"
)

// maxToolUtilisation is the most work that a copy of a tool has, beside a machine of its group.
const maxToolUtilisation = 0.8

// addTools has steps of one group share tools, with so few copies that lots wait for them.
func (m *generator) addTools() {
	type place struct{ group, shelf int }
	tools, share := map[place]shop.ToolID{}, m.options.Number(toolShare)
	for _, product := range m.Products {
		for _, step := range product.Steps {
			if !m.chance(share) {
				continue
			}
			g := m.groupOf(&step)
			at := place{g, m.random.IntN(1 + int(1.5*share*float64(len(m.groups[g].machines))))}
			if tools[at] == shop.NoTool {
				m.Tools = append(m.Tools, shop.Tool{Name: "T" + strconv.Itoa(len(m.Tools)+1)})
				tools[at] = shop.ToolID(len(m.Tools))
			}
			for i := range step.Options {
				step.Options[i].Tool = tools[at]
			}
		}
	}
	byGroup, byTool := m.workloadByGroup(), make([]workload, len(m.Tools)+1)
	for step, quantity := range m.lots() {
		byTool[step.Options[0].Tool].add(step, quantity)
	}
	for at, id := range tools {
		machines := byTool[id].run.In(byGroup[at.group].run) * float64(len(m.groups[at.group].machines))
		m.Tools[id-1].Count = int(math.Ceil(machines / maxToolUtilisation))
	}
}
