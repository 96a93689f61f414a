package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
)

// A ChecklistItem is a line of a checklist. It may stand for several things, such as a group of machines.
type ChecklistItem struct {
	Title     i18n.Value
	Depth     int  // how far it is indented
	Some, All bool // whether some, and all, of the things that it stands for are ticked
}

// NewChecklist returns a list of boxes that are ticked by a click, or by the arrows and Space. The function count gives the number
// of lines, line describes one by its index, and toggle is called with the index of a line that is clicked. Only the visible lines
// are built, because there may be thousands.
func NewChecklist(count func() int, line func(int) ChecklistItem, toggle func(int)) *List {
	l := &List{widget.List{Length: count, HideSeparators: true}}
	l.CreateItem = func() fyne.CanvasObject {
		return container.NewBorder(nil, nil, Pad(2, 3, widget.NewIcon(theme.CheckButtonIcon())), nil, NewBlankText(Body, Ink))
	}
	l.UpdateItem = func(i int, item fyne.CanvasObject) {
		t := line(i)
		parts := item.(*fyne.Container).Objects // the text and then the padded icon, as NewBorder orders them
		icon := theme.CheckButtonIcon()
		if t.All {
			icon = theme.NewPrimaryThemedResource(theme.CheckButtonCheckedIcon())
		} else if t.Some {
			icon = theme.NewPrimaryThemedResource(theme.Icon(theme.IconNameCheckButtonPartial))
		}
		box := parts[1].(*fyne.Container)
		const indentPerLevel = 18
		box.Layout = layout.NewCustomPaddedLayout(3, 3, float32(2+indentPerLevel*t.Depth), 2)
		box.Objects[0].(*widget.Icon).SetResource(icon)
		parts[0].(*Text).Set(t.Title, Ink)
		item.Refresh()
	}
	l.OnSelected = func(i int) {
		l.Unselect(i) // Fyne would not report another click on a selected line
		toggle(i)
		l.Refresh()
	}
	return Extended(l)
}
