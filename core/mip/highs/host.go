package highs

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/tetratelabs/wazero/api"
)

// host is the state behind the functions that the solver imports.
type host struct {
	job            *activeJob
	onCallback     func(kind int32, out, in uint32)
	outOfMemory    bool // the solver has asked for more memory than there is
	lastCollection time.Time
}

const (
	pageSize = 1 << 16
	maxPages = 1<<15 - 1
)

var processStart = time.Now()

// now leaps ahead once the task is stopped, so that the solver sees its time limit pass.
func (h *host) now() time.Duration {
	if h.job != nil && h.job.stopped.Load() {
		return time.Since(processStart) + 100*noTimeLimit
	}
	return time.Since(processStart)
}

// collectGarbage runs the garbage collector now and then, from a place where that stalls nothing.
func (h *host) collectGarbage() {
	if time.Since(h.lastCollection) > time.Second {
		runtime.GC()
		h.lastCollection = time.Now()
	}
}

func (e *engine) provideImports(ctx context.Context) error {
	imports := e.compiled.ImportedFunctions()
	module, _, _ := imports[0].Import()
	builder := e.runtime.NewHostModuleBuilder(module)
	for _, f := range imports {
		_, short, _ := f.Import()
		builder.NewFunctionBuilder().WithGoModuleFunction(e.host.importedFunction(e.Imports[short]), f.ParamTypes(), f.ResultTypes()).Export(short)
	}
	if _, err := builder.Instantiate(ctx); err != nil {
		return err
	}
	i32 := api.ValueTypeI32
	callback := api.GoFunc(func(_ context.Context, stack []uint64) {
		e.host.onCallback(int32(stack[0]), uint32(stack[2]), uint32(stack[3]))
		e.host.collectGarbage()
	})
	_, err := e.runtime.NewHostModuleBuilder("bridge").NewFunctionBuilder().
		WithGoFunction(callback, []api.ValueType{i32, i32, i32, i32, i32}, nil).Export("callback").Instantiate(ctx)
	return err
}

// importedFunction stands in for the little of a C library that the solver needs: clocks and memory. It has no files.
func (h *host) importedFunction(name string) api.GoModuleFunc {
	return func(_ context.Context, m api.Module, stack []uint64) {
		const notSupported = 52
		switch name {
		case "emscripten_get_now", "emscripten_date_now":
			stack[0] = api.EncodeF64(h.now().Seconds() * 1000)
		case "clock_time_get":
			m.Memory().WriteUint64Le(uint32(stack[2]), uint64(h.now()))
			stack[0] = 0
		case "emscripten_resize_heap":
			stack[0] = h.grow(m.Memory(), uint32(stack[0]))
		case "environ_sizes_get":
			m.Memory().WriteUint32Le(uint32(stack[0]), 0)
			m.Memory().WriteUint32Le(uint32(stack[1]), 0)
			stack[0] = 0
		case "environ_get", "setitimer_js":
			stack[0] = 0
		case "tzset_js", "emscripten_runtime_keepalive_clear":
		case "fd_write", "fd_read", "fd_seek", "fd_close":
			stack[0] = notSupported
		case "syscall_openat", "syscall_ioctl", "syscall_fcntl64":
			stack[0] = api.EncodeI32(-notSupported)
		default: // a C++ exception, an abort or an exit
			panic(errors.New(name))
		}
	}
}

// grow takes half as much again as is asked for, since growing copies the memory.
func (h *host) grow(memory api.Memory, bytes uint32) (succeeded uint64) {
	have, need := memory.Size()/pageSize, bytes/pageSize+1
	if need <= maxPages {
		if _, ok := memory.Grow(min(maxPages, need+need/2) - have); ok {
			debug.FreeOSMemory()
			return 1
		}
	}
	h.outOfMemory = true
	return 0
}
