package ganttchart

import (
	"iter"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
)

// marginHeight is the height that every page needs above and below its rows.
func (g *Gantt) marginHeight() float32 { return chart.HeaderHeight(g.problem.Periods) + footerHeight }

// MinHeight is the height that the Gantt needs to be printed on one page as wide as p.
func (g *Gantt) MinHeight(p *chart.Picture, colouring Colouring) float32 {
	return g.marginHeight() + float32(len(g.rows)*compactRowHeight) + g.itemLegend(p, colouring).height()
}

// PageCount is how many pages of p's size Print would fill.
func (g *Gantt) PageCount(p *chart.Picture, colouring Colouring) int {
	return chart.PageCount(len(g.rows), compactRowHeight, p.Height-g.marginHeight()-g.itemLegend(p, colouring).height())
}

// Print draws one page after another into p, and yields p after each. No page is taller than p was at first.
// Every page has the time axis and the legend. The rows are compact only if that saves a page.
func (g *Gantt) Print(p *chart.Picture, colouring Colouring) iter.Seq[*chart.Picture] {
	return func(yield func(*chart.Picture) bool) {
		printed := g.withShortTitles(p)
		legend := g.itemLegend(p, colouring)
		p.Height -= legend.height() // appendTo adds this height to each page again
		view := View{Colouring: colouring, FoldClosed: true}
		heightForRows := p.Height - g.marginHeight()
		if chart.PageCount(len(g.rows), compactRowHeight, heightForRows) < chart.PageCount(len(g.rows), regularRowHeight, heightForRows) {
			view.RowHeight = CompactRows
		}
		for scroll := range p.Paginate(len(g.rows), int(view.RowHeight.points()), g.marginHeight()) {
			view.Scroll = scroll
			printed.Frame(p, &view).Draw()
			legend.appendTo(p)
			if !yield(p) {
				return
			}
		}
	}
}

// withShortTitles returns a copy of the Gantt in which long row titles have lost their middles, and not their ends as on screen.
func (g *Gantt) withShortTitles(p *chart.Picture) *Gantt {
	short := *g
	short.rows = slices.Clone(g.rows)
	for i, r := range g.rows {
		short.rows[i].title = p.Measure.ShortenMiddle(r.title, chart.RegularFont, maxNamesWidth(p)-r.indent)
	}
	return &short
}

// An itemLegend is the lines, below a printed chart, that say which product or tool has which colour.
type itemLegend [][]chart.LegendEntry

const legendLineHeight = 20

// height is the height of all the legend's lines.
func (l itemLegend) height() float32 { return float32(len(l) * legendLineHeight) }

// appendTo makes a picture taller, and draws the legend in the new room at its foot.
func (l itemLegend) appendTo(p *chart.Picture) {
	for _, line := range l {
		strip := chart.Rect{Top: p.Height, Right: p.Width, Bottom: p.Height + legendLineHeight}
		p.Height = strip.Bottom
		p.Clip = p.Bounds()
		p.Fill(strip, p.Palette.Paper)
		p.DrawLegend(strip.Inset(sideMargin, 0), line...)
	}
}

// itemLegend returns the legend for a colouring, broken into lines that fit p. It is empty if the items are so many that colours repeat.
func (g *Gantt) itemLegend(p *chart.Picture, colouring Colouring) (lines itemLegend) {
	names := g.colouredItems(colouring)
	if len(names) > chart.ItemColourCount {
		return nil
	}
	var widthLeft float32 // on the last line; zero at first, so that the first entry begins a line
	for i, name := range names {
		name = p.Measure.ShortenMiddle(name, chart.SmallFont, p.Width/5)
		entry := chart.LegendEntry{Label: wording.Verbatim(i18n.Name(name)), Colour: chart.ItemColour(i)}
		width := p.LegendWidth(entry)
		if width > widthLeft {
			lines = append(lines, nil)
			widthLeft = p.Width - 2*sideMargin
		}
		widthLeft -= width
		lines[len(lines)-1] = append(lines[len(lines)-1], entry)
	}
	return lines
}

// colouredItems returns the names of the products or the tools, if a colouring gives each of them a colour.
func (g *Gantt) colouredItems(colouring Colouring) (names []string) {
	switch colouring {
	case ByProduct:
		for _, product := range g.problem.Products {
			names = append(names, product.Name)
		}
	case ByTool:
		for _, tool := range g.problem.Tools {
			names = append(names, tool.Name)
		}
	}
	return names
}

// MedianBarWidth returns the median width of the lots' runs when the Gantt is printed as wide as p. With no lots it returns p's width.
func (g *Gantt) MedianBarWidth(p *chart.Picture) float32 {
	f := g.Frame(p, &View{FoldClosed: true})
	var widths []float32
	for _, r := range f.rows {
		for _, i := range r.bars {
			if b := &f.bars[i]; b.reservation == nil {
				widths = append(widths, min(f.X(b.End), f.Area.Right)-max(f.X(b.Start), f.Area.Left))
			}
		}
	}
	if widths == nil {
		return p.Width
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

// DrawPoster draws the whole Gantt in one picture, below a title and some lines of notes. It sets p's height to what that needs.
func (g *Gantt) DrawPoster(p *chart.Picture, colouring Colouring, title i18n.Phrase, notes []i18n.Phrase) {
	const heightToFill = 900 // the rows of a small chart grow towards this height
	const titleTop, notesTop, noteHeight, bottomPadding = 8, 38, 20, 10
	headerHeight := float32(notesTop + len(notes)*noteHeight + bottomPadding)
	heightWithRegularRows := g.MinHeight(p, colouring) + float32(len(g.rows)*(regularRowHeight-compactRowHeight))
	p.Height = max(heightToFill, heightWithRegularRows)
	for page := range g.Print(p, colouring) { // there is only one page
		shiftDown(page, headerHeight)
	}
	p.Height += headerHeight
	p.Clip = p.Bounds()
	p.Fill(chart.Rect{Right: p.Width, Bottom: headerHeight}, p.Palette.Backdrop)
	textBox := p.Bounds().Inset(sideMargin, 0)
	p.WriteShortened(textBox.WithY(titleTop, notesTop), title.String(), chart.Font{Size: 20, Bold: true}, p.Palette.Ink)
	for i, note := range notes {
		top := float32(notesTop + i*noteHeight)
		p.WriteShortened(textBox.WithY(top, top+noteHeight), note.String(), chart.RegularFont, p.Palette.Ink)
	}
}

// shiftDown moves all that has been drawn in a picture down by dy.
func shiftDown(p *chart.Picture, dy float32) {
	for i := range p.Boxes {
		p.Boxes[i].Top += dy
		p.Boxes[i].Bottom += dy
	}
	for i := range p.Labels {
		p.Labels[i].Middle += dy
	}
}
