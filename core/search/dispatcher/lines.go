package dispatcher

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/shop"
)

// lineData describes an order line that has operations.
type lineData struct {
	from, to int32     // its operations are those from the first index up to, but not including, the second
	release  shop.Time // the earliest release of its operations, or admitAtOnce
	due      shop.Time // its due date, or defaultDueDate if it cannot be late

	// priority is the logarithm of the order's weight over the line's work, as in the rule of weighted shortest
	// processing time. It is shifted so that the mean over all lines is zero.
	priority float64
}

// admitAtOnce is the release of a line that must not wait for admission, because one of its operations has a fixed start.
const admitAtOnce = -1

// minWeight stands in for a weight of zero, so that logarithms and quotients of weights stay finite.
const minWeight = 1e-3

// usesDueDates reports whether the objective depends on due dates.
func (d *shopData) usesDueDates() bool {
	return d.Settings.Objective != shop.Makespan && d.Settings.Objective != shop.MachineTime
}

// defaultDueDate is the due date given to lines that cannot be late. It is a rough estimate of the makespan,
// or the last due date that counts if that is later.
func (d *shopData) defaultDueDate() (date shop.Time) {
	machineWork := make([]shop.Time, len(d.Machines)) // with each operation divided equally among its modes
	for i := range d.Operations {
		op, data := &d.Operations[i], &d.ops[i]
		for _, mode := range op.Modes {
			machineWork[mode.Machine] += shop.Time(data.machineShare*float64(data.minDuration)) / shop.Time(len(op.Modes))
		}
		// The makespan is at least the longest path from any release, and at least the busiest machine's work. In Finish,
		// the zeros mean no wait for material and no separate setup.
		date = max(date, data.clock.Finish(op.Release, 0, 0, data.pathFromStart))
	}
	for machine, amount := range machineWork {
		date = max(date, d.Clocks[machine].Finish(d.Settings.Now, 0, 0, amount))
	}
	for _, line := range d.Lines {
		if d.usesDueDates() && line.HasDue() {
			date = max(date, line.Due)
		}
	}
	return date
}

// findLines fills d.lines in the order of release, and gives each operation the index of its line there.
func (d *shopData) findLines() {
	defaultDue := d.defaultDueDate()
	var totalPriority float64
	for from := 0; from < len(d.Operations); {
		line := d.describeLine(from, defaultDue)
		d.lines = append(d.lines, line)
		totalPriority += line.priority
		from = int(line.to)
	}
	slices.SortStableFunc(d.lines, func(a, b lineData) int { return cmp.Compare(a.release, b.release) })
	for i := range d.lines {
		d.lines[i].priority -= totalPriority / float64(len(d.lines))
		for op := d.lines[i].from; op < d.lines[i].to; op++ {
			d.ops[op].line = int32(i)
		}
	}
}

// describeLine returns the data of the line that begins with the given operation. The priority is not yet shifted.
// A line's operations are consecutive in the instance.
// defaultDue is the due date for a line that cannot be late.
func (d *shopData) describeLine(firstOp int, defaultDue shop.Time) lineData {
	first := &d.Operations[firstOp]
	line := lineData{from: int32(firstOp), release: shop.Never, due: defaultDue}
	workContent := d.meanDuration / 10 // not zero, even if the line uses only unlimited machines
	op := firstOp
	for ; op < len(d.Operations) && d.Operations[op].Line == first.Line; op++ {
		workContent += d.ops[op].machineShare * float64(d.ops[op].minDuration)
		if d.Operations[op].FixedStart {
			line.release = admitAtOnce // This is below any real release, so the min below keeps it.
		}
		line.release = min(line.release, d.Operations[op].Release)
	}
	line.to = int32(op)
	weight := minWeight // A line that cannot be late has almost no priority.
	if due := d.Lines[first.Line].Due; d.usesDueDates() && due != shop.Never {
		line.due = due
		weight = max(minWeight, d.Orders[first.Order].Weight)
	}
	line.priority = math.Log(weight / workContent)
	return line
}
