package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Slot serves one task at a time. The first lanes are the machines, by their index; the rest belong to places.
type Slot = int32

// NoSlot stands for a lane that is not taken, or not chosen yet.
const NoSlot Slot = -1

// A Unit is a copy of a tool or a place of a crew. It has several lanes if tasks share it.
type Unit struct {
	shop.Resource
	Number      int
	First, Last Slot
	Clock       *Clock
}

// A Pool is places of which any will do: a tool's, a crew's, or those of all crews that have a skill.
type Pool struct {
	shop.Resource
	Name        string
	Units       []Unit
	First, Last Slot // only a skill has lanes between these that are not its own
	size        int
}

// Size is how many lanes it has.
func (p *Pool) Size() int { return p.size }

// A Request is a way's need for one lane of a pool, beside its machine.
type Request struct {
	Pool     int32
	During   shop.During
	SameUnit bool // in the place of the claim before
	Tool     bool // each task of a load has its own, whereas it needs its people once
}

// countOnSameUnit is how many claims, from the first on, are for lanes of the same place.
func countOnSameUnit(requests []Request) int {
	count := 1
	for count < len(requests) && requests[count].SameUnit {
		count++
	}
	return count
}

// takesSlotDuring reports whether some claims, with their lanes, hold one at any time in a part of their task.
func takesSlotDuring(slots []Slot, requests []Request, slot Slot, during shop.During) bool {
	for i, held := range slots {
		if held == slot && requests[i].During.Overlaps(during) {
			return true
		}
	}
	return false
}

// RequestCount is how many lanes of pools all tasks together may hold. Task.FirstHold numbers them.
func (inst *Instance) RequestCount() int { return inst.requestCount }

// UnitOf is for a lane that is not a machine.
func (inst *Instance) UnitOf(slot Slot) *Unit {
	return &inst.units[inst.unitOfSlot[int(slot)-len(inst.Machines)]]
}

// closedSlot is a lane that is never open, for a claim that no other is left for.
func (inst *Instance) closedSlot() Slot { return Slot(inst.SlotCount - 1) }

// addPools makes the pools, and returns the claims of each option, by kind.
func (inst *Instance) addPools(firstStepID []int, clocks *clockCache) [][][]Request {
	inst.SlotCount = len(inst.Machines)
	copies := inst.ScarceToolCopies()
	if copies == nil && !inst.HasFactoryRules {
		return nil
	}
	uses := make([][][]shop.Use, firstStepID[len(inst.Products)])
	shares := map[shop.Resource][]shop.Quantity{}
	for i, product := range inst.Products {
		for s, step := range product.Steps {
			for o := range step.Options {
				own := slices.DeleteFunc(inst.Uses(i, s, &step.Options[o]), func(u shop.Use) bool { return !inst.HasFactoryRules && copies[u.Index+1] == 0 })
				uses[firstStepID[i]+s] = append(uses[firstStepID[i]+s], own)
				for _, u := range own {
					if !slices.Contains(shares[u.Resource], u.Count) {
						shares[u.Resource] = append(shares[u.Resource], u.Count)
					}
				}
			}
		}
	}
	pools := inst.addUnitsAndPools(shares, clocks)
	requests := make([][][]Request, len(uses))
	for kind, options := range uses {
		for _, own := range options {
			requests[kind] = append(requests[kind], inst.requestsFor(own, pools))
		}
	}
	return requests
}

// addUnitsAndPools gives lanes to the resources that are used in some counts, and returns their pools' indexes.
func (inst *Instance) addUnitsAndPools(counts map[shop.Resource][]shop.Quantity, clocks *clockCache) map[shop.Resource]int32 {
	var used []shop.Resource
	var ofPeople []shop.Quantity // all crews share alike, since a skill may be met by any
	for r, own := range counts {
		used = append(used, r)
		if r.Kind != shop.ToolKind {
			ofPeople = append(ofPeople, own...)
		}
	}
	slices.SortFunc(used, func(a, b shop.Resource) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), a.Index-b.Index) })
	for _, r := range used {
		if r.Kind == shop.ToolKind {
			inst.addUnits(r, slices.Repeat([]shop.Hours{inst.ToolHours(r.Index)}, inst.Tools[r.Index].Count), slotsPerUnit(counts[r]), clocks)
		}
	}
	for crew := range inst.Crews {
		r := shop.Resource{Kind: shop.CrewKind, Index: crew}
		if slices.ContainsFunc(used, func(u shop.Resource) bool { return u.Kind == shop.SkillKind && inst.CrewProvides(crew, u) }) {
			inst.addUnits(r, inst.UnitHours(crew), slotsPerUnit(ofPeople), clocks)
		} else if counts[r] != nil {
			inst.addUnits(r, inst.UnitHours(crew), slotsPerUnit(counts[r]), clocks)
		}
	}
	pools := map[shop.Resource]int32{}
	for _, r := range used {
		pool := Pool{Resource: r, Name: inst.ResourceName(r)}
		for _, unit := range inst.units {
			if unit.Resource == r || unit.Kind == shop.CrewKind && inst.CrewProvides(unit.Index, r) {
				pool.Units, pool.Last, pool.size = append(pool.Units, unit), unit.Last, pool.size+unit.slotCount()
				pool.First = pool.Units[0].First
			}
		}
		pools[r], inst.Pools = int32(len(inst.Pools)), append(inst.Pools, pool)
	}
	if inst.HasFactoryRules {
		inst.units, inst.unitOfSlot, inst.SlotCount = append(inst.units, Unit{Clock: neverOpen}), append(inst.unitOfSlot, int32(len(inst.units))), inst.SlotCount+1
	}
	return pools
}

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

func (p *Unit) slotCount() int { return int(p.Last-p.First) + 1 }

// maxSlotsPerUnit is the most lanes that a place is cut into.
const maxSlotsPerUnit = 20

// slotsPerUnit cuts a place so that shares, rounded up to whole lanes, waste least of it.
func slotsPerUnit(counts []shop.Quantity) int {
	shares := slices.Compact(slices.DeleteFunc(slices.Sorted(slices.Values(counts)), func(q shop.Quantity) bool { return q >= shop.Piece }))
	if len(shares) == 1 {
		return int(min(maxSlotsPerUnit, shop.Piece/shares[0]))
	}
	best, least := 1, shop.Piece
	for slots := shop.Quantity(1); slots <= maxSlotsPerUnit; slots++ {
		var waste shop.Quantity
		for _, share := range shares {
			waste = max(waste, shop.Quantity((share*slots).CeilDiv(shop.Piece))*shop.Piece/slots-share)
		}
		if waste < least {
			best, least = int(slots), waste
		}
	}
	return best
}

// requestsFor puts the claims in the order of their parts of the task, and within each in that of their uses,
// by which a plan tells which place serves which.
func (inst *Instance) requestsFor(uses []shop.Use, pools map[shop.Resource]int32) (requests []Request) {
	slices.SortStableFunc(uses, func(a, b shop.Use) int { return cmp.Compare(a.During, b.During) })
	for _, use := range uses {
		pool, slots := pools[use.Resource], int64(1)
		if places := inst.Pools[pool].Units; places != nil {
			slots = int64(places[0].slotCount())
		}
		for i := range (use.Count * shop.Quantity(slots)).CeilDiv(shop.Piece) {
			requests = append(requests, Request{Pool: pool, During: use.During, SameUnit: i%slots > 0, Tool: use.Kind == shop.ToolKind})
		}
	}
	return requests
}

// Pick is the lane of a tool for a task that could start at from, given when each falls free: the last to do so by then,
// which leaves the others to tasks that could start earlier, or else the first to fall free.
func (p Pool) Pick(free []shop.Time, from shop.Time) Slot {
	best := p.First
	for slot := p.First + 1; slot <= p.Last; slot++ {
		if free[best] > from && free[slot] < free[best] || free[slot] <= from && free[slot] > free[best] {
			best = slot
		}
	}
	return best
}
