package highs

import (
	"encoding/gob"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"prazo/internal/core/guard"
)

// workerFlag is the only argument of a worker process.
const workerFlag = "--highs-worker"

// init turns the process into a worker if it was started as one. Doing that here lets any program that imports this package be
// its own worker, including a test, and before its main function opens a window.
func init() {
	if len(os.Args) == 2 && os.Args[1] == workerFlag {
		serve()
		os.Exit(1)
	}
}

// An activeJob is a request that a worker has accepted.
type activeJob struct {
	workerRequest
	stopped atomic.Bool // the parent has asked the worker to stop this job
}

// serve is the worker's main loop. It loads the solver, and then solves one job after another. It returns only when the solver
// has failed, and the parent then sees the process end.
func serve() {
	runtime.GOMAXPROCS(max(2, runtime.GOMAXPROCS(0))) // the solver never yields, so readRequests needs a second thread
	jobs := make(chan *activeJob, 1)
	// A worker that cannot read its requests must end, so that the parent reports an error and does not wait for ever.
	guard.Go(func() { readRequests(jobs) }, func(error) { os.Exit(1) })
	engine, err := loadEngine()
	if err != nil {
		return
	}
	// An automatic collection would wait for the solver and block readRequests. See wasmHost.collectGarbage.
	debug.SetGCPercent(-1)
	encoder := gob.NewEncoder(os.Stdout)
	send := func(update Update) {
		if err := encoder.Encode(update); err != nil { // the parent has ended
			os.Exit(0)
		}
	}
	send(Update{}) // tells the parent that the solver is loaded
	for job := range jobs {
		last := engine.solve(job, send)
		last.Last = true
		send(last)
		if last.Failure.endsWorker() {
			return
		}
		engine.releaseMemory()
	}
}

// readRequests passes each job from the parent to the channel, and marks the current job as stopped when the parent asks. It ends
// the process when the parent's end of the pipe closes, however the parent ended.
func readRequests(jobs chan<- *activeJob) {
	decoder := gob.NewDecoder(os.Stdin)
	current := &activeJob{} // a placeholder, in case a stop comes before any job
	for {
		var next workerRequest
		err := decoder.Decode(&next)
		switch {
		case err != nil:
			os.Exit(0)
		case next.Job == nil:
			current.stopped.Store(true)
		default:
			current = &activeJob{workerRequest: next}
			jobs <- current
		}
	}
}
