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
	peer           float64 // +Inf if it found no plan, and NaN if it was not run
	hours          float64 // of mean lateness, for each unit of the objective
}

func (b bench) measure(in instance) (result, error) {
	r := result{instance: in, peer: math.NaN()}
	p, err := in.open()
	if err == nil && b.row != "" {
		err = b.addRow(p)
	}
	if err != nil {
		return r, err
	}
	var weights float64
	for _, o := range p.Orders {
		weights += o.Weight
	}
	r.hours = p.Settings.TimeUnit.In(shop.Hour) / weights
	if in.rule != "" {
		value, err := byRule(in.rule, p)
		if err != nil {
			return r, err
		}
		r.figures = map[string]float64{in.rule: value * r.hours}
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
	if b.peer != nil && peerApplies(p) {
		r.peer, err = b.askPeer(in, p)
	}
	return r, err
}

func byRule(name string, p *shop.Problem) (float64, error) {
	rule, _ := catalogue.Named(name)
	run, err := solve.Do(context.Background(), rule, p, solve.Options{}, nil)
	return float64(run.Measures.Value), err
}
