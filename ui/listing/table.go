// Package listing shows columns of app/report as a table that fills its width, and is sorted by a click on a heading or by keys.
package listing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A Link is a column of things to click, after the others.
type Link struct {
	Width  float32
	Text   func(row int) i18n.Phrase
	Tapped func(row int)
}

// A Table knows a row by its number before sorting and filtering.
type Table struct {
	Content fyne.CanvasObject
	Grid    *Grid
	Links   []Link
	Marked  int // a row, or None

	tapped     func(row int)
	columns    []report.Column
	count      int
	kept       func(row int) bool
	rows       []int
	sortBy     string // a title, as columns come and go with the data
	descending bool
	cursor     cursor
	absent     *look.Text
}

type cursor struct {
	row, column int
	shown       bool
}

// None is no row.
const None = -1

// New calls tapped with the row that is clicked.
func New(tapped func(row int)) *Table {
	t := &Table{Marked: None, tapped: tapped, cursor: cursor{row: None}, absent: look.NewText(i18n.Name(""), look.Body, look.Muted)}
	t.absent.Align = fyne.TextAlignCenter
	t.Grid = look.Extended(&Grid{owner: t})
	t.Grid.Length = func() (int, int) { return len(t.rows), len(t.columns) + len(t.Links) }
	t.Grid.CreateCell, t.Grid.UpdateCell = look.NewCell, t.fillCell
	t.Grid.ShowHeaderRow = true
	t.Grid.CreateHeader = func() fyne.CanvasObject {
		return &widget.Button{Text: " ", Importance: widget.LowImportance, IconPlacement: widget.ButtonIconTrailingText}
	}
	t.Grid.UpdateHeader = t.fillHeader
	t.Grid.OnSelected = func(id widget.TableCellID) {
		t.Grid.UnselectAll()
		if id.Row >= 0 {
			t.cursor = cursor{row: t.rows[id.Row], column: id.Col}
			t.choose(id)
		}
	}
	t.Content = container.New(t, t.Grid, t.absent)
	return t
}

func (t *Table) choose(id widget.TableCellID) {
	if id.Col >= len(t.columns) {
		t.Links[id.Col-len(t.columns)].Tapped(t.rows[id.Row])
	} else {
		t.tapped(t.rows[id.Row])
	}
}

// Compact is for a table that is never sorted. Its headings are no buttons, which would set the height of every row.
func (t *Table) Compact() *Table {
	t.Grid.CreateHeader = look.NewCell
	t.Grid.UpdateHeader = func(id widget.TableCellID, cell fyne.CanvasObject) {
		look.Fill(cell, t.columns[id.Col].Title, look.Style{Font: look.Strong, Align: alignment(t.columns[id.Col])})
	}
	return t
}

func alignment(c report.Column) fyne.TextAlign {
	if c.Numeric {
		return fyne.TextAlignTrailing
	}
	return fyne.TextAlignLeading
}

// Rewind goes back to the top, and has the next rows sorted by a column.
func (t *Table) Rewind(sortBy report.Column, descending bool) {
	t.sortBy = sortBy.Title.String()
	t.descending = descending
	t.cursor = cursor{row: None}
	t.Grid.ScrollToOffset(fyne.Position{})
}

// Show keeps the sorting, and the scroll unless the count of the rows has changed. Kept may be nil for all.
func (t *Table) Show(columns []report.Column, count int, kept func(row int) bool) {
	had := len(t.rows)
	t.columns = report.Filled(columns)
	t.count = count
	t.kept = kept
	t.arrange()
	if len(t.rows) != had {
		t.Grid.ScrollToOffset(fyne.Position{})
	}
	t.Layout(nil, t.Grid.Size())
	look.ShowIf(len(t.rows) == 0, t.absent)
	t.Grid.Refresh()
}

// Rows are those on show, from the top.
func (t *Table) Rows() []int { return t.rows }

// IfEmpty gives the words that stand in for the rows when there are none.
func (t *Table) IfEmpty(advice i18n.Phrase) { t.absent.Set(advice, look.Muted) }

func (t *Table) arrange() {
	var by report.Column
	if at := slices.IndexFunc(t.columns, t.sortsBy); at >= 0 {
		by = t.columns[at]
	}
	t.rows = slices.DeleteFunc(by.Sorted(t.count, t.descending), func(row int) bool { return t.kept != nil && !t.kept(row) })
}

func (t *Table) sortsBy(c report.Column) bool { return c.Title.String() == t.sortBy }

func (t *Table) sort(column int) {
	t.sortBy, t.descending = t.columns[column].Title.String(), t.sortsBy(t.columns[column]) && !t.descending
	t.arrange()
	t.Grid.ScrollToOffset(fyne.Position{})
	t.Grid.Refresh()
}

func (t *Table) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	var style look.Style
	row := t.rows[id.Row]
	switch atCursor := t.cursor.shown && row == t.cursor.row; {
	case atCursor && id.Col == t.cursor.column:
		style.Fill = look.Cursor
	case atCursor || row == t.Marked:
		style.Fill = look.Raised
	}
	if id.Col >= len(t.columns) {
		style.Font, style.Colour = look.Strong, look.Accent
		look.Fill(cell, t.Links[id.Col-len(t.columns)].Text(row), style)
		return
	}
	column := t.columns[id.Col]
	style.Align = alignment(column)
	if column.Heading != nil && column.Heading(row) {
		style.Font = look.Strong
	}
	if column.Worrying != nil && column.Worrying(row) {
		style.Font, style.Colour = look.Strong, look.Alarm
	}
	look.Fill(cell, column.Text(row), style)
}

func (t *Table) fillHeader(id widget.TableCellID, header fyne.CanvasObject) {
	b := header.(*widget.Button)
	defer b.Refresh()
	b.Text = " "
	b.Icon = nil
	b.OnTapped = nil
	if id.Col >= len(t.columns) {
		return
	}
	column := t.columns[id.Col]
	b.Text, b.Alignment = column.Title.String(), widget.ButtonAlignLeading
	if column.Numeric {
		b.Alignment = widget.ButtonAlignTrailing
	}
	if t.sortsBy(column) && t.descending {
		b.Icon = theme.MenuDropDownIcon()
	} else if t.sortsBy(column) {
		b.Icon = theme.MenuDropUpIcon()
	}
	b.OnTapped = func() { t.sort(id.Col) }
}

// Layout shares the width out among the columns. With MinSize it makes the table a fyne.Layout.
func (t *Table) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	t.Grid.Resize(size)
	t.absent.Resize(size)
	for i, link := range t.Links {
		t.Grid.SetColumnWidth(len(t.columns)+i, link.Width-theme.Padding())
		size.Width -= link.Width
	}
	for i, c := range t.columns {
		t.Grid.SetColumnWidth(i, max(0, float32(int(c.Share*size.Width))-theme.Padding()))
	}
}

// MinSize is nothing: the table takes what it is given.
func (t *Table) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }
