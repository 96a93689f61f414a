// Package mip builds mixed-integer linear models and solves them. The code that builds a model does not know which solver is
// behind it.
//
//   - model.go has variables, linear expressions and constraints.
//   - solve.go passes a model to the solver, which is package highs, and collects its solutions and bounds.
//   - write.go writes a model in the LP and MPS formats, for other solvers.
package mip
