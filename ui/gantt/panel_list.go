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
	count  int
	lines  func(i int) (lines []i18n.Value, worrying bool) // words entry i; worrying puts its details in the alarm colour
	tapped func(i int)
}

// newPanelList returns an empty list whose entries each have this many lines, counting the name.
func newPanelList(lines int) *panelList {
	r := &panelList{head: look.Column(6), list: &look.List{}}
	r.list.Length = func() int { return r.entries.count }
	r.list.CreateItem = func() fyne.CanvasObject {
		texts := look.Column(0, look.NewBlankText(look.Strong, look.Ink))
		for range lines - 1 {
			texts.Add(look.NewBlankText(look.Caption, look.Muted))
		}
		return look.Pad(12, 3, texts)
	}
	r.list.UpdateItem = func(i int, item fyne.CanvasObject) {
		words, worrying := r.entries.lines(i)
		for k, text := range item.(*fyne.Container).Objects[0].(*fyne.Container).Objects {
			colour := look.Muted
			if k == 0 {
				colour = look.Ink
			} else if worrying {
				colour = look.Alarm
			}
			text.(*look.Text).Set(words[k], colour)
		}
	}
	r.list.OnSelected = func(i int) { r.entries.tapped(i) }
	r.content = container.NewBorder(look.Pad(12, 2, r.head), nil, nil, nil, look.Extended(r.list))
	return r
}

// fill replaces the entries and the header.
func (r *panelList) fill(e listEntries, head ...fyne.CanvasObject) {
	r.entries, r.head.Objects = e, head
	r.list.UnselectAll()
	r.content.Refresh()
}
