// Package periodic is a problem with periods as the lot-sizing methods see it: in whole pieces,
// without the steps that are skipped, and without the products that stock covers.
package periodic

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// None stands for no operation.
const None = -1

// Pieces is a whole quantity.
type Pieces int64

// Quantity converts it.
func (n Pieces) Quantity() shop.Quantity { return shop.Quantity(n) * shop.Piece }

func atLeast(q shop.Quantity) Pieces { return Pieces((max(0, q) + shop.Piece - 1) / shop.Piece) }

// A Instance is only read once built, so threads may share it.
type Instance struct {
	*shop.Problem
	Items       []Item
	Operations  []Operation
	Clocks      []*work.Clock
	WorkedByEnd [][]shop.Time // by machine and period: its clock's Worked at the end
	Copies      []int         // by tool; see shop.Problem.Copies
	Pins        []Pin         // by time
	PinsOn      [][]int       // indexes into them by machine, if there are any
}

// An Item is a product that must be made, for its demand or its pins.
type Item struct {
	Product     int
	First, Last int       // its operations, which follow each other
	Demands     []Demand  // by deadline, without those that stock covers
	Releases    []Release // by time; after the last there is any amount of raw material
}

// A Demand is how much of an item must have been made, in all, by a line's deadline.
type Demand struct {
	Line     int
	Deadline shop.Time
	Total    Pieces
}

// A Release is how much of an item may have been started, in all, before a time.
type Release struct {
	Until shop.Time
	Total Pieces
}

// An Operation is a step of an item.
type Operation struct {
	Item, Step     int
	Stock          Pieces // that waits after it, unless it is the last: Demands are net of finished goods
	NetRequirement Pieces // the least that must be made
	Modes          []Mode

	Pins                 []int  // indexes into the plant's
	Pinned               Pieces // in those
	UnpinnedRequirements []UnpinnedRequirement
}

// A Mode is an operation on one machine.
type Mode struct {
	Operation, Machine int
	Time, Setup        shop.Time // for one piece; without the changeover
	MinLot             Pieces    // at least 1
	Family             shop.Family
	Tool               shop.ToolID // only if it can be scarce
}

// Run is the time for so many pieces.
func (w *Mode) Run(n Pieces) shop.Time { return w.Time * shop.Time(n) }

// piecesIn is how many can be run in some working time.
func (w *Mode) piecesIn(t shop.Time) Pieces {
	switch {
	case t < 0:
		return 0
	case w.Time == 0:
		return plenty
	}
	return min(plenty, Pieces(t/w.Time))
}

// New lays a problem out.
func New(p *shop.Problem) *Instance {
	pl := &Instance{Problem: p, Copies: p.ScarceToolCopies()}
	for _, h := range p.Hours() {
		clock, ends := work.NewClock(h), make([]shop.Time, len(p.Periods))
		for k, period := range p.Periods {
			ends[k] = clock.Worked(period.To)
		}
		pl.Clocks, pl.WorkedByEnd = append(pl.Clocks, clock), append(pl.WorkedByEnd, ends)
	}
	for product, lines := range p.Demand() {
		if steps := p.Products[product].UnskippedSteps(); steps != nil {
			pl.addItem(product, steps, lines)
		}
	}
	pl.addPins()
	return pl
}

func (pl *Instance) addItem(index int, steps, lines []int) {
	product := pl.Products[index]
	item := Item{Product: index, First: len(pl.Operations), Last: len(pl.Operations) + len(steps) - 1, Releases: pl.releases(product, lines)}
	wanted := -product.StockAfter(steps[len(steps)-1])
	for _, line := range lines {
		if wanted += pl.Lines[line].Quantity; wanted > 0 {
			item.Demands = append(item.Demands, Demand{line, pl.Deadline(line), atLeast(wanted)})
		}
	}
	if item.Demands == nil && !slices.ContainsFunc(pl.LotPins, func(pin shop.LotPin) bool { return pin.Product == index }) {
		return
	}
	for _, step := range steps {
		op := Operation{Item: len(pl.Items), Step: step}
		for _, o := range product.Steps[step].Options {
			if pl.Copies == nil || pl.Copies[o.Tool] == 0 {
				o.Tool = shop.NoTool
			}
			op.Modes = append(op.Modes, Mode{len(pl.Operations), o.Machine, pl.EffectiveTime(&o), o.Setup, max(1, atLeast(o.MinLot)), o.Family, o.Tool})
		}
		if len(pl.Operations) < item.Last {
			op.Stock = Pieces(product.StockAfter(step) / shop.Piece)
		}
		pl.Operations = append(pl.Operations, op)
	}
	for k, need := item.Last, atLeast(wanted); k >= item.First; k-- {
		need = max(0, need-pl.Operations[k].Stock)
		pl.Operations[k].NetRequirement = need
	}
	pl.Items = append(pl.Items, item)
}

func (pl *Instance) releases(product shop.Product, lines []int) (releases []Release) {
	lines = slices.SortedFunc(slices.Values(lines), func(a, b int) int { return cmp.Compare(pl.Lines[a].Release, pl.Lines[b].Release) })
	total := -product.RawMaterialUsed()
	var since shop.Time
	for _, i := range lines {
		if line := pl.Lines[i]; line.Release > since {
			releases, since = append(releases, Release{line.Release, Pieces(max(0, total) / shop.Piece)}), line.Release
		}
		total += pl.Lines[i].Quantity
	}
	return releases
}

// NetRequirementBy is the least that an operation must have made, in all, by a time.
func (pl *Instance) NetRequirementBy(op int, t shop.Time) Pieces {
	item := &pl.Items[pl.Operations[op].Item]
	var total Pieces
	for _, d := range item.Demands {
		if d.Deadline <= t {
			total = d.Total
		}
	}
	for k := op; k < item.Last; k++ {
		total -= pl.Operations[k].Stock
	}
	return max(0, total)
}

// NeedsSetup reports whether next does after previous, which is on the same machine, or nil at the machine's start.
func (pl *Instance) NeedsSetup(previous, next *Mode) bool {
	if previous != nil {
		return previous.Operation != next.Operation
	}
	return pl.needsFirstSetup(next)
}

func (pl *Instance) needsFirstSetup(next *Mode) bool {
	if job, op := pl.Machines[next.Machine].InitialSetup, &pl.Operations[next.Operation]; job.Known {
		return job.Product != pl.Items[op.Item].Product || job.Step != op.Step
	}
	return !pl.Settings.StartSetUp
}

// Setup is the time that next needs after previous, with the changeover.
func (pl *Instance) Setup(previous, next *Mode) shop.Time {
	switch {
	case !pl.NeedsSetup(previous, next):
		return 0
	case pl.Changeovers.Len() == 0:
		return next.Setup
	case previous == nil:
		return next.Setup + pl.Changeovers.Between(next.Machine, pl.Machines[next.Machine].InitialFamily, next.Family)
	}
	return next.Setup + pl.Changeovers.Between(next.Machine, previous.Family, next.Family)
}

// Open is a machine's working time within a span, without what has passed.
func (pl *Instance) Open(machine int, span shop.Span) shop.Time {
	return max(0, pl.Clocks[machine].Worked(span.To)-pl.Clocks[machine].Worked(max(span.From, pl.EarliestStart(machine))))
}

// EarliestStart is the first moment at which a machine can have a lot: now, or that of a pin before now.
func (pl *Instance) EarliestStart(machine int) shop.Time {
	for k := 0; k < len(pl.Pins) && pl.Pins[k].Start < pl.Settings.Now; k++ {
		if pl.Pins[k].Mode.Machine == machine {
			return pl.Pins[k].Start
		}
	}
	return pl.Settings.Now
}

// ByMachine lists each machine's ways.
func (pl *Instance) ByMachine() [][]*Mode {
	on := make([][]*Mode, len(pl.Machines))
	for k := range pl.Operations {
		for w := range pl.Operations[k].Modes {
			way := &pl.Operations[k].Modes[w]
			on[way.Machine] = append(on[way.Machine], way)
		}
	}
	return on
}
