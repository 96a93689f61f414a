// Package leaktest repeats a piece of work, and fails the test if the process holds on to more each time.
package leaktest

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

var cycles = flag.Int("cycles", 6, "how often the tests for leaks repeat their work")

// warmUpCycles run before the first measurement. They fill the caches, and start the solver's child processes, which are kept.
const warmUpCycles = 3

// A usage is what the process holds while it is idle. Workers are child processes. They and the open files are counted only on
// systems with /proc.
type usage struct{ kilobytes, goroutines, workers, files int }

// heapNoise is how far two measurements of the same heap may differ, in kilobytes. It is a rule of thumb; a higher value hides
// smaller leaks.
const heapNoise = 768

// Repeat runs cycle several times. It fails the test if the heap grows by more than kilobytes for each cycle, or if the
// goroutines, child processes or open files grow in number.
func Repeat(t *testing.T, kilobytes int, cycle func()) {
	t.Helper()
	for range warmUpCycles {
		cycle()
	}
	before := measure()
	// cycles is a flag of the test binary. The warm-up above has filled the caches, which would otherwise look like leaks.
	for range *cycles {
		cycle()
	}
	// A solver's worker that was slow to stop is killed, so before may lack one. The limit allows for that worker, the
	// goroutine that reads from it, and its open files.
	limit := usage{
		kilobytes:  before.kilobytes + heapNoise + *cycles*kilobytes,
		goroutines: before.goroutines + 1,
		workers:    before.workers + 1,
		files:      before.files + 3,
	}
	after := measure()
	deadline := time.Now().Add(10 * time.Second) // what is still shutting down gets time to end
	for after.exceeds(limit) && time.Now().Before(deadline) {
		time.Sleep(100 * time.Millisecond)
		after = measure()
	}
	t.Logf("before %+v, after %d cycles %+v", before, *cycles, after)
	if after.exceeds(limit) {
		t.Errorf("it holds more than %+v", limit)
	}
}

func (u usage) exceeds(limit usage) bool {
	return u.kilobytes > limit.kilobytes || u.goroutines > limit.goroutines || u.workers > limit.workers || u.files > limit.files
}

// measure collects the garbage, and returns what the process then holds.
func measure() usage {
	runtime.GC()
	runtime.GC() // pools are emptied by the second
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	files, _ := os.ReadDir("/proc/self/fd")
	return usage{
		kilobytes:  int(memory.HeapAlloc >> 10),
		goroutines: runtime.NumGoroutine(),
		workers:    countChildProcesses(),
		files:      len(files),
	}
}

// countChildProcesses includes the children that have ended but were never waited for.
func countChildProcesses() (count int) {
	threads, _ := filepath.Glob("/proc/self/task/*/children")
	for _, thread := range threads {
		list, _ := os.ReadFile(thread)
		count += len(strings.Fields(string(list)))
	}
	return count
}
