package draw

import (
	"image/color"
	"math"
	"slices"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Progress charts values of the objective against running time.
type Progress struct {
	Title    i18n.Phrase
	Settings shop.Settings // of the problem whose values these are
	Length   time.Duration
	Curves   []Curve
	Legend   bool
	Short    bool // the best plan falls short of the demand, and so has no curve
}

// A Curve is a run's best value, or its bound. Past the run's End it goes on as a dotted line.
type Curve struct {
	Name  i18n.Phrase
	Trace compare.Trace
	End   time.Duration
	Bound bool
}

// CurveColour is the colour of a chart's nth curve.
func CurveColour(n int) color.NRGBA { return curveColours[n%len(curveColours)] }

func (c Curve) level(at compare.Point) (value float64, known bool) {
	if c.Bound {
		return float64(at.Bound), at.HasBound
	}
	return float64(at.Value), at.HasValue
}

// levels are the round values of the vertical axis. They need not start at zero, or small gains could not be seen.
func (g Progress) levels() (low, high, step float64, found bool) {
	low, high = math.Inf(1), 0
	for _, c := range g.Curves {
		for _, at := range c.Trace {
			if v, known := c.level(at); known {
				low = min(low, v)
				high = max(high, v)
				found = true
			}
		}
	}
	step = g.step(max((high-low)/5, high/500, 0.01), high)
	return max(0, step*(math.Ceil(low/step)-1)), step * (math.Floor(high/step) + 1), step, found
}

// step is a round distance between levels. As a length of time it is one that shows in the words for the highest.
func (g Progress) step(least, high float64) float64 {
	s := g.Settings
	if !s.Dated() || !spoken.IsTime(s.Objective) {
		return roundUp(least)
	}
	for _, round := range []shop.Time{shop.Minute, 5 * shop.Minute, 15 * shop.Minute, shop.Hour, 2 * shop.Hour, 6 * shop.Hour, 12 * shop.Hour} {
		if step := round.In(s.TimeUnit); step >= max(least, high/100) {
			return step
		}
	}
	unit := shop.Day.In(s.TimeUnit)
	if s.Objective == shop.MachineTime {
		unit = shop.Hour.In(s.TimeUnit)
	}
	return unit * roundUp(max(1, least/unit))
}

func (g Progress) mark(level float64) i18n.Value {
	if !g.Settings.Dated() {
		return i18n.Number(level)
	}
	return spoken.Value(g.Settings, shop.Cost(level))
}

func (g Progress) plot(p *Picture) Rect {
	return Rect{Left: 96, Top: 44, Right: p.Width - 28, Bottom: p.Height - 28}
}

func (g Progress) seconds() float64 { return max(g.Length, time.Millisecond).Seconds() }

// moment is the running time at a distance across the plot.
func (g Progress) moment(plot Rect, x float32) time.Duration {
	return time.Duration(float64((x-plot.Left)/plot.Width()) * g.seconds() * float64(time.Second))
}

// Draw fills the picture.
func (g Progress) Draw(p *Picture) {
	p.begin()
	plot, title := g.plot(p), Rect{Left: 12, Top: 8, Right: p.Width - 28, Bottom: 32}
	p.write(title, g.Title.String(), heading, p.Palette.Ink, leading)
	if g.Short {
		p.write(plot, i18n.Say("No plan meets the demand so far. The chart begins with the first that does.").String(), regular, p.Palette.Alarm, centred)
		return
	}
	low, high, step, drawable := g.levels()
	if !drawable || plot.Width() < 1 {
		p.write(plot, i18n.Say("The progress of a run appears here.").String(), regular, p.Palette.Muted, centred)
		return
	}
	y := func(v float64) float32 { return plot.Bottom - plot.Height()*float32((v-low)/(high-low)) }
	for level := low; level < high+step/2; level += step {
		p.across(plot.Left, plot.Right, y(level), p.Palette.Rule)
		p.write(Rect{Left: 0, Top: y(level) - 8, Right: plot.Left - 8, Bottom: y(level) + 8}, g.mark(level).String(), small, p.Palette.Muted, trailing)
	}
	g.clock(p, plot)
	var keys []key
	for n, c := range g.Curves {
		if g.curve(p, c, CurveColour(n), y) && g.Legend {
			keys = append(keys, key{meaning: c.Name, colour: CurveColour(n), swatch: solid})
		}
	}
	p.legend(title, keys...)
	g.nameCurves(p, y)
}

// nameCurves writes each name beside its curve's end, where no other is in the way, so that it need not be told by its colour.
func (g Progress) nameCurves(p *Picture, y func(float64) float32) {
	const height = 14
	plot := g.plot(p)
	var names []string
	var taken []Rect // the ends of the curves, and then the names
	for _, c := range g.Curves {
		if v, known := c.level(c.Trace.At(g.moment(plot, plot.Right+1))); known {
			names, taken = append(names, c.Name.String()), append(taken, Rect{Left: plot.Left, Top: y(v) - 1, Right: plot.Right, Bottom: y(v) + 1})
		}
	}
	for i, name := range names {
		for _, top := range []float32{taken[i].Top - height, taken[i].Bottom} {
			room := Rect{Left: plot.Left, Top: top, Right: plot.Right, Bottom: top + height}
			if room.Bottom <= plot.Bottom+height/2 && !slices.ContainsFunc(taken, func(other Rect) bool { return room.within(other).Height() > 0.1 }) {
				p.write(room, name, small, p.Palette.Ink, trailing)
				taken = append(taken, room)
				break
			}
		}
	}
}

func (g Progress) clock(p *Picture, plot Rect) {
	step := roundUp(g.seconds() * 80 / float64(plot.Width()))
	for k := 0.0; k*step <= g.seconds(); k++ {
		x := plot.Left + plot.Width()*float32(k*step/g.seconds())
		p.down(x, plot.Top, plot.Bottom, Mix(p.Palette.Rule, p.Palette.Paper, 0.5))
		p.write(Rect{Left: x - 28, Top: plot.Bottom + 4, Right: x + 28, Bottom: p.Height}, i18n.Say("{1} s", i18n.Number(k*step)).String(), small, p.Palette.Muted, centred)
	}
}

// curve samples the trace at each point across, so its cost does not grow with the trace.
func (g Progress) curve(p *Picture, c Curve, colour color.NRGBA, y func(float64) float32) (drawn bool) {
	plot, before := g.plot(p), float32(0)
	for x := plot.Left; x <= plot.Right; x++ {
		moment := g.moment(plot, x)
		v, known := c.level(c.Trace.At(g.moment(plot, x+1)))
		if !known {
			continue
		}
		if !drawn {
			p.fill(Rect{Left: x - 3, Top: y(v) - 3, Right: x + 3, Bottom: y(v) + 3}, colour)
			before, drawn = y(v), true
		}
		if moment <= c.End || int(x)%8 < 2 {
			p.fill(Rect{Left: x - 1, Top: min(y(v), before) - 1, Right: x + 1, Bottom: max(y(v), before) + 1}, colour)
		}
		before = y(v)
	}
	return drawn
}

// Tip gives the values at the time under a point.
func (g Progress) Tip(p *Picture, x, y float32) Tip {
	plot := g.plot(p)
	moment := g.moment(plot, x)
	tip := Tip{i18n.Say("After {1}", Seconds(moment))}
	for _, c := range g.Curves {
		if v, known := c.level(c.Trace.At(moment)); known {
			tip = append(tip, i18n.Say("{1}: {2}", c.Name, spoken.Value(g.Settings, shop.Cost(v))))
		}
	}
	if !plot.Has(x, y) || len(tip) == 1 {
		return nil
	}
	return tip
}
