package planjson

import (
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
)

// A jsonReport is a byname.Report in JSON.
type jsonReport struct {
	Order     string   `json:"order,omitempty"`
	Line      int      `json:"line,omitempty"`
	Product   string   `json:"product"`
	WorkOrder int      `json:"work_order,omitempty"`
	Step      int      `json:"step"`
	Machine   string   `json:"machine,omitempty"`
	Done      float64  `json:"done"`
	Scrap     float64  `json:"scrap,omitempty"`
	All       bool     `json:"all,omitempty"`
	At        float64  `json:"at"`
	Started   *float64 `json:"started,omitempty"`
	Assumed   bool     `json:"assumed,omitempty"`
}

// A jsonStock is a byname.Stock in JSON.
type jsonStock struct {
	Product   string  `json:"product"`
	Step      int     `json:"step,omitempty"`
	Quantity  float64 `json:"quantity"`
	Available float64 `json:"available,omitempty"`
}

// writeProgress writes what the next day's --from needs beside the lots: Now, the shop floor's reports, and the stock.
func (w writer) writeProgress() {
	past := byname.PastOf(w.p)
	unit := w.p.Settings.TimeUnit
	if past.Now > 0 {
		w.out.field("now", past.Now.In(unit))
	}
	if past.Reports != nil {
		w.out.array("progress", len(past.Reports), func(i int) any {
			report := past.Reports[i]
			return jsonReport{
				Order:     report.Order,
				Line:      report.Line,
				Product:   report.Product,
				WorkOrder: report.WorkOrder,
				Step:      report.Step,
				Machine:   report.Machine,
				Done:      report.Done.Pieces(),
				Scrap:     report.Scrap.Pieces(),
				All:       report.All,
				At:        report.At.In(unit),
				Started:   orNull(report.Started.In(unit), report.Started != shop.Never),
				Assumed:   report.Assumed,
			}
		})
	}
	// To the next run, an empty list says that no stock is left, and a missing key that the stock is not known.
	// So a shop that has materials, or has had a count of stock, gets the key even if its list is empty.
	if len(past.Stock)+len(w.p.Materials) > 0 || w.StockCount != "" {
		w.out.array("stock", len(past.Stock), func(i int) any {
			stock := past.Stock[i]
			return jsonStock{Product: stock.Product, Step: stock.Step, Quantity: stock.Quantity.Pieces(), Available: stock.At.In(unit)}
		})
	}
	if w.StockCount != "" {
		w.out.field("stock_count", w.StockCount)
	}
}
