package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// machineChangeovers are one machine's changeovers, between the families that can come to it.
type machineChangeovers struct {
	families    []shop.Family
	matrix      []shop.Time // from × to, by index into families; nil if all are zero, or if it would be too large
	allZero     bool
	unlimited   bool  // the machine has no queue, so each operation has its own setup and no changeover
	initialStep int32 // the step ID that it starts set up for, or None
}

// The matrices may have freeCells cells in all, which is 8 MB, or cellsPerRow for each row of Changeovers if that is more.
// A machine whose matrix does not fit looks its changeovers up in the table, which is slower.
const (
	freeCells   = 1 << 20
	cellsPerRow = 4
)

// indexChangeovers prepares each machine's changeovers for SetupAfter. firstStepID has, by product, the StepID of the product's
// first step.
func (inst *Instance) indexChangeovers(firstStepID []int) {
	inst.changeovers = make([]machineChangeovers, len(inst.Machines))
	if inst.Changeovers.Len() > 0 {
		inst.indexFamilies()
	}
	cellsLeft := max(freeCells, cellsPerRow*inst.Changeovers.Len())
	for m := range inst.changeovers {
		c, machine := &inst.changeovers[m], &inst.Machines[m]
		c.unlimited = machine.Unlimited
		c.initialStep = None
		if initial := machine.InitialSetup; initial.Known {
			c.initialStep = int32(firstStepID[initial.Product] + initial.Step)
		}
		c.allZero = inst.Changeovers.Len() == 0 || c.unlimited
		cells := len(c.families) * len(c.families)
		// A machine that has changeovers but gets no matrix looks them up in the table.
		if c.allZero || cells > cellsLeft {
			continue
		}
		matrix := make([]shop.Time, 0, cells)
		for _, from := range c.families {
			for _, to := range c.families {
				matrix = append(matrix, inst.Changeovers.Between(m, from, to))
			}
		}
		c.allZero = !slices.ContainsFunc(matrix, func(t shop.Time) bool { return t > 0 })
		if !c.allZero {
			c.matrix = matrix
			cellsLeft -= cells
		}
	}
}

// indexFamilies lists the families that can come to each machine, and gives each mode its family's index in that list.
func (inst *Instance) indexFamilies() {
	indexes := make([]map[shop.Family]int32, len(inst.Machines))
	for m := range indexes {
		indexes[m] = map[shop.Family]int32{}
	}
	for _, op := range inst.Operations {
		for k := range op.Modes {
			mode := &op.Modes[k]
			c := &inst.changeovers[mode.Machine]
			index, known := indexes[mode.Machine][mode.Family]
			if !known {
				index = int32(len(c.families))
				indexes[mode.Machine][mode.Family] = index
				c.families = append(c.families, mode.Family)
			}
			mode.familyIndex = index
		}
	}
}

// Setup is the setup time, with the changeover, that next needs after previous, which is on the same machine or is MachineStart.
func (inst *Instance) Setup(previous, next Assignment) shop.Time {
	if previous.Operation == None {
		return inst.SetupAfter(nil, inst.Mode(next))
	}
	return inst.SetupAfter(inst.Mode(previous), inst.Mode(next))
}

// SetupAfter is Setup for two modes. The mode from is nil at the machine's start. The same step needs no setup twice in a row.
func (inst *Instance) SetupAfter(from, to *Mode) shop.Time {
	switch c := &inst.changeovers[to.Machine]; {
	case c.unlimited:
		return to.Setup
	// A machine that starts set up suits any step, unless the step that it is set up for is known.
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
	// The machine has too many families for a matrix.
	return to.Setup + inst.Changeovers.Between(to.Machine, from.Family, to.Family)
}

// LeastChangeovers returns a function that gives a lower bound on the changeover into a mode from any operation of another
// step. The bound is zero on a machine without a matrix, and shop.Never if only one step comes to the machine.
func (inst *Instance) LeastChangeovers() func(*Mode) shop.Time {
	shared := inst.familiesOfSeveralSteps()
	least := make([][]shop.Time, len(inst.Machines)) // by machine and family; nil for a machine without a matrix
	for m, c := range inst.changeovers {
		if c.matrix == nil {
			continue
		}
		least[m] = slices.Repeat([]shop.Time{shop.Never}, len(c.families))
		for to := range c.families {
			for from := range c.families {
				// A changeover within one family comes from another step only if several steps share that family.
				if from != to || shared[m][to] {
					least[m][to] = min(least[m][to], c.matrix[from*len(c.families)+to])
				}
			}
		}
	}
	return func(mode *Mode) shop.Time {
		if least[mode.Machine] == nil {
			return 0
		}
		return least[mode.Machine][mode.familyIndex]
	}
}

// familiesOfSeveralSteps tells, by machine and family, whether more than one step has that family there.
// It covers only the machines that have a matrix.
func (inst *Instance) familiesOfSeveralSteps() [][]bool {
	several := make([][]bool, len(inst.Machines))
	firstStep := make([][]int, len(inst.Machines))
	for m, c := range inst.changeovers {
		if c.matrix != nil {
			several[m] = make([]bool, len(c.families))
			firstStep[m] = slices.Repeat([]int{None}, len(c.families))
		}
	}
	for _, op := range inst.Operations {
		for _, mode := range op.Modes {
			switch steps := firstStep[mode.Machine]; {
			case steps == nil: // the machine has no matrix
			case steps[mode.familyIndex] == None:
				steps[mode.familyIndex] = op.StepID
			case steps[mode.familyIndex] != op.StepID:
				several[mode.Machine][mode.familyIndex] = true
			}
		}
	}
	return several
}
