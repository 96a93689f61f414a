package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Collapsible returns a heading that shows or hides content when it is tapped. The content starts hidden. Changed is called after each
// tap, so that the surrounding list can make room.
func Collapsible(heading, content fyne.CanvasObject, changed func()) *fyne.Container {
	content.Hide()
	arrow := widget.NewIcon(theme.MenuExpandIcon())
	return Column(3, IconCard(arrow, heading, func() {
		ShowIf(!content.Visible(), content)
		if content.Visible() {
			arrow.SetResource(theme.MenuDropDownIcon())
		} else {
			arrow.SetResource(theme.MenuExpandIcon())
		}
		changed()
	}), content)
}

// IconCard returns a compact card with an icon before its content.
func IconCard(icon *widget.Icon, content fyne.CanvasObject, tapped func()) *Card {
	return NewCard(Pad(7, 6, container.NewBorder(nil, nil, container.NewCenter(icon), nil, content)), tapped)
}
