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

// A task is an order under way.
type task struct {
	order
	stopped atomic.Bool
}

// serve returns only when the solver has failed.
func serve() {
	runtime.GOMAXPROCS(max(2, runtime.GOMAXPROCS(0))) // one for the solver, which never yields
	ops := make(chan *task, 1)
	go listen(ops)
	engine, err := load()
	if err != nil {
		return
	}
	// A collection would wait for the solver and hold up listen, so collections come only where the solver calls for them.
	debug.SetGCPercent(-1)
	encoder := gob.NewEncoder(os.Stdout)
	tell := func(news News) {
		if encoder.Encode(news) != nil {
			os.Exit(0)
		}
	}
	tell(News{})
	for t := range ops {
		last := engine.solve(t, tell)
		last.Last = true
		tell(last)
		if last.Failure.endsWorker() {
			return
		}
		engine.tidy()
	}
}

// listen ends the process when the parent's end of the pipe closes, however the parent ended.
func listen(ops chan<- *task) {
	current := &task{}
	for decoder := gob.NewDecoder(os.Stdin); ; {
		var o order
		switch err := decoder.Decode(&o); {
		case err != nil:
			os.Exit(0)
		case o.Job == nil:
			current.stopped.Store(true)
		default:
			current = &task{order: o}
			ops <- current
		}
	}
}
