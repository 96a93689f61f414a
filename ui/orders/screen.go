// Package orders is the screen that lists the orders with their finish and lateness, and shows what each is made of.
package orders

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/ui/listing"
	"prazo/internal/ui/look"
)

// Actions are what a click does. Each shows something on the Gantt chart.
type Actions struct {
	Follow, Explain func(order int)
	ShowLot         func(lot int)
}

// A Screen lists the orders, the most late first until a heading is clicked. One order's tree of components can be opened below them.
type Screen struct {
	List, Tree *listing.Table // List.Marked is the order whose tree is open

	actions           Actions
	board             *report.Board
	content, treePane *fyne.Container
	treeTitle         *look.Text
	parts             []plan.Part // the rows of Tree
	treeHasKeys       bool        // keys go to Tree, and not to List
}

// NewScreen makes a screen that is empty until Present gives it a board. A click in the tree shows the part's lot, or the whole
// order for a part that is not made.
func NewScreen(actions Actions) *Screen {
	s := &Screen{actions: actions, List: listing.New(actions.Follow), treeTitle: look.NewText(i18n.Name(""), look.Title, look.Ink)}
	s.List.SetEmptyText(i18n.Say("No order passes the filter. Widen it, or press Show all."))
	s.Tree = listing.New(func(part int) {
		if lot := s.parts[part].Lot; lot != plan.NoLot {
			actions.ShowLot(lot)
		} else {
			actions.Follow(s.List.Marked)
		}
	}).WithPlainHeadings()
	closeButton := &widget.Button{Icon: theme.CancelIcon(), Importance: widget.LowImportance, OnTapped: func() { s.showTree(listing.None) }}
	head := look.NewFlatPanel(look.Highlight, container.NewBorder(nil, nil, nil, closeButton, look.Pad(8, 0, s.treeTitle)))
	s.treePane = container.NewBorder(head, nil, nil, nil, s.Tree.Content)
	s.treePane.Hide()
	s.content = container.New(s, s.List.Content, s.treePane)
	return s
}

// Content is the list, with the tree below it if one is open.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Tools returns a hint on the keys, for the row below the tabs.
func (s *Screen) Tools() fyne.CanvasObject {
	return look.NewText(i18n.Say("A click or Enter shows an order on the Gantt. A heading or Space sorts."), look.Caption, look.Muted).FullWidth()
}

// Reset forgets the plan, and closes any tree. The next plan is sorted by lateness again.
func (s *Screen) Reset() {
	s.board = nil
	s.List.Clear()
	s.showTree(listing.None)
}

// Present shows a board's orders. If a tree is open, it stays open on the order of the same name.
func (s *Screen) Present(board *report.Board) {
	columns := board.OrderColumns()
	openOrder := listing.None
	if s.board == nil { // the first board since a reset is sorted by lateness, the greatest first
		const descending = true
		lateness := columns[len(columns)-1]
		s.List.ResetSorting(lateness, descending)
	} else if s.List.Marked != listing.None && board.HasPartTrees() {
		name := s.board.Problem.Orders[s.List.Marked].Name
		openOrder = slices.IndexFunc(board.Problem.Orders, func(o shop.Order) bool { return o.Name == name }) // -1 is listing.None
	}
	s.board = board
	s.List.Links = s.links()
	s.List.Show(columns, len(board.Problem.Orders), board.Only.KeepsOrder)
	if openOrder != listing.None && !board.Only.KeepsOrder(openOrder) {
		openOrder = listing.None
	}
	s.showTree(openOrder)
}

// links are the columns of links beside each order: to why it is late, and to its tree if orders have trees.
func (s *Screen) links() []listing.Link {
	const whyWidth, narrowWhyWidth, treeWidth = 96, 84, 120
	board := s.board
	why := listing.Link{Width: whyWidth, Text: func(order int) i18n.Phrase { return whyLinkText(board, order) }, Tapped: s.actions.Explain}
	if !board.HasPartTrees() {
		return []listing.Link{why}
	}
	why.Width = narrowWhyWidth
	tree := listing.Link{Width: treeWidth, Text: func(int) i18n.Phrase { return i18n.Say("Components") }, Tapped: s.toggleTree}
	return []listing.Link{why, tree}
}

// toggleTree opens an order's tree, or closes the tree if it is that order's.
func (s *Screen) toggleTree(order int) {
	s.Tree.ResetSorting(list.Column{}, false)
	if order == s.List.Marked {
		order = listing.None
	}
	s.treeHasKeys = true // showTree takes this back if it closes the tree
	s.showTree(order)
}

// TypedKey passes a key to the list. Once a tree is opened, keys go to the tree until Up leaves its first row.
func (s *Screen) TypedKey(key fyne.KeyName) {
	switch {
	case !s.treeHasKeys:
		s.List.TypedKey(key)
	case key == fyne.KeyUp && s.Tree.AtTop():
		s.treeHasKeys = false
		s.Tree.HideCursor()
		s.List.ShowCursor()
	default:
		s.List.HideCursor()
		s.Tree.TypedKey(key)
	}
}

// whyLinkText is empty for an order that is on time.
func whyLinkText(board *report.Board, order int) i18n.Phrase {
	if board.Measures.Orders[order].Late() {
		return i18n.Say("Why?")
	}
	return i18n.Phrase{}
}

// showTree opens an order's tree of parts, or closes the tree for listing.None.
func (s *Screen) showTree(order int) {
	s.List.Marked = order
	if order != listing.None {
		s.parts = plan.Parts(s.board.Problem, s.board.Plan, order)
		s.treeTitle.Set(i18n.Say("What order {1} is made of", i18n.Name(s.board.Problem.Orders[order].Name)), look.Ink)
		s.Tree.Show(s.board.TreeColumns(s.parts), len(s.parts), nil)
	} else {
		s.treeHasKeys = false
		s.parts = nil
		s.Tree.Clear()
	}
	look.ShowIf(order != listing.None, s.treePane)
	s.Layout(nil, s.content.Size())
	s.List.Grid.Refresh()
}

// Layout gives an open tree the height that it needs, but keeps a few orders in sight. With MinSize it makes the screen a fyne.Layout.
func (s *Screen) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	listHeight := size.Height
	if s.treePane.Visible() {
		const rowHeight = 31     // in points
		const headingRows = 3    // the room for the tree's title and headings, in rows
		const minListShare = 0.3 // the share of the height that the list of orders always keeps
		treeHeight := rowHeight * float32(len(s.parts)+headingRows)
		listHeight = max(float32(int(minListShare*listHeight)), listHeight-treeHeight)
	}
	s.List.Content.Resize(fyne.NewSize(size.Width, listHeight))
	s.treePane.Move(fyne.NewPos(0, listHeight))
	s.treePane.Resize(fyne.NewSize(size.Width, size.Height-listHeight))
}

// MinSize is zero, since the tables take whatever room they are given.
func (s *Screen) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }
