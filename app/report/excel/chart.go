package excel

import (
	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A chart is a native Excel chart, drawn from cells of its own sheet.
type chart struct {
	kind           excelize.ChartType
	title          i18n.Phrase
	categories     cellRange // the labels along the axis
	categoryFormat string    // the number format of those labels; may be empty
	series         []series
	heightInRows   int  // of the sheet
	showsShares    bool // the chart has one series of percentages, each written at its bar, and the first bar is on top
}

// A series is one set of a chart's bars.
type series struct {
	name   address
	values cellRange
	colour colour
}

// columnSeries is the series of a column whose name is in headingRow, with count values below that.
func columnSeries(column, headingRow, count int, c colour) series {
	return series{name: cellAt(column, headingRow), values: columnRange(column, headingRow+1, headingRow+count), colour: c}
}

// appendChart puts a chart below the rows so far, after a blank row. The chart is as wide as the sheet, and at least as wide as
// a printed page. It starts a new printed page if the chart would end below the pages so far. That is an estimate, which takes all
// rows to be equally tall and counts only the pages that breakPage has begun.
func (ws *worksheet) appendChart(c chart) {
	const pageWidth, pageRows = 1000, 28 // what a printed page holds at full size, in pixels and rows
	width := max(pageWidth, int(pixelsInACharacter*ws.width))
	rowsOnAPage := pageRows * width / pageWidth // a wide sheet is printed smaller
	ws.row()
	if ws.rowCount+c.heightInRows > rowsOnAPage*(ws.breaks+1) {
		ws.breakPage()
	}
	ws.placeChart(c, ws.reserveRows(c.heightInRows), width)
}

// reserveRows writes empty rows for a chart, and returns their first cell.
func (ws *worksheet) reserveRows(count int) address {
	corner := cellAt(1, ws.rowCount+1)
	for range count {
		ws.row()
	}
	return corner
}

// Excelize turns a chart's size in pixels into the cells at its corners. These are the pixels that it assumes.
const anchorRowPixels, anchorCharacterPixels = 22, 8

// placeChart puts a chart over rows that are reserved for it, with its top left corner in a cell. Its width is in pixels.
func (ws *worksheet) placeChart(c chart, corner address, width int) {
	const gapPercent, bottomMargin = 60, 4 // the gap between bars, in per cent of a bar's width; pixels left free below the chart
	font := excelize.Font{Color: string(slate), Size: 9}
	title := excelize.RichTextRun{Text: c.title.String(), Font: &excelize.Font{Color: string(navy), Size: 12, Bold: true}}
	native := excelize.Chart{
		Type:       c.kind,
		Title:      excelize.ChartTitle{Paragraph: []excelize.RichTextRun{title}},
		VaryColors: new(false),
		GapWidth:   new(uint(gapPercent)),
		Dimension:  excelize.ChartDimension{Width: uint(width), Height: uint(c.heightInRows*anchorRowPixels - bottomMargin)},
		Legend:     excelize.ChartLegend{Position: "right"},
		XAxis:      excelize.ChartAxis{Font: font, NumFmt: excelize.ChartNumFmt{CustomNumFmt: c.categoryFormat}},
		YAxis:      excelize.ChartAxis{Font: font, MajorGridLines: true, Minimum: new(0.0), NumFmt: excelize.ChartNumFmt{CustomNumFmt: "General"}},
	}
	if c.showsShares {
		native.Legend.Position = "none"
		native.XAxis.ReverseOrder = true
		native.YAxis.None = true
		native.YAxis.MajorGridLines = false
		native.PlotArea = excelize.ChartPlotArea{ShowVal: true, NumFmt: excelize.ChartNumFmt{CustomNumFmt: asFinePercent}}
	}
	for _, s := range c.series {
		native.Series = append(native.Series, excelize.ChartSeries{
			Name:       rangeReference(ws.name, s.name, s.name),
			Categories: rangeReference(ws.name, c.categories.first, c.categories.last),
			Values:     rangeReference(ws.name, s.values.first, s.values.last),
			Fill:       s.colour.solid(),
		})
	}
	if ws.err == nil {
		ws.keepError(ws.file.AddChart(ws.name, corner.String(), &native))
	}
}
