package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// readRunTime reads into an option how long its run takes, from Time with Per or Cycle, or else from Rate, and also its Size. It
// returns the Time before it was rounded down, which is zero for a Rate.
func (t *table) readRunTime(row int, o *shop.Option) (exact values.Fraction) {
	times := t.Columns["Time"]
	pers := t.Columns["Per"]
	cycles := t.Columns["Cycle"]
	sizes := t.Columns["Size"]
	exact, _ = times.Fraction(row)
	o.Time = exact.RoundedDown()
	t.readPer(pers, row, o)
	if times.IsFilled(row) && !pers.IsFilled(row) && !cycles.IsFilled(row) {
		t.readPerFromHeading(times, row, o)
	}
	o.Cycle = cycles.PositiveQuantity(row)
	if o.Cycle > 0 {
		t.refuseWithPeriods(cycles, row, i18n.Say("a run's time must be in proportion to its quantity"))
		if o.Per != 0 || o.PerLot {
			cycles.Fail(row, sayBothGiven("Per", "Cycle"))
		}
	}
	o.Size = sizes.RoundDown(row, sizes.PositiveQuantity(row))
	if o.Size == shop.Piece {
		o.Size = 0 // the default is stored as zero
	}
	if t.Columns["Rate"].IsFilled(row) {
		t.readRate(row, o)
	} else if !times.Required && !times.IsFilled(row) { // where Time is required, reading it has reported the blank
		times.OrElse("Rate").Fail(row, i18n.Say("the row has neither Time nor Rate; fill in one, or remove the row"))
	}
	return exact
}

// readRate reads a Rate as the time for a number of pieces: 40 an hour is one hour for 40.
func (t *table) readRate(row int, o *shop.Option) {
	rates := t.Columns["Rate"]
	for _, other := range [...]string{"Time", "Per", "Cycle"} {
		if t.Columns[other].IsFilled(row) {
			rates.Fail(row, sayBothGiven(other, "Rate"))
			return
		}
	}
	pieces, unit, ok := rates.Rate(row)
	if !ok {
		return
	}
	if shop.QuantityOf(pieces) == 0 {
		rates.Fail(row, i18n.Say("at this rate nothing would be made; write how many pieces are made in a time unit"))
		return
	}
	o.Time = unit
	// A rate such as 3600/35 an hour is kept exact, as 720 pieces in 7 hours.
	if numerator, denominator, ok := values.SimplestFraction(pieces); ok && numerator <= tabular.MaxNumber {
		o.Time = unit * shop.Time(denominator)
		pieces = float64(numerator)
	}
	t.setPiecesPerTime(rates, row, shop.QuantityOf(pieces), o)
}

func sayBothGiven(column, other string) i18n.Phrase {
	return i18n.Say("the row has both {1} and {2}; clear one, or rename its column if it means something else", schema.Term(column), schema.Term(other))
}

// withExactTime restates an option's Time for a larger number of pieces, so that nothing is lost to rounding: 1/3 s for one
// piece becomes 1 s for three. exact is the Time before rounding. The option is returned as it is if its time is not in proportion
// to the pieces, if Per would be too large, or with periods, which need the time of one piece.
func (r *reader) withExactTime(o shop.Option, exact values.Fraction) shop.Option {
	if exact.Parts <= 1 || o.Cycle != 0 || !r.p.PieceByPiece(&o) || r.p.SizesLots() { // exact is exact.Time divided by exact.Parts
		return o
	}
	per, parts := cmp.Or(o.Per, shop.Piece), shop.Quantity(exact.Parts)
	if per > tabular.MaxNumber*shop.Piece/parts {
		return o
	}
	o.Time = exact.Time
	o.Per = per * parts
	if o.Per == shop.Piece {
		o.Per = 0 // the default is stored as zero
	}
	return o
}

// readPer reads the column Per: how many pieces the option's time is for, or that it is for the lot.
func (r *reader) readPer(c *tabular.Column, row int, o *shop.Option) {
	o.PerLot = c.Says(row, "lot")
	if o.PerLot {
		r.refuseWithPeriods(c, row, i18n.Say("a run's time must be in proportion to its quantity"))
	} else if per, ok := c.Quantity(row); ok && per == 0 {
		c.Fail(row, i18n.Say("Per is zero; write how many pieces the time is for, or leave it blank for one"))
	} else if ok {
		r.setPiecesPerTime(c, row, per, o)
	}
}

// readPerFromHeading takes how many pieces the option's time is for from the heading, as in "Time (min/100 pcs)".
func (r *reader) readPerFromHeading(c *tabular.Column, row int, o *shop.Option) {
	o.PerLot = c.Measure.PerLot
	if o.PerLot {
		r.refuseWithPeriods(c, row, i18n.Say("a run's time must be in proportion to its quantity"))
	} else if c.Measure.Pieces > 1 {
		r.setPiecesPerTime(c, row, shop.QuantityOf(c.Measure.Pieces), o)
	}
}

// setPiecesPerTime records that o.Time, which must be set already, is for a number of pieces. Lot sizing needs the time of one
// piece, so with periods the time is divided instead, and rounded down. A time that is then out of range is reported at the row of
// c.
func (r *reader) setPiecesPerTime(c *tabular.Column, row int, pieces shop.Quantity, o *shop.Option) {
	switch {
	case pieces == shop.Piece: // the default is stored as zero
	case r.p.SizesLots():
		const microsecond = shop.Time(1) // the smallest Time
		each := float64(o.Time) / pieces.Pieces()
		o.Time = c.ToTime(row, each, microsecond) // this may round up, which is undone below
		wasRoundedUp := float64(o.Time) > each*(1+values.FloatTolerance)
		if wasRoundedUp && o.Time > microsecond { // a time must not become zero
			o.Time -= microsecond
		}
	default:
		o.Per = pieces
	}
}

// machinesThatFit leaves out the batch machines whose Capacity cannot hold one piece of the option, and reports an error if none is
// left. It also reports an error, and returns no machines, if a row for a batch machine has a time that is not for a whole batch.
func (t *table) machinesThatFit(row int, machines []int, o *shop.Option) []int {
	runsBatches := func(m int) bool { return t.p.Machines[m].Capacity > 0 }
	sizes := t.Columns["Size"].OrElse("Machine")
	firstBatchMachine := slices.IndexFunc(machines, runsBatches)
	if firstBatchMachine < 0 {
		if o.Size != 0 && len(machines) > 0 {
			t.refuseWithPeriods(sizes, row, i18n.Say("lots cannot share loads"))
			sizes.WarnOnce("no loads", row, i18n.Say("Size counts only on a machine with a Capacity, and {1} has none", i18n.Name(t.p.Machines[machines[0]].Name)))
		}
		return machines
	}
	for _, name := range []string{"Rate", "Cycle", "Per"} {
		if c := t.Columns[name]; c.IsFilled(row) && (name != "Per" || o.Per != 0) { // a Per of 1 or of "lot" does no harm
			c.Fail(row, i18n.Say("{1} has a Capacity, so it runs loads; give the Time of a load, and clear {2}", i18n.Name(t.p.Machines[machines[firstBatchMachine]].Name), schema.Term(name)))
			return nil
		}
	}
	size := cmp.Or(o.Size, shop.Piece)
	tooSmall := func(m int) bool { return runsBatches(m) && t.p.Machines[m].Capacity < size }
	firstTooSmall := slices.IndexFunc(machines, tooSmall)
	if firstTooSmall < 0 {
		return machines
	}
	m := t.p.Machines[machines[firstTooSmall]]
	message := i18n.Say("a piece of size {1} does not fit in {2}, whose Capacity is {3}", i18n.Number(size.Pieces()), i18n.Name(m.Name), i18n.Number(m.Capacity.Pieces()))
	machines = slices.DeleteFunc(slices.Clone(machines), tooSmall)
	if len(machines) == 0 {
		sizes.Fail(row, i18n.Say("{1}; correct one of the two, or choose another machine", message))
	} else {
		sizes.Warn(row, i18n.Say("{1}, so only the larger machines are used", message))
	}
	return machines
}
