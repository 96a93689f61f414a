package ganttchart

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A path is a set of lots that are coloured and highlighted together: an order's lots or, if demand is pooled, a product's.
type path struct {
	name      string
	shortName string // for a narrow bar: "4101" for "SO-4101"
	lots      []int  // by order line, and then by start
	late      bool   // the order is late, or the product is short
	canBeLate bool   // false only for an order with no due date

	due shop.Time // the due date to mark on the chart, or shop.Never

	// listedAt sorts the paths in the chart by order. Orders go by their first start, so that the top rows have bars
	// in the first week. Products all have zero, and so keep the workbook's order.
	listedAt shop.Time

	delivery  *plan.Delivery  // of an order; nil for a product
	shortages []plan.Shortage // of a product
}

// pathWords are the texts that depend on whether the paths are orders or products.
type pathWords struct {
	groupHeading, rowHeading i18n.Phrase // of the chart by order

	// These are entries of the legend.
	onTime, late  i18n.Phrase // for bars that are coloured by lateness
	lateUnderline i18n.Phrase // for the line below a late bar in any other colouring
	dueMark       i18n.Phrase // for the due dates in the chart by order; empty if the paths have none

	hint, readOnlyHint i18n.Phrase // say in the footer what the mouse does
}

// addPaths groups the lots into paths. This is where the Gantt chooses between following orders and following products.
func (g *Gantt) addPaths(pl plan.Plan, measures plan.Measures) {
	if g.problem.SizesLots() {
		g.addProductPaths(measures.Shortages)
	} else {
		g.addOrderPaths(pl, measures.Orders)
	}
	for lot := range g.lotCount {
		path := &g.paths[g.bars[lot].path]
		path.lots = append(path.lots, lot)
	}
	for _, path := range g.paths {
		slices.SortFunc(path.lots, func(a, b int) int {
			return cmp.Or(g.bars[a].Line-g.bars[b].Line, cmp.Compare(g.bars[a].Start, g.bars[b].Start), a-b)
		})
	}
}

// addOrderPaths makes a path for each order, at the order's index, and gives each bar the path of its order.
func (g *Gantt) addOrderPaths(pl plan.Plan, deliveries []plan.Delivery) {
	p := g.problem
	// prefix is the text that all the orders' names have before their numbers, such as "SO-". It may be empty.
	prefix := numberPrefix(p.Orders)
	g.paths = make([]path, len(deliveries))
	g.pathsByOrder = make([][]int, len(deliveries))
	for order, delivery := range deliveries {
		name := p.Orders[order].Name
		g.paths[order] = path{
			name:      name,
			shortName: name[len(prefix):],
			late:      delivery.Late(),
			canBeLate: delivery.HasDue(),
			due:       delivery.Due,
			listedAt:  shop.Never, // lowered below to the order's first start
			delivery:  &deliveries[order],
		}
		g.pathsByOrder[order] = []int{order}
	}
	for lot := range g.lotCount {
		b := &g.bars[lot]
		b.path = p.Lines[b.Line].Order
		g.paths[b.path].listedAt = min(g.paths[b.path].listedAt, b.SetupStart)
	}
	g.precedences = sync.OnceValue(func() [][]shop.Precedence { return precedencesByLot(p, pl) })
	g.pathWords = pathWords{
		groupHeading:  i18n.Say("Order"),
		rowHeading:    i18n.Say("Product"),
		onTime:        i18n.Say("On time"),
		late:          i18n.Say("Late"),
		lateUnderline: i18n.Say("Late order"),
		dueMark:       i18n.Say("Due"),
		hint:          i18n.Say("Double-click a bar to follow its order · Drag it to move it · Right-click for more"),
		readOnlyHint:  i18n.Say("Click a bar to see its order · Scroll to zoom"),
	}
}

// addProductPaths makes a path for each product, at the product's index, and gives each bar the path of its product.
// Pooled lots take their pieces from stock, so no lot has a precedence with another.
func (g *Gantt) addProductPaths(shortages []plan.Shortage) {
	p := g.problem
	g.paths = make([]path, len(p.Products))
	for i, product := range p.Products {
		g.paths[i] = path{name: product.Name, shortName: product.Name, canBeLate: true, due: shop.Never}
	}
	for _, shortage := range shortages {
		path := &g.paths[shortage.Product]
		path.late = true
		path.shortages = append(path.shortages, shortage)
	}
	g.pathsByOrder = make([][]int, len(p.Orders))
	for _, line := range p.Lines {
		if !slices.Contains(g.pathsByOrder[line.Order], line.Product) {
			g.pathsByOrder[line.Order] = append(g.pathsByOrder[line.Order], line.Product)
		}
	}
	for lot := range g.lotCount {
		g.bars[lot].path = g.bars[lot].Product
	}
	none := make([][]shop.Precedence, g.lotCount)
	g.precedences = func() [][]shop.Precedence { return none }
	g.pathWords = pathWords{
		groupHeading:  i18n.Say("Product"),
		rowHeading:    i18n.Say("Machine"),
		onTime:        i18n.Say("Demand met"),
		late:          i18n.Say("Product is short"),
		lateUnderline: i18n.Say("Product is short"),
		hint:          i18n.Say("Numbers are lot sizes · Click a bar to see its product's lots · Drag it to move it · Right-click for more"),
		readOnlyHint:  i18n.Say("Numbers are lot sizes · Click a bar to see its product's lots · Drag to pan · Scroll to zoom"),
	}
}

// numberPrefix returns the text before the number in the orders' names, such as "SO-" for SO-4101 and SO-4102.
// It returns "" unless all the orders have the same such text.
func numberPrefix(orders []shop.Order) (prefix string) {
	for i, order := range orders {
		orderPrefix := strings.TrimRight(order.Name, "0123456789")
		if i > 0 && orderPrefix != prefix {
			return ""
		}
		prefix = orderPrefix
	}
	return prefix
}

// PathsOfOrder returns the paths to highlight for an order: the order itself or, with periods, its products.
func (g *Gantt) PathsOfOrder(order int) []int { return slices.Clone(g.pathsByOrder[order]) }

// PathOf returns the path that a lot belongs to.
func (g *Gantt) PathOf(lot int) int { return g.bars[lot].path }

// LotsOf returns the lots of a path.
func (g *Gantt) LotsOf(path int) []int { return slices.Clone(g.paths[path].lots) }

// PathsNamedLike returns the paths that have the same names as some paths of another Gantt. It carries a highlight over to a new plan.
func (g *Gantt) PathsNamedLike(other *Gantt, otherPaths []int) (paths []int) {
	if len(otherPaths) == 0 {
		return nil
	}
	names := make(map[string]bool, len(otherPaths))
	for _, path := range otherPaths {
		names[other.paths[path].name] = true
	}
	for i := range g.paths {
		if names[g.paths[i].name] {
			paths = append(paths, i)
		}
	}
	return paths
}

// PathsNamedLikeOne returns the paths that have the same name as one path of another Gantt.
func (g *Gantt) PathsNamedLikeOne(other *Gantt, otherPath int) []int {
	return g.PathsNamedLike(other, []int{otherPath})
}
