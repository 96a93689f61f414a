package excel

import (
	"io"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
)

// WriteAdvice writes a workbook that has only the page of advice. The report must have Advice.
func WriteAdvice(out io.Writer, r *content.Report, options Options) error {
	return writeBook(out, i18n.Say("What would help"), func(b *book) {
		planWriter{book: b, Report: r, Options: options}.writeAdvicePage(r.Overview())
	})
}

// writeAdvicePage writes a second front page, with the bottleneck and the remedies that would help.
func (w planWriter) writeAdvicePage(page overview.Page) {
	title := i18n.Say("What would help")
	f := w.startFrontPage(title, title, page.Service)
	f.addSection(bottleneckTitle(page.Bottleneck))
	f.ws.rowOfHeight(smallGap)
	f.addRow(rowHeight, linesCell(page.Bottleneck.Say()).across(gridColumns))
	f.addSection(i18n.Say("Advice"))
	for i, sentence := range w.Advice.Verdict() {
		f.addRow(rowHeight, label(sentence).styled(style{bold: i == 0}).across(gridColumns))
	}
	if len(w.Advice.Helpful) > 0 {
		f.addRemedies(*w.Advice)
	}
	f.ws.rowOfHeight(largeGap)
	for _, sentence := range w.Advice.SayMethod() {
		f.addRemark(sentence)
	}
	f.ws.close()
}

// addRemedies shows the best few remedies as a chart, and below it as a table. The chart is drawn from the table's cells,
// so its rows are reserved first, and it is placed last.
func (f frontPage) addRemedies(advice remedy.Advice) {
	const maxRemedies, chartTitleRows, gainSpan = 10, 4, 2
	shown := min(maxRemedies, len(advice.Helpful))
	f.addSection(i18n.Say("Remedies, each on its own"))
	if shown < len(advice.Helpful) {
		f.addRemark(i18n.Say("The best {1} of {2} that help", i18n.Count(shown), i18n.Count(len(advice.Helpful))))
	}
	f.ws.rowOfHeight(smallGap)
	chartRows := chartTitleRows + shown
	chartCorner := f.ws.reserveRows(chartRows)

	spans := []int{7, 7, 8, gainSpan} // grid columns for each heading; they add up to gridColumns
	titles := headings(i18n.Say("Remedy"), i18n.Say("What it takes"), i18n.Say("What it gains"), i18n.Say("Gained"))
	alignRight(titles[3:]) // Gained is the only column of numbers
	f.ws.headingRow(withSpans(titles, spans)...)
	headingRow := f.ws.rowCount
	for _, trial := range advice.Helpful[:shown] {
		name := label(trial.Say(f.Problem))
		name.bold = true
		cells := []cell{name, label(advice.SayEffort(trial)), label(advice.SayGain(trial)), number(advice.Share(trial), asFinePercent)}
		f.addRuledRow(withSpans(cells, spans))
	}
	f.placeChart(chart{
		kind:         excelize.Bar,
		title:        i18n.Say("{1} · {2}", i18n.Say("Share gained"), wording.ValueWithoutRemedy(advice)),
		heightInRows: chartRows,
		categories:   columnRange(1, headingRow+1, headingRow+shown),
		// A merged cell's value is in its first column, and Gained covers the last gainSpan columns.
		series:      []series{columnSeries(gridColumns-gainSpan+1, headingRow, shown, blue)},
		showsShares: true,
	}, chartCorner)
}
