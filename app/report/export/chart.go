package export

import (
	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A chart is a native one, drawn from cells of its own sheet.
type chart struct {
	kind       excelize.ChartType
	title      i18n.Phrase
	format     string // of the categories
	categories [2]address
	series     []series
	rows       int  // its height
	shares     bool // its one series is of shares, each written at its bar, the first on top
}

type series struct {
	name   address
	values [2]address
	colour colour
}

// draw puts a chart below the rows so far, on a new printed page if it would be cut in two.
func (pg *page) draw(c chart) {
	const pageWidth, pageRows = 1000, 28
	width := max(pageWidth, int(pixelsInACharacter*pg.width))
	rowsOnAPage := pageRows * width / pageWidth // a wide sheet is printed smaller
	pg.row()
	if pg.rows+c.rows > rowsOnAPage*(pg.breaks+1) {
		pg.breakPage()
	}
	pg.place(c, address{1, pg.rows + 1}, width)
	for range c.rows {
		pg.row()
	}
}

// Excelize turns a chart's size into the cells at its corners, and reckons a row and a column at so many pixels.
const anchorHeight = 22

func anchorWidth(characters float64) int { return int(characters*8 + 0.5) }

// place puts a chart over rows that are left empty for it. Its width is in pixels.
func (pg *page) place(c chart, at address, width int) {
	font := excelize.Font{Color: string(slate), Size: 9}
	title := excelize.RichTextRun{Text: c.title.String(), Font: &excelize.Font{Color: string(navy), Size: 12, Bold: true}}
	native := excelize.Chart{
		Type: c.kind, Title: excelize.ChartTitle{Paragraph: []excelize.RichTextRun{title}}, VaryColors: new(false), GapWidth: new(uint(60)),
		Dimension: excelize.ChartDimension{Width: uint(width), Height: uint(c.rows*anchorHeight - 4)},
		Legend:    excelize.ChartLegend{Position: "right"},
		XAxis:     excelize.ChartAxis{Font: font, NumFmt: excelize.ChartNumFmt{CustomNumFmt: c.format}},
		YAxis:     excelize.ChartAxis{Font: font, MajorGridLines: true, Minimum: new(0.0), NumFmt: excelize.ChartNumFmt{CustomNumFmt: "General"}},
	}
	if c.shares {
		native.Legend.Position = "none"
		native.XAxis.ReverseOrder = true
		native.YAxis.None = true
		native.YAxis.MajorGridLines = false
		native.PlotArea = excelize.ChartPlotArea{ShowVal: true, NumFmt: excelize.ChartNumFmt{CustomNumFmt: asFinePercent}}
	}
	for _, s := range c.series {
		drawn := excelize.ChartSeries{
			Name: area(pg.name, s.name, s.name), Categories: area(pg.name, c.categories[0], c.categories[1]),
			Values: area(pg.name, s.values[0], s.values[1]), Fill: s.colour.solid(),
		}
		native.Series = append(native.Series, drawn)
	}
	if pg.err == nil {
		pg.try(pg.file.AddChart(pg.name, at.String(), &native))
	}
}
