package flowshop

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
)

// Scope is the problems of the paper.
var Scope = solve.Scope{Shape: shop.FlowShop, Features: shop.NettedFeatures}.And(require.Objective(shop.EarlinessTardiness), requireCommonDueDate,
	require.EqualWeights, require.NoReleases, require.OneClock, Uniform)

// Uniform requires that a Line can hold the problem: each job takes a fixed time on each of the same machines.
var Uniform = require.All(requireSameSteps, requireFixedSetups)

func requireCommonDueDate(p *shop.Problem) error {
	if slices.ContainsFunc(p.Lines, func(l shop.Line) bool { return !l.HasDue() || l.Due != p.Lines[0].Due }) {
		return i18n.Say("needs one common due date")
	}
	return nil
}

// requireSameSteps lets stock cover whole orders, and all orders leave out the same steps.
func requireSameSteps(p *shop.Problem) error {
	ops := p.Operations()
	jobs, opsByStep := 0, map[int]int{}
	for i, op := range ops {
		opsByStep[op.Step]++
		if i == 0 || ops[i-1].Line != op.Line {
			jobs++
		}
	}
	if jobs*len(opsByStep) != len(ops) {
		return i18n.Say("needs every order to visit the same machines, but stock or a zero time lets some skip a step")
	}
	return nil
}

// requireFixedSetups admits only setups that are paid in full in any sequence, and so can count as run time.
func requireFixedSetups(p *shop.Problem) error {
	varying := i18n.Say("cannot plan changeovers, or setups that depend on the sequence")
	for row := range p.Changeovers.All() {
		if row.Time > 0 {
			return varying
		}
	}
	seen := map[[2]int]bool{}
	for _, op := range p.Operations() {
		productStep := [2]int{p.Lines[op.Line].Product, op.Step}
		switch {
		case p.StepOf(op).Options[0].Setup == 0:
		case p.Settings.SetupBeforeArrival:
			return i18n.Say("needs the setting Setup before arrival = no")
		case p.Settings.StartSetUp || seen[productStep]:
			return varying
		default:
			seen[productStep] = true
		}
	}
	return nil
}
