package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// lightAllowed tints a row, with its name, if the bar in the hand can go there.
func (f Frame) lightAllowed(i int) {
	if d, p := f.view.Drag, f.picture; d != nil && !f.byOrder && slices.Contains(d.allowed, f.rows[i].machine) {
		p.clip = f.area.columns(0, f.area.Right)
		p.fill(f.lane(i).columns(f.nameLeft-6, f.area.Right), fade(p.Palette.Accent, 0.22))
		p.clip = f.area
	}
}

// drawDrag shows the bar in the hand as long as it would be on that machine with its present setup, and what else would move.
func (f Frame) drawDrag() flag {
	d := f.view.Drag
	p := f.picture
	s := f.problem.Settings
	ghost, machine := f.bars[d.Lot], i18n.Name(f.problem.Machines[d.Machine].Name)
	length, edge := ghost.End-ghost.SetupStart, p.Palette.Accent
	words := i18n.Say("{1} · {2}", machine, ShortPoint(s, d.Start))
	if slices.Contains(d.allowed, d.Machine) {
		length = f.endFrom(ghost, d.Machine, d.Start) - d.Start
		if d.stopped {
			words = i18n.Say("{1} · {2}, the earliest for this step", machine, ShortPoint(s, d.Start))
		}
	} else {
		words, edge = i18n.Say("{1} cannot do this step", machine), p.Palette.Alarm
	}
	if d.row != ghost.row {
		ghost.band = band{}
	}
	ghost.row = d.row
	ghost.SetupStart = d.Start
	ghost.End = d.Start + length
	box := f.box(&ghost)
	p.down(box.Left, f.area.Top, box.Top, edge)
	if d.With != nil && d.Outlook != nil && d.Outlook.Moves != nil {
		return flag{x: box.Left, text: words, colour: edge} // it is drawn where it would land
	}
	p.erase(box)
	p.frame(box, edge)
	p.fill(box, f.colour(&ghost))
	if len(d.Along) == 0 {
		f.drawLabel(&ghost, box, barInk)
	} else {
		p.write(box, i18n.Say("{1} {1|lot|lots}", i18n.Count(1+len(d.Along))).String(), strong, barInk, centred)
	}
	return flag{x: box.Left, text: words, colour: edge}
}

// endFrom is when a lot would end on a machine, with its present setup and people. It looks no further than the chart does.
func (f Frame) endFrom(b bar, machine int, t shop.Time) shop.Time {
	if machine != b.Machine {
		b.Machine = machine
		b.Alternative = 0
		b.CrewUnits = nil
	}
	work := func(left shop.Time, hours int, during shop.During) {
		end := max(t, f.To)
		for open := range b.Hours(f.problem, f.hours[hours], during).Open(shop.Span{From: t, To: end}) {
			if left <= open.Length() {
				t = open.From + left
				return
			}
			left -= open.Length()
		}
		t = end + left
	}
	if b.setup > 0 {
		work(b.setup, machine, shop.DuringSetup)
	}
	run := b.Run(f.problem)
	if d := f.view.Drag; d != nil && len(d.Along) > 0 {
		run = f.run(&b)
	}
	work(run, f.hoursOfRun(machine), shop.DuringRun)
	return t
}
