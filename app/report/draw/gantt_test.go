package draw

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func picture(width, height float32) *Picture {
	return &Picture{Width: width, Height: height, Palette: Light,
		Measure: func(text string, f Font) float32 { return float32(len([]rune(text))) * f.Size / 2 }}
}

// twoOrders has SO-1 on the saw from 1 to 4 h after a setup, then on the mill until 6 h, and SO-2 on
// the saw from 4 to 7 h. SO-1 is due at 5 h. The mill is down from 0 to 2 h.
func twoOrders(t *testing.T) (*shop.Problem, plan.Plan) {
	const h = shop.Hour
	p := &shop.Problem{
		Settings: shop.Settings{TimeUnit: h, Start: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)},
		Orders:   []shop.Order{{Name: "SO-1", Customer: "Acme"}, {Name: "SO-2"}},
		Lines:    []shop.Line{{Quantity: shop.Piece, Due: 5 * h}, {Order: 1, Product: 1, Quantity: shop.Piece, Due: shop.Never}},
		Products: []shop.Product{
			{Name: "Shaft", Steps: []shop.Step{{Number: 1, Options: []shop.Option{{Time: 3 * h, Setup: h}}}, {Number: 2, Options: []shop.Option{{Machine: 1, Time: 2 * h}}}}},
			{Name: "Plate", Steps: []shop.Step{{Number: 1, Options: []shop.Option{{Time: 3 * h}}}}},
		},
		Machines: []shop.Machine{shop.NewMachine("Saw"), shop.NewMachine("Mill")},
		Downtime: []shop.Downtime{{Machine: 1, Span: shop.Span{To: 2 * h}, Reason: "Service"}},
	}
	pl := plan.Plan{Lots: []plan.Lot{
		{Quantity: shop.Piece, Start: h, End: 4 * h},
		{Step: 1, Machine: 1, Quantity: shop.Piece, SetupStart: 4 * h, Start: 4 * h, End: 6 * h},
		{Line: 1, Product: 1, Quantity: shop.Piece, SetupStart: 4 * h, Start: 4 * h, End: 7 * h},
	}}
	if broken := plan.Check(p, pl); broken != nil {
		t.Fatal(broken)
	}
	return p, pl
}

func gantt(t *testing.T) *Gantt {
	p, pl := twoOrders(t)
	return NewGantt(p, pl, plan.Measure(p, pl))
}

func (f Frame) point(row int, hours float64) (x, y float32) {
	return f.x(shop.TimeOf(hours, shop.Hour)), f.lane(row).Top + f.rowHeight/2
}

func words(tip Tip) (lines []string) {
	for _, line := range tip {
		lines = append(lines, line.String())
	}
	return lines
}

func TestPixelsShowRunsSetupsAndClosedTime(t *testing.T) {
	p := picture(800, 300)
	f := gantt(t).Frame(p, &View{Colouring: ByLateness})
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
		{"setup", 0, 0.6, orange, true}, {"late run", 0, 2.6, orange, false}, {"run with no due date", 0, 5.6, grey, false},
		{"downtime", 1, 1.1, Light.Closed, false}, {"idle time", 1, 3.1, Light.Paper, false},
	} {
		x, y := f.point(c.row, c.hours)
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
	f := gantt(t).Frame(picture(800, 300), &View{})
	want := []string{"Order SO-1 for Acme", "1 × Shaft", "Step 1 on Saw", "Setup: 1 h, from Mon 4 Jan 00:00",
		"Run: 3 h, from Mon 4 Jan 01:00 to Mon 4 Jan 04:00", "Due Mon 4 Jan 05:00 · 1 h late"}
	if got := words(f.Tip(f.point(0, 2))); !slices.Equal(got, want) {
		t.Errorf("lot: %q", got)
	}
	if got := words(f.Tip(f.point(1, 1))); got[0] != "Downtime: Service" {
		t.Errorf("downtime: %q", got)
	}
	if got := f.Tip(f.point(1, 3)); got != nil {
		t.Errorf("idle time: %v", got)
	}
	if order, found := f.OrderAt(f.point(0, 4.01)); !found || order != 1 {
		t.Errorf("just after the change of orders: %d, %v", order, found)
	}
}

func TestZoomKeepsTheTimeUnderThePointer(t *testing.T) {
	g, p, v := gantt(t), picture(800, 300), &View{}
	before := g.Frame(p, v)
	before.ZoomAt(500, 4)
	after := g.Frame(p, v)
	if moved := after.x(before.time(500)) - 500; math.Abs(float64(moved)) > 0.01 || after.Length() != before.Length()/4 {
		t.Errorf("moved by %v, and shows %v", moved, after.Span)
	}
	if after.ZoomAt(500, 0.1); v.Zoom.Length() != 0 {
		t.Errorf("zooming far out leaves %v, not the whole plan", v.Zoom)
	}
}

func TestNothingLeavesThePictureAndNoLabelsCollide(t *testing.T) {
	random, g, v := rand.New(rand.NewPCG(1, 2)), gantt(t), &View{}
	for range 500 {
		p := picture(480+random.Float32()*1400, 220+random.Float32()*600)
		v.Colouring, v.Lit = Colouring(random.IntN(3)), []int{0, 1}[:random.IntN(3)]
		g.Frame(p, v).ZoomAt(200+random.Float32()*200, float32(math.Exp(random.NormFloat64()*2)))
		g.Frame(p, v).Pan(float32(random.NormFloat64()*300), float32(random.NormFloat64()*30))
		g.Frame(p, v).Draw()
		var taken []Rect
		for _, l := range p.Labels {
			r := Rect{l.Left, l.Middle - l.Font.Size/2, l.Left + p.Measure(l.Text, l.Font), l.Middle + l.Font.Size/2}
			hits := func(o Rect) bool { return r.within(o).Width() > 0 && r.within(o).Height() > 0 }
			if r.within(p.bounds()) != r || slices.ContainsFunc(taken, hits) {
				t.Fatalf("%q at %v, in view %+v", l.Text, r, v)
			}
			taken = append(taken, r)
		}
	}
}

func TestTicks(t *testing.T) {
	dated := shop.Settings{TimeUnit: shop.Hour, Start: time.Date(2027, 1, 6, 7, 30, 0, 0, time.UTC)} // a Wednesday
	for _, c := range []struct {
		settings    shop.Settings
		span, least shop.Time
		want        []string
	}{
		{dated, 12 * shop.Hour, 4 * shop.Hour, []string{"06:00", "12:00", "18:00"}},
		{dated, 2 * shop.Day, 20 * shop.Hour, []string{"Wed 6", "Thu 7", "Fri 8"}},
		{dated, 2 * shop.Week, 5 * shop.Day, []string{"4 Jan", "11 Jan", "18 Jan"}},
		{dated, 200 * shop.Day, 40 * shop.Day, []string{"Jan", "Apr", "Jul"}},
		{shop.Settings{TimeUnit: shop.Minute}, 45 * shop.Minute, 11 * shop.Minute, []string{"0", "20", "40"}},
	} {
		fine, _ := ticks(c.settings, shop.Span{To: c.span}, c.least)
		var got []string
		for _, tick := range fine {
			got = append(got, tick.label.String())
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestStockByHand(t *testing.T) {
	problem, pl := twoOrders(t)
	p := picture(800, 300)
	all := NewStocks(problem, pl)[0]
	got := words(all.Tip(p, all.scale(p).x(11*shop.Hour/2), 100))[1:]
	if want := []string{"Finished goods: 0", "Work in progress: 2", "Made so far: 0", "Due so far: 1"}; !slices.Equal(got, want) {
		t.Errorf("stock at 5.5 h: %q", got)
	}
}

func TestMachinesAreGroupedAndNumberedOnesSorted(t *testing.T) {
	p := &shop.Problem{Machines: []shop.Machine{{Name: "k10", Group: "A"}, {Name: "Saw"}, {Name: "k2", Group: "A"}, {Name: "Drill"}}}
	if got := slices.Concat(machineGroups(p)...); !slices.Equal(got, []int{2, 0, 1, 3}) {
		t.Error(got)
	}
}
