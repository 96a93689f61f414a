// Package listing shows columns of app/report as a table that fills its width, and is sorted by a click on a heading.
package listing

import (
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

// A Table knows a row by its number before sorting.
type Table struct {
	Content fyne.CanvasObject
	Grid    *widget.Table
	Links   []Link
	Marked  int // a row, or None

	columns    []report.Column
	rows       []int
	sortBy     int
	descending bool
}

// None is no row.
const None = -1

// New calls tapped with the row that is clicked.
func New(tapped func(row int)) *Table {
	t := &Table{Marked: None}
	t.Grid = widget.NewTable(func() (int, int) { return len(t.rows), len(t.columns) + len(t.Links) }, look.NewCell, t.fillCell)
	t.Grid.ShowHeaderRow = true
	t.Grid.CreateHeader = func() fyne.CanvasObject {
		return &widget.Button{Text: " ", Importance: widget.LowImportance, IconPlacement: widget.ButtonIconTrailingText}
	}
	t.Grid.UpdateHeader = t.fillHeader
	t.Grid.OnSelected = func(id widget.TableCellID) {
		switch t.Grid.UnselectAll(); {
		case id.Row < 0:
		case id.Col >= len(t.columns):
			t.Links[id.Col-len(t.columns)].Tapped(t.rows[id.Row])
		default:
			tapped(t.rows[id.Row])
		}
	}
	t.Content = container.New(t, t.Grid)
	return t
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
func (t *Table) Rewind(sortBy int, descending bool) {
	t.sortBy, t.descending = sortBy, descending
	t.Grid.ScrollToOffset(fyne.Position{})
}

// Show keeps the sorting and the scroll.
func (t *Table) Show(columns []report.Column, rows int) {
	t.columns, t.rows = columns, columns[t.sortBy].Sorted(rows, t.descending)
	t.Layout(nil, t.Grid.Size())
	t.Grid.Refresh()
}

func (t *Table) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	var style look.Style
	row := t.rows[id.Row]
	if row == t.Marked {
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
	if b.Text, b.Icon, b.OnTapped = " ", nil, nil; id.Col >= len(t.columns) {
		return
	}
	column := t.columns[id.Col]
	if b.Text, b.Alignment = column.Title.String(), widget.ButtonAlignLeading; column.Numeric {
		b.Alignment = widget.ButtonAlignTrailing
	}
	if id.Col == t.sortBy && t.descending {
		b.Icon = theme.MenuDropDownIcon()
	} else if id.Col == t.sortBy {
		b.Icon = theme.MenuDropUpIcon()
	}
	b.OnTapped = func() {
		t.sortBy, t.descending = id.Col, id.Col == t.sortBy && !t.descending
		t.Show(t.columns, len(t.rows))
	}
}

// Layout shares the width out among the columns. With MinSize it makes the table a fyne.Layout.
func (t *Table) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	t.Grid.Resize(size)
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
