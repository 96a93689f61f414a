package mapping

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// maxFaults limits the faults, and the warnings of warnOnce, so that a large sheet that is misread stays cheap.
const maxFaults = 1000

// A converter fills the workbook's tables from the user's sheets.
type converter struct {
	*Mapping
	overrides      []string      // "Setting=value": the mapping's settings, and then the caller's, which win
	settings       shop.Settings // as far as they are known before the sheets are converted
	isUpdate       bool          // the tables are to be merged into a workbook, so orders or routings may be missing
	workbookTables []sheet.Table // the sheets that are passed on as they are
	derived        map[Role]*derivedTable
	variants       variantNames
	lineCounts     map[string]int  // the lines so far, by the nameKey of their order
	rowsPerLine    map[origin]int  // the number of the user's rows in each line that has several
	listedNames    map[string]bool // the nameKey of each machine that a sheet of machines lists

	faults, warnings sheet.Faults
	warnedTopics     map[string]bool // see warnOnce
}

// A sheetConverter converts one page.
type sheetConverter struct {
	*converter
	page   *Page
	layout Sheet // how to read the page
}

// ReadDraft converts the pages, and reads the result with workbook.ReadDraft. The faults name the user's own cells.
func (m *Mapping) ReadDraft(pages []*Page, overrides []string) workbook.Draft {
	c := m.newConverter(pages, overrides)
	fits := c.convertAll(pages)
	if !fits {
		return workbook.Draft{Warnings: c.warnings, Faults: c.faults}
	}
	d := workbook.ReadDraft(c.tables(), c.overrides)
	c.correctLeftOutCounts(d)
	d.Warnings = append(c.warnings, c.traceFaults(d.Warnings)...)
	d.Faults = append(c.faults, c.traceFaults(d.Faults)...)
	d.Trace = c.traceFaults
	if d.Faults != nil {
		d.Problem = nil
	}
	return d
}

// Read is ReadDraft for a caller that has no earlier plan. The problem is nil if there are faults.
func (m *Mapping) Read(pages []*Page, overrides []string) (p *shop.Problem, warnings, faults sheet.Faults) {
	d := m.ReadDraft(pages, overrides)
	p, warnings = d.Settle(plan.Plan{})
	return p, warnings, d.Faults
}

// newConverter prepares to convert the pages by a copy of the mapping, and notes where Start comes from.
func (m *Mapping) newConverter(pages []*Page, overrides []string) *converter {
	c := &converter{
		Mapping:      m.Clone(),
		overrides:    overrides,
		derived:      map[Role]*derivedTable{},
		variants:     newVariantNames(),
		lineCounts:   map[string]int{},
		rowsPerLine:  map[origin]int{},
		warnedTopics: map[string]bool{},
	}
	// The caller's date order comes first, because Settings needs it to find the earliest day.
	c.DateOrder = cmp.Or(c.settingValue("Date order"), m.DateOrder)
	c.overrides = append(c.Settings(pages), overrides...)
	c.noteStart(pages, overrides)
	return c
}

// settingValue returns the last value that c.overrides gives a setting, in lower case, or "" if there is none.
func (c *converter) settingValue(setting string) (last string) {
	for _, override := range c.overrides {
		name, text, _ := strings.Cut(override, "=")
		if nameKey(name) == nameKey(setting) {
			last = nameKey(text)
		}
	}
	return last
}

// decimalMark returns the decimal mark of a field's column, or unknownMark.
func (s sheetConverter) decimalMark(f Field) sheet.DecimalMark {
	return s.page.decimalMarkOf(s.layout.Columns[f], s.settingValue("Decimal mark"))
}

// convertAll fills the tables. It converts nothing, and returns false, if the mapping does not fit the pages; c.faults then
// says why. Faults in the data are added to c.faults too, but the result is still true.
func (c *converter) convertAll(pages []*Page) (fits bool) {
	sheets := c.prepareSheets(pages)
	if c.faults != nil {
		return false
	}
	// The default serves if the settings have faults, which are reported when all the tables are read.
	c.settings = shop.Settings{TimeUnit: shop.Hour}
	if problem := c.readSettingsAndPeriods(); problem != nil {
		c.settings = problem.Settings
	}
	// Demand grids come last, because their due dates need the periods.
	for _, demandGrids := range []bool{false, true} {
		for _, s := range sheets {
			if (s.layout.Role == DemandGrid) == demandGrids {
				s.convert()
			}
		}
	}
	c.warnOfVariants()
	return true
}

// readSettingsAndPeriods returns a problem that has the settings and periods of the tables so far, or nil if those have
// faults. The workbook's reader insists on orders and routings, so it is given one dummy row of each.
func (c *converter) readSettingsAndPeriods() *shop.Problem {
	tables := slices.DeleteFunc(c.tables(), func(t sheet.Table) bool { return namedTable(t.Name) != settings && namedTable(t.Name) != periods })
	for _, name := range []Role{orders, routings} {
		var headings, dummy []sheet.Cell
		for _, column := range tableSpecs[name].Columns {
			if column.Required {
				headings = append(headings, sheet.TextCell(column.Name))
				dummy = append(dummy, sheet.NumberCell(1))
			}
		}
		tables = append(tables, sheet.Table{Name: string(name), Rows: [][]sheet.Cell{headings, dummy}})
	}
	p, _, _ := workbook.Read(tables, c.overrides) // The faults are reported when all the tables are read.
	return p
}

// prepareSheets checks the mapping against the pages, and returns the sheets that need converting. It puts those that are
// read as they are into c.workbookTables.
func (c *converter) prepareSheets(pages []*Page) (sheets []sheetConverter) {
	var unused []string
	pages = c.JoinedPages(pages)
	c.checkLinks(pages)
	c.listedNames = c.listedMachines(pages)
	for i, p := range pages {
		s := sheetConverter{converter: c, page: p, layout: c.effectiveLayout(p, c.Sheets[i])}
		switch {
		case s.layout.Role == Linked: // It is read as a part of a joined page.
		case s.layout.Role == WorkbookTable:
			c.workbookTables = append(c.workbookTables, s.withoutIgnoredColumns())
		case s.layout.Role == Unused || len(p.dataRows) == 0:
			unused = append(unused, p.Name)
		default:
			s.checkColumns()
			sheets = append(sheets, s)
		}
	}
	if unused != nil {
		c.warn(sheet.TableFault("", i18n.Say("these sheets are not used: {1}", listOf(unused))))
	}
	if c.countSheetsFeeding(orders) == 0 && !c.isUpdate {
		c.fail(sheet.TableFault("", i18n.Say("no sheet holds the orders; choose what each sheet holds")))
	}
	if c.countSheetsFeeding(routings) == 0 && !c.isUpdate {
		c.fail(sheet.TableFault("", i18n.Say("no sheet holds the machines and times; choose what each sheet holds")))
	}
	return sheets
}

// effectiveLayout returns s, unless it is a WorkbookTable sheet to whose table other sheets add rows. Such a sheet cannot be passed
// on as it is, so its columns are guessed, and it is converted like the others.
func (c *converter) effectiveLayout(p *Page, s Sheet) Sheet {
	table := namedTable(p.Name)
	if s.Role != WorkbookTable || table == Unused || c.countSheetsFeeding(table) <= 1 {
		return s
	}
	guess := p.Suggest(table)
	if table == changeovers && !guess.isComplete() { // The workbook also accepts changeovers as a matrix.
		return p.Suggest(Matrix)
	}
	return guess
}

// checkColumns reports the columns and choices that are missing, and warns of the columns that are not read.
func (s sheetConverter) checkColumns() {
	p, layout := s.page, s.layout
	fail := func(problem i18n.Phrase) { s.fail(sheet.TableFault(p.Name, problem)) }
	for _, f := range layout.Role.Fields() {
		// A time grid needs a column that names its rows: the order, or else the product.
		namesGridRows := layout.Role == TimeGrid && f == product && !layout.has(order)
		switch {
		case layout.has(f) && p.Column(layout.Columns[f]) < 0:
			fail(i18n.Say("there is no column “{1}”, which the mapping reads as {2}; add it, or change the mapping", i18n.Name(layout.Columns[f]), schema.Term(f)))
		case !layout.has(f) && (layout.Needs(f) || namesGridRows):
			fail(i18n.Say("no column is chosen for {1}; choose one", schema.Term(f)))
		}
	}
	if layout.AsksTimeFor() && layout.TimeFor == "" {
		fail(i18n.Say("the mapping does not say what the time is for; choose one piece or the whole order"))
	}
	if p.HasSeveralMachines(layout) && !slices.Contains(layout.RepeatChoices(), layout.Repeats) {
		fail(i18n.Say("the mapping does not say what several machines of one order or product mean; choose steps or alternatives"))
	}
	if unused := p.UnreadHeadings(layout); len(unused) > 0 {
		s.warn(sheet.TableFault(p.Name, i18n.Say("these columns are not used: {1}", i18n.Name(strings.Join(unused, ", ")))))
	}
}

// fail adds a fault, unless the same cell, or the same row as a whole, already has one, or there are maxFaults. Faults about
// a whole table are never taken for repeats.
func (c *converter) fail(f sheet.Fault) {
	isAtSamePlace := func(g sheet.Fault) bool {
		return f.Row >= 0 && f.Table == g.Table && f.Row == g.Row && f.Column == g.Column
	}
	if len(c.faults) < maxFaults && !slices.ContainsFunc(c.faults, isAtSamePlace) {
		c.faults = append(c.faults, f)
	}
}

func (c *converter) warn(f sheet.Fault) { c.warnings = append(c.warnings, f) }

// warnOnce adds a warning only if it is the first on its topic, which is any text that identifies the kind of warning.
func (c *converter) warnOnce(topic string, f sheet.Fault) {
	if !c.warnedTopics[topic] && len(c.warnings) < maxFaults {
		c.warnedTopics[topic] = true
		c.warn(f)
	}
}

// tables returns all the tables so far, for the workbook's reader. If a sheet has columns for progress but reports none,
// an empty Progress table says that nothing is done yet.
func (c *converter) tables() []sheet.Table {
	tables := slices.Clone(c.workbookTables)
	for _, name := range tableRoles {
		if d := c.derived[name]; d != nil {
			tables = append(tables, d.toTable())
		}
	}
	if c.derived[progress] == nil && slices.ContainsFunc(c.Sheets, Sheet.hasProgressColumns) {
		tables = append(tables, emptyProgress())
	}
	return tables
}

// convert reads the page's rows as records, and adds them to the tables that the sheet feeds.
func (s sheetConverter) convert() {
	records := s.readRecords()
	switch s.layout.Role {
	case TimeGrid:
		records = s.unpivotTimes(records)
	case DemandGrid:
		records = s.unpivotDemand(records)
	case Matrix:
		records = s.unpivotChangeovers(records)
	}
	if s.layout.feedsOrdersAndRoutings() {
		s.convertFlat(records)
		return
	}
	table := s.layout.targetTables()[0] // Every other sheet that is converted feeds exactly one table.
	switch table {
	case routings:
		s.numberSteps(records)
	case orders:
		mark := s.decimalMark(quantity)
		for _, r := range records {
			if !s.layout.has(product) {
				r.values[product] = r.values[order]
			}
			// A sheet of orders has no steps, so each record is a line with no rows, whose progress is that of the whole line.
			s.addRecords(progress, s.progressRecords(&orderLine{orderRecord: r}, mark)...)
		}
	}
	s.addRecords(table, records...)
}

// addRecords appends records to a derived table, and sets the unit in the heading of each column that the first record has a
// cell for. It is a fault if an earlier sheet gave that column another unit.
func (s sheetConverter) addRecords(table Role, records ...record) {
	if len(records) == 0 {
		return
	}
	d := s.derived[table]
	if d == nil {
		d = &derivedTable{name: table, headings: map[Field]value{}}
		s.derived[table] = d
	}
	for _, f := range table.columns() {
		isSupplied := records[0].hasCellFor(f)
		if f == rate { // The first record does not speak for all, because a row's own unit may turn its time into a rate.
			isSupplied = slices.ContainsFunc(records, func(r record) bool { return r.hasCellFor(rate) })
		}
		if !isSupplied {
			continue
		}
		heading := value{sheet.TextCell(s.headingNote(table, f)), s.page.headingOrigin(s.layout.Columns[f])}
		if earlier, ok := d.headings[f]; !ok {
			d.headings[f] = heading
		} else if earlier.Text != heading.Text {
			s.fail(heading.fault(i18n.Say("{1} gives {2} in another unit; choose one unit for both sheets", i18n.Name(earlier.page.Name), schema.Term(f))))
		}
	}
	d.records = append(d.records, records...)
}
