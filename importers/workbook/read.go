package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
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
	hasReports       bool // as in Draft
	expansions       int  // rows that groups have stood for

	now, objective settingCell

	calendars, machines, groups, products, families, tools, orders *register
	materials, crews, skills                                       *register

	members         [][]int         // by group
	countedGroups   map[int]bool    // the groups that a Count has made
	machineRows     []int           // in the Machines table
	toolRows        []int           // in the Tools table, whose tools come first
	routings        []routing       // one for each option, in the problem's order
	faultySteps     map[[2]int]bool // by product and step number: a row that is at fault may have held another option
	calendarRows    []int
	crewRows        []int // the first of each crew that Crews lists
	book            orderBook
	lineRows        []int
	stockRows       []StockRow
	hoursRows       HoursRows
	requirementRows []int
	materialRows    []int       // in Components
	maxLotRows      map[int]int // by product
}

func newReader(p *shop.Problem) *reader {
	return &reader{
		p: p, defaultDue: shop.Never, tables: map[string]*table{}, unreadable: map[string]bool{},
		calendars: newRegister(), machines: newRegister(), groups: newRegister(), products: newRegister(),
		families: newRegister(), tools: newRegister(), orders: newRegister(),
		materials: newRegister(), crews: newRegister(), skills: newRegister(), faultySteps: map[[2]int]bool{}, countedGroups: map[int]bool{}, maxLotRows: map[int]int{},
	}
}

// ReadDraft is Read, but for the settling.
func ReadDraft(tables []sheet.Table, set []string) Draft {
	r := newReader(&shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour}})
	r.findTables(tables)
	r.readSettings(set)
	r.readCalendars()
	r.readPeriods()
	r.readMachines()
	r.readNow()
	r.readTools()
	r.readCrews()
	r.unreadable[whoAndWhen] = r.faults.count > 0
	r.checkExpansionsAhead()
	r.readRoutings()
	r.readNeeds()
	r.readComponents()
	r.readProducts()
	r.readOrders()
	r.checkSize()
	r.readChangeovers()
	staff := r.checkStaffing()
	r.readDowntime()
	r.readOvertime()
	r.readStock()
	pins, progress := r.readPins(), r.readProgress()
	if r.faults.count == 0 {
		r.checkWork(staff)
	}
	if r.faults.count == 0 && pins != nil {
		pins.check()
	}
	if r.faults.count > 0 {
		return Draft{Warnings: r.warnings.sorted(), Faults: r.faults.sorted(), Reported: r.hasReports}
	}
	r.warnOfUnused()
	r.warnOfLateFinishes()
	progress.warnOfRoutingMismatches()
	understood := r.summarize()
	if !r.hasObjective && r.p.SizesLots() {
		r.p.Settings.Objective = shop.MachineTime
	} else if !r.hasObjective && r.p.HasDueDates() {
		r.p.Settings.Objective = shop.Tardiness
	}
	return Draft{Problem: r.p, Warnings: r.warnings.sorted(), Reported: r.hasReports, Understood: understood, Origins: r.origins(progress), cells: cellsOf(pins, progress)}
}

// needStart objects, once, to a cell that cannot be placed in time.
func (r *reader) needStart(c *column, row int) {
	if !r.startIsReported {
		r.startIsReported = true
		c.fail(row, i18n.Say("dates and calendars need the setting Start; add it to Settings, with the date and time at which the plan starts"))
	}
}

// A report keeps the first faults and counts the rest.
type report struct {
	kept    sheet.Faults
	count   int
	leftOut int // the rows that the rest say are left out
}

const maxKept = 1000

func (r *report) add(f sheet.Fault) {
	r.count++
	if r.count <= maxKept || f.Implausible && len(r.kept) < 2*maxKept {
		r.kept = append(r.kept, f)
	} else {
		r.leftOut += f.LeftOut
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
		return append(r.kept, sheet.Whole("", i18n.Say("and {1} more", i18n.Count(rest))).Leaving(r.leftOut))
	}
	return r.kept
}
