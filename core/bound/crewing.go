package bound

import (
	"fmt"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A needsCache knows what each option holds beside its machine, and clocks that run whenever its work can go on.
type needsCache struct {
	inst      *work.Instance
	hours     []shop.Hours   // by machine
	unitHours [][]shop.Hours // by crew
	options   map[*shop.Option]*optionNeeds
	alike     map[string]*optionNeeds
}

type optionNeeds struct {
	poolUses             []PoolUse
	setupClock, runClock *work.Clock
}

func newNeedsCache(inst *work.Instance) *needsCache {
	c := &needsCache{inst: inst, hours: inst.Hours(), options: map[*shop.Option]*optionNeeds{}, alike: map[string]*optionNeeds{}}
	for crew := range inst.Crews {
		c.unitHours = append(c.unitHours, inst.UnitHours(crew))
	}
	return c
}

func (c *needsCache) forMode(op *work.Operation, mode *work.Mode) *optionNeeds {
	if known := c.options[mode.Option]; known != nil {
		return known
	}
	m, uses := mode.Machine, c.inst.Uses(op.Product, op.Step, mode.Option)
	key := fmt.Sprint(m, uses)
	if c.alike[key] == nil {
		running := c.hours[m]
		if c.inst.Machines[m].WhenClosed == shop.RunOn {
			running = c.inst.HoursWithoutCalendar(m)
		}
		c.alike[key] = &optionNeeds{
			poolUses:   c.poolUses(uses),
			setupClock: c.jointClock(c.inst.Clocks[m], c.hours[m], uses, shop.DuringSetup),
			runClock:   c.jointClock(c.inst.RunClocks[m], running, uses, shop.DuringRun),
		}
	}
	c.options[mode.Option] = c.alike[key]
	return c.alike[key]
}

// jointClock narrows a machine's clock, which has those hours, by what is held for a part of a lot.
func (c *needsCache) jointClock(clock *work.Clock, own shop.Hours, uses []shop.Use, during shop.During) *work.Clock {
	hours := own
	for _, use := range uses {
		if both, meet := hours.Intersect(c.availableHours(use)); meet && use.During.Overlaps(during) {
			hours = both
		}
	}
	if hours.Equal(own) {
		return clock
	}
	return work.NewClock(hours)
}

// availableHours are hours outside which a use cannot be met. A skill that several crews have is taken to be always there.
func (c *needsCache) availableHours(use shop.Use) (hours shop.Hours) {
	if use.Kind == shop.ToolKind {
		return c.inst.ToolHours(use.Index)
	}
	crews := 0
	for crew, places := range c.unitHours {
		if c.inst.CrewProvides(crew, use.Resource) && len(places) > 0 {
			hours = places[min(int(use.Count.CeilDiv(shop.Piece)), len(places))-1]
			crews = crews + 1
		}
	}
	if crews != 1 {
		return shop.Hours{}
	}
	return hours
}

// A PoolUse is so many places of a pool, for a part of a task.
type PoolUse struct {
	Pool   int
	Count  shop.Quantity
	During shop.During
}

// poolUses has a use count in each pool that has all the places that can meet it: a crew's also in those of its skills.
func (c *needsCache) poolUses(uses []shop.Use) (poolUses []PoolUse) {
	for _, use := range uses {
		for k := range c.inst.Pools {
			if c.covers(c.inst.Pools[k].Resource, use.Resource) {
				poolUses = append(poolUses, PoolUse{Pool: k, Count: use.Count, During: use.During})
			}
		}
	}
	return poolUses
}

func (c *needsCache) covers(wide, narrow shop.Resource) bool {
	if wide == narrow || wide.Kind == shop.ToolKind || narrow.Kind == shop.ToolKind {
		return wide == narrow
	}
	for crew := range c.unitHours {
		if c.inst.CrewProvides(crew, narrow) && !c.inst.CrewProvides(crew, wide) {
			return false
		}
	}
	return true
}

// PoolUses is what a choice must have to itself beside its machine. That is nothing in a load, which needs its people only once.
func (r *Relaxation) PoolUses(assignment work.Assignment) (poolUses []PoolUse) {
	mode := r.Mode(assignment)
	switch m := &r.Machines[mode.Machine]; {
	case !r.HasFactoryRules:
		for _, request := range mode.Requests {
			poolUses = append(poolUses, PoolUse{Pool: int(request.Pool), Count: shop.Piece})
		}
	case m.Capacity == 0 || m.Unlimited:
		poolUses = r.needs.forMode(&r.Operations[assignment.Operation], mode).poolUses
	}
	return poolUses
}

// RunClock runs whenever a choice's run can go on, and its setup too unless it holds something only for the run.
func (r *Relaxation) RunClock(assignment work.Assignment) *work.Clock {
	mode := r.Mode(assignment)
	if !r.HasFactoryRules {
		return r.Clocks[mode.Machine]
	}
	return r.needs.forMode(&r.Operations[assignment.Operation], mode).runClock
}

// unitGroups are the places of each tool, crew and skill, with the tasks that cannot do without them.
func (r *Relaxation) unitGroups() []resourceGroup {
	if !r.HasFactoryRules {
		return nil
	}
	pools := make([]resourceGroup, len(r.Pools))
	for k := range pools {
		pools[k] = resourceGroup{head: shop.Never, leastTime: func(op int) shop.Time { return r.leastPoolTime(op, k) }}
		for _, place := range r.Pools[k].Units {
			pools[k].clocks = append(pools[k].clocks, place.Clock)
		}
	}
	for i := range r.Operations {
		for _, use := range r.PoolUses(work.Assignment{Operation: i}) {
			if p := &pools[use.Pool]; (p.ops == nil || p.ops[len(p.ops)-1] != i) && p.leastTime(i) > 0 {
				p.add(r, i)
			}
		}
	}
	return slices.DeleteFunc(pools, func(group resourceGroup) bool { return group.ops == nil || group.clocks == nil })
}

// leastPoolTime is the working time for which a task must have places of a pool, all added up.
func (r *Relaxation) leastPoolTime(op, pool int) shop.Time {
	least := shop.Never
	for w := range r.Operations[op].Modes {
		c, total := work.Assignment{Operation: op, Mode: w}, shop.Time(0)
		for _, use := range r.PoolUses(c) {
			if use.Pool == pool {
				setup, run := r.UnavoidableSetup(c), r.Mode(c).Run
				held := [...]shop.Time{shop.Throughout: setup + run, shop.DuringSetup: setup, shop.DuringRun: run}[use.During]
				whole := use.Count / shop.Piece * shop.Piece
				total = min(shop.Horizon, total+held.For(whole)+mulDiv(held, use.Count-whole, shop.Piece))
			}
		}
		least = min(least, total)
	}
	return least
}
