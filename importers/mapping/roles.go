package mapping

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/tabular"
)

// A Role is what a sheet holds: one of these layouts, or the name of a table of the workbook.
type Role string

// The layouts, and the tables that they feed.
const (
	Unused        Role = "unused"
	WorkbookTable Role = "workbook"          // a table of the workbook by its own name, read as it is
	Flat          Role = "flat"              // a row for each order or step, with its machine and time
	TimeGrid      Role = "time-grid"         // a row for each product or order, and a column for each machine
	DemandGrid    Role = "demand-grid"       // a row for each product, and a column for each period or date
	Matrix        Role = "changeover-matrix" // a row for each family before, and a column for each family after
	Linked        Role = "linked"            // it only adds columns to the sheet that its Link names

	orders      Role = "Orders"
	routings    Role = "Routings"
	changeovers Role = "Changeovers"
	periods     Role = "Periods"
	settings    Role = "Settings"
	stock       Role = "Stock"
	components  Role = "Components"
	progress    Role = "Progress"
)

// A Field is what a column of the user's may be read as: a column of the workbook, or a qualifier of one, such as Unit.
type Field string

// The fields that this package often refers to. Any other column of the workbook is a Field by its name, too.
const (
	order      Field = "Order"
	product    Field = "Product"
	quantity   Field = "Quantity"
	due        Field = "Due"
	release    Field = "Release"
	weight     Field = "Weight"
	customer   Field = "Customer"
	step       Field = "Step"
	machine    Field = "Machine"
	runTime    Field = "Time"
	per        Field = "Per"
	setup      Field = "Setup"
	family     Field = "Family"
	tool       Field = "Tool"
	fromFamily Field = "From"
	toFamily   Field = "To"
	unit       Field = "Unit" // of the row's times

	setupUnit        Field = "Setup unit"
	dueTimeOfDay     Field = "Due time"
	releaseTimeOfDay Field = "Time of release"
	yield            Field = "Yield"
	component        Field = "Component"

	operation Field = "Operation"
	rate      Field = "Rate"
	cycle     Field = "Cycle"
	crew      Field = "Crew"
	wait      Field = "Wait"
	size      Field = "Size"

	status     Field = "Status"
	delivered  Field = "Delivered"
	priority   Field = "Priority"
	done       Field = "Done"
	scrap      Field = "Scrap"
	doneAt     Field = "At"
	stepStatus Field = "Step status"
)

// Roles lists the layouts, and then the workbook's tables.
func Roles() []Role {
	return append([]Role{Unused, Flat, TimeGrid, DemandGrid, Matrix, Linked, WorkbookTable}, tableRoles...)
}

// tableRoles lists the workbook's tables in their usual order, and tableSpecs describes each.
var tableRoles, tableSpecs = func() (roles []Role, specs map[Role]schema.TableSpec) {
	specs = map[Role]schema.TableSpec{}
	for _, t := range schema.Tables() {
		roles = append(roles, Role(t.Name))
		specs[Role(t.Name)] = t
	}
	return roles, specs
}()

// spec returns the workbook's description of a field of the role's table, or the zero value if the table has no such column.
// The fields of a Flat sheet are looked up in Routings, so its fields of Orders get the zero value.
func (r Role) spec(f Field) schema.ColumnSpec {
	if r == Flat {
		r = routings
	}
	for _, c := range tableSpecs[r].Columns {
		if Field(c.Name) == f {
			return c
		}
	}
	return schema.ColumnSpec{}
}

// IsAdvanced reports whether a field is beyond what a simple shop needs. Such a field is not in the first format of the
// mapping file, and the import screen hides it until it is used. The fields of progress are advanced everywhere but in the
// table Progress itself.
func (r Role) IsAdvanced(f Field) bool {
	if r == Flat && (f == unit || f == per) {
		return f == per // The first format had Unit in a Flat sheet, and Per only in Routings.
	}
	return r.spec(f).Factory || isQualifier(f) || isProgressField(f) && r != progress
}

// isQualifier reports whether a field only tells how to read another: a unit, or the time of day of a date.
func isQualifier(f Field) bool {
	return f == unit || f == setupUnit || f == dueTimeOfDay || f == releaseTimeOfDay
}

// isProgressField reports whether a field says how far an order has got, or how urgent it is.
func isProgressField(f Field) bool {
	return slices.Contains([]Field{status, delivered, priority, done, scrap, doneAt, stepStatus}, f)
}

// Title names the role for the user.
func (r Role) Title() i18n.Value {
	switch r {
	case Unused:
		return i18n.Say("Not used")
	case WorkbookTable:
		return i18n.Say("A table of the workbook, as it is")
	case Flat:
		return i18n.Say("Orders with their machines and times")
	case TimeGrid:
		return i18n.Say("Times: a column for each machine")
	case DemandGrid:
		return i18n.Say("Demand: a column for each period")
	case Matrix:
		return i18n.Say("Changeovers: a from-to matrix")
	case Linked:
		return i18n.Say("More columns for another sheet")
	}
	return schema.Term(r)
}

// Title names the choice for the user.
func (r Repeats) Title() i18n.Value {
	switch r {
	case Alternatives:
		return i18n.Say("Alternatives")
	case Lines:
		return i18n.Say("Separate lines")
	}
	return i18n.Say("Steps, in turn")
}

// Title names the choice for the user.
func (t TimeFor) Title() i18n.Value {
	if t == WholeOrder {
		return i18n.Say("The whole order")
	}
	return i18n.Say("One piece")
}

// RolesOf lists the roles that the user may choose for a page. WorkbookTable needs a page that is named after a table, and Linked
// needs another page to link to.
func RolesOf(p *Page, isOnlyPage bool) []Role {
	return slices.DeleteFunc(Roles(), func(r Role) bool {
		return r == WorkbookTable && namedTable(p.Name) == Unused || r == Linked && isOnlyPage
	})
}

func (r Role) hasField(f Field) bool { return slices.Contains(r.Fields(), f) }

// Fields lists the fields for which a column may be chosen; WorkbookTable, Unused and Linked have none. A guess looks
// for their columns in this order. A grid's first field is the one that names its rows.
func (r Role) Fields() []Field {
	switch r {
	case Flat:
		return []Field{order, machine, runTime, due, product, quantity, setup, unit, family, tool, step, operation, customer, release, weight, "Earliness weight",
			rate, cycle, crew, "After", wait, "Transfer", yield, size, status, delivered, priority, done, scrap, stepStatus, doneAt,
			per, setupUnit, dueTimeOfDay, releaseTimeOfDay}
	case TimeGrid:
		return []Field{product, step, operation, setup, family, tool, "Min lot", order, quantity, due, release, weight, customer, status, delivered, priority}
	case DemandGrid:
		return []Field{product, customer}
	case Matrix:
		return []Field{fromFamily, machine}
	case orders:
		return append(r.columns(), done, scrap, dueTimeOfDay, releaseTimeOfDay)
	case routings:
		return append(r.columns(), unit, setupUnit)
	}
	return r.columns()
}

// columns lists the columns of the workbook's table that the role is named after. It is nil for a layout such as Flat.
func (r Role) columns() (fields []Field) {
	for _, c := range tableSpecs[r].Columns {
		fields = append(fields, Field(c.Name))
	}
	return fields
}

// Needs reports whether a field must have a column. A rate can take the place of the time.
func (s Sheet) Needs(f Field) bool { return s.Role.needs(f) && (f != runTime || !s.has(rate)) }

// needs reports whether the role requires a field. It requires less than the workbook does, because steps can be numbered
// and an order's name can serve as its product.
func (r Role) needs(f Field) bool {
	switch r {
	case Flat:
		return f == order || f == machine || f == runTime
	case DemandGrid:
		return f == product
	case Matrix:
		return f == fromFamily
	case orders:
		return f == order
	}
	return f != step && r.spec(f).Required
}

// DurationFields lists the fields that hold durations. The body of a TimeGrid or a Matrix counts as Time.
func (r Role) DurationFields() (fields []Field) {
	switch r {
	case Flat:
		return []Field{runTime, setup, wait}
	case TimeGrid:
		return []Field{runTime, setup}
	case Matrix:
		return []Field{runTime}
	}
	for _, c := range tableSpecs[r].Columns {
		if c.Kind == schema.Duration {
			fields = append(fields, Field(c.Name))
		}
	}
	return fields
}

// IsGrid reports whether the role has its data in a body of columns, one for each machine, period or family.
func (r Role) IsGrid() bool { return r == TimeGrid || r == DemandGrid || r == Matrix }

// targetTables lists the tables that a sheet adds rows to, apart from Progress and Periods where those are only by-products.
// It is nil for an Unused or Linked sheet.
func (s Sheet) targetTables() []Role {
	switch {
	case s.Role == Flat, s.Role == TimeGrid && s.has(order):
		return []Role{orders, routings}
	case s.Role == TimeGrid:
		return []Role{routings}
	case s.Role == DemandGrid:
		return []Role{orders}
	case s.Role == Matrix:
		return []Role{changeovers}
	case s.Role == WorkbookTable:
		return []Role{namedTable(s.Name)}
	case s.Role == Unused, s.Role == Linked:
		return nil
	}
	return []Role{s.Role}
}

// has reports whether a field has a column.
func (s Sheet) has(f Field) bool { return s.Columns[f] != "" }

// feeds reports whether the sheet adds rows to a table.
func (s Sheet) feeds(table Role) bool { return slices.Contains(s.targetTables(), table) }

func (s Sheet) feedsOnly(table Role) bool { return slices.Equal(s.targetTables(), []Role{table}) }

func (s Sheet) feedsOrdersAndRoutings() bool { return s.feeds(orders) && s.feeds(routings) }

// AsksTimeFor reports whether TimeFor matters: the rows have both a quantity and a time, and no Per to relate the two.
func (s Sheet) AsksTimeFor() bool {
	hasOnlyRates := s.Rates || s.has(rate) && !s.has(runTime)
	return s.feedsOrdersAndRoutings() && s.has(quantity) && !s.has(per) && !hasOnlyRates
}

// RepeatChoices lists the values that Repeats may have. It is nil for a sheet in which Repeats does not matter.
func (s Sheet) RepeatChoices() []Repeats {
	switch {
	case s.has(step) || s.Role == WorkbookTable || !s.feeds(routings):
		return nil
	case s.feeds(orders):
		return []Repeats{Steps, Alternatives, Lines}
	}
	return []Repeats{Steps, Alternatives}
}

// namedTable returns the table that a sheet's name stands for, or Unused if there is none.
func namedTable(name string) Role {
	for _, r := range tableRoles {
		if schema.IsTable(name) && schema.HeadingMeans(name, string(r)) {
			return r
		}
	}
	return Unused
}

// namedTable returns the table that the page is named after, or Unused if there is none or the page's columns show that the
// name is a coincidence.
func (p *Page) namedTable() Role {
	if named := namedTable(p.Name); tabular.MayBeTable(*p.Table, string(named)) {
		return named
	}
	return Unused
}

// countSheetsFeeding counts the sheets that add rows to a table. A sheet of orders that reports progress counts for Progress.
func (m *Mapping) countSheetsFeeding(table Role) (n int) {
	for _, s := range m.Sheets {
		if s.feeds(table) || table == progress && s.reportsProgress() {
			n++
		}
	}
	return n
}
