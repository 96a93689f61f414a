package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Fold hides content under a heading until that is tapped. Changed lets the list round it make room.
func Fold(heading, content fyne.CanvasObject, changed func()) *fyne.Container {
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

// IconCard is a low card with an icon before its content.
func IconCard(icon *widget.Icon, content fyne.CanvasObject, tapped func()) *Card {
	return NewCard(Pad(7, 6, container.NewBorder(nil, nil, container.NewCenter(icon), nil, content)), tapped)
}
