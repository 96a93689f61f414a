package work

import "prazo/internal/core/shop"

// A Load is tasks that a machine runs together, as one way: it has the largest of their setups and the longest of their runs.
type Load struct {
	Way
	room shop.Quantity
}

// mixed is the kind of a load of several kinds, which needs a setup after any other.
const mixed = -1

// NewLoad has one task.
func (f *Floor) NewLoad(task int, way *Way) Load {
	return Load{*way, way.Option.Room(f.Tasks[task].Quantity)}
}

// Admit adds a task to a load, if its way joins loads, it fits, and it needs the same people.
func (f *Floor) Admit(load *Load, task int, way *Way) bool {
	if !way.Joins || way.Machine != load.Machine || way.Family != load.Family || !samePeople(way.Claims, load.Claims) {
		return false
	}
	room := load.room + way.Option.Room(f.Tasks[task].Quantity)
	if room > f.Machines[way.Machine].Capacity {
		return false
	}
	if way.kind != load.kind {
		load.kind = mixed
	}
	load.Setup, load.Run, load.room = max(load.Setup, way.Setup), max(load.Run, way.Run), room
	return true
}

func samePeople(a, b []Claim) bool {
	for i, k := 0, 0; ; i, k = i+1, k+1 {
		if i, k = nextPerson(a, i), nextPerson(b, k); i == len(a) || k == len(b) || a[i] != b[k] {
			return i == len(a) && k == len(b)
		}
	}
}

// nextPerson is the first claim from one on that is not for a tool, or len(claims).
func nextPerson(claims []Claim, from int) int {
	for from < len(claims) && claims[from].Tool {
		from++
	}
	return from
}

func (f *Floor) mayJoin(task *Task, way *Way) bool {
	machine := &f.Machines[way.Machine]
	return machine.Capacity > 0 && !machine.Unlimited && !f.Settings.SameSequence && way.Option.Room(task.Quantity) < machine.Capacity
}

// Leading is a choice that starts a load of its own.
func (f *Floor) Leading(c Choice) Choice {
	if f.Way(c).Joins {
		c.Way--
	}
	return c
}

// Joining is a choice that joins the load before it, if it can join any.
func (f *Floor) Joining(c Choice) Choice {
	if ways := f.Tasks[c.Task].Ways; c.Way+1 < len(ways) && ways[c.Way+1].Joins {
		c.Way++
	}
	return c
}
