// Package grid is a table that is edited as in a spreadsheet.
package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// A Grid shows a table as a spreadsheet does, with a cursor, and one blank row at the end to type in.
type Grid struct {
	widget.Table
	Content *fyne.Container
	Sheet   sheet.Table
	Header  int                                        // the row of the headings
	Flags   map[widget.TableCellID]fyne.ThemeColorName // Col is -1 for a whole row
	Locked  bool
	At      widget.TableCellID // the cursor

	host       Host
	editor     *cellEditor
	columns    int
	cursorCell fyne.CanvasObject
	home       int  // the column where a row of Tabs began, to which Enter goes back; or -1
	hit        bool // the last tap was on a cell
}

// A Host is what a grid stands in, and tells of its use.
type Host struct {
	Canvas fyne.Canvas
	Menu   *menu.Bar              // takes the shortcuts that are not the grid's
	Typed  func(block [][]string) // at the cursor
	Typing func(bool)
	Moved  func()
}

// New shows an empty table.
func New(host Host) *Grid {
	g := &Grid{host: host, home: -1}
	g.Length = func() (int, int) { return len(g.Sheet.Rows) + 1, g.columns }
	g.CreateCell = func() fyne.CanvasObject { return container.NewStack(look.NewCell(), &canvas.Rectangle{StrokeWidth: 2}) }
	g.UpdateCell, g.UpdateHeader = g.fillCell, look.FillCoordinate
	g.ShowHeaderRow, g.ShowHeaderColumn = true, true
	g.CreateHeader = func() fyne.CanvasObject { return look.AtLeast(64, 0, look.NewCell()) }
	g.OnSelected = func(id widget.TableCellID) { g.At, g.hit = id, true }
	g.ExtendBaseWidget(g)
	g.editor = newCellEditor(g)
	g.Content = container.NewStack(g, g.editor.layer)
	return g
}

// Resize finds the cursor again, since a table that had no room has scrolled past it.
func (g *Grid) Resize(size fyne.Size) {
	hadNoRoom := g.Size().Height <= g.MinSize().Height
	if g.Table.Resize(size); hadNoRoom {
		g.ScrollToOffset(fyne.Position{})
		g.ScrollTo(g.At)
	}
}

// Present keeps the cursor where it is, as far as the table goes.
func (g *Grid) Present(t sheet.Table, flags map[widget.TableCellID]fyne.ThemeColorName) {
	g.Sheet, g.Flags, g.Header, g.columns = t, flags, workbook.HeaderRow(t), max(1, edit.Width(t))
	for id := range flags {
		g.columns = max(g.columns, id.Col+1)
	}
	// Each new width redraws the table, so a wide matrix is sized only as far as anyone reads.
	const sampledRows, sizedColumns = 200, 40
	for column := range min(g.columns, sizedColumns) {
		if g.editor.active {
			break // or the cell would move from under it
		}
		width := float32(56)
		for row := max(0, g.Header); row < min(len(t.Rows), sampledRows); row++ {
			width = max(width, look.Measure(edit.Shown(t.At(row, column)), look.Strong))
		}
		g.SetColumnWidth(column, min(360, width+24))
	}
	g.At = g.within(g.At.Row, g.At.Col)
	g.Refresh()
}

func (g *Grid) within(row, column int) widget.TableCellID {
	return widget.TableCellID{Row: max(0, min(row, len(g.Sheet.Rows))), Col: max(0, min(column, g.columns-1))}
}

// MoveTo puts the cursor on a cell, or on the nearest.
func (g *Grid) MoveTo(row, column int) {
	g.home = -1
	g.UnselectAll()
	g.Select(g.within(row, column))
	g.Refresh()
	g.host.Moved()
}

// FinishTyping keeps or drops the cell that is being typed in, if any.
func (g *Grid) FinishTyping(keep bool) { g.editor.finish(keep) }

// Focus has the keys go to the grid.
func (g *Grid) Focus() { g.host.Canvas.Focus(g) }

// Text is that of the cell at the cursor.
func (g *Grid) Text() string { return edit.Shown(g.Sheet.At(g.At.Row, g.At.Col)) }

func (g *Grid) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	value, style := g.Sheet.At(id.Row, id.Col), look.Style{Fill: g.Flags[id]}
	if id.Row == g.Header {
		style.Font = look.Strong
	}
	if value.Kind == sheet.Number {
		style.Align = fyne.TextAlignTrailing
	}
	if style.Fill == "" {
		style.Fill = g.Flags[widget.TableCellID{Row: id.Row, Col: -1}]
	}
	parts := cell.(*fyne.Container).Objects
	look.Fill(parts[0], i18n.Name(edit.Shown(value)), style)
	outline := parts[1].(*canvas.Rectangle)
	if outline.StrokeColor = nil; id == g.At {
		g.cursorCell, outline.StrokeColor = cell, theme.Color(look.Accent)
	}
	outline.Refresh()
}

// Tapped edits the cell on a second click. Handling double-taps would delay every tap.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	g.editor.finish(true)
	before, hadFocus := g.At, g.host.Canvas.Focused() == g
	g.Focus()
	g.UnselectAll()
	g.hit = false
	if g.Table.Tapped(e); g.hit && hadFocus && g.At == before {
		g.editor.begin(g.Text(), true)
	} else if g.hit {
		g.MoveTo(g.At.Row, g.At.Col)
	}
}

// The methods of fyne.Tabbable, fyne.Focusable and fyne.Shortcutable.

func (g *Grid) AcceptsTab() bool { return true }
func (g *Grid) TypedRune(r rune) { g.editor.begin(string(r), false) }

func (g *Grid) TypedKey(key *fyne.KeyEvent) {
	const page = 12
	row, column, step, home := g.At.Row, g.At.Col, 1, g.home
	if d, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok && d.CurrentKeyModifiers()&fyne.KeyModifierShift != 0 {
		step = -1
	}
	moves := map[fyne.KeyName][2]int{
		fyne.KeyUp: {-1, 0}, fyne.KeyDown: {1, 0}, fyne.KeyLeft: {0, -1}, fyne.KeyRight: {0, 1},
		fyne.KeyPageUp: {-page, 0}, fyne.KeyPageDown: {page, 0}, fyne.KeyHome: {0, -column}, fyne.KeyEnd: {0, g.columns},
	}
	switch key.Name {
	case fyne.KeyTab:
		if g.MoveTo(row, column+step); home < 0 {
			home = column
		}
		g.home = home
	case fyne.KeyReturn, fyne.KeyEnter:
		if home >= 0 {
			column = home
		}
		g.MoveTo(row+step, column)
	case fyne.KeyF2:
		g.editor.begin(g.Text(), true)
	case fyne.KeyDelete, fyne.KeyBackspace:
		g.put("")
	case fyne.KeyEscape:
		g.host.Canvas.OnTypedKey()(key)
	default:
		if by, moves := moves[key.Name]; moves {
			g.MoveTo(row+by[0], column+by[1])
		}
	}
}

func (g *Grid) TypedShortcut(shortcut fyne.Shortcut) {
	switch s := shortcut.(type) {
	case *fyne.ShortcutCopy:
		s.Clipboard.SetContent(g.Text())
	case *fyne.ShortcutCut:
		s.Clipboard.SetContent(g.Text())
		g.put("")
	case *fyne.ShortcutPaste:
		if block := edit.Block(s.Clipboard.Content()); block != nil && !g.Locked {
			g.host.Typed(block)
		}
	default:
		g.host.Menu.TypedShortcut(shortcut)
	}
}

// put leaves a cell that reads the same as it is, with its kind and its hidden decimals.
func (g *Grid) put(text string) {
	if !g.Locked && sheet.TextCell(text).Text != g.Text() {
		g.host.Typed([][]string{{text}})
	}
}
