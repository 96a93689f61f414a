package draw

import (
	"cmp"
	"image/color"
	"slices"
	"sort"

	"prazo/internal/core/shop"
)

// hoursOfRun is the index of the hours in which a run that has begun goes on.
func (g *Gantt) hoursOfRun(machine int) int {
	if hours, runsOn := g.runHours[machine]; runsOn {
		return hours
	}
	return machine
}

// drawPauses thins a bar to a thread where its machine, or something else that the work needs, is closed.
// It returns the widest part of the run in sight that is left for words.
func (br *brush) drawPauses(b *bar, box, room Rect, colour color.NRGBA) Rect {
	if box.Width() < 3 {
		return room
	}
	lots := []int{b.lot}
	if load := br.loads[b.lot]; load != nil {
		lots = load.lots
	}
	own := b
	if b.hold != nil {
		own = &br.bars[b.lot]
	}
	setupEnd := min(box.Right, br.x(own.setupEnd))
	start := max(box.Left, min(box.Right, br.x(own.Start)))
	setup, run := box.columns(box.Left, setupEnd), box.columns(start, box.Right)
	br.pauses = br.pauses[:0]
	br.pause(b.Machine, setup)
	br.pause(br.hoursOfRun(b.Machine), run)
	for k := 0; br.held != nil && k < len(lots); k++ {
		for _, i := range br.held[lots[k]] {
			during, hours := br.bars[i].hold.During, br.placeHours[i-len(br.held)]
			if during.Overlaps(shop.DuringSetup) {
				br.pause(hours, setup)
			}
			if during.Overlaps(shop.DuringRun) {
				br.pause(hours, run)
			}
		}
	}
	slices.SortFunc(br.pauses, func(a, b Rect) int { return cmp.Compare(a.Left, b.Left) })
	p := br.picture
	room = room.columns(max(room.Left, br.area.Left), min(room.Right, br.area.Right))
	widest, from := room.columns(room.Left, room.Left), room.Left
	goesOn := func(until float32) {
		if part := room.columns(from, min(until, room.Right)); part.Width() > widest.Width() {
			widest = part
		}
	}
	thread := float32(int(box.middle()))
	for _, r := range br.pauses {
		if b.band.of == 0 {
			p.fill(Rect{Left: r.Left, Top: r.Top - 1, Right: r.Right, Bottom: r.Bottom + 1}, p.Palette.Closed)
			p.fill(Rect{Left: r.Left, Top: thread - 1, Right: r.Right, Bottom: thread + 1}, colour)
		} else { // it is a thread already
			p.fill(r, Mix(colour, p.Palette.Closed, 0.7))
		}
		goesOn(r.Left)
		from = max(from, r.Right)
	}
	goesOn(room.Right)
	return widest
}

// pause notes where some hours are closed within a part of a bar.
func (br *brush) pause(hours int, part Rect) {
	if part.Width() <= 0 {
		return
	}
	closed := br.shutOf(hours)
	for k := sort.Search(len(closed), func(k int) bool { return closed[k].Right > part.Left }); k < len(closed) && closed[k].Left < part.Right; k++ {
		br.pauses = append(br.pauses, part.columns(max(part.Left, closed[k].Left), min(part.Right, closed[k].Right)))
	}
}
