package export

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// Lasting is what a plant's lasting workbook holds beside its plan. An export to Excel then has these, as they were typed.
type Lasting struct {
	Tables    []sheet.Table       // that read as the problem
	Scenarios []workbook.Scenario // of which the current one is to have those tables; may be nil
	Own       []sheet.Table       // the planner's other sheets
}

// sheets takes the current scenario's Plan sheet.
func (l *Lasting) sheets(p *shop.Problem, plan sheet.Table) []sheet.Table {
	tables := workbook.Stamped(slices.Concat(l.Tables, workbook.Local(plan)), p)
	if all := slices.Clone(l.Scenarios); all != nil {
		all[slices.IndexFunc(all, func(s workbook.Scenario) bool { return s.Current })].Tables = tables
		tables = workbook.PackScenarios(all)
	}
	return append(tables, l.Own...)
}

// ReportSheets tells, among a workbook's sheets, those that an export of a problem has made and would make anew, in any language.
func ReportSheets(p *shop.Problem) func(sheets []string) (isReport func(string) bool) {
	always := []i18n.Phrase{i18n.Say("Summary"), i18n.Say("Gantt"), i18n.Say("Schedule")}
	var fixed []string
	for _, name := range append(always,
		i18n.Say("Deliveries"), i18n.Say("Why late"), i18n.Say("Why late, step by step"), i18n.Say("Changed dates"), i18n.Say("What moved"),
		i18n.Say("Work done"), i18n.Say("Purchase list"), i18n.Say("On its way"), i18n.Say("Production by period"), i18n.Say("Stock levels"),
		i18n.Say("Stock by product"), i18n.Say("Stock of components"), i18n.Say("Capacity"), i18n.Say("Capacity of crews and tools"),
		i18n.Say("Dispatch lists"), i18n.Say("Work of the crews"), i18n.Say("What would help"),
	) {
		for _, wording := range name.Wordings() {
			fixed = append(fixed, freeName(wording, nil))
		}
	}
	return func(sheets []string) func(string) bool {
		for _, name := range always {
			if !slices.ContainsFunc(name.Wordings(), func(wording string) bool { return slices.Contains(sheets, wording) }) {
				return func(string) bool { return false }
			}
		}
		lists := listNames(p)
		return func(name string) bool { return slices.Contains(fixed, name) || lists[strings.ToUpper(name)] }
	}
}

// listNames are those of the machines' and the crews' sheets, in capitals.
func listNames(p *shop.Problem) map[string]bool {
	names := map[string]bool{}
	add := func(list i18n.Phrase, whose string) {
		for _, wording := range list.Wordings() {
			names[strings.ToUpper(freeName(strings.Replace(wording, "{1}", whose, 1), names))] = true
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
