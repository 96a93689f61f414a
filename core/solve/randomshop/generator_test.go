package randomshop

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func setting(p solve.Param, value any) solve.Setting {
	return solve.Setting{Name: p.Name, Value: fmt.Sprint(value)}
}

// randomOptions takes each parameter at an end of its range or at its default, and keeps the shop small.
func randomOptions(seed uint64) solve.Options {
	r := rand.New(rand.NewPCG(seed, 1))
	options := solve.Options{Seed: seed, Params: []solve.Setting{setting(orderCount, 1+r.IntN(60)), setting(machineCount, 1+r.IntN(1+r.IntN(60)))}}
	for _, p := range []solve.Param{maxLinesParam, loadParam, setupShare, flexibilityParam, toolShare} {
		options.Params = append(options.Params, setting(p, []float64{p.Min, p.Default, p.Max}[r.IntN(3)]))
	}
	for _, p := range []solve.Param{shiftsParam, releasesParam} {
		options.Params = append(options.Params, setting(p, []string{"no", "yes"}[r.IntN(2)]))
	}
	return options
}

func TestThePlantedPlanKeepsTheRulesAndIsJustInTime(t *testing.T) {
	for seed := range uint64(200) {
		p, tight := generate(randomOptions(seed))
		if broken := plan.Check(p, tight); broken != nil {
			t.Fatalf("seed %d: %v", seed, broken[0])
		}
		if value := plan.Measure(p, tight).Value; value != 0 {
			t.Fatalf("seed %d: the planted plan costs %v", seed, value)
		}
		for i := range p.Lines {
			p.Lines[i].Due -= shop.Minute
		}
		if late := plan.Measure(p.WithObjective(shop.LateOrders), tight).Value; late != totalWeight(p) {
			t.Fatalf("seed %d: some order has a minute to spare", seed)
		}
	}
}

func totalWeight(p *shop.Problem) (total shop.Cost) {
	for _, o := range p.Orders {
		total += shop.Cost(o.Weight)
	}
	return total
}

func TestDrawnDueDatesChangeNothingElse(t *testing.T) {
	for seed := range uint64(50) {
		o := randomOptions(seed)
		want, _ := generate(o)
		o.Params = append(o.Params, setting(plantedParam, "no"))
		got, _ := generate(o)
		for i, l := range got.Lines {
			if l.Due <= l.Release {
				t.Fatalf("seed %d: line %d is due before its release", seed, i)
			}
			got.Lines[i].Due = want.Lines[i].Due
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d gives two shops", seed)
		}
	}
}

func TestEachFeatureCanBeLeftOut(t *testing.T) {
	p, tight := generate(solve.Options{Seed: 1, Params: []solve.Setting{
		setting(setupShare, 0), setting(flexibilityParam, 0), setting(toolShare, 0), setting(shiftsParam, "no"), setting(releasesParam, "no")}})
	if p.Tools != nil || p.Calendars != nil || p.Downtime != nil || p.Changeovers.Len() > 0 {
		t.Error("there are tools, closed hours or changeovers")
	}
	for _, l := range tight.Lots {
		steps := p.Products[l.Product].Steps
		if l.SetupStart != l.Start || len(steps[l.Step].Options) != 1 || p.Lines[l.Line].Release != 0 || len(steps) < 2 || len(steps) > 9 {
			t.Fatalf("%+v has a setup, a choice, a release or an odd route", l)
		}
	}
}
