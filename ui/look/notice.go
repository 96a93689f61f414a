package look

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/core/i18n"
)

// A Notice is a title with some paragraphs, in the middle of a view that has nothing else to show.
type Notice struct {
	Content   *fyne.Container
	lines     *fyne.Container
	shownText string // the arguments of the last Set, to detect a change
}

const noticeWidth = 820

// NewNotice returns an empty notice, with any given buttons below its text.
func NewNotice(below ...fyne.CanvasObject) *Notice {
	n := &Notice{lines: Column(8)}
	n.Content = container.NewCenter(AtLeast(noticeWidth, 0, Column(14, n.lines, container.NewCenter(Row(8, below...)))))
	return n
}

// Set replaces the title and the paragraphs. It redraws only if they have changed.
func (n *Notice) Set(title i18n.Phrase, colour fyne.ThemeColorName, paragraphs ...i18n.Phrase) {
	text := fmt.Sprint(title, colour, paragraphs)
	if text == n.shownText {
		return
	}
	n.shownText = text
	n.lines.Objects = []fyne.CanvasObject{centred(Column(0, NewText(title, Figure, colour)))}
	for _, paragraph := range paragraphs {
		n.lines.Objects = append(n.lines.Objects, centred(Wrapped(paragraph, Body, Muted, noticeWidth-10)))
	}
	n.Content.Refresh()
}

// centred centres each line of a column, all of whose objects must be Texts, and returns the column.
func centred(lines *fyne.Container) *fyne.Container {
	for _, line := range lines.Objects {
		line.(*Text).Align = fyne.TextAlignCenter
	}
	return lines
}
