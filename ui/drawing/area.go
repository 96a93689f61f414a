// Package drawing shows a chart.Picture in the window, and passes the pointer's events to the chart that draws it. All the
// picture's boxes are painted into one image, because each Fyne canvas object costs a draw call. The labels and a tooltip go on
// top.
package drawing

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/chart"
	"prazo/internal/ui/look"
)

// An Area is a widget that shows a picture. Each chart embeds one, and sets its Handlers.
type Area struct {
	widget.BaseWidget
	Picture   chart.Picture
	Handlers  Handlers
	Magnified bool // on a wide screen, everything is drawn larger, for a presentation

	tip      tip
	pointer  fyne.Position // where the pointer last was, while hovering
	hovering bool
	drag     dragState
}

// Magnification returns the factor by which the picture is enlarged on the screen. It is 1 unless the area is Magnified.
func (a *Area) Magnification() float32 {
	const leastWidth = 1200 // the picture keeps at least this width in its own points
	const maxFactor = 1.6
	if !a.Magnified {
		return 1
	}
	return min(maxFactor, max(1, a.Size().Width/leastWidth))
}

// InPicture converts a point of the widget to the picture's coordinates.
func (a *Area) InPicture(point fyne.Position) fyne.Position {
	return fyne.NewPos(point.X/a.Magnification(), point.Y/a.Magnification())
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

// A renderer turns an area's picture into Fyne's canvas objects.
type renderer struct {
	area    *Area
	raster  *canvas.Raster
	image   *image.RGBA
	labels  []*canvas.Text // reused from frame to frame; there may be more than the picture has
	objects []fyne.CanvasObject
}

func (r *renderer) Destroy()                     {}
func (r *renderer) MinSize() fyne.Size           { return fyne.NewSize(480, 220) }
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }

// Layout draws the picture again only if the size has changed, because Fyne also calls it when nothing has.
func (r *renderer) Layout(size fyne.Size) {
	if size != r.raster.Size() {
		r.Refresh()
	}
}

// Refresh has the chart draw its picture at the present size, and then places the labels and the tooltip. An empty chart is left
// blank.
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
		if i == len(r.labels) { // the text objects are reused from one drawing to the next, and added only as needed
			r.labels = append(r.labels, &canvas.Text{})
		}
		label.Left *= scale // label is a copy, so the picture keeps its own coordinates
		label.Middle *= scale
		label.Font.Size *= scale
		placeLabel(r.labels[i], label)
		r.objects = append(r.objects, r.labels[i])
	}
	r.objects = append(r.objects, area.tip.box)
	area.showTip()
	r.raster.Refresh()
}

// placeLabel makes a text object show a label, on whole pixels. The object needs no refresh, because Fyne finds a text's texture
// by its content.
func placeLabel(t *canvas.Text, l chart.Label) {
	t.Text = look.OneLine(l.Text)
	t.Color = l.Colour
	t.TextSize = l.Font.Size
	t.TextStyle.Bold = l.Font.Bold
	size := t.MinSize()
	t.Resize(size)
	t.Move(fyne.NewPos(float32(int(l.Left)), float32(int(l.Middle-size.Height/2+0.5))))
}

// paint paints the picture's boxes into an image of the given size in pixels.
func (r *renderer) paint(width, height int) image.Image {
	if bounds := image.Rect(0, 0, width, height); bounds != r.image.Rect {
		r.image = image.NewRGBA(bounds)
	}
	r.area.Picture.Paint(r.image)
	return r.image
}
