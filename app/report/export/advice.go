package export

import (
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
)

func (o outcome) adviceBook(w io.Writer) error {
	return writeBook(w, i18n.Say("What would help"), func(b *book) {
		r := report{b, o}
		r.adviceSheet(r.overviewPage())
	})
}

// adviceSheet is a second front page.
func (r report) adviceSheet(page overview.Page) {
	const mostCharted = 10
	title, a := i18n.Say("What would help"), *r.Advice
	f := front{report: r, widths: slices.Repeat([]float64{gridWidth}, gridColumns)}
	f.pg = r.open(layout{name: title.String(), widths: f.widths, portrait: true, onePage: true, tab: navy})
	f.heading(title)
	f.tiles(page.Service)
	f.section(sayBottleneck(page.Bottleneck))
	f.pg.tallRow(4)
	f.pg.gridRow(rowHeight, lined(page.Bottleneck.Say()).across(gridColumns))
	f.section(i18n.Say("Advice"))
	for i, sentence := range a.Verdict() {
		f.pg.gridRow(rowHeight, label(sentence).with(look{bold: i == 0}).across(gridColumns))
	}
	if charted := min(mostCharted, len(a.Helpful)); charted > 0 {
		f.remedies(a, charted)
	}
	f.pg.tallRow(8)
	for _, sentence := range a.SayMethod() {
		f.remark(sentence)
	}
	f.pg.close()
}

// remedies are the best few, as a chart and below it as a table.
func (f front) remedies(a remedy.Advice, charted int) {
	spans := []int{7, 7, 8, 2}
	f.section(i18n.Say("Remedies, each on its own"))
	if charted < len(a.Helpful) {
		f.remark(i18n.Say("The best {1} of {2} that help", i18n.Count(charted), i18n.Count(len(a.Helpful))))
	}
	f.pg.tallRow(4)
	at, rows := address{1, f.pg.rows + 1}, 4+charted
	for range rows {
		f.pg.row()
	}
	titles := spanned(heads(i18n.Say("Remedy"), i18n.Say("What it takes"), i18n.Say("What it gains"), i18n.Say("Gained")), spans)
	titles[3].align = "right"
	f.pg.head(titles...)
	top, last := f.pg.rows, gridColumns-spans[3]+1
	for _, t := range a.Helpful[:charted] {
		row := spanned([]cell{label(t.Say(f.p)), label(a.SayEffort(t)), label(a.SayGain(t)), number(a.Share(t), asFinePercent)}, spans)
		for k := range row {
			row[k].below = rowEdge
		}
		row[0].bold = true
		f.pg.gridRow(rowHeight, row...)
	}
	down := func(column int) [2]address { return [2]address{{column, top + 1}, {column, top + charted}} }
	f.pg.place(chart{
		kind: excelize.Bar, title: i18n.Say("{1} · {2}", i18n.Say("Share gained"), draw.SayWhole(a)), rows: rows, categories: down(1), series: []series{{address{last, top}, down(last), blue}}, shares: true,
	}, at, gridColumns*anchorWidth(gridWidth)-1)
}
