package lotsize

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A campaign is a number of pieces of one operation that one machine makes on one setup, in one or more lots.
type campaign struct {
	*periodic.Mode
	pieces periodic.Pieces

	// splitLevel limits the lots in which the pieces are handed on to the next operation. Each level halves the longest
	// lot, so that the next operation can start sooner. At zero there is no limit.
	splitLevel uint8

	isEarlierLot bool      // it is one lot of an earlier plan, and waits for all its material so as to keep its size
	firstPeriod  int32     // it may not start before this period, which leaves earlier periods' setups to other campaigns
	start        shop.Time // when it started in a recent simulation; this only guides the moves
	notBefore    shop.Time // for an earlier lot that must not start sooner than it did, that start; otherwise zero
}

// These are the split level of a new campaign, and the highest that a move gives. Higher levels let operations overlap
// more, but make more lots to simulate.
const defaultSplitLevel, maxSplitLevel = 3, 9

// duration is the campaign's setup and run, without any changeover.
func (c *campaign) duration() shop.Time { return c.Setup + c.Run(c.pieces) }

// dropTimeLimits makes the campaign an ordinary one that starts as soon as it can, for use at a new position.
func (c *campaign) dropTimeLimits() {
	c.firstPeriod = 0
	c.isEarlierLot = false
	c.notBefore = 0
}

// A solution is the decisions from which the simulation makes a plan.
type solution struct {
	queues [][]campaign // by machine

	// flags has one entry for each line, and then one for each pin. A line's flag holds its last lot back, to end just in
	// time. A pin's flag protects the pin from the campaigns.
	flags []bool

	score score
}

// These name the values of a parameter protectPins.
const noPinProtected, allPinsProtected = false, true

// emptySolution has no campaigns, holds back no line, and protects either all the pins or none.
func emptySolution(inst *periodic.Instance, protectPins bool) *solution {
	lineFlags := make([]bool, len(inst.Lines))
	pinFlags := slices.Repeat([]bool{protectPins}, len(inst.Pins))
	return &solution{queues: make([][]campaign, len(inst.Machines)), flags: append(lineFlags, pinFlags...)}
}

// copyFrom makes the solution a deep copy of another, and reuses its own memory.
func (s *solution) copyFrom(other *solution) {
	if s.queues == nil {
		s.queues = make([][]campaign, len(other.queues))
	}
	for machine, queue := range other.queues {
		s.queues[machine] = append(s.queues[machine][:0], queue...)
	}
	s.flags = append(s.flags[:0], other.flags...)
	s.score = other.score
}

// A score ranks solutions as plan.Measures.Beats ranks plans. Its fields are in order of importance, and lower is better.
type score struct {
	missedPins    float64
	short, unmade periodic.Pieces
	value         float64 // the objective plus the price of changes to an earlier plan, in the unit of shop.Time
	machineTime   shop.Time
	lateness      float64 // of all demands; counted only if some were due before Now, and so are short in every plan
	lots          int
}

// compareFeasibility is negative if a keeps more pins than b or, with as many, meets more demand. It is zero for a tie.
func (a score) compareFeasibility(b score) int {
	return cmp.Or(cmp.Compare(a.missedPins, b.missedPins), cmp.Compare(a.short, b.short), cmp.Compare(a.unmade, b.unmade))
}

// beats reports whether a is strictly better than b.
func (a score) beats(b score) bool {
	return cmp.Or(
		a.compareFeasibility(b),
		cmp.Compare(a.value, b.value),
		cmp.Compare(a.machineTime, b.machineTime),
		cmp.Compare(a.lateness, b.lateness),
		cmp.Compare(a.lots, b.lots),
	) < 0
}
