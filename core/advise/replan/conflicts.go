package replan

import (
	"cmp"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Conflict is a pin that no plan can keep, alone or beside another. Both are indexes into Problem.Pins.
type Conflict struct {
	Pin, Other int // Other is -1 when the pin fails alone
	i18n.Phrase
}

// Conflicts finds the pins that contradict each other even if every lot takes its least time. There may be subtler ones.
func Conflicts(p *shop.Problem) []Conflict {
	if !slices.ContainsFunc(p.Pins, shop.Pin.Timed) {
		return nil
	}
	c := conflictFinder{Relaxation: bound.WithoutSetups(work.New(p)), index: map[shop.OperationID]int{}, holders: map[shop.Resource][]holder{}}
	for i, pin := range p.Pins {
		c.index[pin.OperationID] = i
	}
	fixed := c.alongLines()
	slices.SortStableFunc(fixed, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.Operations[a].Release, c.Operations[b].Release), cmp.Compare(c.Ends[a], c.Ends[b]))
	})
	turns := make([][]int, len(p.Machines)) // the last lot or load of each
	for _, t := range fixed {
		if turn := &turns[c.Operations[t].Modes[0].Machine]; c.takesMachine(t, turn) && c.Ends[t] > c.Operations[t].Release {
			c.takesPlaces(t, len(*turn) > 1)
		}
	}
	return c.found
}

type conflictFinder struct {
	*bound.Relaxation
	index   map[shop.OperationID]int
	holders map[shop.Resource][]holder
	found   []Conflict
}

// A holder is a fixed task that has so much of a tool, a crew or a skill throughout.
type holder struct {
	task  int
	count shop.Quantity
}

func (c *conflictFinder) object(op, other int, why i18n.Phrase) {
	found := Conflict{Pin: c.index[c.Operations[op].OperationID], Other: -1, Phrase: why}
	if other != work.None {
		found.Other = c.index[c.Operations[other].OperationID]
	}
	c.found = append(c.found, found)
}

func (c *conflictFinder) name(op int) i18n.Phrase {
	return plan.SayOperation(c.Problem, c.Operations[op].OperationID)
}

// alongLines holds each fixed task to what it waits for, and lists them.
func (c *conflictFinder) alongLines() (fixed []int) {
	s, heldBy := c.Settings, make([]int, len(c.Operations)) // the last fixed task on the longest way to each
	for t := range c.Operations {
		op := &c.Operations[t]
		fed, from := c.InputArrival(t)
		heldBy[t] = from
		if from != work.None && !c.Operations[from].FixedStart {
			heldBy[t] = heldBy[from]
		}
		if !op.FixedStart {
			continue
		}
		fixed = append(fixed, t)
		switch release, start := c.Lines[op.Line].Release, s.SayPoint(op.Release); {
		case op.Release < release:
			c.object(t, work.None, i18n.Say("{1} is pinned before its release at {2}", c.name(t), s.SayPoint(release)))
		case s.SetupBeforeArrival:
		case op.Release < op.MaterialReady:
			c.object(t, work.None, i18n.Say("{1} is pinned to {2}, but its stock and purchases are not there until {3}", c.name(t), start, s.SayPoint(op.MaterialReady)))
		case op.Release < fed && c.HasFactoryRules:
			c.object(t, heldBy[t], i18n.Say("{1} is pinned to {2}, but cannot have pieces from {3} until {4}", c.name(t), start, c.name(from), s.SayPoint(fed)))
		case op.Release < fed:
			c.object(t, heldBy[t], i18n.Say("{1} is pinned to {2}, but the step before cannot end until {3}", c.name(t), start, s.SayPoint(fed)))
		}
	}
	return fixed
}

func (c *conflictFinder) clash(op, other int, what string) {
	c.object(op, other, i18n.Say("{1} is pinned to {2}, but {3} is pinned too, and has {4} until at least {5}",
		c.name(op), c.Settings.SayPoint(c.Operations[op].Release), c.name(other), i18n.Name(what), c.Settings.SayPoint(c.Ends[other])))
}

// takesMachine has a task follow a machine's last turn or join it, and reports whether it can.
func (c *conflictFinder) takesMachine(t int, turn *[]int) bool {
	op := &c.Operations[t]
	machine := &c.Machines[op.Modes[0].Machine]
	if len(*turn) == 0 || machine.Unlimited || c.Ends[(*turn)[len(*turn)-1]] <= op.Release {
		*turn = append((*turn)[:0], t)
		return true
	}
	other := (*turn)[len(*turn)-1]
	switch {
	case machine.Capacity == 0 || c.Operations[other].Release != op.Release:
		c.clash(t, other, machine.Name)
	case !c.mayShare(append(*turn, t), machine.Capacity):
		c.object(t, other, i18n.Say("{1} and {2} are pinned to one load of {3}, but are of different families or do not fit in it",
			c.name(t), c.name(other), i18n.Name(machine.Name)))
	default:
		*turn = append(*turn, t)
		return true
	}
	return false
}

// mayShare reports whether some tasks have a family in which they fit a load together.
func (c *conflictFinder) mayShare(ops []int, capacity shop.Quantity) bool {
	return slices.ContainsFunc(c.Operations[ops[0]].Modes, func(first work.Mode) bool {
		room := capacity
		for _, t := range ops {
			least := capacity + 1
			for _, mode := range c.Operations[t].Modes {
				if mode.Family == first.Family {
					least = min(least, mode.Option.Room(c.Operations[t].Quantity))
				}
			}
			room -= least
		}
		return room >= 0
	})
}

// takesPlaces gives a task what it holds throughout. One that joins a load needs no more people.
func (c *conflictFinder) takesPlaces(t int, joins bool) {
	for _, use := range c.sureUses(&c.Operations[t]) {
		if joins && use.Kind != shop.ToolKind {
			continue
		}
		holders := slices.DeleteFunc(c.holders[use.Resource], func(h holder) bool { return c.Ends[h.task] <= c.Operations[t].Release })
		free := c.placesOf(use.Resource) - use.Count
		for _, h := range holders {
			free -= h.count
		}
		if free < 0 && len(holders) > 0 {
			first := slices.MinFunc(holders, func(a, b holder) int { return cmp.Compare(c.Ends[a.task], c.Ends[b.task]) })
			c.clash(t, first.task, c.ResourceName(use.Resource))
		} else {
			holders = append(holders, holder{t, use.Count})
		}
		c.holders[use.Resource] = holders
	}
}

// sureUses are those that a task has throughout on each of its ways.
func (c *conflictFinder) sureUses(op *work.Operation) []shop.Use {
	sure := c.Uses(op.Product, op.Step, op.Modes[0].Option)
	for _, mode := range op.Modes[1:] {
		uses := c.Uses(op.Product, op.Step, mode.Option)
		sure = slices.DeleteFunc(sure, func(use shop.Use) bool { return !slices.Contains(uses, use) })
	}
	return slices.DeleteFunc(sure, func(use shop.Use) bool { return use.During != shop.Throughout })
}

// placesOf is without limit for a tool that cannot be scarce, and so has no pool.
func (c *conflictFinder) placesOf(r shop.Resource) shop.Quantity {
	for i := range c.Pools {
		if c.Pools[i].Resource == r {
			return shop.Quantity(len(c.Pools[i].Units)) * shop.Piece
		}
	}
	return shop.Quantity(shop.Never)
}
