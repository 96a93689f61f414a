package main

import (
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/randomshop"
)

// earliestDueDate names the dispatching rule with which the generated shops are compared.
const earliestDueDate = "edd"

// workshops is the instanceSource of the generated instances, and so needs no folder. The instances whose names begin with p
// have planted due dates, and so an optimum of 0; those with o are overloaded. The number in a name counts the orders.
func workshops(string) ([]instance, error) {
	return []instance{
		workshop("p-100", 1, "orders=100 machines=14 tools=0.2"),
		workshop("p-400", 2, "orders=400 machines=45 lines=3 setups=0.35 flexibility=0.8 releases=no"),
		workshop("p-1500", 4, "orders=1500 machines=60 shifts=no tools=0 setups=0.15 flexibility=0.3 load=1.05"),
		workshop("p-4000", 6, "orders=4000 machines=140 load=1.1 flexibility=0.7"),
		workshop("o-400", 3, "orders=400 machines=25 planted=no load=1.3 tools=0.4 flexibility=0.4"),
		workshop("o-1500", 5, "orders=1500 machines=90 planted=no load=1.25 lines=2 setups=0.45 releases=no"),
	}, nil
}

// workshop returns an instance that the randomshop generator makes from a seed, and from parameters written as name=value.
func workshop(name string, seed uint64, params string) instance {
	return instance{name: name, baselineRule: earliestDueDate, open: func() (*shop.Problem, error) {
		generator := randomshop.Generator()
		options := solve.Options{Seed: seed}
		for _, param := range strings.Fields(params) {
			name, value, _ := strings.Cut(param, "=")
			options.Params = append(options.Params, solve.Setting{Name: name, Value: value})
		}
		if err := generator.CheckParams(options.Params); err != nil {
			return nil, err
		}
		return generator.Generate(options)
	}}
}
