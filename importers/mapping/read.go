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
	set              []string
	isPart           bool // of a workbook, which has the rest
	own              []sheet.Table
	derived          map[Role]*derived
	products         catalogue
	lineCounts       map[string]int  // by order
	spans            map[origin]int  // the lines that are made from several rows
	told             map[string]bool // by topic
	machines         map[string]bool // those that a sheet of machines lists, by key
	settings         shop.Settings
	faults, warnings sheet.Faults
}

// A source is a page with the rule to read it by.
type source struct {
	*converter
	page *Page
	rule Sheet
}

// ReadDraft is workbook.ReadDraft through a mapping that has a Sheet for each page. Faults name the user's own cells.
func (m *Mapping) ReadDraft(pages []*Page, set []string) workbook.Draft {
	c := m.converter(pages, set)
	if !c.convertAll(pages) {
		return workbook.Draft{Warnings: c.warnings, Faults: c.faults}
	}
	d := workbook.ReadDraft(c.tables(), c.set)
	c.countOwnRows(d)
	d.Warnings, d.Faults, d.Trace = append(c.warnings, c.traced(d.Warnings)...), append(c.faults, c.traced(d.Faults)...), c.traced
	if d.Faults != nil {
		d.Problem = nil
	}
	return d
}

func (m *Mapping) converter(pages []*Page, set []string) *converter {
	c := &converter{Mapping: m.Clone(), set: set, derived: map[Role]*derived{}, products: newCatalogue(), lineCounts: map[string]int{}, told: map[string]bool{}}
	c.DateOrder = cmp.Or(c.stated("Date order"), m.DateOrder)
	c.set = append(c.Settings(pages), set...)
	c.noteStart(pages, set)
	return c
}

// convertAll reports false if the mapping does not fit the pages.
func (c *converter) convertAll(pages []*Page) bool {
	sources := c.sources(pages)
	if c.faults != nil {
		return false
	}
	c.settings = shop.Settings{TimeUnit: shop.Hour}
	if frame := c.frame(); frame != nil {
		c.settings = frame.Settings
	}
	// Demand comes last, since it needs the periods.
	for _, last := range []bool{false, true} {
		for _, s := range sources {
			if (s.rule.Role == DemandGrid) == last {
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

func (c *converter) sources(pages []*Page) (sources []source) {
	var unused []string
	pages = c.Joined(pages)
	c.checkLinks(pages)
	c.machines = c.listedMachines(pages)
	for i, p := range pages {
		rule := c.Sheets[i]
		// A table that other sheets add to cannot be passed on as it is.
		if table := namedTable(p.Name); rule.Role == Own && table != Unused && c.feeders(table) > 1 {
			rule = p.Suggest(table)
			if table == changeovers && !rule.complete() {
				rule = p.Suggest(Matrix)
			}
		}
		switch s := (source{converter: c, page: p, rule: rule}); {
		case rule.Role == Linked:
		case rule.Role == Own:
			c.own = append(c.own, s.asItIs())
		case rule.Role == Unused || len(p.rows) == 0:
			unused = append(unused, p.Name)
		default:
			s.checkColumns()
			sources = append(sources, s)
		}
	}
	if unused != nil {
		c.warnings = append(c.warnings, sheet.TableFault("", i18n.Say("these sheets are not used: {1}", listOf(unused))))
	}
	if c.feeders(orders) == 0 && !c.isPart {
		c.fail(sheet.TableFault("", i18n.Say("no sheet holds the orders; choose what each sheet holds")))
	}
	if c.feeders(routings) == 0 && !c.isPart {
		c.fail(sheet.TableFault("", i18n.Say("no sheet holds the machines and times; choose what each sheet holds")))
	}
	return sources
}

func (s source) checkColumns() {
	p, rule := s.page, s.rule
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
	if !c.told[topic] && len(c.warnings) < maxFaults {
		c.told[topic], c.warnings = true, append(c.warnings, f)
	}
}

func (c *converter) tables() []sheet.Table {
	tables := slices.Clone(c.own)
	for _, name := range tableRoles {
		if d := c.derived[name]; d != nil {
			tables = append(tables, d.table())
		}
	}
	if c.derived[progress] == nil && slices.ContainsFunc(c.Sheets, Sheet.countsWork) {
		tables = append(tables, emptyProgress())
	}
	return tables
}

func (s source) convert() {
	records := s.records()
	switch s.rule.Role {
	case TimeGrid:
		records = s.byMachine(records)
	case DemandGrid:
		records = s.demand(records)
	case Matrix:
		records = s.byFamily(records)
	}
	switch feeds := s.rule.feeds(); {
	case len(feeds) == 2:
		s.jobs(records)
	case feeds[0] == routings:
		s.numberSteps(records)
		s.add(routings, records...)
	case feeds[0] == orders:
		mark := s.page.markOf(s.rule.Columns[quantity], s.stated("Decimal mark"))
		for _, r := range records {
			if !s.rule.has(product) {
				r.values[product] = r.values[order]
			}
			s.add(progress, s.report(&job{line: r}, mark)...)
		}
		s.add(orders, records...)
	default:
		s.add(feeds[0], records...)
	}
}

// add puts records into a table. All the sheets that feed a column must use one unit.
func (s source) add(name Role, records ...record) {
	if len(records) == 0 {
		return
	}
	d := s.derived[name]
	if d == nil {
		d = &derived{name: name, heads: map[Field]value{}}
		s.derived[name] = d
	}
	for _, f := range name.columns() {
		has := func(r record) bool { return r.values[f].page != nil }
		if !has(records[0]) && (f != rate || !slices.ContainsFunc(records, has)) { // a row's own unit may make its time a rate
			continue
		}
		head := value{sheet.TextCell(s.note(name, f)), origin{page: s.page, row: s.page.Header, column: s.page.Column(s.rule.Columns[f])}}
		if first, ok := d.heads[f]; !ok {
			d.heads[f] = head
		} else if first.Text != head.Text {
			s.fail(head.fault(i18n.Say("{1} gives {2} in another unit; choose one unit for both sheets", i18n.Name(first.page.Name), schema.Term(f))))
		}
	}
	d.records = append(d.records, records...)
}
