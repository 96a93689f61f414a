package lotsize

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
)

// paperScope is the problems to which all of the paper's methods apply.
var paperScope = solve.Scope{Shape: shop.LotSizing, Features: shop.NettedFeatures | shop.Periods}.And(
	require.Objective(shop.MachineTime),
	require.NoReleases,
	require.OneClock,
	requireFreeSequences,
	requireNoEarlyDemand,
)

// requireFreeSequences refuses a problem in which all machines must take the lots in the same sequence.
func requireFreeSequences(p *shop.Problem) error {
	if p.Settings.SameSequence {
		return i18n.Say("cannot keep the same sequence on every machine")
	}
	return nil
}

// requireNoEarlyDemand refuses demand that is due before the first period ends, which the models cannot represent.
func requireNoEarlyDemand(p *shop.Problem) error {
	inst := newInstance(p, withoutPrintedRestrictions)
	for _, item := range inst.Items {
		const horizonStart = -1 // as a period
		if inst.requiredBy(item.Last, horizonStart) > 0 {
			return i18n.Say("counts stock only at the ends of periods, and {1} is due before the first ends", i18n.Name(p.Products[item.Product].Name))
		}
	}
	return nil
}

// requireNoChangeovers refuses sequence-dependent setups, which only TSP-FJS can represent.
func requireNoChangeovers(p *shop.Problem) error {
	if p.Changeovers.Len() > 0 {
		return i18n.Say("cannot count changeovers; tsp-fjs can")
	}
	return nil
}

// A sizeEstimate returns about how many variables and coefficients a model has for one period of a machine with so many modes.
// The factors in each estimate are rough counts of a model's variables and coefficients for each mode, and for each pair.
type sizeEstimate func(modes int) (variables, terms int)

// fjsSize is the sizeEstimate of FJS-LS, which has a variable for each unordered pair of modes.
func fjsSize(modes int) (variables, terms int) {
	return modes * (modes + 10) / 2, modes * (12*modes + 60)
}

// tspSize is the sizeEstimate of TSP-FJS, which has a variable for each ordered pair of modes.
func tspSize(modes int) (variables, terms int) {
	return modes * (modes + 5), modes * (20*modes + 30)
}

// glspSize is the sizeEstimate of GLSP-FJS, with the default number of subperiods.
func glspSize(modes int) (variables, terms int) {
	candidates := modes * int(subperiodsParam.Default)
	return 4 * candidates, 45 * candidates
}

// modelFits returns a condition that refuses a problem whose model would be too large for the solver.
func modelFits(size sizeEstimate) require.Condition {
	return func(p *shop.Problem) error {
		var variables, terms int
		periods := len(p.Periods)
		for _, modes := range newInstance(p, withoutPrintedRestrictions).modesOn {
			periodVariables, periodTerms := size(len(modes))
			coverTerms := 3 * len(modes) * periods * periods // the rows of addSetupCovers sum over all earlier periods
			variables += periodVariables * periods
			terms += periodTerms*periods + coverTerms
		}
		return mip.Fits(variables, terms)
	}
}
