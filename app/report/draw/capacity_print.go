package draw

import "iter"

const capacityMargins = heatHead + heatFoot // above and below its rows

// printedColumns fit across a page that lies on its side.
const printedColumns = 14

func (c *Capacity) printedView() *HeatView {
	return &HeatView{Scale: c.survey.Fitting(printedColumns, c.only)}
}

// LeastHeight is what the map needs to be on one page.
func (c *Capacity) LeastHeight() float32 {
	lines := 0
	for _, r := range c.Sheet(c.printedView().Scale).Rows {
		lines += 1 + len(r.Members)
	}
	return capacityMargins + float32(lines*tightRow)
}

// Print draws into p one page after another, none taller than p was. Every group is open, and columns that do not fit follow all rows.
func (c *Capacity) Print(p *Picture) iter.Seq[*Picture] {
	return func(yield func(*Picture) bool) {
		p.Still = true
		v, height := c.printedView(), p.Height
		whole := c.Frame(p, v)
		columns, across := whole.sheet.Columns, max(1, int(whole.grid.Width()/whole.cellWidth+0.01))
		for first := 0; first < max(1, len(columns)); first += across {
			p.Height = height
			for top := range p.pages(len(whole.lines), capacityMargins) {
				f := c.Frame(p, v)
				f.grid.Right, v.Left, v.Top = f.grid.Left+float32(across)*f.cellWidth, float32(first)*f.cellWidth, top
				if f.Draw(); !yield(p) {
					return
				}
			}
		}
	}
}
