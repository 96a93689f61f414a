package look

import "fyne.io/fyne/v2"

// ShowOnly shows one object of a stack, or none for nil, and hides the rest. The hidden ones stay in the stack, or they would
// miss a change of theme. If the object is visible already, the rest are taken to be hidden, so a new stack must start with at
// most one visible object.
func ShowOnly(stack *fyne.Container, shown fyne.CanvasObject) {
	if shown != nil && shown.Visible() {
		return
	}
	for _, o := range stack.Objects {
		ShowIf(o == shown, o)
	}
	stack.Refresh()
}

// Shares is a layout that puts its objects side by side, and gives each its share of the width, from 0 to 1. It needs a share
// for every object.
type Shares []float32

// Layout implements fyne.Layout. Widths are rounded down to whole points, so that text stays sharp.
func (s Shares) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	left := float32(0)
	for i, o := range objects {
		width := float32(int(s[i] * size.Width))
		o.Move(fyne.NewPos(left, 0))
		o.Resize(fyne.NewSize(width, size.Height))
		left += width
	}
}

// MinSize implements fyne.Layout. It asks for the height of one line of text, and for no width.
func (Shares) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 18) }
