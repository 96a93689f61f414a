package main

import (
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// maxPeerArcs keeps the peer's model within memory. The model has a variable, or arc, for each ordered pair of lots on a
// machine with changeovers. The value is a rule of thumb.
const maxPeerArcs = 300_000

// peerApplies reports whether the peer's model covers everything in the problem. The peer silently ignores what it does
// not know, and would then solve an easier problem.
func peerApplies(p *shop.Problem) bool {
	s := p.Settings
	knownObjective := s.Objective == shop.Makespan || s.Objective == shop.Tardiness
	if !knownObjective || s.Dated() || s.Now > 0 || s.SameSequence || p.SizesLots() {
		return false
	}
	hasClosedTime := slices.ContainsFunc(p.Hours(), func(h shop.Hours) bool { return !h.AlwaysOpen() })
	if hasClosedTime || len(p.Pins) > 0 || len(p.Crews) > 0 {
		return false
	}
	if !peerSupportsOrders(p) || !peerSupportsRoutings(p) || work.New(p).DetailedTiming {
		return false
	}
	return p.Changeovers.Len() == 0 || peerSupportsChangeovers(p)
}

// peerSupportsOrders reports whether all quantities and releases are whole numbers. For tardiness, every line must also
// have a whole due date and weight.
func peerSupportsOrders(p *shop.Problem) bool {
	unit := p.Settings.TimeUnit
	for _, line := range p.Lines {
		if line.Quantity%shop.Piece != 0 || line.Release%unit != 0 {
			return false
		}
		weight := p.Orders[line.Order].Weight
		hasWholeDueAndWeight := line.HasDue() && line.Due%unit == 0 && weight == math.Trunc(weight)
		if p.Settings.Objective == shop.Tardiness && !hasWholeDueAndWeight {
			return false
		}
	}
	return true
}

// peerSupportsRoutings reports whether every routing is a plain chain of supported options, with no stock, components,
// yield or largest lot.
func peerSupportsRoutings(p *shop.Problem) bool {
	for _, product := range p.Products {
		for _, step := range product.Steps {
			if step.Stock > 0 || step.Components != nil || step.After != nil || step.Yield != 0 || product.MaxLot > 0 {
				return false
			}
			for _, option := range step.Options {
				if !peerSupportsOption(p, product.Name, option) {
					return false
				}
			}
		}
	}
	return true
}

// peerSupportsOption reports whether an option has a whole time for each piece and no setup. The peer looks changeovers up
// by product, so if there are any, the option's family must have the product's name.
func peerSupportsOption(p *shop.Problem, productName string, option shop.Option) bool {
	const samplePieces = 7 // any quantity that shows up a time per lot or per cycle
	isPerPiece := p.RunTime(&option, samplePieces*shop.Piece) == samplePieces*option.Time
	if !isPerPiece || option.Time%p.Settings.TimeUnit != 0 || option.Setup != 0 {
		return false
	}
	return p.Changeovers.Len() == 0 || p.Families[option.Family] == productName
}

// peerSupportsChangeovers reports whether each changeover names one machine and two products, and the model stays small
// enough. In the peer's model a changeover uses no tool, and never waits for its lot to arrive or be released.
func peerSupportsChangeovers(p *shop.Problem) bool {
	if len(p.Tools) > 0 || slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.InitialFamily != shop.NoFamily }) {
		return false
	}
	for c := range p.Changeovers.All() {
		hasWildcard := c.Machine == shop.EveryMachine || c.From == shop.AnyFamily || c.To == shop.AnyFamily
		// Prazo may charge no changeover within one family, or before a machine's first lot if machines start set up.
		prazoMaySkipIt := c.From == c.To || c.From == shop.NoFamily && p.Settings.StartSetUp
		if hasWildcard || c.Time%p.Settings.TimeUnit != 0 || c.Time > 0 && prazoMaySkipIt {
			return false
		}
	}
	lots := make([]int, len(p.Machines)) // by machine: the lots so far that may use it
	arcs := 0
	for _, l := range p.Lines {
		steps := p.Products[l.Product].Steps
		if l.Release > 0 || len(steps) > 1 && !p.Settings.SetupBeforeArrival {
			return false
		}
		for _, step := range steps {
			for _, o := range step.Options {
				arcs += 2 * lots[o.Machine] // one to and one from each earlier lot
				lots[o.Machine]++
			}
		}
	}
	return arcs <= maxPeerArcs
}
