// Package listing renders the columns of app/report/list in the window, as a table that fills its width.
// The table is sorted by a click on a heading or by keys.
package listing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A Link is a column of links to click, which follows the list's own columns.
type Link struct {
	Width  float32
	Text   func(row int) i18n.Phrase
	Tapped func(row int)
}

// A Table shows one list. Its callbacks and fields identify a row by its number in the list, before sorting and filtering.
type Table struct {
	Content fyne.CanvasObject
	Grid    *Grid
	Links   []Link
	Marked  int // the row that is highlighted, or None

	onTapped   func(row int)
	columns    []list.Column
	count      int                // of all rows, before filtering
	isKept     func(row int) bool // nil keeps all rows
	rows       []int              // the list's numbers of the rows on show, from the top
	sortBy     string             // a column's title, since columns come and go with the data
	descending bool
	cursor     cursor
	emptyText  *look.Text // shown when there are no rows
}

// A cursor is the cell that the keys act on. Its row is a row of the list, so it stays with that row through sorting and filtering.
type cursor struct {
	row, column int
	shown       bool
}

// None stands for no row.
const None = -1

// New makes an empty table, which calls onTapped with the row that is clicked.
func New(onTapped func(row int)) *Table {
	t := &Table{Marked: None, onTapped: onTapped, cursor: cursor{row: None}, emptyText: look.NewText(i18n.Name(""), look.Body, look.Muted)}
	t.emptyText.Align = fyne.TextAlignCenter
	t.Grid = look.Extended(&Grid{owner: t})
	t.Grid.Length = func() (int, int) { return len(t.rows), len(t.columns) + len(t.Links) }
	t.Grid.CreateCell = look.NewCell
	t.Grid.UpdateCell = t.fillCell
	t.Grid.ShowHeaderRow = true
	t.Grid.CreateHeader = func() fyne.CanvasObject {
		return &widget.Button{Text: " ", Importance: widget.LowImportance, IconPlacement: widget.ButtonIconTrailingText}
	}
	t.Grid.UpdateHeader = t.fillHeader
	t.Grid.OnSelected = func(id widget.TableCellID) {
		t.Grid.UnselectAll() // or Fyne would not report another click on the same cell
		if id.Row >= 0 {     // a heading has the row -1
			t.cursor = cursor{row: t.rows[id.Row], column: id.Col}
			t.activate(id)
		}
	}
	t.Content = container.New(t, t.Grid, t.emptyText)
	return t
}

// activate does what a click on a cell does. The cell's Row is a position among the rows on show, and the columns of links are
// numbered after the list's own.
func (t *Table) activate(id widget.TableCellID) {
	if id.Col >= len(t.columns) {
		t.Links[id.Col-len(t.columns)].Tapped(t.rows[id.Row])
	} else {
		t.onTapped(t.rows[id.Row])
	}
}

// WithPlainHeadings gives plain headings to a table that is never sorted. Buttons as headings would make every row as tall as a button.
func (t *Table) WithPlainHeadings() *Table {
	t.Grid.CreateHeader = look.NewCell
	t.Grid.UpdateHeader = func(id widget.TableCellID, cell fyne.CanvasObject) {
		look.FillCell(cell, t.columns[id.Col].Title, look.Style{Font: look.Strong, Align: alignment(t.columns[id.Col])})
	}
	return t
}

// isNumeric reports whether a column holds numbers or times, which are aligned to the right.
func isNumeric(column list.Column) bool { return column.Kind != list.Words }

func alignment(c list.Column) fyne.TextAlign {
	if isNumeric(c) {
		return fyne.TextAlignTrailing
	}
	return fyne.TextAlignLeading
}

// ResetSorting scrolls to the top, drops the cursor, and sets the column by which the next Show sorts. The zero Column leaves
// the rows in the list's own order.
func (t *Table) ResetSorting(sortBy list.Column, descending bool) {
	t.sortBy = sortBy.Title.String()
	t.descending = descending
	t.cursor = cursor{row: None}
	t.Grid.ScrollToOffset(fyne.Position{})
}

// Show fills the table with the rows from 0 to count-1 that pass isKept, which may be nil. It keeps the sorting, and also the scroll
// unless the number of rows on show has changed.
func (t *Table) Show(columns []list.Column, count int, isKept func(row int) bool) {
	rowsBefore := len(t.rows)
	t.columns = list.ShareWidth(columns)
	t.count = count
	t.isKept = isKept
	t.sortAndFilter()
	if len(t.rows) != rowsBefore {
		t.Grid.ScrollToOffset(fyne.Position{})
	}
	t.Layout(nil, t.Grid.Size())
	look.ShowIf(len(t.rows) == 0, t.emptyText)
	t.Grid.Refresh()
}

// Clear removes the rows, the columns and the links, whose functions would keep their plan in memory. The sorting stays.
func (t *Table) Clear() {
	t.Links = nil
	t.Show(nil, 0, nil)
}

// Rows returns the list's numbers of the rows on show, from the top.
func (t *Table) Rows() []int { return t.rows }

// SetEmptyText sets the text that is shown when there are no rows.
func (t *Table) SetEmptyText(text i18n.Phrase) { t.emptyText.Set(text, look.Muted) }

// sortAndFilter works out which rows are on show, and in what order.
func (t *Table) sortAndFilter() {
	var sortColumn list.Column // the zero Column keeps the list's own order
	if index := slices.IndexFunc(t.columns, t.isSortedBy); index >= 0 {
		sortColumn = t.columns[index]
	}
	t.rows = slices.DeleteFunc(sortColumn.Sorted(t.count, t.descending), func(row int) bool { return t.isKept != nil && !t.isKept(row) })
}

func (t *Table) isSortedBy(c list.Column) bool { return c.Title.String() == t.sortBy }

// toggleSort sorts by a column, or reverses the order if the table is already sorted by it.
func (t *Table) toggleSort(column int) {
	t.descending = t.isSortedBy(t.columns[column]) && !t.descending
	t.sortBy = t.columns[column].Title.String()
	t.sortAndFilter()
	t.Grid.ScrollToOffset(fyne.Position{})
	t.Grid.Refresh()
}

// fillCell shows one cell of a column or of a link, with the cursor and any highlight. The columns of links come after t.columns.
func (t *Table) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	var style look.Style
	row := t.rows[id.Row] // id.Row is a position on the screen, after sorting and filtering; row is the list's own index
	atCursor := t.cursor.shown && row == t.cursor.row
	switch {
	case atCursor && id.Col == t.cursor.column:
		style.Fill = look.Cursor
	case atCursor || row == t.Marked:
		style.Fill = look.Highlight
	}
	if id.Col >= len(t.columns) {
		style.Font = look.Strong
		style.Colour = look.Accent
		look.FillCell(cell, t.Links[id.Col-len(t.columns)].Text(row), style)
		return
	}
	column := t.columns[id.Col]
	style.Align = alignment(column)
	if column.Emphasises(row) {
		style.Font = look.Strong
	}
	if column.Alarms(row) {
		style.Font = look.Strong
		style.Colour = look.Alarm
	}
	look.FillCell(cell, column.Text(row), style)
}

// fillHeader makes a heading a button that sorts, with an arrow if the table is sorted by its column. A column of links gets a
// blank heading, whose one space keeps the button's height.
func (t *Table) fillHeader(id widget.TableCellID, header fyne.CanvasObject) {
	button := header.(*widget.Button)
	defer button.Refresh()
	button.Text = " "
	button.Icon = nil
	button.OnTapped = nil
	if id.Col >= len(t.columns) {
		return
	}
	column := t.columns[id.Col]
	button.Text = column.Title.String()
	button.Alignment = widget.ButtonAlignLeading
	if isNumeric(column) {
		button.Alignment = widget.ButtonAlignTrailing
	}
	if t.isSortedBy(column) && t.descending {
		button.Icon = theme.MenuDropDownIcon()
	} else if t.isSortedBy(column) {
		button.Icon = theme.MenuDropUpIcon()
	}
	button.OnTapped = func() { t.toggleSort(id.Col) }
}

// Layout shares the width out among the columns. With MinSize it makes the table a fyne.Layout. The links have fixed widths,
// and the list's columns share what is left. Fyne adds padding after each column, so that is taken off the column's width.
func (t *Table) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	t.Grid.Resize(size)
	t.emptyText.Resize(size)
	for i, link := range t.Links {
		t.Grid.SetColumnWidth(len(t.columns)+i, link.Width-theme.Padding())
		size.Width -= link.Width
	}
	for i, c := range t.columns {
		t.Grid.SetColumnWidth(i, max(0, float32(int(c.Share*size.Width))-theme.Padding()))
	}
}

// MinSize is zero, since the table takes whatever room it is given.
func (t *Table) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }
