package shop_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

func pieces(count float64) shop.Quantity { return shop.QuantityOf(count) }

// made is a component that is a product, with the pieces of it that each piece uses up.
func made(product int, count float64) shop.Component {
	return shop.Component{Item: shop.Item{Index: product}, Quantity: pieces(count)}
}

// describeOperations writes each operation as line:product#work order/step×quantity, then @ready, <predecessor+lag÷transfer and !tail.
func describeOperations(p *shop.Problem) string {
	var words []string
	for _, op := range p.Operations() {
		word := fmt.Sprintf("%d:%s#%d/%d×%v", op.Line, p.Products[op.Product].Name, op.WorkOrder, op.Step, op.Quantity.Pieces())
		note := func(mark string, value float64) {
			if value > 0 {
				word += fmt.Sprint(mark, value)
			}
		}
		note("@", op.MaterialReady.In(shop.Hour))
		for _, precedence := range op.Precedences {
			word += fmt.Sprint("<", precedence.From)
			note("+", precedence.Lag.In(shop.Hour))
			note("÷", precedence.TransferSize.Pieces())
		}
		if op.FinishesLine {
			word += fmt.Sprint("!", op.Tail.In(shop.Hour))
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestNetting(t *testing.T) {
	type steps = []shop.Step
	motor := []shop.Component{{Item: shop.Item{Bought: true}, Quantity: shop.Piece}}
	coming := func(count, at float64) []shop.Receipt { return []shop.Receipt{{Quantity: pieces(count), At: st.H(at)}} }
	for name, c := range map[string]struct {
		want   string
		change func(b st.Builder, p, c steps)
	}{
		"a chain":                   {"0:P#0/0×10 0:P#0/1×10<0 0:P#0/2×10<1!0", func(st.Builder, steps, steps) {}},
		"yields compound, in whole": {"0:P#0/0×15 0:P#0/1×12<0 0:P#0/2×12<1!0", func(_ st.Builder, p, _ steps) { p[0].Yield, p[2].Yield = pieces(0.8), pieces(0.9) }},
		"kilograms are not rounded": {"0:P#0/0×3.125 0:P#0/1×2.5<0 0:P#0/2×2.5<1!0", func(b st.Builder, p, _ steps) { b.Lines[0].Quantity, p[0].Yield = pieces(2.5), pieces(0.8) }},
		"the most of any follower": {"0:P#0/0×20 0:P#0/1×20<0!3 0:P#0/2×10<0!0", func(_ st.Builder, p, _ steps) {
			p[1].Yield, p[1].Wait, p[2].After = pieces(0.5), st.H(3), []int{0}
		}},
		"side by side": {"0:P#0/0×10 0:P#0/1×10 0:P#0/2×10<0<1!0", func(_ st.Builder, p, _ steps) { p[1].After, p[2].After = []int{}, []int{0, 1} }},
		"waits add up over a skipped step": {"0:P#0/0×10 0:P#0/2×10<0+3÷4!0", func(_ st.Builder, p, _ steps) {
			p[0].Wait, p[0].Transfer, p[1].Wait, p[1].Options[0].Time = st.H(1), pieces(4), st.H(2), 0
		}},
		"a first step that only waits": {"0:P#0/1×10@5 0:P#0/2×10<0!0", func(b st.Builder, p, _ steps) {
			b.Lines[0].Release, p[0].Wait, p[0].Options[0].Time = st.H(3), st.H(2), 0
		}},
		"receipts are used up in turn": {"0:P#0/0×10@20 0:P#0/1×10<0 0:P#0/2×10<1!0 1:P#0/0×2@20 1:P#0/1×2<3 1:P#0/2×2<4!0", func(b st.Builder, p, _ steps) {
			p[0].Components, b.Materials[0].Stock, b.Materials[0].Receipts = motor, pieces(3), slices.Concat(coming(4, 10), coming(5, 20), coming(9, 30))
			b.Line("later", 0, 2, shop.Never)
		}},
		"a batch of the whole lot": {"0:P#0/0×10 0:P#0/1×10<0 0:P#0/2×10<1!0", func(_ st.Builder, p, _ steps) { p[0].Transfer = pieces(10) }},
		"components for each piece started": {"0:P#0/0×20 0:C#0/0×35 0:P#0/1×20<0<1 0:P#0/2×10<2!0", func(_ st.Builder, p, c steps) {
			p[1].Components, p[1].Yield, c[0].Stock, c[0].Transfer = []shop.Component{made(1, 2)}, pieces(0.5), pieces(5), shop.Piece
		}},
		"full work orders, and the rest": {"0:C#0/0×4 0:C#1/0×4 0:C#2/0×2 0:P#0/0×10<0<1<2 0:P#0/1×10<3 0:P#0/2×10<4!0", func(b st.Builder, p, _ steps) {
			p[0].Components, b.Products[1].MaxLot = []shop.Component{made(1, 1)}, pieces(4)
		}},
		"stock between steps, on its way": {"0:P#0/0×6 0:P#0/1×10@7<0 0:P#0/2×10<1!0", func(_ st.Builder, p, _ steps) { p[0].Receipts = coming(4, 7) }},
		"a purchase, from now":            {"0:P#0/0×10@50 0:P#0/1×10<0 0:P#0/2×10<1!0", func(b st.Builder, p, _ steps) { p[0].Components, b.Settings.Now = motor, st.H(2) }},
		"an earlier receipt":              {"0:P#0/0×10@30 0:P#0/1×10<0 0:P#0/2×10<1!0", func(b st.Builder, p, _ steps) { p[0].Components, b.Materials[0].Receipts = motor, coming(10, 30) }},
		"a later one is not waited for": {"0:P#0/0×10@48 0:P#0/1×10<0 0:P#0/2×10<1!0", func(b st.Builder, p, _ steps) {
			p[0].Components, b.Materials[0].Receipts = motor, coming(10, 60)
		}},
		"unless there is no lead time": {"0:P#0/0×10@60 0:P#0/1×10<0 0:P#0/2×10<1!0", func(b st.Builder, p, _ steps) {
			p[0].Components, b.Materials[0] = motor, shop.Material{Receipts: coming(10, 60)}
		}},
		"a line that is due gets a component first": {"0:C#0/0×7 0:P#0/0×10<0 0:P#0/1×10<1 0:P#0/2×10<2!0", func(b st.Builder, p, c steps) {
			p[0].Components, c[0].Stock = []shop.Component{made(1, 1)}, pieces(8)
			b.Line("sooner", 1, 5, st.H(9))
		}},
		"feeds follow their lots to the order of the lines": {"0:P#0/0×10 0:P#0/1×10<0 0:P#0/2×10<1!0 1:P#0/1×1 1:P#0/2×1<3!0", func(b st.Builder, p, _ steps) {
			p[0].Stock = shop.Piece
			b.Line("sooner", 0, 1, st.H(9))
		}},
	} {
		b, step := st.Build(shop.Makespan, "M"), func() shop.Step { return st.Step(st.On(0, 1, 0)) }
		b.Line("O", b.Product("P", step(), step(), step()), 10, shop.Never)
		b.Product("C", step())
		b.Materials = []shop.Material{{Name: "Motor", LeadTime: st.H(48), HasLead: true}}
		c.change(b, b.Products[0].Steps, b.Products[1].Steps)
		if got := describeOperations(b.Problem); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestEveryPieceIsAccountedFor(t *testing.T) {
	type demand struct {
		shop.Item
		line     int
		consumer shop.Consumer
	}
	type shelf struct {
		shop.Item
		step int
	}
	for seed := range uint64(300) {
		p := st.Factory(8, seed)
		net, open, taken := p.NetInDetail(), map[demand]shop.Quantity{}, map[shelf]shop.Quantity{}
		for i, line := range p.Lines {
			open[demand{shop.Item{Index: line.Product}, i, shop.Consumer{WorkOrder: shop.NoWorkOrder}}] += line.Quantity
		}
		lots := map[shop.OperationID]shop.Quantity{}
		for w, order := range net.WorkOrders {
			product, item := &p.Products[order.Product], shop.Item{Index: order.Product}
			open[demand{item, order.Line, order.For}] -= order.Quantity
			wanted := slices.Repeat([]shop.Quantity{-1}, len(product.Steps))
			for s, passage := range slices.Backward(order.Steps) {
				if wanted[s] < 0 {
					wanted[s] = order.Quantity
				}
				step := &product.Steps[s]
				if passage.Good+passage.Stock != wanted[s] || !justEnough(passage, step.Yield) || product.MaxLot > 0 && order.Quantity > product.MaxLot {
					t.Fatalf("seed %d: %+v should deliver %d at step %d", seed, order, wanted[s], s)
				}
				for _, before := range product.Predecessors(s) {
					wanted[before] = max(wanted[before], passage.Started)
				}
				for _, c := range step.Components {
					open[demand{c.Item, order.Line, shop.Consumer{WorkOrder: w, Step: s}}] += c.Quantity.Times(passage.Started)
				}
				taken[shelf{item, s}] += passage.Stock
				if passage.Started > 0 && !step.Skipped() {
					lots[shop.OperationID{Line: order.Line, Product: order.Product, WorkOrder: order.Number, Step: s}] = passage.Started
				}
			}
		}
		for _, d := range net.Allocations {
			open[demand{d.Item, d.Line, d.For}] -= d.Quantity
			if !d.Bought {
				taken[shelf{d.Item, len(p.Products[d.Index].Steps) - 1}] += d.Quantity
			} else if !d.Purchase {
				taken[shelf{Item: d.Item}] += d.Quantity
			}
		}
		for d, q := range open {
			if q != 0 {
				t.Fatalf("seed %d: %+v lacks %d", seed, d, q)
			}
		}
		for at, q := range taken {
			if stock := stockOf(p, at.Item, at.step); q > stock {
				t.Fatalf("seed %d: %d of %d are taken from %+v", seed, q, stock, at)
			}
		}
		ops := p.Operations()
		for n, op := range ops {
			misfed := slices.ContainsFunc(op.Precedences, func(f shop.Precedence) bool { return f.From >= n || ops[f.From].Line != op.Line })
			if misfed || lots[op.OperationID] != op.Quantity || len(ops) != len(lots) {
				t.Fatalf("seed %d: need %d of %d is %+v, for %d lots", seed, n, len(ops), op, len(lots))
			}
		}
	}
}

// justEnough reports whether a step starts enough to deliver its good pieces at a yield, and not a piece more.
func justEnough(step shop.StepQuantities, yield shop.Quantity) bool {
	if yield == 0 {
		return step.Started == step.Good
	}
	return step.Started*yield >= step.Good*shop.Piece && (step.Started-shop.Piece)*yield < step.Good*shop.Piece
}

// stockOf is the stock on hand plus the receipts: a material's, or those after a step of a product.
func stockOf(p *shop.Problem, item shop.Item, step int) (total shop.Quantity) {
	var coming []shop.Receipt
	if item.Bought {
		total, coming = p.Materials[item.Index].Stock, p.Materials[item.Index].Receipts
	} else {
		total, coming = p.Products[item.Index].Steps[step].Stock, p.Products[item.Index].Steps[step].Receipts
	}
	for _, r := range coming {
		total += r.Quantity
	}
	return total
}

// Each of these would take all the memory or time there is, or overflow.
func TestNettingGivesUpOnWhatWouldExplode(t *testing.T) {
	tree := func(b st.Builder, time float64, each func(next int) []shop.Component) {
		for level := range 41 {
			step := st.Step(st.On(0, time, 0))
			if level < 40 {
				step.Components = each(level + 1)
			}
			b.Product(fmt.Sprint("P", level), step)
		}
	}
	fan := func(b st.Builder, time float64, after []int) {
		steps := []shop.Step{st.Step(st.On(0, 0, 0))}
		for range 5000 {
			steps = append(steps, shop.Step{Options: []shop.Option{st.On(0, time, 0)}, After: after})
		}
		steps[0].Components = []shop.Component{made(1, 1)}
		b.Product("P", steps...)
		b.Product("C", st.Step(st.On(0, 1, 0)))
		b.Products[1].MaxLot = pieces(100)
	}
	twice := func(next int) []shop.Component { return []shop.Component{made(next, 1), made(next, 1)} }
	for name, build := range map[string]func(st.Builder){
		"a tiny max lot":             func(b st.Builder) { b.Product("P", st.Step(st.On(0, 1, 0))); b.Products[0].MaxLot = 1 },
		"the same, with no lots":     func(b st.Builder) { b.Product("P", st.Step(st.On(0, 0, 0))); b.Products[0].MaxLot = 1 },
		"a tree that doubles":        func(b st.Builder) { tree(b, 1, twice) },
		"the same, of skipped steps": func(b st.Builder) { tree(b, 0, twice) },
		"quantities that multiply": func(b st.Builder) {
			tree(b, 1, func(next int) []shop.Component { return []shop.Component{made(next, 1000)} })
		},
		"many work orders, through many skipped steps": func(b st.Builder) { fan(b, 0, nil) },
		"the same, into many steps side by side":       func(b st.Builder) { fan(b, 1, []int{0}) },
		"yields that compound": func(b st.Builder) {
			step := st.Step(st.On(0, 1, 0))
			step.Yield = 1
			b.Product("P", step, step, step, step)
		},
	} {
		b := st.Build(shop.Makespan, "M")
		build(b)
		b.Job("harmless", shop.Never, st.Step(st.On(0, 1, 0)))
		b.Line("O", 0, 1e6, shop.Never)
		if net, line := b.NetWithin(20_000); line != 1 || net.Operations != nil {
			t.Errorf("%s: stopped at line %d with %d needs", name, line, len(net.Operations))
		}
	}
}

func TestNettingAllowsAsManyAsItsLimit(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Line("O", b.Product("P", st.Step(st.On(0, 1, 0))), 5, shop.Never)
	b.Products[0].MaxLot = shop.Piece
	for limit, want := range map[int]int{5: shop.NoWorkOrder, 4: 0} {
		if _, line := b.NetWithin(limit); line != want {
			t.Errorf("five lots within %d: stopped at %d", limit, line)
		}
	}
}
