package dispatcher

import "prazo/internal/core/shop"

// setTargets gives each operation and each line a target start, from which its slack is measured. An operation's target is
// counted back from the due date, moved towards an even spread, and brought forward for congestion. A line's target is
// the earliest among its operations that have no predecessor.
func (p *pass) setTargets() {
	p.countBackFromDueDates()
	for op := range p.ops {
		data := &p.ops[op]
		line := &p.lines[data.line]
		if line.release != admitAtOnce { // A line with a fixed start has no real release to spread from.
			// The even target divides the time from release to due date in proportion to the work before and after.
			// The min covers a line that is released after its due date.
			from := min(line.release, line.due)
			even := float64(from) + float64(line.due-from)*float64(data.head)/float64(max(1, data.head+data.pathFromStart))
			p.targets[op] += shop.Time(min(1, p.shopWide[evenSpreadShare]) * (even - float64(p.targets[op])))
		}
		p.targets[op] -= shop.Time(min(maxCongestionFactor, p.shopWide[congestionFactor]) * float64(data.congestion))
		startsLineEarlier := p.Operations[op].Predecessors == nil && p.targets[op] < p.lineTargets[data.line]
		// A line's first operation has no predecessor, and its target replaces the one left by the previous pass.
		if int32(op) == line.from || startsLineEarlier {
			p.lineTargets[data.line] = p.targets[op]
		}
	}
}

// maxCongestionFactor caps the weight congestionFactor, which mutation could otherwise raise without limit.
const maxCongestionFactor = 2

// countBackFromDueDates sets each target to the line's due date, less the lead times of the operation and all that follow it.
func (p *pass) countBackFromDueDates() {
	for op := range p.Operations {
		p.targets[op] = p.lines[p.ops[op].line].due - p.Operations[op].Tail
	}
	// An operation's entry is its latest end until the loop reaches it, and its target start afterwards.
	// Successors have higher indexes, so going backwards settles them all before their predecessor.
	for op := len(p.Operations) - 1; op >= 0; op-- {
		operation, data := &p.Operations[op], &p.ops[op]
		p.targets[op] = subtractWork(data.clock, p.targets[op], p.leadTime(data))
		if operation.FixedStart {
			p.targets[op] = operation.Release
		}
		for i, predecessor := range operation.Predecessors {
			p.targets[predecessor] = min(p.targets[predecessor], p.targets[op]-p.estimateLag(op, &operation.Precedences[i]))
		}
	}
}

// leadTime is the working time to allow for an operation and its queue. An unlimited machine has no queue.
func (p *pass) leadTime(data *operationData) float64 {
	if data.machineShare == 0 {
		return float64(data.minDuration)
	}
	return p.shopWide[leadTimeFactor]*float64(data.minDuration) + p.shopWide[queueAllowance]*p.meanDuration
}
