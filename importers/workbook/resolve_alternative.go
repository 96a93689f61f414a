package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A optionChooser tells which of a step's rows for one machine a lot is made by.
type optionChooser struct {
	p     *shop.Problem
	hours []shop.Hours // of the machines, once they are needed
}

// alternative is the row that has the lot's tool and fits its crew best. Among equals, the file's own word decides,
// then the length of the run, and then the shorter setup. It is unknown if no row has the tool.
func (c *optionChooser) alternative(lot plan.Lot, n NamedLot) int {
	step := &c.p.Products[lot.Product].Steps[lot.Step]
	if n.Tool == "" && step.Alternative(lot.Machine, 1) == nil {
		return 0
	}
	best, least := unknown, []int64(nil)
	for lot.Alternative = 0; ; lot.Alternative++ {
		o := step.Alternative(lot.Machine, lot.Alternative)
		if o == nil {
			return best
		}
		isNamed := toolNames(c.p, o) == n.Tool
		if isNamed && step.Alternative(lot.Machine, 1) == nil {
			return 0
		}
		uses := c.p.Uses(lot.Product, lot.Step, o)
		if !isNamed && n.Tool != "" && !c.usesTools(uses, n.Tool) {
			continue
		}
		mismatch := []int64{c.crewMismatch(lot, uses), oneUnless(isNamed), oneUnless(n.Alternative == lot.Alternative+1), int64(c.runTimeMismatch(lot, o)), int64(o.Setup)}
		if least == nil || slices.Compare(mismatch, least) < 0 {
			best, least = lot.Alternative, mismatch
		}
	}
}

func oneUnless(fits bool) int64 {
	if fits {
		return 0
	}
	return 1
}

// usesTools reports whether a tool, or all those of a list, are among the uses.
func (c *optionChooser) usesTools(uses []shop.Use, tools string) bool {
	lacks := func(name string) bool {
		return !slices.ContainsFunc(uses, func(u shop.Use) bool {
			return u.Kind == shop.ToolKind && c.p.ResourceName(u.Resource) == strings.TrimSpace(name)
		})
	}
	return !lacks(tools) || !slices.ContainsFunc(strings.Split(tools, "+"), lacks)
}

// crewMismatch counts the uses that none of the lot's places meets, and the places that meet no use.
func (c *optionChooser) crewMismatch(lot plan.Lot, uses []shop.Use) (mismatch int64) {
	meets := func(unit plan.CrewUnit, u shop.Use) bool {
		return unit.Crew != unknown && unit.During == u.During && c.p.CrewProvides(unit.Crew, u.Resource)
	}
	for _, u := range uses {
		if u.Kind != shop.ToolKind && (u.During != shop.DuringSetup || lot.SetupStart < lot.Start) {
			mismatch += oneUnless(slices.ContainsFunc(lot.CrewUnits, func(unit plan.CrewUnit) bool { return meets(unit, u) }))
		}
	}
	for _, place := range lot.CrewUnits {
		mismatch += oneUnless(slices.ContainsFunc(uses, func(u shop.Use) bool { return meets(place, u) }))
	}
	return mismatch
}

// runTimeMismatch is how far the time that the lot has for its run is from what the option takes.
func (c *optionChooser) runTimeMismatch(lot plan.Lot, o *shop.Option) shop.Time {
	isInvalid := func(unit plan.CrewUnit) bool {
		return unit.Crew == unknown || unit.Number < 0 || unit.Number >= len(c.p.UnitHours(unit.Crew))
	}
	if lot.Quantity <= 0 || lot.End > shop.Horizon || slices.ContainsFunc(lot.CrewUnits, isInvalid) {
		return 0 // the checker objects anyway
	}
	if c.hours == nil {
		c.hours = c.p.Hours()
	}
	gap := lot.Hours(c.p, c.hours[lot.Machine], shop.DuringRun).OpenTime(shop.Span{From: lot.Start, To: lot.End}) - c.p.RunTime(o, lot.Quantity)
	return max(gap, -gap)
}
