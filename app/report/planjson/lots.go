package planjson

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
)

// A jsonLot is a byname.Lot in JSON. New and Earlier compare it with the previous plan.
type jsonLot struct {
	Order      string  `json:"order"`
	Line       int     `json:"line,omitempty"`
	Product    string  `json:"product"`
	Step       int     `json:"step"`
	Machine    string  `json:"machine"`
	Quantity   float64 `json:"quantity"`
	SetupStart float64 `json:"setup_start"`
	Start      float64 `json:"start"`
	End        float64 `json:"end"`

	WorkOrder int            `json:"work_order,omitempty"`
	Tool      string         `json:"tool,omitempty"`
	Crew      []jsonCrewUnit `json:"crew,omitempty"`

	New     bool            `json:"new,omitempty"`
	Earlier *jsonEarlierLot `json:"earlier,omitempty"`

	Selected bool `json:"selected,omitempty"` // the filter keeps the lot
}

// A jsonCrewUnit is one person who works on a lot.
type jsonCrewUnit struct {
	Crew   string `json:"crew"`
	Unit   int    `json:"place"`
	During string `json:"during"`
}

// A jsonEarlierLot is where the previous plan had a lot. Its machine is null if that machine is gone.
type jsonEarlierLot struct {
	Machine    *string `json:"machine"`
	Quantity   float64 `json:"quantity"`
	SetupStart float64 `json:"setup_start"`
	End        float64 `json:"end"`
}

// writeLots writes every lot, with where the previous plan had it if it has moved.
func (w writer) writeLots() {
	changeOf := map[int]plan.Change{} // by lot
	for _, change := range w.Revision.Changes {
		changeOf[change.Lot] = change
	}
	lots := w.result.Plan.Lots
	w.out.array("lots", len(lots), func(i int) any {
		lot := lotOf(w.names.Lot(lots[i]), w.p.Settings.TimeUnit)
		change, hasChanged := changeOf[i]
		lot.New = change.New
		if hasChanged && !change.New {
			lot.Earlier = earlierLotOf(w.p, change.Was)
		}
		lot.Selected = w.selection != nil && w.selection.KeepsLot(i) // with no filter, no lot is marked
		return lot
	})
}

// lotOf converts a lot to JSON, with its times as numbers of the given time unit. It leaves New, Earlier and Selected for the
// caller to set.
func lotOf(named byname.Lot, unit shop.Time) jsonLot {
	lot := jsonLot{
		Order:      named.Order,
		Line:       named.Line,
		Product:    named.Product,
		Step:       named.Step,
		Machine:    named.Machine,
		Quantity:   named.Quantity.Pieces(),
		SetupStart: named.SetupStart.In(unit),
		Start:      named.Start.In(unit),
		End:        named.End.In(unit),
		WorkOrder:  named.WorkOrder,
		Tool:       named.Tool,
	}
	for _, person := range named.Crew {
		lot.Crew = append(lot.Crew, jsonCrewUnit{Crew: person.Crew, Unit: person.Number, During: person.During.String()})
	}
	return lot
}

// earlierLotOf converts a lot of the previous plan, whose machine may no longer exist.
func earlierLotOf(p *shop.Problem, lot plan.Lot) *jsonEarlierLot {
	unit := p.Settings.TimeUnit
	earlier := &jsonEarlierLot{Quantity: lot.Quantity.Pieces(), SetupStart: lot.SetupStart.In(unit), End: lot.End.In(unit)}
	if lot.Machine != shop.NoMachine {
		earlier.Machine = &p.Machines[lot.Machine].Name
	}
	return earlier
}
