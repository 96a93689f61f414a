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

// Present reports whether the solver was there when the program was built.
func Present() bool {
	_, err := fs.Stat(files, "module/highs.wasm")
	return err == nil
}

// symbolNames lead to and from the module's minified ones.
type symbolNames struct {
	Imports map[string]string // short to long
	Exports map[string]string // long to short
}

// An engine is the loaded solver.
type engine struct {
	symbolNames
	runtime  wazero.Runtime
	compiled wazero.CompiledModule
	host     host
	instance
}

// An instance is a solver with a memory of its own.
type instance struct {
	solver, bridge api.Module
	functions      map[string]api.Function
	callback       uint64 // the index of the host's callback in the solver's table
}

func loadEngine() (*engine, error) {
	e := &engine{}
	table, err := files.ReadFile("module/names.json")
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(table, &e.symbolNames); err != nil {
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
		// A damaged or full cache must not cost the user the solver.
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

// instantiate panics on failure, like every call into the solver.
func (e *engine) instantiate() {
	ctx := context.Background()
	e.instance = instance{functions: map[string]api.Function{}}
	e.solver = must(e.runtime.InstantiateModule(ctx, e.compiled, wazero.NewModuleConfig().WithName("highs").WithStartFunctions()))
	e.call("constructors")
	e.bridge = must(e.runtime.Instantiate(ctx, bridgeModule(e.Exports["table"])))
	e.callback = must(e.bridge.ExportedFunction("install").Call(ctx))[0]
}

// maxIdleMemory is the most that an idle worker holds on to.
const maxIdleMemory = 128 << 20

// releaseMemory gives a large instance's memory back, since an instance never shrinks.
func (e *engine) releaseMemory() {
	if e.solver.Memory().Size() > maxIdleMemory {
		e.bridge.Close(context.Background())
		e.solver.Close(context.Background())
		e.instance = instance{}
		debug.FreeOSMemory()
	}
	e.host.collectGarbage()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (e *engine) call(name string, arguments ...uint64) uint64 {
	f := e.functions[name]
	if f == nil {
		f = e.solver.ExportedFunction(e.Exports[name])
		e.functions[name] = f
	}
	if results := must(f.Call(context.Background(), arguments...)); len(results) > 0 {
		return results[0]
	}
	return 0
}

// bridgeModule is a module that adds the host's callback to the solver's function table, which a host cannot do:
//
//	(import "bridgeModule" "callback" (func $host (param i32 i32 i32 i32 i32)))
//	(import "highs" table (table 0 funcref))
//	(func $relay (export "relay") (param i32 i32 i32 i32 i32) (call $host (local.get 0) … (local.get 4)))
//	(func (export "install") (result i32) (table.grow (ref.func $relay) (i32.const 1)))
func bridgeModule(table string) []byte {
	type bytes = []byte
	sized := func(parts ...bytes) bytes { // all are short enough for a length of one byte
		content := slices.Concat(parts...)
		return append(bytes{byte(len(content))}, content...)
	}
	name := func(s string) bytes { return sized(bytes(s)) }
	const i32, funcType, funcRef, localGet, end = 0x7f, 0x60, 0x70, 0x20, 0x0b
	return slices.Concat(
		bytes("\x00asm\x01\x00\x00\x00"),
		bytes{1}, sized(bytes{2, funcType, 5, i32, i32, i32, i32, i32, 0, funcType, 0, 1, i32}),
		bytes{2}, sized(bytes{2}, name("bridge"), name("callback"), bytes{0, 0}, name("highs"), name(table), bytes{1, funcRef, 0, 0}),
		bytes{3}, sized(bytes{2, 0, 1}),
		bytes{7}, sized(bytes{2}, name("relay"), bytes{0, 1}, name("install"), bytes{0, 2}),
		bytes{10}, sized(bytes{2},
			sized(bytes{0, localGet, 0, localGet, 1, localGet, 2, localGet, 3, localGet, 4, 0x10, 0, end}),
			sized(bytes{0, 0xd2, 1, 0x41, 1, 0xfc, 15, 0, end})),
	)
}
