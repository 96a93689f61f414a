// Package highs runs the HiGHS solver, compiled to WebAssembly, in a child process.
//
// In the program's own process, the garbage collector would wait for the solver and stall the window for seconds, and a solver
// that does not stop could not be killed. The program therefore starts its own executable again as a worker, and talks to it over
// the worker's standard input and output.
//
//   - client.go runs in the program. It starts workers, keeps idle ones, and sends them jobs.
//   - protocol.go has the messages, and status.go the ways in which a job can end.
//   - worker.go is the worker's main loop. All the files below also run in the worker.
//   - module.go loads the WebAssembly module, and host.go provides the functions that it imports.
//   - session.go and options.go solve one job through the C API of HiGHS.
//   - depthfirst.go and dive.go are our own branch and bound on HiGHS's simplex method, for small subproblems. prune.go
//     simplifies a problem for the latter.
package highs
