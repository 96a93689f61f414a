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
	Unused     Role = "unused"
	Own        Role = "workbook" // a table of the workbook by its own name, read as it is
	Flat       Role = "flat"
	TimeGrid   Role = "time-grid"
	DemandGrid Role = "demand-grid"
	Matrix     Role = "changeover-matrix"
	Linked     Role = "linked" // it only adds columns to the sheet that its Link names

	orders      Role = "Orders"
	routings    Role = "Routings"
	changeovers Role = "Changeovers"
	periods     Role = "Periods"
	settings    Role = "Settings"
	stock       Role = "Stock"
	components  Role = "Components"
	progress    Role = "Progress"
)

// A Field is a column of the workbook, or one that tells more of another, such as Unit.
type Field string

// The fields that layouts treat specially.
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

	setupUnit    Field = "Setup unit"
	dueClock     Field = "Due time"
	releaseClock Field = "Time of release"
	yield        Field = "Yield"
	component    Field = "Component"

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

// Roles lists them all.
func Roles() []Role {
	return append([]Role{Unused, Flat, TimeGrid, DemandGrid, Matrix, Linked, Own}, tableRoles...)
}

var tableRoles, tableSpecs = func() (roles []Role, specs map[Role]schema.TableSpec) {
	specs = map[Role]schema.TableSpec{}
	for _, t := range schema.Tables() {
		roles, specs[Role(t.Name)] = append(roles, Role(t.Name)), t
	}
	return roles, specs
}()

// spec describes the column that a field stands for. Those that a flat sheet has beyond a simple shop are of Routings.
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

// IsRare reports whether a simple shop does without one of the role's fields.
func (r Role) IsRare(f Field) bool {
	return r.spec(f).Factory || r != progress && isProgressField(f) || isQualifier(f) && (r != Flat || f != unit) || r == Flat && f == per
}

// isQualifier is true for the fields that only tell how to read another.
func isQualifier(f Field) bool {
	return f == unit || f == setupUnit || f == dueClock || f == releaseClock
}

// isProgressField is true for the fields that say how far an order has got, or how urgent it is.
func isProgressField(f Field) bool {
	return slices.Contains([]Field{status, delivered, priority, done, scrap, doneAt, stepStatus}, f)
}

// Title names the role for the user.
func (r Role) Title() i18n.Value {
	switch r {
	case Unused:
		return i18n.Say("Not used")
	case Own:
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

// RolesOf lists what a page may be read as.
func RolesOf(p *Page, isAlone bool) []Role {
	return slices.DeleteFunc(Roles(), func(r Role) bool { return r == Own && namedTable(p.Name) == Unused || r == Linked && isAlone })
}

// Fields are those for which a column may be chosen.
func (r Role) Fields() []Field {
	switch r {
	case Flat:
		return []Field{order, machine, runTime, due, product, quantity, setup, unit, family, tool, step, operation, customer, release, weight, "Earliness weight",
			rate, cycle, crew, "After", wait, "Transfer", yield, size, status, delivered, priority, done, scrap, stepStatus, doneAt,
			per, setupUnit, dueClock, releaseClock}
	case TimeGrid:
		return []Field{product, step, operation, setup, family, tool, "Min lot", order, quantity, due, release, weight, customer, status, delivered, priority}
	case DemandGrid:
		return []Field{product, customer}
	case Matrix:
		return []Field{fromFamily, machine}
	case orders:
		return append(r.columns(), done, scrap, dueClock, releaseClock)
	case routings:
		return append(r.columns(), unit, setupUnit)
	}
	return r.columns()
}

// columns are those of the table that the role is named after.
func (r Role) columns() (fields []Field) {
	for _, c := range tableSpecs[r].Columns {
		fields = append(fields, Field(c.Name))
	}
	return fields
}

// Needs reports whether the sheet cannot do without the field.
func (s Sheet) Needs(f Field) bool { return s.Role.needs(f) && (f != runTime || !s.has(rate)) }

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

// Timed lists the fields that hold lengths of time. The cells of a grid of times count as Time.
func (r Role) Timed() (fields []Field) {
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

// IsGrid reports whether the columns that no field takes hold the data.
func (r Role) IsGrid() bool { return r == TimeGrid || r == DemandGrid || r == Matrix }

// targetTables lists the tables that a sheet adds rows to.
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
	case s.Role == Own:
		return []Role{namedTable(s.Name)}
	case s.Role == Unused, s.Role == Linked:
		return nil
	}
	return []Role{s.Role}
}

func (s Sheet) has(f Field) bool { return s.Columns[f] != "" }

// AsksTimeFor reports whether TimeFor matters.
func (s Sheet) AsksTimeFor() bool {
	return len(s.targetTables()) == 2 && s.has(quantity) && !s.has(per) && !s.Rates && (s.has(runTime) || !s.has(rate))
}

// RepeatChoices lists what Repeats may be. It is empty where that does not matter.
func (s Sheet) RepeatChoices() []Repeats {
	switch {
	case s.has(step) || s.Role == Own || !slices.Contains(s.targetTables(), routings):
		return nil
	case len(s.targetTables()) == 2:
		return []Repeats{Steps, Alternatives, Lines}
	}
	return []Repeats{Steps, Alternatives}
}

// namedTable is the table that a sheet's name stands for, or Unused.
func namedTable(name string) Role {
	for _, r := range tableRoles {
		if schema.IsTable(name) && schema.HeadingMeans(name, string(r)) {
			return r
		}
	}
	return Unused
}

// namedTable is namedTable, unless the page has no more than the name of one.
func (p *Page) namedTable() Role {
	if named := namedTable(p.Name); tabular.MayHold(*p.Table, string(named)) {
		return named
	}
	return Unused
}

func (m *Mapping) countSheetsFeeding(table Role) (n int) {
	for _, s := range m.Sheets {
		if slices.Contains(s.targetTables(), table) || table == progress && s.reportsProgress() {
			n++
		}
	}
	return n
}
