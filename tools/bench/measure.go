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
	peerValue      float64 // +Inf if it found no plan, and NaN if it was not run
	hoursPerUnit   float64 // of mean lateness, for each unit of the objective
}

func (b bench) measure(inst instance) (result, error) {
	r := result{instance: inst, peerValue: math.NaN()}
	p, err := inst.open()
	if err == nil && b.extraRow != "" {
		err = b.addExtraRow(p)
	}
	if err != nil {
		return r, err
	}
	var weights float64
	for _, o := range p.Orders {
		weights += o.Weight
	}
	r.hoursPerUnit = p.Settings.TimeUnit.In(shop.Hour) / weights
	if inst.baselineRule != "" {
		value, err := valueByRule(inst.baselineRule, p)
		if err != nil {
			return r, err
		}
		r.references = map[string]float64{inst.baselineRule: value * r.hoursPerUnit}
	}
	runs := float64(b.seeds)
	for seed := range b.seeds {
		b.options.Seed = uint64(seed + 1)
		run, err := solve.Do(context.Background(), b.method, p, b.options, nil)
		if err != nil {
			return r, err
		}
		if !run.HasPlan() || run.Status == solve.Shortfall {
			r.value, r.bound, r.seconds = math.Inf(1), 0, run.Elapsed.Seconds()
			break
		}
		r.value += float64(run.Measures.Value) / runs
		r.bound += float64(run.Bound) / runs
		r.seconds += run.Elapsed.Seconds() / runs
	}
	if b.peerCommand != nil && peerApplies(p) {
		r.peerValue, err = b.runPeer(inst, p)
	}
	return r, err
}

func valueByRule(name string, p *shop.Problem) (float64, error) {
	rule, _ := catalogue.Named(name)
	run, err := solve.Do(context.Background(), rule, p, solve.Options{}, nil)
	return float64(run.Measures.Value), err
}
