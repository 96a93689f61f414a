package randomshop

import (
	"fmt"
	"slices"
	"time"

	"prazo/internal/core/shop"
)

// largestGroup is the most machines that a group can have.
const largestGroup = 15

// A group is the machines of one kind. Each step is done in one group.
type group struct {
	machines       []int     // consecutive indexes in the problem
	timeFactors    []float64 // for each of the machines: how much longer than the base time it takes
	capacity       float64   // the group's open time, as a number of machines that never close
	hasChangeovers bool      // its setups depend on the family that ran before
}

// weeklyCalendar returns a calendar with one shift on each of so many days, starting on Monday. The shift's hours count from
// midnight, and may pass 24.
func weeklyCalendar(name string, days int, fromHour, toHour shop.Time) shop.Calendar {
	calendar := shop.Calendar{Name: name}
	for day := range time.Weekday(days) {
		calendar.Shifts = append(calendar.Shifts, shop.Shift{Day: time.Monday + day, From: fromHour * shop.Hour, To: toHour * shop.Hour})
	}
	return calendar
}

// calendars returns the four calendars from which the machines draw theirs.
func calendars() []shop.Calendar {
	oneShift := weeklyCalendar("One shift", 5, 7, 12)
	afterLunch := weeklyCalendar("", 5, 13, 17)
	oneShift.Shifts = append(oneShift.Shifts, afterLunch.Shifts...)
	return []shop.Calendar{
		oneShift,
		weeklyCalendar("Two shifts", 5, 6, 22),
		weeklyCalendar("Six days", 6, 6, 18),
		weeklyCalendar("Late shift", 5, 14, 26),
	}
}

// addMachines divides the machines into groups, none with more than about a third of them. At least one group has changeovers. If
// there are several groups, one of them never closes.
func (g *generator) addMachines() {
	const changeoverChance = 0.4 // for each further group
	total := int(g.options.Number(machineCount))
	largest := min(largestGroup, (total+2)/3)
	if g.options.On(shiftsParam) {
		g.Calendars = calendars()
	}
	var sizes []int
	for left := total; left > 0; {
		size := min(left, int(g.logUniform(1, float64(largest+1))))
		sizes = append(sizes, size)
		left -= size
	}
	// These are the indexes of the group that never closes, and of the group that is sure to have changeovers.
	alwaysOpenGroup := g.random.IntN(len(sizes))
	changeoverGroup := g.random.IntN(len(sizes))
	for i, size := range sizes {
		calendar := shop.AlwaysOpen
		if g.Calendars != nil && (i != alwaysOpenGroup || len(sizes) == 1) {
			calendar = g.random.IntN(len(g.Calendars))
		}
		hasChangeovers := i == changeoverGroup || g.chance(changeoverChance)
		g.addGroup(size, calendar, hasChangeovers)
	}
}

// addGroup adds a group of machines. Most of them have the given calendar, and in most groups they differ in speed. size is the
// number of machines, and calendar is an index into Calendars, or shop.AlwaysOpen.
func (g *generator) addGroup(size, calendar int, hasChangeovers bool) {
	const unequalChance, ownCalendarChance = 0.6, 0.2
	added := group{hasChangeovers: hasChangeovers}
	name := fmt.Sprintf("G%d", len(g.groups)+1)
	maxTimeFactor := 1.0
	if g.chance(unequalChance) {
		maxTimeFactor = g.uniform(1.1, 1.7)
	}
	for i := range size {
		machine := shop.NewMachine(fmt.Sprintf("%s-M%d", name, i+1))
		machine.Group = name
		machine.Calendar = calendar
		if calendar != shop.AlwaysOpen && g.chance(ownCalendarChance) {
			machine.Calendar = g.random.IntN(len(g.Calendars))
		}
		added.machines = append(added.machines, len(g.Machines))
		added.timeFactors = append(added.timeFactors, g.uniform(1, maxTimeFactor))
		added.capacity += g.openShare(machine)
		g.Machines = append(g.Machines, machine)
	}
	g.groups = append(g.groups, added)
}

// openShare returns the share of a week for which a machine is open.
func (g *generator) openShare(machine shop.Machine) float64 {
	if machine.Calendar == shop.AlwaysOpen {
		return 1
	}
	var open shop.Time
	for _, shift := range g.Calendars[machine.Calendar].Shifts {
		open += shift.To - shift.From
	}
	return open.In(shop.Week)
}

// groupOf returns the index of the group that does a step.
func (g *generator) groupOf(step *shop.Step) int {
	// The groups' machines are consecutive, so this is the first group whose last machine is not before the step's.
	index, _ := slices.BinarySearchFunc(g.groups, step.Options[0].Machine, func(group group, machine int) int {
		return group.machines[len(group.machines)-1] - machine
	})
	return index
}

// addDowntime gives some machines one service of 4 to 36 hours, which starts anywhere in the horizon.
func (g *generator) addDowntime() {
	const serviceChance = 0.15
	for machine := range g.Machines {
		if g.chance(serviceChance) {
			from := scaleAndRound(g.horizon, g.random.Float64(), shop.Hour)
			service := shop.Span{From: from, To: from + scaleAndRound(shop.Hour, g.uniform(4, 36), shop.Hour)}
			g.Downtime = append(g.Downtime, shop.Downtime{Machine: machine, Span: service, Reason: "Service"})
		}
	}
}
