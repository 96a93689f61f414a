package pdf

import (
	"io"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// WritePurchaseList writes the buyer's list as a PDF, in up to three tables: the totals by component, each purchase by the time
// to order it, and what is already on its way. The totals are left out unless some component is bought more than once. Letters
// that no font has are added to missing. If a filter leaves nothing to list, nothing is written and the error says so.
func WritePurchaseList(out io.Writer, r *content.Report, missing printing.MissingLetters) error {
	expected := r.ExpectedReceipts()
	if r.Selection != nil && len(r.Purchases)+len(expected) == 0 {
		return r.NoPurchasesError()
	}
	w := newWriter(r, i18n.Say("Purchase list"), missing)
	w.doc.Title(w.title, r.SayExtent())
	w.addPurchaseSentence()
	if totals := r.PurchaseTotals(); len(totals) < len(r.Purchases) {
		w.doc.Section(i18n.Say("Totals by component"), tableAllowance)
		w.addPurchaseTotals(totals)
	}
	if len(r.Purchases) > 0 {
		w.doc.Section(i18n.Say("Purchases, the most urgent first"), tableAllowance)
		purchases := list.NewPurchases(r.Problem, r.Purchases)
		w.addTable(content.Indexes(len(r.Purchases)), append(purchaseColumns(purchases), purchases.ForOrders, purchases.Ordered)...)
	}
	if len(expected) > 0 {
		w.doc.Section(i18n.Say("Ordered already, and on its way"), tableAllowance)
		receipts := list.NewReceipts(r.Problem, expected)
		w.addTable(content.Indexes(len(expected)), bold(receipts.Component), bold(receipts.Quantity), receipts.Expected, receipts.Arrived)
	}
	return w.doc.Write(out, w.title)
}

// addPurchaseSummary gives the report for management the totals of the most urgent materials.
func (w writer) addPurchaseSummary() {
	const maxMaterials = 20
	totals := w.PurchaseTotals()
	if totals == nil {
		return
	}
	w.doc.Section(i18n.Say("What to buy, the most urgent first"), tableAllowance)
	w.addPurchaseSentence()
	w.addPurchaseTotals(totals[:min(len(totals), maxMaterials)])
	if omitted := len(totals) - maxMaterials; omitted > 0 {
		w.doc.Paragraph(i18n.Say("And {1} more: the purchase list has them all.", i18n.Count(omitted)))
	}
}

// addPurchaseSentence sums up the purchases, as a warning if any is urgent.
func (w writer) addPurchaseSentence() {
	sentence := content.SayPurchases(w.Problem, w.Purchases)
	if content.CountUrgent(w.Problem, w.Purchases) > 0 {
		w.doc.Warning(sentence)
	} else {
		w.doc.Paragraph(sentence)
	}
}

// addPurchaseTotals adds a table with a row for each material. totals are some of the report's PurchaseTotals.
func (w writer) addPurchaseTotals(totals []plan.Purchase) {
	purchases := list.NewPurchaseTotals(w.Problem, totals)
	w.addTable(content.Indexes(len(totals)), append(purchaseColumns(purchases), purchases.OrdersServed)...)
}

// purchaseColumns returns the columns with which both the table of purchases and the table of totals begin.
func purchaseColumns(purchases list.Purchases) []list.Column {
	return []list.Column{bold(purchases.Component), bold(purchases.Quantity), purchases.OrderBy, purchases.Status, purchases.Needed, purchases.LeadTime}
}
