package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A reader builds a problem from its tables, and collects what is wrong with them.
type reader struct {
	p                *shop.Problem
	faults, warnings report
	tables           map[string]*table // by the schema's name
	unreadable       map[string]bool   // tables whose names cannot be looked up
	stated           notation
	defaultDue       shop.Time
	hasObjective     bool
	startIsReported  bool
	expansions       int // rows that groups have stood for

	now setting

	calendars, machines, groups, products, families, tools, orders *register

	members         [][]int  // by group
	initialFamilies []string // by machine
	listedTools     int      // those of the Tools table come first
}

func newReader(p *shop.Problem) *reader {
	return &reader{
		p: p, defaultDue: shop.Never, tables: map[string]*table{}, unreadable: map[string]bool{},
		calendars: newRegister(), machines: newRegister(), groups: newRegister(), products: newRegister(),
		families: newRegister(), tools: newRegister(), orders: newRegister(),
	}
}

// Read makes a problem of the tables. Each of set is "Setting=value", and wins over the Settings table.
// The problem is nil if there are faults.
func Read(tables []sheet.Table, set []string) (p *shop.Problem, warnings, faults sheet.Faults) {
	r := newReader(&shop.Problem{Settings: shop.Settings{Unit: shop.Hour}})
	r.findTables(tables)
	r.readSettings(set)
	r.readCalendars()
	r.readMachines()
	r.readPeriods()
	r.readNow()
	r.readTools()
	r.readRoutings()
	r.readOrders()
	r.readChangeovers()
	r.readDowntime()
	r.readStock()
	pins := r.readPins()
	if r.faults.count == 0 {
		r.checkSize()
	}
	if r.faults.count == 0 && pins != nil {
		pins.check()
	}
	if r.faults.count > 0 {
		return nil, r.warnings.sorted(), r.faults.sorted()
	}
	if !r.hasObjective && r.p.SizesLots() {
		r.p.Settings.Objective = shop.MachineTime
	} else if !r.hasObjective && r.p.HasDueDates() {
		r.p.Settings.Objective = shop.Tardiness
	}
	return r.p, r.warnings.sorted(), nil
}

func (r *reader) findTables(tables []sheet.Table) {
	var others say.List
	for i, s := range tables {
		name, known := tableOf(s.Name)
		t := r.newTable(&tables[i])
		switch first := r.tables[name]; {
		case !known:
			others = append(others, say.Name(s.Name))
		case t.isEmpty():
		case first != nil && name != planTable:
			t.fail(-1, -1, say.That("{1} is the same table as {2}; keep one, and rename the other", say.Name(s.Name), say.Name(first.sheet.Name)))
		default:
			r.tables[name] = t
		}
	}
	for _, spec := range Schema() {
		if !spec.Required || r.tables[spec.Name] != nil {
			continue
		}
		r.unreadable[spec.Name] = true
		problem := say.That("the table is missing; add a sheet or CSV file of this name, as in the template")
		if slices.ContainsFunc(tables, func(s sheet.Table) bool { return means(s.Name, spec.Name) }) {
			problem = say.That("the table has no rows; fill in at least one below its headings")
		} else if others != nil {
			problem = say.That("the table is missing; add it as in the template, or give this name to one of: {1}", others)
		}
		r.faults.add(sheet.Whole(spec.Name, problem))
	}
	// Beside a stored plan, the other sheets are its reports.
	others = slices.DeleteFunc(others, func(name say.Value) bool { return means(name.String(), "Read me") })
	if len(others) > 0 && r.tables[planTable] == nil {
		r.warnings.add(sheet.Whole("", say.That("these are not tables of the workbook, and are not used: {1}", others)))
	}
}

// open matches a table's columns. It is nil when there are no rows to read.
func (r *reader) open(name string) *table {
	t, schema := r.tables[name], Schema()
	if t == nil {
		return nil
	}
	if !t.match(schema[slices.IndexFunc(schema, func(s TableSpec) bool { return s.Name == name })].Columns) {
		r.unreadable[name] = true
		return nil
	}
	return t
}

// needStart objects, once, to a cell that cannot be placed in time.
func (r *reader) needStart(c *column, row int) {
	if !r.startIsReported {
		r.startIsReported = true
		c.fail(row, say.That("dates and calendars need the setting Start; add it to Settings, with the date and time at which the plan starts"))
	}
}

// A report keeps the first faults and counts the rest.
type report struct {
	kept  sheet.Faults
	count int
}

const maxReported = 1000

func (r *report) add(f sheet.Fault) {
	if r.count++; r.count <= maxReported {
		r.kept = append(r.kept, f)
	}
}

// sorted lists the faults as a reader of the workbook meets them.
func (r *report) sorted() sheet.Faults {
	rank := map[string]int{}
	for i, f := range slices.Backward(r.kept) {
		rank[f.Table] = i
	}
	slices.SortStableFunc(r.kept, func(a, b sheet.Fault) int {
		return cmp.Or(rank[a.Table]-rank[b.Table], a.Row-b.Row, a.Column-b.Column)
	})
	if rest := r.count - len(r.kept); rest > 0 {
		return append(r.kept, sheet.Whole("", say.That("and {1} more", say.Count(rest))))
	}
	return r.kept
}
