package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

func (f Frame) drawFooter() {
	p := f.picture
	p.across(0, p.Width, f.area.Bottom, p.Palette.Rule)
	footer := Rect{Left: 12, Top: f.area.Bottom + 1, Right: p.Width - 12, Bottom: p.Height}
	notice, ground := f.view.Notice, p.Palette.Alarm
	if d := f.view.Drag; d != nil && d.Outlook != nil {
		notice = d.Outlook.Told
		if !d.Outlook.Worrying {
			ground = p.Palette.Accent
		}
	}
	if !notice.IsZero() {
		p.fill(footer.columns(0, p.Width), ground)
		p.writeShort(footer, notice.String(), strong, p.Palette.Paper)
		return
	}
	keys := append(f.markKeys(), key{meaning: i18n.Say("Setup"), colour: p.Palette.Muted, swatch: hatched}, key{meaning: i18n.Say("Closed"), colour: p.Palette.Closed, swatch: solid})
	if f.view.Colouring == ByTool {
		keys = append(keys, key{meaning: i18n.Say("No tool"), colour: grey, swatch: solid})
	}
	switch pooled := f.problem.SizesLots(); {
	case pooled && f.view.Colouring == ByLateness:
		keys = append(keys, key{meaning: i18n.Say("Demand met"), colour: blue, swatch: solid}, key{meaning: i18n.Say("Product is short"), colour: orange, swatch: lateBar})
	case pooled:
		keys = append(keys, key{meaning: i18n.Say("Product is short"), colour: p.Palette.Alarm, swatch: underline})
	case f.view.Colouring == ByLateness:
		keys = append(keys, key{meaning: i18n.Say("On time"), colour: blue, swatch: solid}, key{meaning: i18n.Say("Late"), colour: orange, swatch: lateBar})
		if slices.ContainsFunc(f.orders, func(d plan.Delivery) bool { return !d.HasDue() }) {
			keys = append(keys, key{meaning: i18n.Say("No due date"), colour: grey, swatch: solid})
		}
	default:
		keys = append(keys, key{meaning: i18n.Say("Late order"), colour: p.Palette.Alarm, swatch: underline})
	}
	words, font := f.footnote()
	for font == strong && len(keys) > 1 && p.legendWidth(keys)+p.Measure(words.String(), font) > footer.Width() {
		keys = keys[:len(keys)-1] // the everyday ones give way
	}
	footer.Right = p.legend(footer, keys...)
	if font == strong {
		p.writeShort(footer, words.String(), font, p.Palette.Ink)
	} else if !p.Still {
		p.writeShort(footer, words.String(), font, p.Palette.Muted)
	}
}

// footnote is strong where it is about what is in the hand or lit, and else only a hint.
func (f Frame) footnote() (i18n.Phrase, Font) {
	switch v := f.view; {
	case v.Drag != nil && len(v.Drag.Along) > 0:
		return i18n.Say("Let go to pin the load there · Escape cancels · Shift and drag takes one lot out"), strong
	case v.Drag != nil:
		return i18n.Say("Let go to pin it there · Escape cancels"), strong
	case len(v.Selected) > 0:
		return i18n.Say("{1} {1|lot|lots} selected · Drag one to move them together · Right-click to pin them", i18n.Count(len(v.Selected))), strong
	case f.problem.SizesLots() && len(v.Lit) == 1:
		return f.productNote(v.Lit[0]), strong
	case f.problem.SizesLots() && !v.ReadOnly:
		return i18n.Say("Numbers are lot sizes · Click a bar to see its product's lots · Drag it to move it · Right-click for more"), small
	case f.problem.SizesLots():
		return i18n.Say("Numbers are lot sizes · Click a bar to see its product's lots · Drag to pan · Scroll to zoom"), small
	case len(v.Lit) == 1:
		s, d := f.problem.Settings, f.orders[v.Lit[0]]
		told := i18n.Say("Order {1} is finished at {2} · {3}", i18n.Name(f.pathName(v.Lit[0])), ShortPoint(s, d.Finish), Punctuality(s, d.Due, d.Lateness))
		if v.Following {
			told = i18n.Say("{1} · Escape shows all rows", told)
		}
		return told, strong
	case v.ReadOnly:
		return i18n.Say("Click a bar to see its order · Scroll to zoom"), small
	}
	return i18n.Say("Double-click a bar to follow its order · Drag it to move it · Right-click for more"), small
}
