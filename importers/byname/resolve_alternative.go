package byname

import (
	"slices"
	"strings"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An optionChooser infers which of a step's options on one machine a lot uses.
type optionChooser struct {
	p     *shop.Problem
	hours []shop.Hours // by machine; computed when first needed
}

// inferAlternative chooses a lot's Alternative: the position, from 0, of its option among the step's options on the lot's machine.
// The parameter named is the lot as the file gives it, and lot is the same lot with indexes in place of names. Its product and
// step must be known. The option must have the named tools, and
// should fit the lot's crew best. Ties go to the option with exactly those tools, then to the Alternative that the file gives,
// then to the closest run time, and then to the shortest setup. The result is Unknown if no option has the tools. A lot without a
// tool gets 0 even on a machine that cannot do the step, which the checker will report.
func (c *optionChooser) inferAlternative(lot plan.Lot, named Lot) int {
	step := &c.p.Products[lot.Product].Steps[lot.Step]
	hasOneOption := step.Alternative(lot.Machine, 1) == nil
	if named.Tool == "" && hasOneOption {
		return 0
	}
	best := Unknown
	var bestScore []int64
	// The counter is a field of this copy of the lot, so that runTimeMismatch sees the lot as it would be with each option.
	for lot.Alternative = 0; ; lot.Alternative++ {
		o := step.Alternative(lot.Machine, lot.Alternative)
		if o == nil {
			return best
		}
		hasSameTools := toolNames(c.p, o) == named.Tool
		if hasSameTools && hasOneOption {
			return 0
		}
		uses := c.p.Uses(lot.Product, lot.Step, o)
		if !hasSameTools && named.Tool != "" && !c.usesTools(uses, named.Tool) {
			continue
		}
		// Lower is better, and an earlier entry outweighs all the later ones.
		score := []int64{
			c.crewMismatch(lot, uses),
			oneUnless(hasSameTools),
			oneUnless(named.Alternative == lot.Alternative+1),
			int64(c.runTimeMismatch(lot, o)),
			int64(o.Setup),
		}
		if bestScore == nil || slices.Compare(score, bestScore) < 0 {
			best, bestScore = lot.Alternative, score
		}
	}
}

// oneUnless is a term of a mismatch score: 0 if something fits, and 1 if not.
func oneUnless(fits bool) int64 {
	if fits {
		return 0
	}
	return 1
}

// usesTools reports whether the uses include a tool, or all the tools of a list joined by +. The text is first tried as one name,
// since a tool's name may have a plus in it.
func (c *optionChooser) usesTools(uses []shop.Use, tools string) bool {
	lacks := func(name string) bool {
		return !slices.ContainsFunc(uses, func(u shop.Use) bool {
			return u.Kind == shop.ToolKind && c.p.ResourceName(u.Resource) == strings.TrimSpace(name)
		})
	}
	return !lacks(tools) || !slices.ContainsFunc(strings.Split(tools, "+"), lacks)
}

// crewMismatch measures how badly a lot's people fit the uses of an option. It counts the uses of a crew or a skill that none of
// the people meets, and the people who meet no use. A use during setup is ignored if the lot has no setup.
func (c *optionChooser) crewMismatch(lot plan.Lot, uses []shop.Use) (mismatch int64) {
	meets := func(unit plan.CrewUnit, u shop.Use) bool {
		return unit.Crew != Unknown && unit.During == u.During && c.p.CrewProvides(unit.Crew, u.Resource)
	}
	for _, u := range uses {
		if u.Kind != shop.ToolKind && (u.During != shop.DuringSetup || lot.SetupStart < lot.Start) {
			mismatch += oneUnless(slices.ContainsFunc(lot.CrewUnits, func(unit plan.CrewUnit) bool { return meets(unit, u) }))
		}
	}
	for _, unit := range lot.CrewUnits {
		mismatch += oneUnless(slices.ContainsFunc(uses, func(u shop.Use) bool { return meets(unit, u) }))
	}
	return mismatch
}

// runTimeMismatch is the difference between the open time that the lot has for its run and the time that the option needs.
func (c *optionChooser) runTimeMismatch(lot plan.Lot, o *shop.Option) shop.Time {
	isInvalid := func(unit plan.CrewUnit) bool {
		return unit.Crew == Unknown || unit.Number < 0 || unit.Number >= len(c.p.UnitHours(unit.Crew))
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
