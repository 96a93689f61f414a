package lotsize

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// proposeMove makes a random change to the draft. It may flip one flag, usually moves one campaign, and sometimes goes on
// to move others on the machines that have changed. The caller must then call finishMove.
// See solution.flags for the flags: those of the lines come first, and then those of the pins.
func (s *searcher) proposeMove() {
	const pinFlagOneIn, anyFlagOneIn = 12, 4
	const anotherMoveOneIn = 3
	if len(s.Pins) > 0 && s.OneIn(pinFlagOneIn) {
		s.flippedFlag = len(s.Lines) + s.IntN(len(s.Pins))
	} else if s.Settings.Objective == shop.EarlinessTardiness && s.OneIn(anyFlagOneIn) {
		s.flippedFlag = s.IntN(len(s.flags))
	}
	// The last commit or undo has reset flippedFlag, so it is set only if a flag was drawn above.
	if s.flippedFlag != periodic.None {
		s.flags[s.flippedFlag] = !s.flags[s.flippedFlag]
		if s.OneIn(2) {
			return
		}
	}
	pos, found := s.pickCampaign()
	if found {
		s.moveCampaign(pos)
	}
	for len(s.changedMachines) > 0 && s.OneIn(anotherMoveOneIn) {
		s.compact() // The next move must not draw a campaign that the last one has emptied.
		machine := s.changedMachines[s.IntN(len(s.changedMachines))]
		if len(s.queues[machine]) > 0 {
			s.moveCampaign(position{machine: machine, index: s.IntN(len(s.queues[machine]))})
		}
	}
}

// pickCampaign draws a campaign. If some items are late, half of the draws are for a campaign of such an item or one
// ahead of it on its machine. It reports false if the operation that it drew has no campaign.
func (s *searcher) pickCampaign() (position, bool) {
	op := s.IntN(len(s.Operations))
	forLateItem := len(s.lateItems) > 0 && s.OneIn(2)
	if forLateItem {
		item := &s.Items[s.lateItems[s.IntN(len(s.lateItems))]]
		op = item.First + s.IntN(item.Last-item.First+1)
	}
	positions := s.campaignsOf(op)
	if len(positions) == 0 {
		return position{}, false
	}
	pos := positions[s.IntN(len(positions))]
	if forLateItem && s.OneIn(2) {
		pos.index = s.IntN(pos.index + 1)
	}
	return pos, true
}

// freeEarlierLots turns a machine's earlier lots into ordinary campaigns, which the simulation may cut and time anew.
func (s *searcher) freeEarlierLots(machine int) {
	queue := s.queues[machine]
	for i := range queue {
		s.beforeEdit(queue[i].Mode)
		queue[i].isEarlierLot = false
		queue[i].notBefore = 0
	}
}

// These are the cumulative percentages of the moves in moveCampaign. The rest change the timing of a campaign's lots.
// Raising a move's share is at the expense of the next move's.
const (
	reorderBelow                = 18
	reassignBelow               = 36
	swapBelow                   = 44
	splitBelow                  = 56
	movePiecesBelow             = 76
	shiftAlongRoutingBelow      = 82
	splitAlongRoutingBelow      = 88
	movePiecesAlongRoutingBelow = 94
)

// moveCampaign applies a random move to the campaign at a position. If the campaign is an earlier lot, half of the calls
// first free its machine's earlier lots, and half of those do nothing else.
func (s *searcher) moveCampaign(pos position) {
	if s.campaignAt(pos).isEarlierLot && s.OneIn(2) {
		s.freeEarlierLots(pos.machine)
		if s.OneIn(2) {
			return
		}
	}
	percent := s.IntN(100)
	switch {
	case percent < reorderBelow: // Move it along its queue.
		c := s.remove(pos)
		s.insert(c, s.IntN(len(s.queues[c.Machine])+1))
	case percent < reassignBelow: // Move it to any of its machines.
		c := s.remove(pos)
		c.Mode = s.pickMode(c.Operation)
		s.insertNear(c, c.start)
	case percent < swapBelow:
		s.swap(pos)
	case percent < splitBelow:
		s.split(pos)
	case percent < movePiecesBelow:
		s.movePieces(pos)
	case percent < shiftAlongRoutingBelow:
		s.shiftAlongRouting(pos)
	case percent < splitAlongRoutingBelow:
		s.splitAlongRouting(pos)
	case percent < movePiecesAlongRoutingBelow:
		s.movePiecesAlongRouting(pos)
	default:
		s.changeLotTiming(s.campaignAt(pos))
	}
}

// changeLotTiming usually gives a campaign another split level. Otherwise it makes the campaign wait for the next
// period, or stop waiting.
func (s *searcher) changeLotTiming(c *campaign) {
	const changeWaitOneIn = 4
	s.beforeEdit(c.Mode)
	switch {
	case !s.OneIn(changeWaitOneIn):
		c.splitLevel = uint8(s.IntN(maxSplitLevel + 1))
	case c.firstPeriod > 0:
		c.firstPeriod = 0
	default:
		startPeriod := s.PeriodEnding(c.start + 1) // The added 1 puts a start on a boundary in the later period.
		c.firstPeriod = int32(min(startPeriod+1, len(s.Periods)-1))
	}
}

// pickMode draws two of an operation's modes, and usually returns the one that would make the whole requirement sooner.
func (s *searcher) pickMode(op int) *periodic.Mode {
	const ignoreSpeedOneIn = 3
	modes := s.Operations[op].Modes
	a := &modes[s.IntN(len(modes))]
	b := &modes[s.IntN(len(modes))]
	pieces := s.Operations[op].NetRequirement
	if b.Setup+b.Run(pieces) < a.Setup+a.Run(pieces) && !s.OneIn(ignoreSpeedOneIn) {
		return b
	}
	return a
}

// insertNear puts a campaign in its machine's queue, usually at about a time, and otherwise anywhere.
func (s *searcher) insertNear(c campaign, t shop.Time) {
	const anywhereOneIn = 3
	if s.OneIn(anywhereOneIn) {
		s.insert(c, s.IntN(len(s.queues[c.Machine])+1))
	} else {
		s.insert(c, max(0, s.indexAfter(c.Machine, t)-s.IntN(2))) // after or before the campaign that runs then
	}
}

// indexAfter is the index of a machine's first campaign that starts after a time, or the length of its queue.
func (s *searcher) indexAfter(machine int, t shop.Time) int {
	for i, c := range s.queues[machine] {
		if c.start > t {
			return i
		}
	}
	return len(s.queues[machine])
}

// swap puts a campaign in the place of a random one on any of its machines. The displaced campaign usually takes the
// first one's place if it can run there. Otherwise it goes to any of its own machines.
// Both campaigns keep their time limits. The move changes nothing if the drawn machine has no campaigns.
func (s *searcher) swap(pos position) {
	const skipSwapOneIn = 4
	moved := *s.campaignAt(pos)
	mode := s.pickMode(moved.Operation)
	if len(s.queues[mode.Machine]) == 0 {
		return
	}
	target := position{machine: mode.Machine, index: s.IntN(len(s.queues[mode.Machine]))}
	displaced := *s.campaignAt(target)
	s.beforeEdit(moved.Mode)
	s.beforeEdit(displaced.Mode)
	moved.Mode = mode
	// Look for the displaced campaign's mode on the first one's old machine.
	for i := range s.Operations[displaced.Operation].Modes {
		if modeBack := &s.Operations[displaced.Operation].Modes[i]; modeBack.Machine == pos.machine && !s.OneIn(skipSwapOneIn) {
			displaced.Mode = modeBack
			*s.campaignAt(pos) = displaced
			*s.campaignAt(target) = moved
			return
		}
	}
	if pos != target { // A campaign that was drawn as its own target stays where it is.
		*s.campaignAt(target) = moved
		s.campaignAt(pos).pieces = 0 // compact removes it later.
		displaced.Mode = s.pickMode(displaced.Operation)
		s.insertNear(displaced, displaced.start)
	}
}

// drawPieces draws a part of a campaign, in one of three ways: to match its item's demands, uniformly, or favouring few pieces.
// The campaign must not be empty. The result is from one piece up to the whole campaign.
func (s *searcher) drawPieces(c *campaign) periodic.Pieces {
	switch s.IntN(3) {
	case 0:
		demands := s.Items[s.Operations[c.Operation].Item].Demands
		if len(demands) == 0 {
			return c.pieces
		}
		return max(1, min(c.pieces, s.drawDemandedPieces(demands)))
	case 1:
		return 1 + periodic.Pieces(s.IntN(int(c.pieces)))
	}
	return periodic.Pieces(s.LogUniform(int(c.pieces)))
}

// drawDemandedPieces draws one of an item's demands, of which there must be some. It returns, at random, the pieces of that
// demand and all later ones, of that demand alone, or of that demand and all earlier ones. Demand.Total is cumulative.
func (s *searcher) drawDemandedPieces(demands []periodic.Demand) periodic.Pieces {
	i := s.IntN(len(demands))
	if i > 0 && s.OneIn(2) {
		return demands[len(demands)-1].Total - demands[i-1].Total
	}
	if i > 0 && s.OneIn(2) {
		return demands[i].Total - demands[i-1].Total
	}
	return demands[i].Total
}

// drawTime draws a time within the periods, or up to an eighth of their length after them.
// The extra time lets a move reach the campaigns that do not fit in the periods.
func (s *searcher) drawTime() shop.Time {
	const overrunDivisor = 8
	return shop.Time(s.IntN(int(s.PeriodsEnd() + s.PeriodsEnd()/overrunDivisor)))
}

// split takes some of a campaign's pieces for a new campaign, which may get another machine and another time.
func (s *searcher) split(pos position) {
	const sameModeOneIn = 3
	const waitForPeriodOneIn = 8 // A part that gets another time may also be held back until that time's period.
	part := *s.campaignAt(pos)
	part.pieces = s.drawPieces(&part)
	s.addPieces(pos, -part.pieces)
	if !s.OneIn(sameModeOneIn) {
		part.Mode = s.pickMode(part.Operation)
	}
	part.dropTimeLimits()
	if s.OneIn(2) {
		part.start = s.drawTime()
		if s.OneIn(waitForPeriodOneIn) {
			part.firstPeriod = int32(s.PeriodEnding(part.start))
		}
	}
	s.insertNear(part, part.start)
}

// movePieces moves some or all of a campaign's pieces to another campaign of its operation.
// If there is no other, it splits the campaign.
func (s *searcher) movePieces(from position) {
	const allPiecesOneIn = 4
	c := s.campaignAt(from)
	positions := s.campaignsOf(c.Operation)
	if len(positions) < 2 {
		s.split(from)
		return
	}
	// To pick uniformly among the other campaigns, draw from all but the last, and take the last if the draw is the source.
	to := positions[s.IntN(len(positions)-1)]
	if to == from {
		to = positions[len(positions)-1]
	}
	pieces := c.pieces
	if !s.OneIn(allPiecesOneIn) {
		pieces = s.drawPieces(c)
	}
	s.addPieces(from, -pieces)
	s.addPieces(to, pieces)
}

// forEachAlongRouting calls visit for a campaign's operation, and at random for the item's operations before it, after it or both.
// Each call gets that operation's campaigns in the order of time, and the rank of the one that corresponds to the given
// campaign: the same rank, or the last if there are too few.
func (s *searcher) forEachAlongRouting(pos position, visit func(positions []position, rank int)) {
	campaignOp := s.campaignAt(pos).Operation
	rank := max(0, slices.Index(s.campaignsOf(campaignOp), pos)) // An empty campaign is not listed, and counts as the first.
	item := &s.Items[s.Operations[campaignOp].Item]
	first, last := item.First, item.Last
	// The three ranges are equally likely: from the campaign's operation on, up to it, and the whole routing.
	if s.OneIn(3) {
		first = campaignOp
	} else if s.OneIn(2) {
		last = campaignOp
	}
	for op := first; op <= last; op++ {
		if positions := s.campaignsOf(op); len(positions) > 0 {
			visit(positions, min(rank, len(positions)-1))
		}
	}
}

// shiftAlongRouting moves a campaign, and the corresponding ones of its item's other operations, by the same time.
// The shift is all, a half or a quarter of the way to a random time.
func (s *searcher) shiftAlongRouting(pos position) {
	shift := (s.drawTime() - s.campaignAt(pos).start) >> s.IntN(3)
	s.forEachAlongRouting(pos, func(positions []position, rank int) {
		c := s.remove(positions[rank])
		c.start += shift
		s.insert(c, s.indexAfter(c.Machine, c.start))
	})
}

// splitAlongRouting splits the same number of pieces off a campaign and the corresponding ones of its item's other
// operations, and makes those pieces at another time.
func (s *searcher) splitAlongRouting(pos position) {
	const otherModeOneIn = 4
	pieces := s.drawPieces(s.campaignAt(pos))
	shift := s.drawTime() - s.campaignAt(pos).start
	s.forEachAlongRouting(pos, func(positions []position, rank int) {
		whole := s.campaignAt(positions[rank])
		part := campaign{Mode: whole.Mode, pieces: min(whole.pieces, pieces), splitLevel: whole.splitLevel, start: whole.start + shift}
		s.addPieces(positions[rank], -part.pieces)
		if s.OneIn(otherModeOneIn) {
			part.Mode = s.pickMode(part.Operation)
		}
		s.insert(part, s.indexAfter(part.Machine, part.start))
	})
}

// movePiecesAlongRouting moves pieces from a campaign to the previous or the next campaign of its operation, and does the
// same in its item's other operations.
func (s *searcher) movePiecesAlongRouting(pos position) {
	const allPiecesOneIn = 3
	pieces := s.drawPieces(s.campaignAt(pos))
	direction := 2*s.IntN(2) - 1 // -1 for the previous campaign, or 1 for the next
	movesAll := s.OneIn(allPiecesOneIn)
	s.forEachAlongRouting(pos, func(positions []position, rank int) {
		to := rank + direction
		if to < 0 || to >= len(positions) {
			return
		}
		moved := s.campaignAt(positions[rank]).pieces
		if !movesAll {
			moved = min(moved, pieces)
		}
		s.addPieces(positions[rank], -moved)
		s.addPieces(positions[to], moved)
	})
}
