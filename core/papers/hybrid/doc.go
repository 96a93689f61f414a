// Package hybrid has the methods of Leite & Pereira for a hybrid flow shop with unrelated machines and sequence-dependent setups.
// They minimise the total tardiness. The numbers of equations in this package are that paper's. An operation is one job at one
// stage.
//
//   - methods.go lists the methods, and says to which problems they apply.
//   - prtta.go has the priority rule PRTTa, equation (16).
//   - model.go has hybrid-milp. The printed model (1)–(14) is garbled, so this is the model that the paper's prose describes.
//   - tightening.go has bounds and valid inequalities for that model, which are our own additions.
//   - generator.go makes the paper's instances.
//
// The dispatching rules with which the paper compares its methods are in package dispatch.
package hybrid
