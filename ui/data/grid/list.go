package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

const mostListed, listMargin = 7, 3

// A list shows a cell's choices while it is typed in. It lies in the grid, as a pop-up would take the keys away.
type list struct {
	widget.BaseWidget
	choices       []string
	first, marked int // marked is -1 until an arrow is pressed, so that Enter takes a new name as it is typed
	most          int // that there is room for
	rows          *fyne.Container
	picked        func(string)
}

func newList(picked func(string)) *list {
	l := look.Extended(&list{rows: look.Column(0), picked: picked})
	l.Hide()
	return l
}

func (l *list) CreateRenderer() fyne.WidgetRenderer {
	panel := look.NewPanel(look.Pad(listMargin, listMargin, l.rows))
	panel.Edge = look.Muted
	return widget.NewSimpleRenderer(panel)
}

func (l *list) fill(choices []string, marked int, narrowest, tallest float32) {
	l.choices = choices
	l.first = 0
	l.most = max(1, min(mostListed, int(tallest-2*listMargin)/lineHeight-1))
	l.mark(marked)
	width := narrowest
	for _, choice := range choices[:min(len(choices), 200)] {
		width = max(width, look.Measure(choice, look.Body)+4*margin)
	}
	l.Resize(fyne.NewSize(min(widest, width), float32(len(l.rows.Objects)*lineHeight+2*listMargin)))
	look.ShowIf(len(choices) > 0, l)
}

func (l *list) mark(i int) {
	l.marked = max(-1, min(i, len(l.choices)-1))
	l.scrollTo(min(max(l.first, l.marked-l.most+1), l.marked))
}

func (l *list) scrollTo(first int) {
	l.first, l.rows.Objects = max(0, min(first, len(l.choices)-l.most)), nil
	add := func(fill fyne.ThemeColorName, text *look.Text) {
		l.rows.Objects = append(l.rows.Objects, look.AtLeast(0, lineHeight, look.NewBand(fill, look.Pad(margin-listMargin, 0, text))))
	}
	for i := l.first; i < min(len(l.choices), l.first+l.most); i++ {
		if name := i18n.Name(l.choices[i]); i == l.marked {
			add(look.Accent, look.NewText(name, look.Body, look.Paper))
		} else {
			add(look.Paper, look.NewText(name, look.Body, look.Ink))
		}
	}
	if len(l.choices) > l.most {
		add(look.Paper, look.NewText(i18n.Say("{1} in all", i18n.Count(len(l.choices))), look.Caption, look.Muted))
	}
	l.rows.Refresh()
}

func (l *list) Tapped(e *fyne.PointEvent) {
	if row := int(e.Position.Y-listMargin) / lineHeight; row < min(l.most, len(l.choices)) {
		l.picked(l.choices[l.first+row])
	}
}

func (l *list) Scrolled(e *fyne.ScrollEvent) { l.scrollTo(l.first - int(e.Scrolled.DY/8)) }
