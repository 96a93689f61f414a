package highs

import (
	"encoding/gob"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

const workerFlag = "--highs-worker"

// Any program that has this package can be its own worker, a test too, before its main opens a window.
func init() {
	if len(os.Args) == 2 && os.Args[1] == workerFlag {
		serve()
		os.Exit(1)
	}
}

// A activeJob is an order under way.
type activeJob struct {
	request
	stopped atomic.Bool
}

// serve returns only when the solver has failed.
func serve() {
	runtime.GOMAXPROCS(max(2, runtime.GOMAXPROCS(0))) // one for the solver, which never yields
	jobs := make(chan *activeJob, 1)
	go readRequests(jobs)
	engine, err := loadEngine()
	if err != nil {
		return
	}
	// A collection would wait for the solver and hold up listen, so collections come only where the solver calls for them.
	debug.SetGCPercent(-1)
	encoder := gob.NewEncoder(os.Stdout)
	send := func(update Update) {
		if encoder.Encode(update) != nil {
			os.Exit(0)
		}
	}
	send(Update{})
	for t := range jobs {
		last := engine.solve(t, send)
		last.Last = true
		send(last)
		if last.Failure.endsWorker() {
			return
		}
		engine.releaseMemory()
	}
}

// readRequests ends the process when the parent's end of the pipe closes, however the parent ended.
func readRequests(jobs chan<- *activeJob) {
	current := &activeJob{}
	for decoder := gob.NewDecoder(os.Stdin); ; {
		var o request
		switch err := decoder.Decode(&o); {
		case err != nil:
			os.Exit(0)
		case o.Job == nil:
			current.stopped.Store(true)
		default:
			current = &activeJob{request: o}
			jobs <- current
		}
	}
}
