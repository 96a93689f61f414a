package draw

import (
	"slices"
	"strings"

	"prazo/internal/app/report/natural"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

type row struct {
	title     string
	indent    float32
	kind      rowKind
	machine   int           // or noMachine
	resource  shop.Resource // of a placeRow
	hours     int           // index into the Gantt's; a line has none
	members   []row         // of a groupRow
	all       []int         // its bars before any filter
	bars      []int         // by the start of their setups
	longest   shop.Time     // of its bars
	continued bool          // it has more of the bars of the row above, and so no title
}

type rowKind uint8

const (
	machineRow rowKind = iota
	placeRow           // of a crew, or a copy of a tool
	groupRow           // a group that is folded
	lineRow            // what an order's line asks for, or a component of that
)

// noMachine is the machine of a row that stands for something else.
const noMachine = -1

// A band is one of the strips into which a row is cut. The zero band is the whole row.
type band struct{ index, of int32 }

// addRow takes bars in the order of their setups.
func (g *Gantt) addRow(r row, bars []int) {
	for _, i := range bars {
		g.bars[i].row, r.longest = len(g.rows), max(r.longest, g.bars[i].MachineSpan().Length())
	}
	r.bars = bars
	if r.all == nil {
		r.all = bars
	}
	g.rows = append(g.rows, r)
}

// addTiers gives bars that may overlap as many rows as they need. If that is many, each row is cut into bands,
// and beyond those the bars lie on top of each other: a subcontractor may have hundreds at once.
func (g *Gantt) addTiers(r row, bars []int, from func(*bar) shop.Time) {
	const mostRows, mostBands = 3, 5
	tiers, count := g.tiers(bars, from, mostRows*mostBands)
	if count <= 1 {
		g.addRow(r, bars)
		return
	}
	bands := (count + mostRows - 1) / mostRows
	rows := make([][]int, (count+bands-1)/bands)
	for k, i := range bars {
		rows[tiers[k]/bands] = append(rows[tiers[k]/bands], i)
		if bands > 1 {
			g.bars[i].band = band{int32(tiers[k] % bands), int32(bands)}
		}
	}
	for k, own := range rows {
		r.continued = k > 0
		g.addRow(r, own)
	}
}

// tiers puts each bar on the first tier that is free from its beginning on, or with no more to be had, on that which is free first.
func (g *Gantt) tiers(bars []int, from func(*bar) shop.Time, most int) (tiers []int, count int) {
	var ends []shop.Time
	tiers = make([]int, len(bars))
	for k, i := range bars {
		b := &g.bars[i]
		tiers[k] = slices.IndexFunc(ends, func(end shop.Time) bool { return end <= from(b) })
		switch {
		case tiers[k] >= 0:
		case len(ends) < most:
			tiers[k], ends = len(ends), append(ends, 0)
		default:
			tiers[k] = slices.Index(ends, slices.Min(ends))
		}
		ends[tiers[k]] = max(ends[tiers[k]], b.End)
	}
	return tiers, len(ends)
}

func setupStart(b *bar) shop.Time { return b.SetupStart }

func (g *Gantt) addMachines(pl plan.Plan) {
	p := g.problem
	queues := pl.ByMachine(p)
	for _, machines := range machineGroups(p) {
		for _, k := range machines {
			r := row{title: p.Machines[k].Name, machine: k, hours: k}
			if p.Machines[k].Unlimited {
				g.addTiers(r, queues[k], setupStart)
			} else {
				g.addRow(r, queues[k])
			}
			if p.Machines[k].WhenClosed == shop.RunOn {
				if g.runHours == nil {
					g.runHours = map[int]int{}
				}
				g.runHours[k] = g.addHours(p.HoursWithoutCalendar(k))
			}
		}
		g.endGroup(p.Machines[machines[0]].Group)
	}
}

func (g *Gantt) addHours(h shop.Hours) (index int) {
	g.hours = append(g.hours, h)
	return len(g.hours) - 1
}

// machineGroups brings each group's machines together. Groups keep the workbook's order, which tends
// to be the flow of work, and so do machines unless they all have numbers. Those of no group stay between their neighbours.
func machineGroups(p *shop.Problem) (groups [][]int) {
	index := map[string]int{}
	for k, m := range p.Machines {
		if at, seen := index[m.Group]; !seen || m.Group == "" && at < len(groups)-1 {
			index[m.Group] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[m.Group]] = append(groups[index[m.Group]], k)
	}
	name := func(k int) string { return p.Machines[k].Name }
	for _, machines := range groups {
		if numbered(machines, name, p.Machines[machines[0]].Group != "") {
			slices.SortStableFunc(machines, func(a, b int) int { return natural.Compare(name(a), name(b)) })
		}
	}
	return groups
}

// numbered reports whether all names have a number, and unless they are known to be alike, the same words before it.
func numbered(machines []int, name func(int) string, alike bool) bool {
	stem := func(k int) (string, bool) {
		at := strings.IndexAny(name(k), "0123456789")
		return name(k)[:max(0, at)], at >= 0
	}
	first, _ := stem(machines[0])
	return !slices.ContainsFunc(machines, func(k int) bool {
		own, has := stem(k)
		return !has || !alike && own != first
	})
}
