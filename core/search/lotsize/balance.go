package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// balanceAll gives the draft's invariants to a solution that was not made by moves, and commits the result.
func (d *draft) balanceAll() {
	// Marking every campaign as edited, and every item as changed, makes finishMove go over all of them.
	for _, queue := range d.queues {
		for _, c := range queue {
			d.beforeEdit(c.Mode)
		}
	}
	d.changedItems = d.changedItems[:0]
	for item := range d.Items {
		d.changedItems = append(d.changedItems, item)
	}
	d.finishMove()
	d.commit()
}

// balance resizes an item's campaigns so that its last operation makes the demanded pieces, and each other operation makes
// what the next one takes. Only minimum lots and pins lead to more than that.
func (d *draft) balance(item int, demanded periodic.Pieces) {
	taken := demanded
	for op := d.Items[item].Last; op >= d.Items[item].First; op-- {
		made := d.resizeCampaigns(op, d.piecesToMake(op, taken))
		taken = made + d.Operations[op].Pinned
	}
}

// piecesToMake is what an operation's campaigns must make, beside its stock and pinned lots, if a number of pieces is taken from it.
func (d *draft) piecesToMake(op int, taken periodic.Pieces) periodic.Pieces {
	return max(d.UnpinnedRequirementBy(op, shop.Never), taken-d.Operations[op].Stock-d.Operations[op].Pinned)
}

// resizeCampaigns makes an operation's campaigns add up to the needed pieces, or as little more as their minimum sizes
// allow, and returns their total. It changes the latest campaigns first.
// Campaigns that it empties stay in their queues until compact, so the positions remain valid throughout.
func (d *draft) resizeCampaigns(op int, needed periodic.Pieces) (total periodic.Pieces) {
	positions := d.campaignsOf(op)
	if len(positions) == 0 && needed > 0 { // Any machine and place will do, since later moves can improve on them.
		d.insert(campaign{Mode: &d.Operations[op].Modes[0], pieces: needed, splitLevel: defaultSplitLevel}, 0)
		positions = d.campaignsOf(op)
	}
	// First raise each campaign to its minimum. Any lack then goes to the latest campaign, and any surplus is cut.
	for _, pos := range positions {
		if lacking := d.minPieces(pos) - d.campaignAt(pos).pieces; lacking > 0 {
			d.addPieces(pos, lacking)
		}
		total += d.campaignAt(pos).pieces
	}
	if total < needed {
		d.addPieces(positions[len(positions)-1], needed-total)
		return needed
	}
	// A campaign is emptied only if all later ones have been, because an earlier one may be what meets an earlier deadline.
	mayEmpty := true
	for i := len(positions) - 1; i >= 0 && total > needed; i-- {
		pos := positions[i]
		cut := d.campaignAt(pos).pieces
		mayEmpty = mayEmpty && cut <= total-needed
		if !mayEmpty {
			cut = min(total-needed, cut-d.minPieces(pos))
		}
		d.addPieces(pos, -cut)
		total -= cut
	}
	return total
}

// minPieces is a campaign's smallest allowed size. The minimum lot applies only to a campaign that needs a setup.
func (d *draft) minPieces(pos position) periodic.Pieces {
	c := d.campaignAt(pos)
	// Pinned lots are in no queue, so on a machine with pins the queue does not show whether a setup is needed. Every campaign
	// there is taken to need one, except that an earlier lot which is already below the minimum is not made to grow.
	if d.PinsOn != nil && d.PinsOn[pos.machine] != nil {
		if c.isEarlierLot {
			return max(1, min(c.MinLot, c.pieces))
		}
		return c.MinLot
	}
	usesInitialSetup := pos.index == 0 && !d.NeedsSetup(nil, c.Mode)
	// An earlier plan may have had several lots on one setup, and those lots are separate campaigns here.
	usesPreviousSetup := c.isEarlierLot && pos.index > 0 && d.queues[pos.machine][pos.index-1].Mode == c.Mode
	if usesInitialSetup || usesPreviousSetup {
		return 1
	}
	return c.MinLot
}
