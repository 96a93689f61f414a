// Package easel shows a draw.Picture in the window: all its boxes as one image, since each
// canvas object costs a draw call, with its labels and a tip on top.
package easel

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/draw"
	"prazo/internal/ui/look"
)

// An Easel is a widget that shows a picture. Each chart embeds one, and sets its Handlers.
type Easel struct {
	widget.BaseWidget
	Picture   draw.Picture
	Handlers  Handlers
	Magnified bool // on a wide screen, everything is drawn larger, for a presentation

	tip      tip
	pointer  fyne.Position // where the pointer last was, while hovering
	hovering bool
	drag     dragState
}

// Magnification is how much larger than its points the picture is shown.
func (e *Easel) Magnification() float32 {
	const leastWidth, most = 1200, 1.6
	if !e.Magnified {
		return 1
	}
	return min(most, max(1, e.Size().Width/leastWidth))
}

// InPicture is where a point of the widget lies in the picture.
func (e *Easel) InPicture(at fyne.Position) fyne.Position {
	return fyne.NewPos(at.X/e.Magnification(), at.Y/e.Magnification())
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
	p, by := &e.Picture, e.Magnification()
	p.Width, p.Height, p.Palette, p.Measure = size.Width/by, size.Height/by, look.Palette(), look.Measure
	if e.hasContent() {
		e.Handlers.Draw()
	} else {
		p.Boxes, p.Labels = nil, nil
	}
	r.raster.Resize(size)
	r.objects = append(r.objects[:0], r.raster)
	for i, l := range p.Labels {
		if i == len(r.labels) {
			r.labels = append(r.labels, &canvas.Text{})
		}
		l.Left = l.Left * by
		l.Middle = l.Middle * by
		l.Font.Size = l.Font.Size * by
		place(r.labels[i], l)
		r.objects = append(r.objects, r.labels[i])
	}
	r.objects = append(r.objects, e.tip.box)
	e.showTip()
	r.raster.Refresh()
}

// place needs no refresh: Fyne finds a text's texture by its content.
func place(t *canvas.Text, l draw.Label) {
	t.Text = look.OneLine(l.Text)
	t.Color = l.Colour
	t.TextSize = l.Font.Size
	t.TextStyle.Bold = l.Font.Bold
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
