package heatmap

import (
	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart"
	"prazo/internal/core/shop"
)

// A Frame is the heat map laid out for one picture and one view.
type Frame struct {
	picture   *chart.Picture
	settings  shop.Settings
	periods   []shop.Period
	sheet     *capacity.Sheet
	view      *View
	shownRows []shownRow

	grid        chart.Rect // the area of the cells
	summaryLeft float32    // the x coordinate at which the rows' summaries begin, between the names and the grid
	rowHeight   float32
	cellWidth   float32
}

// A shownRow is a row of the sheet, or a member of an expanded group, as the map lists it.
type shownRow struct {
	*capacity.Row
	isMember bool // the row belongs to the group above it
	expanded bool // the row is a group whose members are shown
}

// The sizes of the map's parts, in points.
const (
	headerHeight = 40
	footerHeight = 34
	memberIndent = 16
	summaryWidth = 146
	minRowHeight = 22
	maxRowHeight = 34
	minCellWidth = 34
	maxCellWidth = 220
)

// Frame lays the map out in a picture. It also brings the view's scrolling and cursor back within the map, which may have shrunk.
func (m *Map) Frame(p *chart.Picture, view *View) Frame {
	problem := m.survey.Problem
	f := Frame{picture: p, settings: problem.Settings, periods: problem.Periods, sheet: m.Sheet(view.Scale), view: view}
	f.shownRows = f.listShownRows()
	f.summaryLeft = f.namesWidth()
	f.grid = chart.Rect{
		Left:   f.summaryLeft + summaryWidth,
		Top:    headerHeight,
		Right:  p.Width - chart.ScrollbarWidth,
		Bottom: p.Height - footerHeight,
	}
	f.rowHeight = f.fitRowHeight()
	f.cellWidth = f.fitCellWidth()
	f.Pan(0, 0) // moves nothing, but limits the scrolling
	view.Cursor = f.clamp(view.Cursor)
	return f
}

// listShownRows lists the sheet's rows, with the members of each expanded group below the group. A group that the user has neither
// expanded nor collapsed is expanded if it is the only row, or if the whole map then needs little or no scrolling.
func (f Frame) listShownRows() (shown []shownRow) {
	const fewRows = 24
	rowsThatFit := int(f.picture.Height-headerHeight-footerHeight) / minRowHeight
	rows := f.sheet.Rows
	expandedByDefault := len(rows) == 1 || f.sheet.ShownResources <= max(fewRows, rowsThatFit)
	for i := range rows {
		expanded, chosen := f.view.Expanded[rows[i].Name.String()]
		if !chosen {
			expanded = expandedByDefault
		}
		shown = append(shown, shownRow{Row: &rows[i], expanded: expanded})
		if expanded {
			for m := range rows[i].Members {
				shown = append(shown, shownRow{Row: &rows[i].Members[m], isMember: true})
			}
		}
	}
	return shown
}

// namesWidth is the width of the column of names. It fits the longest name, but takes at most a fifth of the picture.
func (f Frame) namesWidth() float32 {
	const minNameWidth, padding = 70, 44
	p := f.picture
	longest := float32(minNameWidth)
	for _, row := range f.sheet.Rows {
		longest = max(longest, p.Measure(rowTitle(&row), chart.HeadingFont))
		for _, member := range row.Members {
			longest = max(longest, p.Measure(member.Name.String(), chart.RegularFont)+memberIndent)
		}
	}
	return chart.Trunc(min(longest+padding, p.Width/5))
}

// fitRowHeight shares the grid's height among the shown rows. On screen it counts every group as expanded;
// otherwise expanding a group would change the height, and the group would slip from under the pointer.
func (f Frame) fitRowHeight() float32 {
	rowCount := len(f.shownRows)
	if !f.picture.ForPrint {
		rowCount = f.sheet.ShownResources + len(f.sheet.Rows) // an upper limit: a resource in no group counts twice
	}
	fitting := f.grid.Height() / float32(max(1, rowCount))
	return chart.Trunc(min(maxRowHeight, max(minRowHeight, fitting)))
}

// fitCellWidth shares the grid's width among the columns, but leaves each wide enough for its name.
// The names of days do not count, because they are shortened to fit.
func (f Frame) fitCellWidth() float32 {
	const padding = 8
	needed := float32(minCellWidth)
	if f.sheet.Scale != capacity.Days {
		for column := range f.sheet.Columns {
			needed = max(needed, f.picture.Measure(f.columnName(column).String(), chart.SmallFont)+padding)
		}
	}
	fitting := f.grid.Width() / float32(max(1, len(f.sheet.Columns)))
	return min(maxCellWidth, max(needed, fitting))
}

// clamp returns the nearest position that lies in the map.
func (f Frame) clamp(position Position) Position {
	return Position{
		Row:    max(0, min(position.Row, len(f.shownRows)-1)),
		Column: max(NameColumn, min(position.Column, len(f.sheet.Columns)-1)),
	}
}

// contentSize is the size of all the cells together, including those that are scrolled out of view.
func (f Frame) contentSize() (width, height float32) {
	return f.cellWidth * float32(len(f.sheet.Columns)), f.rowHeight * float32(len(f.shownRows))
}

// cellRect returns where a cell is in the picture, or for the NameColumn where the row's name and summary are.
// The result lies outside the grid if the cell is scrolled out of view.
func (f Frame) cellRect(rowIndex, column int) chart.Rect {
	top := f.grid.Top + float32(rowIndex)*f.rowHeight - f.view.Top
	strip := f.grid.WithY(top, top+f.rowHeight)
	if column == NameColumn {
		return strip.WithX(4, f.grid.Left-4)
	}
	left := f.grid.Left + float32(column)*f.cellWidth - f.view.Left
	return strip.WithX(chart.Trunc(left), chart.Trunc(left+f.cellWidth))
}
