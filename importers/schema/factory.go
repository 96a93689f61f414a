package schema

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// WhenClosedChoices are the choices of the column When closed, indexed by shop.WhenClosed.
var WhenClosedChoices = []string{"pause", "avoid", "run on"}

// DuringChoices are the choices of the column During, indexed by shop.During.
var DuringChoices = []string{shop.Throughout.String(), shop.DuringSetup.String(), shop.DuringRun.String()}

// PriorityChoices are the words that the column Priority may have.
var PriorityChoices = []string{"urgent", "high", "normal", "low"}

// LastStep may stand for a product's last step in the column Step of Progress.
const LastStep = "last"

// factoryColumns returns the columns that the factory format adds to a table of the first format.
func factoryColumns(table string) []ColumnSpec {
	switch table {
	case OrdersTable:
		return []ColumnSpec{
			optional("Status", Name, i18n.Say("A line that is closed or cancelled is left out. Blank is open."), "open", "closed", "cancelled"),
			optional("Delivered", Amount, i18n.Say("How many have been delivered. They are taken off Quantity.")),
			optional("Priority", Name, i18n.Say("A rank, 1 first, or high, normal or low. It stands for a Weight where none is given."), PriorityChoices...),
		}
	case RoutingsTable:
		return []ColumnSpec{
			optional("Rate", Rate, i18n.Say("Pieces for each time unit, in place of Time.")),
			optional("Cycle", Amount, i18n.Say("Pieces for each cycle. Time is then for a cycle, and a part cycle takes a whole one.")),
			optional("Crew", Name, i18n.Say("A crew or a skill of Crews. The lot holds one such person from setup to end.")),
			optional("After", Name, i18n.Say("The lower steps that this one follows, as 10+20, or start for none. Blank is the step before."), "start"),
			optional("Wait", Duration, i18n.Say("Clock time after the step, to cool, dry or travel. It holds no machine.")),
			optional("Transfer", Amount, i18n.Say("Pieces go on to the next step in batches of this size. Blank is the whole lot.")),
			optional("Yield", Share, i18n.Say("The share of good pieces, as 95%. Blank is all of them.")),
			optional("Size", Amount, i18n.Say("The room that a piece takes, on a machine with a Capacity. Blank is 1.")),
		}
	case MachinesTable:
		return []ColumnSpec{
			optional("Count", Whole, i18n.Say("How many alike there are. Write unlimited for no queue, as at a subcontractor. Blank is 1."), "unlimited"),
			optional("Efficiency", Share, i18n.Say("Run times are divided by it. Blank is 100%.")),
			optional("Capacity", Amount, i18n.Say("Only for an oven, a bath or the like: the room in one load. Time is then for a load.")),
			optional("When closed", Choice, i18n.Say("At the end of a shift, work may pause; or avoid that by fitting in one stretch; or run on. Blank is pause."), WhenClosedChoices...),
			optional("Cost", Rate, i18n.Say("Money for each time unit of setup and run, for the objective cost.")),
		}
	case PinsTable:
		return []ColumnSpec{
			optional("Work order", Whole, i18n.Say("Which of the line's work orders for the product, from 1. Needed when there are several.")),
			optional("Quantity", Amount, i18n.Say("Only with Periods: the size of the lot.")),
		}
	case StockTable:
		return []ColumnSpec{optional("Available", Point, i18n.Say("When it arrives, if it is on its way. Blank is at once."))}
	}
	return nil
}

// factoryTables describes the tables that only the factory format has.
func factoryTables() []TableSpec {
	added := func(name string, note i18n.Phrase, columns ...ColumnSpec) TableSpec {
		return TableSpec{Name: name, Note: note, Columns: columns, Factory: true}
	}
	return []TableSpec{
		added(ComponentsTable, i18n.Say("What each product is made of. A component with a routing is made first; any other is bought."),
			required("Product", Name, i18n.Say("A product of Routings.")),
			required("Component", Name, i18n.Say("What it uses up.")),
			optional("Quantity", Amount, i18n.Say("How many for each piece that is started. Blank is 1.")),
			optional("Step", Whole, i18n.Say("The step that uses it. Blank is the first.")),
		),
		added(ProductsTable, i18n.Say("How long it takes to buy a component, and how many of a product to make at a time."),
			required("Product", Name, i18n.Say("A product of Routings, or a component that is bought.")),
			optional("Lead time", Duration, i18n.Say("The clock time from ordering a bought component to having it.")),
			optional("Max lot", Amount, i18n.Say("A larger quantity is made as several work orders.")),
		),
		added(CrewsTable, i18n.Say("People. Rows of one crew add up: three on the early shift, one at night."),
			required("Crew", Name, i18n.Say("The name of a crew, or of one person.")),
			optional("Count", Whole, i18n.Say("How many people work to this calendar. Blank is 1.")),
			optional("Calendar", Name, i18n.Say("A calendar of Calendars. Blank is always open.")),
			optional("Skills", Name, i18n.Say("What the crew can do, with commas between: Weld, Paint.")),
		),
		added(NeedsTable, i18n.Say("The people and tools that lots need. Of the rows for one of them, that which names most wins."),
			optional("Product", Name, i18n.Say("A product of Routings. Blank is every product.")),
			optional("Step", Whole, i18n.Say("A step, as Routings numbers it. Blank is every step.")),
			optional("Machine", Name, i18n.Say("A machine or a group. Blank is every machine.")),
			required("Needs", Name, i18n.Say("A crew, a skill or a tool.")),
			optional("Count", Number, i18n.Say("How many. At 0.5 one person tends two machines; 0 makes an exception. Blank is 1.")),
			optional("During", Choice, i18n.Say("For the setup, the run, or all of the lot. Blank is all."), DuringChoices...),
		),
		added(OvertimeTable, i18n.Say("Hours that are open once, outside the calendar."),
			optional("Machine", Name, i18n.Say("A machine, a group or a crew. Blank is every machine and crew.")),
			required("From", Point, i18n.Say("When the overtime starts.")),
			required("To", Point, i18n.Say("When it ends. The same date in From and To is that whole day.")),
		),
		added(ProgressTable, i18n.Say("What the floor reports. Rows add up, and win over the plan and over pins."),
			required("Order", Name, i18n.Say("An order of Orders. A row without one tells what its machine is set up for or, with Periods, what was made.")).or("Product"),
			optional("Product", Name, i18n.Say("Needed when the order has several lines, and for a component.")),
			optional("Line", Whole, i18n.Say("Which of the order's rows, from 1. Needed when two have the same product.")),
			required("Step", Whole, i18n.Say("The step, as Routings numbers it, or last.")),
			required("Done", Amount, i18n.Say("The good pieces that have been through this step, or all."), "all"),
			optional("Scrap", Amount, i18n.Say("The pieces that were spoilt at this step. They are made again.")),
			optional("Machine", Name, i18n.Say("Where it was done. An unfinished step goes on there, with no setup.")),
			optional("At", Point, i18n.Say("When it was done. Blank is Now.")),
			optional("Work order", Whole, i18n.Say("Which of the line's work orders for the product, from 1. Blank is each in turn.")),
			optional("Started", Point, i18n.Say("For an assumed row: when the rest of the step began its setup. It has kept to its times since.")),
			optional("Assumed", Choice, i18n.Say("Yes if nobody reported it, and it is taken to have gone to plan."), YesNo...),
		),
	}
}
