package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/say"
	"prazo/internal/ui/look"
)

// A screen is one way to look at the project.
type screen interface {
	Content() fyne.CanvasObject
	Tools() fyne.CanvasObject // to go beside the tabs, or nil
	Reset()                   // another project has been opened
	Present(*app.Board)
}

// A view is a screen under its tab.
type view struct {
	screen
	needsPlan      bool
	tab            *widget.Button
	mark           *look.Panel
	content, tools fyne.CanvasObject
	shown          *app.Board
}

// views shows one view at a time. Only that one hears of new plans.
type views struct {
	content           *fyne.Container
	tabs, tools, body *fyne.Container
	waiting           fyne.CanvasObject // stands in for a view that has no plan yet
	all               []*view
	current           *view
	board             *app.Board
}

func newViews(waiting fyne.CanvasObject) *views {
	v := &views{tabs: look.Row(2), tools: container.NewStack(), body: container.NewStack(waiting), waiting: waiting}
	bar := container.NewHBox(v.tabs, layout.NewSpacer(), container.NewCenter(v.tools))
	v.content = container.NewBorder(look.Column(0, look.Pad(6, 2, bar), widget.NewSeparator()), nil, nil, nil, v.body)
	return v
}

func (v *views) add(title say.Phrase, s screen, needsPlan bool) *view {
	added := &view{screen: s, needsPlan: needsPlan, content: s.Content(), tools: s.Tools()}
	added.tab = &widget.Button{Text: title.String(), Importance: widget.LowImportance, OnTapped: func() { v.choose(added) }}
	added.mark = look.NewBand(look.Paper, look.AtLeast(76, 3, layout.NewSpacer()))
	v.tabs.Add(look.Column(0, added.tab, added.mark))
	v.all = append(v.all, added)
	return added
}

func (v *views) reset() {
	for _, each := range v.all {
		each.Reset()
		each.shown = nil
	}
}

func (v *views) choose(chosen *view) {
	v.current = chosen
	for _, each := range v.all {
		if each.mark.Fill = look.Paper; each == chosen {
			each.mark.Fill = look.Accent
		}
		each.mark.Refresh()
	}
	v.present(v.board)
}

func (v *views) present(b *app.Board) {
	v.board = b
	c := v.current
	if b != nil && b != c.shown {
		c.shown = b
		c.Present(b)
	}
	if c.needsPlan && b == nil {
		hold(v.body, v.waiting)
		hold(v.tools, nil)
	} else {
		hold(v.body, c.content)
		hold(v.tools, c.tools)
	}
}

// hold makes an object, or nil, all that a container has. The refresh catches up with a change of theme.
func hold(c *fyne.Container, o fyne.CanvasObject) {
	if len(c.Objects) == 1 && c.Objects[0] == o || len(c.Objects) == 0 && o == nil {
		return
	}
	if c.Objects = nil; o != nil {
		c.Objects = []fyne.CanvasObject{o}
	}
	c.Refresh()
}
