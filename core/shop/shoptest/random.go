package shoptest

import (
	"math/rand/v2"
	"strconv"
	"time"

	"prazo/internal/core/shop"
)

// Monday is the Start of the problems that have dates.
var Monday = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

// Dice is a seeded random source, with helpers for drawing problems.
type Dice struct{ *rand.Rand }

// NewDice returns a source that always gives the same draws for a seed.
func NewDice(seed uint64) Dice { return Dice{rand.New(rand.NewPCG(seed, 0))} }

// Between returns a random integer from low to high, both included.
func (d Dice) Between(low, high int) int { return low + d.IntN(high-low+1) }

// Hours returns a random whole number of hours from low to high, both included.
func (d Dice) Hours(low, high int) shop.Time { return shop.Time(d.Between(low, high)) * shop.Hour }

// OneIn returns true with a probability of 1/n.
func (d Dice) OneIn(n int) bool { return d.IntN(n) == 0 }

// numberedName returns a name such as M1 for index 0.
func numberedName(prefix string, i int) string { return prefix + strconv.Itoa(i+1) }

const (
	maxTinyOperations  = 5 // keeps the enumeration of a tiny problem quick
	maxChangeoverHours = 4 // the longest changeover that randomShop draws
)

// Tiny draws a plain shop of at most five operations, which Optimum can solve. All its times are whole hours.
func Tiny(seed uint64) *shop.Problem {
	d := NewDice(seed)
	for {
		p := randomShop(d, 3, 3)
		if len(p.Operations()) <= maxTinyOperations {
			return p
		}
	}
}

// AddRandomPins adds random pins to a problem, and sometimes a later Now, and returns the same problem. The pins may leave it with
// no valid plan. A problem without a factory's rules also gets tools.
func AddRandomPins(p *shop.Problem, seed uint64) *shop.Problem {
	d := NewDice(seed)
	isFactory := p.HasFactoryRules()
	if !isFactory {
		d.addTools(p)
	}
	if d.OneIn(4) {
		p.Settings.Now = d.Hours(1, 3)
	}
	// A pinned start leaves some hours for each operation that must come before, so that most pins can be kept.
	const hoursPerPredecessor = 6
	ops := p.Operations()
	depth := make([]int, len(ops))       // the number of operations on the longest chain before each
	ready := make([]shop.Time, len(ops)) // the earliest start by releases, materials and lags alone
	for i, op := range ops {
		ready[i] = max(op.MaterialReady, p.Lines[op.Line].Release)
		if !isFactory {
			// The step's index counts the earlier steps even if they have no operation.
			depth[i] = op.Step
		}
		for _, precedence := range op.Precedences {
			depth[i] = max(depth[i], depth[precedence.From]+1)
			ready[i] = max(ready[i], ready[precedence.From]+precedence.Lag)
		}
		if p.SizesLots() || !d.OneIn(3+len(p.Lines)/2) { // the more lines, the smaller the share of operations that is pinned
			continue
		}
		options := p.StepOf(op).Options
		pin := shop.Pin{OperationID: op.OperationID, Machine: options[d.IntN(len(options))].Machine, Start: shop.Never}
		if !d.OneIn(3) {
			minHours := hoursPerPredecessor * depth[i]
			pin.Start = ready[i] + d.Hours(minHours, minHours+3*len(p.Lines))
		}
		if d.OneIn(4) {
			pin.Done = shop.Piece
		}
		p.Pins = append(p.Pins, pin)
	}
	return p
}

// addTools gives the problem two tools, and makes each step use one of them or none.
func (d Dice) addTools(p *shop.Problem) {
	p.Tools = []shop.Tool{{Name: "T1", Count: 1}, {Name: "T2", Count: d.Between(1, 2)}}
	for _, product := range p.Products {
		for _, step := range product.Steps {
			tool := shop.ToolID(d.IntN(3)) // 0 is shop.NoTool
			for o := range step.Options {
				step.Options[o].Tool = tool
			}
		}
	}
}

// PlainShop draws a plain shop like Tiny's, with up to the given number of orders.
func PlainShop(orders int, seed uint64) *shop.Problem { return randomShop(NewDice(seed), orders, 4) }

// randomShop draws a plain shop with up to so many orders and machines: routings, setups, changeovers, calendars, releases
// and stock.
func randomShop(d Dice, orders, machines int) *shop.Problem {
	p := &shop.Problem{Families: []string{"F1", "F2", "F3"}, Settings: shop.Settings{
		Objective:          shop.Objective(d.IntN(int(shop.TotalCost))), // not TotalCost, because the machines cost nothing
		TimeUnit:           shop.Hour,
		SameSequence:       d.OneIn(4),
		StartSetUp:         d.OneIn(3),
		SetupBeforeArrival: d.OneIn(3),
	}}
	d.addMachines(p, d.Between(1, machines))
	for i := range d.Between(1, orders) {
		p.Products = append(p.Products, d.randomProduct(numberedName("P", i), len(p.Machines)))
	}
	for range d.IntN(8) {
		p.Changeovers.Set(shop.Changeover{
			Machine: d.Between(shop.EveryMachine, len(p.Machines)-1),
			From:    shop.Family(d.Between(-2, 2)), // the negative values are AnyFamily and NoFamily
			To:      []shop.Family{shop.AnyFamily, 0, 1, 2}[d.IntN(4)],
			Time:    d.Hours(0, maxChangeoverHours),
		})
	}
	const dueHoursPerOrder = 6
	for range d.Between(max(2, orders/2), orders) {
		d.addOrder(p, dueHoursPerOrder*orders)
	}
	return p
}

// addOrder adds an order of one or more lines. Most lines are due within maxDueHours, and some have a release.
func (d Dice) addOrder(p *shop.Problem, maxDueHours int) {
	order := len(p.Orders)
	p.Orders = append(p.Orders, shop.Order{
		Name:            numberedName("O", order),
		Weight:          float64(d.Between(1, 3)),
		EarlinessWeight: float64(d.Between(0, 3)),
	})
	for more := true; more; more = d.OneIn(4) {
		line := shop.Line{Order: order, Product: d.IntN(len(p.Products)), Due: shop.Never}
		line.Quantity = shop.Quantity(d.Between(1, 2)) * shop.Piece
		if !d.OneIn(6) {
			line.Due = d.Hours(1, maxDueHours)
		}
		if d.OneIn(4) {
			line.Release = d.Hours(1, 6)
		}
		p.Lines = append(p.Lines, line)
	}
}

// addMachines adds machines, some with a late start, an initial family or downtime. Half the problems also get dates and a
// calendar.
func (d Dice) addMachines(p *shop.Problem, count int) {
	if d.OneIn(2) {
		p.Settings.Start = Monday.Add(time.Duration(d.IntN(8)) * time.Hour)
		from := d.Hours(0, 23)
		p.Calendars = []shop.Calendar{dailyCalendar("Shift", time.Sunday, time.Saturday, from, from+d.Hours(14, 21))}
	}
	for m := range count {
		machine := shop.NewMachine(numberedName("M", m))
		if p.Calendars != nil && !d.OneIn(3) {
			machine.Calendar = 0
		}
		if d.OneIn(5) {
			machine.AvailableFrom = d.Hours(1, 4)
		}
		if d.OneIn(4) {
			machine.InitialFamily = shop.Family(d.IntN(3))
		}
		p.Machines = append(p.Machines, machine)
	}
	for d.OneIn(3) {
		from := d.Hours(0, 12)
		machine := d.Between(shop.EveryMachine, count-1)
		span := shop.Span{From: from, To: from + d.Hours(1, 3)}
		p.Downtime = append(p.Downtime, shop.Downtime{Machine: machine, Span: span})
	}
}

// dailyCalendar returns a calendar with the same shift on each day from first to last.
func dailyCalendar(name string, first, last time.Weekday, from, to shop.Time) shop.Calendar {
	c := shop.Calendar{Name: name}
	for day := first; day <= last; day++ {
		c.Shifts = append(c.Shifts, shop.Shift{Day: day, From: from, To: to})
	}
	return c
}

// randomProduct draws a product of one to three steps, each with options on one or two of the machines.
func (d Dice) randomProduct(name string, machines int) shop.Product {
	product := shop.Product{Name: name}
	for s := range d.Between(1, 3) {
		step := shop.Step{Number: 10 * (s + 1)}
		if d.OneIn(8) {
			step.Stock = shop.Piece
		}
		family := shop.Family(d.IntN(3))
		for _, m := range d.Perm(machines)[:d.Between(1, min(2, machines))] {
			option := shop.Option{Machine: m, Time: d.Hours(1, 3), Setup: d.Hours(0, 2), Family: family}
			if d.OneIn(12) {
				option.Time = 0
			}
			step.Options = append(step.Options, option)
		}
		product.Steps = append(product.Steps, step)
	}
	return product
}

// Large draws a job shop of about the given number of lots, on two shifts. It has five steps for each product, groups of
// machines, changeovers between families, and tight due dates.
func Large(lots, machines int, seed uint64) *shop.Problem {
	const steps, groupSize, families = 5, 5, 12
	d := NewDice(seed)
	minutes := func(low, high int) shop.Time { return shop.Time(d.Between(low, high)) * shop.Minute }
	p := &shop.Problem{
		Settings:  shop.Settings{Objective: shop.Tardiness, TimeUnit: shop.Hour, Start: Monday},
		Calendars: []shop.Calendar{dailyCalendar("Two shifts", time.Monday, time.Friday, 6*shop.Hour, 22*shop.Hour)},
	}
	for m := range machines {
		p.Machines = append(p.Machines, shop.Machine{Name: numberedName("M", m), Group: numberedName("Cell ", m/groupSize), InitialFamily: shop.NoFamily})
	}
	for from := range shop.Family(families) {
		p.Families = append(p.Families, numberedName("F", int(from)))
		for to := range from {
			p.Changeovers.Set(shop.Changeover{Machine: shop.EveryMachine, From: from, To: to, Time: minutes(5, 40)})
			p.Changeovers.Set(shop.Changeover{Machine: shop.EveryMachine, From: to, To: from, Time: minutes(5, 40)})
		}
	}
	orders := max(1, lots/steps)
	for i := range 1 + orders/4 {
		product := shop.Product{Name: numberedName("P", i)}
		family := shop.Family(d.IntN(families))
		for s := range steps {
			step := shop.Step{Number: s + 1}
			first := d.IntN(machines) / groupSize * groupSize // the first machine of a random group
			size := min(groupSize, machines-first)
			for _, m := range d.Perm(size)[:min(3, size)] {
				step.Options = append(step.Options, shop.Option{Machine: first + m, Time: minutes(1, 6), Setup: minutes(5, 20), Family: family})
			}
			product.Steps = append(product.Steps, step)
		}
		p.Products = append(p.Products, product)
	}
	for o := range orders {
		p.Orders = append(p.Orders, shop.Order{Name: numberedName("O", o), Weight: float64(d.Between(1, 3)), EarlinessWeight: 1})
		p.Lines = append(p.Lines, shop.Line{Order: o, Product: d.IntN(len(p.Products)),
			Quantity: shop.Quantity(d.Between(5, 45)) * shop.Piece, Due: d.Hours(24, 24+2*lots/machines)})
	}
	return p
}
