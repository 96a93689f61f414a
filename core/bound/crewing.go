package bound

import (
	"fmt"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A crewing knows what each option holds beside its machine, and clocks that run whenever its work can go on.
type crewing struct {
	f       *work.Instance
	hours   []shop.Hours   // by machine
	places  [][]shop.Hours // by crew
	options map[*shop.Option]*crewed
	alike   map[string]*crewed
}

type crewed struct {
	holds            []Hold
	setting, running *work.Clock
}

func newCrewing(inst *work.Instance) *crewing {
	c := &crewing{f: inst, hours: inst.Hours(), options: map[*shop.Option]*crewed{}, alike: map[string]*crewed{}}
	for crew := range inst.Crews {
		c.places = append(c.places, inst.UnitHours(crew))
	}
	return c
}

func (c *crewing) of(op *work.Operation, mode *work.Mode) *crewed {
	if known := c.options[mode.Option]; known != nil {
		return known
	}
	m, uses := mode.Machine, c.f.Uses(op.Product, op.Step, mode.Option)
	key := fmt.Sprint(m, uses)
	if c.alike[key] == nil {
		running := c.hours[m]
		if c.f.Machines[m].WhenClosed == shop.RunOn {
			running = c.f.HoursWithoutCalendar(m)
		}
		c.alike[key] = &crewed{
			holds:   c.holds(uses),
			setting: c.joint(c.f.Clocks[m], c.hours[m], uses, shop.DuringSetup),
			running: c.joint(c.f.RunClocks[m], running, uses, shop.DuringRun),
		}
	}
	c.options[mode.Option] = c.alike[key]
	return c.alike[key]
}

// joint narrows a machine's clock, which has those hours, by what is held for a part of a lot.
func (c *crewing) joint(clock *work.Clock, own shop.Hours, uses []shop.Use, during shop.During) *work.Clock {
	hours := own
	for _, use := range uses {
		if both, meet := hours.Intersect(c.widest(use)); meet && use.During.Overlaps(during) {
			hours = both
		}
	}
	if hours.Equal(own) {
		return clock
	}
	return work.NewClock(hours)
}

// widest are hours outside which a use cannot be met. A skill that several crews have is taken to be always there.
func (c *crewing) widest(use shop.Use) (hours shop.Hours) {
	if use.Kind == shop.ToolKind {
		return c.f.ToolHours(use.Index)
	}
	crews := 0
	for crew, places := range c.places {
		if c.f.CrewProvides(crew, use.Resource) && len(places) > 0 {
			hours = places[min(int(use.Count.CeilDiv(shop.Piece)), len(places))-1]
			crews = crews + 1
		}
	}
	if crews != 1 {
		return shop.Hours{}
	}
	return hours
}

// A Hold is so many places of a pool, for a part of a task.
type Hold struct {
	Pool   int
	Count  shop.Quantity
	During shop.During
}

// holds has a use count in each pool that has all the places that can meet it: a crew's also in those of its skills.
func (c *crewing) holds(uses []shop.Use) (holds []Hold) {
	for _, use := range uses {
		for k := range c.f.Pools {
			if c.covers(c.f.Pools[k].Resource, use.Resource) {
				holds = append(holds, Hold{Pool: k, Count: use.Count, During: use.During})
			}
		}
	}
	return holds
}

func (c *crewing) covers(wide, narrow shop.Resource) bool {
	if wide == narrow || wide.Kind == shop.ToolKind || narrow.Kind == shop.ToolKind {
		return wide == narrow
	}
	for crew := range c.places {
		if c.f.CrewProvides(crew, narrow) && !c.f.CrewProvides(crew, wide) {
			return false
		}
	}
	return true
}

// Holds is what a choice must have to itself beside its machine. That is nothing in a load, which needs its people only once.
func (r *Relaxation) Holds(c work.Assignment) (holds []Hold) {
	mode := r.Mode(c)
	switch m := &r.Machines[mode.Machine]; {
	case !r.HasFactoryRules:
		for _, request := range mode.Requests {
			holds = append(holds, Hold{Pool: int(request.Pool), Count: shop.Piece})
		}
	case m.Capacity == 0 || m.Unlimited:
		holds = r.crewing.of(&r.Operations[c.Operation], mode).holds
	}
	return holds
}

// RunClock runs whenever a choice's run can go on, and its setup too unless it holds something only for the run.
func (r *Relaxation) RunClock(c work.Assignment) *work.Clock {
	mode := r.Mode(c)
	if !r.HasFactoryRules {
		return r.Clocks[mode.Machine]
	}
	return r.crewing.of(&r.Operations[c.Operation], mode).running
}

// resourcePools are the places of each tool, crew and skill, with the tasks that cannot do without them.
func (r *Relaxation) resourcePools() []pool {
	if !r.HasFactoryRules {
		return nil
	}
	pools := make([]pool, len(r.Pools))
	for k := range pools {
		pools[k] = pool{head: shop.Never, least: func(op int) shop.Time { return r.leastHold(op, k) }}
		for _, place := range r.Pools[k].Units {
			pools[k].clocks = append(pools[k].clocks, place.Clock)
		}
	}
	for i := range r.Operations {
		for _, hold := range r.Holds(work.Assignment{Operation: i}) {
			if p := &pools[hold.Pool]; (p.tasks == nil || p.tasks[len(p.tasks)-1] != i) && p.least(i) > 0 {
				p.add(r, i)
			}
		}
	}
	return slices.DeleteFunc(pools, func(p pool) bool { return p.tasks == nil || p.clocks == nil })
}

// leastHold is the working time for which a task must have places of a pool, all added up.
func (r *Relaxation) leastHold(op, pool int) shop.Time {
	least := shop.Never
	for w := range r.Operations[op].Modes {
		c, total := work.Assignment{Operation: op, Mode: w}, shop.Time(0)
		for _, hold := range r.Holds(c) {
			if hold.Pool == pool {
				setup, run := r.SureSetup(c), r.Mode(c).Run
				held := [...]shop.Time{shop.Throughout: setup + run, shop.DuringSetup: setup, shop.DuringRun: run}[hold.During]
				whole := hold.Count / shop.Piece * shop.Piece
				total = min(shop.Horizon, total+held.For(whole)+scaled(held, hold.Count-whole, shop.Piece))
			}
		}
		least = min(least, total)
	}
	return least
}
