package draw

import (
	"slices"
	"sync"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Capacity is a heat map of how full each machine, crew and tool is.
type Capacity struct {
	survey *capacity.Survey
	only   *filter.Selection
	sheets map[capacity.Scale]func() *capacity.Sheet
}

// NewCapacity lists the machines as the Gantt does, then any crews and tools.
func NewCapacity(p *shop.Problem, pl plan.Plan) *Capacity {
	return (&Capacity{survey: capacity.New(p, pl, machineGroups(p))}).Only(nil)
}

// Only is the map with no rows or dates but those of a selection.
func (c *Capacity) Only(only *filter.Selection) *Capacity {
	narrow := &Capacity{survey: c.survey, only: only, sheets: map[capacity.Scale]func() *capacity.Sheet{}}
	for _, scale := range c.survey.Scales {
		narrow.sheets[scale] = sync.OnceValue(func() *capacity.Sheet { return c.survey.Sheet(scale, only) })
	}
	return narrow
}

// Scales are those to choose from.
func (c *Capacity) Scales() []capacity.Scale { return c.survey.Scales }

// Sheet is at a scale if that suits the plan, and otherwise at one that needs no scrolling on a small screen.
func (c *Capacity) Sheet(scale capacity.Scale) *capacity.Sheet {
	const columnsInSight = 30
	if !slices.Contains(c.Scales(), scale) {
		scale = c.survey.Fitting(columnsInSight, c.only)
	}
	return c.sheets[scale]()
}

// A HeatView is how the planner is looking at the map. It outlives the plan.
type HeatView struct {
	Scale   capacity.Scale // zero until one is chosen
	Measure capacity.Measure
	Open    map[string]bool // the groups that have been opened or folded, by name
	Left    float32         // how far the columns are scrolled
	Top     float32
	Cursor  HeatSpot
	Focused bool // the cursor is shown
}

// A HeatSpot is a cell, by its line among those that are not folded away.
type HeatSpot struct{ Line, Column int }

// NameColumn is the Column of a row's name and verdict.
const NameColumn = -1

// A HeatFrame is the map at one size and in one view.
type HeatFrame struct {
	*Picture
	problem *shop.Problem
	sheet   *capacity.Sheet
	view    *HeatView
	lines   []heatLine

	grid                 Rect
	verdicts             float32 // where they begin
	rowHeight, cellWidth float32
}

type heatLine struct {
	*capacity.Row
	member, open bool
}

const (
	heatHead, heatFoot = 40, 34
	heatIndent         = 16
	leastCell          = 34
)

// Frame lays the map out, and keeps the view within it.
func (c *Capacity) Frame(p *Picture, v *HeatView) HeatFrame {
	f := HeatFrame{Picture: p, problem: c.survey.Problem, sheet: c.Sheet(v.Scale), view: v}
	f.unfold()
	names := float32(70)
	for _, r := range f.sheet.Rows {
		names = max(names, p.Measure(f.title(&r), heading))
		for _, m := range r.Members {
			names = max(names, p.Measure(m.Name.String(), regular)+heatIndent)
		}
	}
	const verdictWidth, widestCell = 146, 220
	f.verdicts = float32(int(min(names+44, p.Width/5)))
	f.grid = Rect{
		Left:   f.verdicts + verdictWidth,
		Top:    heatHead,
		Right:  p.Width - ScrollbarWidth,
		Bottom: p.Height - heatFoot,
	}
	lines := len(f.lines)
	if !p.Still { // as if all were open, or a group would slip from under the pointer that opens it
		lines = f.sheet.Shown + len(f.sheet.Rows)
	}
	f.rowHeight = float32(int(min(34, max(tightRow, f.grid.Height()/float32(max(1, lines))))))
	least := float32(leastCell)
	if f.sheet.Scale != capacity.Days {
		for k := range f.sheet.Columns {
			least = max(least, min(widestCell, p.Measure(f.columnName(k).String(), small)+8))
		}
	}
	f.cellWidth = min(widestCell, max(least, f.grid.Width()/float32(max(1, len(f.sheet.Columns)))))
	f.Pan(0, 0)
	v.Cursor = HeatSpot{max(0, min(v.Cursor.Line, len(f.lines)-1)), max(NameColumn, min(v.Cursor.Column, len(f.sheet.Columns)-1))}
	return f
}

// unfold opens the groups by itself if that needs little or no scrolling, or if there is only one.
func (f *HeatFrame) unfold() {
	fewLines := max(24, int(f.Height-heatHead-heatFoot)/tightRow)
	rows := f.sheet.Rows
	for i := range rows {
		open, chosen := f.view.Open[rows[i].Name.String()]
		open = open || !chosen && (len(rows) == 1 || f.sheet.Shown <= fewLines)
		f.lines = append(f.lines, heatLine{Row: &rows[i], open: open})
		for m := 0; open && m < len(rows[i].Members); m++ {
			f.lines = append(f.lines, heatLine{Row: &rows[i].Members[m], member: true})
		}
	}
}

func (f HeatFrame) content() (width, height float32) {
	return f.cellWidth * float32(len(f.sheet.Columns)), f.rowHeight * float32(len(f.lines))
}

// box is where a cell is, in sight or not.
func (f HeatFrame) box(at HeatSpot) Rect {
	top := f.grid.Top + float32(at.Line)*f.rowHeight - f.view.Top
	if at.Column == NameColumn {
		return Rect{Left: 4, Top: top, Right: f.grid.Left - 4, Bottom: top + f.rowHeight}
	}
	left := f.grid.Left + float32(at.Column)*f.cellWidth - f.view.Left
	return Rect{
		Left:   float32(int(left)),
		Top:    top,
		Right:  float32(int(left + f.cellWidth)),
		Bottom: top + f.rowHeight,
	}
}
