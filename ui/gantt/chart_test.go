package gantt

import (
	"context"
	"fmt"
	"image"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// BenchmarkFrame pans over 10,000 lots on 50 machines, with every machine in sight.
// A frame is the layout, the placing of its labels and the painting of its image.
func BenchmarkFrame(b *testing.B) {
	test.NewTempApp(b)
	p := shoptest.Large(10_000, 50, 1)
	rule, _ := catalogue.Named("spt")
	r, err := solve.Do(context.Background(), rule, p, solve.Options{}, nil)
	if err != nil {
		b.Fatal(err)
	}
	for _, zoom := range []float32{1, 3, 10, 30, 100, 1000} {
		b.Run(fmt.Sprint("zoom=", zoom), func(b *testing.B) {
			c, img := newChart(), image.NewRGBA(image.Rect(0, 0, 1900, 1170))
			c.gantt = draw.NewGantt(p, r.Plan, r.Measures)
			c.Resize(fyne.NewSize(1900, 1170))
			c.look(func(f draw.Frame) { f.Zoom(zoom) })
			for b.Loop() {
				c.frame().Pan(-20, 0)
				c.Refresh()
				c.Picture.Paint(img)
			}
		})
	}
}
