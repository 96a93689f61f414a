package draw

import (
	"image/color"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A flag names a time on the axis.
type flag struct {
	x      float32
	text   i18n.Phrase
	colour color.NRGBA
}

// dueFlag waits at the edge when the date is out of sight.
func (f Frame) dueFlag(due shop.Time) flag {
	x, when := f.x(due), ShortDue(f.problem.Settings, due)
	text := i18n.Say("Due {1}", when)
	if x > f.area.Right {
		text = i18n.Say("Due {1} »", when)
	} else if x < f.area.Left {
		text = i18n.Say("« Due {1}", when)
	}
	return flag{x: x, text: text, colour: f.picture.Palette.Alarm}
}

// drawFlags puts each as near its time as the earlier ones allow, in the place of the axis labels under it.
func (f Frame) drawFlags(flags []flag) {
	const gap = 3
	p := f.picture
	p.clip = p.bounds()
	var taken []Rect
	for _, each := range flags {
		width := p.Measure(each.text.String(), strong) + 14
		at := func(left float32) Rect {
			return Rect{Left: left, Top: f.area.Top - axisHeight/2, Right: left + width, Bottom: f.area.Top}
		}
		wanted := max(f.area.Left, min(each.x-width/2, f.area.Right-width))
		places := []Rect{at(wanted)}
		for _, other := range taken {
			places = append(places, at(other.Right+gap), at(other.Left-gap-width))
		}
		places = slices.DeleteFunc(places, func(r Rect) bool {
			return r.Left < f.area.Left || r.Right > p.Width || slices.ContainsFunc(taken, func(other Rect) bool { return r.within(other).Width() > 0 })
		})
		if len(places) == 0 {
			continue
		}
		off := func(r Rect) int { return int(max(r.Left-wanted, wanted-r.Left)) }
		place := slices.MinFunc(places, func(a, b Rect) int { return off(a) - off(b) })
		p.erase(place)
		p.fill(place, each.colour)
		p.write(place, each.text.String(), strong, p.Palette.Paper, centred)
		taken = append(taken, place)
	}
}

// erase takes away the labels that reach into r, since no box can cover them.
func (p *Picture) erase(r Rect) {
	p.Labels = slices.DeleteFunc(p.Labels, func(l Label) bool {
		return r.Top < l.Middle+l.Font.Size/2 && l.Middle-l.Font.Size/2 < r.Bottom && l.Left < r.Right && l.Left+p.Measure(l.Text, l.Font) > r.Left
	})
}
