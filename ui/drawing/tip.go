package drawing

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/report/chart"
	"prazo/internal/ui/look"
)

// A tip is a tooltip. It is drawn inside its area, because a pop-up would take the hover away and flicker.
type tip struct{ box *fyne.Container }

// A tooltip's inner margin, the height of each of its lines, and its distance from the pointer, in points.
const tipMargin, tipLine, tipGap = 10, 18, 16

func newTip() tip { return tip{container.NewWithoutLayout()} }

// show draws the lines beside the pointer, and keeps them inside the chart, whose size is areaSize. The first line is bold. If
// lines is nil, it hides the tooltip.
func (t tip) show(lines chart.Tip, pointer fyne.Position, areaSize fyne.Size) {
	if t.box == nil {
		return // the area has no renderer yet
	}
	if lines == nil && t.box.Objects == nil {
		return // the tooltip is hidden already
	}
	t.box.Objects = nil
	if lines != nil {
		palette := look.Palette()
		background := &canvas.Rectangle{FillColor: palette.Ink, CornerRadius: 6}
		t.box.Objects = []fyne.CanvasObject{background}
		size := fyne.NewSize(0, float32(len(lines))*tipLine+2*tipMargin)
		for i, line := range lines {
			font := chart.Font{Size: 12, Bold: i == 0}
			text := &canvas.Text{}
			short := look.Measure.Shorten(line.String(), font, areaSize.Width/2)
			placeLabel(text, chart.Label{
				Text:   short,
				Left:   tipMargin,
				Middle: tipMargin + (float32(i)+0.5)*tipLine,
				Font:   font,
				Colour: palette.Paper,
			})
			size.Width = max(size.Width, text.Size().Width+2*tipMargin)
			t.box.Objects = append(t.box.Objects, text)
		}
		background.Resize(size)
		t.box.Resize(size)
		t.box.Move(fyne.NewPos(tipOffset(pointer.X, size.Width, areaSize.Width), tipOffset(pointer.Y, size.Height, areaSize.Height)))
	}
	t.box.Refresh()
}

// tipOffset returns where the tooltip begins along one axis: after the pointer, or before it if there is no room.
func tipOffset(pointer, length, areaLength float32) float32 {
	if pointer+tipGap+length <= areaLength {
		return float32(int(pointer + tipGap))
	}
	return float32(int(max(0, pointer-tipGap-length)))
}
