// Package drawing shows a draw.Picture in the window: all its boxes as one image, since each
// canvas object costs a draw call, with its labels and a tip on top.
package drawing

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/draw"
	"prazo/internal/ui/look"
)

// An Area is a widget that shows a picture. Each chart embeds one, and sets its Handlers.
type Area struct {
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
func (a *Area) Magnification() float32 {
	const leastWidth, most = 1200, 1.6
	if !a.Magnified {
		return 1
	}
	return min(most, max(1, a.Size().Width/leastWidth))
}

// InPicture is where a point of the widget lies in the picture.
func (a *Area) InPicture(at fyne.Position) fyne.Position {
	return fyne.NewPos(at.X/a.Magnification(), at.Y/a.Magnification())
}

// CreateRenderer implements fyne.Widget.
func (a *Area) CreateRenderer() fyne.WidgetRenderer {
	r := &renderer{area: a, image: &image.RGBA{}}
	r.raster = canvas.NewRaster(r.paint)
	r.raster.ScaleMode = canvas.ImageScalePixels
	a.tip = newTip()
	r.Refresh()
	return r
}

type renderer struct {
	area    *Area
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
	area := r.area
	size := r.area.Size()
	picture := &area.Picture
	scale := area.Magnification()
	picture.Width = size.Width / scale
	picture.Height = size.Height / scale
	picture.Palette = look.Palette()
	picture.Measure = look.Measure
	if area.hasContent() {
		area.Handlers.Draw()
	} else {
		picture.Boxes, picture.Labels = nil, nil
	}
	r.raster.Resize(size)
	r.objects = append(r.objects[:0], r.raster)
	for i, label := range picture.Labels {
		if i == len(r.labels) {
			r.labels = append(r.labels, &canvas.Text{})
		}
		label.Left = label.Left * scale
		label.Middle = label.Middle * scale
		label.Font.Size = label.Font.Size * scale
		placeLabel(r.labels[i], label)
		r.objects = append(r.objects, r.labels[i])
	}
	r.objects = append(r.objects, area.tip.box)
	area.showTip()
	r.raster.Refresh()
}

// placeLabel needs no refresh: Fyne finds a text's texture by its content.
func placeLabel(t *canvas.Text, l draw.Label) {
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
	r.area.Picture.Paint(r.image)
	return r.image
}
