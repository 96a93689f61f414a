package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkSolve times the whole command, from the files to the output, with a limit too short to matter.
func BenchmarkSolve(b *testing.B) {
	for _, lots := range []int{10_000, 100_000} {
		size := fmt.Sprint("machines=100 orders=", lots*2/11) // an order has 5.5 lots on average
		b.Run(fmt.Sprint("planted/lots=", lots), func(b *testing.B) { timeOutputs(b, size) })
		// Here most orders are late, and each has waited from the start behind all the others.
		b.Run(fmt.Sprint("overloaded/lots=", lots), func(b *testing.B) { timeOutputs(b, size+" planted=no releases=no load=1.3") })
	}
}

func timeOutputs(b *testing.B, params string) {
	folder := filepath.Join(b.TempDir(), "shop")
	generate := []string{"generate", "workshop", "-o", folder}
	for _, param := range strings.Fields(params) {
		generate = append(generate, "--param", param)
	}
	succeed(b, generate...)
	timeWith := func(name string, flags ...string) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				succeed(b, append([]string{"solve", folder, "--time", "100ms"}, flags...)...)
			}
		})
	}
	timeWith("summary")
	timeWith("json", "--json")
	timeWith("xlsx", "-o", filepath.Join(b.TempDir(), "plan.xlsx"))
}

func succeed(b *testing.B, args ...string) {
	b.Helper()
	if status := Run(b.Context(), args, io.Discard, io.Discard); status != Done {
		b.Fatalf("%v: status %d", args, status)
	}
}

// BenchmarkQuestions times both commands in their usual time, from the files and a stored plan to the answer.
func BenchmarkQuestions(b *testing.B) {
	for _, orders := range []string{"500", "5000"} {
		folder, stored := filepath.Join(b.TempDir(), "shop"), filepath.Join(b.TempDir(), "plan.json")
		succeed(b, "generate", "workshop", "-o", folder, "--param", "orders="+orders, "--param", "machines=40", "--param", "planted=no")
		succeed(b, "solve", folder, "-o", stored)
		for name, flags := range map[string][]string{"promise": {"--product", "P1", "--quantity", "50"}, "advise": nil} {
			b.Run(name+"/orders="+orders, func(b *testing.B) {
				for b.Loop() {
					succeed(b, append([]string{name, folder, "--from", stored}, flags...)...)
				}
			})
		}
	}
}
