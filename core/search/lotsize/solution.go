// Package lotsize is the automatic method for problems with periods.
//
// A solution gives each machine a queue of campaigns: so many pieces of one operation, on one setup. A simulation
// cuts them into lots as material arrives and periods end, so every solution that does not deadlock keeps the
// rules, apart from being late. Annealing moves, splits and merges campaigns, and pays for lateness as it goes.
package lotsize

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

type campaign struct {
	*periodic.Mode
	pieces     periodic.Pieces
	splitLevel uint8     // the higher, the smaller the lots in which it hands its pieces on
	kept       bool      // it is one lot of an earlier plan, and waits for all its material
	period     int32     // the first in which it may start; waiting leaves an earlier period's setup to another
	start      shop.Time // in some recent simulation; it only guides the moves

	notBefore shop.Time // when a kept lot started, if it is not to start earlier
}

// Each step of haste halves a lot. With none, a lot is as large as it can be.
const usualHaste, mostHaste = 3, 9

type solution struct {
	queues [][]campaign // by machine
	held   []bool       // by line: its last lot waits, to end just in time; then by pin: it is guarded
	score  score
}

func emptySolution(inst *periodic.Instance, guard bool) *solution {
	return &solution{queues: make([][]campaign, len(inst.Machines)), held: append(make([]bool, len(inst.Lines)), slices.Repeat([]bool{guard}, len(inst.Pins))...)}
}

func (s *solution) copyFrom(other *solution) {
	if s.queues == nil {
		s.queues = make([][]campaign, len(other.queues))
	}
	for m, queue := range other.queues {
		s.queues[m] = append(s.queues[m][:0], queue...)
	}
	s.held, s.score = append(s.held[:0], other.held...), other.score
}

// A score ranks solutions as plan.Measures.Beats ranks plans.
type score struct {
	missed        float64 // of the pins
	short, unmade periodic.Pieces
	value         float64 // of the objective, in microseconds
	machineTime   shop.Time
	lots          int
	arrears       float64 // how late the demand is, where some was due before now
}

// serves is negative if a keeps more of the pins, or else meets more of the demand.
func (a score) serves(b score) int {
	return cmp.Or(cmp.Compare(a.missed, b.missed), cmp.Compare(a.short, b.short), cmp.Compare(a.unmade, b.unmade))
}

func (a score) beats(b score) bool {
	return cmp.Or(a.serves(b), cmp.Compare(a.value, b.value), cmp.Compare(a.machineTime, b.machineTime), cmp.Compare(a.arrears, b.arrears), a.lots-b.lots) < 0
}

// A draft is a solution that can be changed, and changed back.
type draft struct {
	*periodic.Instance
	solution
	loads []shop.Time // by machine
	work  shop.Time

	habits *earlierPlan         // if changes to an earlier plan have a price
	upsets []plan.ChangePenalty // by machine
	upset  plan.ChangePenalty

	saved   [][]campaign // by machine
	changed []int        // machines
	items   []int
	flipped int // a line whose hold has changed, or periodic.None
	found   []position
}

// A position is where a campaign stands. Any edit of its machine's queue may outdate it.
type position struct{ machine, index int }

func newDraft(inst *periodic.Instance) *draft {
	n := len(inst.Machines)
	return &draft{Instance: inst, loads: make([]shop.Time, n), saved: make([][]campaign, n), flipped: periodic.None,
		upsets: make([]plan.ChangePenalty, n), solution: *emptySolution(inst, false)}
}

func (d *draft) load(from *solution) {
	d.copyFrom(from)
	for m := range d.queues {
		d.reload(m)
	}
	d.keep()
}

func (d *draft) reload(machine int) {
	var load shop.Time
	var previous *periodic.Mode
	for _, c := range d.queues[machine] {
		load = load + d.Setup(previous, c.Mode) + c.Time*shop.Time(c.pieces)
		previous = c.Mode
	}
	d.work, d.loads[machine] = d.work+load-d.loads[machine], load
	if d.habits != nil {
		upset := d.habits.upset(d.Problem, machine, d.queues[machine])
		d.upset, d.upsets[machine] = d.upset+upset-d.upsets[machine], upset
	}
}

func (d *draft) at(p position) *campaign { return &d.queues[p.machine][p.index] }

// edit must come before any change to a machine's campaigns of an operation.
func (d *draft) edit(mode *periodic.Mode) {
	if m := mode.Machine; !slices.Contains(d.changed, m) {
		d.changed = append(d.changed, m)
		d.saved[m] = append(d.saved[m][:0], d.queues[m]...)
	}
	if item := d.Operations[mode.Operation].Item; !slices.Contains(d.items, item) {
		d.items = append(d.items, item)
	}
}

func (d *draft) remove(p position) campaign {
	c := *d.at(p)
	d.edit(c.Mode)
	d.queues[p.machine] = slices.Delete(d.queues[p.machine], p.index, p.index+1)
	c.period = 0
	c.kept = false
	c.notBefore = 0
	return c
}

func (d *draft) insert(c campaign, index int) {
	d.edit(c.Mode)
	d.queues[c.Machine] = slices.Insert(d.queues[c.Machine], index, c)
}

// add changes a campaign's size. One left empty is dropped when the draft is settled.
func (d *draft) add(p position, pieces periodic.Pieces) {
	d.edit(d.at(p).Mode)
	d.at(p).pieces += pieces
}

// campaignsOf finds an operation's campaigns, the earliest first. The result is good until the next call.
func (d *draft) campaignsOf(op int) []position {
	d.found = d.found[:0]
	for w := range d.Operations[op].Modes {
		mode := &d.Operations[op].Modes[w]
		for i := range d.queues[mode.Machine] {
			if c := &d.queues[mode.Machine][i]; c.Mode == mode && c.pieces > 0 {
				at := len(d.found)
				for at > 0 && d.at(d.found[at-1]).start > c.start {
					at--
				}
				d.found = slices.Insert(d.found, at, position{mode.Machine, i})
			}
		}
	}
	return d.found
}

// settle completes a move: quantities are made to add up again, and loads brought up to date.
func (d *draft) settle() {
	d.compact()
	for _, item := range d.items {
		d.balance(item, d.Operations[d.Items[item].Last].NetRequirement)
	}
	d.compact()
	for _, m := range d.changed {
		d.reload(m)
	}
}

// balanceAll settles a solution that was not made by moves.
func (d *draft) balanceAll() {
	for _, queue := range d.queues {
		for _, c := range queue {
			d.edit(c.Mode)
		}
	}
	d.items = d.items[:0]
	for item := range d.Items {
		d.items = append(d.items, item)
	}
	d.settle()
	d.keep()
}

// compact drops empty campaigns, and joins neighbours of one operation.
func (d *draft) compact() {
	for _, m := range d.changed {
		kept := d.queues[m][:0]
		for _, c := range d.queues[m] {
			if last := len(kept) - 1; last >= 0 && kept[last].Mode == c.Mode && !kept[last].kept && !c.kept {
				kept[last].pieces += c.pieces
			} else if c.pieces > 0 {
				kept = append(kept, c)
			}
		}
		d.queues[m] = kept
	}
}

// balance has an item's last operation make so many pieces, and each other what the next takes.
// Only minimum lots and pins make any more than that.
func (d *draft) balance(item int, need periodic.Pieces) {
	for op := d.Items[item].Last; op >= d.Items[item].First; op-- {
		need = d.resize(op, d.toMake(op, need)) + d.Operations[op].Pinned
	}
}

// toMake is what an operation's campaigns must make, if so many pieces are taken after it.
func (d *draft) toMake(op int, taken periodic.Pieces) periodic.Pieces {
	return max(d.UnpinnedRequirementBy(op, shop.Never), taken-d.Operations[op].Stock-d.Operations[op].Pinned)
}

func (d *draft) resize(op int, need periodic.Pieces) (total periodic.Pieces) {
	places := d.campaignsOf(op)
	if len(places) == 0 && need > 0 {
		mode := &d.Operations[op].Modes[0]
		d.insert(campaign{Mode: mode, pieces: need, splitLevel: usualHaste}, 0)
		places = d.campaignsOf(op)
	}
	for _, p := range places {
		if lack := d.least(p) - d.at(p).pieces; lack > 0 {
			d.add(p, lack)
		}
		total += d.at(p).pieces
	}
	if total < need {
		d.add(places[len(places)-1], need-total)
		return need
	}
	// A campaign is dropped only if it is the last: an earlier one may be what meets an earlier deadline.
	for k, last := len(places)-1, true; k >= 0 && total > need; k-- {
		p := places[k]
		cut := d.at(p).pieces
		last = last && cut <= total-need
		if !last {
			cut = min(total-need, cut-d.least(p))
		}
		d.add(p, -cut)
		total -= cut
	}
	return total
}

// least is a campaign's smallest size. Among pins its queue does not tell whether it needs a setup.
func (d *draft) least(p position) periodic.Pieces {
	c := d.at(p)
	switch amongPins := d.PinsOn != nil && d.PinsOn[p.machine] != nil; {
	case amongPins && c.kept:
		return max(1, min(c.MinLot, c.pieces))
	case amongPins:
	case p.index == 0 && !d.NeedsSetup(nil, c.Mode), c.kept && p.index > 0 && d.queues[p.machine][p.index-1].Mode == c.Mode:
		return 1
	}
	return c.MinLot
}

func (d *draft) keep() {
	d.changed = d.changed[:0]
	d.items = d.items[:0]
	d.flipped = periodic.None
}

func (d *draft) undo() {
	for _, m := range d.changed {
		d.queues[m], d.saved[m] = d.saved[m], d.queues[m]
		d.reload(m)
	}
	if d.flipped != periodic.None {
		d.held[d.flipped] = !d.held[d.flipped]
	}
	d.keep()
}
