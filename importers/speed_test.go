package importers

import (
	"fmt"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/tablewriter"
)

func valladaFile(jobs, machines int) string {
	var times, changeovers strings.Builder
	for m := range machines {
		fmt.Fprintf(&times, "%d %d ", m, 10+m)
		fmt.Fprintf(&changeovers, "M%d\n%s", m, strings.Repeat(strings.Repeat("42 ", jobs)+"\n", jobs))
	}
	return fmt.Sprintf("%d %d 1\n%[2]d\n%sSSD\n%s", jobs, machines, strings.Repeat(times.String()+"\n", jobs), &changeovers)
}

func TestManyChangeoversAreWrittenAsMatrices(t *testing.T) {
	source, err := Open(writeFile(t, "large.txt", valladaFile(250, 17)), Options{Format: "vallada"})
	must(t, err)
	source.Problem.Changeovers.Set(shop.Changeover{Machine: shop.EveryMachine, From: shop.NoFamily, To: shop.AnyFamily, Time: h})
	tables := tablewriter.Tables(source.Problem)
	wantEqual(t, "rows", len(tables[3].Rows), 2+250*17)
	again, err := openAsWorkbook(tables, nil, Options{})
	must(t, err)
	wantEqual(t, "changeovers", again.Problem.Changeovers.Len(), 1+250*249*17)
	wantEqual(t, "from the start", again.Problem.Changeovers.Between(3, shop.NoFamily, 7), h)
}

func BenchmarkVallada250Jobs20Machines(b *testing.B) {
	path := writeFile(b, "large.txt", valladaFile(250, 20))
	for b.Loop() {
		_, err := Open(path, Options{Format: "vallada"})
		must(b, err)
	}
}

func BenchmarkXLSX100000Routings(b *testing.B) {
	var rows strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&rows, "|P%d,%d,M%d,%d.25,0.5", i/10, i%10, i%50, i%97)
	}
	source, err := folder{"Orders": "Order,Product|O1,P1", "Routings": "Product,Step,Machine,Time,Setup" + rows.String()}.open()
	must(b, err)
	path := writeXLSX(b, tablewriter.Tables(source.Problem)...)
	for b.Loop() {
		_, err := Open(path, Options{})
		must(b, err)
	}
}

func BenchmarkFlatCSV100000Rows(b *testing.B) {
	rows := []string{"Order,Product,Quantity,Due,Step,Machine,Time per piece (min),Setup (min)"}
	for i := range 100_000 {
		order := i / 5
		rows = append(rows, fmt.Sprintf("O%d,P%d,%d,2027-02-%02d,%d,M%d,%d.5,20", order, order, 1+order%40, 1+order%28, 1+i%5, i%50, i%97))
	}
	path := writeFile(b, "flat.csv", strings.Join(rows, "\n"))
	pages, err := Pages([]string{path}, "")
	must(b, err)
	confirmed := mapping.Guess(pages, nil).ForSaving(pages)
	b.Run("guess", func(b *testing.B) {
		for b.Loop() {
			source, _ := Open(path, Options{})
			wantEqual(b, "mapped", source.Mapped, true)
		}
	})
	b.Run("read", func(b *testing.B) {
		for b.Loop() {
			source, err := Open(path, Options{Mapping: confirmed, Set: []string{"Start=2027-01-04"}})
			must(b, err)
			wantEqual(b, "orders", len(source.Problem.Orders), 20_000)
		}
	})
}
