package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

const (
	maxChoiceRows = 7 // a list with more choices scrolls
	listMargin    = 3 // between the list's border and its rows, in points
)

// A choiceList shows a cell's choices while the user types in it. It is drawn inside the grid, because a pop-up would take the
// keyboard away.
type choiceList struct {
	widget.BaseWidget
	choices     []string
	first       int // the index of the first visible choice
	highlighted int // it is -1 until an arrow is pressed, so that Enter takes a new name as it is typed
	visibleRows int // how many choices there is room for
	rows        *fyne.Container
	picked      func(string)
}

func newChoiceList(picked func(string)) *choiceList {
	l := look.Extended(&choiceList{rows: look.Column(0), picked: picked})
	l.Hide()
	return l
}

func (l *choiceList) CreateRenderer() fyne.WidgetRenderer {
	panel := look.NewPanel(look.Pad(listMargin, listMargin, l.rows))
	panel.Edge = look.Muted
	return widget.NewSimpleRenderer(panel)
}

// fill shows the choices, and sizes the list to fit them. It hides the list if there are none. highlighted is an index in choices,
// or -1 for none. minWidth is the width of the editor's field, and maxHeight is the room above or below that field, both in
// points.
func (l *choiceList) fill(choices []string, highlighted int, minWidth, maxHeight float32) {
	l.choices = choices
	l.first = 0
	rowsThatFit := int(maxHeight-2*listMargin) / lineHeight
	l.visibleRows = max(1, min(maxChoiceRows, rowsThatFit-1)) // one row is kept for the count of choices
	l.highlight(highlighted)
	width := minWidth
	const maxMeasured = 200 // there may be thousands of choices, and the list is filled at each key
	for _, choice := range choices[:min(len(choices), maxMeasured)] {
		width = max(width, look.Measure(choice, look.Body)+4*margin)
	}
	l.Resize(fyne.NewSize(min(maxColumnWidth, width), float32(len(l.rows.Objects)*lineHeight+2*listMargin)))
	look.ShowIf(len(choices) > 0, l)
}

// highlight highlights choice i, or the last one if i is beyond it, and scrolls just enough to show it. With a negative i it
// highlights none, and scrolls to the top.
func (l *choiceList) highlight(i int) {
	l.highlighted = max(-1, min(i, len(l.choices)-1))
	first := max(l.first, l.highlighted-l.visibleRows+1) // scrolls down, if the choice is below the last visible row
	l.scrollTo(min(first, l.highlighted))                // scrolls up, if it is above the first
}

// scrollTo rebuilds the visible rows, beginning as near as it can to the choice at first. A last row counts the choices if they
// do not all fit.
func (l *choiceList) scrollTo(first int) {
	l.first = max(0, min(first, len(l.choices)-l.visibleRows))
	l.rows.Objects = nil
	add := func(fill fyne.ThemeColorName, text *look.Text) {
		l.rows.Objects = append(l.rows.Objects, look.AtLeast(0, lineHeight, look.NewFlatPanel(fill, look.Pad(margin-listMargin, 0, text))))
	}
	for i := l.first; i < min(len(l.choices), l.first+l.visibleRows); i++ {
		if name := i18n.Name(l.choices[i]); i == l.highlighted {
			add(look.Accent, look.NewText(name, look.Body, look.Paper))
		} else {
			add(look.Paper, look.NewText(name, look.Body, look.Ink))
		}
	}
	if len(l.choices) > l.visibleRows {
		add(look.Paper, look.NewText(i18n.Say("{1} in all", i18n.Count(len(l.choices))), look.Caption, look.Muted))
	}
	l.rows.Refresh()
}

// Tapped picks the choice under the pointer. A tap on the margin above or below the choices, or on the row that counts them,
// picks nothing.
func (l *choiceList) Tapped(e *fyne.PointEvent) {
	visible := l.choices[l.first:min(l.first+l.visibleRows, len(l.choices))]
	y := e.Position.Y - listMargin // from the top of the first visible choice
	if y < 0 || y >= float32(len(visible)*lineHeight) {
		return
	}
	l.picked(visible[int(y)/lineHeight])
}

// Scrolled scrolls by whole rows. Fyne reports a turn of the wheel towards the top as positive.
func (l *choiceList) Scrolled(e *fyne.ScrollEvent) {
	l.scrollTo(l.first - int(e.Scrolled.DY/wheelPerLine))
}
