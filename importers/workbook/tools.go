package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readTools() {
	t := r.open(toolsTable)
	if t == nil {
		return
	}
	names, counts := t.columns["Tool"], t.columns["Count"]
	var rows []int // by tool
	for row := range t.rows() {
		count, given := counts.whole(row)
		if !given {
			count = 1
		} else if count == 0 {
			counts.fail(row, i18n.Say("no lot could use a tool that has no copies; write 1 or more, or remove the routings that need it"))
		}
		name := names.text(row)
		if name == "" {
			continue
		}
		if i, isNew := r.tools.define(names, row); isNew {
			rows, r.p.Tools = append(rows, row), append(r.p.Tools, shop.Tool{Name: name, Count: count})
		} else {
			names.fail(row, i18n.Say("{1} is also in {2}; give each tool one row, with its copies in Count", quoted(names.at(row)), names.place(rows[i])))
		}
	}
	r.listedTools = len(r.p.Tools)
}

// tool reads what a routing needs. One that Tools does not list has one copy.
func (c *column) tool(row int) shop.ToolID {
	name := c.text(row)
	if isNone(name) {
		return shop.NoTool
	}
	i, known := c.tools.has(name)
	if listed, ok := c.tools.find(c, row); !known && ok && listed < c.listedTools {
		return shop.ToolID(listed + 1)
	} else if !known {
		if meant := c.tools.nearest(name); slices.Contains(c.tools.names[:c.listedTools], meant) {
			c.warn(row, suggesting(i18n.Say("{1} is not in Tools, so it has one copy", quoted(c.at(row))), meant))
		}
		i, _ = c.tools.define(c, row)
		c.p.Tools = append(c.p.Tools, shop.Tool{Name: name, Count: 1})
	}
	return shop.ToolID(i + 1)
}

// isNone spots what people put in a cell that has no name to hold. As a name, it would tie unrelated rows together.
func isNone(text string) bool {
	return slices.Contains([]string{"", "-", "--", "–", "—", "n/a", "N/A", "none", "None", "nenhum", "nenhuma", "Nenhum", "Nenhuma"}, text)
}
