package export

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/workbook"
)

// JSONChanges is a plan.Tally in JSON.
type JSONChanges struct {
	Machine  int `json:"machine"`
	Sequence int `json:"sequence"`
	New      int `json:"new"`
	Gone     int `json:"gone"`
}

// jsonWas is where the earlier plan had a lot. Its machine is null if that is gone.
type jsonWas struct {
	Machine    *string `json:"machine"`
	Quantity   float64 `json:"quantity"`
	SetupStart float64 `json:"setup_start"`
	End        float64 `json:"end"`
}

type jsonLine struct {
	Line     int      `json:"line"`
	Product  string   `json:"product"`
	Quantity float64  `json:"quantity"`
	Due      *float64 `json:"due"`
}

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

type jsonStock struct {
	Product   string  `json:"product"`
	Step      int     `json:"step,omitempty"`
	Quantity  float64 `json:"quantity"`
	Available float64 `json:"available,omitempty"`
}

func (l *jsonLot) mark(p *shop.Problem, c plan.Change) {
	l.New = c.New
	if c.New {
		return
	}
	unit := p.Settings.TimeUnit
	l.Earlier = &jsonWas{Quantity: c.Was.Quantity.Pieces(), SetupStart: c.Was.SetupStart.In(unit), End: c.Was.End.In(unit)}
	if c.Was.Machine != shop.NoMachine {
		l.Earlier.Machine = &p.Machines[c.Was.Machine].Name
	}
}

// twinLines are an order's if it has several for one product, which its lots alone would not tell apart once one is delivered.
func twinLines(p *shop.Problem, names workbook.Namer, lines []int) (all []jsonLine) {
	products := map[string]bool{}
	for _, i := range lines {
		l := p.Lines[i]
		name := p.Products[l.Product].Name
		products[workbook.Original(name)] = true
		all = append(all, jsonLine{
			Line:     names.Line(i),
			Product:  name,
			Quantity: (l.Quantity + l.Delivered).Pieces(),
			Due:      orNull(l.Due.In(p.Settings.TimeUnit), l.HasDue()),
		})
	}
	if len(products) == len(lines) {
		return nil
	}
	return all
}

// past writes what the next day's --from needs beside the lots.
func (out *jsonStream) past(p *shop.Problem, stockCount string) {
	past, unit := workbook.PastOf(p), p.Settings.TimeUnit
	if past.Now > 0 {
		out.field("now", past.Now.In(unit))
	}
	if past.Reports != nil {
		out.list("progress", len(past.Reports), func(i int) any {
			r := past.Reports[i]
			return jsonReport{Order: r.Order, Line: r.Line, Product: r.Product, WorkOrder: r.WorkOrder, Step: r.Step, Machine: r.Machine, Done: r.Done.Pieces(), Scrap: r.Scrap.Pieces(), All: r.All,
				At: r.At.In(unit), Started: orNull(r.Started.In(unit), r.Started != shop.Never), Assumed: r.Assumed}
		})
	}
	if len(past.Stock)+len(p.Materials) > 0 || stockCount != "" {
		out.list("stock", len(past.Stock), func(i int) any {
			s := past.Stock[i]
			return jsonStock{Product: s.Product, Step: s.Step, Quantity: s.Quantity.Pieces(), Available: s.At.In(unit)}
		})
	}
	if stockCount != "" {
		out.field("stock_count", stockCount)
	}
}
