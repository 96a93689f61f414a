package mapping

import (
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
)

var (
	// plainSeparator matches what always separates machines: a semicolon, a bar, a line end, or the word "or".
	plainSeparator = regexp.MustCompile(`\s*[;|\n]\s*|\s+(?:or|OR|ou|oder)\s+`)
	// ambiguousSeparators are the slash and the space, which are also common within a name.
	ambiguousSeparators = []*regexp.Regexp{regexp.MustCompile(`\s*/\s*`), regexp.MustCompile(`\s+`)}
	// bracketedList matches a list as a program prints it, such as ['M1', 'M2'], and captures what is inside.
	bracketedList = regexp.MustCompile(`^[\[{(](.*)[\]})]$`)
)

// listedMachines returns the nameKey of each name in the sheets of machines. Such a name is never split as a list.
func (m *Mapping) listedMachines(pages []*Page) map[string]bool {
	listed := map[string]bool{}
	for i, p := range pages {
		s := m.Sheets[i]
		if !s.feeds("Machines") {
			continue
		}
		if s.Role == WorkbookTable { // It has no chosen columns.
			s = p.Suggest("Machines")
		}
		for cell := range p.valuesUnder(s.Columns[machine]) {
			listed[nameKey(cell.Text)] = true
		}
	}
	return listed
}

// readMachineLists rewrites the cells that list several machines, as "M1 or M2" does, with the commas that the workbook
// reads. A name counts as a known machine if a sheet of machines lists it, or if it is the whole of some cell in this
// column.
func (s sheetConverter) readMachineLists(records []record) {
	if !s.layout.feeds(routings) {
		return
	}
	texts := map[string]bool{}
	for _, r := range records {
		texts[r.text(machine)] = true
	}
	fillsCell := map[string]bool{} // by nameKey
	for text := range texts {
		fillsCell[nameKey(text)] = true
	}
	isKnown := func(name string) bool { return fillsCell[nameKey(name)] || s.listedNames[nameKey(name)] }
	lists := map[string]string{} // by the cell's text; "" if that is no list
	for text := range texts {
		if !s.listedNames[nameKey(text)] {
			lists[text] = strings.Join(splitMachines(text, isKnown), ", ")
		}
	}
	for _, r := range records {
		if v := r.values[machine]; lists[v.Text] != "" {
			s.warnOnce("list "+s.page.Name, v.fault(i18n.Say("this cell is read as a choice of machines, as are others like it: {1}", i18n.Name(lists[v.Text]))))
			r.values[machine] = v.withText(lists[v.Text])
		}
	}
}

// splitMachines returns the names in a list of machines, or nil if the text needs no rewriting: it is one name, or a plain
// list with commas. A slash or a space separates only known names, or names that form a series.
func splitMachines(text string, isKnown func(name string) bool) []string {
	if match := bracketedList.FindStringSubmatch(text); match != nil {
		inner := match[1]
		// Brackets may also be part of a name. They mark a list only around commas, quotation marks or a known machine, or,
		// unless they are round, around a bare number such as [3].
		isNumberInBrackets := text[0] != '(' && inner != "" && digitRuns.FindString(inner) == inner
		if strings.ContainsAny(inner, `,'"`) || isKnown(inner) || isNumberInBrackets {
			// The commas become semicolons, because a comma is no plainSeparator.
			unquoted := strings.NewReplacer(`'`, "", `"`, "", ",", ";").Replace(inner)
			return splitAtPlainSeparators(strings.TrimSpace(unquoted))
		}
	}
	if plainSeparator.MatchString(text) {
		return splitAtPlainSeparators(text)
	}
	if strings.Contains(text, ",") {
		return nil
	}
	isUnknown := func(name string) bool { return name == "" || !isKnown(name) }
	for _, separator := range ambiguousSeparators {
		names := separator.Split(text, -1)
		if len(names) > 1 && (isSeries(names) || !slices.ContainsFunc(names, isUnknown)) {
			return names
		}
	}
	return nil
}

func splitAtPlainSeparators(text string) []string {
	return slices.DeleteFunc(plainSeparator.Split(text, -1), func(name string) bool { return name == "" })
}

// isSeries reports whether there are three or more names that differ only in their numbers, such as M1, M2 and M10.
func isSeries(names []string) bool {
	if len(names) < 3 || !digitRuns.MatchString(names[0]) {
		return false
	}
	pattern := func(name string) string { return digitRuns.ReplaceAllString(name, "0") }
	return !slices.ContainsFunc(names, func(name string) bool { return pattern(name) != pattern(names[0]) })
}
