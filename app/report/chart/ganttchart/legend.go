package ganttchart

import (
	"image/color"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// markLegend explains the marks that only some charts have, as far as this one has them.
func (f Frame) markLegend() (legend []chart.LegendEntry) {
	palette := &f.picture.Palette
	add := func(label i18n.Phrase, colour color.NRGBA, swatch chart.Swatch) {
		legend = append(legend, chart.LegendEntry{Label: label, Colour: colour, Swatch: swatch})
	}
	if f.view.WhyLate != nil {
		add(i18n.Say("Waits for other orders"), palette.Alarm, chart.HatchedSwatch)
	}
	if f.byOrder && !f.pathWords.dueMark.IsZero() {
		add(f.pathWords.dueMark, palette.Ink, dueSwatch)
	}
	if len(f.view.Highlighted) == 1 {
		lots := f.paths[f.view.Highlighted[0]].lots
		if slices.ContainsFunc(lots, func(lot int) bool { return f.step(&f.bars[lot]).Wait > 0 }) {
			add(i18n.Say("Wait"), palette.Ink, waitSwatch)
		}
		if slices.ContainsFunc(lots, func(lot int) bool { return f.step(&f.bars[lot]).Transfer > 0 }) {
			add(i18n.Say("Transfer"), palette.Ink, transferSwatch)
		}
	}
	if f.batches != nil && !f.byOrder {
		add(i18n.Say("Load").Sense("oven"), palette.Muted, batchSwatch)
	}
	if f.anyUnderWay {
		add(i18n.Say("Under way"), palette.Ink, underWaySwatch)
	}
	if f.anyPinned {
		add(i18n.Say("Pinned"), palette.Ink, pinnedSwatch)
	}
	if f.anyMoved {
		add(i18n.Say("Moved"), palette.Accent, movedSwatch)
	}
	return legend
}

// colourLegend explains setups, closed time, and how the view's Colouring shows lateness.
func (f Frame) colourLegend() []chart.LegendEntry {
	palette := &f.picture.Palette
	legend := []chart.LegendEntry{
		{Label: i18n.Say("Setup"), Colour: palette.Muted, Swatch: chart.HatchedSwatch},
		{Label: i18n.Say("Closed"), Colour: palette.Closed},
	}
	if f.view.Colouring == ByTool {
		legend = append(legend, chart.LegendEntry{Label: i18n.Say("No tool"), Colour: chart.Grey})
	}
	if f.view.Colouring != ByLateness {
		return append(legend, chart.LegendEntry{Label: f.pathWords.lateUnderline, Colour: chart.Grey, Swatch: lateSwatch})
	}
	legend = append(legend,
		chart.LegendEntry{Label: f.pathWords.onTime, Colour: onTimeColour},
		chart.LegendEntry{Label: f.pathWords.late, Colour: lateColour, Swatch: lateSwatch})
	if slices.ContainsFunc(f.paths, func(p path) bool { return !p.canBeLate }) {
		legend = append(legend, chart.LegendEntry{Label: i18n.Say("No due date"), Colour: chart.Grey})
	}
	return legend
}

// lateSwatch is a bar with the line below it that marks lateness, which shows in black and white too.
func lateSwatch(p *chart.Picture, sample chart.Rect, colour color.NRGBA) {
	p.Fill(sample, colour)
	p.Fill(sample.WithY(sample.Bottom-3, sample.Bottom), p.Palette.Alarm)
}

// movedSwatch is a grey bar with a line above it.
func movedSwatch(p *chart.Picture, sample chart.Rect, colour color.NRGBA) {
	p.Fill(sample.WithY(sample.Top+2, sample.Bottom), chart.Grey)
	p.Fill(sample.WithY(sample.Top-1, sample.Top+1), colour)
}

// dueSwatch is a short vertical line.
func dueSwatch(p *chart.Picture, sample chart.Rect, colour color.NRGBA) {
	p.Fill(sample.WithX(sample.Right-4, sample.Right-2), colour)
}

// batchSwatch is an outline that is a little more than half full.
func batchSwatch(p *chart.Picture, sample chart.Rect, colour color.NRGBA) {
	p.Fill(sample.WithY(sample.MiddleY()-1, sample.Bottom), chart.Grey)
	p.Outline(sample, colour)
}

// waitSwatch is a dotted line.
func waitSwatch(p *chart.Picture, sample chart.Rect, colour color.NRGBA) {
	p.DottedLine(sample.Left, sample.Right, sample.MiddleY(), colour)
}

// transferSwatch is a double vertical line.
func transferSwatch(p *chart.Picture, sample chart.Rect, colour color.NRGBA) {
	p.VLine(sample.Right-5, sample.Top, sample.Bottom, colour)
	p.VLine(sample.Right-3, sample.Top, sample.Bottom, colour)
}

// underWaySwatch is the play symbol, which has colours of its own.
func underWaySwatch(p *chart.Picture, sample chart.Rect, _ color.NRGBA) {
	drawPlayIcon(p, sample.Right-7, sample.MiddleY())
}

// pinnedSwatch is the pushpin, which has colours of its own.
func pinnedSwatch(p *chart.Picture, sample chart.Rect, _ color.NRGBA) {
	drawPinIcon(p, chart.Trunc(sample.Right-5), sample.Bottom+1)
}
