// Package printchart draws the two figures that only printed pages have: the shop's utilisation over time, and the gains of remedies.
package printchart

import (
	"image/color"
	"strings"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// A utilisationChart has a column for each time bucket, which sets the whole shop's work against its open time.
// Below the columns is a table with the utilisation of each machine group in each bucket.
type utilisationChart struct {
	overview.UsageChart
	picture     *chart.Picture
	settings    shop.Settings
	left        float32 // the x coordinate of the first bucket; the groups' names lie before it
	bucketWidth float32
}

const (
	lineHeight   = 19 // of a group's row, and of the buckets' names
	legendHeight = 16
)

// DrawUtilisation fills the picture with the shop's utilisation over time. It shows as many groups, the fullest first,
// as leave about half the height to the columns.
func DrawUtilisation(p *chart.Picture, s shop.Settings, usage overview.UsageChart) {
	const tableShare, minNamesWidth, namesGap, columnsTop = 0.52, 56, 10, 36
	p.Clear()
	if len(usage.Groups) == 1 { // the row of the only group would repeat the columns
		usage.Groups = nil
	}
	allGroups := len(usage.Groups)
	shownGroups := min(allGroups, max(0, int(p.Height*tableShare/lineHeight)-1)) // one line has the buckets' names
	usage.Groups = usage.Groups[:shownGroups]

	caption := i18n.Say("The fullest {1} of {2}", i18n.Count(shownGroups), i18n.Count(allGroups)).String()
	namesWidth := max(minNamesWidth, p.Measure(caption, chart.SmallFont))
	for _, group := range usage.Groups {
		namesWidth = max(namesWidth, min(p.Width/4, p.Measure(group.Name, chart.RegularFont)))
	}
	c := utilisationChart{
		UsageChart:  usage,
		picture:     p,
		settings:    s,
		left:        namesWidth + namesGap,
		bucketWidth: (p.Width - namesWidth - namesGap) / float32(max(1, len(usage.Buckets))),
	}
	tableTop := p.Height - float32(shownGroups)*lineHeight
	if shownGroups < allGroups {
		textBox := chart.Rect{Top: tableTop - lineHeight, Right: c.left, Bottom: tableTop}
		p.Write(textBox, caption, chart.SmallFont, p.Palette.Muted, chart.AlignLeft)
	}
	c.drawLegend()
	c.drawColumns(chart.Rect{Left: c.left, Top: columnsTop, Right: p.Width, Bottom: tableTop - lineHeight - 3})
	c.drawBucketNames(tableTop - lineHeight - 2)
	for i, group := range usage.Groups {
		c.drawGroup(group, tableTop+float32(i)*lineHeight)
	}
}

// nearlyFullColour is halfway to the alarm colour, which a full cell has.
func nearlyFullColour(palette chart.Palette) color.NRGBA {
	return chart.Mix(palette.Paper, palette.Alarm, 0.5)
}

// drawLegend explains the columns and, if any groups are shown, the colours of their cells.
func (c utilisationChart) drawLegend() {
	p := c.picture
	legend := []chart.LegendEntry{
		{Label: i18n.Say("Run"), Colour: p.Palette.Accent},
		{Label: i18n.Say("Setup"), Colour: p.Palette.Accent, Swatch: chart.HatchedSwatch},
		{Label: i18n.Say("Open time"), Colour: p.Palette.Separator},
	}
	if len(c.Groups) > 0 {
		legend = append(legend,
			chart.LegendEntry{Label: i18n.Say("Nearly full"), Colour: nearlyFullColour(p.Palette)},
			chart.LegendEntry{Label: i18n.Say("Full"), Colour: p.Palette.Alarm})
	}
	p.DrawLegend(chart.Rect{Right: p.Width, Bottom: legendHeight}, legend...)
}

// bucketRect returns the part of a bucket's vertical strip that lies between two heights.
func (c utilisationChart) bucketRect(bucket int, top, bottom float32) chart.Rect {
	return chart.Rect{
		Left:   c.left + float32(bucket)*c.bucketWidth,
		Top:    top,
		Right:  c.left + float32(bucket+1)*c.bucketWidth,
		Bottom: bottom,
	}
}

// drawColumns draws a column for each bucket, as high as its open time. The run and setup times are stacked inside it.
func (c utilisationChart) drawColumns(area chart.Rect) {
	const maxColumnWidth, labelHeight = 64, 16
	p := c.picture
	axisTop := shop.Time(1) // the greatest open time; never zero, since it is a divisor
	for _, usage := range c.Shop {
		axisTop = max(axisTop, usage.Open)
	}
	y := func(t shop.Time) float32 { return area.Bottom - area.Height()*float32(t)/float32(axisTop) }
	step := c.gridStep(axisTop, area.Height())
	for t := step; t <= axisTop; t += step {
		p.HLine(area.Left, area.Right, y(t), p.Palette.FaintSeparator(0.4))
		p.WriteAxisValue(area.Left-6, y(t), spoken.WorkingTime(c.settings, t).String())
	}
	// A column leaves a seventh of its bucket free on each side, or more if it would be wider than maxColumnWidth.
	sideGap := max(c.bucketWidth/7, (c.bucketWidth-maxColumnWidth)/2)
	for bucket, usage := range c.Shop {
		column := c.bucketRect(bucket, y(usage.Open), area.Bottom).Inset(sideGap, 0)
		p.Fill(column, p.Palette.Separator)
		p.Hatch(column.WithY(y(usage.Run+usage.Setup), y(usage.Run)), chart.Mix(p.Palette.Accent, p.Palette.Paper, 0.7), p.Palette.Accent)
		p.Fill(column.WithY(y(usage.Run), column.Bottom), p.Palette.Accent)
		if usage.Open > 0 {
			c.writeUtilisation(c.bucketRect(bucket, column.Top-labelHeight, column.Top), usage, chart.StrongFont, p.Palette.Ink)
		}
	}
	p.HLine(area.Left, area.Right, area.Bottom, p.Palette.Muted)
}

// gridStep returns a round amount of work between the grid lines of an axis that has some height and goes up to axisTop.
// It is round in hours if the problem has dates, and otherwise in the time unit. It is never zero.
func (c utilisationChart) gridStep(axisTop shop.Time, height float32) shop.Time {
	const maxIntervals, minIntervalHeight = 6, 26
	unit := c.settings.TimeUnit
	if c.settings.Dated() {
		unit = shop.Hour
	}
	intervals := min(maxIntervals, max(1, height/minIntervalHeight))
	return max(1, shop.TimeOf(chart.RoundUp(axisTop.In(unit)/float64(intervals)), unit))
}

// drawBucketNames writes the names below the columns. If they would overlap, it writes only every second or third one, and so on.
func (c utilisationChart) drawBucketNames(top float32) {
	p := c.picture
	var widest float32
	for _, bucket := range c.Buckets {
		widest = max(widest, min(p.Width/5, p.Measure(bucket.Name.String(), chart.SmallFont)+3))
	}
	bucketsPerName := 1 + int(widest/c.bucketWidth)
	overhang := c.bucketWidth * float32(bucketsPerName-1) / 2 // how far a name may reach over the unnamed buckets on each side
	for bucket := 0; bucket < len(c.Buckets); bucket += bucketsPerName {
		textBox := c.bucketRect(bucket, top, top+lineHeight).Inset(-overhang, 0)
		name := p.Measure.ShortenMiddle(c.Buckets[bucket].Name.String(), chart.SmallFont, textBox.Width())
		p.Write(textBox, name, chart.SmallFont, p.Palette.Ink, chart.AlignCentre)
	}
}

// drawGroup draws one group's row of the table. A fuller cell is darker, which shows in black and white too.
func (c utilisationChart) drawGroup(group overview.Row, top float32) {
	const idleTint, tintRange = 0.04, 0.28 // the share of the accent colour in an idle cell, and how much more 100 % would add
	p := c.picture
	name := p.Measure.ShortenMiddle(group.Name, chart.RegularFont, c.left-8)
	p.Write(chart.Rect{Top: top, Right: c.left, Bottom: top + lineHeight}, name, chart.RegularFont, p.Palette.Ink, chart.AlignLeft)
	for bucket, usage := range group.ByBucket {
		cell := c.bucketRect(bucket, top, top+lineHeight).Inset(1, 1)
		utilisation := usage.Utilisation()
		switch {
		case usage.Open == 0:
			p.Write(cell, "–", chart.SmallFont, p.Palette.Muted, chart.AlignCentre)
		case utilisation >= capacity.Full:
			p.Fill(cell, p.Palette.Alarm)
			c.writeUtilisation(cell, usage, chart.StrongFont, p.Palette.Paper)
		case utilisation >= overview.NearlyFull:
			p.Fill(cell, nearlyFullColour(p.Palette))
			c.writeUtilisation(cell, usage, chart.StrongFont, p.Palette.Ink)
		default:
			p.Fill(cell, chart.Mix(p.Palette.Paper, p.Palette.Accent, idleTint+tintRange*float32(utilisation)))
			c.writeUtilisation(cell, usage, chart.SmallFont, p.Palette.Ink)
		}
	}
}

// writeUtilisation writes a percentage. If a bucket is too narrow for "100 %", no cell gets a per cent sign, so that they look alike.
func (c utilisationChart) writeUtilisation(textBox chart.Rect, usage plan.Usage, font chart.Font, ink color.NRGBA) {
	p := c.picture
	text := wording.Percent(usage.Utilisation()).String()
	if p.Measure(wording.Percent(1).String(), chart.StrongFont) > c.bucketWidth-3 {
		text = strings.TrimRight(text, "% \u00a0")
	}
	p.Write(textBox, text, font, ink, chart.AlignCentre)
}
