package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A panelList is a list in the side panel, below a header of its own. Each entry is a name with some lines below it.
type panelList struct {
	content, head *fyne.Container
	list          *look.List
	entries       listEntries
}

// listEntries are the content of a panelList. An entry is worded only when it comes into sight, because there may be thousands.
type listEntries struct {
	count int
	// lines returns entry i, with as many lines as newPanelList was given. isAlarming colours all but the first.
	lines  func(i int) (lines []i18n.Value, isAlarming bool)
	tapped func(i int)
}

// newPanelList returns an empty list whose entries each have this many lines, counting the name.
func newPanelList(lines int) *panelList {
	l := &panelList{head: look.Column(6), list: &look.List{}}
	l.list.Length = func() int { return l.entries.count }
	l.list.CreateItem = func() fyne.CanvasObject {
		texts := look.Column(0, look.NewBlankText(look.Strong, look.Ink))
		for range lines - 1 {
			texts.Add(look.NewBlankText(look.Caption, look.Muted))
		}
		return look.Pad(12, 3, texts)
	}
	l.list.UpdateItem = func(i int, item fyne.CanvasObject) {
		texts, isAlarming := l.entries.lines(i)
		// The item is the padding from CreateItem, whose only child is the column of texts.
		for k, text := range item.(*fyne.Container).Objects[0].(*fyne.Container).Objects {
			colour := look.Muted
			if k == 0 {
				colour = look.Ink
			} else if isAlarming {
				colour = look.Alarm
			}
			text.(*look.Text).Set(texts[k], colour)
		}
	}
	l.list.OnSelected = func(i int) { l.entries.tapped(i) }
	l.content = container.NewBorder(look.Pad(12, 2, l.head), nil, nil, nil, look.Extended(l.list))
	return l
}

// fill replaces the entries and the header.
func (l *panelList) fill(e listEntries, head ...fyne.CanvasObject) {
	l.entries, l.head.Objects = e, head
	l.list.UnselectAll()
	l.content.Refresh()
}
