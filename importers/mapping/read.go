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

const maxFaults = 1000

// A converter fills the workbook's tables from the user's sheets.
type converter struct {
	*Mapping
	overrides        []string
	isUpdate         bool // of a workbook, which has the rest
	workbookTables   []sheet.Table
	derived          map[Role]*derivedTable
	variants         variantNames
	lineCounts       map[string]int  // by order
	rowsPerLine      map[origin]int  // the lines that are made from several rows
	warnedTopics     map[string]bool // by topic
	listedNames      map[string]bool // those that a sheet of machines lists, by key
	settings         shop.Settings
	faults, warnings sheet.Faults
}

// A sheetConverter is a page with the rule to read it by.
type sheetConverter struct {
	*converter
	page   *Page
	layout Sheet
}

// ReadDraft is workbook.ReadDraft through a mapping that has a Sheet for each page. Faults name the user's own cells.
func (m *Mapping) ReadDraft(pages []*Page, set []string) workbook.Draft {
	c := m.newConverter(pages, set)
	if !c.convertAll(pages) {
		return workbook.Draft{Warnings: c.warnings, Faults: c.faults}
	}
	d := workbook.ReadDraft(c.tables(), c.overrides)
	c.correctLeftOutCounts(d)
	d.Warnings, d.Faults, d.Trace = append(c.warnings, c.traceFaults(d.Warnings)...), append(c.faults, c.traceFaults(d.Faults)...), c.traceFaults
	if d.Faults != nil {
		d.Problem = nil
	}
	return d
}

func (m *Mapping) newConverter(pages []*Page, set []string) *converter {
	c := &converter{Mapping: m.Clone(), overrides: set, derived: map[Role]*derivedTable{}, variants: newVariantNames(), lineCounts: map[string]int{}, warnedTopics: map[string]bool{}}
	c.DateOrder = cmp.Or(c.settingValue("Date order"), m.DateOrder)
	c.overrides = append(c.Settings(pages), set...)
	c.noteStart(pages, set)
	return c
}

// convertAll reports false if the mapping does not fit the pages.
func (c *converter) convertAll(pages []*Page) bool {
	sources := c.prepareSheets(pages)
	if c.faults != nil {
		return false
	}
	c.settings = shop.Settings{TimeUnit: shop.Hour}
	if frame := c.readSettingsAndPeriods(); frame != nil {
		c.settings = frame.Settings
	}
	// Demand comes last, since it needs the periods.
	for _, last := range []bool{false, true} {
		for _, s := range sources {
			if (s.layout.Role == DemandGrid) == last {
				s.convert()
			}
		}
	}
	c.warnOfVariants()
	return true
}

// Read is workbook.Read in the same way.
func (m *Mapping) Read(pages []*Page, set []string) (p *shop.Problem, warnings, faults sheet.Faults) {
	d := m.ReadDraft(pages, set)
	p, warnings = d.Settle(plan.Plan{})
	return p, warnings, d.Faults
}

func (c *converter) prepareSheets(pages []*Page) (sources []sheetConverter) {
	var unused []string
	pages = c.Joined(pages)
	c.checkLinks(pages)
	c.listedNames = c.listedMachines(pages)
	for i, p := range pages {
		rule := c.Sheets[i]
		// A table that other sheets add to cannot be passed on as it is.
		if table := namedTable(p.Name); rule.Role == Own && table != Unused && c.countSheetsFeeding(table) > 1 {
			rule = p.Suggest(table)
			if table == changeovers && !rule.isComplete() {
				rule = p.Suggest(Matrix)
			}
		}
		switch s := (sheetConverter{converter: c, page: p, layout: rule}); {
		case rule.Role == Linked:
		case rule.Role == Own:
			c.workbookTables = append(c.workbookTables, s.withoutIgnoredColumns())
		case rule.Role == Unused || len(p.dataRows) == 0:
			unused = append(unused, p.Name)
		default:
			s.checkColumns()
			sources = append(sources, s)
		}
	}
	if unused != nil {
		c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say("these sheets are not used: {1}", listOf(unused))))
	}
	if c.countSheetsFeeding(orders) == 0 && !c.isUpdate {
		c.fail(sheet.TableFault("", i18n.Say("no sheet holds the orders; choose what each sheet holds")))
	}
	if c.countSheetsFeeding(routings) == 0 && !c.isUpdate {
		c.fail(sheet.TableFault("", i18n.Say("no sheet holds the machines and times; choose what each sheet holds")))
	}
	return sources
}

func (s sheetConverter) checkColumns() {
	p, rule := s.page, s.layout
	for _, f := range rule.Role.Fields() {
		switch needed := rule.Needs(f) || rule.Role == TimeGrid && f == product && !rule.has(order); {
		case rule.has(f) && p.Column(rule.Columns[f]) < 0:
			s.fail(sheet.TableFault(p.Name, i18n.Say("there is no column “{1}”, which the mapping reads as {2}; add it, or change the mapping", i18n.Name(rule.Columns[f]), schema.Term(f))))
		case !rule.has(f) && needed:
			s.fail(sheet.TableFault(p.Name, i18n.Say("no column is chosen for {1}; choose one", schema.Term(f))))
		}
	}
	if rule.AsksTimeFor() && rule.TimeFor == "" {
		s.fail(sheet.TableFault(p.Name, i18n.Say("the mapping does not say what the time is for; choose one piece or the whole order")))
	}
	if p.Repeats(rule) && !slices.Contains(rule.RepeatChoices(), rule.Repeats) {
		s.fail(sheet.TableFault(p.Name, i18n.Say("the mapping does not say what several machines of one order or product mean; choose steps or alternatives")))
	}
	if unused := p.Unused(rule); len(unused) > 0 {
		s.warnings = append(s.warnings, sheet.TableFault(p.Name, i18n.Say("these columns are not used: {1}", i18n.Name(strings.Join(unused, ", ")))))
	}
}

func (c *converter) fail(f sheet.Fault) {
	if len(c.faults) < maxFaults && !slices.ContainsFunc(c.faults, func(g sheet.Fault) bool {
		return f.Row >= 0 && f.Table == g.Table && f.Row == g.Row && f.Column == g.Column
	}) {
		c.faults = append(c.faults, f)
	}
}

// warnOnce is for what would hold for many rows.
func (c *converter) warnOnce(topic string, f sheet.Fault) {
	if !c.warnedTopics[topic] && len(c.warnings) < maxFaults {
		c.warnedTopics[topic], c.warnings = true, append(c.warnings, f)
	}
}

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
	switch feeds := s.layout.targetTables(); {
	case len(feeds) == 2:
		s.convertFlat(records)
	case feeds[0] == routings:
		s.numberSteps(records)
		s.addRecords(routings, records...)
	case feeds[0] == orders:
		mark := s.page.decimalMarkOf(s.layout.Columns[quantity], s.settingValue("Decimal mark"))
		for _, r := range records {
			if !s.layout.has(product) {
				r.values[product] = r.values[order]
			}
			s.addRecords(progress, s.progressRecords(&orderLine{header: r}, mark)...)
		}
		s.addRecords(orders, records...)
	default:
		s.addRecords(feeds[0], records...)
	}
}

// addRecords puts records into a table. All the sheets that feed a column must use one unit.
func (s sheetConverter) addRecords(name Role, records ...record) {
	if len(records) == 0 {
		return
	}
	d := s.derived[name]
	if d == nil {
		d = &derivedTable{name: name, headings: map[Field]value{}}
		s.derived[name] = d
	}
	for _, f := range name.columns() {
		has := func(r record) bool { return r.values[f].page != nil }
		if !has(records[0]) && (f != rate || !slices.ContainsFunc(records, has)) { // a row's own unit may make its time a rate
			continue
		}
		head := value{sheet.TextCell(s.headingNote(name, f)), origin{page: s.page, row: s.page.Header, column: s.page.Column(s.layout.Columns[f])}}
		if first, ok := d.headings[f]; !ok {
			d.headings[f] = head
		} else if first.Text != head.Text {
			s.fail(head.fault(i18n.Say("{1} gives {2} in another unit; choose one unit for both sheets", i18n.Name(first.page.Name), schema.Term(f))))
		}
	}
	d.records = append(d.records, records...)
}
