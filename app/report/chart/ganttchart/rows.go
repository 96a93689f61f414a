package ganttchart

import (
	"iter"
	"slices"
	"sort"

	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A row is one horizontal strip of the chart.
type row struct {
	kind   rowKind
	title  string
	indent float32 // of the title, in points

	machine    int           // or noMachine
	resource   shop.Resource // of a unitRow
	members    []row         // of a groupRow
	hoursIndex int           // the row's open time, as an index into Gantt.hours; a lineRow has none

	bars       []int     // indexes into Gantt.bars, sorted by the start of their setups
	allBars    []int     // the bars before any filter was applied, from which the utilisation is worked out
	longestBar shop.Time // limits how far back a search for the bars at a time must look

	// continued is set on the second and later rows of something whose bars overlap. Such a row does not repeat the title.
	continued bool
}

// A rowKind is what a row stands for.
type rowKind uint8

const (
	machineRow rowKind = iota
	unitRow            // one person of a crew, or one copy of a tool
	groupRow           // a collapsed group
	lineRow            // the product of an order line, or a component of that product
)

const (
	noMachine = -1 // the machine of a row that stands for something else
	noRow     = -1 // the row of a bar that is hidden
)

// A band is one of the thin strips into which a row is cut when its bars overlap. The zero band is the whole row.
type band struct{ index, count int32 }

// isThin reports whether the band is only a part of its row.
func (b band) isThin() bool { return b.count > 0 }

// addRow appends a row, and puts some bars on it. The bars must be sorted by the start of their setups.
// A row that is copied from another Gantt keeps its allBars and longestBar, so that its utilisation still counts the hidden bars.
func (g *Gantt) addRow(r row, bars []int) {
	for _, i := range bars {
		g.bars[i].row = len(g.rows)
		r.longestBar = max(r.longestBar, g.bars[i].MachineSpan().Length())
	}
	r.bars = bars
	if r.allBars == nil {
		r.allBars = bars
	}
	g.rows = append(g.rows, r)
}

// addStackedRows appends as many copies of a row as some bars need in order not to overlap. A subcontractor may have hundreds
// of lots at once, so beyond maxRows the rows are cut into bands, and beyond maxBands the bars do lie on top of each other.
// startOf gives the time from which a bar needs its place.
func (g *Gantt) addStackedRows(r row, bars []int, startOf func(*bar) shop.Time) {
	const maxRows, maxBands = 3, 5
	levels, levelCount := g.assignLevels(bars, startOf, maxRows*maxBands)
	if levelCount <= 1 {
		g.addRow(r, bars)
		return
	}
	// Use as few bands in a row as fit all the levels into maxRows. Both divisions round up.
	bandsPerRow := (levelCount + maxRows - 1) / maxRows
	barsByRow := make([][]int, (levelCount+bandsPerRow-1)/bandsPerRow)
	for k, i := range bars {
		rowIndex := levels[k] / bandsPerRow
		barsByRow[rowIndex] = append(barsByRow[rowIndex], i)
		if bandsPerRow > 1 {
			g.bars[i].band = band{index: int32(levels[k] % bandsPerRow), count: int32(bandsPerRow)}
		}
	}
	for k, rowBars := range barsByRow {
		r.continued = k > 0
		g.addRow(r, rowBars)
	}
}

// assignLevels gives each of some bars a level, so that the bars of one level do not overlap. This is greedy interval partitioning:
// a bar takes the first level that is free. Once there are maxLevels, a bar that finds none takes the one that is free soonest.
// bars are indexes into Gantt.bars, in order of their starts, and levels[k] is the level of bars[k].
func (g *Gantt) assignLevels(bars []int, startOf func(*bar) shop.Time, maxLevels int) (levels []int, levelCount int) {
	var freeFrom []shop.Time // by level
	levels = make([]int, len(bars))
	for k, i := range bars {
		b := &g.bars[i]
		level := slices.IndexFunc(freeFrom, func(t shop.Time) bool { return t <= startOf(b) })
		if level < 0 && len(freeFrom) < maxLevels {
			level = len(freeFrom)
			freeFrom = append(freeFrom, 0)
		} else if level < 0 {
			level = slices.Index(freeFrom, slices.Min(freeFrom))
		}
		levels[k] = level
		freeFrom[level] = max(freeFrom[level], b.End)
	}
	return levels, len(freeFrom)
}

// setupStart is the startOf, for addStackedRows and assignLevels, by which no part of a bar may overlap another bar.
func setupStart(b *bar) shop.Time { return b.SetupStart }

// runStart is the startOf, for addStackedRows and assignLevels, by which a bar's setup may overlap the bar before it.
func runStart(b *bar) shop.Time { return b.Start }

// addMachineRows appends the rows of all machines, group by group. It also fills in runOnHours.
func (g *Gantt) addMachineRows(pl plan.Plan) {
	p := g.problem
	lotsByMachine := pl.ByMachine(p)
	for _, machines := range planfacts.MachineGroups(p) {
		for _, k := range machines {
			r := row{kind: machineRow, title: p.Machines[k].Name, machine: k, hoursIndex: k}
			if p.Machines[k].Unlimited {
				g.addStackedRows(r, lotsByMachine[k], setupStart)
			} else {
				g.addRow(r, lotsByMachine[k])
			}
			if p.Machines[k].WhenClosed == shop.RunOn {
				if g.runOnHours == nil {
					g.runOnHours = map[int]int{}
				}
				g.runOnHours[k] = g.addHours(p.HoursWithoutCalendar(k))
			}
		}
		g.endGroup(p.Machines[machines[0]].Group)
	}
}

// addHours appends to g.hours, and returns the new index.
func (g *Gantt) addHours(hours shop.Hours) (index int) {
	g.hours = append(g.hours, hours)
	return len(g.hours) - 1
}

// runHoursIndex returns the index, in g.hours, of the time in which a machine goes on with a run that it has begun.
func (g *Gantt) runHoursIndex(machine int) int {
	if hours, runsOn := g.runOnHours[machine]; runsOn {
		return hours
	}
	return machine
}

// firstRowOf returns a machine's first row, or noRow.
func (g *Gantt) firstRowOf(machine int) int {
	return slices.IndexFunc(g.rows, func(r row) bool { return r.machine == machine })
}

// isUnlimited reports whether a row belongs to a machine that takes any number of lots at once.
func (g *Gantt) isUnlimited(r *row) bool {
	return r.machine != noMachine && g.problem.Machines[r.machine].Unlimited
}

// barsIn yields the bars of a row that reach into a span.
func (g *Gantt) barsIn(r *row, span shop.Span) iter.Seq[*bar] {
	return g.barsOverlapping(r.bars, r.longestBar, span)
}

// barsOverlapping yields the bars of a list that reach into a span, or touch it. The list has indexes into Gantt.bars, sorted by
// the start of their setups. No bar may be longer than longestBar, so that a binary search can skip the bars that end too early.
func (g *Gantt) barsOverlapping(bars []int, longestBar shop.Time, span shop.Span) iter.Seq[*bar] {
	return func(yield func(*bar) bool) {
		first := sort.Search(len(bars), func(k int) bool { return g.bars[bars[k]].SetupStart >= span.From-longestBar })
		for _, i := range bars[first:] {
			b := &g.bars[i]
			if b.SetupStart > span.To {
				return
			}
			if b.End >= span.From && !yield(b) {
				return
			}
		}
	}
}
