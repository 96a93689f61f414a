package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A screen is one way to look at the project.
type screen interface {
	Content() fyne.CanvasObject
	Tools() fyne.CanvasObject // to go beside the tabs, or nil
	Reset()                   // another project has been opened
	Present(*report.Board)
}

// A view is a screen under its tab.
type view struct {
	screen
	title          i18n.Phrase
	needsPlan      bool
	tab            *widget.Button
	mark           *look.Panel
	handle         *fyne.Container // the tab with its mark
	content, tools fyne.CanvasObject
	shown          *report.Board
	follow         func() // hears of every change while the view is on show; may be nil
}

// views shows one view at a time. Only that one hears of new plans.
type views struct {
	content                *fyne.Container
	bar, tabs, tools, body *fyne.Container
	waiting                fyne.CanvasObject // stands in for a view that has no plan yet
	all                    []*view
	current                *view
	filter                 filter.Filter
	board, narrowed        *report.Board // the plan on show, and what the filter leaves of it
}

func newViews(waiting fyne.CanvasObject) *views {
	v := &views{tabs: look.Row(0), tools: container.NewStack(), body: container.NewStack(waiting), waiting: waiting}
	v.bar = container.NewHBox(v.tabs, layout.NewSpacer(), container.NewCenter(v.tools))
	v.content = container.NewBorder(look.Column(0, look.Pad(6, 2, v.bar), widget.NewSeparator()), nil, nil, nil, v.body)
	return v
}

func (v *views) add(title i18n.Phrase, s screen, needsPlan bool) *view {
	added := &view{screen: s, title: title, needsPlan: needsPlan, content: s.Content(), tools: s.Tools()}
	added.tab = &widget.Button{Text: title.String(), Importance: widget.LowImportance, OnTapped: func() { v.choose(added) }}
	added.mark = look.NewBand(look.Paper, look.AtLeast(52, 3, layout.NewSpacer()))
	added.handle = look.Column(0, added.tab, added.mark)
	v.tabs.Add(added.handle)
	added.content.Hide()
	v.body.Add(added.content)
	if added.tools != nil {
		added.tools.Hide()
		v.tools.Add(added.tools)
	}
	v.all = append(v.all, added)
	return added
}

// offer shows or hides a view's tab. If that view is on show, the first takes its place.
func (v *views) offer(offered bool, which *view) {
	if offered == which.handle.Visible() {
		return
	}
	look.ShowIf(offered, which.handle)
	if v.bar.Refresh(); v.current == which {
		v.choose(v.all[0])
	}
}

func (v *views) reset() {
	v.filter, v.narrowed = filter.Filter{}, nil
	for _, each := range v.all {
		each.Reset()
		each.shown = nil
	}
}

// narrow applies a filter to every view.
func (v *views) narrow(f filter.Filter) {
	v.filter, v.narrowed = f, nil
	v.present(v.board)
}

func (v *views) choose(chosen *view) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(v.content); c != nil && chosen != v.current {
		c.Unfocus() // or keys would go on to edit a table that is out of sight
	}
	v.current = chosen
	for _, each := range v.all {
		if each.mark.Fill = look.Paper; each == chosen {
			each.mark.Fill = look.Accent
		}
		each.mark.Refresh()
	}
	v.present(v.board)
}

func (v *views) present(b *report.Board) {
	if b != nil && (b != v.board || v.narrowed == nil) {
		v.narrowed = b.Narrowed(v.filter)
	}
	v.board = b
	c := v.current
	if b != nil && v.narrowed != c.shown {
		c.shown = v.narrowed
		c.Present(v.narrowed)
	}
	if c.follow != nil && (b != nil || !c.needsPlan) {
		c.follow()
	}
	if c.needsPlan && b == nil {
		look.ShowOnly(v.body, v.waiting)
		look.ShowOnly(v.tools, nil)
	} else {
		look.ShowOnly(v.body, c.content)
		look.ShowOnly(v.tools, c.tools)
	}
	v.bar.Layout.Layout(v.bar.Objects, v.bar.Size())
}
