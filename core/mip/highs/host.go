package highs

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/tetratelabs/wazero/api"
)

// A wasmHost is the state behind the functions that the WebAssembly module imports.
type wasmHost struct {
	job            *activeJob                       // the latest job, or nil
	onCallback     func(kind int32, out, in uint32) // handles HiGHS's callback; out and in are the addresses of its data
	outOfMemory    bool                             // the solver has asked for more memory than it can have
	lastCollection time.Time
}

const (
	pageSize = 1 << 16   // bytes in a page of WebAssembly memory
	maxPages = 1<<15 - 1 // just under 2 GiB, the module's limit
)

// processStart is the zero of the solver's clock.
var processStart = time.Now()

// now is the solver's clock. Once the job is stopped it jumps far ahead, so that the solver sees its time limit pass, even where
// it makes no callback.
func (h *wasmHost) now() time.Duration {
	if h.job != nil && h.job.stopped.Load() {
		return time.Since(processStart) + 100*noTimeLimit
	}
	return time.Since(processStart)
}

// collectGarbage runs the garbage collector, at most once a second. The worker turns automatic collection off, and calls this
// only while the solver is waiting for Go code, so that a collection never has to wait for the solver.
func (h *wasmHost) collectGarbage() {
	if time.Since(h.lastCollection) > time.Second {
		runtime.GC()
		h.lastCollection = time.Now()
	}
}

// provideImports instantiates the two host modules. One has the functions that the solver imports, and the other has the callback
// that bridgeModule passes to the solver.
func (e *engine) provideImports(ctx context.Context) error {
	imports := e.compiled.ImportedFunctions()
	// Import returns the module's name, the function's name, and whether the function is imported, which all of these are.
	module, _, _ := imports[0].Import() // all imports are from one module
	builder := e.runtime.NewHostModuleBuilder(module)
	for _, f := range imports {
		_, minified, _ := f.Import()
		function := e.host.importedFunction(e.Imports[minified])
		builder.NewFunctionBuilder().WithGoModuleFunction(function, f.ParamTypes(), f.ResultTypes()).Export(minified)
	}
	if _, err := builder.Instantiate(ctx); err != nil {
		return err
	}

	// The parameters of HiGHS's callback are its kind, a message, the data out, the data in, and user data.
	parameters := slices.Repeat([]api.ValueType{api.ValueTypeI32}, 5)
	callback := api.GoFunc(func(_ context.Context, stack []uint64) {
		// The message in stack[1] and the user data in stack[4] are not used.
		e.host.onCallback(int32(stack[0]), uint32(stack[2]), uint32(stack[3]))
		e.host.collectGarbage()
	})
	bridge := e.runtime.NewHostModuleBuilder("bridge")
	bridge.NewFunctionBuilder().WithGoFunction(callback, parameters, nil).Export("callback")
	_, err := bridge.Instantiate(ctx)
	return err
}

// importedFunction returns our version of one function of the C runtime that the solver imports. Only clocks and memory work: the
// environment is empty, and there are no files. A function reads its arguments from the stack, and leaves its result in stack[0].
// For most of them, a result of 0 means success.
//
// name is the function's real name, not its minified one.
func (h *wasmHost) importedFunction(name string) api.GoModuleFunc {
	return func(_ context.Context, m api.Module, stack []uint64) {
		const notSupported = 52 // WASI's ENOSYS
		switch name {
		case "emscripten_get_now", "emscripten_date_now":
			stack[0] = api.EncodeF64(h.now().Seconds() * 1000) // milliseconds
		case "clock_time_get":
			m.Memory().WriteUint64Le(uint32(stack[2]), uint64(h.now())) // nanoseconds, at the address in the third argument
			stack[0] = 0
		case "emscripten_resize_heap":
			stack[0] = h.grow(m.Memory(), uint32(stack[0]))
		case "environ_sizes_get": // the arguments are the addresses for the number of variables and their size
			m.Memory().WriteUint32Le(uint32(stack[0]), 0)
			m.Memory().WriteUint32Le(uint32(stack[1]), 0)
			stack[0] = 0
		case "environ_get", "setitimer_js":
			stack[0] = 0
		case "tzset_js", "emscripten_runtime_keepalive_clear": // these have no result
		case "fd_write", "fd_read", "fd_seek", "fd_close":
			stack[0] = notSupported
		case "syscall_openat", "syscall_ioctl", "syscall_fcntl64":
			// System calls report an error by its negative number.
			stack[0] = api.EncodeI32(-notSupported)
		default: // a C++ exception, an abort or an exit
			panic(errors.New(name))
		}
	}
}

// grow enlarges the solver's memory to at least the given size, and returns 1 if it succeeded or 0 if not. It takes half as much
// again as is asked for, because growing copies the whole memory.
func (h *wasmHost) grow(memory api.Memory, bytes uint32) (succeeded uint64) {
	currentPages := memory.Size() / pageSize
	neededPages := bytes/pageSize + 1
	if neededPages <= maxPages {
		// Grow takes the number of pages to add. The discarded result is the previous size.
		_, ok := memory.Grow(min(maxPages, neededPages+neededPages/2) - currentPages)
		if ok {
			debug.FreeOSMemory() // of the old copy
			return 1
		}
	}
	h.outOfMemory = true
	return 0
}
