package filtering

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// maxSuggestions is how many names a search suggests.
const maxSuggestions = 8

// The height of a suggestion's row, and the list's width and inner margin, in points.
const suggestionHeight, suggestionWidth, suggestionMargin = 26, 320, 4

// A suggestionList drops down from a search field, with the names that match its text.
type suggestionList struct {
	widget.BaseWidget
	items       []suggestion
	highlighted int  // an index in items
	hovered     bool // the pointer is on the list
	rows        *fyne.Container
	picked      func(suggestion)
}

// A suggestion is a term to filter by.
type suggestion struct {
	filter.Term
	late bool // it stands for only the late orders of that term
}

func newSuggestionList(picked func(suggestion)) *suggestionList {
	l := &suggestionList{rows: look.Column(0), picked: picked}
	l.ExtendBaseWidget(l)
	l.Hide()
	return l
}

// CreateRenderer implements fyne.Widget.
func (l *suggestionList) CreateRenderer() fyne.WidgetRenderer {
	panel := look.NewPanel(look.Pad(suggestionMargin, suggestionMargin, l.rows))
	panel.Edge = look.Muted
	return widget.NewSimpleRenderer(panel)
}

// setItems shows other suggestions, with the first one highlighted. With none, the list keeps one row to say so.
func (l *suggestionList) setItems(items []suggestion) {
	l.items, l.hovered = items, false
	l.highlight(0)
	l.Resize(fyne.NewSize(suggestionWidth, float32(max(1, len(l.items))*suggestionHeight+2*suggestionMargin)))
}

// highlight rebuilds the rows with suggestion i highlighted, or the nearest one that exists.
func (l *suggestionList) highlight(i int) {
	l.highlighted = max(0, min(i, len(l.items)-1))
	l.rows.Objects = nil
	add := func(fill fyne.ThemeColorName, row fyne.CanvasObject) {
		l.rows.Objects = append(l.rows.Objects, look.AtLeast(0, suggestionHeight, look.NewFlatPanel(fill, look.Pad(8, 0, row))))
	}
	for i, t := range l.items {
		fill, font := look.Paper, look.Body
		if i == l.highlighted {
			fill, font = look.Highlight, look.Strong
		}
		var name i18n.Value = i18n.Name(t.Name)
		if t.late {
			name = i18n.Say("Late orders of {1}", name)
		}
		add(fill, container.NewBorder(nil, nil, nil, look.NewText(t.Kind.Say(), look.Caption, look.Muted).FullWidth(),
			look.NewText(name, font, look.Ink)))
	}
	if len(l.items) == 0 {
		add(look.Paper, look.NewText(i18n.Say("Nothing has such a name"), look.Body, look.Muted))
	}
	l.rows.Refresh()
}

func (l *suggestionList) pickHighlighted() {
	if l.Visible() && len(l.items) > 0 {
		l.picked(l.items[l.highlighted])
	}
}

// highlightAt highlights the suggestion under the pointer. On the margin above or below the rows, that is the nearest one.
func (l *suggestionList) highlightAt(pointer fyne.Position) {
	if i := int(pointer.Y-suggestionMargin) / suggestionHeight; i != l.highlighted {
		l.highlight(i)
	}
}

// The methods of fyne.Tappable and desktop.Hoverable.

func (l *suggestionList) Tapped(e *fyne.PointEvent) {
	l.highlightAt(e.Position)
	l.pickHighlighted()
	l.Hide()
}
func (l *suggestionList) MouseIn(e *desktop.MouseEvent) { l.MouseMoved(e) }
func (l *suggestionList) MouseMoved(e *desktop.MouseEvent) {
	l.hovered = true
	l.highlightAt(e.Position)
}
func (l *suggestionList) MouseOut() { l.hovered = false }
