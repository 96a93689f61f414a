package ganttchart

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// A group is a run of rows under one title: a machine group, a crew, all the tools, or in the chart by order a path.
type group struct {
	title       string
	first, last int // indexes into Gantt.rows, both included
}

// endGroup makes a group of the rows that have been added since the last group, if there are any.
func (g *Gantt) endGroup(title string) {
	first := 0
	if len(g.groups) > 0 {
		first = g.groups[len(g.groups)-1].last + 1
	}
	if len(g.rows) > first {
		g.groups = append(g.groups, group{title: title, first: first, last: len(g.rows) - 1})
	}
}

// rowsOf returns the rows of a group, as a part of g.rows and not as a copy.
func (g *Gantt) rowsOf(gr group) []row { return g.rows[gr.first : gr.last+1] }

// isCollapsed reports whether a group is shown as one row that stands for all its members.
func (g *Gantt) isCollapsed(gr group) bool { return g.rows[gr.first].kind == groupRow }

// isCollapsible reports whether the user can collapse and expand a group. It must have a title and several resources' rows.
func (g *Gantt) isCollapsible(gr group) bool {
	return !g.byOrder && gr.title != "" && (gr.last > gr.first || g.isCollapsed(gr))
}

// CollapsibleGroups returns the titles of the groups that can be collapsed.
func (g *Gantt) CollapsibleGroups() (titles []string) {
	for _, gr := range g.groups {
		if g.isCollapsible(gr) {
			titles = append(titles, gr.title)
		}
	}
	return titles
}

// WithCollapsed returns the Gantt with the groups collapsed whose titles map to true. Such a group has one row,
// which shows how many of its members are busy. With no titles it returns g itself.
func (g *Gantt) WithCollapsed(titles map[string]bool) *Gantt {
	if len(titles) == 0 {
		return g
	}
	collapsed := g.withoutRows()
	for _, gr := range g.groups {
		if titles[gr.title] && g.isCollapsible(gr) {
			collapsed.addGroupRow(g.rowsOf(gr))
		} else {
			for _, r := range g.rowsOf(gr) {
				collapsed.addRow(r, r.bars)
			}
		}
		collapsed.endGroup(gr.title)
	}
	return collapsed
}

// addGroupRow appends the one row of a collapsed group. The members' bars are assigned to the row, but the row does not list
// them, so they are drawn only as part of a highlighted path. The row is shaded by the hours of its first member. members
// are the rows that it replaces. A resource may have several of them, and counts once in the title.
func (g *Gantt) addGroupRow(members []row) {
	resources := 0
	for _, member := range members {
		for _, i := range member.bars {
			g.bars[i].row = len(g.rows)
			g.bars[i].band = band{count: 1} // a single band counts as thin, which makes drawPath fill the bar and not only outline it
		}
		if !member.continued {
			resources++
		}
	}
	title := i18n.Say("All {1}", i18n.Count(resources)).String()
	g.rows = append(g.rows, row{kind: groupRow, title: title, machine: noMachine, hoursIndex: members[0].hoursIndex, members: members})
}

// GroupAt returns the title of the collapsible group at the height of a point, or "" if there is none.
// found reports whether a click there collapses or expands the group: the point is on its title, or on its collapsed row.
// Elsewhere in the group, the title is returned although found is false.
func (f Frame) GroupAt(x, y float32) (title string, found bool) {
	if y < f.Area.Top || y >= f.Area.Bottom {
		return "", false
	}
	i := f.rowAt(y)
	for _, gr := range f.groups {
		if gr.first <= i && i <= gr.last && f.isCollapsible(gr) {
			onTitle := x < f.namesLeft
			onCollapsedRow := f.isCollapsed(gr) && x < f.Area.Right
			return gr.title, onTitle || onCollapsedRow
		}
	}
	return "", false
}

// drawGroupTitles writes each group's title, and draws a line below the group.
// A title stays in view for as long as any row of its group is.
func (f Frame) drawGroupTitles() {
	const arrowX, indentedTitleLeft = 10, 20
	p := f.picture
	p.Clip = f.Area.WithX(0, f.Area.Right)
	titleLeft := float32(sideMargin)
	if f.view.Collapsible && !f.byOrder {
		titleLeft = indentedTitleLeft
	}
	for _, gr := range f.groups {
		top, bottom := f.rowRect(gr.first).Top, f.rowRect(gr.last).Bottom
		if bottom < f.Area.Top || top > f.Area.Bottom {
			continue
		}
		titleTop := min(max(top, f.Area.Top), bottom-f.rowHeight)
		titleBox := chart.Rect{Left: titleLeft, Top: titleTop, Right: f.namesLeft - 8, Bottom: titleTop + f.rowHeight}
		if f.view.Collapsible && f.isCollapsible(gr) {
			drawGroupArrow(p, arrowX, titleBox.MiddleY(), !f.isCollapsed(gr))
		}
		p.WriteShortened(titleBox, gr.title, chart.StrongFont, p.Palette.Accent)
		p.HLine(0, f.Area.Right, bottom-1, chart.Mix(p.Palette.Separator, p.Palette.Muted, 0.25))
	}
}

// drawGroupRow draws the row of a collapsed group as a histogram of the share of its members that are working.
func (pt *painter) drawGroupRow(i int) {
	p := pt.picture
	area := pt.rowRect(i).Inset(0, 2)
	members := pt.rows[i].members
	working := pt.countWorking(members, area)
	colour := chart.Mix(p.Palette.Accent, p.Palette.Paper, 0.5)
	from := 0 // neighbouring points with equal counts are drawn as one box, which begins here
	for x := 1; x <= len(working); x++ {
		if x == len(working) || working[x] != working[from] {
			top := area.Bottom - area.Height()*float32(working[from])/float32(len(members))
			p.Fill(chart.Rect{Left: area.Left + float32(from), Top: top, Right: area.Left + float32(x), Bottom: area.Bottom}, colour)
			from = x
		}
	}
}

// countWorking returns, for each point of an area's width, how many of some rows are open and have a bar there. A point is a
// unit of the picture's coordinates, so the result is indexed by x, counted from the area's left edge.
func (pt *painter) countWorking(rows []row, area chart.Rect) []int {
	width := int(area.Width())
	counts := make([]int, width)
	isWorking := make([]bool, width) // for one row at a time
	mark := func(left, right float32, working bool) {
		for x := max(0, int(left-area.Left+0.5)); x < min(width, int(right-area.Left+0.5)); x++ {
			isWorking[x] = working
		}
	}
	for k := range rows {
		clear(isWorking)
		for b := range pt.barsIn(&rows[k], pt.Span) {
			mark(pt.X(b.SetupStart), pt.X(b.End), true)
		}
		for _, closed := range pt.closedStrips(rows[k].hoursIndex) {
			mark(closed.Left, closed.Right, false)
		}
		for x, working := range isWorking {
			if working {
				counts[x]++
			}
		}
	}
	return counts
}
