package main

import (
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// maxPeerArcs keeps the peer's model, which has a variable for each pair of lots on a machine with changeovers, within memory.
const maxPeerArcs = 300_000

// peerApplies reports whether the peer's model is the same problem. The peer itself ignores what it does not know.
func peerApplies(p *shop.Problem) bool {
	s := p.Settings
	if s.Objective != shop.Makespan && s.Objective != shop.Tardiness || s.Dated() || s.Now > 0 || s.SameSequence ||
		p.SizesLots() || len(p.Pins) > 0 || slices.ContainsFunc(p.Hours(), func(h shop.Hours) bool { return !h.AlwaysOpen() }) {
		return false
	}
	return peerSupportsOrders(p) && peerSupportsRoutings(p) && len(p.Crews) == 0 && !work.New(p).DetailedTiming && (p.Changeovers.Len() == 0 || peerSupportsChangeovers(p))
}

// peerSupportsOrders have whole numbers, and due dates if they count.
func peerSupportsOrders(p *shop.Problem) bool {
	unit := p.Settings.TimeUnit
	return !slices.ContainsFunc(p.Lines, func(l shop.Line) bool {
		weight := p.Orders[l.Order].Weight
		return l.Quantity%shop.Piece != 0 || l.Release%unit != 0 ||
			p.Settings.Objective == shop.Tardiness && (!l.HasDue() || l.Due%unit != 0 || weight != math.Trunc(weight))
	})
}

// peerSupportsRoutings have whole times for one piece, no setups, stock or components, and each product is its own family.
func peerSupportsRoutings(p *shop.Problem) bool {
	for _, product := range p.Products {
		for _, step := range product.Steps {
			if step.Stock > 0 || step.Components != nil || step.After != nil || step.Yield != 0 || product.MaxLot > 0 || slices.ContainsFunc(step.Options, func(o shop.Option) bool {
				return o.Time%p.Settings.TimeUnit != 0 || p.RunTime(&o, 7*shop.Piece) != 7*o.Time || o.Setup != 0 ||
					p.Changeovers.Len() > 0 && p.Families[o.Family] != product.Name
			}) {
				return false
			}
		}
	}
	return true
}

// peerSupportsChangeovers name a machine and two products. The peer's hold no tool, and never wait for the lot to arrive or be released.
func peerSupportsChangeovers(p *shop.Problem) bool {
	if len(p.Tools) > 0 || slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.InitialFamily != shop.NoFamily }) {
		return false
	}
	for c := range p.Changeovers.All() {
		if c.Machine == shop.EveryMachine || c.From == shop.AnyFamily || c.To == shop.AnyFamily || c.Time%p.Settings.TimeUnit != 0 ||
			c.Time > 0 && (c.From == c.To || c.From == shop.NoFamily && p.Settings.StartSetUp) {
			return false
		}
	}
	lots, arcs := make([]int, len(p.Machines)), 0
	for _, l := range p.Lines {
		steps := p.Products[l.Product].Steps
		if l.Release > 0 || len(steps) > 1 && !p.Settings.SetupBeforeArrival {
			return false
		}
		for _, step := range steps {
			for _, o := range step.Options {
				arcs += 2 * lots[o.Machine]
				lots[o.Machine]++
			}
		}
	}
	return arcs <= maxPeerArcs
}
