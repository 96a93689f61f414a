package mapping

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"prazo/internal/importers/sheet"
)

// pagesOf splits CSV files at form feeds. The first line of each is its name.
func pagesOf(text string) []*Page {
	var tables []sheet.Table
	for i, file := range strings.SplitN(text, "\f", 4) {
		name, body, _ := strings.Cut(file, "\n")
		if name == "" {
			name = strconv.Itoa(i)
		}
		if t, err := sheet.ReadCSV(name, []byte(body)); err == nil {
			tables = append(tables, t)
		}
	}
	return Pages(tables)
}

func FuzzMapping(f *testing.F) {
	const routings = "\fRoutings\nProduct,Step,Machine,Time\nA,1,M1,1\nB,1,M1,2"
	for _, text := range []string{
		"week\nOrder,Product,Qty,Mould,Machine,Total time,UoM,Needed on\nO1,A,5,F,M1,2,h,2026-03-04\nO1,A,5,F,M2,9,min,",
		"week\nOrder,Qty,Step,Machine,Time,Status,Qty done,Scrap,Finished at,Priority\nO1,5,1,M1,2,Done,4,1,2026-03-04 08:00,high\nO1,5,2,M2,1,Running,-1,,,\nO2,1,1,,,TECO,,,,2",
		"Orders\nOrder,Product\nO1,A\ftimes\nProduct,M1 (min),M2\nA,1,0\nB,-,3",
		"jobs\nid,Qty,Due week\n1,5,12\n2,3,NULL\fsteps\njob_id,Step,Machine,Time,Unit\n1,1,M1;M2,2,min/100\n2,1,M1,60,pcs/h",
		"week\n,,Op 1,,Op 2,\nOrder,Due,Machine,Time,Machine,Time\n,,,min,,h/lot\nO1,260316,M1,1,M2,2\nO2,000000,M1,1,,\n*,,,2,,2",
		"week\nOrder,Qty,Step,Machine,Time,Component\nO1,9,1,M1,1,X\nO1,9,1,M1,1,Y\n,8,2,M2,1,\nEnd of list",
		"demand\nProduct,Week 1,Week 2\nA,1,2" + routings,
		"demand\nProduct,04/03/2026,14/03/2026\nA,1,2" + routings,
		"Orders\nOrder,Product\nO1,A\fSetups M1\n,A,B\nA,,1\nB,2," + routings,
	} {
		var file bytes.Buffer
		pages := pagesOf(text)
		if err := Guess(pages, nil).ForSaving(pages).Write(&file); err != nil {
			f.Fatal(err)
		}
		f.Add(file.Bytes(), text)
	}
	f.Fuzz(func(t *testing.T, file []byte, text string) {
		pages := pagesOf(text)
		guess := Guess(pages, nil)
		if guess.OpenQuestions(pages) == nil && !guess.IsComplete() {
			t.Fatal("a guess with something missing has no open questions")
		}
		readsOrSaysWhy(t, guess, pages)
		if m, err := Parse(file); err == nil {
			Recall([]*Mapping{m}, pages)
			fitted, _ := m.Fit(pages)
			readsOrSaysWhy(t, fitted, pages)
		}
	})
}

// readsOrSaysWhy checks that reading gives either a problem or faults, and that the faults name the user's sheets.
func readsOrSaysWhy(t *testing.T, m *Mapping, pages []*Page) {
	p, _, faults := m.Read(pages, nil)
	if (p == nil) == (faults == nil) {
		t.Fatalf("problem %v with faults %v", p, faults)
	}
	for _, f := range faults {
		if f.Row >= 0 && !slices.ContainsFunc(pages, func(p *Page) bool { return p.Name == f.Table }) {
			t.Fatalf("%v names no sheet of the user's", f)
		}
	}
}
