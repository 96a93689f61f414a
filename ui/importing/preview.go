package importing

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// A preview shows the user's sheet from its headings down, with what each column is read as above it.
type preview struct {
	table  *widget.Table
	page   *mapping.Page
	uses   []string // what each column is read as; empty for a column that is not used
	faults sheet.Faults
}

func newPreview() *preview {
	p := &preview{page: &mapping.Page{Table: &sheet.Table{}}}
	p.table = widget.NewTableWithHeaders(func() (int, int) { return len(p.page.Rows) - p.firstRow(), len(p.uses) }, look.NewCell, p.fillCell)
	p.table.CreateHeader = func() fyne.CanvasObject { return look.AtLeast(56, 0, look.NewCell()) }
	p.table.UpdateHeader = p.fillHeader
	return p
}

// firstRow returns the row of the sheet with which the preview begins: the row of headings, or row 0 if Header is negative
// because there are none.
func (p *preview) firstRow() int { return max(0, p.page.Header) }

// show displays a sheet. uses returns what a column is read as, which becomes that column's header; it returns nothing for a
// column that is not used. The first columns are sized to fit a sample of their rows.
func (p *preview) show(page *mapping.Page, uses func(column int) []i18n.Value) {
	const sampledRows, sizedColumns = 30, 40 // measuring a whole large sheet would be slow
	const minWidth, maxWidth, padding = 52, 200, 20
	isOtherPage := page != p.page
	p.page = page
	p.uses = make([]string, len(page.Headings))
	for column := range page.Headings {
		var names []string
		for _, use := range uses(column) {
			names = append(names, use.String())
		}
		p.uses[column] = strings.Join(names, ", ")
		if column < sizedColumns {
			width := max(minWidth, look.Measure(p.uses[column], look.Strong))
			for row := range sampledRows {
				width = max(width, look.Measure(edit.ShownText(page.At(p.firstRow()+row, column)), look.Strong))
			}
			p.table.SetColumnWidth(column, min(maxWidth, width+padding))
		}
	}
	if isOtherPage {
		p.table.UnselectAll()
		p.table.ScrollToOffset(fyne.Position{})
	}
	p.table.Refresh()
}

// markFaults colours the cells that have errors or implausible values.
func (p *preview) markFaults(faults sheet.Faults) {
	p.faults = faults
	p.table.Refresh()
}

// reveal selects a cell by its place in the sheet, unless it is above the headings. The column -1, which stands for a whole row,
// selects the row's first cell.
func (p *preview) reveal(row, column int) {
	if row >= p.firstRow() {
		p.table.Select(widget.TableCellID{Row: row - p.firstRow(), Col: max(0, column)})
	}
}

// fillCell fills a cell of the preview. Headings are bold, unused columns are grey, and cells with errors are coloured.
func (p *preview) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	row := p.firstRow() + id.Row
	style := look.Style{}
	if id.Row == 0 {
		style.Font = look.Strong
	}
	if id.Col >= len(p.uses) || p.uses[id.Col] == "" {
		style.Colour = look.Muted
	}
	for _, f := range p.faults {
		if f.Row == row && (f.Column == id.Col || f.Column < 0) && f.Table == p.page.Name { // a negative Column is a fault of the whole row
			style.Fill = look.Flagged
		}
	}
	look.FillCell(cell, i18n.Name(edit.ShownText(p.page.At(row, id.Col))), style)
}

// fillHeader fills a row's header with its number in the sheet, or a column's with what the column is read as.
func (p *preview) fillHeader(id widget.TableCellID, header fyne.CanvasObject) {
	cell := header.(*fyne.Container).Objects[1] // inside look.AtLeast
	switch {
	case id.Row >= 0: // Fyne gives a column's header the row -1
		look.FillCell(cell, i18n.Count(p.firstRow()+id.Row+1), look.Style{
			Font:   look.Caption,
			Colour: look.Muted,
			Align:  fyne.TextAlignCenter,
		})
	case id.Col < 0 || id.Col >= len(p.uses) || p.uses[id.Col] == "":
		look.FillCell(cell, i18n.Say("not used"), look.Style{Font: look.Caption, Colour: look.Muted})
	default:
		look.FillCell(cell, i18n.Name(p.uses[id.Col]), look.Style{Font: look.Strong, Colour: look.Accent})
	}
}
