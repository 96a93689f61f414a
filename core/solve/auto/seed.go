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

// tunedSearchIgnoresTools reports whether a shop has scarce tools that its tuned search does not see.
func tunedSearchIgnoresTools(inst *work.Instance) bool { return inst.Pools != nil && !isPoolShop(inst) }

// isPlain reports whether a shop has no closed time, releases or pins, and no tools that its tuned search misses.
func isPlain(inst *work.Instance) bool {
	closes := slices.ContainsFunc(inst.Clocks, func(c *work.Clock) bool { return c != nil })
	waits := slices.ContainsFunc(inst.Operations, func(t work.Operation) bool { return t.Release > 0 })
	return !closes && !waits && !tunedSearchIgnoresTools(inst) && len(inst.Pins) == 0
}

// plainShop leaves out closed time, releases, pinned starts and the tools that the tuned search misses.
func plainShop(inst *work.Instance) *shop.Problem {
	p := *inst.Problem
	p.Machines, p.Lines, p.Pins = slices.Clone(p.Machines), slices.Clone(p.Lines), slices.Clone(p.Pins)
	p.Downtime = nil
	p.Overtime = nil
	p.Settings.Now = 0
	if tunedSearchIgnoresTools(inst) {
		p.Tools, p.Crews, p.Requirements, p.Products = nil, nil, nil, withoutResources(inst.Problem)
	}
	for m := range p.Machines {
		p.Machines[m].Calendar, p.Machines[m].AvailableFrom = shop.AlwaysOpen, 0
	}
	for i, line := range p.Lines {
		p.Lines[i].Release, p.Lines[i].Due = 0, inst.WorkingTime(line.Due)
	}
	for i := range p.Pins {
		p.Pins[i].Start = shop.Never
	}
	if !slices.ContainsFunc(p.Pins, func(pin shop.Pin) bool { return pin.Done > 0 }) && inst.ShapeMismatch(shop.FlowShop) == nil {
		p.Pins = nil // with one machine a step, they say nothing more
	} else if inst.ShapeMismatch(shop.ParallelMachines) == nil {
		padWaitingLots(inst, &p)
	}
	return &p
}

// withoutResources are the products as if no step needed a tool or a crew, and each machine always had the quickest.
func withoutResources(p *shop.Problem) []shop.Product {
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
				} else if p.RunTime(&o, comparisonQuantity) < p.RunTime(&options[k], comparisonQuantity) {
					options[k] = o
				}
			}
			step.Options = options
		}
	}
	return products
}

// comparisonQuantity is the quantity by which options are compared.
const comparisonQuantity = 100 * shop.Piece

// padWaitingLots lengthens the lots that have a release or a pinned start, if they are few, by the idle time
// and the poorer setups that they will cause. The search then leaves their machines room for that.
func padWaitingLots(inst *work.Instance, p *shop.Problem) {
	var waiting []int
	for t, op := range inst.Operations {
		if (op.FixedStart || op.Release > 0) && inst.StepOf(op.Operation).Stock == 0 {
			waiting = append(waiting, t)
		}
	}
	if len(waiting) > len(inst.Machines) {
		return
	}
	p.Products = slices.Clone(p.Products)
	for _, t := range waiting {
		op := inst.Operations[t]
		step := shop.Step{Yield: inst.StepOf(op.Operation).Yield}
		for w, mode := range op.Modes {
			option, _ := inst.StepOf(op.Operation).OptionOn(mode.Machine)
			option.Time = shop.Time(float64(option.Time) * float64(mode.Run) / float64(max(1, inst.EffectiveTime(&option))) / op.Quantity.Pieces())
			option.Per = 0
			option.Cycle = 0
			option.PerLot = false
			option.Time += shop.Time(meanOtherLotTime(inst, work.Assignment{Operation: t, Mode: w}) * float64(shop.Piece) / float64(op.Quantity))
			if tunedSearchIgnoresTools(inst) {
				option.Tool, option.Resources = shop.NoTool, nil
			}
			step.Options = append(step.Options, option)
		}
		for i := range p.Pins {
			if p.Pins[i].Line == op.Line {
				p.Pins[i].Product = len(p.Products)
			}
		}
		p.Lines[op.Line].Product, p.Products = len(p.Products), append(p.Products, shop.Product{Steps: []shop.Step{step}})
	}
}

// meanOtherLotTime is the mean length of another lot on a choice's machine, with the setup from it.
func meanOtherLotTime(inst *work.Instance, c work.Assignment) float64 {
	var total, count float64
	for other := range inst.Operations {
		if mode := inst.Operations[other].ModeOn(inst.Mode(c).Machine); mode != work.None {
			total = total + float64(inst.Setup(work.Assignment{Operation: other, Mode: mode}, c)+inst.Operations[other].ShortestRun())
			count = count + 1
		}
	}
	return total / count
}

// preferencesFromPlain carries a plan of the plain shop over to the real one.
func preferencesFromPlain(inst *work.Instance, pl plan.Plan) []work.Preference {
	lots := slices.Clone(pl.Lots)
	for i, l := range lots {
		if l.Product >= len(inst.Products) { // padding gave it a product of its own
			lots[i].Product = inst.Lines[l.Line].Product
		}
	}
	preferences := inst.PreferencesFrom(plan.Plan{Lots: lots})
	for i, op := range inst.Operations {
		preferences[i].Start = max(preferences[i].Start, op.Release)
		preferences[i].AnyAlternative = true
	}
	if !inst.Settings.SameSequence {
		return preferences
	}
	// An order must move on all machines at once. It takes its place from one step, a pinned one if there is any.
	step := 0
	if t := slices.IndexFunc(inst.Operations, func(t work.Operation) bool { return t.FixedStart }); t >= 0 {
		step = slices.Index(inst.ByOrder[inst.Operations[t].Order].Operations, t)
	}
	for _, job := range inst.ByOrder {
		if len(job.Operations) == 0 {
			continue
		}
		t := job.Operations[min(step, len(job.Operations)-1)]
		place := max(preferences[t].Start, preferences[t].End)
		if inst.Operations[t].FixedStart {
			place = inst.Operations[t].Release
		}
		for _, t := range job.Operations {
			preferences[t].Start, preferences[t].End = place, place
		}
	}
	return preferences
}

// previewInterval is how often a plan of the plain shop is laid onto the real one, for the planner to watch.
const previewInterval = 300 * time.Millisecond

// solvePlainShop runs a tuned search on the plain shop, and returns its sequence for the real one, or nil if the search does not suit.
func solvePlainShop(ctx context.Context, run *solve.Run, inst *work.Instance, tuned tunedSearch) *work.Schedule {
	plain := plainShop(inst)
	var laid time.Time
	lay := func(pl plan.Plan) *work.Schedule {
		s := inst.SchedulePreferences(preferencesFromPlain(inst, pl))
		laid = time.Now()
		if s.Conflicts == nil {
			run.Offer(s.Plan())
		}
		return s
	}
	suits := false
	method := solve.Method{Name: Name, Scope: solve.AnyProblem, Solve: func(ctx context.Context, inner *solve.Run) error {
		floor := work.New(plain)
		_, rules := firstPlan(inner, floor)
		first := tuneRules(ctx, inner, rules)
		inner.RaiseBound(bound.Of(floor))
		suits = tuned(ctx, inner, floor, first.Sequence)
		return nil
	}}
	r, err := solve.Do(ctx, method, plain, solve.Options{Iterations: run.Iterations, Threads: run.Threads, Seed: run.Seed}, func(r solve.Result) {
		if r.HasPlan() && run.Iterations == 0 && time.Since(laid) > previewInterval {
			lay(r.Plan)
		}
	})
	noteSolverFailure(run, err)
	if err != nil || !suits {
		return nil
	}
	padded := len(plain.Products) > len(inst.Products)
	if inst.Settings.Objective == shop.Makespan && require.OneClock(inst.Problem) == nil && !padded && !inst.HasFactoryRules {
		gauge := bound.NewGauge(inst)
		run.RaiseBound(gauge.Bound(gauge.Length(shop.TimeOf(float64(r.Bound), inst.Settings.TimeUnit)) * (1 - 1e-9)))
	}
	return lay(r.Plan)
}
