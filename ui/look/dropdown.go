package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// DropDown shows a pop-up below a field, or above it if there is no room. Field is the field's top left corner, and height is
// its height. Fyne would also move a pop-up into the window, but would then mistake a click inside it for one outside.
func DropDown(p *widget.PopUp, field fyne.Position, height float32) {
	size := p.MinSize()
	windowSize := p.Canvas.Size()
	position := fyne.NewPos(max(0, min(field.X, windowSize.Width-size.Width)), field.Y+height)
	if position.Y+size.Height > windowSize.Height {
		position.Y = max(0, field.Y-size.Height)
	}
	p.Resize(size)
	p.ShowAtPosition(position)
}
