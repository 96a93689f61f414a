package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readTools() {
	t := r.openTable(toolsTable)
	if t == nil {
		return
	}
	names, counts := t.columns["Tool"], t.columns["Count"]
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
			r.toolRows = append(r.toolRows, row)
			r.p.Tools = append(r.p.Tools, shop.Tool{Name: name, Count: count})
		} else {
			names.fail(row, i18n.Say("{1} is also in {2}; give each tool one row, with its copies in Count", quoted(names.at(row)), names.place(r.toolRows[i])))
		}
	}
}

// defineTool finds a defineTool by one of the names in a cell. One that Tools does not list has one copy.
func (c *column) defineTool(row int, name string) shop.Resource {
	i, known := c.tools.has(name)
	if listed, ok := c.tools.findName(c, row, name); !known && ok && listed < len(c.toolRows) {
		i = listed
	} else if !known {
		meant := c.tools.nearest(name)
		if !slices.Contains(c.tools.names[:len(c.toolRows)], meant) {
			meant = cmp.Or(c.crews.nearest(name), c.skills.nearest(name))
		}
		if meant != "" {
			c.warn(row, suggesting(i18n.Say("{1} is not in Tools, so it has one copy", quote(name)), meant))
		}
		i, _ = c.tools.defineName(c, row, name)
		c.p.Tools = append(c.p.Tools, shop.Tool{Name: name, Count: 1})
	}
	return shop.Resource{Kind: shop.ToolKind, Index: i}
}

// isNone spots what people put in a cell that has no name to hold. As a name, it would tie unrelated rows together.
func isNone(text string) bool {
	return slices.Contains([]string{"", "-", "--", "–", "—", "n/a", "N/A", "none", "None", "nenhum", "nenhuma", "Nenhum", "Nenhuma"}, text)
}
