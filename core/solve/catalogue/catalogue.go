// Package catalogue is the catalogue of planning methods, with the automatic one first.
package catalogue

import (
	"slices"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/papers/flowshop"
	"prazo/internal/core/papers/hybrid"
	"prazo/internal/core/papers/lotsize"
	"prazo/internal/core/papers/orders"
	"prazo/internal/core/papers/parallel"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/auto"
	"prazo/internal/core/solve/randomshop"
)

// Automatic is the name of the method that plans every problem.
const Automatic = auto.Name

// All lists the methods.
func All() []solve.Method {
	return slices.Concat(
		[]solve.Method{auto.Method()}, dispatch.Methods(),
		orders.Methods(), flowshop.Methods(), hybrid.Methods(), parallel.Methods(), lotsize.Methods(),
	)
}

// Generators lists the instance generators: the papers', and then ours.
func Generators() []solve.Generator {
	return []solve.Generator{
		orders.Generator(), flowshop.Generator(), hybrid.Generator(), parallel.Generator(), lotsize.Generator(),
		randomshop.Generator(),
	}
}

// Named finds a method.
func Named(name string) (solve.Method, bool) {
	for _, m := range All() {
		if m.Name == name {
			return m, true
		}
	}
	return solve.Method{}, false
}
