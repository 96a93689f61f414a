package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// OrderChanges tell how today's open orders differ from the earlier ones.
type OrderChanges struct {
	New, Changed, Gone []OrderChange
}

// An OrderChange says what a new or gone order is for, or what has changed in another.
type OrderChange struct {
	Order string
	What  []i18n.Phrase
}

// CompareOrders lists the gone orders as the old problem has them, and the others as the new one does.
func CompareOrders(old, p *shop.Problem) (c OrderChanges) {
	then := NameLines(old)
	now := NameLines(p)
	shift := NamedPlan{Start: old.Settings.Start}.Shift(p)
	found := matchLines(then, now, shift)
	before := byOrder(then)
	present := byOrder(now)
	for o, lines := range p.LinesByOrder() {
		change := OrderChange{Order: p.Orders[o].Name}
		were := before[codeKey(change.Order)]
		if were == nil {
			c.New = append(c.New, OrderChange{change.Order, sayLines(p, lines)})
			continue
		}
		lines = slices.Clone(lines)
		for _, was := range were {
			if found[was] == unknown {
				change.What = append(change.What, i18n.Say("no longer {1}", sayLine(old, was)))
				continue
			}
			for _, what := range lineChanges(old, was, p, found[was], shift) {
				if len(were) > 1 {
					what = i18n.Say("{1}: {2}", i18n.Name(now[found[was]].Product), what)
				}
				change.What = append(change.What, what)
			}
			lines = slices.DeleteFunc(lines, func(line int) bool { return line == found[was] })
		}
		for _, line := range lines {
			change.What = append(change.What, i18n.Say("also {1}", sayLine(p, line)))
		}
		change.What = append(change.What, orderChanges(old.Orders[old.Lines[were[0]].Order], p.Orders[o])...)
		if change.What != nil {
			c.Changed = append(c.Changed, change)
		}
	}
	for o, lines := range old.LinesByOrder() {
		if present[codeKey(old.Orders[o].Name)] == nil {
			c.Gone = append(c.Gone, OrderChange{old.Orders[o].Name, sayLines(old, lines)})
		}
	}
	return c
}

func sayLines(p *shop.Problem, lines []int) (message []i18n.Phrase) {
	for _, line := range lines {
		message = append(message, sayLine(p, line))
	}
	return message
}

func sayLine(p *shop.Problem, line int) i18n.Phrase {
	l := p.Lines[line]
	what := i18n.Say("{1} × {2}", i18n.Number(l.Quantity.Pieces()), i18n.Name(p.Products[l.Product].Name))
	if l.HasDue() {
		return i18n.Say("{1}, due {2}", what, sayDue(p, l.Due))
	}
	return what
}

func sayDue(p *shop.Problem, due shop.Time) i18n.Value {
	switch s := p.Settings; {
	case due == shop.Never:
		return i18n.Say("none")
	case s.Dated() && isMidnight(s.Date(due)):
		return i18n.Date{At: s.Date(due - shop.Day), Layout: i18n.Say("2006-01-02")}
	}
	return p.Settings.SayPoint(due)
}

func sayChange(column string, from, to i18n.Value) i18n.Phrase {
	return i18n.Say("{1} from {2} to {3}", Term(column), from, to)
}

func lineChanges(old *shop.Problem, was int, p *shop.Problem, line int, shift shop.Time) (what []i18n.Phrase) {
	a, b := old.Lines[was], p.Lines[line]
	if from, to := a.Quantity+a.Delivered, b.Quantity+b.Delivered; from != to {
		what = append(what, sayChange("Quantity", i18n.Number(from.Pieces()), i18n.Number(to.Pieces())))
	}
	if a.Delivered != b.Delivered {
		what = append(what, sayChange("Delivered", i18n.Number(a.Delivered.Pieces()), i18n.Number(b.Delivered.Pieces())))
	}
	if a.HasDue() != b.HasDue() || a.HasDue() && a.Due+shift != b.Due {
		what = append(what, sayChange("Due", sayDue(old, a.Due), sayDue(p, b.Due)))
	}
	if past := max(0, shift); max(past, a.Release+shift) != max(past, b.Release) { // a release before Start reads as Start
		what = append(what, sayChange("Release", old.Settings.SayPoint(a.Release), p.Settings.SayPoint(b.Release)))
	}
	return what
}

func orderChanges(a, b shop.Order) (what []i18n.Phrase) {
	if a.Weight != b.Weight {
		what = append(what, sayChange("Weight", i18n.Number(a.Weight), i18n.Number(b.Weight)))
	}
	if a.EarlinessWeight != b.EarlinessWeight {
		what = append(what, sayChange("Earliness weight", i18n.Number(a.EarlinessWeight), i18n.Number(b.EarlinessWeight)))
	}
	if a.Customer != b.Customer {
		what = append(what, sayChange("Customer", quote(a.Customer), quote(b.Customer)))
	}
	return what
}
