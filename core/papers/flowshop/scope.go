package flowshop

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
)

// Scope is the problems to which the paper's methods apply.
var Scope = solve.Scope{Shape: shop.FlowShop, Features: shop.NettedFeatures}.And(
	require.Objective(shop.EarlinessTardiness),
	requireCommonDueDate,
	require.EqualWeights,
	require.NoReleases,
	require.OneClock,
	RequireFixedTimes,
)

// RequireFixedTimes requires that every job visits the same machines, and takes a time on each that does not depend on the
// sequence. Only such a problem can be held in an Instance.
var RequireFixedTimes = require.All(requireSameSteps, requireFixedSetups)

func requireCommonDueDate(p *shop.Problem) error {
	if slices.ContainsFunc(p.Lines, func(l shop.Line) bool { return !l.HasDue() || l.Due != p.Lines[0].Due }) {
		return i18n.Say("needs one common due date")
	}
	return nil
}

// requireSameSteps refuses a problem in which some jobs skip a step that others need. Stock may cover whole orders, and all jobs
// may skip the same steps.
func requireSameSteps(p *shop.Problem) error {
	ops := p.Operations()
	jobs, opsByStep := 0, map[int]int{}
	for i, op := range ops {
		opsByStep[op.Step]++
		if i == 0 || ops[i-1].Line != op.Line {
			jobs++
		}
	}
	if jobs*len(opsByStep) != len(ops) { // some job lacks a step that another has
		return i18n.Say("needs every order to visit the same machines, but stock or a zero time lets some skip a step")
	}
	return nil
}

// requireFixedSetups allows only setups that are paid in full in every sequence, and can therefore be counted as processing time.
func requireFixedSetups(p *shop.Problem) error {
	sequenceDependent := i18n.Say("cannot plan changeovers, or setups that depend on the sequence")
	for row := range p.Changeovers.All() {
		if row.Time > 0 {
			return sequenceDependent
		}
	}
	hasOrder := map[[2]int]bool{} // by product and step: an earlier order has that step too
	for _, op := range p.Operations() {
		productStep := [2]int{p.Lines[op.Line].Product, op.Step}
		switch {
		// In a flow shop, a step has exactly one option. A step without a setup is always allowed.
		case p.StepOf(op).Options[0].Setup == 0:
		// The setup could overlap the job's previous step, and so is not processing time.
		case p.Settings.SetupBeforeArrival:
			return i18n.Say("needs the setting Setup before arrival = no")
		case p.Settings.StartSetUp || hasOrder[productStep]: // the first job, or a repeat of a product, would save its setup
			return sequenceDependent
		default:
			hasOrder[productStep] = true
		}
	}
	return nil
}
