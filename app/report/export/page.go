package export

import (
	"strconv"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A layout is what must be known of a sheet before its first row.
type layout struct {
	name         string
	caption      i18n.Phrase // if any, a first row beside the head rows, which says what the sheet leaves out
	widths       []float64   // of the columns, in characters
	columnLooks  []look      // of the cells that the user is to fill in
	headRows     int         // stay in view, and repeat on each printed page
	headColumns  int
	filterToRow  int // the last row under the filter, if there is one
	portrait     bool
	onePage      bool
	tab          colour
	showGridline bool
	hidden       bool
	folded       int // so many of the last columns are in a group that is closed
}

// A page is a sheet that is being written. Charts, notes and lists are added before close.
type page struct {
	*book
	name   string
	stream *excelize.StreamWriter
	width  float64 // in characters
	rows   int
	breaks int
	height float64 // of the rows since the last break, in points
	widest int     // longer text wraps in a record

	above  []styled        // the last row's, since hashing each cell's look is slow and most repeat
	cells  []excelize.Cell // reused for each row, as are the values that point to them
	values []any
}

// A styled look has its number in the workbook, or 0 before it is looked up.
type styled struct {
	look
	id int
}

const (
	rowHeight          = 18 // points
	pixelsInACharacter = 7
)

func (b *book) open(l layout) *page {
	pg := &page{book: b, name: b.addSheet(l.name), width: sum(l.widths), widest: widestColumn}
	if !l.caption.IsZero() {
		l.headRows++
		if l.filterToRow > 0 {
			l.filterToRow++
		}
	}
	if l.filterToRow > 0 {
		b.try(b.file.AutoFilter(pg.name, address{1, l.headRows}.String()+":"+address{len(l.widths), l.filterToRow}.String(), nil))
	}
	pg.setUpPrinting(l)
	if l.hidden {
		b.try(b.file.SetSheetVisible(pg.name, false))
	}
	b.try(b.file.SetSheetView(pg.name, 0, &excelize.ViewOptions{ShowGridLines: &l.showGridline}))
	var err error
	pg.stream, err = b.file.NewStreamWriter(pg.name)
	b.try(err)
	if b.err != nil {
		return pg
	}
	for i, columnLook := range l.columnLooks {
		b.try(pg.stream.SetColStyle(i+1, i+1, b.style(columnLook)))
	}
	for i, width := range l.widths {
		b.try(pg.stream.SetColWidth(i+1, i+1, width))
	}
	for column := len(l.widths) - l.folded + 1; column <= len(l.widths); column++ {
		b.try(pg.stream.SetColOutlineLevel(column, 1))
		b.try(pg.stream.SetColVisible(column, column, false))
	}
	if l.headRows > 0 {
		panes := excelize.Panes{
			Freeze: true, XSplit: l.headColumns, YSplit: l.headRows, ActivePane: "bottomLeft",
			TopLeftCell: address{l.headColumns + 1, l.headRows + 1}.String(),
		}
		if l.headColumns > 0 {
			panes.ActivePane = "bottomRight"
		}
		b.try(pg.stream.SetPanes(&panes))
	}
	if !l.caption.IsZero() {
		c := label(l.caption).with(captionLook).across(len(l.widths))
		pg.tallRow(c.heightIn(pg.width), c)
	}
	return pg
}

func (pg *page) setUpPrinting(l layout) {
	const a4 = 9
	orientation := "landscape"
	props := excelize.SheetPropsOptions{FitToPage: new(true), DefaultRowHeight: new(float64(rowHeight)), CustomHeight: new(true)}
	if l.portrait {
		orientation = "portrait"
	}
	pages := 0 // as many as it takes
	if l.onePage {
		pages = 1
	}
	if l.tab != "" {
		props.TabColorRGB = new("FF" + string(l.tab))
	}
	pg.try(pg.file.SetSheetProps(pg.name, &props))
	pg.try(pg.file.SetPageLayout(pg.name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: &pages}))
	pg.try(pg.file.SetPageMargins(pg.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.4), Right: new(0.4), Top: new(0.5), Bottom: new(0.6), Header: new(0.25), Footer: new(0.3),
	}))
	pg.try(pg.file.SetHeaderFooter(pg.name, &excelize.HeaderFooterOptions{
		OddFooter: "&L&9&F&C&9&A&R&9 " + i18n.Say("Page {1} of {2}", i18n.Name("&P"), i18n.Name("&N")).String(),
	}))
	if l.headRows > 0 {
		pg.try(pg.file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: pg.name, RefersTo: "'" + pg.name + "'!$1:$" + strconv.Itoa(l.headRows),
		}))
	}
}

func (pg *page) row(cells ...cell) { pg.tallRow(rowHeight, cells...) }

func (pg *page) tallRow(height float64, cells ...cell) {
	pg.height += height
	pg.rows++
	if pg.err != nil {
		return
	}
	pg.cells, pg.values = pg.cells[:0], pg.values[:0]
	for k := range cells {
		c := &cells[k]
		out := excelize.Cell{StyleID: pg.styleAt(k, &c.look)}
		if c.numeric {
			out.Value = c.number
		} else if c.text != "" {
			out.Value = escaped(c.text)
		} else if c.unavailable {
			out.Formula = "NA()"
		}
		pg.cells = append(pg.cells, out)
		if first := len(pg.cells); c.span > 1 {
			pg.try(pg.stream.MergeCell(address{first, pg.rows}.String(), address{first + c.span - 1, pg.rows}.String()))
			for range c.span - 1 {
				pg.cells = append(pg.cells, excelize.Cell{StyleID: out.StyleID}) // so that borders run all the way
			}
		}
	}
	for k := range pg.cells {
		pg.values = append(pg.values, &pg.cells[k])
	}
	pg.try(pg.stream.SetRow("A"+strconv.Itoa(pg.rows), pg.values, excelize.RowOpts{Height: height}))
}

// styleAt is the style of a row's k-th cell.
func (pg *page) styleAt(k int, l *look) int {
	if k == len(pg.above) {
		pg.above = append(pg.above, styled{})
	}
	if last := &pg.above[k]; last.id == 0 || last.look != *l {
		*last = styled{*l, pg.style(*l)}
	}
	return pg.above[k].id
}

func (pg *page) title(c cell) { pg.tallRow(30, c.with(titleLook)) }

// breakPage starts a new printed page at the next row.
func (pg *page) breakPage() {
	const excelLimit = 1023
	pg.height = 0
	pg.breaks++
	if pg.err == nil && pg.breaks <= excelLimit {
		pg.try(pg.stream.InsertPageBreak(address{1, pg.rows + 1}.String()))
	}
}

// printedHeight is how many points of rows fit on a page on its side, with a little to spare. A wide sheet is printed smaller.
func (pg *page) printedHeight() float64 {
	const width, height, pointsInACharacter = 784, 505, pixelsInACharacter * 0.75
	return height * max(1, pg.width*pointsInACharacter/width)
}

// endPrinting keeps the rows that follow off the paper.
func (pg *page) endPrinting(columns int) {
	pg.try(pg.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: pg.name, RefersTo: area(pg.name, address{1, 1}, address{columns, pg.rows})}))
}

func (pg *page) close() {
	if pg.err == nil {
		pg.try(pg.stream.Flush())
	}
}
