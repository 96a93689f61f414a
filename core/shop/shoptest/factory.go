package shoptest

import (
	"cmp"
	"slices"
	"time"

	"prazo/internal/core/shop"
)

// TinyFactory mixes all the rules of a factory at random in two to five lots. All its times are whole hours, and earliness
// does not count. Lots that could share a load need the same people, and the only share is half a person.
func TinyFactory(seed uint64) *shop.Problem {
	for f := (factoryGenerator{Dice: NewDice(seed), tiny: true}); ; {
		f.generate(3, 3)
		if lots := len(f.p.Operations()); 2 <= lots && lots <= 5 && f.p.HasFactoryRules() {
			f.makeOptionsFeasible()
			if f.batchesNeedSamePeople() && f.isQuickToEnumerate() {
				return f.p
			}
		}
	}
}

// Factory is like TinyFactory with up to so many orders, and without its limits: it has any objective, share and fraction of an hour.
func Factory(orders int, seed uint64) *shop.Problem {
	for f := (factoryGenerator{Dice: NewDice(seed)}); ; {
		f.generate(orders, 4+orders/10)
		if f.p.HasFactoryRules() {
			f.makeOptionsFeasible()
			return f.p
		}
	}
}

type factoryGenerator struct {
	Dice
	p    *shop.Problem
	tiny bool
}

// generate begins with a plain shop, and adds each rule to some of it.
func (f *factoryGenerator) generate(orders, machines int) {
	f.p = randomShop(f.Dice, orders, machines)
	s := &f.p.Settings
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

func (f *factoryGenerator) randomPieces(low, high int) shop.Quantity {
	return shop.Quantity(f.Between(low, high)) * shop.Piece
}

func (f *factoryGenerator) randomSpan() shop.Span {
	from := f.Hours(0, 16)
	return shop.Span{From: from, To: from + f.Hours(1, 4)}
}

// chooseFraction is true now and then, where the factory need not be tiny.
func (f *factoryGenerator) chooseFraction() bool { return !f.tiny && f.OneIn(2) }

func (f *factoryGenerator) varyMachines() {
	for m := range f.p.Machines {
		machine := &f.p.Machines[m]
		machine.Cost = float64(f.IntN(4))
		switch f.IntN(8) {
		case 0:
			machine.Unlimited, machine.InitialFamily = true, shop.NoFamily
		case 1, 2:
			machine.Capacity = f.randomPieces(2, 6)
		}
		if f.OneIn(2) {
			machine.WhenClosed = []shop.WhenClosed{shop.Avoid, shop.RunOn}[f.IntN(2)]
		}
		if machine.Calendar != shop.AlwaysOpen && f.OneIn(3) {
			machine.Calendar = 1
		}
		if f.OneIn(8) {
			machine.Efficiency = 0.5
			if f.chooseFraction() {
				machine.Efficiency = float64(f.Between(70, 130)) / 100
			}
		}
	}
	for f.OneIn(3) {
		f.p.Overtime = append(f.p.Overtime, shop.Overtime{Machine: f.Between(shop.EveryMachine, len(f.p.Machines)-1), Span: f.randomSpan()})
	}
}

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
			crew.Shifts = append(crew.Shifts, shop.CrewShift{Count: 1, Calendar: f.Between(shop.AlwaysOpen, len(f.p.Calendars)-1)})
		}
		if !f.tiny {
			crew.Shifts[0].Count += f.IntN(1 + len(f.p.Machines)/3)
		}
		if f.OneIn(2) {
			f.p.Skills, crew.Skills = []string{"S1"}, []int{0}
		}
		if f.OneIn(4) {
			crew.Overtime = []shop.Span{f.randomSpan()}
		}
		f.p.Crews = append(f.p.Crews, crew)
	}
}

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

func (f *factoryGenerator) randomReceipts() (coming []shop.Receipt) {
	for at := f.Hours(1, 8); f.OneIn(2); at += f.Hours(1, 8) {
		coming = append(coming, shop.Receipt{Quantity: f.randomPieces(1, 3), At: at})
	}
	return coming
}

func (f *factoryGenerator) addMaterials() {
	for i := range f.IntN(3) {
		m := shop.Material{Name: numberedName("B", i), Stock: f.randomPieces(0, 2), Receipts: f.randomReceipts(), HasLead: !f.OneIn(4)}
		if m.HasLead {
			m.LeadTime = f.Hours(0, 10)
		}
		f.p.Materials = append(f.p.Materials, m)
	}
}

func (f *factoryGenerator) varyProduct(index int) {
	product := &f.p.Products[index]
	if f.OneIn(6) {
		product.MaxLot = f.randomPieces(1, 3)
	}
	for s := range product.Steps {
		step := &product.Steps[s]
		if later := len(f.p.Products) - index - 1; later > 0 && f.OneIn(3) { // only later products, so that there is no loop
			step.Components = append(step.Components, shop.Component{Item: shop.Item{Index: index + 1 + f.IntN(later)}, Quantity: f.randomPieces(1, 2)})
		}
		if len(f.p.Materials) > 0 && f.OneIn(4) {
			step.Components = append(step.Components, shop.Component{Item: shop.Item{Index: f.IntN(len(f.p.Materials)), Bought: true}, Quantity: f.randomPieces(1, 2)})
		}
		if s > 0 && f.OneIn(3) {
			step.After = slices.DeleteFunc([]int{0, 1}[:s], func(int) bool { return f.OneIn(2) })
		}
		f.varyFlow(step, s < len(product.Steps)-1)
		f.varyOptions(step)
	}
}

func (f *factoryGenerator) varyFlow(step *shop.Step, followed bool) {
	if f.OneIn(5) {
		step.Wait = f.Hours(1, 4)
	}
	if followed && f.OneIn(2) {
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

func (f *factoryGenerator) varyOptions(step *shop.Step) {
	for i := range step.Options { // not those that are added
		o := &step.Options[i]
		if o.Time == 0 {
			o.Setup = 0
		}
		oven := f.p.Machines[o.Machine].Capacity > 0
		switch choice := f.IntN(8); {
		case oven:
			o.Size = f.randomPieces(0, 2)
			if f.OneIn(2) {
				o.Family = 0
			}
		case choice == 0:
			o.PerLot = true
		case choice == 1:
			o.Cycle = f.randomPieces(2, 3)
		case choice == 2 && f.chooseFraction():
			o.Per = f.randomPieces(3, 7)
		case choice == 2:
			o.Per, o.Time = 2*shop.Piece, 2*o.Time
		}
		if f.resources() == nil || !f.OneIn(3) {
			continue
		}
		other := *o
		f.addOptionResources(o)
		if o.Time > 0 && f.OneIn(2) {
			other.Time, other.Setup = other.Time+2*f.Hours(0, 1), f.Hours(0, 2)
			f.addOptionResources(&other)
			if other.Tool != o.Tool || len(other.Resources) != len(o.Resources) || len(o.Resources) == 1 && other.Resources[0] != o.Resources[0] {
				step.Options = append(step.Options, other)
			}
		}
	}
}

func (f *factoryGenerator) addOptionResources(o *shop.Option) {
	for more := true; more; more = f.OneIn(4) {
		switch r := f.randomResource(); {
		case r.Kind == shop.ToolKind && o.Tool == shop.NoTool:
			o.Tool = shop.ToolID(r.Index + 1)
		case r != o.Tool.Resource() && !slices.Contains(o.Resources, r) && (r.Kind != shop.ToolKind || o.Tool.Resource().Index < r.Index):
			o.Resources = append(o.Resources, r)
		}
	}
}

func (f *factoryGenerator) addRequirement() {
	requirement := shop.Requirement{Product: shop.Any, Step: shop.Any, Machine: shop.EveryMachine,
		Use: shop.Use{Resource: f.randomResource(), Count: shop.Piece, During: shop.During(f.IntN(3))}}
	if f.OneIn(4) {
		requirement.Product = f.IntN(len(f.p.Products))
	}
	if f.OneIn(5) {
		requirement.Step = 10
	}
	if f.OneIn(2) {
		requirement.Machine = f.IntN(len(f.p.Machines))
	}
	switch choice := f.IntN(8); {
	case choice == 0:
		requirement.Count = 2 * shop.Piece
	case choice == 1 && len(f.p.Requirements) > 0: // an exception
		requirement.Use = f.p.Requirements[0].Use
		requirement.Count = 0
	case choice <= 4 && f.chooseFraction():
		requirement.Count = f.randomPieces(2, 7) / 10
	case choice <= 4 && requirement.Kind != shop.ToolKind:
		requirement.Count = shop.Piece / 2
	}
	if !slices.ContainsFunc(f.p.Requirements, func(c shop.Requirement) bool { c.Count = requirement.Count; return c == requirement }) {
		f.p.Requirements = append(f.p.Requirements, requirement)
	}
}

// makeOptionsFeasible sees to it that every option can be done on its own, with any changeover.
func (f *factoryGenerator) makeOptionsFeasible() {
	most := map[*shop.Step]shop.Quantity{}
	for _, op := range f.p.Operations() {
		most[f.p.StepOf(op)] = max(most[f.p.StepOf(op)], op.Quantity)
	}
	site := newResourceHours(f.p)
	for i := range f.p.Products {
		for s := range f.p.Products[i].Steps {
			step := &f.p.Products[i].Steps[s]
			for k := range step.Options {
				o := &step.Options[k]
				uses, machine := f.p.Uses(i, s, o), &f.p.Machines[o.Machine]
				for !site.hasOpenStretch(o.Machine, uses, shop.Hour) {
					f.addUnit(uses)
					site = newResourceHours(f.p)
				}
				const longestChangeover = 4 * shop.Hour
				for machine.WhenClosed == shop.Avoid && !site.hasOpenStretch(o.Machine, uses, longestChangeover+o.Setup+f.p.RunTime(o, cmp.Or(most[step], shop.Piece))) {
					if o.PerLot || machine.Capacity > 0 {
						machine.WhenClosed = shop.Pause
					} else {
						o.PerLot = true
						o.Cycle = 0
						o.Per = 0
					}
				}
			}
		}
	}
}

// addUnit adds to what meets one of the uses.
func (f *factoryGenerator) addUnit(uses []shop.Use) {
	use := uses[f.IntN(len(uses))]
	if use.Kind == shop.ToolKind {
		f.p.Tools[use.Index].Count++
	}
	for c := range f.p.Crews {
		if f.p.CrewProvides(c, use.Resource) {
			f.p.Crews[c].Shifts = append(f.p.Crews[c].Shifts, shop.CrewShift{Count: 1, Calendar: shop.AlwaysOpen})
			return
		}
	}
}

func (f *factoryGenerator) batchesNeedSamePeople() bool {
	first := map[int][]shop.Use{} // by machine
	for _, op := range f.p.Operations() {
		for _, o := range f.p.StepOf(op).Options {
			uses := slices.DeleteFunc(f.p.Uses(op.Product, op.Step, &o), func(u shop.Use) bool { return u.Kind == shop.ToolKind })
			if _, seen := first[o.Machine]; !seen {
				first[o.Machine] = uses
			}
			if f.p.Machines[o.Machine].Capacity > 0 && !slices.Equal(uses, first[o.Machine]) {
				return false
			}
		}
	}
	return true
}

// isQuickToEnumerate reports whether the sequences, options and places can all be tried in a moment.
func (f *factoryGenerator) isQuickToEnumerate() bool {
	const most = 5000
	site, plans := newResourceHours(f.p), 1
	for n, op := range f.p.Operations() {
		modes := 0
		for _, o := range f.p.StepOf(op).Options {
			site.forEachUnitChoice(f.p.Uses(op.Product, op.Step, &o), nil, func([]request) bool { modes++; return modes <= most })
		}
		plans *= (n + 1) * modes
		if plans > most {
			return false
		}
	}
	return true
}
