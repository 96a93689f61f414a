package excel

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/versions"
)

// An OwnWorkbook is the planner's own workbook, which is kept from day to day, without its plan and its report sheets.
// An export writes all of it back as it was typed.
type OwnWorkbook struct {
	Tables      []sheet.Table            // the input tables, which read as the problem
	Scenarios   []scenariosheet.Scenario // may be nil; the current scenario is given Tables
	OtherSheets []sheet.Table            // the planner's other sheets
}

// sheets lists the input sheets to write: the input tables with planTable, then the planner's other sheets. If there are scenarios,
// exactly one must be current: it is given those tables, and all the scenarios are written. p decides the format version that is stamped.
func (o *OwnWorkbook) sheets(p *shop.Problem, planTable sheet.Table) []sheet.Table {
	tables := versions.WithFormatVersion(slices.Concat(o.Tables, schema.Localize(planTable)), p)
	if scenarios := slices.Clone(o.Scenarios); scenarios != nil {
		currentIndex := slices.IndexFunc(scenarios, func(s scenariosheet.Scenario) bool { return s.Current })
		scenarios[currentIndex].Tables = tables
		tables = scenariosheet.Pack(scenarios)
	}
	return append(tables, o.OtherSheets...)
}

// ReportSheets tells an earlier export's report sheets, in any language, from the planner's own sheets. p gives the names of the machines
// and crews, which have sheets named after them. The function that it returns takes all of a workbook's sheet names, and gives a test
// for one name. A workbook that lacks Summary, Gantt or Schedule is no export, so none of its sheets is a report.
func ReportSheets(p *shop.Problem) func(sheets []string) (isReport func(string) bool) {
	inEveryExport := []i18n.Phrase{i18n.Say("Summary"), i18n.Say("Gantt"), i18n.Say("Schedule")}
	var fixedNames []string // in every language
	for _, name := range append(inEveryExport,
		i18n.Say("Deliveries"), i18n.Say("Why late"), i18n.Say("Why late, step by step"), i18n.Say("Changed dates"), i18n.Say("What moved"),
		i18n.Say("Work done"), i18n.Say("Purchase list"), i18n.Say("On its way"), i18n.Say("Production by period"), i18n.Say("Stock levels"),
		i18n.Say("Stock by product"), i18n.Say("Stock of components"), i18n.Say("Capacity"), i18n.Say("Capacity of crews and tools"),
		i18n.Say("Dispatch lists"), i18n.Say("Work of the crews"), i18n.Say("What would help"),
	) {
		for _, wording := range name.Translations() {
			fixedNames = append(fixedNames, freeSheetName(wording, nil))
		}
	}
	return func(sheets []string) func(string) bool {
		for _, name := range inEveryExport {
			if !slices.ContainsFunc(name.Translations(), func(wording string) bool { return slices.Contains(sheets, wording) }) {
				return func(string) bool { return false }
			}
		}
		dispatchSheets := dispatchSheetNames(p)
		return func(name string) bool {
			return slices.Contains(fixedNames, name) || dispatchSheets[strings.ToUpper(name)]
		}
	}
}

// dispatchSheetNames lists the names of the machines' and the crews' sheets, in capitals and in every language.
// It shortens and numbers them in the same order as an export does, so that names which clash get the same suffixes.
func dispatchSheetNames(p *shop.Problem) map[string]bool {
	names := map[string]bool{}
	// Translations gives a phrase's wordings with {1} still in them, so the phrase's own argument is a dummy, and add fills in the name.
	add := func(pattern i18n.Phrase, owner string) {
		for _, wording := range pattern.Translations() {
			names[strings.ToUpper(freeSheetName(strings.Replace(wording, "{1}", owner, 1), names))] = true
		}
	}
	for _, m := range p.Machines {
		add(i18n.Say("Dispatch {1}", i18n.Name("")), m.Name)
	}
	for _, c := range p.Crews {
		add(i18n.Say("Work of {1}", i18n.Name("")), c.Name)
	}
	return names
}
