package main

import (
	"context"
	"math"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// A result is what was measured on an instance. Prazo's figures are means over the seeds.
type result struct {
	instance
	value          float64 // +Inf if any run has no plan that meets the demand
	bound, seconds float64
	peerValue      float64 // +Inf if the peer found no plan, and NaN if it was not run
	hoursPerUnit   float64 // converts the objective to weighted mean lateness in hours
}

// measure solves an instance with the chosen method, with its baseline dispatching rule if it has one, and with the peer (the
// external CP-SAT solver) if that applies. The baseline rule's value, in hours, becomes the result's only reference value.
func (b bench) measure(inst instance) (result, error) {
	r := result{instance: inst, peerValue: math.NaN()}
	p, err := inst.open()
	if err == nil && b.extraRow != "" {
		err = b.addExtraRow(p)
	}
	if err != nil {
		return r, err
	}
	var totalWeight float64
	for _, o := range p.Orders {
		totalWeight += o.Weight
	}
	r.hoursPerUnit = p.Settings.TimeUnit.In(shop.Hour) / totalWeight
	if inst.baselineRule != "" {
		value, err := valueByRule(inst.baselineRule, p)
		if err != nil {
			return r, err
		}
		r.references = map[string]float64{inst.baselineRule: value * r.hoursPerUnit}
	}
	if err := b.averageOverSeeds(p, &r); err != nil {
		return r, err
	}
	if b.peerCommand != nil && peerApplies(p) {
		r.peerValue, err = b.runPeer(inst, p)
	}
	return r, err
}

// averageOverSeeds runs the method once for each seed, and stores the mean value, bound and time in r. It stops at the first
// run that finds no plan that meets the demand. The value is then +Inf. The three figures must start at zero, because each
// run adds its share.
func (b bench) averageOverSeeds(p *shop.Problem, r *result) error {
	runs := float64(b.seeds)
	for seed := range b.seeds {
		b.options.Seed = uint64(seed + 1)
		run, err := solve.Do(context.Background(), b.method, p, b.options, nil)
		if err != nil {
			return err
		}
		if !run.HasPlan() || run.Status == solve.Shortfall {
			r.value = math.Inf(1)
			r.bound = 0
			r.seconds = run.Elapsed.Seconds()
			return nil
		}
		r.value += float64(run.Measures.Value) / runs
		r.bound += float64(run.Bound) / runs
		r.seconds += run.Elapsed.Seconds() / runs
	}
	return nil
}

// valueByRule returns the objective value of the plan that the named dispatching rule makes. The name must be in the
// catalogue, as earliestDueDate is.
func valueByRule(name string, p *shop.Problem) (float64, error) {
	rule, _ := catalogue.Named(name)
	run, err := solve.Do(context.Background(), rule, p, solve.Options{}, nil)
	return float64(run.Measures.Value), err
}
