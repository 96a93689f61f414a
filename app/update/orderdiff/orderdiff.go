package orderdiff

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// Changes lists how today's open orders differ from the earlier ones.
type Changes struct {
	New, Changed, Gone []Change
}

// A Change says what a new or gone order is for, or what has changed in another order.
type Change struct {
	Order string
	What  []i18n.Phrase
}

// Compare compares the orders of today's problem p with the orders of old. Gone orders are listed in the sequence of
// old, and new and changed orders in the sequence of p.
func Compare(old, p *shop.Problem) (changes Changes) {
	oldLines, newLines := byname.NameLines(old), byname.NameLines(p)
	c := comparison{old: old, new: p, shift: byname.ShiftBetween(old.Settings.Start, p.Settings)}
	c.newLineOf = byname.MatchLines(oldLines, newLines, c.shift)
	oldByOrder, newByOrder := byname.LinesByOrder(oldLines), byname.LinesByOrder(newLines)
	for o, lines := range p.LinesByOrder() {
		name := p.Orders[o].Name
		earlierLines := oldByOrder[spelling.CodeKey(name)]
		if earlierLines == nil {
			changes.New = append(changes.New, Change{name, sayLines(p, lines)})
			continue
		}
		oldOrder := old.Orders[old.Lines[earlierLines[0]].Order]
		what := append(c.compareLines(earlierLines, lines), orderChanges(oldOrder, p.Orders[o])...)
		if what != nil {
			changes.Changed = append(changes.Changed, Change{name, what})
		}
	}
	for o, lines := range old.LinesByOrder() {
		if name := old.Orders[o].Name; newByOrder[spelling.CodeKey(name)] == nil {
			changes.Gone = append(changes.Gone, Change{name, sayLines(old, lines)})
		}
	}
	return changes
}

// A comparison is two problems whose lines have been matched.
type comparison struct {
	old, new  *shop.Problem
	shift     shop.Time // makes the old times count from the new Start
	newLineOf []int     // by old line: the new line, or byname.Unknown
}

// compareLines describes which of one order's lines are gone, changed or added. oldLines are the order's indexes into
// c.old.Lines, and newLines its indexes into c.new.Lines. If the order had several lines, each change begins with its line's
// product.
func (c comparison) compareLines(oldLines, newLines []int) (what []i18n.Phrase) {
	added := slices.Clone(newLines)
	for _, oldLine := range oldLines {
		newLine := c.newLineOf[oldLine]
		if newLine == byname.Unknown {
			what = append(what, i18n.Say("no longer {1}", sayLine(c.old, oldLine)))
			continue
		}
		for _, change := range lineChanges(c.old, oldLine, c.new, newLine, c.shift) {
			if len(oldLines) > 1 {
				change = i18n.Say("{1}: {2}", i18n.Name(c.new.Products[c.new.Lines[newLine].Product].Name), change)
			}
			what = append(what, change)
		}
		added = slices.DeleteFunc(added, func(line int) bool { return line == newLine })
	}
	for _, line := range added {
		what = append(what, i18n.Say("also {1}", sayLine(c.new, line)))
	}
	return what
}

func sayLines(p *shop.Problem, lines []int) (phrases []i18n.Phrase) {
	for _, line := range lines {
		phrases = append(phrases, sayLine(p, line))
	}
	return phrases
}

// sayLine describes a line as "5 × Gear, due 2026-03-31".
func sayLine(p *shop.Problem, line int) i18n.Phrase {
	l := p.Lines[line]
	what := i18n.Say("{1} × {2}", i18n.Number(l.Quantity.Pieces()), i18n.Name(p.Products[l.Product].Name))
	if l.HasDue() {
		return i18n.Say("{1}, due {2}", what, sayDue(p, l.Due))
	}
	return what
}

// sayDue describes a due date. A midnight is shown as the day that it ends.
func sayDue(p *shop.Problem, due shop.Time) i18n.Value {
	switch s := p.Settings; {
	case due == shop.Never:
		return i18n.Say("none")
	case s.Dated() && values.IsMidnight(s.Date(due)):
		return i18n.Date{At: s.Date(due - shop.Day), Layout: i18n.Say("2006-01-02")}
	}
	return p.Settings.SayPoint(due)
}

func sayChange(column string, from, to i18n.Value) i18n.Phrase {
	return i18n.Say("{1} from {2} to {3}", schema.Term(column), from, to)
}

// lineChanges describes how a line of old differs from its match in p. shift makes the old times count from the Start of p.
func lineChanges(old *shop.Problem, oldLine int, p *shop.Problem, newLine int, shift shop.Time) (what []i18n.Phrase) {
	before, after := old.Lines[oldLine], p.Lines[newLine]
	// A line's Quantity is only what is still open. The column Quantity includes what has been delivered.
	if from, to := before.Quantity+before.Delivered, after.Quantity+after.Delivered; from != to {
		what = append(what, sayChange("Quantity", i18n.Number(from.Pieces()), i18n.Number(to.Pieces())))
	}
	if before.Delivered != after.Delivered {
		what = append(what, sayChange("Delivered", i18n.Number(before.Delivered.Pieces()), i18n.Number(after.Delivered.Pieces())))
	}
	if before.HasDue() != after.HasDue() || before.HasDue() && before.Due+shift != after.Due {
		what = append(what, sayChange("Due", sayDue(old, before.Due), sayDue(p, after.Due)))
	}
	laterStart := max(0, shift) // a release before Start is read as Start, so only times after both Starts can be compared
	if max(laterStart, before.Release+shift) != max(laterStart, after.Release) {
		what = append(what, sayChange("Release", old.Settings.SayPoint(before.Release), p.Settings.SayPoint(after.Release)))
	}
	return what
}

// orderChanges describes how the values that belong to a whole order have changed from a to b.
func orderChanges(a, b shop.Order) (what []i18n.Phrase) {
	if a.Weight != b.Weight {
		what = append(what, sayChange("Weight", i18n.Number(a.Weight), i18n.Number(b.Weight)))
	}
	if a.EarlinessWeight != b.EarlinessWeight {
		what = append(what, sayChange("Earliness weight", i18n.Number(a.EarlinessWeight), i18n.Number(b.EarlinessWeight)))
	}
	if a.Customer != b.Customer {
		what = append(what, sayChange("Customer", spelling.Quote(a.Customer), spelling.Quote(b.Customer)))
	}
	return what
}
