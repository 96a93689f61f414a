package orders

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func methodNamed(name string) solve.Method {
	all := append(Methods(), dispatch.Methods()...)
	return all[slices.IndexFunc(all, func(m solve.Method) bool { return m.Name == name })]
}

// options reads settings of the form name=value.
func options(seed uint64, params ...string) solve.Options {
	options := solve.Options{Seed: seed}
	for _, param := range params {
		name, value, _ := strings.Cut(param, "=")
		options.Params = append(options.Params, solve.Setting{Name: name, Value: value})
	}
	return options
}

func mustSolve(t testing.TB, name string, p *shop.Problem, params ...string) solve.Result {
	t.Helper()
	r, err := solve.Do(context.Background(), methodNamed(name), p, options(1, params...), nil)
	if err != nil || !r.HasPlan() {
		t.Fatalf("%s: status %s, error %v", name, r.Status, err)
	}
	return r
}

func generateProblem(t testing.TB, seed uint64, params ...string) *shop.Problem {
	t.Helper()
	p, err := Generator().Generate(options(seed, params...))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// paperTables are an instance in the paper's notation: p[i][k], s[i][k][l] and d[k].
type paperTables struct {
	p [][]float64
	s [][][]float64
	d []float64
}

// paperExample is tables 2 to 5.
var paperExample = paperTables{
	p: [][]float64{{4, 2, 3}, {3, 1, 2}},
	s: [][][]float64{{{0, 6, 4}, {2, 0, 3}, {3, 5, 0}}, {{0, 2, 3}, {1, 0, 2}, {4, 4, 0}}},
	d: []float64{4, 6, 3},
}

func (in paperTables) problem() *shop.Problem {
	m := len(in.p)
	b := shoptest.Build(shop.Tardiness, []string{"M1", "M2", "M3", "M4"}[:m]...)
	for k, due := range in.d {
		for i := range m {
			product := b.Product(fmt.Sprint("P", k, i), shoptest.Step(shoptest.On(i, in.p[i][k], 0)))
			b.Line(fmt.Sprint("O", k+1), product, 1, shoptest.H(due))
			for l, setup := range in.s[i][k] {
				b.Changeover(i, product, l*m+i, setup)
			}
		}
	}
	return b.Problem
}

func randomTables(seed uint64, n, m int) paperTables {
	dice := shoptest.NewDice(seed)
	row := func(low, high int) (values []float64) {
		for range n {
			values = append(values, float64(dice.Between(low, high)))
		}
		return values
	}
	in := paperTables{d: row(0, 8*n), s: make([][][]float64, m)}
	for i := range m {
		in.p = append(in.p, row(1, 9))
		for range n {
			in.s[i] = append(in.s[i], row(0, 9))
		}
	}
	return in
}

// irregularProblem has all that the paper's instances lack: weights, stock, first setups, shared products, zero times,
// unused machines, and orders with no line or several on a machine, each with a due date of its own or none.
func irregularProblem(seed uint64, orders, lines int) *shop.Problem {
	dice := shoptest.NewDice(seed)
	b := shoptest.Build(shop.Tardiness, "M1", "M2", "Unused")
	b.Settings.StartSetUp = dice.OneIn(3)
	const products = 5
	for product := range products {
		machine := product % 2
		b.Product(fmt.Sprint("P", product), shoptest.Step(shoptest.On(machine, float64(dice.IntN(5)), float64(dice.IntN(2)))))
		if dice.OneIn(6) {
			b.Products[product].Steps[0].Stock = shop.Piece
		}
		for from := int(shop.NoFamily); from < products && seed%5 != 0; from++ {
			b.Changeover(machine, from, product, []float64{0, 1, 2, 9}[dice.IntN(4)])
		}
	}
	for line := range lines {
		due := dice.Hours(-2, 12)
		if dice.OneIn(6) {
			due = shop.Never
		}
		b.Line(fmt.Sprint("O", line%orders), dice.IntN(products), float64(dice.Between(1, 2)), due)
	}
	for order := 0; order < orders && seed%2 == 0; order++ {
		b.Orders[order].Weight = float64(dice.IntN(7)) / 2
	}
	return b.Problem
}
