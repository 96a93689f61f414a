package plan

import (
	"cmp"
	"slices"
	"sort"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A lineService is how the pooled stock of a plan with periods serves one line. Lines are served whole, the earliest due first.
type lineService struct {
	finish shop.Time     // the end of the periods, if the line is never served in full
	short  shop.Quantity // not in stock by its deadline
	unmade shop.Quantity // not in stock at all
}

// byStep lists the indexes of the lots of each product and step.
func (pl Plan) byStep(p *shop.Problem) [][][]int {
	lots := make([][][]int, len(p.Products))
	for i, product := range p.Products {
		lots[i] = make([][]int, len(product.Steps))
	}
	for i, l := range pl.Lots {
		lots[l.Product][l.Step] = append(lots[l.Product][l.Step], i)
	}
	return lots
}

// cumulativeOutput is the stock after a step at Now, plus the output of its lots as they end.
func (pl Plan) cumulativeOutput(product shop.Product, step int, lots []int) Levels {
	changes := Levels{{0, product.StockAfter(step)}}
	for _, i := range lots {
		changes = append(changes, Level{pl.Lots[i].End, pl.Lots[i].Quantity})
	}
	return runningTotals(changes)
}

// lineServices compares each product's cumulative output with its cumulative demand. The result is by line. Output that is up
// to the tolerance late counts as in time. A product whose steps are all skipped is never short.
func (pl Plan) lineServices(p *shop.Problem, tolerance shop.Time) []lineService {
	services, lots := make([]lineService, len(p.Lines)), pl.byStep(p)
	for index, lines := range p.Demand() {
		steps := p.Products[index].UnskippedSteps()
		if steps == nil {
			continue
		}
		last := steps[len(steps)-1]
		supply := pl.cumulativeOutput(p.Products[index], last, lots[index][last])
		var wanted shop.Quantity // the total of this line and the product's lines that are served before it
		for _, i := range lines {
			wanted += p.Lines[i].Quantity
			// lacking is how many of this line's pieces are missing at t. What the earlier lines lack is not counted again.
			lacking := func(t shop.Time) shop.Quantity { return min(p.Lines[i].Quantity, max(0, wanted-supply.At(t))) }
			services[i] = lineService{finish: p.PeriodsEnd(), short: lacking(p.Deadline(i) + tolerance), unmade: lacking(shop.Never)}
			if k := sort.Search(len(supply), func(k int) bool { return supply[k].Quantity >= wanted }); k < len(supply) {
				services[i].finish = supply[k].From
			}
		}
	}
	return services
}

// A Shortage is demand for a product, due in one period, that is not in stock in time.
type Shortage struct {
	Product, Period int
	Quantity        shop.Quantity
}

// Say words it for the planner.
func (s Shortage) Say(p *shop.Problem) i18n.Phrase {
	return i18n.Say("{1} is short by {2} in period {3}",
		i18n.Name(p.Products[s.Product].Name), i18n.Number(s.Quantity.Pieces()), i18n.Name(p.Periods[s.Period].Name))
}

// shortages adds up what the lines are short, by product and period.
func shortages(p *shop.Problem, services []lineService) (found []Shortage) {
	for product, lines := range p.Demand() {
		for _, i := range lines {
			s := Shortage{Product: product, Period: p.PeriodEnding(p.Deadline(i)), Quantity: services[i].short}
			if last := len(found) - 1; last >= 0 && found[last].Product == product && found[last].Period == s.Period {
				found[last].Quantity += s.Quantity
			} else if s.Quantity > 0 {
				found = append(found, s)
			}
		}
	}
	return found
}

// A Bottleneck is a machine that holds back a product that is short.
type Bottleneck struct {
	Machine     int
	Utilisation float64 // up to the end of the last period in which that product is short
}

// nearlyAsBusy is the share of the busiest machine's utilisation at which another counts as a bottleneck too. It is a rule of thumb.
const nearlyAsBusy = 0.9

// Bottlenecks lists, for each product that is short, the busiest of the machines that can work on it, and any that are
// nearly as busy. Each machine appears once, and the busiest of all is first. short must be sorted by product and period, as
// Measures.Shortages is.
func Bottlenecks(p *shop.Problem, pl Plan, short []Shortage) (found []Bottleneck) {
	// A problem with shortages has periods, so the buckets are the periods, and usage is by machine and period.
	usage := MachineUsage(p, pl, Buckets(p, pl, len(p.Periods)))
	for k, s := range short {
		if k+1 < len(short) && short[k+1].Product == s.Product { // only the last shortage of each product counts
			continue
		}
		var candidates []Bottleneck
		var busiest float64
		for _, step := range p.Products[s.Product].UnskippedSteps() {
			for _, o := range p.Products[s.Product].Steps[step].Options {
				b := Bottleneck{o.Machine, 1} // one that is never open is as full as can be
				if total := TotalUsage(usage[o.Machine][:s.Period+1]); total.Open > 0 {
					b.Utilisation = total.Utilisation()
					busiest = max(busiest, b.Utilisation)
				}
				candidates = append(candidates, b)
			}
		}
		for _, b := range candidates {
			known := slices.ContainsFunc(found, func(other Bottleneck) bool { return other.Machine == b.Machine })
			if !known && b.Utilisation >= nearlyAsBusy*busiest {
				found = append(found, b)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Bottleneck) int { return cmp.Compare(b.Utilisation, a.Utilisation) })
	return found
}
