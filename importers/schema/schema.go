package schema

import "prazo/internal/core/i18n"

// Wildcard stands for any family, machine, product or step.
const Wildcard = "*"

// A Kind is the type of value that a column or a setting holds.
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
	Share                 // 95% or 0.95
	Rate                  // so much for each time unit, unless the header or the cell says otherwise
)

// A TableSpec describes a sheet of the workbook.
type TableSpec struct {
	Name     string
	Required bool
	Note     i18n.Phrase
	Columns  []ColumnSpec
	Factory  bool // only the factory format has it; a simple shop does without it
}

// A ColumnSpec describes a column.
type ColumnSpec struct {
	Name     string
	Required bool
	Note     i18n.Phrase
	Kind     Kind
	Choices  []string // all that a Choice may be; suggestions for other kinds
	Or       string   // a column that may stand in for this required one
	Factory  bool     // only the factory format has it
}

// The names of the tables.
const (
	OrdersTable      = "Orders"
	RoutingsTable    = "Routings"
	MachinesTable    = "Machines"
	ChangeoversTable = "Changeovers"
	CalendarsTable   = "Calendars"
	DowntimeTable    = "Downtime"
	ToolsTable       = "Tools"
	PinsTable        = "Pins"
	StockTable       = "Stock"
	PeriodsTable     = "Periods"
	SettingsTable    = "Settings"
	ComponentsTable  = "Components"
	ProductsTable    = "Products"
	CrewsTable       = "Crews"
	NeedsTable       = "Needs"
	OvertimeTable    = "Overtime"
	ProgressTable    = "Progress"
	PlanTable        = "Plan"
)

// required describes a column that a table must have, and that each row must fill.
func required(name string, kind Kind, note i18n.Phrase, choices ...string) ColumnSpec {
	return ColumnSpec{Name: name, Required: true, Note: note, Kind: kind, Choices: choices}
}

// optional describes a column that may be absent, or blank in any row.
func optional(name string, kind Kind, note i18n.Phrase, choices ...string) ColumnSpec {
	return ColumnSpec{Name: name, Note: note, Kind: kind, Choices: choices}
}

// or names a column that may stand in for this required one.
func (c ColumnSpec) or(other string) ColumnSpec {
	c.Or = other
	return c
}

// tableSpec describes a table of the first format, and appends the columns that the factory format adds to it. required says
// whether every workbook must have the table.
func tableSpec(name string, required bool, note i18n.Phrase, columns []ColumnSpec) TableSpec {
	for _, c := range factoryColumns(name) {
		c.Factory = true
		columns = append(columns, c)
	}
	return TableSpec{Name: name, Required: required, Note: note, Columns: columns}
}

// Tables describes the input tables.
func Tables() []TableSpec { return append(firstFormatTables(), factoryTables()...) }

// firstFormatTables describes the tables that every format version has.
func firstFormatTables() []TableSpec {
	return []TableSpec{
		ordersSpec(),
		routingsSpec(),
		machinesSpec(),
		changeoversSpec(),
		calendarsSpec(),
		downtimeSpec(),
		toolsSpec(),
		stockSpec(),
		periodsSpec(),
		pinsSpec(),
		settingsSpec(),
	}
}

func ordersSpec() TableSpec {
	return tableSpec(OrdersTable, true, i18n.Say("What to make. Rows with the same Order are its lines."), []ColumnSpec{
		required("Order", Name, i18n.Say("The order's number or name.")),
		required("Product", Name, i18n.Say("A product of Routings.")),
		optional("Quantity", Amount, i18n.Say("How many to make. Blank is 1.")),
		optional("Due", Point, i18n.Say("When it must be finished. A date without a time means the end of that day.")),
		optional("Release", Point, i18n.Say("The earliest that work may start.")),
		optional("Weight", Number, i18n.Say("How much this order's lateness counts. Blank is 1.")),
		optional("Earliness weight", Number, i18n.Say("How much finishing early counts, when planning just in time. Blank is 1.")),
		optional("Customer", Name, i18n.Say("Who it is for.")),
	})
}

func routingsSpec() TableSpec {
	return tableSpec(RoutingsTable, true, i18n.Say("How each product is made: a row for each machine that can do each step."), []ColumnSpec{
		required("Product", Name, i18n.Say("The product's code or name.")),
		required("Step", Whole, i18n.Say("Steps run in rising order: 10, 20, 30.")),
		optional("Operation", Name, i18n.Say("What the step is called.")),
		required("Machine", Name, i18n.Say("A machine, a Group of Machines, or several with commas between them.")),
		required("Time", Duration, i18n.Say("The time for one piece, in the time unit or as 1:30.")).or("Rate"),
		optional("Per", Amount, i18n.Say("Time is for this many pieces, or for the whole lot if you write lot. Blank is 1."), "lot"),
		optional("Setup", Duration, i18n.Say("The time to set the machine up, once for the lot.")),
		optional("Min lot", Amount, i18n.Say("The smallest lot worth a setup, for lot sizing.")),
		optional("Family", Name, i18n.Say("The name that Changeovers uses. Blank is the product.")),
		optional("Tool", Name, i18n.Say("A mould, fixture or operator that the lot holds from setup to end.")),
	})
}

func machinesSpec() TableSpec {
	return tableSpec(MachinesTable, false, i18n.Say("Without this table, the machines are those of Routings, always open."), []ColumnSpec{
		required("Machine", Name, i18n.Say("The machine's name.")),
		optional("Group", Name, i18n.Say("A name for machines that can stand in for each other.")),
		optional("Calendar", Name, i18n.Say("A calendar of Calendars. Blank is always open.")),
		optional("Available from", Point, i18n.Say("When the machine is first free.")),
		optional("Initial family", Name, i18n.Say("The family that is on the machine at the start.")),
	})
}

func changeoversSpec() TableSpec {
	return tableSpec(ChangeoversTable, false, i18n.Say("Setup time that depends on what ran before. The most specific row wins."), []ColumnSpec{
		optional("Machine", Name, i18n.Say("A machine or a group. Blank is every machine.")),
		optional("From", Name, i18n.Say("The family before. Blank is the machine's start; * is any other family.")),
		required("To", Name, i18n.Say("The family after; * is any other family.")),
		required("Time", Duration, i18n.Say("Added to the Setup of Routings.")),
	})
}

func calendarsSpec() TableSpec {
	return tableSpec(CalendarsTable, false, i18n.Say("Weekly shifts, a row for each. They need the setting Start."), []ColumnSpec{
		required("Calendar", Name, i18n.Say("The name that Machines uses.")),
		required("Days", Weekdays, i18n.Say("The days on which the shift starts: Mon-Fri, or Mon, Wed."),
			"Mon-Fri", "Mon-Sat", "Mon-Sun", "Sat-Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"),
		required("From", TimeOfDay, i18n.Say("When the shift starts: 08:00.")),
		required("To", TimeOfDay, i18n.Say("When it ends. It may be past midnight.")),
	})
}

func downtimeSpec() TableSpec {
	return tableSpec(DowntimeTable, false, i18n.Say("Holidays and maintenance."), []ColumnSpec{
		optional("Machine", Name, i18n.Say("A machine, a group, a crew or a tool. Blank is every machine and crew.")),
		required("From", Point, i18n.Say("When the machine stops.")),
		required("To", Point, i18n.Say("When it can work again. The same date in From and To is that whole day.")),
		optional("Reason", Name, i18n.Say("Why it stops.")),
	})
}

func toolsSpec() TableSpec {
	return tableSpec(ToolsTable, false, i18n.Say("Moulds, fixtures and operators. A tool that only Routings names has one copy."), []ColumnSpec{
		required("Tool", Name, i18n.Say("The name that Routings uses.")),
		optional("Count", Whole, i18n.Say("How many copies there are. Blank is 1.")),
	})
}

func stockSpec() TableSpec {
	return tableSpec(StockTable, false, i18n.Say("What is on hand at the start. It is used first, for the earliest due dates."), []ColumnSpec{
		required("Product", Name, i18n.Say("A product of Routings, or a component that is bought.")),
		optional("Step", Whole, i18n.Say("The last step that it has been through. Blank is finished goods.")),
		required("Quantity", Amount, i18n.Say("How many there are.")),
	})
}

func periodsSpec() TableSpec {
	return tableSpec(PeriodsTable, false, i18n.Say("Rows here switch lot sizing on: orders become demand, and Prazo chooses the size of each lot."), []ColumnSpec{
		required("Period", Name, i18n.Say("The period's name, such as Week 1.")),
		required("Length", Duration, i18n.Say("How long it lasts on the clock, closed hours included: a week is 168 h.")),
	})
}

func pinsSpec() TableSpec {
	return tableSpec(PinsTable, false, i18n.Say("Decisions that every plan keeps. With Periods a row is a lot, with Product, Start and Quantity, and no Order."), []ColumnSpec{
		required("Order", Name, i18n.Say("An order of Orders.")),
		optional("Product", Name, i18n.Say("Needed when the order has several lines.")),
		required("Step", Whole, i18n.Say("The step, as Routings numbers it.")),
		required("Machine", Name, i18n.Say("The machine that must do it.")),
		optional("Start", Point, i18n.Say("When its setup begins. Blank pins only the machine.")),
		optional("Done", Amount, i18n.Say("How many have been through this step already.")),
		optional("Line", Whole, i18n.Say("Which of the order's rows, from 1. Needed when two have the same product.")),
	})
}

func settingsSpec() TableSpec {
	var settingNames []string
	for _, s := range Settings() {
		settingNames = append(settingNames, s.Name)
	}
	return tableSpec(SettingsTable, false, i18n.Say("What to aim for, and how to read times. A blank value is the default."), []ColumnSpec{
		required("Setting", Choice, i18n.Say("The setting's name."), settingNames...),
		required("Value", Any, i18n.Say("Its value.")),
	})
}
