package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/project/cells"
)

// A part is what of the grid the pointer is on.
type part int

const (
	nothing part = iota
	aCell
	aButton
	aNumber
	aLetter
	anEdge // between two letters
	theCorner
	downBar
	acrossBar
)

// A press is where the button went down, until it comes up.
type press struct {
	part   part
	at     cells.Place
	again  bool // the cursor was there already
	extend bool // Shift is held, or the pointer has left the cell
}

func (g *Grid) partAt(x, y float32) (part, cells.Place) {
	const grip = 4
	body, at := g.body(), g.placeAt(x, y)
	switch r := g.rect(at); {
	case x >= body.Right:
		return downBar, at
	case y >= body.Bottom:
		return acrossBar, at
	case x < body.Left && y < body.Top:
		return theCorner, at
	case x < body.Left:
		return aNumber, at
	case y < body.Top:
		for column, strip := range g.columns() {
			if strip.Right-grip <= x && x < strip.Right+grip {
				return anEdge, cells.Place{Column: column}
			}
		}
		return aLetter, at
	case !r.Has(x, y):
		return nothing, at
	case x >= r.Right-buttonWidth && (at.Line == g.View.Header || g.hasButton(at) && at == g.At):
		return aButton, at
	}
	return aCell, at
}

// MouseDown implements desktop.Mouseable.
func (g *Grid) MouseDown(e *desktop.MouseEvent) {
	hadFocus := g.focused
	g.editor.finish(true)
	g.Focus()
	if e.Button != desktop.MouseButtonPrimary {
		return
	}
	part, at := g.partAt(e.Position.X, e.Position.Y)
	g.press = press{
		part:   part,
		at:     at,
		again:  hadFocus && at == g.At && at == g.corner,
		extend: e.Modifier&fyne.KeyModifierShift != 0,
	}
	g.pull(e.Position)
}

// pull follows the pointer while the button is down.
func (g *Grid) pull(to fyne.Position) {
	at := g.placeAt(to.X, to.Y)
	from := g.At
	all := g.View.All()
	body := g.body()
	if !g.press.extend {
		from = g.press.at
	}
	along := func(at, length float32, furthest int) int { return int((at-12)/(length-24)*float32(furthest) + 0.5) }
	switch g.press.part {
	case aCell:
		if at.Line == g.View.Header && from.Line > at.Line && g.first.Line > at.Line { // the headings hide the rows above
			at.Line = g.first.Line
		}
		g.At = from
		g.extend(at)
	case aNumber:
		g.reveal(cells.Place{Line: at.Line, Column: g.first.Column})
		g.Select(cells.Place{Line: from.Line}, cells.Place{Line: at.Line, Column: all.Last.Column})
	case aLetter:
		g.Select(cells.Place{Line: all.First.Line, Column: from.Column}, cells.Place{Line: all.Last.Line, Column: at.Column})
	case theCorner:
		g.Select(all.First, all.Last)
	case downBar:
		g.scrollTo(cells.Place{Line: along(to.Y-body.Top, body.Height(), g.furthest().Line), Column: g.first.Column})
		g.Refresh()
	case acrossBar:
		g.scrollTo(cells.Place{Line: g.first.Line, Column: along(to.X-body.Left, body.Width(), g.furthest().Column)})
		g.Refresh()
	}
}

// onDrag implements fyne.Draggable.
func (g *Grid) onDrag(e *fyne.DragEvent) {
	if column := g.press.at.Column; g.press.part == anEdge {
		if g.dragged[g.View] == nil {
			g.dragged[g.View] = map[int]float32{}
		}
		g.dragged[g.View][column] = max(narrowest, g.width(column)+e.Dragged.DX)
		g.Refresh()
		return
	}
	g.press.extend = g.press.extend || g.placeAt(e.Position.X, e.Position.Y) != g.press.at
	g.pull(e.Position)
}

// MouseUp implements desktop.Mouseable. Fyne takes the focus away after MouseUp, so the work is left to release.
func (g *Grid) MouseUp(*desktop.MouseEvent) {}

// release edits a cell on a second click. Handling double-taps would delay every tap.
func (g *Grid) release() {
	p := g.press
	g.press = (press{})
	switch {
	case p.extend:
	case p.part == aButton:
		g.MoveTo(p.at.Line, p.at.Column)
		g.offer()
	case p.part == aCell && p.at.Line == g.View.Header:
		g.Arrange(func() { g.View.Turn(p.at.Column) })
	case p.part == aCell && p.again:
		g.editor.begin(g.Text(), true)
	}
}

// onRightClick keeps a selection that it is within.
func (g *Grid) onRightClick(e *fyne.PointEvent) {
	part, at := g.partAt(e.Position.X, e.Position.Y)
	if !g.Selection().Has(at) {
		if part == aButton || part == anEdge {
			part = aCell
		}
		g.press = press{part: part, at: at}
		g.pull(e.Position)
		g.press = press{}
	}
	g.showMenu(e.AbsolutePosition)
}

// onScroll goes across while Shift is held.
func (g *Grid) onScroll(e *fyne.ScrollEvent) {
	const perLine, perColumn = 8, 25 // a notch of the wheel is about 25
	by := e.Scrolled
	if shiftIsHeld() && by.DX == 0 {
		by = fyne.Delta{DX: by.DY}
	}
	g.wheel = fyne.Delta{DX: g.wheel.DX + by.DX, DY: g.wheel.DY + by.DY}
	lines, columns := int(g.wheel.DY/perLine), int(g.wheel.DX/perColumn)
	g.wheel = fyne.Delta{DX: g.wheel.DX - float32(columns*perColumn), DY: g.wheel.DY - float32(lines*perLine)}
	g.scrollTo(cells.Place{Line: g.first.Line - lines, Column: g.first.Column - columns})
	g.Refresh()
}
