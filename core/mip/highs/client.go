package highs

import (
	"context"
	"encoding/gob"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"

	"prazo/internal/core/i18n"
)

// stopGrace is how long a worker has to stop by itself. Killing it loses no solution, only the time to start another.
const stopGrace = 250 * time.Millisecond

// maxIdle is how many workers are kept for later jobs: a method may use one on each core.
var maxIdle = max(2, runtime.GOMAXPROCS(0))

type worker struct {
	process  *os.Process
	requests *gob.Encoder
	updates  chan Update   // closed when the worker has ended
	ready    chan struct{} // closed when it has loaded the solver, or ended
	ended    chan struct{}
}

var idle struct {
	sync.Mutex
	workers []*worker
}

// Prepare has a worker load the solver, which takes seconds the first time on a computer.
func Prepare() {
	if w, err := acquireWorker(); err == nil {
		w.release()
	}
}

func acquireWorker() (*worker, error) {
	idle.Lock()
	defer idle.Unlock()
	for len(idle.workers) > 0 {
		w := idle.workers[0]
		idle.workers = idle.workers[1:]
		select {
		case <-w.ended:
		default:
			return w, nil
		}
	}
	return startWorker()
}

func (w *worker) release() {
	idle.Lock()
	defer idle.Unlock()
	if len(idle.workers) < maxIdle {
		idle.workers = append(idle.workers, w)
	} else {
		w.kill()
	}
}

func (w *worker) kill() {
	_ = w.process.Kill() // it fails only if the worker has ended
	go func() {
		for range w.updates {
		}
	}()
}

func startWorker() (*worker, error) {
	if !Present() {
		return nil, i18n.Say("this build of Prazo lacks HiGHS; build it with make")
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(self, workerFlag)
	cmd.SysProcAttr = workerProcAttr()
	in, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, i18n.Say("the HiGHS solver cannot be started: {1}", i18n.Cause(err))
	}
	w := &worker{
		process:  cmd.Process,
		requests: gob.NewEncoder(in),
		updates:  make(chan Update),
		ready:    make(chan struct{}),
		ended:    make(chan struct{}),
	}
	go func() {
		defer close(w.updates)
		defer close(w.ended)
		defer cmd.Wait() //nolint:errcheck // the closed channel tells of its end, and the cause makes no difference
		decoder := gob.NewDecoder(out)
		greeting := decoder.Decode(&Update{})
		for close(w.ready); greeting == nil; {
			var update Update
			if decoder.Decode(&update) != nil {
				return
			}
			w.updates <- update
		}
	}()
	return w, nil
}

// Solve tells hear of the job's news until it is done. When the context ends it asks
// the worker to stop, and kills it if that takes longer than a moment.
func Solve(ctx context.Context, job Job, onUpdate func(Update)) error {
	if ctx.Err() != nil {
		return nil //nolint:nilerr // being stopped is no failure
	}
	w, err := acquireWorker()
	if err != nil {
		return err
	}
	select {
	case <-w.ready:
	case <-ctx.Done():
		w.release() // to finish loading, so that the next job finds the solver in the cache
		return nil
	}
	first := request{Job: &job}
	if deadline, limited := ctx.Deadline(); limited {
		first.Seconds = max(0.001, time.Until(deadline).Seconds())
	}
	// A worker that is gone cannot be written to; that shows below, as the end of its news.
	_ = w.requests.Encode(first)
	stop, patience := ctx.Done(), (<-chan time.Time)(nil)
	for {
		select {
		case <-stop:
			_ = w.requests.Encode(request{})
			stop, patience = nil, time.After(stopGrace)
		case <-patience:
			w.kill()
			return nil
		case update, alive := <-w.updates:
			if !alive {
				update.Failure = crashed
			}
			if update.Failure.endsWorker() {
				w.kill()
				return update.Failure.err()
			}
			onUpdate(update)
			if update.Last {
				w.release()
				return update.Failure.err()
			}
		}
	}
}
