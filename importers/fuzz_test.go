package importers

import (
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/importers/benchmark"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/workbook"
)

// FuzzFolder holds whatever opens to reading back from its own tables.
func FuzzFolder(f *testing.F) {
	f.Add("Order,Product,Quantity,Due|O1,A,2.5,25/03/2026", "Product;Step;Machine;Time (min)|A;1;G;1,5|B;1;M1;1:30",
		"Machine,Group,Calendar|M1,G,C", ",A,B|A,,2|*,3,", "Calendar,Days,From,To|C,Mon-Fri,22:00,6", "From,To|1,2026-04-01", monday)
	f.Fuzz(func(t *testing.T, orders, routings, machines, changeovers, calendars, downtime, settings string) {
		source, err := folder{"Orders": orders, "Routings": routings, "Machines": machines, "Changeovers": changeovers,
			"Calendars": calendars, "Downtime": downtime, "Settings": settings}.open()
		if err != nil {
			return
		}
		again, _, faults := workbook.Read(tablewriter.Tables(source.Problem), nil)
		if !reflect.DeepEqual(again, source.Problem) {
			t.Fatalf("read back as %+v, with %v", again, faults)
		}
	})
}

func FuzzBenchmark(f *testing.F) {
	for format, text := range benchmarkSamples {
		f.Add(uint8(slices.Index(benchmark.Formats(), format)), text)
	}
	f.Fuzz(func(t *testing.T, format uint8, text string) {
		if tables, err := benchmark.Read(benchmark.Formats()[format%4], "file", []byte(text)); err == nil {
			if p, _, faults := workbook.Read(tables, nil); faults == nil && len(p.Lines) != len(p.Products) {
				t.Fatal("a job is not one line of one product")
			}
		}
	})
}

func FuzzJSONPlan(f *testing.F) {
	source, err := folder{}.open()
	must(f, err)
	f.Add(`{"lots":[{"order":"O1","line":1,"product":"A","step":1,"machine":"M1","quantity":1,"setup_start":0,"start":0,"end":2}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if pl, err := parseJSONPlan("file", []byte(text), source.Problem); err == nil && plan.Check(source.Problem, pl) == nil && len(pl.Lots) != 1 {
			t.Fatal("the checker accepts a plan without exactly one lot")
		}
	})
}
