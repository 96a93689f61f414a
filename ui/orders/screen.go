// Package orders is the list of orders, how each fares in the plan, and what it is made of.
package orders

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/ui/listing"
	"prazo/internal/ui/look"
)

// Actions lead to the Gantt.
type Actions struct {
	Follow, Explain func(order int)
	ShowLot         func(lot int)
}

// A Screen lists the orders, the latest first until a heading is clicked. One order's tree of components can be opened below them.
type Screen struct {
	List, Tree *listing.Table

	actions       Actions
	board         *report.Board
	content, pane *fyne.Container
	title         *look.Text
	parts         []plan.Part
	inTree        bool // the keys go there
}

// NewScreen shows nothing until it has a plan.
func NewScreen(actions Actions) *Screen {
	s := &Screen{actions: actions, List: listing.New(actions.Follow), title: look.NewText(i18n.Name(""), look.Title, look.Ink)}
	s.List.IfEmpty(i18n.Say("No order passes the filter. Widen it, or press Show all."))
	s.Tree = listing.New(func(part int) {
		if lot := s.parts[part].Lot; lot != plan.NoLot {
			actions.ShowLot(lot)
		} else {
			actions.Follow(s.List.Marked)
		}
	}).Compact()
	shut := &widget.Button{Icon: theme.CancelIcon(), Importance: widget.LowImportance, OnTapped: func() { s.open(listing.None) }}
	head := look.NewBand(look.Raised, container.NewBorder(nil, nil, nil, shut, look.Pad(8, 0, s.title)))
	s.pane = container.NewBorder(head, nil, nil, nil, s.Tree.Content)
	s.pane.Hide()
	s.content = container.New(s, s.List.Content, s.pane)
	return s
}

// Content is the list, with any tree.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Tools are only a hint.
func (s *Screen) Tools() fyne.CanvasObject {
	return look.NewText(i18n.Say("A click or Enter shows an order on the Gantt. A heading or Space sorts."), look.Caption, look.Muted).Whole()
}

// Reset forgets the sorting, and which tree is open.
func (s *Screen) Reset() { s.board, s.List.Marked = nil, listing.None }

// Present keeps the tree open on the order of the same name.
func (s *Screen) Present(b *report.Board) {
	columns, open := b.OrderColumns(), listing.None
	if s.board == nil {
		s.List.Rewind(columns[len(columns)-1], true)
	} else if s.List.Marked != listing.None && b.HasTrees() {
		name := s.board.Problem.Orders[s.List.Marked].Name
		open = slices.IndexFunc(b.Problem.Orders, func(o shop.Order) bool { return o.Name == name })
	}
	s.board, s.List.Links = b, []listing.Link{{Width: 96, Text: func(order int) i18n.Phrase { return why(b, order) }, Tapped: s.actions.Explain}}
	if b.HasTrees() {
		s.List.Links[0].Width = 84
		s.List.Links = append(s.List.Links, listing.Link{Width: 120, Text: func(int) i18n.Phrase { return i18n.Say("Components") }, Tapped: func(order int) {
			s.Tree.Rewind(report.Column{}, false)
			if order == s.List.Marked {
				order = listing.None
			}
			s.inTree = true
			s.open(order)
		}})
	}
	s.List.Show(columns, len(b.Problem.Orders), b.Only.Order)
	if open != listing.None && !b.Only.Order(open) {
		open = listing.None
	}
	s.open(open)
}

// TypedKey goes to the list, or to a tree from when it is opened until Up leaves it.
func (s *Screen) TypedKey(key fyne.KeyName) {
	switch {
	case !s.inTree:
		s.List.TypedKey(key)
	case key == fyne.KeyUp && s.Tree.AtTop():
		s.inTree = false
		s.Tree.Leave()
		s.List.Enter()
	default:
		s.List.Leave()
		s.Tree.TypedKey(key)
	}
}

func why(b *report.Board, order int) i18n.Phrase {
	if b.Measures.Orders[order].Late() {
		return i18n.Say("Why?")
	}
	return i18n.Phrase{}
}

// open shows an order's tree, or none.
func (s *Screen) open(order int) {
	s.List.Marked = order
	if order != listing.None {
		s.parts = plan.Parts(s.board.Problem, s.board.Plan, order)
		s.title.Set(i18n.Say("What order {1} is made of", i18n.Name(s.board.Problem.Orders[order].Name)), look.Ink)
		s.Tree.Show(s.board.TreeColumns(s.parts), len(s.parts), nil)
	} else {
		s.inTree = false
	}
	look.ShowIf(order != listing.None, s.pane)
	s.Layout(nil, s.content.Size())
	s.List.Grid.Refresh()
}

// Layout gives an open tree what it needs, and keeps a few orders in sight. With MinSize it makes the screen a fyne.Layout.
func (s *Screen) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	height := size.Height
	if s.pane.Visible() {
		const rowHeight, spareRows = 31, 3
		height = max(float32(int(0.3*height)), height-rowHeight*float32(len(s.parts)+spareRows))
	}
	s.List.Content.Resize(fyne.NewSize(size.Width, height))
	s.pane.Move(fyne.NewPos(0, height))
	s.pane.Resize(fyne.NewSize(size.Width, size.Height-height))
}

// MinSize is nothing: the tables take what they are given.
func (s *Screen) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }
