package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filtering"
	"prazo/internal/ui/look"
)

// A screen is one way to look at the project.
type screen interface {
	Content() fyne.CanvasObject
	Tools() fyne.CanvasObject // to go below the tabs, or nil
	Reset()                   // forgets the plan and all that refers to it; see stale.go
	Present(*report.Board)
}

// A view is a screen under its tab.
type view struct {
	screen
	title          i18n.Phrase
	needsPlan      bool
	keys           fyne.KeyName // with Ctrl; empty for the next digit
	unfiltered     bool         // the filter means nothing to it
	tab            *widget.Button
	mark           *look.Panel
	handle         *fyne.Container // the tab with its mark
	content, tools fyne.CanvasObject
	shown          *report.Board
	follow         func() // hears of every change while the view is on show; may be nil
	entered        func() // hears that it has been chosen, with a plan on show; may be nil
}

// escape reports whether the screen had anything to let go of.
func (v *view) escape() bool {
	chart, has := v.screen.(interface{ Escape() bool })
	return has && chart.Escape()
}

// views shows one view at a time. Only that one hears of new plans.
type views struct {
	content                *fyne.Container
	bar, tabs, tools, body *fyne.Container
	frame, strip           *fyne.Container // all but what floats; the row below the tabs
	filtering              *filtering.Bar
	dialogs                *dialogs.Stack
	waiting                fyne.CanvasObject // stands in for a view that has no plan yet
	all                    []*view
	current                *view
	chosen                 func() // hears that another is on show
	filter                 filter.Filter
	board, narrowed        *report.Board // the plan on show, and what the filter leaves of it
}

func newViews(waiting fyne.CanvasObject, stack *dialogs.Stack) *views {
	v := &views{tabs: look.Row(0), tools: container.NewStack(), body: container.NewStack(waiting), waiting: waiting, dialogs: stack}
	v.filtering = filtering.NewBar(stack, v.narrow)
	v.bar = container.NewHBox(v.tabs, layout.NewSpacer(), container.NewCenter(v.filtering.Controls))
	v.strip = look.Column(0, look.Pad(6, 2, container.NewBorder(nil, nil, nil, v.tools, v.filtering.Summary)), widget.NewSeparator())
	v.frame = container.NewBorder(look.Column(0, look.Pad(6, 1, v.bar), widget.NewSeparator(), v.strip), nil, nil, nil, v.body)
	v.content = container.NewStack(v.frame, v.filtering.Search.Layer)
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
	v.bar.Refresh()
	if v.current == which {
		v.choose(v.all[0])
	}
}

// narrow applies a filter to every view.
func (v *views) narrow(f filter.Filter) {
	v.filter, v.narrowed = f, nil
	v.filtering.Show(f)
	v.present(v.board)
}

func (v *views) choose(chosen *view) {
	v.unfocus()
	if chosen != v.current {
		v.interrupt()
	}
	v.current = chosen
	for _, each := range v.all {
		each.mark.Fill = look.Paper
		if each == chosen {
			each.mark.Fill = look.Accent
		}
		each.mark.Refresh()
	}
	v.present(v.board)
	if chosen.entered != nil && v.board != nil {
		chosen.entered()
	}
	v.chosen()
}

func (v *views) present(b *report.Board) {
	if b == nil && v.board != nil {
		v.forgetPlan()
	}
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
		v.arrange(nil, false)
	} else {
		look.ShowOnly(v.body, c.content)
		v.arrange(c.tools, !c.unfiltered)
	}
}

// arrange gives the row below the tabs no room unless there is something in it.
func (v *views) arrange(tools fyne.CanvasObject, filtered bool) {
	narrowed := filtered && !v.filter.IsZero()
	v.filtering.Tell(i18n.Name(""))
	if narrowed && v.board != nil {
		v.filtering.Tell(v.narrowed.SayLeft())
	}
	had := v.strip.Visible()
	look.ShowOnly(v.tools, tools)
	look.ShowIf(filtered, v.filtering.Controls)
	look.ShowIf(narrowed, v.filtering.Summary)
	look.ShowIf(narrowed || tools != nil, v.strip)
	v.bar.Refresh()
	v.strip.Refresh()
	if had != v.strip.Visible() {
		v.frame.Layout.Layout(v.frame.Objects, v.frame.Size())
	}
}
