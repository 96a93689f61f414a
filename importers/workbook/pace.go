package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// readRunTime reads how long a routing's run takes: Time with Per or Cycle, or else Rate.
// It gives the Time as it was before it was rounded down.
func (t *table) readRunTime(row int, o *shop.Option) (exact fraction) {
	times := t.columns["Time"]
	pers := t.columns["Per"]
	cycles := t.columns["Cycle"]
	rates := t.columns["Rate"]
	sizes := t.columns["Size"]
	exact, _ = times.fraction(row)
	o.Time = exact.roundedDown()
	pers.readPer(row, o)
	if filled(times.at(row)) && !filled(pers.at(row)) && !filled(cycles.at(row)) {
		times.readPerFromHeading(row, o)
	}
	o.Cycle = cycles.positive(row)
	if o.Cycle > 0 {
		cycles.refuseWithPeriods(row, i18n.Say("a run's time must be in proportion to its quantity"))
		if o.Per != 0 || o.PerLot {
			cycles.fail(row, i18n.Say("the row has both {1} and {2}; clear one, or rename its column if it means something else", Term("Per"), Term("Cycle")))
		}
	}
	o.Size = sizes.part(row, sizes.positive(row))
	if o.Size == shop.Piece {
		o.Size = 0
	}
	if !filled(rates.at(row)) {
		if !times.required && !filled(times.at(row)) {
			times.orElse("Rate").fail(row, i18n.Say("the row has neither Time nor Rate; fill in one, or remove the row"))
		}
		return exact
	}
	for _, other := range []*column{times, pers, cycles} {
		if filled(other.at(row)) {
			rates.fail(row, i18n.Say("the row has both {1} and {2}; clear one, or rename its column if it means something else", Term(other.name), Term("Rate")))
			return exact
		}
	}
	if pieces, unit, ok := rates.rate(row); ok && shop.QuantityOf(pieces) == 0 {
		rates.fail(row, i18n.Say("at this rate nothing would be made; write how many pieces are made in a time unit"))
	} else if ok {
		o.Time = unit
		if numerator, denominator, ok := simplestFraction(pieces); ok && numerator <= maxNumber { // 3600/35 an hour
			o.Time, pieces = unit*shop.Time(denominator), float64(numerator)
		}
		rates.setPiecesPerTime(row, shop.QuantityOf(pieces), o)
	}
	return exact
}

// withExactTime restates an option's Time for so many pieces that nothing is lost to rounding, where the option allows that.
func (r *reader) withExactTime(o shop.Option, exact fraction) shop.Option {
	if per := cmp.Or(o.Per, shop.Piece); exact.parts > 1 && per <= maxNumber*shop.Piece/shop.Quantity(exact.parts) &&
		o.Cycle == 0 && r.p.PieceByPiece(&o) && !r.p.SizesLots() {
		o.Time, o.Per = exact.Time, per*shop.Quantity(exact.parts)
		if o.Per == shop.Piece {
			o.Per = 0
		}
	}
	return o
}

// readPer reads how many pieces the option's time is for.
func (c *column) readPer(row int, o *shop.Option) {
	o.PerLot = c.says(row, "lot")
	if o.PerLot {
		c.refuseWithPeriods(row, i18n.Say("a run's time must be in proportion to its quantity"))
	} else if per, ok := c.quantity(row); ok && per == 0 {
		c.fail(row, i18n.Say("Per is zero; write how many pieces the time is for, or leave it blank for one"))
	} else if ok {
		c.setPiecesPerTime(row, per, o)
	}
}

// readPerFromHeading takes how many pieces the option's time is for from the heading, as in "Time (min/100 pcs)".
func (c *column) readPerFromHeading(row int, o *shop.Option) {
	o.PerLot = c.measure.PerLot
	if o.PerLot {
		c.refuseWithPeriods(row, i18n.Say("a run's time must be in proportion to its quantity"))
	} else if c.measure.Pieces > 1 {
		c.setPiecesPerTime(row, shop.QuantityOf(c.measure.Pieces), o)
	}
}

// setPiecesPerTime makes the option's time that of so many pieces. Lot sizing needs the time of one.
func (c *column) setPiecesPerTime(row int, pieces shop.Quantity, o *shop.Option) {
	switch {
	case pieces == shop.Piece:
	case c.p.SizesLots():
		each := float64(o.Time) / pieces.Pieces()
		o.Time = c.scaled(row, each, 1)
		if o.Time > 1 && float64(o.Time) > each*(1+1e-14) {
			o.Time--
		}
	default:
		o.Per = pieces
	}
}

// machinesThatFit leaves out the machines whose loads cannot hold one piece, and objects to times that are not for a load.
func (t *table) machinesThatFit(row int, machines []int, o *shop.Option) []int {
	runsBatches := func(m int) bool { return t.p.Machines[m].Capacity > 0 }
	sizes := t.columns["Size"].orElse("Machine")
	oven := slices.IndexFunc(machines, runsBatches)
	if oven < 0 {
		if o.Size != 0 && len(machines) > 0 {
			sizes.refuseWithPeriods(row, i18n.Say("lots cannot share loads"))
			sizes.warnOnce("no loads", row, i18n.Say("Size counts only on a machine with a Capacity, and {1} has none", i18n.Name(t.p.Machines[machines[0]].Name)))
		}
		return machines
	}
	for _, name := range []string{"Rate", "Cycle", "Per"} {
		if c := t.columns[name]; filled(c.at(row)) && (name != "Per" || o.Per != 0) {
			c.fail(row, i18n.Say("{1} has a Capacity, so it runs loads; give the Time of a load, and clear {2}", i18n.Name(t.p.Machines[machines[oven]].Name), Term(name)))
			return nil
		}
	}
	size := cmp.Or(o.Size, shop.Piece)
	tooSmall := func(m int) bool { return runsBatches(m) && t.p.Machines[m].Capacity < size }
	small := slices.IndexFunc(machines, tooSmall)
	if small < 0 {
		return machines
	}
	m := t.p.Machines[machines[small]]
	message := i18n.Say("a piece of size {1} does not fit in {2}, whose Capacity is {3}", i18n.Number(size.Pieces()), i18n.Name(m.Name), i18n.Number(m.Capacity.Pieces()))
	machines = slices.DeleteFunc(slices.Clone(machines), tooSmall)
	if len(machines) == 0 {
		sizes.fail(row, i18n.Say("{1}; correct one of the two, or choose another machine", message))
	} else {
		sizes.warn(row, i18n.Say("{1}, so only the larger machines are used", message))
	}
	return machines
}
