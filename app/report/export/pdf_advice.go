package export

import (
	"io"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/overview"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
)

func (r outcome) printAdvice(w io.Writer) error {
	title := r.title(i18n.Say("What would help"))
	d := r.printout(title)
	d.advice(title, overview.Of(r.p, r.Plan, r.Measures, r.Revision, nil))
	return d.Write(w, title)
}

// advice is one page that stands alone.
func (d printout) advice(title i18n.Phrase, page overview.Page) {
	const footnote, chart, between = 53, 250, 4
	a := *d.Advice
	d.Title(title, d.extent())
	d.Figures(d.headlines(page.Service)...)
	verdict := a.Verdict()
	if len(a.Helpful) == 0 {
		d.Blocks(footnote,
			paper.Block{Share: 0.38, Fill: func() {
				d.bottleneckBlock(page.Bottleneck)
				d.causesBlock(page.Causes)
			}},
			paper.Block{Share: 0.62, Fill: func() { d.verdictBlock(verdict) }})
	} else {
		d.Blocks(footnote+chart,
			paper.Block{Share: 0.38, Fill: func() { d.bottleneckBlock(page.Bottleneck) }},
			paper.Block{Share: 0.62, Fill: func() { d.verdictBlock(verdict) }})
		d.Blocks(footnote, paper.Block{Share: 1, Fill: d.remediesBlock})
	}
	d.Skip(between)
	d.Blocks(0, paper.Block{Share: 1, Fill: func() { d.Remark(a.SayMethod()...) }})
}

func (d printout) verdictBlock(verdict []i18n.Phrase) {
	d.Heading(i18n.Say("Advice"), i18n.Phrase{})
	d.Lead(verdict[0])
	d.Paragraph(verdict[1:]...)
}

func (d printout) remediesBlock() {
	chart := d.RestBelowHeading()
	var remark i18n.Phrase
	if shown := draw.PrintRemedies(chart, *d.Advice); shown < len(d.Advice.Helpful) {
		remark = i18n.Say("The best {1} of {2} that help", i18n.Count(shown), i18n.Count(len(d.Advice.Helpful)))
	}
	d.Heading(i18n.Say("Remedies, each on its own"), remark)
	d.Picture(chart)
}
