package planjson

import (
	"prazo/internal/app/report/content"
	"prazo/internal/importers/byname"
)

// A jsonOrder is an order's delivery in JSON. Due and Lateness are null if the order has no due date.
type jsonOrder struct {
	Order    string       `json:"order"`
	Finish   float64      `json:"finish"`
	Due      *float64     `json:"due"`
	Lateness *float64     `json:"lateness"`
	Short    float64      `json:"short,omitempty"`
	Unmade   float64      `json:"unmade,omitempty"`
	WhyLate  *jsonWhyLate `json:"why_late,omitempty"`

	EarlierFinish *float64   `json:"earlier_finish,omitempty"`
	Lines         []jsonLine `json:"lines,omitempty"`

	Selected bool `json:"selected,omitempty"` // the filter keeps the order
}

// A jsonLine is an order line in JSON. Its quantity includes what has been delivered.
type jsonLine struct {
	Line     int      `json:"line"`
	Product  string   `json:"product"`
	Quantity float64  `json:"quantity"`
	Due      *float64 `json:"due"`
}

// writeOrders writes each order's delivery, with its finish in the previous plan if that differs, and why it is late if it is.
func (w writer) writeOrders() {
	unit := w.p.Settings.TimeUnit
	measures := w.result.Measures
	earlierFinish := map[int]*float64{} // by order
	for _, change := range w.Revision.FinishChanges {
		earlierFinish[change.Order] = new(change.Was.In(unit))
	}
	delayOf := map[int]content.Delay{} // by order
	for _, delay := range content.Delays(w.p, w.result.Plan, measures) {
		delayOf[delay.Order] = delay
	}
	lines := w.p.LinesByOrder()
	w.out.array("orders", len(measures.Orders), func(i int) any {
		delivery := measures.Orders[i]
		order := jsonOrder{
			Order:         w.p.Orders[i].Name,
			Finish:        delivery.Finish.In(unit),
			Due:           orNull(delivery.Due.In(unit), delivery.HasDue()),
			Lateness:      orNull(delivery.Lateness.In(unit), delivery.HasDue()),
			Short:         delivery.Short.Pieces(),
			Unmade:        delivery.Unmade.Pieces(),
			EarlierFinish: earlierFinish[i],
			Lines:         w.linesIfAmbiguous(lines[i]),
			Selected:      w.selection != nil && w.selection.KeepsOrder(i),
		}
		if delay, isLate := delayOf[i]; isLate {
			order.WhyLate = w.whyLate(delay)
		}
		return order
	})
}

// linesIfAmbiguous describes all of an order's lines if two or more are for the same product, and is nil otherwise. lines are
// indexes into the problem's lines. Once one such line is delivered, the next day's run could not tell the others apart by
// their lots alone. Variants that a mapping has made, such as "Shaft" and "Shaft (2)", count as one product.
func (w writer) linesIfAmbiguous(lines []int) (described []jsonLine) {
	products := map[string]bool{}
	for _, i := range lines {
		line := w.p.Lines[i]
		name := w.p.Products[line.Product].Name
		products[byname.OriginalProduct(name)] = true
		described = append(described, jsonLine{
			Line:     w.names.Line(i),
			Product:  name,
			Quantity: (line.Quantity + line.Delivered).Pieces(),
			Due:      orNull(line.Due.In(w.p.Settings.TimeUnit), line.HasDue()),
		})
	}
	if len(products) == len(lines) { // every line is for another product
		return nil
	}
	return described
}
