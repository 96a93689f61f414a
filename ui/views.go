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

// A screen is the content of one tab. It may also implement interruptible, escaper and keyHandler.
type screen interface {
	Content() fyne.CanvasObject
	Tools() fyne.CanvasObject // to go below the tabs, or nil
	Reset()                   // forgets the plan and all that refers to it; see stale.go
	Present(*report.Board)    // shows a plan, with the filter applied
}

// An escaper is a screen that has a use for the Escape key.
type escaper interface {
	// Escape backs out of one thing, such as a drag or a selection. It reports false if there was nothing to back out of.
	Escape() bool
}

// A keyHandler is a screen that takes the keys which are typed while no field has the focus.
type keyHandler interface {
	TypedKey(fyne.KeyName)
}

// A view is a screen with its tab.
type view struct {
	screen
	title          i18n.Phrase
	needsPlan      bool         // the placeholder stands in for it while there is no plan
	shortcutKey    fyne.KeyName // chooses the view, with Ctrl; empty for the next free digit
	ignoresFilter  bool         // the filter's controls are hidden on this view
	tab            *widget.Button
	underline      *look.Panel     // marks the current tab
	tabBox         *fyne.Container // the tab with its underline
	content, tools fyne.CanvasObject
	presented      *report.Board // the board that the screen was last given
	onUpdate       func()        // is called at every change while the view is current; may be nil
	onEnter        func()        // is called when the view is chosen and there is a plan; may be nil
}

// escape passes Escape to the screen, and reports whether the screen had a use for it.
func (v *view) escape() bool {
	s, ok := v.screen.(escaper)
	return ok && s.Escape()
}

// views is the tabs, the filter, and the one view that is visible. Only that view is given new plans; another catches up when it
// is chosen.
type views struct {
	content                   *fyne.Container
	tabBar, tabs, tools, body *fyne.Container
	frame, toolStrip          *fyne.Container // frame is everything but the search's suggestions; toolStrip is the row below the tabs
	filterBar                 *filtering.Bar
	dialogs                   *dialogs.Stack
	placeholder               fyne.CanvasObject // stands in for a view that needs a plan while there is none
	all                       []*view
	current                   *view
	onChosen                  func() // is called after a view has been chosen
	filter                    filter.Filter
	board, filteredBoard      *report.Board // the project's plan, and the same with the filter applied; nil without a plan
}

// newViews lays out the tabs, the filter's controls and the row of tools, with no views yet. placeholder is shown in place of a
// view that needs a plan while there is none.
func newViews(placeholder fyne.CanvasObject, stack *dialogs.Stack) *views {
	v := &views{
		tabs:        look.Row(0),
		tools:       container.NewStack(),
		body:        container.NewStack(placeholder),
		placeholder: placeholder,
		dialogs:     stack,
	}
	v.filterBar = filtering.NewBar(stack, v.setFilter)
	v.tabBar = container.NewHBox(v.tabs, layout.NewSpacer(), container.NewCenter(v.filterBar.Controls))
	summaryAndTools := container.NewBorder(nil, nil, nil, v.tools, v.filterBar.Summary)
	v.toolStrip = look.Column(0, look.Pad(6, 2, summaryAndTools), widget.NewSeparator())
	header := look.Column(0, look.Pad(6, 1, v.tabBar), widget.NewSeparator(), v.toolStrip)
	v.frame = container.NewBorder(header, nil, nil, nil, v.body)
	v.content = container.NewStack(v.frame, v.filterBar.Search.Layer)
	return v
}

// add appends a tab for a screen, and returns the new view.
func (v *views) add(title i18n.Phrase, s screen) *view {
	added := &view{screen: s, title: title, content: s.Content(), tools: s.Tools()}
	added.tab = &widget.Button{Text: title.String(), Importance: widget.LowImportance, OnTapped: func() { v.choose(added) }}
	added.underline = look.NewFlatPanel(look.Paper, look.AtLeast(52, 3, layout.NewSpacer()))
	added.tabBox = look.Column(0, added.tab, added.underline)
	v.tabs.Add(added.tabBox)
	added.content.Hide()
	v.body.Add(added.content)
	if added.tools != nil {
		added.tools.Hide()
		v.tools.Add(added.tools)
	}
	v.all = append(v.all, added)
	return added
}

// addPlanView is add for a screen that has nothing to show without a plan.
func (v *views) addPlanView(title i18n.Phrase, s screen) *view {
	added := v.add(title, s)
	added.needsPlan = true
	return added
}

// setTabVisible shows or hides a view's tab. If it hides the current view's tab, the first view becomes current.
func (v *views) setTabVisible(visible bool, target *view) {
	if visible == target.tabBox.Visible() {
		return
	}
	look.ShowIf(visible, target.tabBox)
	v.tabBar.Refresh()
	if v.current == target { // the current view's tab was visible, so it has just been hidden
		v.choose(v.all[0])
	}
}

// setFilter changes the filter that all the views share.
func (v *views) setFilter(f filter.Filter) {
	v.filter, v.filteredBoard = f, nil
	v.filterBar.Show(f)
	v.present(v.board)
}

// choose makes a view the current one, and brings it up to date.
func (v *views) choose(chosen *view) {
	v.unfocus()
	if chosen != v.current {
		v.interrupt()
	}
	v.current = chosen
	for _, each := range v.all {
		each.underline.Fill = look.Paper
		if each == chosen {
			each.underline.Fill = look.Accent
		}
		each.underline.Refresh()
	}
	v.present(v.board)
	if chosen.onEnter != nil && v.board != nil {
		chosen.onEnter()
	}
	v.onChosen()
}

// present gives the current view a plan, with the filter applied. With nil, a view that needs a plan gives way to the
// placeholder. It is called at every change, so the plan is filtered again only for a new board or after setFilter has cleared
// filteredBoard, and the view's Present is called only with a board that the view has not had yet.
func (v *views) present(b *report.Board) {
	if b == nil && v.board != nil {
		v.forgetPlan()
	}
	if b != nil && (b != v.board || v.filteredBoard == nil) {
		v.filteredBoard = b.Narrowed(v.filter)
	}
	v.board = b
	current := v.current
	if b != nil && v.filteredBoard != current.presented {
		current.presented = v.filteredBoard
		current.Present(v.filteredBoard)
	}
	if current.onUpdate != nil && (b != nil || !current.needsPlan) {
		current.onUpdate()
	}
	if current.needsPlan && b == nil {
		look.ShowOnly(v.body, v.placeholder)
		v.arrangeToolStrip(nil, false)
	} else {
		look.ShowOnly(v.body, current.content)
		v.arrangeToolStrip(current.tools, !current.ignoresFilter)
	}
}

// arrangeToolStrip fills the row below the tabs with the view's tools, which may be nil, and the filter's summary. An empty row
// takes no room. usesFilter says whether the filter applies to the view; if not, the filter's controls are hidden too.
func (v *views) arrangeToolStrip(tools fyne.CanvasObject, usesFilter bool) {
	isFiltering := usesFilter && !v.filter.IsZero()
	v.filterBar.SetCount(i18n.Name(""))
	if isFiltering && v.board != nil {
		v.filterBar.SetCount(v.filteredBoard.SayKeptCounts())
	}
	wasVisible := v.toolStrip.Visible()
	look.ShowOnly(v.tools, tools)
	look.ShowIf(usesFilter, v.filterBar.Controls)
	look.ShowIf(isFiltering, v.filterBar.Summary)
	look.ShowIf(isFiltering || tools != nil, v.toolStrip)
	v.tabBar.Refresh()
	v.toolStrip.Refresh()
	if wasVisible != v.toolStrip.Visible() { // the header's height has changed, so the body must move
		v.frame.Layout.Layout(v.frame.Objects, v.frame.Size())
	}
}
