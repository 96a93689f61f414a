package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A panelList is a list in the panel, below a heading of its own. Each entry is a name over some lines.
type panelList struct {
	content, head *fyne.Container
	list          *look.List
	entries       listEntries
}

// Entries are worded only as they come into sight, since there may be thousands.
type listEntries struct {
	count  int
	lines  func(i int) (lines []i18n.Value, worrying bool)
	tapped func(i int)
}

func newPanelList(lines int) *panelList {
	r := &panelList{head: look.Column(6), list: &look.List{}}
	r.list.Length = func() int { return r.entries.count }
	r.list.CreateItem = func() fyne.CanvasObject {
		texts := look.Column(0, look.NewText(i18n.Name(""), look.Strong, look.Ink))
		for range lines - 1 {
			texts.Add(look.NewText(i18n.Name(""), look.Caption, look.Muted))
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

func (r *panelList) fill(e listEntries, head ...fyne.CanvasObject) {
	r.entries, r.head.Objects = e, head
	r.list.UnselectAll()
	r.content.Refresh()
}
