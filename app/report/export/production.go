package export

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A flow is what happens to the stock after one step of a product, by period.
type flow struct {
	product, step             int
	made, used, demand, short []shop.Quantity
}

// production balances each step: opening stock, plus what is made, less what the next step or the demand takes.
func (r report) production() {
	var rows [][]cell
	for _, f := range r.flows() {
		if r.only.Product(f.product) {
			rows = append(rows, r.flowRows(f)...)
		}
	}
	_, periods := r.buckets()
	r.list(listing{
		name: i18n.Say("Production by period").String(), tab: navy, rows: len(rows), row: func(i int) []cell { return rows[i] },
		heads: slices.Concat(heads(i18n.Say("Product"), i18n.Say("Step"), i18n.Say("Operation"), i18n.Say("Figure"), i18n.Say("Opening")), periods),
	}).close()
}

// flows lists the steps that are not skipped. Only a product's last has demand, and only the others are used.
func (r outcome) flows() (flows []flow) {
	type productStep struct{ product, step int }
	index, last := map[productStep]int{}, make([]*flow, len(r.p.Products))
	zeros := func() []shop.Quantity { return make([]shop.Quantity, len(r.p.Periods)) }
	for i, product := range r.p.Products {
		for _, step := range product.UnskippedSteps() {
			index[productStep{i, step}] = len(flows)
			flows = append(flows, flow{product: i, step: step, made: zeros(), used: zeros()})
		}
	}
	for k := range flows {
		if f := &flows[k]; k+1 == len(flows) || flows[k+1].product != f.product {
			f.used, f.demand, f.short, last[f.product] = nil, zeros(), zeros(), f
		}
	}
	for _, l := range r.Plan.Lots {
		k, period := index[productStep{l.Product, l.Step}], r.p.PeriodEnding(l.End)
		flows[k].made[period] += l.Quantity
		if k > 0 && flows[k-1].product == l.Product {
			flows[k-1].used[period] += l.Quantity
		}
	}
	for i, line := range r.p.Lines {
		if f := last[line.Product]; f != nil {
			f.demand[r.p.PeriodEnding(r.p.Deadline(i))] += line.Quantity
		}
	}
	for _, s := range r.Measures.Shortages {
		last[s.Product].short[s.Period] = s.Quantity
	}
	return flows
}

func positive(q shop.Quantity) bool { return q > 0 }

func (f flow) idle(opening shop.Quantity) bool {
	return opening == 0 && !slices.ContainsFunc(slices.Concat(f.made, f.demand), positive)
}

// closing is the stock at the end of each period, given what goes out.
func (f flow) closing(level shop.Quantity, out []shop.Quantity) []shop.Quantity {
	closing := make([]shop.Quantity, len(out))
	for k := range closing {
		level += f.made[k] - out[k]
		closing[k] = level
	}
	return closing
}

// flowRows is empty for a step at which nothing is held, made or wanted. Closing stock is negative while demand is owed.
func (r report) flowRows(f flow) [][]cell {
	product := r.p.Products[f.product]
	step, opening := product.Steps[f.step], product.StockAfter(f.step)
	if f.idle(opening) {
		return nil
	}
	periods := kept(len(r.p.Periods), func(k int) bool { return r.only.During(r.p.Periods[k].Span) })
	row := func(name i18n.Phrase, first cell, quantities []shop.Quantity, alarming func(shop.Quantity) bool) []cell {
		cells := []cell{text(product.Name), number(float64(step.Number), "0"), text(step.Name), label(name), first}
		for _, k := range periods {
			c := amount(quantities[k].Pieces())
			if alarming(quantities[k]) {
				c = c.alarming()
			}
			cells = append(cells, c)
		}
		return cells
	}
	outName, out := i18n.Say("Used by the next step"), f.used
	if f.demand != nil {
		outName, out = i18n.Say("Demand"), f.demand
	}
	negative := func(q shop.Quantity) bool { return q < 0 }
	closing := f.closing(opening, out)
	if len(periods) > 0 && periods[0] > 0 {
		opening = closing[periods[0]-1]
	}
	stock := row(i18n.Say("Closing stock"), amount(opening.Pieces()), closing, negative)
	for k := range stock {
		stock[k].fill = cmp.Or(stock[k].fill, mist)
	}
	rows := [][]cell{row(i18n.Say("Production"), cell{}, f.made, negative), row(outName, cell{}, out, negative), stock}
	if slices.ContainsFunc(f.short, positive) {
		rows = append(rows, row(i18n.Say("Short when due"), cell{}, f.short, positive))
	}
	return rows
}
