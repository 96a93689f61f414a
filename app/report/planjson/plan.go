// Package planjson writes a plan, or a comparison of methods, as JSON. Other programs rely on the keys, so keys may be added
// but never changed or removed. Times are in the problem's time unit, counted from its Start.
package planjson

import (
	"io"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
)

const formatVersion = 1

// Options are what the JSON says beside the result.
type Options struct {
	// Filter only marks what it keeps. The next run goes on from this file, and would take a part of the plan for the whole.
	Filter     filter.Filter
	Revision   plan.Revision // what has changed since the previous plan
	Warnings   sheet.Faults  // of the importer, which go among the notes
	StockCount string        // the fingerprint of the last count of stock: see byname.Past.Count
}

// A writer writes the JSON of one result.
type writer struct {
	Options
	out       *objectStream
	p         *shop.Problem
	result    solve.Result
	names     byname.Namer
	selection *filter.Selection // nil if there is no filter
}

// Write writes a result, which need not have a plan. Without one, the status is solve.None, and the lots and orders are empty lists.
func Write(out io.Writer, p *shop.Problem, result solve.Result, options Options) error {
	w := writer{Options: options, out: newObjectStream(out), p: p, result: result, names: byname.NewNamer(p)}
	if !result.HasPlan() {
		w.result.Status = solve.None
		w.result.Plan = plan.Plan{}
		w.result.Measures = plan.Measures{}
	} else if !options.Filter.IsZero() {
		w.selection = filter.Select(p, result.Plan, result.Measures, options.Filter)
	}
	w.writeHeader()
	w.writeLots()
	w.writePurchases()
	w.writeOrders()
	if shortfall := shortfallOf(p, w.result); shortfall != nil {
		w.out.field("shortfall", shortfall)
	}
	w.writeProgress()
	w.writeNotes()
	return w.out.close()
}

// UnitName is a time unit's name in JSON.
func UnitName(unit shop.Time) string {
	return map[shop.Time]string{shop.Second: "seconds", shop.Minute: "minutes", shop.Hour: "hours", shop.Day: "days"}[unit]
}

// ChangeCounts is a plan.ChangeCounts in JSON.
type ChangeCounts struct {
	Machine  int `json:"machine"`
	Sequence int `json:"sequence"`
	New      int `json:"new"`
	Gone     int `json:"gone"`
}

// writeHeader writes the fields that are about the whole run.
func (w writer) writeHeader() {
	settings := w.p.Settings
	result := w.result
	w.out.field("version", formatVersion)
	w.out.field("method", result.Method)
	w.out.field("objective", settings.Objective.String())
	w.out.field("value", orNull(float64(result.Measures.Value), result.HasPlan()))
	w.out.field("bound", orNull(float64(result.Bound), result.HasBound))
	if result.Start != nil { // The method went on from another method's plan, and this is that plan's value.
		w.out.field("start_value", result.Start.Value)
	}
	w.out.field("status", result.Status)
	w.out.field("seconds", float64(result.Elapsed.Microseconds())/1e6)
	w.out.field("time_unit", UnitName(settings.TimeUnit))
	if settings.Dated() {
		w.out.field("start", settings.Start.Format("2006-01-02T15:04:05"))
	}
	if w.Revision.HasEarlier {
		counts := w.Revision.Counts
		w.out.field("changes", ChangeCounts{Machine: counts.Machine, Sequence: counts.Sequence, New: counts.New, Gone: counts.Gone})
	}
	if w.selection != nil {
		w.out.field("filter", w.Filter.SayInFull(w.p).String())
	}
}

// A Purchase is a plan.Purchase in JSON.
type Purchase struct {
	Product  string  `json:"product"`
	Quantity float64 `json:"quantity"`
	Needed   float64 `json:"needed"`
	OrderBy  float64 `json:"order_by"`
}

// PurchaseOf names a purchase's material, and gives its times in the time unit.
func PurchaseOf(p *shop.Problem, purchase plan.Purchase) Purchase {
	return Purchase{
		Product:  p.Materials[purchase.Material].Name,
		Quantity: purchase.Quantity.Pieces(),
		Needed:   purchase.Needed.In(p.Settings.TimeUnit),
		OrderBy:  purchase.OrderBy.In(p.Settings.TimeUnit),
	}
}

// writePurchases has an entry for each use of a material. Unlike the buyer's list, it does not merge those of one day.
func (w writer) writePurchases() {
	if len(w.p.Materials) == 0 {
		return
	}
	var purchases []plan.Purchase
	if w.result.HasPlan() {
		purchases = plan.Purchases(w.p, w.result.Plan)
	}
	w.out.array("purchases", len(purchases), func(i int) any { return PurchaseOf(w.p, purchases[i]) })
}

// writeNotes writes the run's notes and then the importer's warnings, as one list. With neither, the key is left out.
func (w writer) writeNotes() {
	var notes []string
	for _, note := range w.result.Notes {
		notes = append(notes, note.String())
	}
	for _, warning := range w.Warnings {
		notes = append(notes, warning.Error())
	}
	if notes != nil {
		w.out.array("notes", len(notes), func(i int) any { return notes[i] })
	}
}
