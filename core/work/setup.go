package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// machineChangeovers are one machine's, between the families that can come to it.
type machineChangeovers struct {
	families    []shop.Family
	matrix      []shop.Time // from × to; nil when it would be far larger than the rows given, or all zero
	allZero     bool        // all are zero
	unlimited   bool        // the machine has no queue, so each task has its own setup and no other
	initialStep int32       // the kind that it starts set up for, or None
}

// Matrices may have this many cells in all, or cellsPerRow for each row given if that is more.
const (
	freeCells   = 1 << 20
	cellsPerRow = 4
)

func (inst *Instance) indexChangeovers(firstStepID []int) {
	inst.changeovers = make([]machineChangeovers, len(inst.Machines))
	slots := make([]map[shop.Family]int32, len(inst.Machines))
	for m := range slots {
		slots[m] = map[shop.Family]int32{}
	}
	for _, op := range inst.Operations {
		for w := 0; w < len(op.Modes) && inst.Changeovers.Len() > 0; w++ {
			mode := &op.Modes[w]
			c := &inst.changeovers[mode.Machine]
			slot, known := slots[mode.Machine][mode.Family]
			if !known {
				slot = int32(len(c.families))
				slots[mode.Machine][mode.Family] = slot
				c.families = append(c.families, mode.Family)
			}
			mode.familyIndex = slot
		}
	}
	room := max(freeCells, cellsPerRow*inst.Changeovers.Len())
	for m := range inst.changeovers {
		c := &inst.changeovers[m]
		cells := len(c.families) * len(c.families)
		c.unlimited, c.initialStep = inst.Machines[m].Unlimited, None
		if inst.Machines[m].InitialSetup.Known {
			c.initialStep = int32(firstStepID[inst.Machines[m].InitialSetup.Product] + inst.Machines[m].InitialSetup.Step)
		}
		c.allZero = inst.Changeovers.Len() == 0 || c.unlimited
		if c.allZero || cells > room {
			continue
		}
		room -= cells
		c.matrix = make([]shop.Time, 0, cells)
		for _, from := range c.families {
			for _, to := range c.families {
				c.matrix = append(c.matrix, inst.Changeovers.Between(m, from, to))
			}
		}
		c.allZero = !slices.ContainsFunc(c.matrix, func(t shop.Time) bool { return t > 0 })
		if c.allZero {
			c.matrix, room = nil, room+cells
		}
	}
}

// A Assignment is a task on one of its ways.
type Assignment struct{ Operation, Mode int }

// MachineStart is what comes before a machine's first task.
var MachineStart = Assignment{Operation: None}

// Mode is the chosen way.
func (inst *Instance) Mode(c Assignment) *Mode { return &inst.Operations[c.Operation].Modes[c.Mode] }

// Setup is the time that next needs after previous, which is on the same machine or is Start.
func (inst *Instance) Setup(previous, next Assignment) shop.Time {
	if previous.Operation == None {
		return inst.SetupAfter(nil, inst.Mode(next))
	}
	return inst.SetupAfter(inst.Mode(previous), inst.Mode(next))
}

// SetupAfter is Setup by the ways themselves. A nil way is the machine's start.
func (inst *Instance) SetupAfter(from, to *Mode) shop.Time {
	switch c := &inst.changeovers[to.Machine]; {
	case c.unlimited:
		return to.Setup
	case from == nil && c.initialStep == None && inst.Settings.StartSetUp:
		return 0
	case to.stepID != mixedSteps && (from == nil && c.initialStep == to.stepID || from != nil && from.stepID == to.stepID):
		return 0
	case from == nil:
		return to.Setup + inst.Changeovers.Between(to.Machine, inst.Machines[to.Machine].InitialFamily, to.Family)
	case c.matrix != nil:
		return to.Setup + c.matrix[int(from.familyIndex)*len(c.families)+int(to.familyIndex)]
	case c.allZero:
		return to.Setup
	}
	return to.Setup + inst.Changeovers.Between(to.Machine, from.Family, to.Family)
}

// LeastChangeovers gives a floor under the changeover into each way from any task of another kind.
func (inst *Instance) LeastChangeovers() func(*Mode) shop.Time {
	const several = -2
	least := make([][]shop.Time, len(inst.Machines))
	kinds := make([][]int, len(inst.Machines)) // of each family: its one kind plus 1, or several
	for m, c := range inst.changeovers {
		if c.matrix != nil {
			least[m] = make([]shop.Time, len(c.families))
			kinds[m] = make([]int, len(c.families))
		}
	}
	for _, op := range inst.Operations {
		for _, w := range op.Modes {
			if k := kinds[w.Machine]; k != nil && k[w.familyIndex] == 0 {
				k[w.familyIndex] = op.StepID + 1
			} else if k != nil && k[w.familyIndex] != op.StepID+1 {
				k[w.familyIndex] = several
			}
		}
	}
	for m, c := range inst.changeovers {
		for to := range least[m] {
			least[m][to] = shop.Never
			for from := range c.families {
				if from != to || kinds[m][to] == several {
					least[m][to] = min(least[m][to], c.matrix[from*len(c.families)+to])
				}
			}
		}
	}
	return func(w *Mode) shop.Time {
		if least[w.Machine] == nil {
			return 0
		}
		return least[w.Machine][w.familyIndex]
	}
}
