package export

import "slices"

// periodAt is the period that holds the middle of a slot. Past the last, it is their number.
func (r report) periodAt(s scale, slot int) int {
	middle := s.span(slot).From + s.slot/2
	if middle > r.p.PeriodsEnd() {
		return len(r.p.Periods)
	}
	return r.p.PeriodEnding(middle)
}

func (r report) startsPeriod(s scale, b band, column int) bool {
	before := b[column] - 1
	if column > 0 {
		before = b[column-1]
	}
	return r.p.SizesLots() && r.periodAt(s, b[column]) != r.periodAt(s, before)
}

// periodBand names the periods over a band of the Gantt.
func (r report) periodBand(pg *page, s scale, b band) {
	cells := []cell{{}}
	for column, slot := range b {
		if column == 0 || r.startsPeriod(s, b, column) {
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

func productColour(product int) colour {
	paler := [len(barColours)]colour{"C2D9F0", "F7C9BA", "F7F0C9", "FFD9E0", "D1F0FF", "ABE0D1", "E0E8A3", "D9D98C"}
	if product/len(barColours)%2 == 1 {
		return paler[product%len(paler)]
	}
	return barColours[product%len(barColours)]
}

// productKey gives the colours of the products that are made, for the bars that only have room for a size.
func (r report) productKey(pg *page, s scale) {
	const inARow = 6
	made := make([]bool, len(r.p.Products))
	for i, l := range r.Plan.Lots {
		made[l.Product] = made[l.Product] || r.only.Lot(i)
	}
	var samples []cell
	for i, product := range r.p.Products {
		if made[i] {
			c := text(product.Name).with(running.look()).across(s.slotsPerBand / inARow)
			c.fill = productColour(i)
			samples = append(samples, c)
		}
	}
	pg.tallRow(8)
	for row := range slices.Chunk(samples, inARow) {
		pg.row(append([]cell{{}}, row...)...)
	}
}
