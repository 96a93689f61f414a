package export

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/workbook"
)

// These word what the lists show of a lot. Each is empty where it does not apply.

func orderName(p *shop.Problem, l plan.Lot) string {
	if l.Line == plan.NoLine {
		return ""
	}
	return p.Orders[p.Lines[l.Line].Order].Name
}

func periodName(p *shop.Problem, l plan.Lot) string {
	if !p.SizesLots() {
		return ""
	}
	return p.Periods[p.PeriodEnding(l.End)].Name
}

// endProduct is what a component's lot is for.
func endProduct(p *shop.Problem, l plan.Lot) string {
	if l.Line == plan.NoLine || p.Lines[l.Line].Product == l.Product {
		return ""
	}
	return p.Products[p.Lines[l.Line].Product].Name
}

func stepName(p *shop.Problem, l plan.Lot) string {
	step := &p.Products[l.Product].Steps[l.Step]
	if step.Name != "" {
		return i18n.Say("{1} · {2}", i18n.Count(step.Number), i18n.Name(step.Name)).String()
	}
	return i18n.Count(step.Number).String()
}

func toolName(p *shop.Problem, l plan.Lot) string {
	if tool := l.Tool(p); tool != shop.NoTool {
		return p.Tool(tool).Name
	}
	return ""
}

// tools are all that a lot holds, whether Routings or Needs asks for them.
func (r outcome) tools(lot int) string {
	if r.held == nil {
		return toolName(r.p, r.Plan.Lots[lot])
	}
	var names []string
	for _, h := range r.held[lot] {
		if name := r.p.ResourceName(h.Resource); h.Resource.Kind == shop.ToolKind && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, workbook.Both)
}

// crews has "Fitters 1, 2" and "Setters 1 (setup)". A crew with one place needs no number.
func (r outcome) crews(l plan.Lot) (names []string) {
	places := slices.SortedFunc(slices.Values(l.CrewUnits), func(a, b plan.CrewUnit) int {
		return cmp.Or(a.Crew-b.Crew, cmp.Compare(a.During, b.During), a.Number-b.Number)
	})
	for rest := places; len(rest) > 0; {
		first := rest[0]
		var numbers []string
		for ; len(rest) > 0 && rest[0].Crew == first.Crew && rest[0].During == first.During; rest = rest[1:] {
			numbers = append(numbers, strconv.Itoa(rest[0].Number+1))
		}
		name := r.p.Crews[first.Crew].Name
		if r.places[first.Crew] > 1 {
			name += " " + strings.Join(numbers, ", ")
		}
		switch first.During {
		case shop.DuringSetup:
			name = i18n.Say("{1} (setup)", i18n.Name(name)).String()
		case shop.DuringRun:
			name = i18n.Say("{1} (run)", i18n.Name(name)).String()
		case shop.Throughout:
		}
		names = append(names, name)
	}
	return names
}

// pinned says what is fixed of a lot, if anything.
func (r outcome) pinned(l plan.Lot) string {
	switch pin, pinned := r.pins[l.OperationID()]; {
	case !pinned || pin.FromProgress:
		return ""
	case pin.Timed():
		return i18n.Say("Start").String()
	}
	return i18n.Say("Machine").String()
}
