package importers

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/tablewriter"
)

// A lotFacts is what a problem asks of one lot on one option, by names, which a workbook may number in another order.
type lotFacts struct {
	At             shop.OperationID
	Quantity       shop.Quantity
	Ready, Tail    shop.Time
	Feeds          []shop.Precedence
	Machine        shop.Machine
	Hours          shop.Hours
	Setup, Run     shop.Time
	Room           shop.Quantity
	Family         string
	Uses           []useFacts
	IsPieceByPiece bool
}

type useFacts struct {
	Name   string
	Count  shop.Quantity
	During shop.During
	Places []shop.Hours
}

func factsOf(p *shop.Problem) (all []lotFacts) {
	hours := p.Hours()
	for _, n := range p.Operations() {
		for _, o := range p.StepOf(n).Options {
			f := lotFacts{n.OperationID, n.Quantity, n.MaterialReady, n.Tail, n.Precedences, p.Machines[o.Machine], hours[o.Machine],
				o.Setup, p.RunTime(&o, n.Quantity), o.CapacityUsed(n.Quantity), p.Families[o.Family], nil, p.PieceByPiece(&o)}
			f.Machine.InitialFamily = 0
			for _, u := range p.Uses(n.Product, n.Step, &o) {
				f.Uses = append(f.Uses, useFacts{p.ResourceName(u.Resource), u.Count, u.During, unitHours(p, u.Resource)})
			}
			slices.SortFunc(f.Uses, func(a, b useFacts) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.During, b.During)) })
			all = append(all, f)
		}
	}
	return all
}

func unitHours(p *shop.Problem, r shop.Resource) (units []shop.Hours) {
	if r.Kind == shop.ToolKind {
		return slices.Repeat([]shop.Hours{p.ToolHours(r.Index)}, p.Tools[r.Index].Count)
	}
	for crew := range p.Crews {
		if p.CrewProvides(crew, r) {
			units = append(units, p.UnitHours(crew)...)
		}
	}
	return units
}

func TestFactoriesReadBackFromTheirTables(t *testing.T) {
	for seed := range uint64(150) {
		p := shoptest.Factory(8, seed)
		tables := tablewriter.Tables(p)
		source, err := OpenTables(tables, Options{})
		if seed%30 == 0 {
			source, err = Open(writeXLSX(t, tables...), Options{})
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got, want := factsOf(source.Problem), factsOf(p); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: got\n%+v\nwant\n%+v", seed, got, want)
		}
		again, err := OpenTables(tablewriter.Tables(source.Problem), Options{})
		must(t, err)
		wantEqual(t, "the second time", again.Problem, source.Problem)
	}
}

// tightFactory takes people away from a factory, moves their shifts and forbids pauses, so that it may be beyond planning.
func tightFactory(seed uint64) *shop.Problem {
	p, dice := shoptest.Factory(4, seed), shoptest.NewDice(seed)
	for i := range p.Crews {
		crew := &p.Crews[i]
		crew.Shifts = crew.Shifts[:dice.Between(1, len(crew.Shifts))]
		crew.Shifts[0].Calendar = len(p.Calendars) - 1
	}
	for i := range p.Tools {
		p.Tools[i].Count = dice.Between(1, p.Tools[i].Count)
	}
	for i := range p.Machines {
		if dice.OneIn(3) {
			p.Machines[i].WhenClosed = shop.Avoid
		}
	}
	return p
}

func TestAFactoryThatIsAcceptedCanBePlanned(t *testing.T) {
	auto, _ := catalogue.Named(catalogue.Automatic)
	accepted, refused := 0, 0
	for seed := range uint64(400) {
		source, err := OpenTables(tablewriter.Tables(tightFactory(seed)), Options{})
		if err != nil {
			refused++
			continue
		}
		accepted++
		ctx, stop := context.WithCancel(t.Context())
		r, err := solve.Do(ctx, auto, source.Problem, solve.Options{Iterations: 20, Threads: 1}, func(r solve.Result) {
			if r.HasPlan() {
				stop()
			}
		})
		stop()
		if err != nil || !r.HasPlan() || plan.Check(source.Problem, r.Plan) != nil {
			t.Errorf("seed %d has no plan: %v", seed, err)
		}
	}
	if accepted < 100 || refused < 20 {
		t.Errorf("%d were accepted and %d refused, which tries too little of either", accepted, refused)
	}
}
