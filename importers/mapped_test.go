package importers

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

// csvFiles takes names and texts in turn, with | between lines.
func csvFiles(t *testing.T, namesAndTexts ...string) (paths []string) {
	dir := t.TempDir()
	for i := 0; i < len(namesAndTexts); i += 2 {
		path := filepath.Join(dir, namesAndTexts[i]+".csv")
		must(t, os.WriteFile(path, []byte(strings.ReplaceAll(namesAndTexts[i+1], "|", "\n")), 0o600))
		paths = append(paths, path)
	}
	return paths
}

// confirmedMapping is the guess for some files, by way of a mapping file.
func confirmedMapping(t *testing.T, paths []string) *mapping.Mapping {
	pages, err := Pages(paths, "")
	must(t, err)
	var file bytes.Buffer
	must(t, mapping.Guess(pages, nil).ForSaving(pages).Write(&file))
	m, err := mapping.Parse(file.Bytes())
	must(t, err)
	return m
}

func openConfirmed(t *testing.T, paths []string) (*Source, error) {
	return Open(paths[0], Options{With: paths[1:], Mapping: confirmedMapping(t, paths)})
}

func TestLayoutsGiveTheSameProblemAsAWorkbook(t *testing.T) {
	const routings, orders = "Product,Step,Machine,Time", "Order,Product,Quantity|O1,A,2|O2,B,3"
	for name, c := range map[string]struct {
		files []string
		same  folder
		sure  bool
	}{
		"flat, with the standard names": {[]string{"export", "Order,Machine,Time,Due|O1,M1,2,5|O2,M2,3,4"},
			folder{"Orders": "Order,Product,Due|O1,O1,5|O2,O2,4", "Routings": routings + "|O1,1,M1,2|O2,1,M2,3"}, true},
		"flat, with a title, a total and times for whole orders": {[]string{"export",
			"Carteira da semana|Nº da OP SAP;Produto;Qtd;Injetora linha;Tempo total (min);Molde|O1;A;200;M1;90,5;F7|O2;B;50;M1;30;F7|Total;;250;;120,5;"},
			folder{"Orders": "Order,Product,Quantity|O1,A,200|O2,B,50", "Routings": routings + " (min),Per,Family,Tool|A,1,M1,90.5,200,F7,F7|B,1,M1,30,50,F7,F7"}, false},
		"flat, with steps and a unit on each row": {[]string{"export", "Order,Product,Qty,Machine,Time per piece,UoM|O1,A,2,Saw,30,min|O1,A,2,Drill,2,hrs|O2,A,5,Saw,30,min|O2,A,5,Drill,2,hrs"},
			folder{"Orders": "Order,Product,Quantity|O1,A,2|O2,A,5", "Routings": routings + "|A,1,Saw,0.5|A,2,Drill,2"}, false},
		"flat, with a product made in two ways": {[]string{"export", "Order,Product,Machine,Time|O1,A,M1,2|O2,A,M2,3"},
			folder{"Orders": "Order,Product|O1,A|O2,A (2)", "Routings": routings + ",Family|A,1,M1,2,|A (2),1,M2,3,A"}, true},
		"full grid of times": {[]string{"book", orders, "times", "Product,Saw (min),Drill (h)|A,30,1|B,45,2"},
			folder{"Orders": orders, "Routings": routings + "|A,1,Saw,0.5|A,2,Drill,1|B,1,Saw,0.75|B,2,Drill,2"}, false},
		"grid of times with gaps": {[]string{"book", orders, "times", "Product,M1,M2|A,1,2|B,-,4"},
			folder{"Orders": orders, "Routings": routings + "|A,1,M1,1|A,1,M2,2|B,1,M2,4"}, false},
		"demand by weeks": {[]string{"forecast", "Product,Week 1,Week 2,Total|A,10,0,10|B,,5,5", "Routings", routings + "|A,1,M1,1|B,1,M1,2"},
			folder{"Orders": `Order,Product,Quantity,Due|"A, Week 1",A,10,168|"B, Week 2",B,5,336`, "Routings": routings + "|A,1,M1,1|B,1,M1,2", "Periods": "Period,Length|Week 1,168|Week 2,168"}, false},
		"demand by dates": {[]string{"forecast", "Product,2026-03-06,2026-03-13|A,10,4", "Routings", routings + "|A,1,M1,1"},
			folder{"Orders": `Order,Product,Quantity,Due|"A, 2026-03-06",A,10,2026-03-06|"A, 2026-03-13",A,4,2026-03-13`, "Routings": routings + "|A,1,M1,1", "Settings": "Setting,Value|Start,2026-03-06 00:00"}, false},
		"a matrix for each machine": {[]string{"Orders", orders, "Routings", routings + "|A,1,M1,1|B,1,M1,2|B,1,M2,2", "Setups M1 (min)", ",A,B|A,,30|B,60,", "Setups M2 (min)", ",A,B|A,,6|B,12,"},
			folder{"Orders": orders, "Routings": routings + "|A,1,M1,1|B,1,M1,2|B,1,M2,2", "Changeovers": "Machine,From,To,Time|M1,A,B,0.5|M1,B,A,1|M2,A,B,0.1|M2,B,A,0.2"}, true},
		"a named table with a heading of its own": {[]string{"Pedidos", "OP;Item;Prazo combinado|O1;A;8", "times", "Item;M1|A;1,5"},
			folder{"Orders": "Order,Product,Due|O1,A,8", "Routings": routings + "|A,1,M1,1.5"}, false},
		"flat, with rates and people": {[]string{"export", "Order,Qty,Machine,Output per minute,Operator,Yield %,Size|O1,20,M1,4,Ann,80,XL"},
			folder{"Orders": "Order,Product,Quantity|O1,O1,20", "Routings": "Product,Step,Machine,Rate (/min),Crew,Yield|O1,1,M1,4,Ann,0.8"}, false},
		"flat, with a cycle time and a price": {[]string{"export", "Order,Machine,Cycle,Rate|O1,M1,2,35"},
			folder{"Orders": "Order,Product|O1,O1", "Routings": routings + "|O1,1,M1,2"}, false},
		"routings in a sheet called Products": {[]string{"Orders", orders, "Products", routings + "|A,1,M1,1|B,1,M1,2"},
			folder{"Orders": orders, "Routings": routings + "|A,1,M1,1|B,1,M1,2"}, true},
		"a bill of materials and people under other headings": {[]string{"a", orders, "b", routings + ",Crew|A,1,M1,1,Weld|B,1,M1,2,", "c", "Parent,Child,Qty per,Note|A,B,2,x",
			"Staff", "Full name,Skills|Ann,Weld", "Products", "Item,Max lot|B,2"},
			folder{"Orders": orders, "Routings": routings + ",Crew|A,1,M1,1,Weld|B,1,M1,2,", "Components": "Product,Component,Quantity|A,B,2",
				"Crews": "Crew,Skills|Ann,Weld", "Products": "Product,Max lot|B,2"}, false},
		"two files known by their headings": {[]string{"a", orders, "b", routings + "|A,1,M1,1|B,1,M1,2"},
			folder{"Orders": orders, "Routings": routings + "|A,1,M1,1|B,1,M1,2"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			paths, want := csvFiles(t, c.files...), tablewriter.Tables(c.same.problem(t))
			source, err := openConfirmed(t, paths)
			must(t, err)
			wantEqual(t, "through the mapping", tablewriter.Tables(source.Problem), want)
			source, err = Open(paths[0], Options{With: paths[1:]})
			if source.NeedsConfirmation == c.sure || (err == nil) != c.sure {
				t.Fatalf("with no mapping: unsure %v, %v", source.NeedsConfirmation, err)
			} else if c.sure {
				wantEqual(t, "with no mapping", tablewriter.Tables(source.Problem), want)
			}
		})
	}
}

func TestMappedFaultsNameTheUsersCells(t *testing.T) {
	for want, files := range map[string][]string{
		"week!D4":   {"week", "Open orders|Remark,Order,Machine,Time|,O1,M1,2|,O2,M1,soon|,O3,M1,1"},
		"week!C3":   {"week", "Order,Product,Qty,Step,Machine,Time|O1,A,5,1,M1,1|O1,A,6,2,M2,1"},
		"times!C3":  {"Orders", "Order,Product|O1,A", "times", "Product,M1,M2|A,1,2|B,1,-4|C,1,1"},
		"demand!A3": {"demand", "Product,Week 1,Week 2|A,1,2|Z,1,1", "Routings", "Product,Step,Machine,Time|A,1,M1,1"},
	} {
		_, err := openConfirmed(t, csvFiles(t, files...))
		if got := strings.Fields(faultCells(err)); len(got) == 0 || got[0] != want || got[len(got)-1] != want {
			t.Errorf("got %v, want a fault at %s", err, want)
		}
	}
}

const lastWeek = "Shop order ref,Machine,Time,Needed on,Remark|O1,M1,2,2026-03-04,"

func TestNextWeeksExport(t *testing.T) {
	m := confirmedMapping(t, csvFiles(t, "week 10", lastWeek))
	moved := csvFiles(t, "week 11", "Machine,Remark,SHOP ORDER REF,Needed on,Time|M1,x,O7,2026-03-11,3")[0]
	source, err := Open(moved, Options{Saved: []*mapping.Mapping{m}})
	must(t, err)
	p := source.Problem
	wantEqual(t, "recalled", source.UsedSavedMapping, true)
	wantEqual(t, "order, start and due", []any{p.Orders[0].Name, p.Settings.Start.Day(), p.Lines[0].Due}, []any{"O7", 11, 24 * shop.Hour})

	wider := csvFiles(t, "week 12", "Shop order ref,Machine,Time,Needed on,Remark,Qty|O1,M1,2,2026-03-04,,9")[0]
	source, _ = Open(wider, Options{Saved: []*mapping.Mapping{m}})
	wantEqual(t, "a new column is asked about", source.NeedsConfirmation, true)

	_, err = Open(csvFiles(t, "week 10", "Shop order ref,Machine,Time|O1,M1,2")[0], Options{Mapping: m})
	if err == nil || !strings.Contains(err.Error(), "Needed on") {
		t.Errorf("a lost column gave %v", err)
	}
}

func TestAnAmbiguousDateKeepsItsQuestion(t *testing.T) {
	paths := csvFiles(t, "week", "Order,Machine,Time,Due|O1,M1,2,04/03/2026")
	var faults sheet.Faults
	if _, err := openConfirmed(t, paths); !errors.As(err, &faults) || faults[0].Location() != "week!D2" || faults[0].Question == nil {
		t.Fatalf("got %v", err)
	}
	source, err := Open(paths[0], Options{Mapping: confirmedMapping(t, paths), Set: []string{"Date order=month-day"}})
	must(t, err)
	wantEqual(t, "month of Start", source.Problem.Settings.Start.Month().String(), "April")
}

func TestBadMappingFiles(t *testing.T) {
	for text, says := range map[string]string{
		"Order,Machine":        "is not a mapping",
		`{"format_version":3}`: "newer version",
		`{"format_version":1,"sheets":[{"name":"a","role":"flat","colums":{}}]}`:              "colums",
		`{"format_version":1,"sheets":[{"name":"a","role":"flat","units":{"Time":"weeks"}}]}`: "minutes",
	} {
		if _, err := OpenMapping(writeFile(t, "m.json", text)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", text, err, says)
		}
	}
}
