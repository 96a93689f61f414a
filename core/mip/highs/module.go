package highs

import (
	"context"
	"embed"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

//go:embed module
var files embed.FS

// Present reports whether this build of the program has the solver. A plain go build leaves it out, and make puts it in.
func Present() bool {
	_, err := fs.Stat(files, "module/highs.wasm")
	return err == nil
}

// symbolNames translates between the module's minified names and the real ones. The build writes it to module/names.json.
type symbolNames struct {
	Imports map[string]string // from the minified name to the real one
	Exports map[string]string // from the real name to the minified one
}

// An engine is the compiled solver in a worker, with its current instance.
type engine struct {
	symbolNames
	runtime  wazero.Runtime
	compiled wazero.CompiledModule
	host     wasmHost
	wasmInstance
}

// A wasmInstance is a running copy of the solver, with its own memory. The zero wasmInstance is not started yet.
type wasmInstance struct {
	solver, bridge api.Module
	functions      map[string]api.Function // a cache of the solver's exports, by real name
	callback       uint64                  // the index of the host's callback in the solver's table
}

// loadEngine compiles the solver, or loads the compiled code from the disk cache. It makes no instance yet.
func loadEngine() (*engine, error) {
	e := &engine{}
	namesJSON, err := files.ReadFile("module/names.json")
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(namesJSON, &e.symbolNames); err != nil {
		return nil, err
	}
	binary, err := files.ReadFile("module/highs.wasm")
	if err != nil {
		return nil, err
	}
	ctx := experimental.WithCompilationWorkers(context.Background(), runtime.NumCPU())
	e.runtime = wazero.NewRuntimeWithConfig(ctx, withDiskCache(wazero.NewRuntimeConfig()))
	e.compiled, err = e.runtime.CompileModule(ctx, binary)
	if err != nil {
		// The cache may be damaged or its disk full, so try again without it.
		e.runtime = wazero.NewRuntime(ctx)
		e.compiled, err = e.runtime.CompileModule(ctx, binary)
		if err != nil {
			return nil, err
		}
	}
	if err := e.provideImports(ctx); err != nil {
		return nil, err
	}
	return e, nil
}

// withDiskCache adds a cache of compiled code in the user's cache folder, if that is possible. It cuts the time to load the
// solver from about 4 s to 0.2 s.
func withDiskCache(config wazero.RuntimeConfig) wazero.RuntimeConfig {
	dir, err := os.UserCacheDir()
	if err != nil {
		return config
	}
	cache, err := wazero.NewCompilationCacheWithDir(filepath.Join(dir, "prazo"))
	if err != nil {
		return config
	}
	return config.WithCompilationCache(cache)
}

// instantiate starts a new instance of the solver, and installs the host's callback in it. It panics on failure, like every call
// into the solver.
func (e *engine) instantiate() {
	ctx := context.Background()
	e.wasmInstance = wasmInstance{functions: map[string]api.Function{}}
	// The name is the one by which bridgeModule imports the table. No start function runs until the constructors are called.
	e.solver = must(e.runtime.InstantiateModule(ctx, e.compiled, wazero.NewModuleConfig().WithName("highs").WithStartFunctions()))
	e.call("constructors")
	e.bridge = must(e.runtime.Instantiate(ctx, bridgeModule(e.Exports["table"])))
	e.callback = must(e.bridge.ExportedFunction("install").Call(ctx))[0]
}

// maxIdleMemory is the most memory, in bytes, that an idle worker's instance may keep. It is a rule of thumb, since a new
// instance takes only about 5 ms.
const maxIdleMemory = 128 << 20

// releaseMemory runs between jobs. An instance's memory never shrinks, so it closes an instance that has grown large.
func (e *engine) releaseMemory() {
	if e.solver.Memory().Size() > maxIdleMemory {
		e.bridge.Close(context.Background())
		e.solver.Close(context.Background())
		e.wasmInstance = wasmInstance{}
		debug.FreeOSMemory()
	}
	e.host.collectGarbage()
}

// must returns the value, or panics with the error. engine.solve turns such a panic into a failed job.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// call calls one of the solver's exported functions by its real name, and returns its result, or 0 if it has none. It panics if
// the solver aborts.
func (e *engine) call(name string, arguments ...uint64) uint64 {
	f := e.functions[name]
	if f == nil {
		f = e.solver.ExportedFunction(e.Exports[name])
		e.functions[name] = f
	}
	results := must(f.Call(context.Background(), arguments...))
	if len(results) > 0 {
		return results[0]
	}
	return 0
}

// bridgeModule returns a small WebAssembly module that adds the host's callback to the solver's function table, which a host cannot
// do itself. tableName is the table's minified name. In the text format, the module is:
//
//	(import "bridge" "callback" (func $host (param i32 i32 i32 i32 i32)))
//	(import "highs" table (table 0 funcref))
//	(func $relay (export "relay") (param i32 i32 i32 i32 i32) (call $host (local.get 0) … (local.get 4)))
//	(func (export "install") (result i32) (table.grow (ref.func $relay) (i32.const 1)))
func bridgeModule(tableName string) []byte {
	// These are the codes of WebAssembly's binary format.
	const (
		typeSection, importSection, functionSection, exportSection, codeSection = 1, 2, 3, 7, 10

		i32, funcType, funcRef = 0x7f, 0x60, 0x70
		kindFunc, kindTable    = 0, 1

		localGet, call, refFunc, i32Const, end = 0x20, 0x10, 0xd2, 0x41, 0x0b
		tablePrefix, tableGrow                 = 0xfc, 15
	)
	// These are the indexes of the module's own types and functions.
	const (
		callbackType, installType        = 0, 1
		hostFunc, relayFunc, installFunc = 0, 1, 2
	)
	type bytes = []byte
	withLength := func(parts ...bytes) bytes { // everything here is short enough for a length of one byte
		content := slices.Concat(parts...)
		return append(bytes{byte(len(content))}, content...)
	}
	name := func(s string) bytes { return withLength(bytes(s)) }
	section := func(id byte, first, second bytes) bytes { // each section here has two entries
		return append(bytes{id}, withLength(bytes{2}, first, second)...)
	}
	return slices.Concat(
		bytes("\x00asm\x01\x00\x00\x00"),
		section(typeSection,
			bytes{funcType, 5, i32, i32, i32, i32, i32, 0}, // five parameters and no result
			bytes{funcType, 0, 1, i32}),                    // no parameter and one result
		section(importSection,
			slices.Concat(name("bridge"), name("callback"), bytes{kindFunc, callbackType}),
			slices.Concat(name("highs"), name(tableName), bytes{kindTable, funcRef, 0, 0})), // of any size
		section(functionSection, bytes{callbackType}, bytes{installType}),
		section(exportSection,
			slices.Concat(name("relay"), bytes{kindFunc, relayFunc}),
			slices.Concat(name("install"), bytes{kindFunc, installFunc})),
		section(codeSection, // each body begins with its number of local variables
			withLength(bytes{0, localGet, 0, localGet, 1, localGet, 2, localGet, 3, localGet, 4, call, hostFunc, end}),
			withLength(bytes{0, refFunc, relayFunc, i32Const, 1, tablePrefix, tableGrow, 0, end})),
	)
}
