package draw

import (
	"image/color"

	"prazo/internal/core/i18n"
)

// A group is a run of rows.
type group struct {
	title       string
	first, last int
}

// endGroup makes one of the rows that are in none yet, if there are any.
func (g *Gantt) endGroup(title string) {
	first := 0
	if len(g.groups) > 0 {
		first = g.groups[len(g.groups)-1].last + 1
	}
	if len(g.rows) > first {
		g.groups = append(g.groups, group{title: title, first: first, last: len(g.rows) - 1})
	}
}

func (g *Gantt) foldable(each group) bool {
	return !g.byOrder && each.title != "" && (each.last > each.first || g.rows[each.first].kind == groupRow)
}

// Groups lists the titles of those that can be folded.
func (g *Gantt) Groups() (titles []string) {
	for _, each := range g.groups {
		if g.foldable(each) {
			titles = append(titles, each.title)
		}
	}
	return titles
}

// Folding is the Gantt with one row for each of some groups, which shows how many of its rows are busy.
func (g *Gantt) Folding(titles map[string]bool) *Gantt {
	if len(titles) == 0 {
		return g
	}
	folded := g.blank()
	for _, each := range g.groups {
		if members := g.rowsOf(each); titles[each.title] && g.foldable(each) {
			folded.addSummary(members)
		} else {
			for _, r := range members {
				folded.addRow(r, r.bars)
			}
		}
		folded.endGroup(each.title)
	}
	return folded
}

// addSummary gives the members' bars its row, where only an order that is lit shows them.
func (g *Gantt) addSummary(members []row) {
	count := 0
	for _, r := range members {
		for _, i := range r.bars {
			g.bars[i].row, g.bars[i].band = len(g.rows), band{0, 1}
		}
		if !r.continued {
			count++
		}
	}
	title := i18n.Say("All {1}", i18n.Count(count)).String()
	g.rows = append(g.rows, row{title: title, kind: groupRow, machine: noMachine, hours: members[0].hours, members: members})
}

// GroupAt finds the group whose title, or folded row, is at a point.
func (f Frame) GroupAt(x, y float32) (title string, found bool) {
	i := f.rowAt(y)
	for _, each := range f.groups {
		if each.first <= i && i <= each.last && f.area.Top <= y && y < f.area.Bottom && f.foldable(each) {
			return each.title, x < f.nameLeft || f.rows[i].kind == groupRow && x < f.area.Right
		}
	}
	return "", false
}

// drawGroups keeps a title in sight for as long as any of its rows is.
func (f Frame) drawGroups() {
	p := f.picture
	p.clip = f.area.columns(0, f.area.Right)
	for _, g := range f.groups {
		bottom := f.lane(g.last).Bottom
		if bottom < f.area.Top || f.lane(g.first).Top > f.area.Bottom {
			continue
		}
		top := min(max(f.lane(g.first).Top, f.area.Top), bottom-f.rowHeight)
		title := Rect{Left: f.titleLeft(), Top: top, Right: f.nameLeft - 8, Bottom: top + f.rowHeight}
		if f.view.Foldable && f.foldable(g) {
			p.arrow(10, title.middle(), f.rows[g.first].kind != groupRow, p.Palette.Accent)
		}
		p.writeShort(title, g.title, strong, p.Palette.Accent)
		p.across(0, f.area.Right, bottom-1, Mix(p.Palette.Rule, p.Palette.Muted, 0.25))
	}
}

func (f Frame) titleLeft() float32 {
	if f.view.Foldable && !f.byOrder {
		return 20
	}
	return 12
}

// arrow is a small triangle round a point.
func (p *Picture) arrow(x, y float32, down bool, colour color.NRGBA) {
	y = float32(int(y))
	for step := range 4 {
		along, half := float32(step-2), float32(3-step)
		if down {
			p.across(x-half, x+half, y+along, colour)
		} else {
			p.down(x+along, y-half, y+half, colour)
		}
	}
}

// drawSummary fills a folded group's row from the bottom up, as far as its members are at work.
func (br *brush) drawSummary(i int) {
	p := br.picture
	lane := br.lane(i).inset(0, 2)
	members := br.rows[i].members
	busy, own := make([]int, int(lane.Width())), make([]bool, int(lane.Width()))
	mark := func(left, right float32, working bool) {
		for x := max(0, int(left-lane.Left+0.5)); x < min(len(own), int(right-lane.Left+0.5)); x++ {
			own[x] = working
		}
	}
	for k := range members {
		for b := range br.barsIn(&members[k], br.Span) {
			mark(br.x(b.SetupStart), br.x(b.End), true)
		}
		for _, closed := range br.shutOf(members[k].hours) {
			mark(closed.Left, closed.Right, false)
		}
		for x, working := range own {
			own[x] = false
			if working {
				busy[x]++
			}
		}
	}
	colour := Mix(p.Palette.Accent, p.Palette.Paper, 0.5)
	for from, x := 0, 1; x <= len(busy); x++ {
		if x == len(busy) || busy[x] != busy[from] {
			top := lane.Bottom - lane.Height()*float32(busy[from])/float32(len(members))
			p.fill(Rect{Left: lane.Left + float32(from), Top: top, Right: lane.Left + float32(x), Bottom: lane.Bottom}, colour)
			from = x
		}
	}
}
