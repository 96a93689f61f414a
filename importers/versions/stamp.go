package versions

import (
	"slices"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// WithFormatVersion returns the tables of one scenario with the format version that they need. p is the problem that they stand
// for, or nil if they have errors. The first format needs no version. The version of a later format is written into the Plan
// sheet. If no Plan sheet states a version, any such sheet is replaced by one that holds only the version. The version of a stored
// plan is never lowered.
func WithFormatVersion(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	isPlan := func(t sheet.Table) bool { return schema.IsPlan(t.Name) }
	// A sheet that holds only a version may no longer be needed. It is made again below if it is.
	tables = slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool { return isPlan(t) && plansheet.IsOnlyFormat(t) })
	version := neededFormat(tables, p)
	if version == schema.FirstFormat || plansheet.StoredFormat(tables) >= version {
		return tables
	}
	for i, t := range tables {
		if !isPlan(t) {
			continue
		}
		if stamped, ok := plansheet.WithFormat(t, version); ok {
			tables[i] = stamped
			return tables
		}
	}
	return append(slices.DeleteFunc(tables, isPlan), schema.Localize(plansheet.OnlyFormat(version))...)
}

// neededFormat is the lowest format version that holds both the problem's features and the way in which the tables state them.
// p may be nil.
func neededFormat(tables []sheet.Table, p *shop.Problem) int {
	version := schema.FirstFormat
	if p != nil {
		version = schema.FormatOf(p.Features())
	}
	if version == schema.FirstFormat && slices.ContainsFunc(tables, func(t sheet.Table) bool { return usesFactoryNotation(t, p) }) {
		return schema.FactoryFormat
	}
	return version
}

// usesFactoryNotation reports whether a sheet needs the factory format for something that leaves no trace in the problem, such as
// a Rate, a Count of machines or a list. p is nil if the tables have errors.
func usesFactoryNotation(s sheet.Table, p *shop.Problem) bool {
	// A sheet that is named after no table matches no spec.
	name, _ := schema.TableOf(s.Name)
	specs := schema.Tables()
	specIndex := slices.IndexFunc(specs, func(spec schema.TableSpec) bool { return spec.Name == name })
	if specIndex < 0 {
		return false
	}
	t := tabular.NewStandaloneTable(&s, specs[specIndex].Columns)
	if t.IsEmpty() {
		return name == schema.ProgressTable // an empty Progress says that nothing is done
	}
	if specs[specIndex].Factory {
		return true
	}
	for _, spec := range specs[specIndex].Columns {
		// If these columns matter, the problem's features show it. The heading Work order may also just mean Order.
		showsInFeatures := spec.Name == "Work order" || name == schema.PinsTable && spec.Name == "Quantity"
		c := &tabular.Column{Table: t, Name: spec.Name, Kind: spec.Kind}
		if showsInFeatures && p != nil || !c.FindHeading() {
			continue
		}
		for row := range t.DataRows() {
			if c.IsFilled(row) && (spec.Factory || isFactoryValue(spec.Name, c.At(row).Text, p)) {
				return true
			}
		}
	}
	return false
}

// isFactoryValue reports whether a value, in a column that both formats have, means something only in the factory format. Without
// the problem p, which may be nil, a list of machines or tools cannot be told from one name, and does not count.
func isFactoryValue(column, value string, p *shop.Problem) bool {
	switch column {
	// Setting and Value are the two columns of the table Settings. The objective "cost" came with the factory format.
	case "Setting":
		return schema.Means(value, "Stability")
	case "Value":
		return schema.Means(value, shop.TotalCost.String())
	case "Per":
		mayBeWord := value > "9" // a quick test, since most values are numbers
		return mayBeWord && schema.Means(value, "lot")
	case "Machine", "Tool":
		return p != nil && strings.ContainsAny(value, values.ListSeparators) && !isOneName(value, p)
	}
	return false
}

// isOneName reports whether a text as a whole is the name of a machine, a group or a tool.
func isOneName(text string, p *shop.Problem) bool {
	matches := func(name string) bool { return spelling.LooseKey(name) == spelling.LooseKey(text) }
	return slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return matches(m.Name) || matches(m.Group) }) ||
		slices.ContainsFunc(p.Tools, func(t shop.Tool) bool { return matches(t.Name) })
}
