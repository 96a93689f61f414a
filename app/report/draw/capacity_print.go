package draw

import (
	"iter"

	"prazo/internal/app/report/capacity"
)

const capacityMargins = heatHead + heatFoot // above and below its rows

// printedColumns fit across a page that lies on its side.
const printedColumns = 14

func (c *Capacity) printedSheet() *capacity.Sheet {
	return c.Sheet(c.survey.Fitting(printedColumns, c.only))
}

func openLines(s *capacity.Sheet) (lines int) {
	for _, r := range s.Rows {
		lines += 1 + len(r.Members)
	}
	return lines
}

// PrintsFolded reports whether there are so many members that paper has only their groups.
func (c *Capacity) PrintsFolded() bool {
	const mostLines = 54 // two pages
	s := c.printedSheet()
	return len(s.Rows) > 1 && openLines(s) > max(mostLines, len(s.Rows))
}

func (c *Capacity) printedView() *HeatView {
	s, open := c.printedSheet(), !c.PrintsFolded()
	v := &HeatView{Scale: s.Scale, Open: map[string]bool{}}
	for _, r := range s.Rows {
		v.Open[r.Name.String()] = open
	}
	return v
}

// LeastHeight is what the map needs to be on one page.
func (c *Capacity) LeastHeight() float32 {
	lines := openLines(c.printedSheet())
	if c.PrintsFolded() {
		lines = len(c.printedSheet().Rows)
	}
	return capacityMargins + float32(lines*tightRow)
}

// Print draws into p one page after another, none taller than p was. Columns that do not fit follow all rows.
func (c *Capacity) Print(p *Picture) iter.Seq[*Picture] {
	return func(yield func(*Picture) bool) {
		p.Still = true
		v, height := c.printedView(), p.Height
		whole := c.Frame(p, v)
		columns := whole.sheet.Columns
		across := max(1, int(whole.grid.Width()/whole.cellWidth+0.01))
		for first := 0; first < max(1, len(columns)); first += across {
			p.Height = height
			for top := range p.pages(len(whole.lines), tightRow, capacityMargins) {
				f := c.Frame(p, v)
				f.grid.Right = f.grid.Left + float32(across)*f.cellWidth
				v.Left = float32(first) * f.cellWidth
				v.Top = top
				f.Draw()
				if !yield(p) {
					return
				}
			}
		}
	}
}
