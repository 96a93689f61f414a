package workbook

import (
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// A reader builds a problem from its tables, and collects what is wrong with them.
type reader struct {
	*tabular.Reader
	p *shop.Problem

	// The names met so far. Each is numbered as in the problem, except that orders also has the closed ones.
	calendars, machines, groups, products, families, tools, orders *tabular.Register
	materials, crews, skills                                       *tabular.Register

	groupMembers  [][]int      // by group: its machines
	countedGroups map[int]bool // the groups that a Count in Machines has made
	routings      []routing    // one for each option, in the problem's order
	orderBook     orderBook
	expansions    int // how many rows of single machines the rows with groups and lists have stood for so far

	nowCell, objectiveCell settingCell
	defaultDue             shop.Time // the setting Due, or shop.Never
	hasObjective           bool      // the setting Objective is given and valid
	hasReports             bool      // as Draft.Reported

	// What earlier errors have left incomplete. A name that is not found there gets no error of its own.
	unreadable        map[string]bool      // by table
	faultySteps       map[productStep]bool // the steps with a faulty row in Routings, which may have held an option or a family
	hasUnknownProduct bool                 // some line of Orders has a product that is not known
	skipStaffing      bool                 // calendars, crews, tools or needs may be incomplete, or the problem is too large

	// The row that each thing came from, for later messages. Each is indexed as in the problem.
	machineRows     []int // empty if there is no table Machines
	toolRows        []int // only for the tools that Tools lists, which come first
	calendarRows    []int // the first row of each
	crewRows        []int // the first row of each crew that Crews lists
	lineRows        []int
	requirementRows []int
	materialRows    []int       // in Components
	maxLotRows      map[int]int // by product
	stockRows       []StockRow
	hoursRows       HoursRows
}

// A productStep is a product's index, and the number that Routings gives one of its steps.
type productStep struct{ product, number int }

// A table is one of the workbook's tables while its rows are read into the problem.
type table struct {
	*reader
	*tabular.Table
}

// newReader returns a reader with an empty problem, whose time unit is the default of one hour.
func newReader() *reader {
	p := &shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour}}
	r := &reader{
		Reader:        tabular.NewReader(&p.Settings),
		p:             p,
		calendars:     tabular.NewRegister(),
		machines:      tabular.NewRegister(),
		groups:        tabular.NewRegister(),
		products:      tabular.NewRegister(),
		families:      tabular.NewRegister(),
		tools:         tabular.NewRegister(),
		orders:        tabular.NewRegister(),
		materials:     tabular.NewRegister(),
		crews:         tabular.NewRegister(),
		skills:        tabular.NewRegister(),
		countedGroups: map[int]bool{},
		defaultDue:    shop.Never,
		unreadable:    map[string]bool{},
		faultySteps:   map[productStep]bool{},
		maxLotRows:    map[int]int{},
	}
	r.IsProduct = r.products.Has
	return r
}

// column returns a column of a table that is present and has been opened.
func (r *reader) column(table, name string) *tabular.Column { return r.Tables[table].Columns[name] }

// hasFaultySteps reports whether a faulty row of Routings may have held a step or a family that is now missing.
func (r *reader) hasFaultySteps() bool { return len(r.faultySteps) > 0 }

// orderName returns the name of a line's order.
func (r *reader) orderName(line int) string { return r.p.Orders[r.p.Lines[line].Order].Name }

// ReadDraft is like Read, but leaves it to Draft.Settle to apply the reported progress. Each of overrides is "Setting=value", and
// wins over the table Settings. The tables are read in an order in which each needs only the tables before it.
func ReadDraft(tables []sheet.Table, overrides []string) Draft {
	r := newReader()
	r.findTables(tables)
	r.readSettings(overrides)
	r.readCalendars()
	r.readPeriods()
	r.readMachines()
	r.readNow()
	r.readTools()
	r.readCrews()
	r.skipStaffing = r.Errors.Count > 0 // the staffing checks rely on the tables above
	r.checkExpansionsAhead()
	r.readRoutings()
	r.readNeeds()
	r.readComponents()
	r.readProducts()
	r.readOrders()
	r.checkSize()
	r.readChangeovers()
	staffing := r.checkStaffing()
	r.readDowntime()
	r.readOvertime()
	r.readStock()
	pins := r.readPins()
	progress := r.readProgress()
	if r.Errors.Count == 0 {
		r.checkWork(staffing)
	}
	if r.Errors.Count == 0 && pins != nil {
		pins.check()
	}
	if r.Errors.Count > 0 {
		return Draft{Warnings: r.Warnings.Sorted(), Faults: r.Errors.Sorted(), Reported: r.hasReports}
	}
	r.warnOfUnused()
	if r.p.SizesLots() {
		r.setDefaultObjective(shop.MachineTime)
	} else {
		r.warnOfIneffectiveColumns()
		r.warnOfLateFinishes()
		progress.warnOfRoutingMismatches()
		if r.p.HasDueDates() { // otherwise the default is the zero objective, makespan
			r.setDefaultObjective(shop.Tardiness)
		}
	}
	summary := r.summarize()
	return Draft{
		Problem:  r.p,
		Warnings: r.Warnings.Sorted(),
		Reported: r.hasReports,
		Summary:  summary,
		Origins:  r.origins(progress),
		cells:    cellsOf(pins, progress),
	}
}

// setDefaultObjective sets the objective, unless the settings give one.
func (r *reader) setDefaultObjective(o shop.Objective) {
	if !r.hasObjective {
		r.p.Settings.Objective = o
	}
}

// unknown is the index of a name that has not been found.
const unknown = byname.Unknown
