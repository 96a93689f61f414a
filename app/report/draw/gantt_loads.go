package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A load is the lots that a machine with a Capacity runs together. It is one bar, which is as full as they make it.
type load struct {
	lots  []int         // its leader first
	room  shop.Quantity // of them all
	turns int64         // more than one if its lot is too large for the machine
	run   shop.Time
}

func (g *Gantt) findLoads(pl plan.Plan) {
	p := g.problem
	if !slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Capacity > 0 }) {
		return
	}
	g.loads = map[int]*load{}
	leaders := pl.BatchLeaders(p)
	for _, leading := range []bool{true, false} {
		for i, lot := range pl.Lots {
			if p.Machines[lot.Machine].Capacity == 0 || (leaders[i] == i) != leading {
				continue
			}
			if leading {
				g.loads[i] = &load{turns: p.BatchCount(lot.Option(p), lot.Quantity)}
			}
			l := g.loads[leaders[i]]
			l.lots, l.room, l.run = append(l.lots, i), l.room+lot.Option(p).Room(lot.Quantity), max(l.run, lot.Run(p))
			g.loads[i] = l
		}
	}
}

// run is the working time of a lot's run, or of its load's.
func (g *Gantt) run(b *bar) shop.Time {
	if load := g.loads[b.lot]; load != nil {
		return load.run
	}
	return b.Run(g.problem)
}

// fullness is from 0 to 1.
func (g *Gantt) fullness(l *load) float64 {
	return l.room.Pieces() / g.problem.Machines[g.bars[l.lots[0]].Machine].Capacity.Pieces() / float64(max(1, l.turns))
}

// drawnLoad is the load whose bar stands for b, or nil.
func (g *Gantt) drawnLoad(b *bar) *load {
	if g.byOrder || b.hold != nil {
		return nil
	}
	return g.loads[b.lot]
}

// inLoad is the lot that stands for b's load: the one that is picked, or else one that is lit, or late, or its leader.
func (f Frame) inLoad(b *bar) *bar {
	l := f.drawnLoad(b)
	if l == nil {
		return b
	}
	for _, stands := range []func(lot int) bool{
		func(lot int) bool { return f.view.Picked != nil && *f.view.Picked == lot },
		func(lot int) bool { return slices.Contains(f.view.Lit, f.bars[lot].path) },
		func(lot int) bool { return f.late[f.bars[lot].path] },
	} {
		if k := slices.IndexFunc(l.lots, stands); k >= 0 {
			return &f.bars[l.lots[k]]
		}
	}
	return &f.bars[l.lots[0]]
}

// NextInLoad goes round the lots of a load, so that each can be picked. Any other lot is its own next.
func (g *Gantt) NextInLoad(lot int) int {
	if l := g.drawnLoad(&g.bars[lot]); l != nil {
		return l.lots[(slices.Index(l.lots, lot)+1)%len(l.lots)]
	}
	return lot
}

// Along lists the other lots that a lot's bar stands for.
func (g *Gantt) Along(lot int) []int {
	if l := g.drawnLoad(&g.bars[lot]); l != nil && len(l.lots) > 1 {
		return slices.DeleteFunc(slices.Clone(l.lots), func(other int) bool { return other == lot })
	}
	return nil
}

func (br *brush) drawLoad(l *load) {
	p, leader := br.picture, &br.bars[l.lots[0]]
	box, shown := br.box(leader), br.inLoad(leader)
	if k := slices.IndexFunc(l.lots, func(lot int) bool { return !br.dimmed(&br.bars[lot]) }); k >= 0 && br.dimmed(shown) {
		shown = &br.bars[l.lots[k]]
	}
	colour, ink := br.paint(shown)
	empty, rim := Mix(colour, Light.Paper, 0.65), p.Palette.Muted // pale on either theme, to carry the same words
	if br.dimmed(shown) {
		empty, rim = p.Palette.Paper, p.Palette.Rule
	}
	run := br.drawSetup(leader, box, colour)
	p.fill(run, empty)
	p.fill(Rect{
		Left:   run.Left,
		Top:    run.Bottom - run.Height()*float32(br.fullness(l)),
		Right:  run.Right,
		Bottom: run.Bottom,
	}, colour)
	if run.Width() >= 4 {
		p.outline(run, rim)
	}
	for _, lot := range l.lots {
		br.drawLines(&br.bars[lot], box, br.dimmed(&br.bars[lot]))
	}
	if slices.ContainsFunc(l.lots, func(lot int) bool { return br.bars[lot].pinned }) {
		run.Left = max(run.Left, box.Left+7)
	}
	run = br.drawPauses(leader, box, run, colour)
	for _, lot := range l.lots {
		br.drawSigns(&br.bars[lot], box)
	}
	room := run.columns(max(run.Left, br.area.Left)+3, min(run.Right, br.area.Right)-2)
	full := Percent(br.fullness(l))
	var what i18n.Value = i18n.Name(br.pathName(leader.path))
	if len(l.lots) > 1 {
		what = i18n.Say("{1} {1|lot|lots}", i18n.Count(len(l.lots)))
	}
	if room.Width() >= 16 && !p.write(room, i18n.Say("{1} · {2}", what, full).String(), strong, ink, leading) {
		p.write(room, full.String(), strong, ink, leading)
	}
}

// loadTip lists the lots of b's load, with a mark at b.
func (g *Gantt) loadTip(b *bar) (tip Tip) {
	const mostListed = 6
	l, p := g.loads[b.lot], g.problem
	if l == nil {
		return nil
	}
	capacity := i18n.Number(p.Machines[b.Machine].Capacity.Pieces())
	full := Percent(g.fullness(l))
	if l.turns > 1 {
		return Tip{i18n.Say("{1} loads one after another, {2} full", i18n.Count(l.turns), full)}
	}
	tip = Tip{i18n.Say("Load: {1} of {2}, {3} full", i18n.Number(l.room.Pieces()), capacity, full)}
	if len(l.lots) == 1 {
		return tip
	}
	first := max(0, slices.Index(l.lots, b.lot)+1-mostListed)
	listed := l.lots[first:min(len(l.lots), first+mostListed)]
	for _, lot := range listed {
		mark, other := "    ", &g.bars[lot]
		if lot == b.lot {
			mark = " »  "
		}
		tip = append(tip, i18n.Say("{1} · {2}", i18n.Name(mark+g.pathName(other.path)), g.pieces(other)))
	}
	if more := len(l.lots) - len(listed); more > 0 {
		tip = append(tip, i18n.Say("And {1} more", i18n.Count(more)))
	}
	return tip
}
