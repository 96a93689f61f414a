// Package periodic is a problem with periods as the lot-sizing methods see it: in whole pieces,
// without the steps that are skipped, and without the products that stock covers.
package periodic

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Supported are the features that an Instance honours. The workbook's reader refuses the others with periods, cell by cell.
const Supported = shop.Periods | shop.NettedFeatures | shop.ScarceTools | shop.LotPins | shop.LaterNow | shop.ReportedProgress | shop.InitialSetups

// None stands for no operation.
const None = -1

// Pieces is a whole quantity.
type Pieces int64

// Quantity converts it.
func (n Pieces) Quantity() shop.Quantity { return shop.Quantity(n) * shop.Piece }

// piecesRoundedUp is the least whole number of pieces that covers q, and zero for a negative q.
func piecesRoundedUp(q shop.Quantity) Pieces {
	return Pieces((max(0, q) + shop.Piece - 1) / shop.Piece)
}

// An Instance is a problem with periods, laid out for quick look-up. It is only read once built, so threads may share it.
type Instance struct {
	*shop.Problem
	Items       []Item
	Operations  []Operation
	Clocks      []*work.Clock // by machine
	WorkedByEnd [][]shop.Time // by machine and period: its working time from zero to the period's end
	Copies      []int         // by tool; see shop.Problem.ScarceToolCopies
	Pins        []Pin         // sorted by start
	PinsOn      [][]int       // by machine: indexes into Pins; nil if there are no pins
}

// An Item is a product that must be made, for its demand or its pins.
type Item struct {
	Product     int
	First, Last int       // its operations are these and all between them, in the order of its routing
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

// An Operation is one step of an item. A plan may make it in any number of lots.
type Operation struct {
	Item, Step     int
	Stock          Pieces // that waits after it; zero for an item's last operation, since Demands are net of finished goods
	NetRequirement Pieces // the least that it must make over all periods
	Modes          []Mode

	Pins                 []int  // indexes into Instance.Pins
	Pinned               Pieces // the total of those pins
	UnpinnedRequirements []UnpinnedRequirement
}

// A Mode is an operation on one machine.
type Mode struct {
	Operation, Machine int
	Time               shop.Time // for one piece
	Setup              shop.Time // without the changeover
	MinLot             Pieces    // at least 1
	Family             shop.Family
	Tool               shop.ToolID // only if it can be scarce
}

// Run is the run time of a lot of n pieces.
func (m *Mode) Run(n Pieces) shop.Time { return m.Time * shop.Time(n) }

// piecesIn is how many whole pieces the mode can make in so much working time. A mode that takes no time can make an unlimited
// number.
func (m *Mode) piecesIn(t shop.Time) Pieces {
	switch {
	case t < 0:
		return 0
	case m.Time == 0:
		return unlimited
	}
	return min(unlimited, Pieces(t/m.Time))
}

// New lays out a problem with periods.
func New(p *shop.Problem) *Instance {
	inst := &Instance{Problem: p, Copies: p.ScarceToolCopies()}
	for _, h := range p.Hours() {
		clock, ends := work.NewClock(h), make([]shop.Time, len(p.Periods))
		for k, period := range p.Periods {
			ends[k] = clock.Worked(period.To)
		}
		inst.Clocks = append(inst.Clocks, clock)
		inst.WorkedByEnd = append(inst.WorkedByEnd, ends)
	}
	for product, lines := range p.Demand() {
		if steps := p.Products[product].UnskippedSteps(); steps != nil {
			inst.addItem(product, steps, lines)
		}
	}
	inst.addPins()
	return inst
}

// addItem adds a product with its unskipped steps and its lines, which are sorted by due date. It adds nothing if stock covers
// the lines and no lot of the product is pinned. index is into Problem.Products, steps are indexes into the product's steps, and
// lines are indexes into Problem.Lines.
func (inst *Instance) addItem(index int, steps, lines []int) {
	product := inst.Products[index]
	item := Item{Product: index, First: len(inst.Operations), Last: len(inst.Operations) + len(steps) - 1, Releases: inst.releases(product, lines)}
	netDemand := -product.StockAfter(steps[len(steps)-1])
	for _, line := range lines {
		netDemand += inst.Lines[line].Quantity
		if netDemand > 0 {
			item.Demands = append(item.Demands, Demand{Line: line, Deadline: inst.Deadline(line), Total: piecesRoundedUp(netDemand)})
		}
	}
	if item.Demands == nil && !slices.ContainsFunc(inst.LotPins, func(pin shop.LotPin) bool { return pin.Product == index }) {
		return
	}
	for _, step := range steps {
		op := Operation{Item: len(inst.Items), Step: step}
		for _, o := range product.Steps[step].Options {
			op.Modes = append(op.Modes, inst.newMode(len(inst.Operations), &o))
		}
		// The stock after the last operation is finished goods, which netDemand has counted already.
		if len(inst.Operations) < item.Last {
			op.Stock = Pieces(product.StockAfter(step) / shop.Piece)
		}
		inst.Operations = append(inst.Operations, op)
	}
	// Going backwards, each operation must make what the next one needs, less the stock between the two.
	required := piecesRoundedUp(netDemand)
	for k := item.Last; k >= item.First; k-- {
		required = max(0, required-inst.Operations[k].Stock)
		inst.Operations[k].NetRequirement = required
	}
	inst.Items = append(inst.Items, item)
}

// newMode converts an option of the operation with index op. The mode keeps the option's tool only if that can be scarce.
func (inst *Instance) newMode(op int, o *shop.Option) Mode {
	mode := Mode{Operation: op, Machine: o.Machine, Time: inst.EffectiveTime(o), Setup: o.Setup, Family: o.Family}
	mode.MinLot = max(1, piecesRoundedUp(o.MinLot))
	if inst.Copies != nil && inst.Copies[o.Tool] > 0 {
		mode.Tool = o.Tool
	}
	return mode
}

// releases lists how much raw material a product has before each of its lines' release times: that of the lines released earlier,
// less what the reported work has used.
func (inst *Instance) releases(product shop.Product, lines []int) (releases []Release) {
	lines = slices.SortedFunc(slices.Values(lines), func(a, b int) int { return cmp.Compare(inst.Lines[a].Release, inst.Lines[b].Release) })
	total := -product.RawMaterialUsed()
	var since shop.Time
	for _, i := range lines {
		if line := inst.Lines[i]; line.Release > since {
			releases = append(releases, Release{line.Release, Pieces(max(0, total) / shop.Piece)})
			since = line.Release
		}
		total += inst.Lines[i].Quantity
	}
	return releases
}

// NetRequirementBy is the least that an operation must have made, in all, by a time. That is its item's demand by then, less
// the stock that waits after it and after the later operations.
func (inst *Instance) NetRequirementBy(op int, t shop.Time) Pieces {
	item := &inst.Items[inst.Operations[op].Item]
	var total Pieces
	for _, d := range item.Demands {
		if d.Deadline <= t {
			total = d.Total
		}
	}
	for k := op; k < item.Last; k++ {
		total -= inst.Operations[k].Stock
	}
	return max(0, total)
}

// NeedsSetup reports whether next needs a setup after previous, which is on the same machine, or nil at the machine's start.
func (inst *Instance) NeedsSetup(previous, next *Mode) bool {
	if previous != nil {
		return previous.Operation != next.Operation
	}
	return inst.needsFirstSetup(next)
}

// needsFirstSetup reports whether a mode needs a setup if it is the first on its machine.
func (inst *Instance) needsFirstSetup(next *Mode) bool {
	if initial := inst.Machines[next.Machine].InitialSetup; initial.Known {
		op := &inst.Operations[next.Operation]
		return initial.Product != inst.Items[op.Item].Product || initial.Step != op.Step
	}
	return !inst.Settings.StartSetUp
}

// Setup is the time that next needs after previous, with the changeover.
func (inst *Instance) Setup(previous, next *Mode) shop.Time {
	switch {
	case !inst.NeedsSetup(previous, next):
		return 0
	case inst.Changeovers.Len() == 0:
		return next.Setup
	case previous == nil:
		return next.Setup + inst.Changeovers.Between(next.Machine, inst.Machines[next.Machine].InitialFamily, next.Family)
	}
	return next.Setup + inst.Changeovers.Between(next.Machine, previous.Family, next.Family)
}

// Open is a machine's working time within a span, without the part before its EarliestStart.
func (inst *Instance) Open(machine int, span shop.Span) shop.Time {
	return max(0, inst.Clocks[machine].Worked(span.To)-inst.Clocks[machine].Worked(max(span.From, inst.EarliestStart(machine))))
}

// EarliestStart is the first moment at which a machine can have a lot: Now, or the start of a lot that is pinned there before Now.
func (inst *Instance) EarliestStart(machine int) shop.Time {
	for k := 0; k < len(inst.Pins) && inst.Pins[k].Start < inst.Settings.Now; k++ {
		if inst.Pins[k].Mode.Machine == machine {
			return inst.Pins[k].Start
		}
	}
	return inst.Settings.Now
}

// ByMachine lists the modes on each machine.
func (inst *Instance) ByMachine() [][]*Mode {
	on := make([][]*Mode, len(inst.Machines))
	for k := range inst.Operations {
		for m := range inst.Operations[k].Modes {
			mode := &inst.Operations[k].Modes[m]
			on[mode.Machine] = append(on[mode.Machine], mode)
		}
	}
	return on
}
