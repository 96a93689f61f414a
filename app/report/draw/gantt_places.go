package draw

import (
	"slices"
	"strings"

	"prazo/internal/app/report/natural"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// addCrewsAndTools has a row for each place of a crew, and for each copy of a tool that the plan uses.
func (g *Gantt) addCrewsAndTools(pl plan.Plan) {
	p, holds := g.problem, pl.Reservations(g.problem)
	if len(holds)+len(p.Crews) == 0 {
		return
	}
	g.held, g.bars = make([][]int, len(pl.Lots)), slices.Grow(g.bars, len(holds))
	g.placeHours = make([]int, len(holds))
	places := map[shop.Resource][][]int{}
	for i, h := range holds {
		for len(places[h.Resource]) <= h.Unit {
			places[h.Resource] = append(places[h.Resource], nil)
		}
		places[h.Resource][h.Unit] = append(places[h.Resource][h.Unit], len(g.bars))
		g.held[h.Lot] = append(g.held[h.Lot], len(g.bars))
		g.bars = append(g.bars, g.holdBar(&holds[i]))
	}
	for c, crew := range p.Crews {
		resource, hours := shop.Resource{Kind: shop.CrewKind, Index: c}, p.UnitHours(c)
		taken := append(places[resource], make([][]int, len(hours))...)
		for n := range hours {
			g.addPlace(i18n.Say("Person {1}", i18n.Count(n+1)).String(), resource, hours[n], taken[n])
		}
		g.endGroup(crew.Name)
	}
	for _, t := range toolsByName(p) {
		tool, resource := p.Tools[t], shop.Resource{Kind: shop.ToolKind, Index: t}
		for n, bars := range places[resource] {
			title := tool.Name
			if tool.Count > 1 {
				title += " #" + i18n.Count(n+1).String()
			}
			g.addPlace(title, resource, p.ToolHours(t), bars)
		}
	}
	g.endGroup(i18n.Say("Tools").String())
}

func toolsByName(p *shop.Problem) []int {
	tools, keys := make([]int, len(p.Tools)), make([]string, len(p.Tools))
	for t := range tools {
		tools[t], keys[t] = t, natural.Key(p.Tools[t].Name)
	}
	slices.SortStableFunc(tools, func(a, b int) int { return strings.Compare(keys[a], keys[b]) })
	return tools
}

// holdBar is the part of its lot's bar that a hold lasts for.
func (g *Gantt) holdBar(h *plan.Reservation) bar {
	b := g.bars[h.Lot]
	b.hold = h
	b.band = band{}
	b.pinned = false
	b.begun = false
	b.SetupStart = h.From
	b.Start = min(max(b.Start, h.From), h.To)
	b.End = h.To
	return b
}

// addPlace puts shares of the place side by side.
func (g *Gantt) addPlace(title string, resource shop.Resource, hours shop.Hours, bars []int) {
	r := row{title: title, kind: placeRow, machine: noMachine, resource: resource, hours: g.addHours(hours)}
	var shares []int
	for _, i := range bars {
		b := &g.bars[i]
		g.placeHours[i-len(g.held)] = r.hours
		if b.hold.Share < shop.Piece {
			shares = append(shares, i)
		}
	}
	const mostBands = 6
	tiers, count := g.tiers(shares, setupStart, mostBands)
	for k, i := range shares {
		g.bars[i].band = band{int32(tiers[k]), int32(max(2, count))}
	}
	g.addRow(r, bars)
}

// holdsOf lists the bars of what a lot holds, with the people of its load.
func (g *Gantt) holdsOf(lot int) []int {
	if g.held == nil {
		return nil
	}
	load := g.loads[lot]
	if load == nil || load.lots[0] == lot {
		return g.held[lot]
	}
	people := slices.DeleteFunc(slices.Clone(g.held[load.lots[0]]), func(i int) bool { return g.bars[i].hold.Resource.Kind == shop.ToolKind })
	return append(people, g.held[lot]...)
}
