package reconcile

import (
	"cmp"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A PinConflict is a pin that no plan can keep, either alone or together with another pin. The phrase tells the planner why.
type PinConflict struct {
	Pin, Other int // Both are indexes into Problem.Pins. Other is -1 if the pin fails alone.
	i18n.Phrase
}

// FindPinConflicts finds the pins that cannot be kept even if every lot takes its least time and needs no setup.
// Each result is certain, but subtler conflicts are missed.
func FindPinConflicts(p *shop.Problem) []PinConflict {
	if !slices.ContainsFunc(p.Pins, shop.Pin.Timed) {
		return nil
	}
	f := conflictFinder{
		Relaxation: bound.WithoutSetups(work.New(p)),
		pinIndexes: IndexPins(p.Pins),
		onMachine:  make([][]int, len(p.Machines)),
		holders:    map[shop.Resource][]resourceHolder{},
	}
	pinned := f.checkPrecedences()
	slices.SortStableFunc(pinned, func(a, b int) int {
		return cmp.Or(cmp.Compare(f.pinnedStart(a), f.pinnedStart(b)), cmp.Compare(f.Ends[a], f.Ends[b]))
	})
	for _, op := range pinned {
		machine := f.Operations[op].Modes[0].Machine // All the modes of a pinned operation are on its pinned machine.
		fits := f.occupyMachine(op, machine)
		takesTime := f.Ends[op] > f.pinnedStart(op)
		// An operation that has a conflict already, or that takes no time, is given no tools or people.
		if fits && takesTime {
			joinsBatch := len(f.onMachine[machine]) > 1
			f.occupyResources(op, joinsBatch)
		}
	}
	return f.found
}

// A conflictFinder sweeps the operations with pinned starts in order of time, and tracks what each one occupies.
type conflictFinder struct {
	*bound.Relaxation
	pinIndexes map[shop.OperationID]int
	onMachine  [][]int // by machine: the latest operation, or the operations of the latest batch
	holders    map[shop.Resource][]resourceHolder
	found      []PinConflict
}

// A resourceHolder is a pinned operation that holds some units of a tool, a crew or a skill from its start to its end.
type resourceHolder struct {
	op    int
	units shop.Quantity
}

// pinnedStart is the start of an operation whose start is pinned. An instance stores it as the release.
func (f *conflictFinder) pinnedStart(op int) shop.Time { return f.Operations[op].Release }

// add records a conflict between the pins of two operations. other is work.None if the pin of op fails by itself.
func (f *conflictFinder) add(op, other int, reason i18n.Phrase) {
	conflict := PinConflict{Pin: f.pinIndexes[f.Operations[op].OperationID], Other: -1, Phrase: reason}
	if other != work.None {
		conflict.Other = f.pinIndexes[f.Operations[other].OperationID]
	}
	f.found = append(f.found, conflict)
}

// addOverlap records that an operation is pinned to a time at which another one still has a machine or a resource.
func (f *conflictFinder) addOverlap(op, other int, resourceName string) {
	f.add(op, other, i18n.Say("{1} is pinned to {2}, but {3} is pinned too, and has {4} until at least {5}",
		f.sayOperation(op), f.Settings.SayPoint(f.pinnedStart(op)), f.sayOperation(other), i18n.Name(resourceName), f.Settings.SayPoint(f.Ends[other])))
}

func (f *conflictFinder) sayOperation(op int) i18n.Phrase {
	return plan.SayOperation(f.Problem, f.Operations[op].OperationID)
}

// checkPrecedences records each operation that is pinned before its release, its material or the pieces from its predecessors.
// It returns all the operations whose starts are pinned.
func (f *conflictFinder) checkPrecedences() (pinned []int) {
	sayTime := f.Settings.SayPoint
	// lastPinnedBefore has, for each operation, the last operation with a pinned start on the longest path to it, or work.None.
	// That pin is the other party to a conflict. One pass is enough, since operations come after their predecessors.
	lastPinnedBefore := make([]int, len(f.Operations))
	for i := range f.Operations {
		op := &f.Operations[i]
		// arrival is the earliest time at which op can have its pieces, and predecessor is the operation that decides it, or
		// work.None.
		arrival, predecessor := f.InputArrival(i)
		lastPinnedBefore[i] = predecessor
		if predecessor != work.None && !f.Operations[predecessor].FixedStart {
			lastPinnedBefore[i] = lastPinnedBefore[predecessor]
		}
		if !op.FixedStart {
			continue
		}
		pinned = append(pinned, i)
		start, release := f.pinnedStart(i), f.Lines[op.Line].Release
		switch {
		case start < release:
			f.add(i, work.None, i18n.Say("{1} is pinned before its release at {2}", f.sayOperation(i), sayTime(release)))
		case f.Settings.SetupBeforeArrival: // The setup need not wait for material or pieces.
		case start < op.MaterialReady:
			f.add(i, work.None, i18n.Say("{1} is pinned to {2}, but its stock and purchases are not there until {3}",
				f.sayOperation(i), sayTime(start), sayTime(op.MaterialReady)))
		case start < arrival && f.HasFactoryRules: // The predecessor need not be the step before, so it is named.
			f.add(i, lastPinnedBefore[i], i18n.Say("{1} is pinned to {2}, but cannot have pieces from {3} until {4}",
				f.sayOperation(i), sayTime(start), f.sayOperation(predecessor), sayTime(arrival)))
		case start < arrival:
			f.add(i, lastPinnedBefore[i], i18n.Say("{1} is pinned to {2}, but the step before cannot end until {3}",
				f.sayOperation(i), sayTime(start), sayTime(arrival)))
		}
	}
	return pinned
}

// occupyMachine puts a pinned operation on its machine, after the latest work there or, on a batch machine, into the batch
// that starts at the same time. If neither is possible, it records a conflict and reports false. The operations must come in
// order of start and then of end. So only the latest work can still be running, and its last operation is the last to end.
func (f *conflictFinder) occupyMachine(op, machineIndex int) bool {
	machine, latest := &f.Machines[machineIndex], f.onMachine[machineIndex]
	if len(latest) == 0 || machine.Unlimited || f.Ends[latest[len(latest)-1]] <= f.pinnedStart(op) {
		f.onMachine[machineIndex] = append(latest[:0], op) // The operation replaces the latest work, and reuses its array.
		return true
	}
	other := latest[len(latest)-1]
	// The latest work is still running, so op can only join it: on a batch machine, and with the same start.
	if machine.Capacity == 0 || f.pinnedStart(other) != f.pinnedStart(op) {
		f.addOverlap(op, other, machine.Name)
		return false
	}
	batch := append(slices.Clip(latest), op)
	if !f.canShareBatch(batch, machine.Capacity) {
		f.add(op, other, i18n.Say("{1} and {2} are pinned to one load of {3}, but are of different families or do not fit in it",
			f.sayOperation(op), f.sayOperation(other), i18n.Name(machine.Name)))
		return false
	}
	f.onMachine[machineIndex] = batch
	return true
}

// canShareBatch reports whether some operations have a family in common in which they fit one batch together. A common
// family must be among the first operation's modes, so only their families are tried. Each operation counts with the least
// room that it takes in any mode of the family.
func (f *conflictFinder) canShareBatch(ops []int, capacity shop.Quantity) bool {
	return slices.ContainsFunc(f.Operations[ops[0]].Modes, func(first work.Mode) bool {
		capacityLeft := capacity
		for _, op := range ops {
			leastSize := capacity + 1 // An operation with no mode in the family does not fit.
			for _, mode := range f.Operations[op].Modes {
				if mode.Family == first.Family {
					leastSize = min(leastSize, mode.Option.CapacityUsed(f.Operations[op].Quantity))
				}
			}
			capacityLeft -= leastSize
		}
		return capacityLeft >= 0
	})
}

// occupyResources gives a pinned operation the tools and people that it is certain to hold, and records a conflict for each
// that other pinned operations have taken. An operation that joins a batch shares the batch's people. The operations must
// come in order of start, because a holder that has ended is forgotten.
func (f *conflictFinder) occupyResources(op int, joinsBatch bool) {
	hasEnded := func(holder resourceHolder) bool { return f.Ends[holder.op] <= f.pinnedStart(op) }
	for _, use := range f.certainUses(&f.Operations[op]) {
		if joinsBatch && use.Kind != shop.ToolKind {
			continue
		}
		holders := slices.DeleteFunc(f.holders[use.Resource], hasEnded)
		freeUnits := f.unitCount(use.Resource)
		for _, holder := range holders {
			freeUnits -= holder.units
		}
		if freeUnits < use.Count && len(holders) > 0 { // With no holders, the shortage is not the fault of a pin.
			firstToEnd := slices.MinFunc(holders, func(a, b resourceHolder) int { return cmp.Compare(f.Ends[a.op], f.Ends[b.op]) })
			f.addOverlap(op, firstToEnd.op, f.ResourceName(use.Resource))
		} else {
			holders = append(holders, resourceHolder{op: op, units: use.Count})
		}
		f.holders[use.Resource] = holders
	}
}

// certainUses lists the resources that an operation holds from its start to its end in every one of its modes.
func (f *conflictFinder) certainUses(op *work.Operation) []shop.Use {
	certain := f.Uses(op.Product, op.Step, op.Modes[0].Option)
	for _, mode := range op.Modes[1:] {
		uses := f.Uses(op.Product, op.Step, mode.Option)
		certain = slices.DeleteFunc(certain, func(use shop.Use) bool { return !slices.Contains(uses, use) })
	}
	return slices.DeleteFunc(certain, func(use shop.Use) bool { return use.During != shop.Throughout })
}

// unitCount is how many units a resource has, with one shop.Piece for each unit, as in Use.Count. A tool that can never be
// scarce has no pool, and counts as unlimited.
func (f *conflictFinder) unitCount(resource shop.Resource) shop.Quantity {
	for i := range f.Pools {
		if f.Pools[i].Resource == resource {
			return shop.Quantity(len(f.Pools[i].Units)) * shop.Piece
		}
	}
	return shop.Quantity(shop.Never)
}
