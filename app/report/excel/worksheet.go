package excel

import (
	"strconv"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A layout is what must be known of a sheet before its first row.
type layout struct {
	name             string
	caption          i18n.Phrase // if not zero, an extra first row that says what the sheet leaves out
	widths           []float64   // of the columns, in characters
	columnStyles     []style     // of the cells that the user is to fill in
	headingRows      int         // stay in view, and repeat on each printed page
	headingColumns   int         // stay in view
	filterToRow      int         // the last row under the filter, if there is one
	portrait         bool
	onePage          bool   // the print is shrunk to one page
	tab              colour // of the sheet's tab; empty for Excel's own
	showGridline     bool
	hidden           bool
	collapsedColumns int // how many of the last columns are in a collapsed group
}

// A worksheet is a sheet that is being written, row by row from the top. Charts, notes and drop-down lists must be added before close.
type worksheet struct {
	*book
	name      string
	stream    *excelize.StreamWriter
	width     float64 // in characters
	rowCount  int     // written so far
	breaks    int     // page breaks so far
	height    float64 // of the rows since the last break, in points
	wrapWidth int     // in characters: longer text wraps in a dataRow

	lastRowStyles []cachedStyle   // of the last row's cells, since hashing each cell's style is slow and most repeat
	cells         []excelize.Cell // reused for each row, as are the values that point to them
	values        []any
}

// A cachedStyle is a style with its id in the workbook. The id is 0 until it is looked up.
type cachedStyle struct {
	style
	id int
}

const (
	rowHeight          = 18 // points
	pixelsInACharacter = 7
)

// startSheet adds a sheet to the workbook, ready for its first row, and writes any caption. The caller must close the sheet.
// The settings of the sheet as a whole are made before its stream is opened, and those of its columns and panes on the stream.
func (b *book) startSheet(sheetLayout layout) *worksheet {
	ws := &worksheet{book: b, name: b.addSheet(sheetLayout.name), width: sum(sheetLayout.widths), wrapWidth: widestColumn}
	if !sheetLayout.caption.IsZero() {
		sheetLayout.headingRows++ // The caption is one more heading row, and pushes the table down.
		if sheetLayout.filterToRow > 0 {
			sheetLayout.filterToRow++
		}
	}
	if sheetLayout.filterToRow > 0 {
		first := cellAt(1, sheetLayout.headingRows)
		last := cellAt(len(sheetLayout.widths), sheetLayout.filterToRow)
		b.keepError(b.file.AutoFilter(ws.name, first.String()+":"+last.String(), nil))
	}
	ws.setUpPrinting(sheetLayout)
	if sheetLayout.hidden {
		b.keepError(b.file.SetSheetVisible(ws.name, false))
	}
	// A new sheet has one view, whose index is 0.
	b.keepError(b.file.SetSheetView(ws.name, 0, &excelize.ViewOptions{ShowGridLines: &sheetLayout.showGridline}))
	var err error
	ws.stream, err = b.file.NewStreamWriter(ws.name)
	b.keepError(err)
	if b.err != nil {
		return ws
	}
	ws.setUpColumns(sheetLayout)
	ws.freezeHeadings(sheetLayout)
	if !sheetLayout.caption.IsZero() {
		caption := label(sheetLayout.caption).styled(captionStyle).across(len(sheetLayout.widths))
		ws.rowOfHeight(caption.wrappedHeight(ws.width), caption)
	}
	return ws
}

// setUpColumns gives the columns their styles and widths, and hides the last few in a collapsed group if the layout asks for that.
// It must come before the first row.
func (ws *worksheet) setUpColumns(sheetLayout layout) {
	for i, columnStyle := range sheetLayout.columnStyles {
		ws.keepError(ws.stream.SetColStyle(i+1, i+1, ws.styleID(columnStyle)))
	}
	for i, width := range sheetLayout.widths {
		ws.keepError(ws.stream.SetColWidth(i+1, i+1, width))
	}
	for column := len(sheetLayout.widths) - sheetLayout.collapsedColumns + 1; column <= len(sheetLayout.widths); column++ {
		ws.keepError(ws.stream.SetColOutlineLevel(column, 1))
		ws.keepError(ws.stream.SetColVisible(column, column, false))
	}
}

// freezeHeadings keeps the heading rows and columns in view when the sheet is scrolled.
func (ws *worksheet) freezeHeadings(sheetLayout layout) {
	if sheetLayout.headingRows > 0 {
		panes := excelize.Panes{
			Freeze: true, XSplit: sheetLayout.headingColumns, YSplit: sheetLayout.headingRows, ActivePane: "bottomLeft",
			TopLeftCell: cellAt(sheetLayout.headingColumns+1, sheetLayout.headingRows+1).String(),
		}
		if sheetLayout.headingColumns > 0 {
			panes.ActivePane = "bottomRight"
		}
		ws.keepError(ws.stream.SetPanes(&panes))
	}
}

// setUpPrinting fits the sheet to the width of A4, numbers its pages, and repeats its heading rows on each.
func (ws *worksheet) setUpPrinting(sheetLayout layout) {
	const a4 = 9 // Excel's code for the paper size
	orientation := "landscape"
	props := excelize.SheetPropsOptions{FitToPage: new(true), DefaultRowHeight: new(float64(rowHeight)), CustomHeight: new(true)}
	if sheetLayout.portrait {
		orientation = "portrait"
	}
	pages := 0 // as many as it takes
	if sheetLayout.onePage {
		pages = 1
	}
	if sheetLayout.tab != "" {
		props.TabColorRGB = new("FF" + string(sheetLayout.tab)) // Excel's colours begin with an alpha, and FF is opaque.
	}
	ws.keepError(ws.file.SetSheetProps(ws.name, &props))
	pageLayout := excelize.PageLayoutOptions{Size: new(a4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: &pages}
	ws.keepError(ws.file.SetPageLayout(ws.name, &pageLayout))
	ws.keepError(ws.file.SetPageMargins(ws.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.4), Right: new(0.4), Top: new(0.5), Bottom: new(0.6), Header: new(0.25), Footer: new(0.3), // inches
	}))
	ws.keepError(ws.file.SetHeaderFooter(ws.name, &excelize.HeaderFooterOptions{
		// In 9-point type: the file's name on the left, the sheet's name in the centre, and the page number on the right.
		OddFooter: "&L&9&F&C&9&A&R&9 " + i18n.Say("Page {1} of {2}", i18n.Name("&P"), i18n.Name("&N")).String(),
	}))
	if sheetLayout.headingRows > 0 {
		ws.keepError(ws.file.SetDefinedName(&excelize.DefinedName{
			// This is Excel's reserved name for the rows that are repeated on each printed page.
			Name: "_xlnm.Print_Titles", Scope: ws.name, RefersTo: "'" + ws.name + "'!$1:$" + strconv.Itoa(sheetLayout.headingRows),
		}))
	}
}

// row writes the next row at the usual height. With no cells, the row is blank.
func (ws *worksheet) row(cells ...cell) { ws.rowOfHeight(rowHeight, cells...) }

// rowOfHeight writes the next row, with a height in points. A cell with a span is merged over the columns that follow it.
func (ws *worksheet) rowOfHeight(height float64, cells ...cell) {
	ws.height += height
	ws.rowCount++
	if ws.err != nil {
		return
	}
	ws.cells = ws.cells[:0]
	ws.values = ws.values[:0]
	for k := range cells {
		c := &cells[k]
		out := excelize.Cell{StyleID: ws.styleAt(k, &c.style)}
		if c.isNumber {
			out.Value = c.number
		} else if c.text != "" {
			out.Value = escapeText(c.text)
		} else if c.isUnavailable {
			out.Formula = "NA()"
		}
		ws.cells = append(ws.cells, out)
		if c.span > 1 {
			first := len(ws.cells) // the column of the cell that was just appended, counted from one
			ws.keepError(ws.stream.MergeCell(cellAt(first, ws.rowCount).String(), cellAt(first+c.span-1, ws.rowCount).String()))
			for range c.span - 1 {
				ws.cells = append(ws.cells, excelize.Cell{StyleID: out.StyleID}) // so that borders run all the way
			}
		}
	}
	for k := range ws.cells {
		ws.values = append(ws.values, &ws.cells[k])
	}
	ws.keepError(ws.stream.SetRow("A"+strconv.Itoa(ws.rowCount), ws.values, excelize.RowOpts{Height: height}))
}

// styleAt is the id of a style for the k-th cell that is passed for a row, from 0. It reuses the id of the k-th cell of the last row
// that had one, if the style is the same. Within a row it must be called for k = 0, 1, 2 and so on, since the cache grows by one at a time.
func (ws *worksheet) styleAt(k int, wanted *style) int {
	if k == len(ws.lastRowStyles) {
		ws.lastRowStyles = append(ws.lastRowStyles, cachedStyle{})
	}
	if last := &ws.lastRowStyles[k]; last.id == 0 || last.style != *wanted {
		*last = cachedStyle{style: *wanted, id: ws.styleID(*wanted)}
	}
	return ws.lastRowStyles[k].id
}

// titleRow writes the next row with one cell in the style of a title.
func (ws *worksheet) titleRow(c cell) { ws.rowOfHeight(titleHeight, c.styled(titleStyle)) }

// breakPage starts a new printed page at the next row. Beyond Excel's limit it only counts the break.
func (ws *worksheet) breakPage() {
	const excelLimit = 1023 // page breaks in a sheet
	ws.height = 0
	ws.breaks++
	if ws.err == nil && ws.breaks <= excelLimit {
		ws.keepError(ws.stream.InsertPageBreak(cellAt(1, ws.rowCount+1).String()))
	}
}

// printedHeight is how many points of rows fit on a landscape page. A wide sheet is printed smaller, so more rows fit.
func (ws *worksheet) printedHeight() float64 {
	const width, height = 784, 505 // points within the margins of A4
	const pointsInACharacter = pixelsInACharacter * 0.75
	return height * max(1, ws.width*pointsInACharacter/width)
}

// endPrintArea limits the print to the rows so far and to the first so many columns.
func (ws *worksheet) endPrintArea(columns int) {
	printed := rangeReference(ws.name, cellAt(1, 1), cellAt(columns, ws.rowCount))
	ws.keepError(ws.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: ws.name, RefersTo: printed}))
}

// close finishes the sheet. Nothing can be added to it afterwards.
func (ws *worksheet) close() {
	if ws.err == nil {
		ws.keepError(ws.stream.Flush())
	}
}
