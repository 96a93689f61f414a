package ganttchart

import (
	"image/color"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
)

// drawFooter fills the strip below the rows. A notice takes all of it. Otherwise the legend is at the right,
// and at the left is a status line or, if there is none, a hint about the mouse.
func (f Frame) drawFooter() {
	p := f.picture
	p.HLine(0, p.Width, f.Area.Bottom, p.Palette.Separator)
	footer := chart.Rect{Left: sideMargin, Top: f.Area.Bottom + 1, Right: p.Width - sideMargin, Bottom: p.Height}
	if notice, background := f.notice(); !notice.IsZero() {
		p.Fill(footer.WithX(0, p.Width), background)
		p.WriteShortened(footer, notice.String(), chart.StrongFont, p.Palette.Paper)
		return
	}
	legend := slices.Concat(f.markLegend(), f.colourLegend())
	status := f.status()
	if status.IsZero() {
		footer.Right = p.DrawLegend(footer, legend...)
		if !p.ForPrint {
			p.WriteShortened(footer, f.hint().String(), chart.SmallFont, p.Palette.Muted)
		}
		return
	}
	statusWidth := p.Measure(status.String(), chart.StrongFont)
	for len(legend) > 1 && p.LegendWidth(legend...)+statusWidth > footer.Width() {
		legend = legend[:len(legend)-1] // make room for the status; the colours, which come last, need explaining least
	}
	footer.Right = p.DrawLegend(footer, legend...)
	p.WriteShortened(footer, status.String(), chart.StrongFont, p.Palette.Ink)
}

// notice returns what dropping the dragged bar would do, or else the view's Notice. The text may be empty.
func (f Frame) notice() (text i18n.Phrase, background color.NRGBA) {
	palette := &f.picture.Palette
	d := f.view.Drag
	switch {
	case d == nil || d.Preview == nil:
		return f.view.Notice, palette.Alarm
	case d.Preview.IsBadNews:
		return d.Preview.Summary, palette.Alarm
	}
	return d.Preview.Summary, palette.Accent
}

// status describes the drag, the selection or the one highlighted path. It is empty if there is none of these.
func (f Frame) status() i18n.Phrase {
	view := f.view
	switch {
	case view.Drag != nil && len(view.Drag.BatchMates) > 0:
		return i18n.Say("Let go to pin the load there · Escape cancels · Shift and drag takes one lot out")
	case view.Drag != nil:
		return i18n.Say("Let go to pin it there · Escape cancels")
	case len(view.Selected) > 0:
		return i18n.Say("{1} {1|lot|lots} selected · Drag one to move them together · Right-click to pin them", i18n.Count(len(view.Selected)))
	case len(view.Highlighted) == 1:
		return f.pathStatus(&f.paths[view.Highlighted[0]])
	}
	return i18n.Phrase{}
}

// pathStatus says when an order is finished or, for the path of a product, whether its demand is met.
func (f Frame) pathStatus(path *path) i18n.Phrase {
	name := i18n.Name(path.name)
	if delivery := path.delivery; delivery != nil {
		s := f.problem.Settings
		punctuality := wording.Punctuality(s, delivery.Due, delivery.Lateness)
		status := i18n.Say("Order {1} is finished at {2} · {3}", name, wording.ShortTime(s, delivery.Finish), punctuality)
		if f.view.Following {
			return i18n.Say("{1} · Escape shows all rows", status)
		}
		return status
	}
	if len(path.shortages) == 0 {
		return i18n.Say("{1}: all demand is met · Lots: {2}", name, i18n.Count(len(path.lots)))
	}
	var shortages i18n.List
	for _, shortage := range path.shortages {
		shortages = append(shortages, shortage.Say(f.problem))
	}
	return wording.Verbatim(shortages)
}

// hint says what the mouse can do.
func (f Frame) hint() i18n.Phrase {
	if f.view.ReadOnly {
		return f.pathWords.readOnlyHint
	}
	return f.pathWords.hint
}
