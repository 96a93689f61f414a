package shop

import (
	"time"

	"prazo/internal/core/i18n"
)

// Settings are the workbook's settings, with their defaults filled in. The default due date is not here: it has been put into the lines.
type Settings struct {
	Objective          Objective
	TimeUnit           Time      // of the workbook's plain numbers, and of the objective
	Start              time.Time // the date of time zero on the plant's wall clock, held as UTC; zero when times are plain numbers
	Now                Time      // only a lot whose start is pinned may begin before it
	SameSequence       bool      // all machines take the orders in the same order
	StartSetUp         bool      // a machine's first lot needs no setup
	SetupBeforeArrival bool      // a setup may be done before the lot's material is there
	Stability          Stability
}

// An Objective is what a plan should keep low.
type Objective int

// The objectives.
const (
	Makespan Objective = iota
	Tardiness
	EarlinessTardiness
	LateOrders
	MachineTime
	TotalCost // of the machines' time, plus tardiness
)

// Objectives lists them all.
func Objectives() []Objective {
	return []Objective{Makespan, Tardiness, EarlinessTardiness, LateOrders, MachineTime, TotalCost}
}

// String is the objective's name in workbooks, on the command line and in JSON.
func (o Objective) String() string {
	return [...]string{"makespan", "tardiness", "earliness-tardiness", "late-orders", "machine-time", "cost"}[o]
}

// Label is the objective in a planner's words.
func (o Objective) Label() i18n.Phrase {
	return [...]i18n.Phrase{
		Makespan:           i18n.Say("Finish earliest"),
		Tardiness:          i18n.Say("Least lateness"),
		EarlinessTardiness: i18n.Say("Just in time"),
		LateOrders:         i18n.Say("Fewest late orders"),
		MachineTime:        i18n.Say("Least machine time"),
		TotalCost:          i18n.Say("Least cost"),
	}[o]
}

// Dated reports whether times are dates rather than plain numbers.
func (s Settings) Dated() bool { return !s.Start.IsZero() }

// Date is the wall-clock time at t.
func (s Settings) Date(t Time) time.Time {
	return time.UnixMicro(s.Start.UnixMicro() + int64(t)).UTC()
}

// At is the inverse of Date.
func (s Settings) At(date time.Time) Time { return Time(date.UnixMicro() - s.Start.UnixMicro()) }

// Cost is a length of time as a value of the objective.
func (s Settings) Cost(t Time) Cost { return Cost(t.In(s.TimeUnit)) }

// SayPoint words a point in time: a date, or a number of units.
func (s Settings) SayPoint(t Time) i18n.Value {
	if s.Dated() {
		return i18n.Moment(s.Date(t))
	}
	return s.SayDuration(t)
}

// SayDuration words a length of time in the time unit.
func (s Settings) SayDuration(t Time) i18n.Phrase {
	count := i18n.Number(t.In(s.TimeUnit))
	switch s.TimeUnit {
	case Second:
		return i18n.Say("{1} s", count)
	case Minute:
		return i18n.Say("{1} min", count)
	case Day:
		return i18n.Say("{1} d", count)
	}
	return i18n.Say("{1} h", count)
}

// SameDay reports whether two times have one date.
func (s Settings) SameDay(a, b Time) bool {
	return s.Date(a).Truncate(24 * time.Hour).Equal(s.Date(b).Truncate(24 * time.Hour))
}
