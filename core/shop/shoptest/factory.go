package shoptest

import (
	"slices"
	"time"

	"prazo/internal/core/shop"
)

// TinyFactory draws a problem of two to five operations that mixes all the rules of a factory, and that Optimum can solve.
// All its times are whole hours, and earliness does not count. Operations that could share a batch need the same people,
// and the only fraction of a person is a half.
func TinyFactory(seed uint64) *shop.Problem {
	f := factoryGenerator{Dice: NewDice(seed), tiny: true}
	for {
		f.generate(3, 3) // orders and machines
		ops := len(f.p.Operations())
		if ops < 2 || ops > maxTinyOperations || !f.p.HasFactoryRules() {
			continue
		}
		f.makeOptionsFeasible()
		if f.batchesNeedSamePeople() && f.isQuickToEnumerate() {
			return f.p
		}
	}
}

// Factory draws a problem like TinyFactory's with up to the given number of orders. It is not meant for Optimum: it may
// have any objective, and any fraction of a person or an hour.
func Factory(orders int, seed uint64) *shop.Problem {
	f := factoryGenerator{Dice: NewDice(seed)}
	for {
		f.generate(orders, 4+orders/10)
		if f.p.HasFactoryRules() {
			f.makeOptionsFeasible()
			return f.p
		}
	}
}

// A factoryGenerator draws random problems with a factory's rules. Its odds and ranges are rules of thumb; a test checks
// that they put every rule to use in some optima.
type factoryGenerator struct {
	Dice
	p    *shop.Problem
	tiny bool // keep to what the enumeration supports
}

// generate replaces f.p with a new plain shop, of up to so many orders and machines, and adds each rule to some part of
// it.
func (f *factoryGenerator) generate(orders, machines int) {
	f.p = randomShop(f.Dice, orders, machines)
	s := &f.p.Settings
	// randomShop never draws TotalCost, and the enumeration of a tiny factory cannot handle earliness.
	if f.OneIn(5) || f.tiny && s.Objective == shop.EarlinessTardiness {
		s.Objective = shop.TotalCost
	}
	s.SameSequence = s.SameSequence && f.OneIn(2)
	if s.Dated() {
		from := f.Hours(0, 23)
		f.p.Calendars = append(f.p.Calendars, dailyCalendar("Short", time.Sunday, time.Saturday, from, from+f.Hours(6, 12)))
	}
	f.varyMachines()
	f.addResources()
	f.addMaterials()
	for i := range f.p.Products {
		f.varyProduct(i)
	}
	for i := range f.p.Lines {
		if f.OneIn(3) {
			f.p.Lines[i].Quantity = f.randomPieces(2, 4)
		}
	}
	for f.resources() != nil && len(f.p.Requirements) < 4 && !f.OneIn(3) {
		f.addRequirement()
	}
}

// randomPieces returns a whole quantity from low to high.
func (f *factoryGenerator) randomPieces(low, high int) shop.Quantity {
	return shop.Quantity(f.Between(low, high)) * shop.Piece
}

// randomSpan returns a span of a few hours on the first day.
func (f *factoryGenerator) randomSpan() shop.Span {
	from := f.Hours(0, 16)
	return shop.Span{From: from, To: from + f.Hours(1, 4)}
}

// chooseFraction decides whether to use a value that gives fractions of an hour or of a person. It is never true for a
// tiny problem, and then draws nothing.
func (f *factoryGenerator) chooseFraction() bool { return !f.tiny && f.OneIn(2) }

// varyMachines gives the machines costs, and gives some of them a batch capacity or no queue, a rule for the end of a
// shift, the short calendar, an efficiency or overtime.
func (f *factoryGenerator) varyMachines() {
	for m := range f.p.Machines {
		machine := &f.p.Machines[m]
		machine.Cost = float64(f.IntN(4))
		switch f.IntN(8) {
		case 0:
			machine.Unlimited = true
			machine.InitialFamily = shop.NoFamily
		case 1, 2:
			machine.Capacity = f.randomPieces(2, 6)
		}
		if f.OneIn(2) {
			machine.WhenClosed = []shop.WhenClosed{shop.Avoid, shop.RunOn}[f.IntN(2)]
		}
		if machine.Calendar != shop.AlwaysOpen && f.OneIn(3) {
			machine.Calendar = 1 // the short one that generate added
		}
		if f.OneIn(8) {
			machine.Efficiency = 0.5
			if f.chooseFraction() {
				machine.Efficiency = float64(f.Between(70, 130)) / 100
			}
		}
	}
	for f.OneIn(3) {
		// shop.EveryMachine is -1, so the draw gives one machine or the whole shop.
		f.p.Overtime = append(f.p.Overtime, shop.Overtime{Machine: f.Between(shop.EveryMachine, len(f.p.Machines)-1), Span: f.randomSpan()})
	}
}

// addResources adds up to two tools and up to two crews, some with downtime, overtime or a skill.
func (f *factoryGenerator) addResources() {
	absences := func() []shop.Absence {
		if f.OneIn(4) {
			return []shop.Absence{{Span: f.randomSpan()}}
		}
		return nil
	}
	for i := range f.IntN(3) {
		f.p.Tools = append(f.p.Tools, shop.Tool{Name: numberedName("T", i), Count: f.Between(1, 2), Downtime: absences()})
	}
	for i := range f.IntN(3) {
		crew := shop.Crew{Name: numberedName("C", i), Downtime: absences()}
		for range f.Between(1, 2) {
			// shop.AlwaysOpen is -1, so the draw gives one of the calendars or none.
			crew.Shifts = append(crew.Shifts, shop.CrewShift{Count: 1, Calendar: f.Between(shop.AlwaysOpen, len(f.p.Calendars)-1)})
		}
		if !f.tiny {
			crew.Shifts[0].Count += f.IntN(1 + len(f.p.Machines)/3)
		}
		if f.OneIn(2) {
			f.p.Skills = []string{"S1"}
			crew.Skills = []int{0}
		}
		if f.OneIn(4) {
			crew.Overtime = []shop.Span{f.randomSpan()}
		}
		f.p.Crews = append(f.p.Crews, crew)
	}
}

// resources lists all the problem's tools, crews and skills.
func (f *factoryGenerator) resources() (all []shop.Resource) {
	for kind, count := range []int{shop.ToolKind: len(f.p.Tools), shop.CrewKind: len(f.p.Crews), shop.SkillKind: len(f.p.Skills)} {
		for i := range count {
			all = append(all, shop.Resource{Kind: shop.ResourceKind(kind), Index: i})
		}
	}
	return all
}

func (f *factoryGenerator) randomResource() shop.Resource {
	all := f.resources()
	return all[f.IntN(len(all))]
}

// randomReceipts returns some deliveries in order of time, or, half the time, none.
func (f *factoryGenerator) randomReceipts() (coming []shop.Receipt) {
	for at := f.Hours(1, 8); f.OneIn(2); at += f.Hours(1, 8) {
		coming = append(coming, shop.Receipt{Quantity: f.randomPieces(1, 3), At: at})
	}
	return coming
}

// addMaterials adds up to two bought materials, with stock, receipts and usually a lead time.
func (f *factoryGenerator) addMaterials() {
	for i := range f.IntN(3) {
		m := shop.Material{Name: numberedName("B", i), Stock: f.randomPieces(0, 2), Receipts: f.randomReceipts(), HasLead: !f.OneIn(4)}
		if m.HasLead {
			m.LeadTime = f.Hours(0, 10)
		}
		f.p.Materials = append(f.p.Materials, m)
	}
}

// varyProduct may give a product a largest lot, and its steps components, materials and other predecessors. It then varies
// each step's flow and options.
func (f *factoryGenerator) varyProduct(index int) {
	product := &f.p.Products[index]
	if f.OneIn(6) {
		product.MaxLot = f.randomPieces(1, 3)
	}
	for s := range product.Steps {
		step := &product.Steps[s]
		if later := len(f.p.Products) - index - 1; later > 0 && f.OneIn(3) { // only later products, so that there is no loop
			item := shop.Item{Index: index + 1 + f.IntN(later)}
			step.Components = append(step.Components, shop.Component{Item: item, Quantity: f.randomPieces(1, 2)})
		}
		if len(f.p.Materials) > 0 && f.OneIn(4) {
			item := shop.Item{Index: f.IntN(len(f.p.Materials)), Bought: true}
			step.Components = append(step.Components, shop.Component{Item: item, Quantity: f.randomPieces(1, 2)})
		}
		if s > 0 && f.OneIn(3) {
			earlierSteps := []int{0, 1}[:s] // a product has at most three steps
			// The step follows a random subset of the earlier steps, which may be empty.
			step.After = slices.DeleteFunc(earlierSteps, func(int) bool { return f.OneIn(2) })
		}
		f.varyFlow(step, s < len(product.Steps)-1)
		f.varyOptions(step)
	}
}

// varyFlow may give a step a wait, a transfer size, a yield and receipts.
func (f *factoryGenerator) varyFlow(step *shop.Step, hasSuccessor bool) {
	if f.OneIn(5) {
		step.Wait = f.Hours(1, 4)
	}
	if hasSuccessor && f.OneIn(2) {
		step.Transfer = f.randomPieces(1, 2)
	}
	if f.OneIn(8) {
		step.Yield = shop.Piece / 2
		if f.chooseFraction() {
			step.Yield = f.randomPieces(60, 99) / 100
		}
	}
	if f.OneIn(8) {
		step.Receipts = f.randomReceipts()
	}
}

// varyOptions varies the time of each of a step's options, and gives some of them resources. Some of those also get an
// alternative on the same machine, with other resources.
func (f *factoryGenerator) varyOptions(step *shop.Step) {
	for i := range step.Options { // The range does not include the alternatives that are appended.
		option := &step.Options[i]
		f.varyTimeBasis(option)
		if f.resources() == nil || !f.OneIn(3) {
			continue
		}
		alternative := *option
		f.addOptionResources(option)
		// An option that takes no time gets no alternative.
		if option.Time == 0 || !f.OneIn(2) {
			continue
		}
		alternative.Time += 2 * f.Hours(0, 1) // an even number, to keep a time for two pieces in whole hours
		alternative.Setup = f.Hours(0, 2)
		f.addOptionResources(&alternative)
		if clearlyDifferInResources(option, &alternative) {
			step.Options = append(step.Options, alternative)
		}
	}
}

// clearlyDifferInResources reports whether two options have different tools, different numbers of other resources, or
// one other resource each that differs. Longer lists are not compared, because they may differ only in order.
func clearlyDifferInResources(a, b *shop.Option) bool {
	if a.Tool != b.Tool || len(a.Resources) != len(b.Resources) {
		return true
	}
	return len(a.Resources) == 1 && a.Resources[0] != b.Resources[0]
}

// varyTimeBasis may make an option's time apply to a lot, a cycle or several pieces. On a batch machine it draws the size
// of a piece instead.
func (f *factoryGenerator) varyTimeBasis(option *shop.Option) {
	// An option with no run time gets no setup either.
	if option.Time == 0 {
		option.Setup = 0
	}
	choice := f.IntN(8) // from 3 on, the time stays that of one piece
	switch {
	case f.p.Machines[option.Machine].Capacity > 0:
		option.Size = f.randomPieces(0, 2)
		if f.OneIn(2) {
			option.Family = 0 // so that more operations can share a batch
		}
	case choice == 0:
		option.PerLot = true
	case choice == 1:
		option.Cycle = f.randomPieces(2, 3)
	case choice == 2 && f.chooseFraction():
		option.Per = f.randomPieces(3, 7)
	case choice == 2:
		// Twice the time for two pieces keeps each piece at whole hours.
		option.Per = 2 * shop.Piece
		option.Time *= 2
	}
}

// addOptionResources gives an option one or more distinct random resources. The first tool goes into Option.Tool, and any
// further tool must have a higher index.
func (f *factoryGenerator) addOptionResources(option *shop.Option) {
	for more := true; more; more = f.OneIn(4) {
		r := f.randomResource()
		if r.Kind == shop.ToolKind && option.Tool == shop.NoTool {
			option.Tool = shop.ToolID(r.Index + 1)
			continue
		}
		// Further tools must rise in index from the first. If the option has no tool, firstTool has the index -1 and equals no
		// resource.
		firstTool := option.Tool.Resource()
		isNew := r != firstTool && !slices.Contains(option.Resources, r)
		if isNew && (r.Kind != shop.ToolKind || firstTool.Index < r.Index) {
			option.Resources = append(option.Resources, r)
		}
	}
}

// addRequirement adds a random requirement, unless one differs from it only in its count.
func (f *factoryGenerator) addRequirement() {
	requirement := shop.Requirement{Product: shop.Any, Step: shop.Any, Machine: shop.EveryMachine,
		Use: shop.Use{Resource: f.randomResource(), Count: shop.Piece, During: shop.During(f.IntN(3))}}
	if f.OneIn(4) {
		requirement.Product = f.IntN(len(f.p.Products))
	}
	if f.OneIn(5) {
		requirement.Step = 10 // the number of every product's first step
	}
	if f.OneIn(2) {
		requirement.Machine = f.IntN(len(f.p.Machines))
	}
	choice := f.IntN(8) // the count: two units, none, a share of one or, if no case applies, the one unit set above
	switch {
	case choice == 0:
		requirement.Count = 2 * shop.Piece
	case choice == 1 && len(f.p.Requirements) > 0: // an exemption from the first requirement
		requirement.Use = f.p.Requirements[0].Use
		requirement.Count = 0
	case choice <= 4 && f.chooseFraction():
		requirement.Count = f.randomPieces(2, 7) / 10
	case choice <= 4 && requirement.Kind != shop.ToolKind:
		requirement.Count = shop.Piece / 2
	}
	sameButForCount := func(other shop.Requirement) bool {
		other.Count = requirement.Count
		return other == requirement
	}
	if !slices.ContainsFunc(f.p.Requirements, sameButForCount) {
		f.p.Requirements = append(f.p.Requirements, requirement)
	}
}
