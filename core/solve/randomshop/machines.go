package randomshop

import (
	"fmt"
	"slices"
	"time"

	"prazo/internal/core/shop"
)

const largestGroup = 15

// A group is the machines of one kind.
type group struct {
	machines       []int
	timeFactors    []float64 // a factor on the time, for each of the machines
	capacity       float64   // in machines that never close
	hasChangeovers bool      // its setups depend on the family before
}

func weeklyCalendar(name string, days int, from, to shop.Time) shop.Calendar {
	c := shop.Calendar{Name: name}
	for day := range time.Weekday(days) {
		c.Shifts = append(c.Shifts, shop.Shift{Day: time.Monday + day, From: from * shop.Hour, To: to * shop.Hour})
	}
	return c
}

func calendars() []shop.Calendar {
	withLunch := weeklyCalendar("One shift", 5, 7, 12)
	withLunch.Shifts = append(withLunch.Shifts, weeklyCalendar("", 5, 13, 17).Shifts...)
	return []shop.Calendar{withLunch, weeklyCalendar("Two shifts", 5, 6, 22), weeklyCalendar("Six days", 6, 6, 18), weeklyCalendar("Late shift", 5, 14, 26)}
}

func (m *generator) addMachines() {
	total := int(m.options.Number(machineCount))
	largest := min(largestGroup, (total+2)/3)
	if m.options.On(shifts) {
		m.Calendars = calendars()
	}
	var sizes []int
	for left := total; left > 0; left -= sizes[len(sizes)-1] {
		sizes = append(sizes, min(left, int(m.logUniform(1, float64(largest+1)))))
	}
	neverCloses, hasChangeovers := m.random.IntN(len(sizes)), m.random.IntN(len(sizes))
	for g, size := range sizes {
		calendar := shop.AlwaysOpen
		if m.Calendars != nil && (g != neverCloses || len(sizes) == 1) {
			calendar = m.random.IntN(len(m.Calendars))
		}
		m.addGroup(size, calendar, g == hasChangeovers || m.chance(0.4))
	}
}

func (m *generator) addGroup(size, calendar int, hasChangeovers bool) {
	g, spread := group{hasChangeovers: hasChangeovers}, 1.0
	if m.chance(0.6) {
		spread = m.uniform(1.1, 1.7)
	}
	for i := range size {
		machine := shop.NewMachine(fmt.Sprintf("G%d-M%d", len(m.groups)+1, i+1))
		machine.Group, machine.Calendar = fmt.Sprintf("G%d", len(m.groups)+1), calendar
		if calendar != shop.AlwaysOpen && m.chance(0.2) {
			machine.Calendar = m.random.IntN(len(m.Calendars))
		}
		g.machines, g.timeFactors = append(g.machines, len(m.Machines)), append(g.timeFactors, m.uniform(1, spread))
		g.capacity += m.openShare(machine)
		m.Machines = append(m.Machines, machine)
	}
	m.groups = append(m.groups, g)
}

func (m *generator) openShare(machine shop.Machine) float64 {
	if machine.Calendar == shop.AlwaysOpen {
		return 1
	}
	var open shop.Time
	for _, s := range m.Calendars[machine.Calendar].Shifts {
		open += s.To - s.From
	}
	return open.In(shop.Week)
}

// groupOf is the index of the group that does a step.
func (m *generator) groupOf(step *shop.Step) int {
	g, _ := slices.BinarySearchFunc(m.groups, step.Options[0].Machine, func(g group, machine int) int {
		return g.machines[len(g.machines)-1] - machine
	})
	return g
}

func (m *generator) addDowntime() {
	for machine := range m.Machines {
		if m.chance(0.15) {
			from := scaleAndRound(m.horizon, m.random.Float64(), shop.Hour)
			service := shop.Span{From: from, To: from + scaleAndRound(shop.Hour, m.uniform(4, 36), shop.Hour)}
			m.Downtime = append(m.Downtime, shop.Downtime{Machine: machine, Span: service, Reason: "Service"})
		}
	}
}
