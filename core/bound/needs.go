package bound

import (
	"fmt"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A needsCache works out what each option needs beside its machine, and remembers it.
type needsCache struct {
	inst      *work.Instance
	hours     []shop.Hours   // by machine
	unitHours [][]shop.Hours // by crew and unit
	byOption  map[*shop.Option]*optionNeeds
	byContent map[string]*optionNeeds // Options with the same machine and uses share one entry, and so their clocks.
}

// optionNeeds is the tools and people that an option holds, with clocks that run whenever its setup or its run could go on.
type optionNeeds struct {
	poolUses             []PoolUse
	setupClock, runClock *work.Clock
}

func newNeedsCache(inst *work.Instance) *needsCache {
	c := &needsCache{inst: inst, hours: inst.Hours(), byOption: map[*shop.Option]*optionNeeds{}, byContent: map[string]*optionNeeds{}}
	for crew := range inst.Crews {
		c.unitHours = append(c.unitHours, inst.UnitHours(crew))
	}
	return c
}

// forMode returns the needs of a mode's option, from the cache if it can.
func (c *needsCache) forMode(op *work.Operation, mode *work.Mode) *optionNeeds {
	if cached := c.byOption[mode.Option]; cached != nil {
		return cached
	}
	machine := mode.Machine
	uses := c.inst.Uses(op.Product, op.Step, mode.Option)
	key := fmt.Sprint(machine, uses)
	if c.byContent[key] == nil {
		// On a machine that runs on, a run that has begun goes on outside the shifts.
		runHours := c.hours[machine]
		if c.inst.Machines[machine].WhenClosed == shop.RunOn {
			runHours = c.inst.HoursWithoutCalendar(machine)
		}
		c.byContent[key] = &optionNeeds{
			poolUses:   c.poolUses(uses),
			setupClock: c.jointClock(c.inst.Clocks[machine], c.hours[machine], uses, shop.DuringSetup),
			runClock:   c.jointClock(c.inst.RunClocks[machine], runHours, uses, shop.DuringRun),
		}
	}
	c.byOption[mode.Option] = c.byContent[key]
	return c.byContent[key]
}

// jointClock returns a clock that runs only while a machine is open and everything used during a part of a lot is available.
// If the uses take no time away, it is the machine's own clock. A use that shares no regular hours with the rest is
// ignored, which can only weaken a bound.
func (c *needsCache) jointClock(machineClock *work.Clock, machineHours shop.Hours, uses []shop.Use, during shop.During) *work.Clock {
	hours := machineHours
	for _, use := range uses {
		if both, overlap := hours.Intersect(c.availableHours(use)); overlap && use.During.Overlaps(during) {
			hours = both
		}
	}
	if hours.Equal(machineHours) {
		return machineClock
	}
	return work.NewClock(hours)
}

// availableHours returns hours outside which a use cannot be met. A skill that several crews have counts as always available.
func (c *needsCache) availableHours(use shop.Use) (hours shop.Hours) {
	if use.Kind == shop.ToolKind {
		return c.inst.ToolHours(use.Index)
	}
	people := int(use.Count.CeilDiv(shop.Piece))
	providers := 0
	for crew, units := range c.unitHours {
		if c.inst.CrewProvides(crew, use.Resource) && len(units) > 0 {
			hours = units[min(people, len(units))-1] // The nth unit is open while at least n people are on duty.
			providers++
		}
	}
	// The people of several crews can make up the number together, so no one crew's hours are a limit.
	if providers != 1 {
		return shop.Hours{} // The zero Hours never close.
	}
	return hours
}

// A PoolUse is a number of a pool's units, or a share of one, that an operation holds for a part of its time.
type PoolUse struct {
	Pool   int // An index into Instance.Pools.
	Count  shop.Quantity
	During shop.During
}

// poolUses counts each use in every pool that contains all the units which can meet it. A use of a crew therefore also
// counts in the pools of the crew's skills.
func (c *needsCache) poolUses(uses []shop.Use) (poolUses []PoolUse) {
	for _, use := range uses {
		for pool := range c.inst.Pools {
			if c.covers(c.inst.Pools[pool].Resource, use.Resource) {
				poolUses = append(poolUses, PoolUse{Pool: pool, Count: use.Count, During: use.During})
			}
		}
	}
	return poolUses
}

// covers reports whether every unit that can serve as the inner resource can also serve as the outer one.
// A tool covers, and is covered by, only itself.
func (c *needsCache) covers(outer, inner shop.Resource) bool {
	if outer == inner || outer.Kind == shop.ToolKind || inner.Kind == shop.ToolKind {
		return outer == inner
	}
	for crew := range c.unitHours {
		if c.inst.CrewProvides(crew, inner) && !c.inst.CrewProvides(crew, outer) {
			return false
		}
	}
	return true
}

// PoolUses lists the units that an assignment must have to itself. On a machine that runs batches there are none, because
// the operations of a batch share their people.
func (r *Relaxation) PoolUses(assignment work.Assignment) (uses []PoolUse) {
	mode := r.Mode(assignment)
	switch machine := &r.Machines[mode.Machine]; {
	case !r.HasFactoryRules: // Each request is then for one whole tool, throughout.
		for _, request := range mode.Requests {
			uses = append(uses, PoolUse{Pool: int(request.Pool), Count: shop.Piece})
		}
	case machine.Capacity == 0 || machine.Unlimited:
		uses = r.needs.forMode(&r.Operations[assignment.Operation], mode).poolUses
	}
	return uses
}

// RunClock returns a clock that runs whenever an assignment's run could go on. The clock covers the setup too, unless the
// assignment holds something only for its run.
func (r *Relaxation) RunClock(assignment work.Assignment) *work.Clock {
	mode := r.Mode(assignment)
	if !r.HasFactoryRules {
		return r.Clocks[mode.Machine]
	}
	return r.needs.forMode(&r.Operations[assignment.Operation], mode).runClock
}
