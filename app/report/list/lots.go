package list

import (
	"strings"

	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
)

// OperationNames are the columns of words that say which operation a row is about, and on which machine.
type OperationNames struct {
	Machine, Order, Period, Product Column

	// WorkOrder is empty if the line has only one. Step has the step's number, and its name if there is one.
	WorkOrder, Step Column
}

// newOperationNames defines the columns for any list that has a lot for each row.
func newOperationNames(r *content.Report, lot func(row int) plan.Lot) OperationNames {
	p := r.Problem
	machine := func(row int) string {
		if lot(row).Machine == shop.NoMachine {
			return ""
		}
		return p.Machines[lot(row).Machine].Name
	}
	workOrder := func(row int) i18n.Value {
		if number := r.Namer.WorkOrder(lot(row).OperationID()); number > 0 { // it is 0 if the line has only one work order
			return i18n.Count(number)
		}
		return i18n.Name("")
	}
	return OperationNames{
		Machine:   NameColumn(i18n.Say("Machine"), machine),
		Order:     NameColumn(i18n.Say("Order"), func(row int) string { return content.OrderName(p, lot(row)) }),
		Period:    NameColumn(i18n.Say("Period"), func(row int) string { return content.PeriodName(p, lot(row)) }),
		Product:   NameColumn(i18n.Say("Product"), func(row int) string { return p.Products[lot(row).Product].Name }),
		WorkOrder: TextColumn(i18n.Say("Work order"), workOrder),
		Step:      TextColumn(i18n.Say("Step"), func(row int) i18n.Value { return sayStep(content.StepOf(p, lot(row))) }),
	}
}

// sayStep gives a step's number, and its name if it has one.
func sayStep(step *shop.Step) i18n.Value {
	if step.Name == "" {
		return i18n.Count(step.Number)
	}
	return i18n.Say("{1} · {2}", i18n.Count(step.Number), i18n.Name(step.Name))
}

// Lots is the list of the schedule, and of each machine's dispatch list. A row is an index into the plan's lots.
type Lots struct {
	OperationNames

	// These give a spreadsheet the numbers of the work order and of the step as numbers, and the step's name apart.
	WorkOrderNumber, StepNumber, StepName Column
	// ProductAndWorkOrder joins two columns for a narrow page.
	ProductAndWorkOrder Column

	Batch, ComponentOf, Tool, Crew, Quantity Column

	// Start is when the run starts, after the setup. Setup and Run are in working time.
	SetupStart, Start, End, Setup, Run Column
	// Due is the due date of the lot's line, and is alarming if the line is late.
	Due Column
	// Change says how the lot has moved since the previous plan. Done is a box to tick.
	Pinned, Status, Change, Done Column
}

// NewLots defines the list of a report's lots.
func NewLots(r *content.Report) Lots {
	p := r.Problem
	lots := r.Plan.Lots
	workOrder := func(lot int) float64 { return float64(r.Namer.WorkOrder(lots[lot].OperationID())) }
	hasOneWorkOrder := func(lot int) bool { return workOrder(lot) == 0 } // the Namer numbers work orders from 1, and only if there are several
	l := Lots{
		OperationNames:  newOperationNames(r, func(lot int) plan.Lot { return lots[lot] }),
		WorkOrderNumber: numberColumn(i18n.Say("Work order"), Serial, workOrder).BlankWhere(hasOneWorkOrder),
		StepNumber:      numberColumn(i18n.Say("Step"), Serial, func(lot int) float64 { return float64(content.StepOf(p, lots[lot]).Number) }),
		StepName:        NameColumn(i18n.Say("Operation"), func(lot int) string { return content.StepOf(p, lots[lot]).Name }),
		Batch:           NameColumn(i18n.Say("Load").Sense("oven"), func(lot int) string { return r.Batches[lot].Name }),
		ComponentOf:     NameColumn(i18n.Say("Component of"), func(lot int) string { return content.EndProductName(p, lots[lot]) }),
		Tool:            NameColumn(i18n.Say("Tool"), r.ToolNames),
		Crew:            NameColumn(i18n.Say("Crew"), func(lot int) string { return strings.Join(r.CrewNames(lot), byname.Plus) }),
		Quantity:        QuantityColumn(i18n.Say("Quantity"), func(lot int) shop.Quantity { return lots[lot].Quantity }),
		SetupStart:      timeColumn(p, i18n.Say("Setup start"), Point, func(lot int) shop.Time { return lots[lot].SetupStart }),
		Start:           timeColumn(p, i18n.Say("Start"), Point, func(lot int) shop.Time { return lots[lot].Start }),
		End:             timeColumn(p, i18n.Say("End"), Point, func(lot int) shop.Time { return lots[lot].End }),
		Setup:           timeColumn(p, i18n.Say("Setup"), WorkTime, func(lot int) shop.Time { return r.Setups[lot] }),
		Run:             timeColumn(p, i18n.Say("Run"), WorkTime, func(lot int) shop.Time { return r.Runs[lot] }),
		Due:             lotDueColumn(r),
		Pinned:          NameColumn(i18n.Say("Pinned"), r.SayPin),
		Status:          NameColumn(i18n.Say("Status"), r.LotStatus),
		Change:          lotChangeColumn(r),
		Done:            checkboxColumn(i18n.Say("Done")),
	}
	l.ProductAndWorkOrder = TextColumn(l.Product.Title, func(lot int) i18n.Value {
		if hasOneWorkOrder(lot) {
			return l.Product.Text(lot)
		}
		return i18n.Say("{1}, work order {2}", l.Product.Text(lot), l.WorkOrder.Text(lot))
	})
	return l
}

// lotDueColumn has the due date of each lot's line, and is alarming if that line finishes late. It is blank for a pooled lot.
func lotDueColumn(r *content.Report) Column {
	due := func(lot int) shop.Time {
		line := r.Plan.Lots[lot].Line
		if line == plan.NoLine {
			return shop.Never
		}
		return r.Problem.Lines[line].Due
	}
	column := timeColumn(r.Problem, i18n.Say("Due"), Deadline, due)
	column.IsAlarming = func(lot int) bool {
		return due(lot) != shop.Never && r.Measures.Finishes[r.Plan.Lots[lot].Line] > due(lot)
	}
	return column
}

// lotChangeColumn says how each lot has moved since the previous plan. It is blank for a lot that has not.
func lotChangeColumn(r *content.Report) Column {
	changeOf := map[int]*plan.Change{} // by lot
	for i, change := range r.Revision.Changes {
		changeOf[change.Lot] = &r.Revision.Changes[i]
	}
	column := TextColumn(i18n.Say("Change"), func(lot int) i18n.Value { return wording.HowMoved(r.Problem, r.Plan.Lots[lot], *changeOf[lot]) })
	column.IsLong = true
	return column.BlankWhere(func(lot int) bool { return changeOf[lot] == nil })
}
