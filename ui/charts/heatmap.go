package charts

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/heatmap"
	"prazo/internal/app/report/filter"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/menu"
)

// A HeatMap is the widget of the Capacity view. It takes both the pointer and the keyboard.
type HeatMap struct {
	drawing.Area
	View     heatmap.View
	ShowLots func(filter.Filter)

	chart     *heatmap.Map   // nil while there is no plan
	dragStart *fyne.Position // nil unless a drag is under way
}

// newHeatMap returns an empty map. When a cell is chosen, it calls showLots with a filter for that cell's lots.
func newHeatMap(showLots func(filter.Filter)) *HeatMap {
	m := &HeatMap{ShowLots: showLots}
	m.Handlers = drawing.Handlers{
		IsEmpty:     func() bool { return m.chart == nil },
		Draw:        func() { m.frame().Draw() },
		Tip:         func(x, y float32) chart.Tip { return m.frame().Tip(x, y) },
		Tapped:      m.onTap,
		Scrolled:    m.onScroll,
		Dragged:     m.onDrag,
		DragEnd:     m.onDragEnd,
		Interrupted: m.onDragEnd,
	}
	m.ExtendBaseWidget(m)
	return m
}

func (m *HeatMap) frame() heatmap.Frame { return m.chart.Frame(&m.Picture, &m.View) }

// onTap moves the cursor to the clicked cell, and activates that cell.
func (m *HeatMap) onTap(e *fyne.PointEvent) {
	if cell, found := m.frame().CellAt(e.Position.X, e.Position.Y); found {
		m.View.Cursor = cell
		m.View.Focused = false // the cursor is drawn only for the keyboard
		m.activateCursor()
	}
}

// activateCursor collapses or expands the group whose name is under the cursor. On any other cell it shows that cell's lots.
func (m *HeatMap) activateCursor() {
	frame := m.frame()
	cell := m.View.Cursor
	m.MouseOut()
	if cell.Column == heatmap.NameColumn && frame.ToggleGroup(cell.Row) {
		m.Refresh()
	} else if lots, found := frame.FilterFor(cell); found {
		m.ShowLots(lots)
	}
}

// onScroll moves through the rows, or with Shift through the columns.
func (m *HeatMap) onScroll(e *fyne.ScrollEvent) {
	delta := e.Scrolled
	if menu.HeldModifiers()&fyne.KeyModifierShift != 0 && delta.DX == 0 {
		delta.DX, delta.DY = delta.DY, 0
	}
	m.frame().Pan(drawing.WheelPan*delta.DX, drawing.WheelPan*delta.DY)
	m.Refresh()
}

// onDrag moves the scroll bar on which the drag began, or else the cells themselves.
func (m *HeatMap) onDrag(e *fyne.DragEvent) {
	if m.dragStart == nil {
		from := e.Position.Subtract(e.Dragged)
		m.dragStart = &from
	}
	m.frame().Drag(m.dragStart.X, m.dragStart.Y, e.Dragged.DX, e.Dragged.DY)
	m.MouseOut()
	m.Refresh()
}

func (m *HeatMap) onDragEnd() { m.dragStart = nil }

// TypedKey moves the cursor, and shows the tooltip of its cell. Enter does what a click would, and Space collapses a group.
func (m *HeatMap) TypedKey(key fyne.KeyName) {
	const far = math.MaxInt32 / 2 // more columns than any map has
	frame := m.frame()
	step, isMove := map[fyne.KeyName]heatmap.Position{
		fyne.KeyUp:       {Row: -1},
		fyne.KeyDown:     {Row: 1},
		fyne.KeyLeft:     {Column: -1},
		fyne.KeyRight:    {Column: 1},
		fyne.KeyPageUp:   {Row: -frame.RowsPerPage()},
		fyne.KeyPageDown: {Row: frame.RowsPerPage()},
		fyne.KeyHome:     {Column: -far},
		fyne.KeyEnd:      {Column: far},
	}[key]
	enter := key == fyne.KeyReturn || key == fyne.KeyEnter
	switch {
	case !isMove && !enter && key != fyne.KeySpace:
		return
	case !m.View.Focused: // the first key only shows where the cursor is
		step = heatmap.Position{}
	case enter:
		m.activateCursor()
		return
	case key == fyne.KeySpace:
		frame.ToggleGroup(m.View.Cursor.Row)
	}
	x, y := m.frame().MoveCursor(step.Row, step.Column) // a new frame, because Space may have changed the rows
	m.View.Focused = true
	m.Refresh()
	m.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x, y)}}) // a pretended pointer brings up the tooltip
}
