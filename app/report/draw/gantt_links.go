package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// feeds lists, for each lot, the steps that it follows and the last steps of its components. Their From is a lot.
func feeds(p *shop.Problem, pl plan.Plan) [][]shop.Precedence {
	all := make([][]shop.Precedence, len(pl.Lots))
	if p.SizesLots() {
		return all
	}
	lots := make(map[shop.OperationID]int, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].OperationID()] = i
	}
	needs := p.Operations()
	for _, need := range needs {
		lot := lots[need.OperationID]
		for _, feed := range need.Precedences {
			feed.From = lots[needs[feed.From].OperationID]
			all[lot] = append(all[lot], feed)
		}
	}
	return all
}

func (g *Gantt) step(b *bar) *shop.Step { return &g.problem.Products[b.Product].Steps[b.Step] }

// drawPath outlines an order's lots, joins each to those that it waits for, and marks the due date.
func (f Frame) drawPath(order int) []flag {
	p := f.picture
	for _, lot := range f.paths[order] {
		b := &f.bars[lot]
		if b.row == noRow {
			continue
		}
		box := f.box(b)
		if b.band.of > 0 { // others may lie on top of it
			p.fill(box, f.colour(b))
		}
		p.outline(box.inset(-1, -1), p.Palette.Ink)
		if wait := f.step(b).Wait; wait > 0 {
			p.dots(box.Right+1, f.x(b.End+wait), box.middle(), p.Palette.Ink)
		}
		for _, feed := range f.feeds()[lot] {
			if f.Shows(feed.From) {
				f.drawLink(feed, box)
			}
		}
	}
	if f.problem.SizesLots() || !f.orders[order].HasDue() {
		return nil
	}
	due := f.dueFlag(f.orders[order].Due)
	for y := f.area.Top; y < f.area.Bottom; y += 9 {
		p.fill(Rect{Left: due.x - 1, Top: y, Right: due.x + 1, Bottom: y + 6}, p.Palette.Alarm)
	}
	return []flag{due}
}

// drawLink goes from the end of a feeding lot and its Wait to the start of the next. Lots that overlap are joined at that start,
// and by a double line if pieces pass between them in batches.
func (f Frame) drawLink(feed shop.Precedence, to Rect) {
	p, feeder := f.picture, &f.bars[feed.From]
	from := f.box(feeder)
	if feed.Lag > 0 {
		from.Right = f.x(feeder.End + feed.Lag)
	}
	x, leaves := from.Right, from.middle()
	if to.Left >= x {
		p.erase(to.columns(x, to.Left)) // rather than strike their names through
		p.across(x, max(x, to.Left-1), to.middle(), p.Palette.Ink)
	} else {
		x, leaves = max(from.Left, to.Left)-1, min(max(to.middle(), from.Top), from.Bottom)
	}
	p.down(x, leaves, to.middle(), p.Palette.Ink)
	if feed.TransferSize > 0 {
		p.down(x-2, leaves, to.middle(), p.Palette.Ink)
	}
}

// linkKeys explain the links of the order that is followed, if they are more than plain ones.
func (f Frame) linkKeys() (keys []key) {
	if len(f.view.Lit) != 1 {
		return nil
	}
	lots, ink := f.paths[f.view.Lit[0]], f.picture.Palette.Ink
	if slices.ContainsFunc(lots, func(lot int) bool { return f.step(&f.bars[lot]).Wait > 0 }) {
		keys = append(keys, key{meaning: i18n.Say("Wait"), colour: ink, swatch: dotted})
	}
	if slices.ContainsFunc(lots, func(lot int) bool { return f.step(&f.bars[lot]).Transfer > 0 }) {
		keys = append(keys, key{meaning: i18n.Say("Transfer"), colour: ink, swatch: double})
	}
	return keys
}
