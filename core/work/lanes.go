package work

import "prazo/internal/core/shop"

// A Lane serves one task at a time. The first lanes are the machines, by their index; the rest belong to pools.
type Lane = int32

// NoLane stands for a lane that is not taken, or not chosen yet.
const NoLane Lane = -1

// A Pool is lanes of which any will do, such as the copies of a tool.
type Pool struct {
	Name        string
	First, Last Lane
}

// Size is how many lanes it has.
func (p Pool) Size() int { return int(p.Last-p.First) + 1 }

// A Claim is a way's need for one lane of a pool, beside its machine.
type Claim struct{ Pool int32 }

// addPools gives each tool that can be scarce a pool, and returns what it takes to claim it.
func (f *Floor) addPools() (byTool [][]Claim) {
	f.Lanes, byTool = len(f.Machines), make([][]Claim, len(f.Tools)+1)
	for tool, copies := range f.Copies() {
		if copies > 0 {
			byTool[tool] = []Claim{{int32(len(f.Pools))}}
			f.Pools = append(f.Pools, Pool{f.Tool(shop.ToolID(tool)).Name, Lane(f.Lanes), Lane(f.Lanes + copies - 1)})
			f.Lanes += copies
		}
	}
	return byTool
}

// Holds is how many lanes of pools all tasks together may hold. Task.FirstHold numbers them.
func (f *Floor) Holds() int { return f.holds }

// Pick is the lane for a task that could start at from, given when each falls free: the last to do so by then,
// which leaves the others to tasks that could start earlier, or else the first to fall free.
func (p Pool) Pick(free []shop.Time, from shop.Time) Lane {
	best := p.First
	for lane := p.First + 1; lane <= p.Last; lane++ {
		if free[best] > from && free[lane] < free[best] || free[lane] <= from && free[lane] > free[best] {
			best = lane
		}
	}
	return best
}
