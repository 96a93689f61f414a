// Package easel shows a draw.Picture in the window: all its boxes as one image, since each
// canvas object costs a draw call, with its labels and a tip on top.
package easel

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/draw"
	"prazo/internal/ui/look"
)

// An Easel is embedded by a chart's widget, which sets Draw and Tip.
type Easel struct {
	widget.BaseWidget
	Picture draw.Picture
	Draw    func() // fills Picture
	Tip     func(x, y float32) draw.Tip

	tip      tip
	pointer  fyne.Position
	hovering bool
}

// MouseIn implements desktop.Hoverable.
func (e *Easel) MouseIn(event *desktop.MouseEvent) { e.MouseMoved(event) }

// MouseMoved shows the tip, and leaves the picture as it is.
func (e *Easel) MouseMoved(event *desktop.MouseEvent) {
	e.pointer, e.hovering = event.Position, true
	e.showTip()
}

// MouseOut hides the tip.
func (e *Easel) MouseOut() {
	e.hovering = false
	e.showTip()
}

func (e *Easel) showTip() {
	var lines draw.Tip
	if e.hovering {
		lines = e.Tip(e.pointer.X, e.pointer.Y)
	}
	e.tip.show(lines, e.pointer, e.Size())
}

// CreateRenderer implements fyne.Widget.
func (e *Easel) CreateRenderer() fyne.WidgetRenderer {
	r := &renderer{easel: e, image: &image.RGBA{}}
	r.raster = canvas.NewRaster(r.paint)
	r.raster.ScaleMode = canvas.ImageScalePixels
	e.tip = newTip()
	r.Refresh()
	return r
}

type renderer struct {
	easel   *Easel
	raster  *canvas.Raster
	image   *image.RGBA
	labels  []*canvas.Text
	objects []fyne.CanvasObject
}

func (r *renderer) Destroy()                     {}
func (r *renderer) MinSize() fyne.Size           { return fyne.NewSize(480, 220) }
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *renderer) Layout(size fyne.Size) {
	if size != r.raster.Size() {
		r.Refresh()
	}
}

func (r *renderer) Refresh() {
	e, size := r.easel, r.easel.Size()
	p := &e.Picture
	p.Width, p.Height, p.Palette, p.Measure = size.Width, size.Height, look.Palette(), look.Measure
	e.Draw()
	r.raster.Resize(size)
	r.objects = append(r.objects[:0], r.raster)
	for i, l := range p.Labels {
		if i == len(r.labels) {
			r.labels = append(r.labels, &canvas.Text{})
		}
		place(r.labels[i], l)
		r.objects = append(r.objects, r.labels[i])
	}
	r.objects = append(r.objects, e.tip.box)
	e.showTip()
	r.raster.Refresh()
}

// place needs no refresh: Fyne finds a text's texture by its content.
func place(t *canvas.Text, l draw.Label) {
	t.Text, t.Color, t.TextSize, t.TextStyle.Bold = look.OneLine(l.Text), l.Colour, l.Font.Size, l.Font.Bold
	size := t.MinSize()
	t.Resize(size)
	t.Move(fyne.NewPos(float32(int(l.Left)), float32(int(l.Middle-size.Height/2+0.5))))
}

func (r *renderer) paint(width, height int) image.Image {
	if bounds := image.Rect(0, 0, width, height); bounds != r.image.Rect {
		r.image = image.NewRGBA(bounds)
	}
	r.easel.Picture.Paint(r.image)
	return r.image
}
