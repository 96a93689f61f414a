package work

import (
	"cmp"
	"maps"
	"slices"

	"prazo/internal/core/shop"
)

// A Slot serves one operation at a time. The first slots are the machines, by their index; the rest belong to units.
type Slot = int32

// NoSlot stands for a slot that is not taken, or not chosen yet.
const NoSlot Slot = -1

// A Unit is one copy of a tool or one person of a crew. It is cut into several slots if operations can share it,
// as when one operator minds two machines.
type Unit struct {
	shop.Resource
	Number      int  // among the resource's units, from 0
	First, Last Slot // its slots are these and all between them
	Clock       *Clock
}

// A Pool is the units that can serve a request: a tool's, a crew's, or those of all crews that have a skill.
type Pool struct {
	shop.Resource
	Name        string
	Units       []Unit
	First, Last Slot // its slots are these and all between them, except that a skill's may have gaps
	size        int
}

// Size is how many slots the pool has.
func (p *Pool) Size() int { return p.size }

// A Request is a mode's need for one slot of a pool. A need for several slots is several requests.
type Request struct {
	Pool     int32
	During   shop.During
	SameUnit bool // its slot must be of the same unit as that of the request before it
	Tool     bool // each operation of a batch needs its own tools, whereas the batch needs its people once
}

// A requestTable has the requests of every option, by step ID and option. It is nil if no resource can ever be scarce.
type requestTable [][][]Request

// countOnSameUnit is how many requests, from the first on, are for slots of one unit.
func countOnSameUnit(requests []Request) int {
	count := 1
	for count < len(requests) && requests[count].SameUnit {
		count++
	}
	return count
}

// takesSlotDuring reports whether some requests, which have been given slots, take a certain slot at any time in a part of the lot.
func takesSlotDuring(slots []Slot, requests []Request, slot Slot, during shop.During) bool {
	for i, taken := range slots {
		if taken == slot && requests[i].During.Overlaps(during) {
			return true
		}
	}
	return false
}

// RequestCount is the length of a list with room for the slots of all operations. Each operation's begin at its FirstRequest.
func (inst *Instance) RequestCount() int { return inst.requestCount }

// UnitOf is the unit that a slot belongs to. The slot must not be a machine.
func (inst *Instance) UnitOf(slot Slot) *Unit {
	return &inst.units[inst.unitOfSlot[int(slot)-len(inst.Machines)]]
}

// closedSlot is a slot that is never open. A request that no unit can serve gets it, which makes the activity unschedulable.
func (inst *Instance) closedSlot() Slot { return Slot(inst.SlotCount - 1) }

// addPools makes the units, slots and pools of the resources that some option uses, and returns each option's requests. The result
// is nil if the problem has no factory rules and no tool can ever be scarce. firstStepID has, by product, the StepID of the
// product's first step, and one extra entry that is the number of all steps. clocks supplies the units' clocks.
func (inst *Instance) addPools(firstStepID []int, clocks *clockCache) requestTable {
	inst.SlotCount = len(inst.Machines)
	scarceCopies := inst.ScarceToolCopies()
	if scarceCopies == nil && !inst.HasFactoryRules {
		return nil
	}
	// Without factory rules, every use is of an option's one tool, and a machine runs one lot at a time. A tool with a copy for
	// each of its machines then never delays a lot, and is left out. With factory rules such a tool is kept, since it may be down,
	// be asked for by Needs, or serve several lots at once on one machine. scarceCopies is by ToolID, which is the tool's index
	// plus one.
	neverScarce := func(u shop.Use) bool { return !inst.HasFactoryRules && scarceCopies[u.Index+1] == 0 }
	uses := make([][][]shop.Use, firstStepID[len(inst.Products)]) // by step ID and option
	counts := map[shop.Resource][]shop.Quantity{}                 // the different amounts in which each resource is used
	for i, product := range inst.Products {
		for s, step := range product.Steps {
			for o := range step.Options {
				optionUses := slices.DeleteFunc(inst.Uses(i, s, &step.Options[o]), neverScarce)
				uses[firstStepID[i]+s] = append(uses[firstStepID[i]+s], optionUses)
				for _, u := range optionUses {
					if !slices.Contains(counts[u.Resource], u.Count) {
						counts[u.Resource] = append(counts[u.Resource], u.Count)
					}
				}
			}
		}
	}
	// The resources are sorted, so that the numbers of slots and pools do not depend on the order of a map.
	used := slices.SortedFunc(maps.Keys(counts), func(a, b shop.Resource) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), a.Index-b.Index)
	})
	inst.addUsedUnits(used, counts, clocks)
	// pools has each resource's index in inst.Pools.
	pools := map[shop.Resource]int32{}
	for _, r := range used {
		pools[r] = int32(len(inst.Pools))
		inst.Pools = append(inst.Pools, inst.newPool(r))
	}
	// Only factory rules can leave a request with no unit to serve it, which is what the closed slot is for.
	if inst.HasFactoryRules {
		inst.addClosedSlot()
	}
	requests := make(requestTable, len(uses))
	for stepID, options := range uses {
		for _, optionUses := range options {
			requests[stepID] = append(requests[stepID], inst.requestsFor(optionUses, pools))
		}
	}
	return requests
}

// addUsedUnits adds the units of the tools that are used, and of the crews that are used by name or for a skill.
// The map counts has the amounts in which each resource is used, which decide how many slots its units need.
func (inst *Instance) addUsedUnits(used []shop.Resource, counts map[shop.Resource][]shop.Quantity, clocks *clockCache) {
	var peopleCounts []shop.Quantity // any crew with a skill may serve it, so all such crews are cut into the same slots
	for _, r := range used {
		if r.Kind == shop.ToolKind {
			hours := slices.Repeat([]shop.Hours{inst.ToolHours(r.Index)}, inst.Tools[r.Index].Count)
			inst.addUnits(r, hours, slotsPerUnit(counts[r]), clocks)
		} else {
			peopleCounts = append(peopleCounts, counts[r]...)
		}
	}
	for crew := range inst.Crews {
		r := shop.Resource{Kind: shop.CrewKind, Index: crew}
		// A crew that has one of the used skills is cut for all the amounts in which people are used. Any other crew is cut for
		// its own amounts, and gets no units if no option uses it.
		isOwnSkill := func(u shop.Resource) bool { return u.Kind == shop.SkillKind && inst.CrewProvides(crew, u) }
		if slices.ContainsFunc(used, isOwnSkill) {
			inst.addUnits(r, inst.UnitHours(crew), slotsPerUnit(peopleCounts), clocks)
		} else if counts[r] != nil {
			inst.addUnits(r, inst.UnitHours(crew), slotsPerUnit(counts[r]), clocks)
		}
	}
}

// newPool gathers the units that can serve a resource.
func (inst *Instance) newPool(r shop.Resource) Pool {
	pool := Pool{Resource: r, Name: inst.ResourceName(r)}
	for _, unit := range inst.units {
		if unit.Resource == r || unit.Kind == shop.CrewKind && inst.CrewProvides(unit.Index, r) {
			pool.Units = append(pool.Units, unit)
			pool.First, pool.Last = pool.Units[0].First, unit.Last
			pool.size += unit.slotCount()
		}
	}
	return pool
}

// addClosedSlot adds the slot that closedSlot returns, with a unit that is never open. It must be the last slot to be added.
func (inst *Instance) addClosedSlot() {
	inst.unitOfSlot = append(inst.unitOfSlot, int32(len(inst.units)))
	inst.units = append(inst.units, Unit{Clock: neverOpen})
	inst.SlotCount++
}

// addUnits adds a unit of a resource for each of the hours, with so many slots each.
func (inst *Instance) addUnits(r shop.Resource, hours []shop.Hours, slots int, clocks *clockCache) {
	for number, h := range hours {
		inst.unitOfSlot = append(inst.unitOfSlot, slices.Repeat([]int32{int32(len(inst.units))}, slots)...)
		inst.units = append(inst.units, Unit{
			Resource: r,
			Number:   number,
			First:    Slot(inst.SlotCount),
			Last:     Slot(inst.SlotCount + slots - 1),
			Clock:    clocks.clockFor(h),
		})
		inst.SlotCount += slots
	}
}

func (u *Unit) slotCount() int { return int(u.Last-u.First) + 1 }

// maxSlotsPerUnit limits how finely a unit is shared: the least share is a twentieth. More slots would slow the choice among them.
const maxSlotsPerUnit = 20

// slotsPerUnit is the number of slots into which a unit is cut, given the amounts in which it is used. A share is rounded up to
// whole slots, so the number is the one with which the worst rounding wastes least. It is 1 if the unit is only ever used
// whole.
func slotsPerUnit(counts []shop.Quantity) int {
	shares := slices.Compact(slices.DeleteFunc(slices.Sorted(slices.Values(counts)), func(q shop.Quantity) bool { return q >= shop.Piece }))
	if len(shares) == 1 { // one slot for each lot that can share the unit
		return int(min(maxSlotsPerUnit, shop.Piece/shares[0]))
	}
	best, leastWaste := 1, shop.Piece
	for slots := shop.Quantity(1); slots <= maxSlotsPerUnit; slots++ {
		var waste shop.Quantity
		for _, share := range shares {
			waste = max(waste, shop.Quantity((share*slots).CeilDiv(shop.Piece))*shop.Piece/slots-share)
		}
		if waste < leastWaste {
			best, leastWaste = int(slots), waste
		}
	}
	return best
}

// requestsFor turns an option's uses into requests for single slots. They are sorted by the part of the lot, and within each part
// keep the order of the uses, which is how a plan tells which person serves which.
func (inst *Instance) requestsFor(uses []shop.Use, pools map[shop.Resource]int32) (requests []Request) {
	slices.SortStableFunc(uses, func(a, b shop.Use) int { return cmp.Compare(a.During, b.During) })
	for _, use := range uses {
		pool, perUnit := pools[use.Resource], int64(1) // slots in each unit, which are the same throughout a pool
		if units := inst.Pools[pool].Units; units != nil {
			perUnit = int64(units[0].slotCount())
		}
		for i := range (use.Count * shop.Quantity(perUnit)).CeilDiv(shop.Piece) {
			requests = append(requests, Request{Pool: pool, During: use.During, SameUnit: i%perUnit > 0, Tool: use.Kind == shop.ToolKind})
		}
	}
	return requests
}

// Pick chooses a slot by best fit, for an operation that could start at from, given when each slot falls free. It takes the last
// to fall free by then, which leaves the others to operations that could start earlier, or else the first to fall free. It is
// not for a skill's pool, whose slots may have gaps.
func (p Pool) Pick(free []shop.Time, from shop.Time) Slot {
	best := p.First
	for slot := p.First + 1; slot <= p.Last; slot++ {
		// The slot is better if the operation waits less for it, or need not wait and leaves it idle for less time.
		if free[best] > from && free[slot] < free[best] || free[slot] <= from && free[slot] > free[best] {
			best = slot
		}
	}
	return best
}
