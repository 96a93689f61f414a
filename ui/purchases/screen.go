// Package purchases is the list of what a plan needs bought.
package purchases

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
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

// orderBy is the column that the list is first sorted by.
const orderBy = 2

// NewScreen calls follow with the first order of the purchase that is clicked.
func NewScreen(follow func(order int), toPDF, toExcel func()) *Screen {
	s := &Screen{summary: look.NewText(i18n.Name(""), look.Caption, look.Muted).Whole()}
	s.List = listing.New(func(purchase int) { follow(s.board.OrdersOf(purchase)[0]) })
	s.tools = look.Row(4, look.Pad(6, 0, s.summary),
		widget.NewButtonWithIcon(i18n.Say("PDF to print…").String(), theme.DocumentPrintIcon(), toPDF),
		widget.NewButtonWithIcon(i18n.Say("Excel…").String(), theme.UploadIcon(), toExcel))
	return s
}

// Content is the list.
func (s *Screen) Content() fyne.CanvasObject { return s.List.Content }

// Tools go beside the tabs.
func (s *Screen) Tools() fyne.CanvasObject { return s.tools }

// Reset forgets the sorting.
func (s *Screen) Reset() { s.board = nil }

// TypedKey goes to the list.
func (s *Screen) TypedKey(key fyne.KeyName) { s.List.TypedKey(key) }

// Present keeps the sorting and the scroll.
func (s *Screen) Present(b *report.Board) {
	columns := b.PurchaseColumns()
	if s.board == nil {
		s.List.Rewind(columns[orderBy], false)
	}
	s.board = b
	s.List.Show(columns, len(b.Purchases), b.KeptPurchases())
	var urgent i18n.Count
	for _, i := range s.List.Rows() {
		if draw.IsUrgent(b.Problem.Settings, b.Purchases[i]) {
			urgent++
		}
	}
	var count i18n.Value = i18n.Count(len(b.Purchases))
	if b.Only != nil {
		count = i18n.Say("{1} of {2}", i18n.Count(len(s.List.Rows())), count)
	}
	s.summary.Set(i18n.Say("Purchases: {1} · To order now: {2}", count, urgent), look.Muted)
	if len(b.Purchases) == 0 {
		s.List.IfEmpty(i18n.Say("Nothing has to be bought: stock and what is on its way cover this plan."))
	} else {
		s.List.IfEmpty(i18n.Say("No purchase passes the filter. Dates go by when to order. Widen it, or press Show all."))
	}
	s.tools.Refresh()
}
