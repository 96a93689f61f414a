package draw

import (
	"iter"
	"slices"

	"prazo/internal/core/i18n"
)

// On paper, rows that do not fit go to further pages, each with the chart's head.
const compactRow, tightRow, roomyRow = 16, 22, 42

// pages sets p's height for each page, and yields how far its rows are scrolled. The pages are equally full.
func (p *Picture) pages(rows, least int, margins float32) iter.Seq[float32] {
	return func(yield func(float32) bool) {
		room := max(float32(least), p.Height-margins)
		if rows*least <= int(room) {
			p.Height = margins + float32(max(1, rows)*min(roomyRow, int(room)/max(1, rows)))
			yield(0)
			return
		}
		count := pageCount(rows, least, room)
		for page := range count {
			first, next := rows*page/count, rows*(page+1)/count
			p.Height = margins + float32((next-first)*least)
			if !yield(float32(first * least)) {
				return
			}
		}
	}
}

func pageCount(rows, height int, room float32) int { return 1 + (rows-1)/max(1, int(room)/height) }

// LeastHeight is what the Gantt needs to be on one page as wide as p.
func (g *Gantt) LeastHeight(p *Picture, c Colouring) float32 {
	return g.margins() + float32(len(g.rows)*compactRow) + keyHeight(g.colourKey(p, c))
}

func (g *Gantt) margins() float32 { return headHeight(g.problem.Periods) + footerHeight }

// PageCount is how many pages of p's size Print would fill.
func (g *Gantt) PageCount(p *Picture, c Colouring) int {
	return pageCount(len(g.rows), compactRow, p.Height-g.margins()-keyHeight(g.colourKey(p, c)))
}

// MachinesOnly is the Gantt with no rows for crews and tools.
func (g *Gantt) MachinesOnly() *Gantt {
	plain := g.blank()
	for _, each := range g.groups {
		for _, r := range g.rowsOf(each) {
			if r.kind != placeRow {
				plain.addRow(r, r.bars)
			}
		}
		plain.endGroup(each.title)
	}
	return plain.remember()
}

// Print draws into p one page after another, none taller than p was.
func (g *Gantt) Print(p *Picture, c Colouring) iter.Seq[*Picture] {
	return func(yield func(*Picture) bool) {
		g := *g
		g.rows = slices.Clone(g.rows)
		for i, r := range g.rows {
			g.rows[i].title = p.Measure.Abridge(r.title, regular, p.Width/6-r.indent)
		}
		keys := g.colourKey(p, c)
		p.Height -= keyHeight(keys)
		view, least := View{Colouring: c, FoldClosed: true}, tightRow
		if room := p.Height - g.margins(); pageCount(len(g.rows), compactRow, room) < pageCount(len(g.rows), tightRow, room) {
			view.Rows, least = Compact, compactRow
		}
		for view.Scroll = range p.pages(len(g.rows), least, g.margins()) {
			g.Frame(p, &view).Draw()
			for _, line := range keys {
				strip := Rect{Left: 0, Top: p.Height, Right: p.Width, Bottom: p.Height + keyLine}
				p.Height = strip.Bottom
				p.clip = p.bounds()
				p.fill(strip, p.Palette.Paper)
				p.legend(strip.inset(12, 0), line...)
			}
			if !yield(p) {
				return
			}
		}
	}
}

// Abridge cuts the middle out of a name. Its end often tells it from the others, and paper has no tips.
func (measure Ruler) Abridge(name string, font Font, width float32) string {
	const endLetters = 8
	letters := []rune(name)
	if len(letters) <= endLetters || measure(name, font) <= width {
		return name
	}
	end := string(letters[len(letters)-endLetters:])
	return measure.Shorten(name, font, width-measure(end, font)) + end
}

const keyLine = 20

func keyHeight(lines [][]key) float32 { return float32(len(lines) * keyLine) }

// colourKey says, in lines that fit p, which product or tool has which colour. It is empty once colours repeat.
func (g *Gantt) colourKey(p *Picture, c Colouring) (lines [][]key) {
	var names []string
	for i := 0; c == ByProduct && i < len(g.problem.Products); i++ {
		names = append(names, g.problem.Products[i].Name)
	}
	for i := 0; c == ByTool && i < len(g.problem.Tools); i++ {
		names = append(names, g.problem.Tools[i].Name)
	}
	if len(names) > 2*len(series) {
		return nil
	}
	var room float32
	for i, name := range names {
		name = p.Measure.Abridge(name, small, p.Width/5)
		width := p.Measure(name, small) + keyRoom
		room -= width
		if room < 0 {
			lines, room = append(lines, nil), p.Width-24-width
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], key{meaning: plain(i18n.Name(name)), colour: productColour(i), swatch: solid})
	}
	return lines
}

// TypicalBar is the median width of the bars, on paper as wide as p.
func (g *Gantt) TypicalBar(p *Picture) float32 {
	f := g.Frame(p, &View{FoldClosed: true})
	var widths []float32
	for _, r := range f.rows {
		for _, i := range r.bars {
			if b := &f.bars[i]; b.hold == nil {
				widths = append(widths, min(f.x(b.End), f.area.Right)-max(f.x(b.Start), f.area.Left))
			}
		}
	}
	slices.Sort(widths)
	if widths == nil {
		return p.Width
	}
	return widths[len(widths)/2]
}

// Poster makes p as tall as the whole Gantt needs, and draws it under a title and some lines of notes.
func (g *Gantt) Poster(p *Picture, c Colouring, title i18n.Phrase, notes []i18n.Phrase) {
	const roomyUpTo, noteLine = 900, 20
	titleHeight := float32(48 + len(notes)*noteLine)
	p.Height = max(roomyUpTo, g.LeastHeight(p, c)+float32(len(g.rows)*(tightRow-compactRow)))
	for range g.Print(p, c) {
		for i := range p.Boxes {
			p.Boxes[i].Top += titleHeight
			p.Boxes[i].Bottom += titleHeight
		}
		for i := range p.Labels {
			p.Labels[i].Middle += titleHeight
		}
	}
	p.Height += titleHeight
	p.clip = p.bounds()
	p.fill(Rect{Left: 0, Top: 0, Right: p.Width, Bottom: titleHeight}, p.Palette.Desk)
	p.writeShort(Rect{Left: 12, Top: 8, Right: p.Width - 12, Bottom: 38}, title.String(), Font{Size: 20, Bold: true}, p.Palette.Ink)
	for i, note := range notes {
		top := float32(38 + i*noteLine)
		p.writeShort(Rect{Left: 12, Top: top, Right: p.Width - 12, Bottom: top + noteLine}, note.String(), regular, p.Palette.Ink)
	}
}
