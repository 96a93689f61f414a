package periodic

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A Rule is a rule of lot sizing that can keep a product short even with the shop to itself. Rules are bits, and so make sets.
type Rule uint8

// The rules, as a set.
const (
	Passed       Rule = 1 << iota // nothing is made before now
	Released                      // nor before its release
	MinLot                        // a lot with a setup has a least size
	WithinPeriod                  // a lot, with its setup, lies within one period
	OneSetup                      // a step gets one more machine in each period

	allRules = OneSetup<<1 - 1
)

// A Limit is a rule that keeps an operation from making what is due by a deadline.
type Limit struct {
	Rule      Rule
	Operation int
	Deadline  shop.Time
}

// Say tells the planner of a limit, and what would lift it.
func (inst *Instance) Say(l Limit) i18n.Phrase {
	op := &inst.Operations[l.Operation]
	product := &inst.Products[inst.Items[op.Item].Product]
	name := i18n.Name(product.Name)
	step := i18n.Count(product.Steps[op.Step].Number)
	by := inst.Settings.SayPoint(l.Deadline)
	switch l.Rule {
	case Passed:
		return i18n.Say("{1} was due at {2}, and nothing is planned before Now.", name, by)
	case Released:
		return i18n.Say("{1} is released too late to be made by {2}; bring its Release forward.", name, by)
	case MinLot:
		mayFitInSomePeriod := l.Deadline < inst.PeriodsEnd() || inst.maxOutput(l.Operation, l.Deadline, allRules) > 0
		if mayFitInSomePeriod {
			return i18n.Say("Step {2} of {1} is held back by its Min lot, which must fit in one period with its setup, and end by {3}; lower it, or use longer periods.", name, step, by)
		}
		return i18n.Say("The Min lot of {1}, step {2}, fits in no period with its setup; lower it, or use longer periods.", name, step)
	case OneSetup:
		return i18n.Say("A step has only one setup a period, so step {2} of {1} cannot use all its machines by {3}; use shorter periods.", name, step, by)
	default: // WithinPeriod
		return i18n.Say("A lot must lie within one period with its setup, which leaves step {2} of {1} too little of each; use longer periods.", name, step)
	}
}

// Unavoidable is a lower bound on the shortfall: the demand that some operation could not make in time even with the shop to itself.
// The limits are the rules without which such an operation could make more. There are none where it only lacks the hours.
func (inst *Instance) Unavoidable() (short shop.Quantity, limits []Limit) {
	demand := inst.Demand()
	for _, item := range inst.Items {
		// wanted is the demand so far less the finished stock, so it starts at or below zero.
		wanted := -inst.Products[item.Product].StockAfter(inst.Operations[item.Last].Step)
		earlierLimits := len(limits)
		var canFinish Pieces // that can be finished by until
		// until is the deadline for which canFinish was last worked out, and bottleneck is the operation that limits canFinish.
		bottleneck, until := None, -shop.Never
		for _, line := range demand[item.Product] {
			wanted += inst.Lines[line].Quantity
			if inst.Deadline(line) != until && wanted > canFinish.Quantity() { // the bound only rises with time, so one that suffices is kept
				until = inst.Deadline(line)
				canFinish, bottleneck = inst.maxFinished(item, until)
			}
			if wanted <= canFinish.Quantity() {
				continue
			}
			// A line cannot be short by more than its own quantity.
			short += min(inst.Lines[line].Quantity, wanted-canFinish.Quantity())
			if len(limits) == earlierLimits { // one deadline is enough to explain an item
				for _, rule := range inst.bindingRules(bottleneck, until, piecesRoundedUp(wanted)-canFinish) {
					limits = append(limits, Limit{Rule: rule, Operation: bottleneck, Deadline: until})
				}
			}
		}
	}
	return short, limits
}

// unlimited is more than any demand, and can still be converted to a Quantity.
const unlimited = Pieces(shop.Never / shop.Time(shop.Piece) / 4)

// maxFinished is an upper bound on an item's output by a time, and the operation that sets that bound. Each operation hands on
// no more than it can make or is given, plus the stock after it.
func (inst *Instance) maxFinished(item Item, until shop.Time) (finished Pieces, bottleneck int) {
	finished, bottleneck = unlimited, item.Last
	for op := item.First; op <= item.Last; op++ {
		if output := inst.maxOutput(op, until, allRules); output < finished {
			finished, bottleneck = output, op
		}
		finished = min(unlimited, finished+inst.Operations[op].Stock)
	}
	return finished, bottleneck
}

// bindingRules are the rules of which dropping any one would let an operation make up a good part of what it lacks by a time. lack
// is that number of pieces. A good part is a quarter of the lack, or of the operation's output if that is less. If the time is not
// after Now, the only rule is Passed.
func (inst *Instance) bindingRules(op int, until shop.Time, lack Pieces) (rules []Rule) {
	if until <= inst.Settings.Now {
		return []Rule{Passed}
	}
	outputWithAllRules := inst.maxOutput(op, until, allRules)
	worthNaming := min(outputWithAllRules, lack) / 4 // a rule of thumb
	for _, rule := range []Rule{Released, MinLot, OneSetup, WithinPeriod} {
		gain := inst.maxOutput(op, until, allRules&^rule) - outputWithAllRules
		// Dropping WithinPeriod also eases the other rules, so it is named only if none of them is.
		if gain > 0 && gain >= worthNaming && (rule != WithinPeriod || rules == nil) {
			rules = append(rules, rule)
		}
	}
	return rules
}

// released is the raw material that an item has had by a time, and the time from which it has had any. The total is unlimited
// once all its lines are released.
func (item *Item) released(by shop.Time) (total Pieces, from shop.Time) {
	for _, r := range item.Releases {
		if r.Until > by {
			return r.Total, from
		} else if r.Total == 0 {
			from = r.Until
		}
	}
	return unlimited, from
}

// maxOutput is an upper bound on an operation's output by a time, if it has all its machines to itself and keeps only some of the
// rules. rules is the set of the rules that it keeps. Whatever the set, nothing is made before a machine's EarliestStart.
func (inst *Instance) maxOutput(op int, until shop.Time, rules Rule) (output Pieces) {
	modes, item := inst.Operations[op].Modes, &inst.Items[inst.Operations[op].Item]
	// released is the raw material that there is by until, and from is when the first of it is there. Only an item's first
	// operation uses raw material.
	released, from := unlimited, shop.Time(0)
	if rules&Released != 0 && op == item.First {
		released, from = item.released(until)
	}
	periods := inst.Periods[:inst.PeriodEnding(until)+1]
	isSetUp := make([]bool, len(modes))      // by mode: a setup and a first lot have fitted in some period so far
	outputs := make([]Pieces, 0, len(modes)) // in one period, of the machines that need or have needed a setup
	for k, period := range periods {
		span := shop.Span{From: max(from, period.From), To: min(until, period.To)}
		if rules&WithinPeriod == 0 { // all the time is one stretch, which is counted with the last period
			if k+1 < len(periods) {
				continue
			}
			span.From = from
		}
		outputs = outputs[:0]
		for m := range modes {
			mode := &modes[m]
			open := inst.Open(mode.Machine, span)
			switch {
			case !inst.NeedsSetup(nil, mode): // its machine starts set up for it
				output = min(unlimited, output+mode.piecesIn(open))
			// The setup is carried over from an earlier period.
			case isSetUp[m]:
				outputs = append(outputs, mode.piecesIn(open))
			default:
				n := mode.piecesIn(open - mode.Setup)
				isSetUp[m] = n >= mode.MinLot || n > 0 && rules&MinLot == 0
				if isSetUp[m] {
					outputs = append(outputs, n)
				}
			}
		}
		slices.SortFunc(outputs, func(a, b Pieces) int { return cmp.Compare(b, a) })
		if rules&OneSetup != 0 { // by period k, at most k + 1 machines have been set up
			outputs = outputs[:min(len(outputs), k+1)]
		}
		for _, n := range outputs {
			output = min(unlimited, output+n)
		}
	}
	return min(output, released)
}
