package orders

import (
	"context"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// rulesScope is the problems to which the constructive rules apply. The models and JPO need the narrower modelsScope.
var (
	rulesScope  = solve.Scope{Shape: shop.OrderScheduling, Features: shop.NettedFeatures}.And(require.Objective(shop.Tardiness))
	modelsScope = rulesScope.And(require.OneClock, require.NoReleases)
)

// Methods returns the paper's constructive rules, then its two models, and then its two matheuristics.
func Methods() []solve.Method {
	return []solve.Method{
		ruleMethod("omdd", omdd, withoutSetups, i18n.Say("Whole orders by due date and size"),
			i18n.Say("Takes next the order that is due soonest or, if late, done soonest, without regard to setups (Lee 2013).")),
		ruleMethod("omdd-s", omdd, withSetups, i18n.Say("Whole orders by due date, size and setups"),
			i18n.Say("Takes next the order that is due soonest or, if late, done soonest with its setups (Antonioli 2021).")),
		ruleMethod("fp", fp, withoutSetups, i18n.Say("Whole orders, looking ahead"),
			i18n.Say("Takes next the order that leaves the least lateness for all, without regard to setups (Framinan & Perez-Gonzalez 2018).")),
		ruleMethod("fp-s", fp, withSetups, i18n.Say("Whole orders, looking ahead with setups"),
			i18n.Say("Takes next the order that leaves the least lateness for all, counting setups (Antonioli 2021).")),
		{
			Name: "orders-milp", Title: i18n.Say("Exact model, a sequence for each machine"),
			Summary: i18n.Say("Finds the best plan and proves it, for a handful of orders (Antonioli 2021)."),
			Params:  []solve.Param{solve.Warm},
			Scope:   modelsScope.And(requireSeparateSequences, milpFits), Solve: solveMILP,
		},
		{
			Name: "spam", Title: i18n.Say("Model with one sequence for all machines"),
			Summary: i18n.Say("Looks for the best plan in which every machine takes the orders in the same sequence (Antonioli 2021)."),
			Params:  []solve.Param{solve.Warm},
			Scope:   modelsScope.And(func(p *shop.Problem) error { return spamFits(p, withSetups, allPositions(len(p.Orders))) }),
			Solve:   solveSPAM,
		},
		jpoMethod("jpo", withoutSetups, i18n.Say("Shift orders a few places"),
			i18n.Say("Lets a model move each order a few places, again and again, without regard to setups (Framinan & Perez-Gonzalez 2018).")),
		jpoMethod("jpo-spam", withSetups, i18n.Say("Shift orders a few places, with setups"),
			i18n.Say("Lets a model move each order a few places, again and again, counting setups (Antonioli 2021).")),
	}
}

// ruleMethod makes a method that builds one sequence by a rule. The plan is timed with its setups, even if the rule ignores them.
func ruleMethod(name string, rule func(context.Context, instance) sequence, countSetups bool, title, summary i18n.Phrase) solve.Method {
	return solve.Method{
		Name: name, Title: title, Summary: summary, Scope: rulesScope,
		Solve: func(ctx context.Context, run *solve.Run) error {
			inst := newInstance(work.New(run.Problem), countSetups)
			run.Offer(inst.plan(rule(ctx, inst)))
			return nil
		},
	}
}

// requireSeparateSequences refuses a problem in which all machines must take the orders in the same sequence.
func requireSeparateSequences(p *shop.Problem) error {
	if p.Settings.SameSequence {
		return i18n.Say("gives each machine a sequence of its own, and so needs the setting Same sequence = no")
	}
	return nil
}
