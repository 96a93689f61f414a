package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Preference is where an operation should go, as far as the rules and the pins allow.
type Preference struct {
	Mode       int       // or None, for the mode that ends first
	Start, End shop.Time // they set its turn in the sequence; the operation is still timed as early as it can be
	TargetEnd  shop.Time // if not zero, the operation is postponed to end as near to this as it can without passing it

	New            bool // the earlier plan has no lot for it
	AnyAlternative bool // keep only the machine of Mode, and take the tool or crew that ends first

	// Only with detailed timing.
	Slots                []Slot // by request, or nil; any may be NoSlot
	Batch                []int  // all the operations of its batch, or nil
	ResourcePredecessors []int  // the operations directly before it on its machine and its slots
}

// batchOrAlone is the preferred batch or, if there is none, a list of only op, which is the preference's own operation.
func (p *Preference) batchOrAlone(op int) []int {
	if p.Batch == nil {
		return []int{op}
	}
	return p.Batch
}

// PreferencesFrom keeps a plan's machines, sequence, batches and people, as far as the problem still allows them.
func (inst *Instance) PreferencesFrom(pl plan.Plan) []Preference {
	lots, validCount := inst.validLotsFirst(pl)
	lotOf := make(map[shop.OperationID]int, len(lots))
	for i := range lots {
		lotOf[lots[i].OperationID()] = i
	}
	var setupEnds []shop.Time
	if inst.DetailedTiming {
		setupEnds = plan.Plan{Lots: lots[:validCount]}.SetupEnds(inst.Problem)
	}
	preferences := make([]Preference, len(inst.Operations))
	var kept []keptLot
	for i := range inst.Operations {
		op := &inst.Operations[i]
		lot, planned := lotOf[op.OperationID]
		if !planned {
			preferences[i] = Preference{Mode: None, Start: inst.startOfNew(op, preferences), New: true}
			continue
		}
		l := &lots[lot]
		preferences[i] = Preference{Mode: inst.modeOf(op, l), Start: l.SetupStart, End: l.End}
		pinnedElsewhere := op.FixedStart && op.Release != l.SetupStart
		// setupEnds covers only the valid lots. The others are on no machine, so their Mode is None.
		if inst.DetailedTiming && preferences[i].Mode != None && !pinnedElsewhere {
			kept = append(kept, keptLot{op: i, Lot: l, setupEnd: setupEnds[lot]})
		}
	}
	// With Same sequence, new operations must stay last; see startOfNew.
	if !inst.Settings.SameSequence {
		inst.advanceNewPredecessors(preferences)
	}
	inst.keepQueues(preferences, kept)
	inst.keepSlots(preferences, kept)
	return preferences
}

// startOfNew is the preferred start of an operation that the earlier plan lacks: as soon as its predecessors could be through.
// With Same sequence it is last of all, since anywhere else its order might come before one that has started.
func (inst *Instance) startOfNew(op *Operation, preferences []Preference) shop.Time {
	if inst.Settings.SameSequence {
		return shop.Horizon
	}
	start := op.Release
	for _, predecessor := range op.Predecessors {
		start = max(start, preferences[predecessor].Start+inst.Operations[predecessor].ShortestRun())
	}
	return start
}

// advanceNewPredecessors makes each new operation's preferred start no later than any of its successors'. Otherwise the
// successor would have to wait for it, and lose its place in its own machine's queue.
func (inst *Instance) advanceNewPredecessors(preferences []Preference) {
	for i := len(preferences) - 1; i >= 0; i-- {
		for _, successor := range inst.Operations[i].Successors {
			if preferences[i].New {
				preferences[i].Start = min(preferences[i].Start, preferences[successor].Start)
			}
		}
	}
}

// validLotsFirst copies a plan's lots without the crew units that no longer exist. The first validCount of them still have
// their option in the routing; the rest do not, and are on no machine.
func (inst *Instance) validLotsFirst(pl plan.Plan) (lots []plan.Lot, validCount int) {
	isGone := func(listed plan.CrewUnit) bool {
		return !slices.ContainsFunc(inst.units, func(u Unit) bool {
			return u.Kind == shop.CrewKind && u.Index == listed.Crew && u.Number == listed.Number
		})
	}
	valid := make([]plan.Lot, 0, len(pl.Lots))
	var invalid []plan.Lot
	for _, l := range pl.Lots {
		if slices.ContainsFunc(l.CrewUnits, isGone) {
			l.CrewUnits = slices.DeleteFunc(slices.Clone(l.CrewUnits), isGone)
		}
		if inst.Products[l.Product].Steps[l.Step].Alternative(l.Machine, l.Alternative) != nil {
			valid = append(valid, l)
		} else {
			l.Machine = shop.NoMachine
			invalid = append(invalid, l)
		}
	}
	return append(valid, invalid...), len(valid)
}

// modeOf is the index of the operation's mode that a lot was made in, or None if it has no such mode.
func (inst *Instance) modeOf(op *Operation, l *plan.Lot) int {
	if l.Machine == shop.NoMachine {
		return None
	}
	mode := op.ModeOn(l.Machine)
	if mode == None || !inst.HasFactoryRules { // without those, a step has one option on each machine
		return mode
	}
	option := inst.StepOf(op.Operation).Alternative(l.Machine, l.Alternative)
	return slices.IndexFunc(op.Modes, func(m Mode) bool { return m.Option == option })
}

// A keptLot is an operation's lot in the earlier plan, whose batch, queue and slots the operation is to keep.
type keptLot struct {
	op int
	*plan.Lot
	setupEnd shop.Time
}

// keepQueues sorts the kept lots by machine and time, and notes in the preferences their batches and their order on each machine.
func (inst *Instance) keepQueues(preferences []Preference, kept []keptLot) {
	compare := func(a, b keptLot) int {
		return cmp.Or(a.Machine-b.Machine, cmp.Compare(a.SetupStart, b.SetupStart), cmp.Compare(a.End, b.End))
	}
	slices.SortStableFunc(kept, compare)
	for first := 0; first < len(kept); {
		machine := &inst.Machines[kept[first].Machine]
		runsBatches := machine.Capacity > 0 && !machine.Unlimited
		batch := []int{kept[first].op}
		for next := first + 1; runsBatches && next < len(kept) && compare(kept[first], kept[next]) == 0; next++ {
			batch = append(batch, kept[next].op)
		}
		if len(batch) > 1 { // lots with the same machine and times shared a batch
			for _, member := range batch {
				preferences[member].Batch = batch
			}
		}
		// The batch, which may be a single lot, follows the lot before it on the same machine. An unlimited machine has no queue.
		if first > 0 && kept[first-1].Machine == kept[first].Machine && !machine.Unlimited {
			preferences[batch[0]].ResourcePredecessors = []int{kept[first-1].op}
		}
		first += len(batch)
	}
}
