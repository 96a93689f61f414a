package highs

import (
	"context"
	"encoding/gob"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"

	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
)

// stopGrace is how long a worker has to stop by itself before it is killed. Killing it loses no solution, only the time to start
// another worker. It is a rule of thumb; a longer time makes the user wait after pressing Stop.
const stopGrace = 250 * time.Millisecond

// maxIdle is how many idle workers are kept for later jobs. A method may use one on each core.
var maxIdle = max(2, runtime.GOMAXPROCS(0))

// A worker is the program's handle on one child process. It solves one job at a time, and belongs to whoever acquired it.
type worker struct {
	process  *os.Process
	requests *gob.Encoder  // writes to the process's standard input
	updates  chan Update   // what the process reports; closed when it has ended
	ready    chan struct{} // closed when the process has loaded the solver, or has ended
	ended    chan struct{} // closed when the process has ended
	killed   chan struct{} // closed by kill, after which nobody receives the updates
}

// idle is the pool of workers that have no job.
var idle struct {
	sync.Mutex
	workers []*worker
}

// Prepare starts a worker in the background, if none is idle. Loading the solver takes seconds the first time on a computer. Any
// error is left for the first job to report.
func Prepare() {
	w, err := acquireWorker()
	if err == nil {
		w.release()
	}
}

// acquireWorker takes an idle worker that is still running, or else starts a new one. The caller must release it or kill it.
func acquireWorker() (*worker, error) {
	idle.Lock()
	defer idle.Unlock()
	for len(idle.workers) > 0 {
		w := idle.workers[0]
		idle.workers = idle.workers[1:]
		select {
		case <-w.ended: // it ended while it was idle
		default:
			return w, nil
		}
	}
	return startWorker()
}

// release returns a worker to the pool, or kills it if the pool is full.
func (w *worker) release() {
	idle.Lock()
	defer idle.Unlock()
	if len(idle.workers) < maxIdle {
		idle.workers = append(idle.workers, w)
	} else {
		w.kill()
	}
}

// kill ends the worker's process. The worker must not be used again.
func (w *worker) kill() {
	_ = w.process.Kill() // this fails only if the process has already ended
	close(w.killed)
}

// startWorker starts a child process, which goes on to load the solver.
func startWorker() (*worker, error) {
	cmd, stdin, stdout, err := startProcess()
	if err != nil {
		return nil, err
	}
	return newWorker(cmd, stdin, stdout), nil
}

// startProcess starts this program's executable in worker mode, and returns the pipes to and from it.
func startProcess() (cmd *exec.Cmd, stdin io.Writer, stdout io.Reader, err error) {
	if !Present() {
		return nil, nil, nil, i18n.Say("this build of Prazo lacks HiGHS; build it with make")
	}
	executable, err := os.Executable()
	if err != nil {
		return nil, nil, nil, err
	}
	cmd = exec.Command(executable, workerFlag)
	cmd.SysProcAttr = workerProcAttr()
	stdin, err = cmd.StdinPipe()
	if err != nil {
		return nil, nil, nil, err
	}
	stdout, err = cmd.StdoutPipe()
	if err != nil {
		return nil, nil, nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, nil, nil, i18n.Say("the HiGHS solver cannot be started: {1}", i18n.Cause(err))
	}
	return cmd, stdin, stdout, nil
}

// newWorker wraps a started process, and begins to read its updates on a new goroutine.
func newWorker(cmd *exec.Cmd, stdin io.Writer, stdout io.Reader) *worker {
	w := &worker{
		process:  cmd.Process,
		requests: gob.NewEncoder(stdin),
		updates:  make(chan Update),
		ready:    make(chan struct{}),
		ended:    make(chan struct{}),
		killed:   make(chan struct{}),
	}
	// A panic needs no handling here. readUpdates closes the channels in any case, which solve reports as a crash.
	guard.Go(func() { w.readUpdates(cmd, stdout) }, func(error) {})
	return w
}

// readUpdates passes on what the process writes, until it ends or is killed. However the reading ends, even by a panic,
// the process is ended and the channels are closed, so that nothing waits for the worker for ever.
func (w *worker) readUpdates(cmd *exec.Cmd, stdout io.Reader) {
	markReady := sync.OnceFunc(func() { close(w.ready) })
	defer func() {
		_ = w.process.Kill() // this fails only if the process has already ended
		_ = cmd.Wait()       // the cause of the end makes no difference
		close(w.ended)
		close(w.updates)
		markReady()
	}()
	decoder := gob.NewDecoder(stdout)
	if err := decoder.Decode(&Update{}); err != nil { // an empty first update says that the solver is loaded
		return
	}
	markReady()
	for {
		var update Update
		if err := decoder.Decode(&update); err != nil {
			return
		}
		select {
		case w.updates <- update:
		case <-w.killed:
			return
		}
	}
}

// Solve runs a job on a worker, and calls onUpdate on the calling goroutine with each update, until the job is done. When the
// context ends, it asks the worker to stop, and kills it if that takes longer than stopGrace. Being stopped is not an error.
// If onUpdate panics, the worker is killed and the panic goes on to the caller.
func Solve(ctx context.Context, job Job, onUpdate func(Update)) error {
	if ctx.Err() != nil {
		return nil //nolint:nilerr // being stopped is no failure
	}
	w, err := acquireWorker()
	if err != nil {
		return err
	}
	return w.solve(ctx, job, onUpdate)
}

// solve is Solve on a worker that has been acquired. However it ends, it releases the worker or kills it. After a panic in
// onUpdate the worker may be in the middle of its job, so it is killed.
func (w *worker) solve(ctx context.Context, job Job, onUpdate func(Update)) (err error) {
	reusable := false
	defer func() {
		if reusable {
			w.release()
		} else {
			w.kill()
		}
	}()
	reusable, err = w.runJob(ctx, job, onUpdate)
	return err
}

// runJob sends a job to the worker, and passes on its updates until the job ends. It reports whether the worker can take
// another job, which may be so even if this one has failed.
func (w *worker) runJob(ctx context.Context, job Job, onUpdate func(Update)) (reusable bool, err error) {
	select {
	case <-w.ready:
	case <-ctx.Done():
		return true, nil // the worker goes on loading, so that the next job finds the solver in the cache
	}
	// Writing fails only if the process has ended, which shows below as the end of its updates.
	_ = w.requests.Encode(newRequest(ctx, job))
	stop := ctx.Done()
	var graceOver <-chan time.Time // nil until the worker is asked to stop
	for {
		select {
		case <-stop:
			_ = w.requests.Encode(workerRequest{}) // a request without a job asks the worker to stop
			stop = nil                             // a nil channel is never ready, so the worker is asked only once
			graceOver = time.After(stopGrace)
		case <-graceOver:
			return false, nil
		case update, running := <-w.updates:
			// The channel is closed, so the process has ended without a last update.
			if !running {
				update.Failure = crashed
			}
			if update.Failure.endsWorker() {
				return false, update.Failure.err()
			}
			onUpdate(update)
			if update.Last {
				return true, update.Failure.err()
			}
		}
	}
}

// newRequest returns the request for a job, with the time that is left until the context's deadline as its limit.
func newRequest(ctx context.Context, job Job) workerRequest {
	const minSeconds = 0.001 // zero would mean no limit
	r := workerRequest{Job: &job}
	if deadline, limited := ctx.Deadline(); limited {
		r.Seconds = max(minSeconds, time.Until(deadline).Seconds())
	}
	return r
}
