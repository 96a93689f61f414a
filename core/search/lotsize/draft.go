package lotsize

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A draft is a solution that moves edit in place. It keeps the sums that need no simulation, and can undo a move.
type draft struct {
	*periodic.Instance
	solution
	queueTimes []shop.Time // by machine: the setups and runs of its queue
	queueTime  shop.Time   // their sum

	earlier         *earlierPlan         // nil unless changes to an earlier plan have a price
	changePenalties []plan.ChangePenalty // by machine
	changePenalty   plan.ChangePenalty   // their sum

	// These record what has changed since the last commit, which is one move.
	changedMachines []int
	changedItems    []int
	oldQueues       [][]campaign // by machine; valid for the changed ones
	flippedFlag     int          // the index of the flag that the move has flipped, or periodic.None

	positions []position // the memory of the result of campaignsOf
}

// A position is where a campaign is in the queues. Inserting or removing a campaign on its machine may invalidate it.
type position struct{ machine, index int }

func newDraft(inst *periodic.Instance) *draft {
	machines := len(inst.Machines)
	return &draft{
		Instance:        inst,
		solution:        *emptySolution(inst, noPinProtected),
		queueTimes:      make([]shop.Time, machines),
		changePenalties: make([]plan.ChangePenalty, machines),
		oldQueues:       make([][]campaign, machines),
		flippedFlag:     periodic.None,
	}
}

// load makes the draft a copy of a solution.
func (d *draft) load(from *solution) {
	d.copyFrom(from)
	for machine := range d.queues {
		d.updateSums(machine)
	}
	d.commit()
}

// updateSums recomputes one machine's queue time and change penalty, and updates their totals.
func (d *draft) updateSums(machine int) {
	var queueTime shop.Time
	var previous *periodic.Mode
	for _, c := range d.queues[machine] {
		queueTime += d.Setup(previous, c.Mode) + c.Run(c.pieces)
		previous = c.Mode
	}
	d.queueTime += queueTime - d.queueTimes[machine]
	d.queueTimes[machine] = queueTime
	if d.earlier != nil {
		penalty := d.earlier.changePenalty(d.Problem, machine, d.queues[machine])
		d.changePenalty += penalty - d.changePenalties[machine]
		d.changePenalties[machine] = penalty
	}
}

func (d *draft) campaignAt(pos position) *campaign { return &d.queues[pos.machine][pos.index] }

// beforeEdit must be called before any change to a campaign of a mode. It saves the machine's queue for undo, and notes
// that the item's quantities must be balanced.
func (d *draft) beforeEdit(mode *periodic.Mode) {
	if machine := mode.Machine; !slices.Contains(d.changedMachines, machine) {
		d.changedMachines = append(d.changedMachines, machine)
		d.oldQueues[machine] = append(d.oldQueues[machine][:0], d.queues[machine]...)
	}
	if item := d.Operations[mode.Operation].Item; !slices.Contains(d.changedItems, item) {
		d.changedItems = append(d.changedItems, item)
	}
}

// remove takes a campaign out of its queue, and returns it without its time limits.
func (d *draft) remove(pos position) campaign {
	c := *d.campaignAt(pos)
	d.beforeEdit(c.Mode)
	d.queues[pos.machine] = slices.Delete(d.queues[pos.machine], pos.index, pos.index+1)
	c.dropTimeLimits()
	return c
}

// insert puts a campaign at an index in the queue of its mode's machine.
func (d *draft) insert(c campaign, index int) {
	d.beforeEdit(c.Mode)
	d.queues[c.Machine] = slices.Insert(d.queues[c.Machine], index, c)
}

// addPieces changes a campaign's size by a number that may be negative. An empty campaign stays in place until compact.
func (d *draft) addPieces(pos position, pieces periodic.Pieces) {
	d.beforeEdit(d.campaignAt(pos).Mode)
	d.campaignAt(pos).pieces += pieces
}

// campaignsOf lists an operation's campaigns that are not empty, the earliest first. The next call overwrites the result.
func (d *draft) campaignsOf(op int) []position {
	d.positions = d.positions[:0]
	for m := range d.Operations[op].Modes {
		mode := &d.Operations[op].Modes[m]
		for i := range d.queues[mode.Machine] {
			if c := &d.queues[mode.Machine][i]; c.Mode == mode && c.pieces > 0 {
				// This is an insertion sort by start.
				rank := len(d.positions)
				for rank > 0 && d.campaignAt(d.positions[rank-1]).start > c.start {
					rank--
				}
				d.positions = slices.Insert(d.positions, rank, position{machine: mode.Machine, index: i})
			}
		}
	}
	return d.positions
}

// finishMove restores the draft's invariants after a move: it balances the changed items, and updates the sums.
func (d *draft) finishMove() {
	d.compact() // This settles which campaign is first on each machine and which are merged, on which minPieces depends.
	for _, item := range d.changedItems {
		d.balance(item, d.Operations[d.Items[item].Last].NetRequirement)
	}
	d.compact() // Balancing may have emptied more campaigns.
	for _, machine := range d.changedMachines {
		d.updateSums(machine)
	}
}

// compact drops the empty campaigns of the changed machines, and merges neighbours of one mode unless either is an earlier lot.
func (d *draft) compact() {
	for _, machine := range d.changedMachines {
		queue := d.queues[machine][:0] // The queue is filtered in place.
		for _, c := range d.queues[machine] {
			last := len(queue) - 1
			if last >= 0 && queue[last].Mode == c.Mode && !queue[last].isEarlierLot && !c.isEarlierLot {
				queue[last].pieces += c.pieces
			} else if c.pieces > 0 {
				queue = append(queue, c)
			}
		}
		d.queues[machine] = queue
	}
}

// commit makes the current move permanent.
func (d *draft) commit() {
	d.changedMachines = d.changedMachines[:0]
	d.changedItems = d.changedItems[:0]
	d.flippedFlag = periodic.None
}

// undo returns the draft to what it was at the last commit.
func (d *draft) undo() {
	for _, machine := range d.changedMachines {
		d.queues[machine], d.oldQueues[machine] = d.oldQueues[machine], d.queues[machine]
		d.updateSums(machine)
	}
	if d.flippedFlag != periodic.None {
		d.flags[d.flippedFlag] = !d.flags[d.flippedFlag]
	}
	d.commit()
}
