package export

// periodAt is the period that holds the middle of a slot. Past the last, it is their number.
func (r report) periodAt(s scale, slot int) int {
	middle := s.span(slot).From + s.slot/2
	if middle > r.p.End() {
		return len(r.p.Periods)
	}
	return r.p.PeriodEnding(middle)
}

func (r report) startsPeriod(s scale, slot int) bool {
	return r.p.SizesLots() && r.periodAt(s, slot) != r.periodAt(s, slot-1)
}

// periodBand names the periods over a band of the Gantt.
func (r report) periodBand(pg *page, s scale, first int) {
	cells := []cell{{}}
	for slot := first; slot < first+s.slotsPerBand; slot++ {
		if slot == first || r.startsPeriod(s, slot) {
			var name string
			if k := r.periodAt(s, slot); k < len(r.p.Periods) {
				name = r.p.Periods[k].Name
			}
			cells = append(cells, text(name).with(look{bold: true, ink: navy, align: "left", left: edge{navy, true}}))
		}
		cells[len(cells)-1].span++
	}
	pg.row(cells...)
}
