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

// onOnePlace is how many claims, from the first on, are for lanes of the same place.
func onOnePlace(claims []Request) int {
	count := 1
	for count < len(claims) && claims[count].SameUnit {
		count++
	}
	return count
}

// holdsDuring reports whether some claims, with their lanes, hold one at any time in a part of their task.
func holdsDuring(lanes []Slot, claims []Request, lane Slot, during shop.During) bool {
	for i, held := range lanes {
		if held == lane && claims[i].During.Overlaps(during) {
			return true
		}
	}
	return false
}

// RequestCount is how many lanes of pools all tasks together may hold. Task.FirstHold numbers them.
func (f *Instance) RequestCount() int { return f.holds }

// UnitOf is for a lane that is not a machine.
func (f *Instance) UnitOf(lane Slot) *Unit { return &f.places[f.placeOf[int(lane)-len(f.Machines)]] }

// nobody is a lane that is never open, for a claim that no other is left for.
func (f *Instance) nobody() Slot { return Slot(f.SlotCount - 1) }

// addPools makes the pools, and returns the claims of each option, by kind.
func (f *Instance) addPools(firstKind []int, clocks *clockmaker) [][][]Request {
	f.SlotCount = len(f.Machines)
	copies := f.ScarceToolCopies()
	if copies == nil && !f.HasFactoryRules {
		return nil
	}
	uses, shares := make([][][]shop.Use, firstKind[len(f.Products)]), map[shop.Resource][]shop.Quantity{}
	for i, product := range f.Products {
		for s, step := range product.Steps {
			for o := range step.Options {
				own := slices.DeleteFunc(f.Uses(i, s, &step.Options[o]), func(u shop.Use) bool { return !f.HasFactoryRules && copies[u.Index+1] == 0 })
				uses[firstKind[i]+s] = append(uses[firstKind[i]+s], own)
				for _, u := range own {
					if !slices.Contains(shares[u.Resource], u.Count) {
						shares[u.Resource] = append(shares[u.Resource], u.Count)
					}
				}
			}
		}
	}
	pools := f.layOut(shares, clocks)
	claims := make([][][]Request, len(uses))
	for kind, options := range uses {
		for _, own := range options {
			claims[kind] = append(claims[kind], f.claimsFor(own, pools))
		}
	}
	return claims
}

// layOut gives lanes to the resources that are used in some counts, and returns their pools' indexes.
func (f *Instance) layOut(counts map[shop.Resource][]shop.Quantity, clocks *clockmaker) map[shop.Resource]int32 {
	var used []shop.Resource
	var ofPeople []shop.Quantity // all crews share alike, since a skill may be met by any
	for r, own := range counts {
		if used = append(used, r); r.Kind != shop.ToolKind {
			ofPeople = append(ofPeople, own...)
		}
	}
	slices.SortFunc(used, func(a, b shop.Resource) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), a.Index-b.Index) })
	for _, r := range used {
		if r.Kind == shop.ToolKind {
			f.addPlaces(r, slices.Repeat([]shop.Hours{f.ToolHours(r.Index)}, f.Tools[r.Index].Count), lanesFor(counts[r]), clocks)
		}
	}
	for crew := range f.Crews {
		r := shop.Resource{Kind: shop.CrewKind, Index: crew}
		if slices.ContainsFunc(used, func(u shop.Resource) bool { return u.Kind == shop.SkillKind && f.CrewProvides(crew, u) }) {
			f.addPlaces(r, f.UnitHours(crew), lanesFor(ofPeople), clocks)
		} else if counts[r] != nil {
			f.addPlaces(r, f.UnitHours(crew), lanesFor(counts[r]), clocks)
		}
	}
	pools := map[shop.Resource]int32{}
	for _, r := range used {
		pool := Pool{Resource: r, Name: f.ResourceName(r)}
		for _, place := range f.places {
			if place.Resource == r || place.Kind == shop.CrewKind && f.CrewProvides(place.Index, r) {
				pool.Units, pool.Last, pool.size = append(pool.Units, place), place.Last, pool.size+place.lanes()
				pool.First = pool.Units[0].First
			}
		}
		pools[r], f.Pools = int32(len(f.Pools)), append(f.Pools, pool)
	}
	if f.HasFactoryRules {
		f.places, f.placeOf, f.SlotCount = append(f.places, Unit{Clock: never}), append(f.placeOf, int32(len(f.places))), f.SlotCount+1
	}
	return pools
}

func (f *Instance) addPlaces(r shop.Resource, hours []shop.Hours, lanes int, clocks *clockmaker) {
	for number, h := range hours {
		f.placeOf = append(f.placeOf, slices.Repeat([]int32{int32(len(f.places))}, lanes)...)
		f.places = append(f.places, Unit{r, number, Slot(f.SlotCount), Slot(f.SlotCount + lanes - 1), clocks.of(h)})
		f.SlotCount += lanes
	}
}

func (p *Unit) lanes() int { return int(p.Last-p.First) + 1 }

// mostShares is the most lanes that a place is cut into.
const mostShares = 20

// lanesFor cuts a place so that shares, rounded up to whole lanes, waste least of it.
func lanesFor(counts []shop.Quantity) int {
	shares := slices.Compact(slices.DeleteFunc(slices.Sorted(slices.Values(counts)), func(q shop.Quantity) bool { return q >= shop.Piece }))
	if len(shares) == 1 {
		return int(min(mostShares, shop.Piece/shares[0]))
	}
	best, least := 1, shop.Piece
	for lanes := shop.Quantity(1); lanes <= mostShares; lanes++ {
		var waste shop.Quantity
		for _, share := range shares {
			waste = max(waste, shop.Quantity((share*lanes).CeilDiv(shop.Piece))*shop.Piece/lanes-share)
		}
		if waste < least {
			best, least = int(lanes), waste
		}
	}
	return best
}

// claimsFor puts the claims in the order of their parts of the task, and within each in that of their uses,
// by which a plan tells which place serves which.
func (f *Instance) claimsFor(uses []shop.Use, pools map[shop.Resource]int32) (claims []Request) {
	slices.SortStableFunc(uses, func(a, b shop.Use) int { return cmp.Compare(a.During, b.During) })
	for _, use := range uses {
		pool, lanes := pools[use.Resource], int64(1)
		if places := f.Pools[pool].Units; places != nil {
			lanes = int64(places[0].lanes())
		}
		for i := range (use.Count * shop.Quantity(lanes)).CeilDiv(shop.Piece) {
			claims = append(claims, Request{pool, use.During, i%lanes > 0, use.Kind == shop.ToolKind})
		}
	}
	return claims
}

// Pick is the lane of a tool for a task that could start at from, given when each falls free: the last to do so by then,
// which leaves the others to tasks that could start earlier, or else the first to fall free.
func (p Pool) Pick(free []shop.Time, from shop.Time) Slot {
	best := p.First
	for lane := p.First + 1; lane <= p.Last; lane++ {
		if free[best] > from && free[lane] < free[best] || free[lane] <= from && free[lane] > free[best] {
			best = lane
		}
	}
	return best
}
