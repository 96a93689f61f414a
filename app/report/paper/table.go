package paper

import (
	"slices"
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
)

// A Cell is text that wraps, or is shortened if it is very long.
type Cell struct {
	Text     string
	Strong   bool
	Alarming bool
}

// A Kind is what a column holds.
type Kind int

// The kinds of column.
const (
	Words   Kind = iota
	Numbers      // set to the right
	Prose        // may have many lines, and takes the spare width
	Tick         // an empty box in each row
)

// A Column makes its cells when it is asked for them.
type Column struct {
	Head i18n.Value
	Kind Kind
	Cell func(row int) Cell // nil for a Tick
}

const (
	cellSize, cellLine = 8.5, 11
	padX, padY         = 5, 3.5
	tickSize           = 9
	mostInAGroup       = 3
)

func (c Cell) font() draw.Font { return draw.Font{Size: cellSize, Bold: c.Strong || c.Alarming} }

// A table's cells are by column.
type table struct {
	columns []Column
	cells   [][]Cell // the heading, then each row
	width   float32
	oneLine bool // cells are shortened rather than wrapped
	widths  []float32
	slack   float32 // what each column has to spare
}

// RowHeight is that of a table's heading, and of a row of one line.
const RowHeight = cellLine + 2*padY

// RowsLeft is how many rows of one line a table could still have on this page, or in this block.
func (d *Document) RowsLeft() int { return max(0, int((d.area.Bottom-d.y+0.01)/RowHeight)-1) }

// Table repeats its headings on each page. It leaves out the columns that are empty.
// A row whose first cell is empty stays with the row above it.
func (d *Document) Table(rows int, columns ...Column) {
	t := table{width: d.area.Width(), oneLine: d.boxed}
	if d.boxed {
		rows = min(rows, d.RowsLeft())
	}
	for _, c := range columns {
		cells := make([]Cell, 1+rows)
		for row := 0; c.Kind != Tick && row < rows; row++ {
			cells[1+row] = c.Cell(row)
		}
		if c.Kind == Tick || slices.ContainsFunc(cells, func(c Cell) bool { return c.Text != "" }) {
			cells[0] = Cell{Text: c.Head.String(), Strong: true}
			t.columns, t.cells = append(t.columns, c), append(t.cells, cells)
		}
	}
	t.fit()
	head, headHeight := t.lines(0)
	for first, next := 1, 1; first <= rows; first = next {
		var group [][][]string
		var heights []float32
		for ; next == first || next <= rows && len(group) < mostInAGroup && t.cells[0][next].Text == ""; next++ {
			lines, height := t.lines(next)
			group, heights = append(group, lines), append(heights, height)
		}
		if first == 1 {
			d.need(headHeight + sum(heights))
		}
		if first == 1 || d.need(sum(heights)) {
			d.row(t, 0, head, headHeight)
		}
		for i, lines := range group {
			d.row(t, first+i, lines, heights[i])
		}
		if next > rows || t.cells[0][next].Text != "" {
			d.rule(d.y, palette.Rule)
		}
	}
	d.y += gap
}

// fit narrows the widest columns until all fit, or else shares out the spare width.
func (t *table) fit() {
	const longestName = 150
	prose := slices.IndexFunc(t.columns, func(c Column) bool { return c.Kind == Prose })
	t.widths = make([]float32, len(t.columns))
	for k, cells := range t.cells {
		for _, c := range cells {
			for line := range strings.SplitSeq(c.Text, "\n") {
				t.widths[k] = max(t.widths[k], min(t.width, Measure(line, c.font())+2*padX+1))
			}
		}
		if prose >= 0 && k != prose {
			t.widths[k] = min(t.widths[k], longestName)
		}
	}
	for most := t.width; sum(t.widths) > t.width; most-- {
		for k := range t.widths {
			t.widths[k] = min(t.widths[k], most)
		}
	}
	spare := t.width - sum(t.widths)
	if prose >= 0 { // it has the room that it needs, so the others may have some air
		const mostAir = 16
		t.slack = min(mostAir, spare/float32(len(t.widths)))
		t.widths[prose] += spare - t.slack*float32(len(t.widths))
	} else {
		t.slack = spare / float32(len(t.widths))
	}
	for k := range t.widths {
		t.widths[k] += t.slack
	}
}

func (t table) lines(row int) (lines [][]string, height float32) {
	tallest := 1
	for k, column := range t.columns {
		most, c := 3, t.cells[k][row]
		if t.oneLine {
			c.Text = draw.Ruler(Measure).Abridge(oneLine(c.Text), c.font(), t.widths[k]-2*padX)
			most = 1
		} else if column.Kind == Prose {
			most = 12
		}
		lines = append(lines, wrap(c.Text, c.font(), t.widths[k]-2*padX, most))
		tallest = max(tallest, len(lines[k]))
	}
	return lines, float32(tallest)*cellLine + 2*padY
}

func (d *Document) row(t table, row int, lines [][]string, height float32) {
	if row == 0 {
		d.fill(draw.Rect{Left: d.area.Left, Top: d.y, Right: d.area.Right, Bottom: d.y + height}, draw.Mix(palette.Paper, palette.Accent, 0.12))
	}
	x := d.area.Left
	for k, column := range t.columns {
		c, ink := t.cells[k][row], palette.Ink
		if c.Alarming {
			ink = palette.Alarm
		}
		end := x + t.widths[k] - padX - t.slack/2
		for i, line := range lines[k] {
			start := x + padX
			if column.Kind == Numbers || column.Kind == Tick {
				start = end - Measure(line, c.font())
			}
			d.text(start, d.y+padY+(float32(i)+0.5)*cellLine, line, c.font(), ink)
		}
		x += t.widths[k]
		if column.Kind == Tick && row > 0 {
			d.tick(end-tickSize-6, d.y+padY+1)
		}
	}
	d.y += height
}

func (d *Document) tick(x, y float32) {
	d.pdf.SetDrawColor(int(palette.Muted.R), int(palette.Muted.G), int(palette.Muted.B))
	d.pdf.SetLineWidth(0.7)
	d.pdf.Rect(float64(x), float64(y), tickSize, tickSize, "D")
}
