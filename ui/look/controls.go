package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
)

// QuietButton returns a flat button that has only an icon.
func QuietButton(icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Icon: icon, Importance: widget.LowImportance, OnTapped: tapped}
}

// Relabel sets a button's text and icon. It does nothing if the text is the same, so it is cheap to call at every update. The
// icon can therefore change only together with the text.
func Relabel(b *widget.Button, text i18n.Value, icon fyne.Resource) {
	if b.Text != text.String() {
		b.Text = text.String()
		b.Icon = icon
		b.Refresh()
	}
}

// MenuButton returns a button that opens a menu below itself. Items is called each time that the menu opens.
func MenuButton(canvas fyne.Canvas, text i18n.Phrase, items func() []*fyne.MenuItem) *widget.Button {
	button := &widget.Button{
		Text:          text.String(),
		Icon:          theme.MenuDropDownIcon(),
		IconPlacement: widget.ButtonIconTrailingText,
		Importance:    widget.LowImportance,
	}
	button.OnTapped = func() {
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items()...), canvas, fyne.NewPos(0, button.Size().Height), button)
	}
	return button
}

// Field puts a caption above a control.
func Field(caption i18n.Phrase, control fyne.CanvasObject) fyne.CanvasObject {
	return Column(2, NewText(caption, Caption, Muted), control)
}
