// Package purchases is the list of what a plan needs bought.
package purchases

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/listing"
	"prazo/internal/ui/look"
)

// A Screen lists the purchases, the most urgent first until a heading is clicked.
type Screen struct {
	List *listing.Table

	board   *report.Board
	summary *look.Text
	tools   *fyne.Container
}

// orderByColumn is the index in Board.PurchaseColumns of the date by which a purchase must be ordered. The list is first sorted
// by that column.
const orderByColumn = 2

// NewScreen makes an empty screen. It calls follow with the first order of a purchase that is clicked, and toPDF or toExcel from its
// buttons.
func NewScreen(follow func(order int), toPDF, toExcel func()) *Screen {
	s := &Screen{summary: look.NewText(i18n.Name(""), look.Caption, look.Muted).FullWidth()}
	s.List = listing.New(func(purchase int) { follow(s.board.OrdersOf(purchase)[0]) })
	s.tools = look.Row(4, look.Pad(6, 0, s.summary),
		widget.NewButtonWithIcon(i18n.Say("PDF to print…").String(), theme.DocumentPrintIcon(), toPDF),
		widget.NewButtonWithIcon(i18n.Say("Excel…").String(), theme.UploadIcon(), toExcel))
	return s
}

// Content is the list.
func (s *Screen) Content() fyne.CanvasObject { return s.List.Content }

// Tools are the summary and the export buttons, which go below the tabs.
func (s *Screen) Tools() fyne.CanvasObject { return s.tools }

// Reset forgets the plan. The next plan is sorted by urgency again.
func (s *Screen) Reset() {
	s.board = nil
	s.List.Clear()
}

// TypedKey passes a key to the list.
func (s *Screen) TypedKey(key fyne.KeyName) { s.List.TypedKey(key) }

// Present shows a board's purchases, and keeps the sorting and the scroll.
func (s *Screen) Present(board *report.Board) {
	columns := board.PurchaseColumns()
	if s.board == nil { // the first board since a reset is sorted by when to order, the earliest first
		s.List.ResetSorting(columns[orderByColumn], false)
	}
	s.board = board
	s.List.Show(columns, len(board.Purchases), board.PurchaseFilter())
	s.showSummary()
	if len(board.Purchases) == 0 {
		s.List.SetEmptyText(i18n.Say("Nothing has to be bought: stock and what is on its way cover this plan."))
	} else {
		s.List.SetEmptyText(i18n.Say("No purchase passes the filter. Dates go by when to order. Widen it, or press Show all."))
	}
	s.tools.Refresh()
}

// showSummary counts the purchases on show, and the urgent purchases among them. While a filter is on, it also gives the plan's
// total.
func (s *Screen) showSummary() {
	board := s.board
	var urgent i18n.Count
	for _, i := range s.List.Rows() {
		if planfacts.IsUrgent(board.Problem.Settings, board.Purchases[i]) {
			urgent++
		}
	}
	var count i18n.Value = i18n.Count(len(board.Purchases))
	if board.Only != nil {
		count = i18n.Say("{1} of {2}", i18n.Count(len(s.List.Rows())), count)
	}
	s.summary.Set(i18n.Say("Purchases: {1} · To order now: {2}", count, urgent), look.Muted)
}
