package draw

import (
	"math"

	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop/spoken"
)

// PrintRemedies fills the picture with a bar for each of the best remedies, and returns how many it has room for.
// A bar's track is all that there is to gain.
func PrintRemedies(p *Picture, a remedy.Advice) (shown int) {
	const least, most, head, shareRoom = 40, 58, 22, 56
	p.begin()
	shown = min(len(a.Helpful), int((p.Height-head)/least))
	pitch, words := min(most, (p.Height-head)/float32(max(1, shown))), 0.42*p.Width
	p.write(Rect{Left: 0, Top: 0, Right: words, Bottom: 16}, i18n.Say("Remedy, and what it takes").String(), small, p.Palette.Muted, leading)
	p.legend(Rect{Left: words, Top: 0, Right: p.Width, Bottom: 16}, key{meaning: i18n.Say("Gained"), colour: p.Palette.Accent, swatch: solid}, key{meaning: i18n.Say("Left"), colour: p.Palette.Rule, swatch: solid})
	p.writeShort(Rect{Left: words, Top: 0, Right: p.Width - 160, Bottom: 16}, SayWhole(a).String(), small, p.Palette.Muted)
	for i, t := range a.Helpful[:shown] {
		middle := head + (float32(i)+0.5)*pitch
		upper := Rect{Left: 0, Top: middle - 17, Right: words - 14, Bottom: middle}
		lower := Rect{Left: 0, Top: middle + 1, Right: words - 14, Bottom: middle + 17}
		p.across(0, p.Width-1, middle-pitch/2, Mix(p.Palette.Rule, p.Palette.Paper, 0.3))
		p.writeShort(upper, t.Say(a.Present.Problem).String(), heading, p.Palette.Ink)
		p.writeShort(lower, a.SayEffort(t).String(), small, p.Palette.Muted)
		track := upper.columns(words, p.Width-shareRoom).inset(0, 2)
		p.fill(track, p.Palette.Rule)
		p.fill(track.columns(words, words+max(1.5, track.Width()*float32(a.Share(t)))), p.Palette.Accent)
		p.write(upper.columns(track.Right, p.Width), GainedShare(a.Share(t)).String(), heading, p.Palette.Accent, trailing)
		p.writeShort(lower.columns(words, p.Width), a.SayGain(t).String(), regular, p.Palette.Ink)
	}
	return shown
}

// GainedShare never rounds a gain to nothing, or a part to the whole.
func GainedShare(share float64) i18n.Phrase {
	switch {
	case share < 0.001:
		return i18n.Say("<{1}", i18n.Say("{1} %", i18n.Number(0.1)))
	case share < 0.1:
		return i18n.Say("{1} %", i18n.Number(math.Round(1000*share)/10))
	case share < 1:
		return Percent(min(share, 0.99))
	}
	return Percent(1)
}

// SayWhole words what the gains are shares of.
func SayWhole(a remedy.Advice) i18n.Phrase {
	if a.Short {
		return i18n.Say("Pieces short with no remedy: {1}", i18n.Number(a.Value))
	}
	s := a.Present.Problem.Settings
	return i18n.Say("{1} with no remedy: {2}", ValueName(s), spoken.Value(s, a.Value))
}
