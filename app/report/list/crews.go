package list

import (
	"slices"
	"strings"

	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// CrewWork is the dispatch list of people. A row is an index into the reservations.
// A reservation for a batch names all the batch's orders, products and steps, and adds up their quantities.
type CrewWork struct {
	OperationNames
	Crew, Person Column

	// Start and End are when the person is needed, which may be for the setup, the run or both, as Task says.
	Start, End, Task Column

	Batch, Tool, Quantity, Status, Done Column
}

// NewCrewWork defines the list of some reservations of people. lots must be NewLots of the same report. Most columns are taken
// from lots, through mapRows, which turns a reservation's row into the row of its lot.
func NewCrewWork(r *content.Report, lots Lots, reservations []plan.Reservation) CrewWork {
	p := r.Problem
	lotOf := func(row int) int { return reservations[row].Lot }
	ofWholeBatch := func(column Column) Column { return joinedOverBatch(r, column).mapRows(lotOf) }
	batchQuantity := func(row int) (total shop.Quantity) {
		for _, lot := range r.LotsOfActivity(lotOf(row)) {
			total += r.Plan.Lots[lot].Quantity
		}
		return total
	}
	return CrewWork{
		OperationNames: OperationNames{
			Machine:   lots.Machine.mapRows(lotOf),
			Order:     ofWholeBatch(lots.Order),
			Period:    ofWholeBatch(lots.Period),
			Product:   ofWholeBatch(lots.Product),
			WorkOrder: ofWholeBatch(lots.WorkOrder),
			Step:      ofWholeBatch(lots.Step),
		},
		Crew:     NameColumn(i18n.Say("Crew"), func(row int) string { return p.ResourceName(reservations[row].Resource) }),
		Person:   numberColumn(i18n.Say("Person"), Serial, func(row int) float64 { return float64(reservations[row].Unit + 1) }),
		Start:    timeColumn(p, i18n.Say("Start"), Point, func(row int) shop.Time { return reservations[row].From }),
		End:      timeColumn(p, i18n.Say("End"), Point, func(row int) shop.Time { return reservations[row].To }),
		Task:     NameColumn(i18n.Say("Task"), func(row int) string { return r.SayTask(reservations[row]) }),
		Batch:    lots.Batch.mapRows(lotOf),
		Tool:     lots.Tool.mapRows(lotOf),
		Quantity: QuantityColumn(i18n.Say("Quantity"), batchQuantity),
		Status:   NameColumn(i18n.Say("Status"), func(row int) string { return r.ReservationStatus(reservations[row]) }),
		Done:     lots.Done,
	}
}

// joinedOverBatch takes a column of Lots, and returns one in which a lot's cell joins the distinct texts of all the lots of its batch.
// A lot that is in no batch keeps its own text.
func joinedOverBatch(r *content.Report, column Column) Column {
	return NameColumn(column.Title, func(lot int) string {
		var texts []string
		for _, member := range r.LotsOfActivity(lot) {
			text := column.Text(member).String()
			if text != "" && !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
		return strings.Join(texts, ", ")
	})
}
