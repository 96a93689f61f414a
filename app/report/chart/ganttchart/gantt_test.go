package ganttchart

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/charttest"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func twoOrderGantt(t *testing.T) *Gantt {
	p, pl := charttest.TwoOrders(t)
	return New(p, pl, plan.Measure(p, pl))
}

// pointAt returns the point in the middle of a row at a time in hours.
func (f Frame) pointAt(row int, hours float64) (x, y float32) {
	return f.X(shop.TimeOf(hours, shop.Hour)), f.rowRect(row).Top + f.rowHeight/2
}

func TestPixelsShowRunsSetupsAndClosedTime(t *testing.T) {
	p := charttest.Picture(800, 300)
	f := twoOrderGantt(t).Frame(p, &View{Colouring: ByLateness})
	f.Draw()
	img := image.NewRGBA(image.Rect(0, 0, 1600, 600))
	p.Paint(img)
	for _, c := range []struct {
		what    string
		row     int
		hours   float64
		has     color.NRGBA
		striped bool
	}{
		{"setup", 0, 0.6, chart.Orange, true}, {"late run", 0, 2.6, chart.Orange, false}, {"run with no due date", 0, 5.6, chart.Grey, false},
		{"downtime", 1, 1.1, chart.Light.Closed, false}, {"idle time", 1, 3.1, chart.Light.Paper, false},
	} {
		x, y := f.pointAt(c.row, c.hours)
		seen := map[color.RGBA]bool{}
		for dx := range 12 {
			seen[img.RGBAAt(int(2*x)+dx, int(2*y)+10)] = true
		}
		if !seen[color.RGBA(c.has)] || len(seen) > 1 != c.striped {
			t.Errorf("%s has the colours %v", c.what, seen)
		}
	}
}

func TestTips(t *testing.T) {
	f := twoOrderGantt(t).Frame(charttest.Picture(800, 300), &View{})
	want := []string{"Order SO-1 for Acme", "1 × Shaft", "Step 1 on Saw", "Setup: 1 h, from Mon 4 Jan 00:00",
		"Run: 3 h, from Mon 4 Jan 01:00 to Mon 4 Jan 04:00", "Due Mon 4 Jan 05:00 · 1 h late"}
	if got := charttest.TipLines(f.Tip(f.pointAt(0, 2))); !slices.Equal(got, want) {
		t.Errorf("lot: %q", got)
	}
	if got := charttest.TipLines(f.Tip(f.pointAt(1, 1))); got[0] != "Downtime: Service" {
		t.Errorf("downtime: %q", got)
	}
	if got := f.Tip(f.pointAt(1, 3)); got != nil {
		t.Errorf("idle time: %v", got)
	}
	if order, found := f.PathAt(f.pointAt(0, 4.01)); !found || order != 1 {
		t.Errorf("just after the change of orders: %d, %v", order, found)
	}
}

func TestZoomKeepsTheTimeUnderThePointer(t *testing.T) {
	g, p, v := twoOrderGantt(t), charttest.Picture(800, 300), &View{}
	before := g.Frame(p, v)
	before.ZoomAt(500, 4)
	after := g.Frame(p, v)
	if moved := after.X(before.TimeAt(500)) - 500; math.Abs(float64(moved)) > 0.01 || after.Length() != before.Length()/4 {
		t.Errorf("moved by %v, and shows %v", moved, after.Span)
	}
	after.ZoomAt(500, 0.1)
	if v.Zoom.Length() != 0 {
		t.Errorf("zooming far out leaves %v, not the whole plan", v.Zoom)
	}
}

func TestNothingLeavesThePictureAndNoLabelsCollide(t *testing.T) {
	random, g, v := rand.New(rand.NewPCG(1, 2)), twoOrderGantt(t), &View{}
	for range 500 {
		p := charttest.Picture(480+random.Float32()*1400, 220+random.Float32()*600)
		v.Colouring, v.Highlighted = Colouring(random.IntN(3)), []int{0, 1}[:random.IntN(3)]
		g.Frame(p, v).ZoomAt(200+random.Float32()*200, float32(math.Exp(random.NormFloat64()*2)))
		g.Frame(p, v).Pan(float32(random.NormFloat64()*300), float32(random.NormFloat64()*30))
		g.Frame(p, v).Draw()
		var taken []chart.Rect
		for _, l := range p.Labels {
			r := labelRect(p, l)
			hits := func(o chart.Rect) bool { return r.Intersect(o).Width() > 0 && r.Intersect(o).Height() > 0 }
			if r.Intersect(p.Bounds()) != r || slices.ContainsFunc(taken, hits) {
				t.Fatalf("%q at %v, in view %+v", l.Text, r, v)
			}
			taken = append(taken, r)
		}
	}
}

// labelRect returns the rectangle that a label covers.
func labelRect(p *chart.Picture, l chart.Label) chart.Rect {
	return chart.Rect{Left: l.Left, Top: l.Middle - l.Font.Size/2, Right: l.Left + p.Measure(l.Text, l.Font), Bottom: l.Middle + l.Font.Size/2}
}

func TestALotTooShortToHaveAWidthLeavesTheOverviewWhole(t *testing.T) {
	p, pl := charttest.TwoOrders(t)
	p.Products[1].Steps[0].Options[0].Time = 1
	pl.Lots[2].SetupStart += shop.Minute // inside a column of the profile, not on its edge
	pl.Lots[2].Start = pl.Lots[2].SetupStart
	pl.Lots[2].End = pl.Lots[2].Start + 1
	var hours float32
	for _, work := range New(p, pl, plan.Measure(p, pl)).findWorkProfile().all {
		hours += work
	}
	if !(5.99 < hours && hours < 6.01) {
		t.Errorf("the overview shows %v h of work, want 6", hours)
	}
}
