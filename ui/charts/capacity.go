// Package charts has the Stock, Capacity and Search screens. Their geometry is in the subpackages of app/report/chart.
package charts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart/heatmap"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// Capacity is the view with the heat map of each resource's work against its open time, and the buttons for it.
type Capacity struct {
	Map *HeatMap

	measures     map[capacity.Measure]*look.Button
	scales       map[capacity.Scale]*look.Button
	toggleGroups *look.Button
	tools        *fyne.Container
}

// NewCapacity returns the view. When a cell is chosen, it calls showLots with a filter for that cell's lots.
func NewCapacity(showLots func(filter.Filter)) *Capacity {
	c := &Capacity{
		Map:      newHeatMap(showLots),
		measures: map[capacity.Measure]*look.Button{},
		scales:   map[capacity.Scale]*look.Button{},
	}
	button := func(row *fyne.Container, label i18n.Phrase, change func(*heatmap.View)) *look.Button {
		b := look.NewButton(label, widget.LowImportance, func() {
			change(&c.Map.View)
			c.refresh()
		})
		row.Add(b)
		return b
	}
	measures := look.Row(0)
	scales := look.Row(0)
	groupsRow := look.Row(0)
	for m, label := range []i18n.Phrase{capacity.Planned: i18n.Say("Work planned"), capacity.Demanded: i18n.Say("Work due")} {
		c.measures[capacity.Measure(m)] = button(measures, label, func(view *heatmap.View) { view.Measure = capacity.Measure(m) })
	}
	for _, scale := range []capacity.Scale{capacity.Hours, capacity.Days, capacity.Weeks} {
		c.scales[scale] = button(scales, scale.Say(), func(view *heatmap.View) { view.Scale, view.Left = scale, 0 }) // a new scale scrolls back to the start
	}
	c.toggleGroups = button(groupsRow, i18n.Say("Open or fold all"), func(*heatmap.View) { c.Map.frame().ToggleAllGroups() })
	c.tools = look.Row(18, measures, scales, groupsRow)
	return c
}

// Content returns the heat map.
func (c *Capacity) Content() fyne.CanvasObject { return c.Map }

// Tools returns the buttons that choose what the cells measure, and how long a column is.
func (c *Capacity) Tools() fyne.CanvasObject { return c.tools }

// TypedKey passes a key to the heat map.
func (c *Capacity) TypedKey(key fyne.KeyName) { c.Map.TypedKey(key) }

// Interrupt cancels what the pointer is doing on the map.
func (c *Capacity) Interrupt() { c.Map.Interrupt() }

// Reset forgets the plan, and how it was looked at.
func (c *Capacity) Reset() {
	c.Map.chart = nil
	c.Map.View = heatmap.View{}
}

// Present shows another plan, with the same scale, scroll and collapsed groups.
func (c *Capacity) Present(b *report.Board) {
	c.Map.chart = b.Capacity
	c.refresh()
}

// refresh offers only the buttons that apply to this plan, highlights the chosen ones, and redraws the map. There must be a
// plan. Without due dates no work is due, so the map shows the work planned and offers no choice of measure.
func (c *Capacity) refresh() {
	view := &c.Map.View
	scales := c.Map.chart.Scales()
	sheet := c.Map.chart.Sheet(view.Scale)
	if !sheet.HasDueDates {
		view.Measure = capacity.Planned
	}
	for m, b := range c.measures {
		styleToggle(b, sheet.HasDueDates, m == view.Measure)
	}
	for scale, b := range c.scales {
		styleToggle(b, len(scales) > 1 && slices.Contains(scales, scale), scale == sheet.Scale)
	}
	look.ShowIf(slices.ContainsFunc(sheet.Rows, func(r capacity.Row) bool { return r.Members != nil }), c.toggleGroups)
	c.tools.Refresh()
	c.Map.Refresh()
}

// styleToggle shows a button if it is offered, and highlights it if it is chosen.
func styleToggle(b *look.Button, offered, chosen bool) {
	b.Importance = widget.LowImportance
	if chosen {
		b.Importance = widget.HighImportance
	}
	look.ShowIf(offered, b)
}
