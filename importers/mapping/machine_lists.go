package mapping

import (
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
)

var (
	plainSeparator      = regexp.MustCompile(`\s*[;|\n]\s*|\s+(?:or|OR|ou|oder)\s+`)
	ambiguousSeparators = []*regexp.Regexp{regexp.MustCompile(`\s*/\s*`), regexp.MustCompile(`\s+`)}
	bracketedList       = regexp.MustCompile(`^[\[{(](.*)[\]})]$`)
)

// listedMachines are the names in the sheets of machines. Whatever is in them, each is one name.
func (m *Mapping) listedMachines(pages []*Page) map[string]bool {
	listed := map[string]bool{}
	for i, p := range pages {
		if s := m.Sheets[i]; slices.Contains(s.targetTables(), "Machines") {
			if s.Role == Own {
				s = p.Suggest("Machines")
			}
			for cell := range p.valuesUnder(s.Columns[machine]) {
				listed[nameKey(cell.Text)] = true
			}
		}
	}
	return listed
}

// readMachineLists writes lists of machines with commas, as the workbook has them.
func (s sheetConverter) readMachineLists(records []record) {
	if !slices.Contains(s.layout.targetTables(), routings) {
		return
	}
	alone, lists := map[string]bool{}, map[string]string{}
	for _, r := range records {
		lists[r.text(machine)] = ""
	}
	for text := range lists {
		alone[nameKey(text)] = true
	}
	for text := range lists {
		if !s.listedNames[nameKey(text)] {
			lists[text] = strings.Join(splitMachines(text, func(name string) bool { return alone[nameKey(name)] || s.listedNames[nameKey(name)] }), ", ")
		}
	}
	for _, r := range records {
		if v := r.values[machine]; lists[v.Text] != "" {
			s.warnOnce("list "+s.page.Name, v.fault(i18n.Say("this cell is read as a choice of machines, as are others like it: {1}", i18n.Name(lists[v.Text]))))
			r.values[machine] = v.withText(lists[v.Text])
		}
	}
}

// splitMachines is nil for one name. A slash or a space is common within a name, so it parts only known names, or three or more that are alike.
func splitMachines(text string, isKnown func(string) bool) []string {
	if inner := bracketedList.FindStringSubmatch(text); inner != nil && (strings.ContainsAny(inner[1], `,'"`) || isKnown(inner[1]) || text[0] != '(' && isFigureText(inner[1])) {
		text = strings.NewReplacer(`'`, "", `"`, "", ",", ";").Replace(inner[1])
		return slices.DeleteFunc(plainSeparator.Split(strings.TrimSpace(text), -1), func(name string) bool { return name == "" })
	}
	if plainSeparator.MatchString(text) {
		return slices.DeleteFunc(plainSeparator.Split(text, -1), func(name string) bool { return name == "" })
	}
	for _, separator := range ambiguousSeparators {
		parts := separator.Split(text, -1)
		shape := func(name string) string { return digitRuns.ReplaceAllString(name, "0") }
		areAlike := len(parts) > 2 && digitRuns.MatchString(parts[0]) && !slices.ContainsFunc(parts, func(name string) bool { return shape(name) != shape(parts[0]) })
		if len(parts) > 1 && !strings.Contains(text, ",") && (areAlike || !slices.ContainsFunc(parts, func(name string) bool { return name == "" || !isKnown(name) })) {
			return parts
		}
	}
	return nil
}

func isFigureText(text string) bool { return text != "" && digitRuns.FindString(text) == text }
