// Package workbook turns the planner's tables into a problem, and a problem and its plan back into tables.
package workbook

import (
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// A Kind is what a column or a setting holds.
type Kind int

// The kinds.
const (
	Name      Kind = iota // text, read as shown
	Number                // not negative
	Amount                // a quantity of a product
	Whole                 // a whole number
	Duration              // in the time unit, unless the header or the cell says otherwise
	Point                 // a date, or a number of time units from Start
	TimeOfDay             // 08:00
	Weekdays              // Mon-Fri
	Choice                // one of Choices
	Any                   // a setting's value
)

// A TableSpec describes a sheet of the workbook.
type TableSpec struct {
	Name     string
	Required bool
	Note     say.Phrase
	Columns  []ColumnSpec
}

// A ColumnSpec describes a column.
type ColumnSpec struct {
	Name     string
	Required bool
	Note     say.Phrase
	Kind     Kind
	Choices  []string // all that a Choice may be; suggestions for other kinds
}

// A SettingSpec describes a row of the Settings table.
type SettingSpec struct {
	Name    string
	Note    say.Phrase
	Kind    Kind
	Choices []string
	Default string // empty when there is none, or it depends on the data
}

// The names of the tables.
const (
	ordersTable      = "Orders"
	routingsTable    = "Routings"
	machinesTable    = "Machines"
	changeoversTable = "Changeovers"
	calendarsTable   = "Calendars"
	downtimeTable    = "Downtime"
	toolsTable       = "Tools"
	pinsTable        = "Pins"
	stockTable       = "Stock"
	periodsTable     = "Periods"
	settingsTable    = "Settings"
	planTable        = "Plan"
)

func required(name string, kind Kind, note say.Phrase, choices ...string) ColumnSpec {
	return ColumnSpec{name, true, note, kind, choices}
}

func optional(name string, kind Kind, note say.Phrase) ColumnSpec {
	return ColumnSpec{Name: name, Note: note, Kind: kind}
}

// Schema describes the input tables.
func Schema() []TableSpec {
	var settingNames []string
	for _, s := range Settings() {
		settingNames = append(settingNames, s.Name)
	}
	return []TableSpec{
		{ordersTable, true, say.That("What to make. Rows with the same Order are its lines."), []ColumnSpec{
			required("Order", Name, say.That("The order's number or name.")),
			required("Product", Name, say.That("A product of Routings.")),
			optional("Quantity", Amount, say.That("How many to make. Blank is 1.")),
			optional("Due", Point, say.That("When it must be finished. A date without a time means the end of that day.")),
			optional("Release", Point, say.That("The earliest that work may start.")),
			optional("Weight", Number, say.That("How much this order's lateness counts. Blank is 1.")),
			optional("Earliness weight", Number, say.That("How much finishing early counts, when planning just in time. Blank is 1.")),
			optional("Customer", Name, say.That("Who it is for.")),
		}},
		{routingsTable, true, say.That("How each product is made: a row for each machine that can do each step."), []ColumnSpec{
			required("Product", Name, say.That("The product's code or name.")),
			required("Step", Whole, say.That("Steps run in rising order: 10, 20, 30.")),
			optional("Operation", Name, say.That("What the step is called.")),
			required("Machine", Name, say.That("A machine, or a Group of Machines.")),
			required("Time", Duration, say.That("The time for one piece, in the time unit or as 1:30.")),
			optional("Per", Amount, say.That("Time is for this many pieces. Blank is 1.")),
			optional("Setup", Duration, say.That("The time to set the machine up, once for the lot.")),
			optional("Min lot", Amount, say.That("The smallest lot worth a setup, for lot sizing.")),
			optional("Family", Name, say.That("The name that Changeovers uses. Blank is the product.")),
			optional("Tool", Name, say.That("A mould, fixture or operator that the lot holds from setup to end.")),
		}},
		{machinesTable, false, say.That("Without this table, the machines are those of Routings, always open."), []ColumnSpec{
			required("Machine", Name, say.That("The machine's name.")),
			optional("Group", Name, say.That("A name for machines that can stand in for each other.")),
			optional("Calendar", Name, say.That("A calendar of Calendars. Blank is always open.")),
			optional("Available from", Point, say.That("When the machine is first free.")),
			optional("Initial family", Name, say.That("The family that is on the machine at the start.")),
		}},
		{changeoversTable, false, say.That("Setup time that depends on what ran before. The most specific row wins."), []ColumnSpec{
			optional("Machine", Name, say.That("A machine or a group. Blank is every machine.")),
			optional("From", Name, say.That("The family before. Blank is the machine's start; * is any other family.")),
			required("To", Name, say.That("The family after; * is any other family.")),
			required("Time", Duration, say.That("Added to the Setup of Routings.")),
		}},
		{calendarsTable, false, say.That("Weekly shifts, a row for each. They need the setting Start."), []ColumnSpec{
			required("Calendar", Name, say.That("The name that Machines uses.")),
			required("Days", Weekdays, say.That("The days on which the shift starts: Mon-Fri, or Mon, Wed."),
				"Mon-Fri", "Mon-Sat", "Mon-Sun", "Sat-Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"),
			required("From", TimeOfDay, say.That("When the shift starts: 08:00.")),
			required("To", TimeOfDay, say.That("When it ends. It may be past midnight.")),
		}},
		{downtimeTable, false, say.That("Holidays and maintenance."), []ColumnSpec{
			optional("Machine", Name, say.That("A machine or a group. Blank is every machine.")),
			required("From", Point, say.That("When the machine stops.")),
			required("To", Point, say.That("When it can work again. The same date in From and To is that whole day.")),
			optional("Reason", Name, say.That("Why it stops.")),
		}},
		{toolsTable, false, say.That("Moulds, fixtures and operators. A tool that only Routings names has one copy."), []ColumnSpec{
			required("Tool", Name, say.That("The name that Routings uses.")),
			optional("Count", Whole, say.That("How many copies there are. Blank is 1.")),
		}},
		{stockTable, false, say.That("What is on hand at the start. It is used first, for the earliest due dates."), []ColumnSpec{
			required("Product", Name, say.That("A product of Routings.")),
			optional("Step", Whole, say.That("The last step that it has been through. Blank is finished goods.")),
			required("Quantity", Amount, say.That("How many there are.")),
		}},
		{periodsTable, false, say.That("Rows here switch lot sizing on: orders become demand, and Prazo chooses the size of each lot."), []ColumnSpec{
			required("Period", Name, say.That("The period's name, such as Week 1.")),
			required("Length", Duration, say.That("How long it lasts on the clock, closed hours included: a week is 168 h.")),
		}},
		{pinsTable, false, say.That("Decisions that every plan keeps. They cannot be used with Periods."), []ColumnSpec{
			required("Order", Name, say.That("An order of Orders.")),
			optional("Product", Name, say.That("Needed when the order has several lines.")),
			required("Step", Whole, say.That("The step, as Routings numbers it.")),
			required("Machine", Name, say.That("The machine that must do it.")),
			optional("Start", Point, say.That("When its setup begins. Blank pins only the machine.")),
			optional("Done", Amount, say.That("How many have been through this step already.")),
			optional("Line", Whole, say.That("Which of the order's rows, from 1. Needed when two have the same product.")),
		}},
		{settingsTable, false, say.That("What to aim for, and how to read times. A blank value is the default."), []ColumnSpec{
			required("Setting", Choice, say.That("The setting's name."), settingNames...),
			required("Value", Any, say.That("Its value.")),
		}},
	}
}

// Settings describes the rows of the Settings table.
func Settings() []SettingSpec {
	var objectives []string
	for _, o := range shop.Objectives() {
		objectives = append(objectives, o.String())
	}
	yesNo := []string{"yes", "no"}
	return []SettingSpec{
		{"Objective", say.That("What to keep low. Blank is machine-time with Periods, else tardiness if any order has a Due, else makespan."), Choice, objectives, ""},
		{"Time unit", say.That("The unit of times that are plain numbers."), Choice, []string{"seconds", "minutes", "hours", "days"}, "hours"},
		{"Start", say.That("The date and time at which the plan starts. Needed with dates or calendars."), Point, nil, ""},
		{"Now", say.That("Only a lot whose start is pinned may begin before this. Blank is Start."), Point, nil, ""},
		{"Same sequence", say.That("Every machine takes the orders in one sequence."), Choice, yesNo, "no"},
		{"Machines start set up", say.That("A machine's first lot needs no setup."), Choice, yesNo, "no"},
		{"Setup before arrival", say.That("A setup may run before the material is there."), Choice, yesNo, "no"},
		{"Due", say.That("A due date for the orders that have none."), Point, nil, ""},
		{"Date order", say.That("How to read a date written as text, such as 01/02/2026."), Choice, []string{"day-month", "month-day"}, ""},
		{"Decimal mark", say.That("How to read a number written as text, such as 1,250."), Choice, []string{"point", "comma"}, ""},
	}
}
