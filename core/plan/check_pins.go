package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// ByTool lists, by ToolID, the indexes of the lots that hold each tool for any time, in the order in which they take it.
func (pl Plan) ByTool(p *shop.Problem) [][]int {
	return pl.byTool(p, pl.options(p))
}

func (pl Plan) byTool(p *shop.Problem, options []*shop.Option) [][]int {
	users := make([][]int, len(p.Tools)+1)
	for i, o := range options {
		if p.Tools != nil && o.Tool != shop.NoTool && pl.Lots[i].Held().Length() > 0 {
			users[o.Tool] = append(users[o.Tool], i)
		}
	}
	for _, lots := range users {
		slices.SortFunc(lots, func(a, b int) int { return cmp.Or(cmp.Compare(pl.Lots[a].SetupStart, pl.Lots[b].SetupStart), a-b) })
	}
	return users
}

func (c *checker) toolsSuffice() {
	for _, lots := range c.byTool(c.p, c.options) {
		var holders []Lot
		for _, i := range lots {
			l := c.Lots[i]
			holders = slices.DeleteFunc(holders, func(h Lot) bool { return !c.before(l.SetupStart, h.End) })
			if tool := c.p.Tool(c.options[i].Tool); len(holders) >= tool.Count {
				c.object(ToolCopies, i, i18n.Say("{1} needs the tool {2} at {3}, but {4} has it until {5}", l.Say(c.p), i18n.Name(tool.Name),
					c.p.Settings.SayPoint(l.SetupStart), holders[0].Say(c.p), c.p.Settings.SayPoint(holders[0].End)))
			} else {
				holders = append(holders, l)
			}
		}
	}
}

func (c *checker) pinsAreKept() {
	pins, s := c.p.PinsByStep(), c.p.Settings
	if len(pins) == 0 && s.Now <= 0 {
		return
	}
	for i, l := range c.Lots {
		switch pin, pinned := pins[l.LineStep()]; {
		case pinned && pin.Machine != l.Machine:
			c.object(Pinned, i, i18n.Say("{1} is pinned to {2}, but is on {3}", l.Say(c.p), i18n.Name(c.p.Machines[pin.Machine].Name), c.machine(l)))
		case pinned && pin.Timed():
			if c.before(l.SetupStart, pin.Start) || c.before(pin.Start, l.SetupStart) {
				c.object(Pinned, i, i18n.Say("{1} is pinned to start at {2}, but starts at {3}", l.Say(c.p), s.SayPoint(pin.Start), s.SayPoint(l.SetupStart)))
			}
		case s.Now > 0 && c.before(l.SetupStart, s.Now):
			c.object(NotInThePast, i, i18n.Say("{1} starts at {2}, and it is already {3}", l.Say(c.p), s.SayPoint(l.SetupStart), s.SayPoint(s.Now)))
		}
	}
}
