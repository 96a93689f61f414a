package ganttchart

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A View is how the user is looking at a Gantt. It is kept when the plan changes. The zero View shows all of any plan.
type View struct {
	ZoomLevel   ZoomLevel
	Zoom        shop.Span // the time in view; if it is empty, the view has the length of the zoom level and begins on the day of Now
	FoldClosed  bool      // time in which the shop is closed is drawn very narrow
	RowHeight   RowHeight
	Collapsible bool    // groups have arrows that collapse them
	Scroll      float32 // how far the rows are scrolled, in points
	Colouring   Colouring
	ReadOnly    bool  // bars cannot be dragged
	Highlighted []int // the highlighted paths; if there is only one, its precedences and due date are drawn too

	// The remaining fields refer to the lots of one plan, and must be reset when the plan changes.
	Picked    *int           // the lot that keys and menus act on
	Selected  []int          // sorted; if there are any such lots, keys and menus act on them together
	Lasso     chart.Rect     // the rectangle that the user is drawing to select bars
	Following bool           // the Gantt has only the rows of the highlighted paths
	WhyLate   []whylate.Link // explains why the highlighted order is late
	Drag      *Drag          // nil unless a bar is being dragged
	MovedOnly bool           // while no path is highlighted, the lots that have not moved are dimmed
	Notice    i18n.Phrase    // says in the footer why something could not be done
}

// A Colouring is what the colour of a bar stands for.
type Colouring int

// The colourings.
const (
	ByOrder Colouring = iota
	ByProduct
	ByLateness
	ByTool
)

// A RowHeight chooses the least height of a row. Rows grow beyond it when there are too few to fill the chart.
type RowHeight int

// The row heights.
const (
	RegularRows RowHeight = iota
	CompactRows
	TallRows
)

// The row heights in points.
const (
	compactRowHeight = 16
	regularRowHeight = 22
	tallRowHeight    = 38
	maxRowHeight     = 64
)

// points is the least height of a row, in points.
func (h RowHeight) points() float32 {
	return [...]float32{RegularRows: regularRowHeight, CompactRows: compactRowHeight, TallRows: tallRowHeight}[h]
}

// A ZoomLevel is how much time is in view: a day, a week or the whole plan. A view that the user has zoomed freely has the zero level too.
type ZoomLevel shop.Time

// The zoom levels.
const (
	WholePlan ZoomLevel = 0
	OneDay              = ZoomLevel(shop.Day)
	OneWeek             = ZoomLevel(shop.Week)
)
