package excel

import (
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
)

// writePurchaseList says what to buy, the most urgent first.
func (w planWriter) writePurchaseList() {
	if len(w.Problem.Materials) == 0 {
		return
	}
	purchases := list.NewPurchases(w.Problem, w.Purchases)
	t := w.listTable(i18n.Say("Purchase list"), content.Indexes(len(w.Purchases)),
		purchases.Component, purchases.Quantity, purchases.OrderBy, purchases.Needed, purchases.LeadTime, purchases.Status, purchases.ForOrders)
	nothingToBuy := content.SayPurchases(w.Problem, nil)
	w.writeTableOrNotice(t, nothingToBuy).close()
}

// writeExpectedReceipts lists what is already ordered, for the buyer to chase.
func (w planWriter) writeExpectedReceipts() {
	expected := w.ExpectedReceipts()
	if len(expected) == 0 {
		return
	}
	receipts := list.NewReceipts(w.Problem, expected)
	w.writeList(i18n.Say("On its way"), content.Indexes(len(expected)), receipts.Component, receipts.Quantity, receipts.Expected)
}
