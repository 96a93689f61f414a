package auto

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// missesTools reports whether a shop has scarce tools that its tuned search does not see.
func missesTools(f *work.Instance) bool { return f.Pools != nil && !isPoolShop(f) }

// isPlain reports whether a shop has no closed time, releases or pins, and no tools that its tuned search misses.
func isPlain(f *work.Instance) bool {
	closes := slices.ContainsFunc(f.Clocks, func(c *work.Clock) bool { return c != nil })
	waits := slices.ContainsFunc(f.Operations, func(t work.Operation) bool { return t.Release > 0 })
	return !closes && !waits && !missesTools(f) && len(f.Pins) == 0
}

// plainShop leaves out closed time, releases, pinned starts and the tools that the tuned search misses.
func plainShop(f *work.Instance) *shop.Problem {
	p := *f.Problem
	p.Machines, p.Lines, p.Pins = slices.Clone(p.Machines), slices.Clone(p.Lines), slices.Clone(p.Pins)
	p.Downtime, p.Overtime, p.Settings.Now = nil, nil, 0
	if missesTools(f) {
		p.Tools, p.Crews, p.Requirements, p.Products = nil, nil, nil, unaided(f.Problem)
	}
	for m := range p.Machines {
		p.Machines[m].Calendar, p.Machines[m].AvailableFrom = shop.AlwaysOpen, 0
	}
	for i, line := range p.Lines {
		p.Lines[i].Release, p.Lines[i].Due = 0, f.WorkingTime(line.Due)
	}
	for i := range p.Pins {
		p.Pins[i].Start = shop.Never
	}
	if !slices.ContainsFunc(p.Pins, func(pin shop.Pin) bool { return pin.Done > 0 }) && f.ShapeMismatch(shop.FlowShop) == nil {
		p.Pins = nil // with one machine a step, they say nothing more
	} else if f.ShapeMismatch(shop.ParallelMachines) == nil {
		padWaiting(f, &p)
	}
	return &p
}

// unaided are the products as if no step needed a tool or a crew, and each machine always had the quickest.
func unaided(p *shop.Problem) []shop.Product {
	products := slices.Clone(p.Products)
	for i := range products {
		products[i].Steps = slices.Clone(products[i].Steps)
		for s := range products[i].Steps {
			step := &products[i].Steps[s]
			var options []shop.Option
			for _, o := range step.Options {
				o.Tool, o.Resources = shop.NoTool, nil
				if k := slices.IndexFunc(options, func(other shop.Option) bool { return other.Machine == o.Machine }); k < 0 {
					options = append(options, o)
				} else if p.RunTime(&o, aLot) < p.RunTime(&options[k], aLot) {
					options[k] = o
				}
			}
			step.Options = options
		}
	}
	return products
}

// aLot is the quantity by which options are compared.
const aLot = 100 * shop.Piece

// padWaiting lengthens the lots that have a release or a pinned start, if they are few, by the idle time
// and the poorer setups that they will cause. The search then leaves their machines room for that.
func padWaiting(f *work.Instance, p *shop.Problem) {
	var waiting []int
	for t, task := range f.Operations {
		if (task.FixedStart || task.Release > 0) && f.StepOf(task.Operation).Stock == 0 {
			waiting = append(waiting, t)
		}
	}
	if len(waiting) > len(f.Machines) {
		return
	}
	p.Products = slices.Clone(p.Products)
	for _, t := range waiting {
		task := f.Operations[t]
		step := shop.Step{Yield: f.StepOf(task.Operation).Yield}
		for w, way := range task.Modes {
			option, _ := f.StepOf(task.Operation).OptionOn(way.Machine)
			option.Time, option.Per, option.Cycle, option.PerLot = shop.Time(float64(option.Time)*float64(way.Run)/float64(max(1, f.EffectiveTime(&option)))/task.Quantity.Pieces()), 0, 0, false
			option.Time += shop.Time(upset(f, work.Assignment{Operation: t, Mode: w}) * float64(shop.Piece) / float64(task.Quantity))
			if missesTools(f) {
				option.Tool, option.Resources = shop.NoTool, nil
			}
			step.Options = append(step.Options, option)
		}
		for i := range p.Pins {
			if p.Pins[i].Line == task.Line {
				p.Pins[i].Product = len(p.Products)
			}
		}
		p.Lines[task.Line].Product, p.Products = len(p.Products), append(p.Products, shop.Product{Steps: []shop.Step{step}})
	}
}

// upset is the mean length of another lot on a choice's machine, with the setup from it.
func upset(f *work.Instance, c work.Assignment) float64 {
	var total, count float64
	for other := range f.Operations {
		if way := f.Operations[other].ModeOn(f.Mode(c).Machine); way != work.None {
			total, count = total+float64(f.Setup(work.Assignment{Operation: other, Mode: way}, c)+f.Operations[other].ShortestRun()), count+1
		}
	}
	return total / count
}

// wishesFor carries a plan of the plain shop over to the real one.
func wishesFor(f *work.Instance, pl plan.Plan) []work.Preference {
	lots := slices.Clone(pl.Lots)
	for i, l := range lots {
		if l.Product >= len(f.Products) { // padding gave it a product of its own
			lots[i].Product = f.Lines[l.Line].Product
		}
	}
	wishes := f.PreferencesFrom(plan.Plan{Lots: lots})
	for i, task := range f.Operations {
		wishes[i].Start, wishes[i].AnyAlternative = max(wishes[i].Start, task.Release), true
	}
	if !f.Settings.SameSequence {
		return wishes
	}
	// An order must move on all machines at once. It takes its place from one step, a pinned one if there is any.
	step := 0
	if t := slices.IndexFunc(f.Operations, func(t work.Operation) bool { return t.FixedStart }); t >= 0 {
		step = slices.Index(f.ByOrder[f.Operations[t].Order].Operations, t)
	}
	for _, job := range f.ByOrder {
		if len(job.Operations) == 0 {
			continue
		}
		t := job.Operations[min(step, len(job.Operations)-1)]
		place := max(wishes[t].Start, wishes[t].End)
		if f.Operations[t].FixedStart {
			place = f.Operations[t].Release
		}
		for _, t := range job.Operations {
			wishes[t].Start, wishes[t].End = place, place
		}
	}
	return wishes
}

// seedEvery is how often a plan of the plain shop is laid onto the real one, for the planner to watch.
const seedEvery = 300 * time.Millisecond

// seed runs a tuned search on the plain shop, and returns its sequence for the real one, or nil if the search does not suit.
func seed(ctx context.Context, run *solve.Run, f *work.Instance, tuned tunedSearch) *work.Schedule {
	plain := plainShop(f)
	var laid time.Time
	lay := func(pl plan.Plan) *work.Schedule {
		s := f.SchedulePreferences(wishesFor(f, pl))
		if laid = time.Now(); s.Conflicts == nil {
			run.Offer(s.Plan())
		}
		return s
	}
	suits := false
	method := solve.Method{Name: Name, Refusal: Method().Refusal, Solve: func(ctx context.Context, inner *solve.Run) error {
		floor := work.New(plain)
		_, rules := firstPlan(inner, floor)
		first := tuneRules(ctx, inner, rules)
		inner.RaiseBound(bound.Of(floor))
		suits = tuned(ctx, inner, floor, first.Sequence)
		return nil
	}}
	r, err := solve.Do(ctx, method, plain, solve.Options{Iterations: run.Iterations, Threads: run.Threads, Seed: run.Seed}, func(r solve.Result) {
		if r.HasPlan() && run.Iterations == 0 && time.Since(laid) > seedEvery {
			lay(r.Plan)
		}
	})
	if noteUnaided(run, err); err != nil || !suits {
		return nil
	}
	padded := len(plain.Products) > len(f.Products)
	if f.Settings.Objective == shop.Makespan && require.OneClock(f.Problem) == nil && !padded && !f.HasFactoryRules {
		gauge := bound.NewGauge(f)
		run.RaiseBound(gauge.Bound(gauge.Length(shop.TimeOf(float64(r.Bound), f.Settings.TimeUnit)) * (1 - 1e-9)))
	}
	return lay(r.Plan)
}
