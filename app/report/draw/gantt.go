package draw

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Gantt is a plan sorted into rows once, so that any frame of it is quick to draw.
type Gantt struct {
	problem   *shop.Problem
	orders    []plan.Delivery
	end       shop.Time
	rows      []row
	groups    []group
	prefix    int     // of the orders' names, which a narrow bar can do without
	bars      []bar   // by lot
	paths     [][]int // each order's lots by line and step, or with periods each product's
	late      []bool  // by path
	shortages []plan.Shortage
	hours     []shop.Hours // by machine

	byOrder, anyPinned, anyMoved bool
}

// A group is a run of rows.
type group struct {
	title       string
	first, last int
}

type row struct {
	title   string
	machine int
	load    plan.Load
	lots    []int // in the order of work
}

type bar struct {
	plan.Lot
	lot, row, path int
	setup          shop.Time
	setupEnd       shop.Time
	pinned         bool
	change         *plan.Change // nil unless it has moved
}

// NewGantt has one row for each machine.
func NewGantt(p *shop.Problem, pl plan.Plan, m plan.Measures) *Gantt {
	g := &Gantt{problem: p, orders: m.Orders, end: pl.Horizon(p), bars: make([]bar, len(pl.Lots)), late: latePaths(p, m), shortages: m.Shortages}
	g.paths = make([][]int, len(g.late))
	hours, queues, setups := p.Hours(), pl.ByMachine(p), pl.Setups(p)
	loads := plan.Loads(p, pl, []shop.Span{{To: g.end}})
	g.prefix = sharedPrefix(p.Orders, func(o shop.Order) string { return o.Name })
	for _, machines := range machineGroups(p) {
		g.groups = append(g.groups, group{p.Machines[machines[0]].Group, len(g.rows), len(g.rows) + len(machines) - 1})
		for _, k := range machines {
			for _, i := range queues[k] {
				l := pl.Lots[i]
				path := l.Product
				if l.Line != plan.NoLine {
					path = p.Lines[l.Line].Order
				}
				g.bars[i] = bar{Lot: l, lot: i, row: len(g.rows), path: path, setup: setups[i], setupEnd: l.Setting(hours[k], setups[i]).To}
				g.paths[path] = append(g.paths[path], i)
			}
			g.rows = append(g.rows, row{title: p.Machines[k].Name, machine: k, load: loads[k][0], lots: queues[k]})
		}
	}
	for _, path := range g.paths {
		slices.SortFunc(path, func(a, b int) int {
			return cmp.Or(g.bars[a].Line-g.bars[b].Line, g.bars[a].Step-g.bars[b].Step)
		})
	}
	g.hours = hours
	g.markPins()
	return g
}

// latePaths marks the orders that are late, or with periods the products that are short.
func latePaths(p *shop.Problem, m plan.Measures) (late []bool) {
	if p.SizesLots() {
		late = make([]bool, len(p.Products))
		for _, s := range m.Shortages {
			late[s.Product] = true
		}
		return late
	}
	for _, d := range m.Orders {
		late = append(late, d.Late())
	}
	return late
}

// sharedPrefix is the length of the "SO-" in SO-4101 and SO-4102, or zero unless all are numbered so.
func sharedPrefix[T any](things []T, name func(T) string) int {
	stem := func(thing T) string { return strings.TrimRight(name(thing), "0123456789") }
	if len(things) == 0 || slices.ContainsFunc(things, func(thing T) bool { return stem(thing) != stem(things[0]) }) {
		return 0
	}
	return len(stem(things[0]))
}

// machineGroups brings each group's machines together. They keep the workbook's order, which
// tends to be the flow of work, unless their names are only numbered.
func machineGroups(p *shop.Problem) (groups [][]int) {
	index := map[string]int{}
	for k, m := range p.Machines {
		if _, seen := index[m.Group]; !seen {
			index[m.Group] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[m.Group]] = append(groups[index[m.Group]], k)
	}
	name := func(k int) string { return p.Machines[k].Name }
	for _, machines := range groups {
		if sharedPrefix(machines, name) > 0 {
			slices.SortFunc(machines, func(a, b int) int { return cmp.Or(len(name(a))-len(name(b)), cmp.Compare(name(a), name(b))) })
		}
	}
	return groups
}

// Search lists the orders whose name, customer or products contain the text. An exact name stands alone.
// With periods it lists products.
func (g *Gantt) Search(text string) (orders []int) {
	if text = strings.ToLower(strings.TrimSpace(text)); text == "" {
		return nil
	}
	has := func(name string) bool { return strings.Contains(strings.ToLower(name), text) }
	if g.problem.SizesLots() {
		return g.searchProducts(text, has)
	}
	makes := func(lot int) bool { return has(g.problem.Products[g.bars[lot].Product].Name) }
	for o, order := range g.problem.Orders {
		if strings.EqualFold(order.Name, text) {
			return []int{o}
		}
		if has(order.Name) || has(order.Customer) || slices.ContainsFunc(g.paths[o], makes) {
			orders = append(orders, o)
		}
	}
	return orders
}

func (g *Gantt) lotTip(b bar) Tip {
	p, s := g.problem, g.problem.Settings
	tip := Tip{i18n.Say("{1} × {2}", i18n.Number(b.Quantity.Pieces()), i18n.Name(p.Products[b.Product].Name)), StepOn(p, b.Lot)}
	if tool := b.Tool(p); tool != shop.NoTool {
		tip = append(tip, i18n.Say("Tool: {1}", i18n.Name(p.Tool(tool).Name)))
	}
	if b.setup > 0 {
		tip = append(tip, i18n.Say("Setup: {1}, from {2}", Length(s, b.setup), ShortPoint(s, b.SetupStart)))
	}
	tip = append(tip, i18n.Say("Run: {1}, from {2} to {3}", Length(s, b.Run(p)), ShortPoint(s, b.Start), ShortPoint(s, b.End)))
	if p.SizesLots() {
		return append(tip, i18n.Say("Period: {1}", i18n.Name(p.Periods[p.PeriodEnding(b.End)].Name)))
	}
	order, delivery := p.Orders[b.path], g.orders[b.path]
	if tip = slices.Insert(tip, 0, i18n.Say("Order {1}", i18n.Name(order.Name))); order.Customer != "" {
		tip[0] = i18n.Say("Order {1} for {2}", i18n.Name(order.Name), i18n.Name(order.Customer))
	}
	if delivery.HasDue() {
		tip = append(tip, i18n.Say("Due {1} · {2}", ShortDue(s, delivery.Due), Punctuality(s, delivery.Due, delivery.Lateness)))
	}
	return append(tip, g.marksTip(b)...)
}

// StepOn names a lot's step and machine.
func StepOn(p *shop.Problem, l plan.Lot) i18n.Phrase {
	step, machine := p.Products[l.Product].Steps[l.Step], i18n.Name(p.Machines[l.Machine].Name)
	if step.Operation == "" {
		return i18n.Say("Step {1} on {2}", i18n.Count(step.Number), machine)
	}
	return i18n.Say("Step {1}, {2}, on {3}", i18n.Count(step.Number), i18n.Name(step.Operation), machine)
}

func (g *Gantt) downtimeTip(machine int, t shop.Time) Tip {
	s := g.problem.Settings
	for _, d := range g.problem.Downtime {
		if (d.Machine == machine || d.Machine == shop.EveryMachine) && d.From <= t && t < d.To {
			tip := Tip{i18n.Say("Downtime"), i18n.Say("From {1} to {2}", ShortPoint(s, d.From), ShortPoint(s, d.To))}
			if d.Reason != "" {
				tip[0] = i18n.Say("Downtime: {1}", i18n.Name(d.Reason))
			}
			return tip
		}
	}
	return nil
}
