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

// tunedSearchIgnoresTools reports whether a shop has scarce tools or people that its tuned search does not know about.
func tunedSearchIgnoresTools(inst *work.Instance) bool { return inst.Pools != nil && !isPoolShop(inst) }

// isPlain reports whether a tuned search sees all that matters in a shop: there is no closed time, no release, no pin,
// and no tool that it ignores.
func isPlain(inst *work.Instance) bool {
	closes := slices.ContainsFunc(inst.Clocks, func(c *work.Clock) bool { return c != nil })
	waits := slices.ContainsFunc(inst.Operations, func(op work.Operation) bool { return op.Release > 0 })
	return !closes && !waits && !tunedSearchIgnoresTools(inst) && len(inst.Pins) == 0
}

// plainShop is a relaxation that a tuned search can solve: the problem without closed time, releases, pinned starts,
// and the tools that the search ignores. Its due dates are in working time. With parallel machines some lots may be padded, and
// it is then no relaxation; see padWaitingLots.
func plainShop(inst *work.Instance) *shop.Problem {
	p := *inst.Problem
	p.Machines = slices.Clone(p.Machines)
	p.Lines = slices.Clone(p.Lines)
	p.Pins = slices.Clone(p.Pins)
	p.Downtime = nil
	p.Overtime = nil
	p.Settings.Now = 0
	if tunedSearchIgnoresTools(inst) {
		p.Tools, p.Crews = nil, nil
		p.Requirements = nil
		p.Products = withoutResources(inst.Problem)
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
	// A pin with pieces done must stay, since it reduces what is left to make.
	pinsHaveProgress := slices.ContainsFunc(p.Pins, func(pin shop.Pin) bool { return pin.Done > 0 })
	if !pinsHaveProgress && inst.ShapeMismatch(shop.FlowShop) == nil {
		p.Pins = nil // with one machine a step, they say nothing more
	} else if inst.ShapeMismatch(shop.ParallelMachines) == nil {
		padWaitingLots(inst, &p)
	}
	return &p
}

// withoutResources copies the products as if no step needed a tool or a crew. Of several options on one machine it keeps the quickest.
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

// comparisonQuantity is the lot size at which options are compared. It is large enough that the time for each piece decides.
const comparisonQuantity = 100 * shop.Piece

// padWaitingLots lengthens, in the plain shop p, the lots that have a release or a pinned start in the real one. Such a lot will cause
// idle time and poorer setups, taken as one more mean lot, and the search then leaves its machine room for that. Each gets a product
// of its own. Nothing is padded if there are more such lots than machines. Steps with stock are left out, since a new product
// would not have that stock. The shop must be one of parallel machines, so that each line has a single step.
func padWaitingLots(inst *work.Instance, p *shop.Problem) {
	var waiting []int
	for i, op := range inst.Operations {
		if (op.FixedStart || op.Release > 0) && inst.StepOf(op.Operation).Stock == 0 {
			waiting = append(waiting, i)
		}
	}
	if len(waiting) > len(inst.Machines) {
		return
	}
	p.Products = slices.Clone(p.Products)
	for _, i := range waiting {
		line, product := inst.Operations[i].Line, len(p.Products)
		p.Products = append(p.Products, shop.Product{Steps: []shop.Step{paddedStep(inst, i)}})
		p.Lines[line].Product = product
		for k := range p.Pins {
			if p.Pins[k].Line == line {
				p.Pins[k].Product = product
			}
		}
	}
}

// paddedStep is an operation's step with a plain time for each piece, which makes each of its modes longer by meanOtherLotTime.
// index is the operation's.
func paddedStep(inst *work.Instance, index int) shop.Step {
	op := &inst.Operations[index]
	original := inst.StepOf(op.Operation)
	step := shop.Step{Yield: original.Yield}
	for m, mode := range op.Modes {
		// Every mode comes from an option, so one is always found.
		option, _ := original.OptionOn(mode.Machine)
		// The ratio of the option's time to its effective time undoes the machine's efficiency, which the plain shop applies
		// again. The max avoids a division by zero for an option that takes no time.
		perPiece := float64(option.Time) * float64(mode.Run) / float64(max(1, inst.EffectiveTime(&option))) / op.Quantity.Pieces()
		// The extra time is spread over the lot's pieces.
		padding := meanOtherLotTime(inst, work.Assignment{Operation: index, Mode: m}) * float64(shop.Piece) / float64(op.Quantity)
		option.Time = shop.Time(perPiece) + shop.Time(padding)
		option.Per, option.Cycle = 0, 0
		option.PerLot = false
		if tunedSearchIgnoresTools(inst) {
			option.Tool, option.Resources = shop.NoTool, nil
		}
		step.Options = append(step.Options, option)
	}
	return step
}

// meanOtherLotTime is the mean, over the operations that an assignment's machine can do, of their run and the setup from them to the assignment.
func meanOtherLotTime(inst *work.Instance, a work.Assignment) float64 {
	var total, count float64
	for other := range inst.Operations {
		if mode := inst.Operations[other].ModeOn(inst.Mode(a).Machine); mode != work.None {
			total += float64(inst.Setup(work.Assignment{Operation: other, Mode: mode}, a) + inst.Operations[other].ShortestRun())
			count++
		}
	}
	return total / count // at least the assignment's own operation is counted
}

// preferencesFromPlain carries a plan of the plain shop over to the real one, as preferences for its machines and sequence. The
// plain shop may have no tools or crews, so their choice is left open.
func preferencesFromPlain(inst *work.Instance, pl plan.Plan) []work.Preference {
	lots := slices.Clone(pl.Lots)
	for i, l := range lots {
		if l.Product >= len(inst.Products) { // padding gave it a product of its own
			lots[i].Product = inst.Lines[l.Line].Product
		}
	}
	preferences := inst.PreferencesFrom(plan.Plan{Lots: lots})
	for i, op := range inst.Operations {
		// The plain shop has no releases, so a lot that it starts too early takes its turn at its real release.
		preferences[i].Start = max(preferences[i].Start, op.Release)
		preferences[i].AnyAlternative = true
	}
	if inst.Settings.SameSequence {
		alignOrders(inst, preferences)
	}
	return preferences
}

// alignOrders gives all the operations of an order the same preferred time, so that the order moves on all machines at once.
// The time is that of one step: the first that is pinned in any order, or else the first of the routing.
func alignOrders(inst *work.Instance, preferences []work.Preference) {
	step := 0
	if fixed := slices.IndexFunc(inst.Operations, func(op work.Operation) bool { return op.FixedStart }); fixed >= 0 {
		step = slices.Index(inst.ByOrder[inst.Operations[fixed].Order].Operations, fixed)
	}
	for _, order := range inst.ByOrder {
		if len(order.Operations) == 0 {
			continue
		}
		// step is a position among an order's operations. An order with fewer operations uses its last.
		reference := order.Operations[min(step, len(order.Operations)-1)]
		at := max(preferences[reference].Start, preferences[reference].End) // its end, unless its release has moved its start past that
		if inst.Operations[reference].FixedStart {
			at = inst.Operations[reference].Release
		}
		for _, op := range order.Operations {
			preferences[op].Start, preferences[op].End = at, at
		}
	}
}

// previewInterval is how often the plain shop's best plan is carried over to the real shop, so that the planner sees progress.
const previewInterval = 300 * time.Millisecond

// solvePlainShop runs a tuned search on the plain shop, and returns the real shop's schedule for the same machines and sequence.
// It is nil if the search does not suit the shop.
func solvePlainShop(ctx context.Context, run *solve.Run, inst *work.Instance, tuned tunedSearch) *work.Schedule {
	var lastOffer time.Time
	carryOver := func(pl plan.Plan) *work.Schedule {
		s := inst.SchedulePreferences(preferencesFromPlain(inst, pl))
		lastOffer = time.Now()
		if s.Conflicts == nil {
			run.Offer(s.Plan())
		}
		return s
	}
	// With a move count there are no previews, since they depend on the clock and the result must be repeatable.
	preview := func(r solve.Result) {
		if r.HasPlan() && run.Iterations == 0 && time.Since(lastOffer) > previewInterval {
			carryOver(r.Plan)
		}
	}
	plain, suits := plainShop(inst), false
	method := solve.Method{Name: Name, Scope: solve.AnyProblem, Solve: func(ctx context.Context, inner *solve.Run) error {
		plainInst := work.New(plain)
		// The first schedule is not needed. The inner run has no earlier plan, so rules is never nil.
		_, rules := firstPlan(inner, plainInst)
		first := tuneRules(ctx, inner, rules)
		inner.RaiseBound(bound.Of(plainInst))
		suits = tuned(ctx, inner, plainInst, first.Sequence)
		return nil
	}}
	result, err := solve.Do(ctx, method, plain, solve.Options{Iterations: run.Iterations, Threads: run.Threads, Seed: run.Seed}, preview)
	noteSolverFailure(run, err)
	if err != nil || !suits {
		return nil
	}

	// Without padding the plain shop is a relaxation, so its bound on the makespan holds for the real shop, in working time.
	padded := len(plain.Products) > len(inst.Products)
	if inst.Settings.Objective == shop.Makespan && require.OneClock(inst.Problem) == nil && !padded && !inst.HasFactoryRules {
		const roundingAllowance = 1 - 1e-9 // keeps an error in the conversions from raising the bound
		scale := bound.NewScale(inst)
		run.RaiseBound(scale.Bound(scale.Length(shop.TimeOf(float64(result.Bound), inst.Settings.TimeUnit)) * roundingAllowance))
	}
	return carryOver(result.Plan)
}
