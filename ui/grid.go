package ui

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
)

// A grid shows a table as a spreadsheet does, with a cursor, and one blank row at the end to type in.
type grid struct {
	widget.Table
	w       *Window
	content *fyne.Container
	editor  *cellEditor

	typed func(block [][]string) // at the cursor
	moved func()

	table           sheet.Table
	header, columns int
	flags           map[widget.TableCellID]fyne.ThemeColorName // Col is -1 for a whole row
	locked          bool
	cursor          widget.TableCellID
	cursorCell      fyne.CanvasObject
	home            int  // the column where a row of Tabs began, to which Enter goes back; or -1
	hit             bool // the last tap was on a cell
}

func newGrid(w *Window, typed func([][]string), moved func()) *grid {
	g := &grid{w: w, typed: typed, moved: moved, home: -1}
	g.Length = func() (int, int) { return len(g.table.Rows) + 1, g.columns }
	g.CreateCell = func() fyne.CanvasObject { return container.NewStack(look.NewCell(), &canvas.Rectangle{StrokeWidth: 2}) }
	g.UpdateCell, g.UpdateHeader = g.fillCell, fillCoordinate
	g.ShowHeaderRow, g.ShowHeaderColumn = true, true
	g.CreateHeader = func() fyne.CanvasObject { return look.AtLeast(64, 0, look.NewCell()) }
	g.OnSelected = func(id widget.TableCellID) { g.cursor, g.hit = id, true }
	g.ExtendBaseWidget(g)
	g.editor = newCellEditor(g)
	g.content = container.NewStack(g, g.editor.layer)
	return g
}

// Resize finds the cursor again, since a table that had no room has scrolled past it.
func (g *grid) Resize(size fyne.Size) {
	hadNoRoom := g.Size().Height <= g.MinSize().Height
	if g.Table.Resize(size); hadNoRoom {
		g.ScrollToOffset(fyne.Position{})
		g.ScrollTo(g.cursor)
	}
}

// show keeps the cursor where it is, as far as the table goes.
func (g *grid) show(t sheet.Table, flags map[widget.TableCellID]fyne.ThemeColorName) {
	g.table, g.flags, g.header, g.columns = t, flags, workbook.HeaderRow(t), max(1, edit.Width(t))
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
		for row := max(0, g.header); row < min(len(t.Rows), sampledRows); row++ {
			width = max(width, look.Measure(edit.Shown(t.At(row, column)), look.Strong))
		}
		g.SetColumnWidth(column, min(360, width+24))
	}
	g.cursor = g.within(g.cursor.Row, g.cursor.Col)
	g.Refresh()
}

func (g *grid) within(row, column int) widget.TableCellID {
	return widget.TableCellID{Row: max(0, min(row, len(g.table.Rows))), Col: max(0, min(column, g.columns-1))}
}

func (g *grid) moveTo(row, column int) {
	g.home = -1
	g.UnselectAll()
	g.Select(g.within(row, column))
	g.Refresh()
	g.moved()
}

func (g *grid) focus() { g.w.window.Canvas().Focus(g) }

func (g *grid) text() string { return edit.Shown(g.table.At(g.cursor.Row, g.cursor.Col)) }

func (g *grid) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	value, style := g.table.At(id.Row, id.Col), look.Style{Fill: g.flags[id]}
	if id.Row == g.header {
		style.Font = look.Strong
	}
	if value.Kind == sheet.Number {
		style.Align = fyne.TextAlignTrailing
	}
	if style.Fill == "" {
		style.Fill = g.flags[widget.TableCellID{Row: id.Row, Col: -1}]
	}
	parts := cell.(*fyne.Container).Objects
	look.Fill(parts[0], i18n.Name(edit.Shown(value)), style)
	outline := parts[1].(*canvas.Rectangle)
	if outline.StrokeColor = nil; id == g.cursor {
		g.cursorCell, outline.StrokeColor = cell, theme.Color(look.Accent)
	}
	outline.Refresh()
}

// fillCoordinate names rows and columns as a spreadsheet does.
func fillCoordinate(id widget.TableCellID, header fyne.CanvasObject) {
	var name i18n.Value = i18n.Count(id.Row + 1)
	if id.Row < 0 {
		letters := ""
		for n := id.Col + 1; n > 0; n = (n - 1) / 26 {
			letters = string(rune('A'+(n-1)%26)) + letters
		}
		name = i18n.Name(letters)
	}
	look.Fill(header.(*fyne.Container).Objects[1], name, look.Style{Font: look.Caption, Colour: look.Muted, Align: fyne.TextAlignCenter})
}

// Tapped edits the cell on a second click. Handling double-taps would delay every tap.
func (g *grid) Tapped(e *fyne.PointEvent) {
	g.editor.finish(true)
	before, hadFocus := g.cursor, g.w.window.Canvas().Focused() == g
	g.focus()
	g.UnselectAll()
	g.hit = false
	if g.Table.Tapped(e); g.hit && hadFocus && g.cursor == before {
		g.editor.begin(g.text(), true)
	} else if g.hit {
		g.moveTo(g.cursor.Row, g.cursor.Col)
	}
}

// The methods of fyne.Tabbable, fyne.Focusable and fyne.Shortcutable.

func (g *grid) AcceptsTab() bool { return true }
func (g *grid) TypedRune(r rune) { g.editor.begin(string(r), false) }

func (g *grid) TypedKey(key *fyne.KeyEvent) {
	const page = 12
	row, column, step, home := g.cursor.Row, g.cursor.Col, 1, g.home
	if d, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok && d.CurrentKeyModifiers()&fyne.KeyModifierShift != 0 {
		step = -1
	}
	moves := map[fyne.KeyName][2]int{
		fyne.KeyUp: {-1, 0}, fyne.KeyDown: {1, 0}, fyne.KeyLeft: {0, -1}, fyne.KeyRight: {0, 1},
		fyne.KeyPageUp: {-page, 0}, fyne.KeyPageDown: {page, 0}, fyne.KeyHome: {0, -column}, fyne.KeyEnd: {0, g.columns},
	}
	switch key.Name {
	case fyne.KeyTab:
		if g.moveTo(row, column+step); home < 0 {
			home = column
		}
		g.home = home
	case fyne.KeyReturn, fyne.KeyEnter:
		if home >= 0 {
			column = home
		}
		g.moveTo(row+step, column)
	case fyne.KeyF2:
		g.editor.begin(g.text(), true)
	case fyne.KeyDelete, fyne.KeyBackspace:
		g.put("")
	case fyne.KeyEscape:
		g.w.typedKey(key)
	default:
		if by, moves := moves[key.Name]; moves {
			g.moveTo(row+by[0], column+by[1])
		}
	}
}

func (g *grid) TypedShortcut(shortcut fyne.Shortcut) {
	switch s := shortcut.(type) {
	case *fyne.ShortcutCopy:
		s.Clipboard.SetContent(g.text())
	case *fyne.ShortcutCut:
		s.Clipboard.SetContent(g.text())
		g.put("")
	case *fyne.ShortcutPaste:
		if block := edit.Block(s.Clipboard.Content()); block != nil && !g.locked {
			g.typed(block)
		}
	default:
		g.w.shortcuts.TypedShortcut(shortcut)
	}
}

// put leaves a cell that reads the same as it is, with its kind and its hidden decimals.
func (g *grid) put(text string) {
	if !g.locked && sheet.TextCell(text).Text != g.text() {
		g.typed([][]string{{text}})
	}
}
