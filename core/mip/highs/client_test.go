package highs

import (
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"prazo/internal/core/guard"
)

// subsetSum asks for even numbers that add up to an odd one, as nearly as they can. Solutions come at once.
func subsetSum() Job {
	random := rand.New(rand.NewPCG(1, 0))
	p := Problem{RowLow: []float64{math.Inf(-1)}, RowHigh: []float64{1e7 + 1}, RowStart: []int32{0}}
	for c := range int32(60) {
		size := float64(2 * random.IntN(500_000))
		p.Cost, p.Low, p.High, p.Integer = append(p.Cost, -size), append(p.Low, 0), append(p.High, 1), append(p.Integer, 1)
		p.Columns, p.Values = append(p.Columns, c), append(p.Values, size)
	}
	return Job{Problem: p}
}

func TestAKilledWorkerIsAMessageAndIsReplaced(t *testing.T) {
	Prepare()
	w, solutions := idle.workers[0], 0
	err := Solve(t.Context(), subsetSum(), func(update Update) {
		if update.Solution != nil {
			solutions++
			_ = w.process.Kill()
		}
	})
	if err == nil || !strings.Contains(err.Error(), "stopped unexpectedly") || solutions == 0 {
		t.Fatalf("%d solutions, and %v", solutions, err)
	}
	job := subsetSum()
	job.Gap = 0.1
	var last Update
	err = Solve(t.Context(), job, func(update Update) { last = update })
	if err != nil || !last.Optimal {
		t.Errorf("the next job gave %+v, %v", last, err)
	}
}

// A panickingReader passes on a worker's output until it is armed, and then panics.
type panickingReader struct {
	io.Reader
	armed atomic.Bool
}

func (r *panickingReader) Read(buffer []byte) (int, error) {
	if r.armed.Load() {
		panic("the reader is broken")
	}
	return r.Reader.Read(buffer)
}

func TestAPanicWhileReadingUpdatesFailsTheSolveAndEndsTheWorker(t *testing.T) {
	for name, whileLoading := range map[string]bool{"while the solver loads": true, "during a job": false} {
		t.Run(name, func(t *testing.T) {
			cmd, stdin, stdout, err := startProcess()
			if err != nil {
				t.Fatal(err)
			}
			reader := &panickingReader{Reader: stdout}
			reader.armed.Store(whileLoading)
			w := newWorker(cmd, stdin, reader)
			err = w.solve(t.Context(), subsetSum(), func(Update) { reader.armed.Store(true) })
			if err == nil || !strings.Contains(err.Error(), "stopped unexpectedly") {
				t.Errorf("the solve gave %v", err)
			}
			<-w.ended
		})
	}
}

func TestAPanicInTheCallbackReachesTheCallerAndEndsTheWorker(t *testing.T) {
	Prepare()
	w := idle.workers[0] // the one that Solve will take
	err := guard.Call(func() error {
		return Solve(t.Context(), subsetSum(), func(Update) { panic("the callback is broken") })
	})
	if err == nil || err.Error() != "the callback is broken" {
		t.Errorf("the solve gave %v", err)
	}
	select {
	case <-w.killed:
		<-w.ended
	default:
		w.kill()
		t.Fatal("the worker was left running")
	}
	if slices.Contains(idle.workers, w) {
		t.Error("the worker is back in the pool")
	}
}
