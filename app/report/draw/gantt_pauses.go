package draw

import (
	"cmp"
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

// drawPauses veils a bar where its machine, or something else that the work needs, is closed.
func (br *brush) drawPauses(b *bar, box Rect) {
	if box.Width() < 3 {
		return
	}
	lots := []int{b.lot}
	if load := br.loads[b.lot]; load != nil {
		lots = load.lots
	}
	own := &br.bars[b.lot]
	setupEnd, start := min(box.Right, br.x(own.setupEnd)), max(box.Left, min(box.Right, br.x(own.Start)))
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
	veiled := box.Left // two veils would look darker than one
	for _, r := range br.pauses {
		br.picture.fill(r.columns(max(veiled, r.Left), r.Right), br.picture.Palette.Pause)
		veiled = max(veiled, r.Right)
	}
}

// pause notes where some hours are closed within a part of a bar.
func (br *brush) pause(hours int, part Rect) {
	if part.Width() <= 0 {
		return
	}
	closed := br.closed(hours)
	for k := sort.Search(len(closed), func(k int) bool { return closed[k].Right > part.Left }); k < len(closed) && closed[k].Left < part.Right; k++ {
		br.pauses = append(br.pauses, part.columns(max(part.Left, closed[k].Left), min(part.Right, closed[k].Right)))
	}
}
