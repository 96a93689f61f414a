package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Capacity is how each machine, crew and tool spends its open time: over the whole plan, and period by period.
type Capacity struct {
	settings shop.Settings
	periods  []shop.Span
	named    []shop.Period // the same, if the workbook has them
	rows     []capacityRow
}

type capacityRow struct {
	name      string
	loads     []plan.Load // nil for the heading of a section
	total     plan.Load
	longest   shop.Time // the open time that a bar of the full width stands for
	unlimited bool
}

const mostPeriods = 14

// NewCapacity lists the machines as the Gantt does, then any crews and tools.
func NewCapacity(p *shop.Problem, pl plan.Plan) *Capacity {
	c := &Capacity{settings: p.Settings, named: p.Periods, periods: plan.Buckets(p, pl, mostPeriods)}
	// The time after the last lot is not idleness, and would make these figures differ from the Gantt's.
	last := &c.periods[len(c.periods)-1]
	last.To = max(last.From, pl.Horizon(p))
	loads := plan.Loads(p, pl, c.periods)
	var machines, crews, tools []capacityRow
	for _, k := range slices.Concat(machineGroups(p)...) {
		machines = append(machines, capacityRow{name: p.Machines[k].Name, loads: loads[k], unlimited: p.Machines[k].Unlimited})
	}
	for _, r := range plan.ResourceLoads(p, pl, c.periods) {
		if row := (capacityRow{name: p.ResourceName(r.Resource), loads: r.Loads}); r.Kind == shop.ToolKind {
			tools = append(tools, row)
		} else {
			crews = append(crews, row)
		}
	}
	c.add(i18n.Phrase{}, machines)
	c.add(i18n.Say("Crews"), crews)
	c.add(i18n.Say("Tools"), tools)
	return c
}

// add gives each section a scale of its own, or the hours of a large crew would dwarf a machine's.
func (c *Capacity) add(heading i18n.Phrase, rows []capacityRow) {
	if len(rows) > 0 && !heading.IsZero() {
		c.rows = append(c.rows, capacityRow{name: heading.String()})
	}
	longest := shop.Time(1)
	for i := range rows {
		rows[i].total = plan.Total(rows[i].loads)
		longest = max(longest, rows[i].total.Open)
	}
	for _, r := range rows {
		r.longest = longest
		c.rows = append(c.rows, r)
	}
}

type capacityLayout struct {
	bars, grid           Rect
	rowHeight, cellWidth float32
}

func (c *Capacity) layout(p *Picture) capacityLayout {
	names := float32(60)
	for i := range c.rows {
		names = max(names, p.Measure(c.rows[i].name, regular))
	}
	body := Rect{min(names+28, p.Width/5), 60, p.Width - ScrollbarWidth, p.Height - 6}
	split := body.Left + body.Width()*0.38
	l := capacityLayout{bars: body.columns(body.Left, split-64), grid: body.columns(split, body.Right)}
	l.rowHeight = float32(int(min(44, max(22, body.Height()/float32(max(1, len(c.rows)))))))
	l.cellWidth = l.grid.Width() / float32(len(c.periods))
	return l
}

// Pages is how many times the rows would fill the picture.
func (c *Capacity) Pages(p *Picture) float32 {
	l := c.layout(p)
	return l.rowHeight * float32(len(c.rows)) / l.grid.Height()
}

// Draw fills the picture, and returns the scroll kept within the rows.
func (c *Capacity) Draw(p *Picture, scroll float32) float32 {
	p.begin()
	l := c.layout(p)
	content := l.rowHeight * float32(len(c.rows))
	scroll = max(0, min(scroll, content-l.grid.Height()))
	p.write(Rect{12, 8, l.grid.Left, 32}, i18n.Say("Open time over the whole plan").String(), heading, p.Palette.Ink, leading)
	p.write(Rect{l.grid.Left, 8, p.Width, 32}, i18n.Say("Share of open time in use, by period").String(), heading, p.Palette.Ink, leading)
	p.legend(Rect{12, 36, l.bars.Right, 58},
		key{i18n.Say("Run"), blue, solid}, key{i18n.Say("Setup"), orange, hatched}, key{i18n.Say("Idle"), p.Palette.Rule, solid})
	for k := range c.periods {
		left := l.grid.Left + float32(k)*l.cellWidth
		p.write(Rect{left, 36, left + l.cellWidth, 58}, c.periodName(k).String(), small, p.Palette.Muted, centred)
	}
	p.clip = l.grid.columns(0, p.Width)
	for m := int(scroll / l.rowHeight); m < len(c.rows) && float32(m)*l.rowHeight < scroll+l.grid.Height(); m++ {
		top := l.grid.Top + float32(m)*l.rowHeight - scroll
		lane, r := Rect{l.bars.Left, top, l.bars.Right, top + l.rowHeight}, &c.rows[m]
		if r.loads == nil {
			p.across(12, l.grid.Right, top+2, p.Palette.Rule)
			p.writeShort(Rect{12, top + 4, lane.Right, lane.Bottom}, r.name, strong, p.Palette.Accent)
			continue
		}
		total := r.total
		p.writeShort(lane.columns(12, lane.Left-8), r.name, regular, p.Palette.Ink)
		bar, sc := lane.inset(0, l.rowHeight/5), scale{Span: shop.Span{To: r.longest}, area: lane}
		p.fill(bar.columns(bar.Left, sc.x(total.Open)), p.Palette.Rule)
		p.fill(bar.columns(bar.Left, sc.x(total.Run)), blue)
		p.hatch(bar.columns(sc.x(total.Run), sc.x(total.Run+total.Setup)), Mix(orange, p.Palette.Paper, 0.7), orange)
		p.write(lane.columns(lane.Right, lane.Right+44), Percent(total.Utilisation()).String(), strong, p.Palette.Ink, trailing)
		for k, load := range r.loads {
			left := l.grid.Left + float32(k)*l.cellWidth
			p.heatCell(lane.columns(left, left+l.cellWidth).inset(1, 1), load)
		}
	}
	p.scrollbar(l.grid, scroll, content)
	return scroll
}

func (p *Picture) heatCell(cell Rect, load plan.Load) {
	if load.Open == 0 {
		p.write(cell, i18n.Say("closed").String(), small, p.Palette.Muted, centred)
		return
	}
	// The shades stop where ink would stop being readable on them.
	p.fill(cell, Mix(p.Palette.Paper, p.Palette.Accent, 0.04+0.5*float32(load.Utilisation())))
	p.write(cell, Percent(load.Utilisation()).String(), small, p.Palette.Ink, centred)
}

func (c *Capacity) periodName(k int) i18n.Value {
	if len(c.named) > 0 {
		return i18n.Name(c.named[k].Name)
	}
	period := c.periods[k]
	if c.settings.Dated() {
		return i18n.Date{At: c.settings.Date(period.From), Layout: i18n.Say("2 Jan")}
	}
	return c.settings.SayDuration(period.From)
}

// Tip describes the row, or its period, at a point.
func (c *Capacity) Tip(p *Picture, scroll, x, y float32) Tip {
	l := c.layout(p)
	m := int((y - l.grid.Top + scroll) / l.rowHeight)
	if y < l.grid.Top || m >= len(c.rows) || c.rows[m].loads == nil {
		return nil
	}
	if !l.grid.Has(x, y) {
		return c.rows[m].tip(c.settings, c.rows[m].total)
	}
	k := min(len(c.periods)-1, int((x-l.grid.Left)/l.cellWidth))
	return slices.Insert(c.rows[m].tip(c.settings, c.rows[m].loads[k]), 1,
		i18n.Say("From {1} to {2}", ShortPoint(c.settings, c.periods[k].From), ShortPoint(c.settings, c.periods[k].To)))
}

func (r *capacityRow) tip(s shop.Settings, load plan.Load) Tip {
	if r.unlimited {
		return unlimitedTip(s, r.name, load)
	}
	return busyTip(s, r.name, load)
}

func unlimitedTip(s shop.Settings, name string, load plan.Load) Tip {
	return append(busyTip(s, name, load), i18n.Say("It has no queue, and counts as busy while it has any lot"))
}

func busyTip(s shop.Settings, name string, load plan.Load) Tip {
	return Tip{
		i18n.Say("{1}: {2} busy", i18n.Name(name), Percent(load.Utilisation())),
		i18n.Say("Run: {1}", Work(s, load.Run)),
		i18n.Say("Setup: {1}", Work(s, load.Setup)),
		i18n.Say("Idle: {1}", Work(s, load.Idle())),
	}
}
