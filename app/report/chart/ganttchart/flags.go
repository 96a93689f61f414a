package ganttchart

import (
	"image/color"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A flag is a coloured label on the time axis, which names a time such as Now or a due date.
type flag struct {
	x      float32
	text   i18n.Phrase
	colour color.NRGBA
}

// drawNow fades the past, and draws a line at Now. It returns the flag for that line if the line is in view.
// If Now is zero the plan has no past, and nothing is drawn.
func (f Frame) drawNow() []flag {
	p := f.picture
	now := f.problem.Settings.Now
	if now == 0 {
		return nil
	}
	x := f.X(now)
	p.Fill(f.Area.WithX(f.Area.Left, x), chart.Fade(p.Palette.Paper, 0.35))
	p.Fill(f.Area.WithX(x-1, x+1), p.Palette.Ink)
	if !f.IsOverBars(x) {
		return nil
	}
	return []flag{{x: x, text: i18n.Say("Now"), colour: p.Palette.Ink}}
}

// drawDueDate draws a dashed line at a due date, and returns its flag. If the date is out of view, the flag points towards it.
func (f Frame) drawDueDate(due shop.Time) flag {
	const dashLength, dashPitch = 6, 9
	p := f.picture
	x := f.X(due)
	for y := f.Area.Top; y < f.Area.Bottom; y += dashPitch {
		p.Fill(chart.Rect{Left: x - 1, Top: y, Right: x + 1, Bottom: y + dashLength}, p.Palette.Alarm)
	}
	date := wording.ShortDue(f.problem.Settings, due)
	text := i18n.Say("Due {1}", date)
	if x > f.Area.Right {
		text = i18n.Say("Due {1} »", date)
	} else if x < f.Area.Left {
		text = i18n.Say("« Due {1}", date)
	}
	return flag{x: x, text: text, colour: p.Palette.Alarm}
}

// drawFlags draws flags over the lower half of the axis, in place of the labels there. Earlier flags get the better places,
// and a flag for which no place is left is not drawn. Afterwards the clip is the whole picture.
func (f Frame) drawFlags(flags []flag) {
	const padding = 14
	p := f.picture
	p.Clip = p.Bounds()
	var taken []chart.Rect
	for _, flag := range flags {
		text := flag.text.String()
		box, found := f.placeFlag(flag.x, p.Measure(text, chart.StrongFont)+padding, taken)
		if !found {
			continue
		}
		p.EraseLabels(box)
		p.Fill(box, flag.colour)
		p.Write(box, text, chart.StrongFont, p.Palette.Paper, chart.AlignCentre)
		taken = append(taken, box)
	}
}

// placeFlag finds the free place on the axis that is nearest to x for a flag of some width. It tries the place that is
// centred on x, and the places on either side of each flag that is there already. taken has the boxes of those flags. found
// is false if every such place is covered or outside the picture.
func (f Frame) placeFlag(x, width float32, taken []chart.Rect) (box chart.Rect, found bool) {
	const gap = 3
	boxFrom := func(left float32) chart.Rect {
		return chart.Rect{Left: left, Top: f.Area.Top - chart.AxisHeight/2, Right: left + width, Bottom: f.Area.Top}
	}
	idealLeft := max(f.Area.Left, min(x-width/2, f.Area.Right-width))
	candidates := []chart.Rect{boxFrom(idealLeft)}
	for _, other := range taken {
		candidates = append(candidates, boxFrom(other.Right+gap), boxFrom(other.Left-gap-width))
	}
	candidates = slices.DeleteFunc(candidates, func(r chart.Rect) bool {
		outside := r.Left < f.Area.Left || r.Right > f.picture.Width
		return outside || slices.ContainsFunc(taken, func(other chart.Rect) bool { return r.Intersect(other).Width() > 0 })
	})
	if len(candidates) == 0 {
		return chart.Rect{}, false
	}
	distance := func(r chart.Rect) int { return int(max(r.Left-idealLeft, idealLeft-r.Left)) }
	return slices.MinFunc(candidates, func(a, b chart.Rect) int { return distance(a) - distance(b) }), true
}
