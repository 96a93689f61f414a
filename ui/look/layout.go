package look

import "fyne.io/fyne/v2"

// ShowOnly shows one object of a stack, or none for nil, and hides the rest. The hidden ones stay in the stack, or they would
// miss a change of theme.
func ShowOnly(stack *fyne.Container, shown fyne.CanvasObject) {
	if shown != nil && shown.Visible() {
		return
	}
	for _, o := range stack.Objects {
		ShowIf(o == shown, o)
	}
	stack.Refresh()
}

// Shares is a layout that gives each object its share of the width.
type Shares []float32

func (s Shares) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	left := float32(0)
	for i, o := range objects {
		width := float32(int(s[i] * size.Width))
		o.Move(fyne.NewPos(left, 0))
		o.Resize(fyne.NewSize(width, size.Height))
		left += width
	}
}

func (Shares) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 18) }
