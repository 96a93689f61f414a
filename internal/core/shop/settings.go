package shop

import (
	"time"

	"prazo/internal/core/say"
)

// Settings are the workbook's switches, with their defaults filled in.
// The default due date is not here: it has been put into the lines.
type Settings struct {
	Objective          Objective
	Unit               Time
	Start              time.Time // plant wall-clock time, held as UTC; zero when times are plain numbers
	Now                Time      // only a lot whose start is pinned may begin before it
	SameSequence       bool
	StartSetUp         bool
	SetupBeforeArrival bool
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
)

// Objectives lists them all.
func Objectives() []Objective {
	return []Objective{Makespan, Tardiness, EarlinessTardiness, LateOrders, MachineTime}
}

// String is the objective's name in workbooks, on the command line and in JSON.
func (o Objective) String() string {
	return [...]string{"makespan", "tardiness", "earliness-tardiness", "late-orders", "machine-time"}[o]
}

// Aim is the objective in a planner's words.
func (o Objective) Aim() say.Phrase {
	return [...]say.Phrase{
		say.That("Finish earliest"),
		say.That("Least lateness"),
		say.That("Just in time"),
		say.That("Fewest late orders"),
		say.That("Least machine time"),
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
func (s Settings) Cost(t Time) Cost { return Cost(t.In(s.Unit)) }

// SayPoint words a point in time: a date, or a number of units.
func (s Settings) SayPoint(t Time) say.Value {
	if s.Dated() {
		return say.Moment(s.Date(t))
	}
	return s.SayDuration(t)
}

// SayDuration words a length of time in the time unit.
func (s Settings) SayDuration(t Time) say.Phrase {
	count := say.Number(t.In(s.Unit))
	switch s.Unit {
	case Second:
		return say.That("{1} s", count)
	case Minute:
		return say.That("{1} min", count)
	case Day:
		return say.That("{1} d", count)
	}
	return say.That("{1} h", count)
}
