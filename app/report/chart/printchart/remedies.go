package printchart

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
)

// DrawRemedies fills the picture with a bar for each of the best remedies, and returns how many it had room for.
// Each bar lies on a track that stands for all that there is to gain.
func DrawRemedies(p *chart.Picture, advice remedy.Advice) (shown int) {
	const (
		headerHeight               = 22
		minRowHeight, maxRowHeight = 40, 58
		descriptionShare           = 0.42 // of the width; the bars take the rest
		percentWidth               = 56
		minBarWidth                = 1.5
	)
	p.Clear()
	shown = min(len(advice.Helpful), int((p.Height-headerHeight)/minRowHeight))
	rowHeight := min(maxRowHeight, (p.Height-headerHeight)/float32(max(1, shown)))
	barsLeft := descriptionShare * p.Width
	drawRemediesHeader(p, advice, barsLeft)
	for i, trial := range advice.Helpful[:shown] {
		// A row has two lines: the remedy and its bar above, and the effort and the gain in words below.
		middle := headerHeight + (float32(i)+0.5)*rowHeight
		upperLine := chart.Rect{Top: middle - 17, Right: barsLeft - 14, Bottom: middle}
		lowerLine := upperLine.WithY(middle+1, middle+17)
		p.HLine(0, p.Width-1, middle-rowHeight/2, p.Palette.FaintSeparator(0.3))
		p.WriteShortened(upperLine, trial.Say(advice.Present.Problem).String(), chart.HeadingFont, p.Palette.Ink)
		p.WriteShortened(lowerLine, advice.SayEffort(trial).String(), chart.SmallFont, p.Palette.Muted)

		gain := advice.Share(trial)
		track := upperLine.WithX(barsLeft, p.Width-percentWidth).Inset(0, 2)
		p.Fill(track, p.Palette.Separator)
		p.Fill(track.WithX(barsLeft, barsLeft+max(minBarWidth, track.Width()*float32(gain))), p.Palette.Accent)
		percent := wording.GainedShare(gain).String()
		p.Write(upperLine.WithX(track.Right, p.Width), percent, chart.HeadingFont, p.Palette.Accent, chart.AlignRight)
		p.WriteShortened(lowerLine.WithX(barsLeft, p.Width), advice.SayGain(trial).String(), chart.RegularFont, p.Palette.Ink)
	}
	return shown
}

// drawRemediesHeader writes the headings of the descriptions and of the bars, which begin at barsLeft, and the legend.
func drawRemediesHeader(p *chart.Picture, advice remedy.Advice, barsLeft float32) {
	const legendWidth = 160
	header := chart.Rect{Right: p.Width, Bottom: legendHeight}
	p.Write(header.WithX(0, barsLeft), i18n.Say("Remedy, and what it takes").String(), chart.SmallFont, p.Palette.Muted, chart.AlignLeft)
	p.DrawLegend(header.WithX(barsLeft, p.Width),
		chart.LegendEntry{Label: i18n.Say("Gained"), Colour: p.Palette.Accent},
		chart.LegendEntry{Label: i18n.Say("Left"), Colour: p.Palette.Separator})
	p.WriteShortened(header.WithX(barsLeft, p.Width-legendWidth), wording.ValueWithoutRemedy(advice).String(), chart.SmallFont, p.Palette.Muted)
}
