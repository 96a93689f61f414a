package importers

import (
	"cmp"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
)

// jsonEarlier is what a new plan needs from an earlier plan in JSON. Only the lots are required.
type jsonEarlier struct {
	jsonLots
	Status     string       `json:"status"`
	Unit       string       `json:"time_unit"`
	Start      string       `json:"start"`
	Now        float64      `json:"now"`
	Progress   []jsonReport `json:"progress"`
	Stock      []jsonStock  `json:"stock"`
	StockCount string       `json:"stock_count"`
	Orders     []struct {
		Order jsonName   `json:"order"`
		Lines []jsonLine `json:"lines"`
	} `json:"orders"`

	start time.Time // Start, parsed; zero if there is none
}

type jsonLine struct {
	Line     int      `json:"line"`
	Product  jsonName `json:"product"`
	Quantity float64  `json:"quantity"`
	Due      *float64 `json:"due"`
}

type jsonReport struct {
	Order     jsonName `json:"order"`
	Line      int      `json:"line"`
	Product   jsonName `json:"product"`
	WorkOrder int      `json:"work_order"`
	Step      int      `json:"step"`
	Machine   jsonName `json:"machine"`
	Done      float64  `json:"done"`
	Scrap     float64  `json:"scrap"`
	All       bool     `json:"all"`
	At        float64  `json:"at"`
	Started   *float64 `json:"started"`
	Assumed   bool     `json:"assumed"`
}

type jsonStock struct {
	Product   jsonName `json:"product"`
	Step      int      `json:"step"`
	Quantity  float64  `json:"quantity"`
	Available float64  `json:"available"`
}

var jsonUnits = map[string]shop.Time{"seconds": shop.Second, "minutes": shop.Minute, "hours": shop.Hour, "days": shop.Day}

// read fills j from a file's content, and checks it. The error is a sheet.Faults.
func (j *jsonEarlier) read(path string, data []byte) error {
	faults := decodePlan(path, data, j, &j.jsonLots)
	if j.Lots == nil { // the data is no plan at all, and faults says so
		return faults
	}
	fail := func(problem i18n.Phrase) { faults = append(faults, sheet.TableFault(path, problem)) }
	if j.Status == "none" {
		fail(i18n.Say("is of a run that found no plan; give an earlier one"))
	}
	if j.Unit != "" && jsonUnits[j.Unit] == 0 {
		fail(i18n.Say("time_unit is “{1}”; it must be seconds, minutes, hours or days", i18n.Name(j.Unit)))
	}
	var err error
	j.start, err = time.Parse("2006-01-02T15:04:05", j.Start)
	if err != nil && j.Start != "" {
		fail(i18n.Say("start is “{1}”; write it as 2027-01-04T08:00:00", i18n.Name(j.Start)))
	}
	for i, l := range j.Lots {
		if !l.isComplete() {
			continue // decodePlan has reported it
		}
		setsUpAfterStart := l.SetupStart != nil && *l.Start < *l.SetupStart
		if *l.End < *l.Start || setsUpAfterStart || *l.Quantity < 0 {
			fail(i18n.Say("lot {1} ends before it starts, or has a negative quantity; correct it, or remove it", i18n.Count(i+1)))
		}
	}
	if faults != nil {
		return faults
	}
	return nil // not faults, which as an error would not be nil
}

// toPlan converts the file to a plan by names. read must have succeeded, so that every lot is complete. unit is used if the file
// states none. Times and quantities are clamped, so that sums of them cannot overflow.
func (j *jsonEarlier) toPlan(unit shop.Time) byname.Plan {
	unit = cmp.Or(jsonUnits[j.Unit], unit)
	limit := shop.Horizon.In(unit) / 4 // well inside the horizon, since the times may yet be shifted and added to
	toTime := func(n float64) shop.Time { return shop.TimeOf(min(max(n, -limit), limit), unit) }
	toTimeOrNever := func(n *float64) shop.Time {
		if n == nil {
			return shop.Never
		}
		return toTime(*n)
	}
	toQuantity := func(n float64) shop.Quantity { return shop.QuantityOf(min(max(n, 0), maxPieces)) }

	named := byname.Plan{Start: j.start, Past: byname.Past{Now: max(0, toTime(j.Now)), Count: j.StockCount}}
	for _, l := range j.Lots {
		// toLot clamps the times only enough for the checker, so they are set again with the tighter limit.
		lot := l.toLot(unit)
		lot.SetupStart = toTime(*cmp.Or(l.SetupStart, l.Start))
		lot.Start = toTime(*l.Start)
		lot.End = toTime(*l.End)
		named.Lots = append(named.Lots, lot)
	}
	for _, o := range j.Orders {
		for _, l := range o.Lines {
			named.Lines = append(named.Lines, byname.Line{
				Order: string(o.Order), Line: l.Line, Product: string(l.Product), Quantity: toQuantity(l.Quantity), Due: toTimeOrNever(l.Due),
			})
		}
	}
	for _, r := range j.Progress {
		named.Past.Reports = append(named.Past.Reports, byname.Report{
			Order: string(r.Order), Line: r.Line, Product: string(r.Product), WorkOrder: max(0, r.WorkOrder), Step: r.Step,
			Machine: string(r.Machine), Done: toQuantity(r.Done), Scrap: toQuantity(r.Scrap), All: r.All,
			At: min(toTime(r.At), named.Past.Now), Started: toTimeOrNever(r.Started), Assumed: r.Assumed,
		})
	}
	if j.Stock != nil {
		named.Past.Stock = []byname.Stock{} // an empty list means that nothing is left, and nil that it is not known
	}
	for _, s := range j.Stock {
		receipt := shop.Receipt{Quantity: toQuantity(s.Quantity), At: toTime(s.Available)}
		named.Past.Stock = append(named.Past.Stock, byname.Stock{Product: string(s.Product), Step: s.Step, Receipt: receipt})
	}
	return named
}
