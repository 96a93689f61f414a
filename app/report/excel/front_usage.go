package excel

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/list"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
)

const usageChartRows = 9

// addUsage reserves rows for the chart of usage, and lists the fullest groups below them. It returns the corner at which
// addUsageChart is to place the chart. If there is no usage to show, it says so, and returns the zero address.
func (f frontPage) addUsage(usage overview.UsageChart) (chartCorner address) {
	f.addSection(usage.Title)
	if usage.IsEmpty() {
		f.addRemark(i18n.Say("No machine has any work here."))
		return address{}
	}
	f.ws.rowOfHeight(smallGap)
	chartCorner = f.ws.reserveRows(usageChartRows)
	f.addFullestGroups(usage)
	return chartCorner
}

// addFullestGroups writes a table of the utilisation of the fullest groups of machines, by bucket, which shows the overloads
// that the whole shop's mean would hide. The buckets share the grid's columns equally, and the names take the columns that are
// left over, at least minNameSpan. There must be at least one bucket. The sheet Capacity has any buckets that do not fit here.
func (f frontPage) addFullestGroups(usage overview.UsageChart) {
	const maxGroups, minNameSpan, groupRowHeight = 5, 5, 16
	buckets := min(len(usage.Buckets), gridColumns-minNameSpan)
	bucketSpan := (gridColumns - minNameSpan) / buckets
	nameSpan := gridColumns - bucketSpan*buckets
	fontSize := 9.0
	if bucketSpan == 1 { // a single grid column is too narrow for the usual font
		fontSize = 7
	}
	heading := style{fill: navy, fontColour: white, bold: true, align: "left", size: 9}
	row := []cell{label(i18n.Say("The fullest")).styled(heading).across(nameSpan)}
	heading.align = "center"
	heading.size = fontSize
	for _, bucket := range usage.Buckets[:buckets] {
		row = append(row, label(bucket.Name).styled(heading).across(bucketSpan))
	}
	f.addRow(rowHeight, row...)

	for _, group := range usage.Groups[:min(len(usage.Groups), maxGroups)] {
		row = []cell{text(group.Name).styled(style{align: "left", bottomBorder: rowBorder}).across(nameSpan)}
		for _, inBucket := range group.ByBucket[:buckets] {
			c := utilisationCell(inBucket).across(bucketSpan)
			c.align = "center"
			c.size = fontSize
			c.bottomBorder = rowBorder
			c.bold = inBucket.Utilisation() >= overview.NearlyFull
			row = append(row, c)
		}
		f.addRow(groupRowHeight, row...)
	}
}

// addUsageChart writes the chart's figures below the printed page, and places the chart on the page. corner is the top left
// cell of the usageChartRows rows that the caller has reserved for the chart.
func (f frontPage) addUsageChart(usage overview.UsageChart, corner address) {
	const figureSpan = 4 // grid columns for each figure
	if usage.IsEmpty() {
		return
	}
	f.ws.row()
	f.addSection(i18n.Say("The chart's figures"))
	titles := headings(i18n.Say("From"), i18n.Say("Run"), i18n.Say("Setup"), i18n.Say("Idle"), i18n.Say("Open"), i18n.Say("Utilisation"))
	alignRight(titles[1:])
	spans := slices.Repeat([]int{figureSpan}, len(titles))
	f.ws.headingRow(withSpans(titles, spans)...)
	headingRow := f.ws.rowCount
	for i, total := range usage.Shop {
		cells := []cell{
			label(usage.Buckets[i].Name),
			f.durationCell(total.Run), f.durationCell(total.Setup), f.durationCell(total.Idle()), f.durationCell(total.Open), utilisationCell(total),
		}
		f.ws.dataRow(withSpans(cells, spans)...)
	}
	f.placeChart(chart{
		kind:         excelize.ColStacked,
		title:        f.durationHeading(list.UsageCaption(f.Report)),
		heightInRows: usageChartRows,
		categories:   columnRange(1, headingRow+1, f.ws.rowCount),
		// Each figure is merged over figureSpan columns, and Run is the second figure of a row.
		series: runSetupIdleSeries(1+figureSpan, figureSpan, headingRow, len(usage.Shop)),
	}, corner)
}

func alignRight(cells []cell) {
	for i := range cells {
		cells[i].align = "right"
	}
}
