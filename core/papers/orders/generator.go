package orders

import (
	"math"
	"math/rand/v2"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

const (
	longestRun     = 100       // hours; the paper draws run times from 1 to this
	maxChangeovers = 2_000_000 // limits the memory that an instance takes
)

var (
	orderCount    = solve.Param{Name: "orders", Default: 20, Min: 1, Max: 1000, Whole: true, Meaning: i18n.Say("number of orders")}
	machineCount  = solve.Param{Name: "machines", Default: 5, Min: 1, Max: 100, Whole: true, Meaning: i18n.Say("number of machines")}
	minSetupParam = solve.Param{Name: "setup-min", Default: 26, Max: 1000, Whole: true, Meaning: i18n.Say("shortest changeover")}
	maxSetupParam = solve.Param{Name: "setup-max", Default: 75, Max: 1000, Whole: true, Meaning: i18n.Say("longest changeover")}
	tardyFactor   = solve.Param{Name: "tf", Default: 0.5, Max: 1, Meaning: i18n.Say("tardiness factor: the higher, the earlier the due dates")}
	dueRange      = solve.Param{Name: "rdd", Default: 0.5, Max: 2, Meaning: i18n.Say("how widely the due dates are spread")}
	dueScale      = solve.Param{Name: "mu", Default: 0.1, Max: 1, Meaning: i18n.Say("scale of the due dates: the lower, the tighter")}
)

// Generator makes the instances of Antonioli (2021), section 5.1.
func Generator() solve.Generator {
	return solve.Generator{
		Name:     "order-scheduling",
		Params:   []solve.Param{orderCount, machineCount, minSetupParam, maxSetupParam, tardyFactor, dueRange, dueScale},
		Generate: generate,
	}
}

// generate draws run times and changeovers, and then due dates from P (1 − TF − RDD/2) to P (1 − TF + RDD/2). P is μ times the
// sum of all run times and all changeovers, averaged over the machines.
// TF, RDD and μ are the parameters tardyFactor, dueRange and dueScale.
func generate(options solve.Options) (*shop.Problem, error) {
	orders := int(options.Number(orderCount))
	machines := int(options.Number(machineCount))
	minSetup := int(options.Number(minSetupParam))
	maxSetup := int(options.Number(maxSetupParam))
	if minSetup > maxSetup {
		return nil, i18n.Say("parameter {1} must not be above {2}", i18n.Name(minSetupParam.Name), i18n.Name(maxSetupParam.Name))
	}
	if rows := machines * orders * (orders - 1); rows > maxChangeovers {
		return nil, i18n.Say("that makes {1} changeovers, and the limit is {2}; ask for fewer orders or machines", i18n.Count(rows), i18n.Count(maxChangeovers))
	}
	g := generator{
		random:  rand.New(rand.NewPCG(options.Seed, 0)),
		Problem: &shop.Problem{Settings: shop.Settings{Objective: shop.Tardiness, TimeUnit: shop.Hour, StartSetUp: true}},
	}
	total := g.addOrders(orders, machines)
	total += g.addChangeovers(minSetup, maxSetup)
	scale := total.In(shop.Hour) / float64(machines) * options.Number(dueScale) // P
	tf := options.Number(tardyFactor)
	rdd := options.Number(dueRange)
	g.addDueDates(int(math.Round(scale*(1-tf-rdd/2))), int(math.Round(scale*(1-tf+rdd/2))))
	return g.Problem, nil
}

// A generator holds a problem while it is drawn. For each order and machine, the problem has a line, a product and a family,
// which all have the same index.
type generator struct {
	random *rand.Rand
	*shop.Problem
}

// drawHours draws a whole number of hours from low to high, both included.
func (g generator) drawHours(low, high int) shop.Time {
	return shop.Time(low+g.random.IntN(high-low+1)) * shop.Hour
}

// addOrders adds the machines, and the orders with one line on each machine. It returns the sum of the run times.
func (g generator) addOrders(orders, machines int) (total shop.Time) {
	for i := range machines {
		g.Machines = append(g.Machines, shop.NewMachine("M"+strconv.Itoa(i+1)))
	}
	for k := range orders {
		g.Orders = append(g.Orders, shop.Order{Name: "O" + strconv.Itoa(k+1), Weight: 1, EarlinessWeight: 1})
		for i, machine := range g.Machines {
			name := g.Orders[k].Name + "-" + machine.Name
			product := len(g.Products)
			option := shop.Option{Machine: i, Time: g.drawHours(1, longestRun), Family: shop.Family(product)}
			g.Families = append(g.Families, name)
			g.Products = append(g.Products, shop.Product{Name: name, Steps: []shop.Step{{Number: 1, Options: []shop.Option{option}}}})
			g.Lines = append(g.Lines, shop.Line{Order: k, Product: product, Quantity: shop.Piece})
			total += option.Time
		}
	}
	return total
}

// addChangeovers draws a changeover for each ordered pair of families on the same machine, and returns their sum. A family's
// machine is its index modulo the number of machines.
func (g generator) addChangeovers(low, high int) (total shop.Time) {
	machines := len(g.Machines)
	for from := range g.Families {
		for to := from % machines; to < len(g.Families); to += machines {
			if to != from {
				row := shop.Changeover{Machine: from % machines, From: shop.Family(from), To: shop.Family(to), Time: g.drawHours(low, high)}
				g.Changeovers.Set(row)
				total += row.Time
			}
		}
	}
	return total
}

// addDueDates draws one due date for each order, in hours.
func (g generator) addDueDates(low, high int) {
	for _, lines := range g.LinesByOrder() {
		due := g.drawHours(low, high)
		for _, line := range lines {
			g.Lines[line].Due = due
		}
	}
}
