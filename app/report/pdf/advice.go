package pdf

import (
	"io"

	"prazo/internal/app/report/chart/printchart"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/overview"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
)

// WriteAdvice writes the page of advice alone. The report must have Advice.
func WriteAdvice(out io.Writer, r *content.Report, missing printing.MissingLetters) error {
	w := newWriter(r, i18n.Say("What would help"), missing)
	w.addAdvicePage(overview.NewPage(r.Problem, r.Plan, r.Measures, r.Revision, nil)) // advice is about the whole plan
	return w.doc.Write(out, w.title)
}

// addAdvicePage adds a page that can be read by itself. Below the headlines it has the bottleneck beside the advice's verdict, then the
// chart of remedies, and at the foot how the advice was found. If no remedy helps there is no chart, and the causes of lateness
// go below the bottleneck. The report must have Advice.
func (w writer) addAdvicePage(page overview.Page) {
	const footnoteHeight, chartHeight, gap = 53, 250, 4 // points
	w.doc.Title(w.Title(i18n.Say("What would help")), w.SayExtent())
	w.addHeadlines(page.Service)
	// The first argument of each call of Blocks is the height that it leaves free below, for what follows on the page.
	conclusion := printing.Block{Share: wideShare, Fill: w.addAdviceConclusion}
	if len(w.Advice.Helpful) == 0 {
		findings := printing.Block{Share: narrowShare, Fill: func() {
			w.addBottleneck(page.Bottleneck)
			w.addCauses(page.Causes)
		}}
		w.doc.Blocks(footnoteHeight, findings, conclusion)
	} else {
		findings := printing.Block{Share: narrowShare, Fill: func() { w.addBottleneck(page.Bottleneck) }}
		w.doc.Blocks(footnoteHeight+chartHeight, findings, conclusion)
		w.doc.Blocks(footnoteHeight, printing.Block{Share: 1, Fill: w.addRemediesChart})
	}
	w.doc.Skip(gap)
	w.doc.Blocks(0, printing.Block{Share: 1, Fill: func() { w.doc.Remark(w.Advice.SayMethod()...) }})
}

// addAdviceConclusion adds the advice's verdict. Its first sentence, which it always has, is in larger type.
func (w writer) addAdviceConclusion() {
	sentences := w.Advice.Verdict()
	w.doc.Heading(i18n.Say("Advice"), i18n.Phrase{})
	w.doc.Lead(sentences[0])
	w.doc.Paragraph(sentences[1:]...)
}

// addRemediesChart fills the rest of the block with a heading and the chart of remedies. The heading says how many remedies there was
// room for, so the chart is drawn first, into a picture that is then placed below the heading.
func (w writer) addRemediesChart() {
	picture := w.doc.PictureBelowHeading()
	shown := printchart.DrawRemedies(picture, *w.Advice)
	var remark i18n.Phrase
	if shown < len(w.Advice.Helpful) {
		remark = i18n.Say("The best {1} of {2} that help", i18n.Count(shown), i18n.Count(len(w.Advice.Helpful)))
	}
	w.doc.Heading(i18n.Say("Remedies, each on its own"), remark)
	w.doc.Picture(picture)
}
