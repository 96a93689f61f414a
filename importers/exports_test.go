package importers

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/importers/mapping"
)

// describeWork words each line's work as a planner would, whatever the steps' numbers or the way in which the times were given.
func describeWork(p *shop.Problem) (lines []string) {
	for _, l := range p.Lines {
		due := "no date"
		if l.HasDue() {
			due = p.Settings.Date(l.Due).Format("2006-01-02 15:04")
		}
		text := fmt.Sprintf("%s: %v %s by %s", p.Orders[l.Order].Name, l.Quantity.Pieces(), p.Products[l.Product].Name, due)
		for _, step := range p.Products[l.Product].Steps {
			var options []string
			for _, o := range step.Options {
				options = append(options, fmt.Sprintf("%s %.6g+%.6g", p.Machines[o.Machine].Name, o.Setup.In(shop.Minute), p.RunTime(&o, l.Quantity).In(shop.Minute)))
			}
			slices.Sort(options)
			text += "; " + strings.Join(options, " or ")
		}
		lines = append(lines, text)
	}
	return lines
}

// Each folder has the same two weeks of one shop, as another system would export them.
func TestExportsOfOtherSystems(t *testing.T) {
	root := filepath.Join("testdata", "exports")
	systems, err := os.ReadDir(root)
	must(t, err)
	for _, system := range systems {
		t.Run(system.Name(), func(t *testing.T) {
			var saved *mapping.Mapping
			for _, week := range []string{"week-1", "week-2"} {
				clean, err := Open(filepath.Join(root, "clean", week), Options{})
				must(t, err)
				paths, err := filepath.Glob(filepath.Join(root, system.Name(), week, "*"))
				must(t, err)
				if saved == nil {
					saved = confirmedMapping(t, paths)
				}
				source, err := Open(paths[0], Options{With: paths[1:], Saved: []*mapping.Mapping{saved}})
				if err != nil {
					_ = saved.Write(t.Output())
					t.Fatal(week, err)
				}
				wantEqual(t, week, describeWork(source.Problem), describeWork(clean.Problem))
				wantEqual(t, week+" starts", source.Problem.Settings.Start, clean.Problem.Settings.Start)
			}
		})
	}
}

// Each case has one habit, and says what the first line is then.
func TestConventionsOfExports(t *testing.T) {
	const dated, timed = "Order;Machine;Time (min);", "Order;Quantity;Machine;"
	const byDay, byWeek, undated = "O1: 1 O1 by 2026-03-19 00:00; M1 0+5", "O1: 1 O1 by 2026-03-23 00:00; M1 0+5", "O1: 1 O1 by no date; M1 0+5"
	const hour, lathes = "O1: 200 O1 by no date; M1 0+60", "O1: 200 O1 by no date; L1 0+60 or L2 0+60 or L3 0+60"
	for export, want := range map[string]string{
		dated + "Due|O1;M1;5;260318":                                                 byDay,
		dated + "Due|O1;M1;5;180326":                                                 byDay,
		dated + "Due|O1;M1;5;18032026":                                               byDay,
		dated + "Due|O1;M1;5;1260318":                                                byDay,
		dated + "Due date|O1;M1;5;126077":                                            byDay,
		dated + "Due date|O1;M1;5;46099":                                             byDay,
		dated + "Échéance|O1;M1;5;18 mars 2026":                                      byDay,
		dated + "Due|O1;M1;5;2026-03-18 00:00:00":                                    byDay,
		dated + "Due|O1;M1;5;KW 12/26":                                               byWeek,
		dated + "Due|O1;M1;5;202612|O2;M1;5;202614":                                  byWeek,
		dated + "Lieferwoche|O1;M1;5;2612":                                           byWeek,
		dated + "Due (month)|O1;M1;5;03/2026":                                        "O1: 1 O1 by 2026-04-01 00:00; M1 0+5",
		dated + "Due week|O1;M1;5;2":                                                 "O1: 1 O1 by 2026-01-12 00:00; M1 0+5",
		dated + "Due week|O1;M1;5;40":                                                "O1: 1 O1 by 2026-10-05 00:00; M1 0+5",
		dated + "Due|O1;M1;5;48":                                                     "O1: 1 O1 by 2026-03-18 00:00; M1 0+5",
		dated + "Due|O1;M1;5;31.12.9999":                                             undated,
		dated + "Due|O1;M1;5;  .  .  ":                                               undated,
		timed + "Output/h|O1;200 PC;M1;200|;200;M1 Total;":                           hour,
		timed + "Time per piece;Unit|O1;200;M1;1,8E+01;sec":                          hour,
		"Order;Machine 2;Time 2 (min);Machine 1;Time 1 (h)|O1;M2;5;M1;1":             "O1: 1 O1 by no date; M1 0+60; M2 0+5",
		dated + "Due|O1;M1;5;1899-12-30":                                             undated,
		dated + "Due|O1;M1;5;0|O2;M1;5;2026-03-18|O3;M1;5;2026-03-18":                undated,
		dated + "Due;Uhrzeit|O1;M1;5;18.03.2026;14:30":                               "O1: 1 O1 by 2026-03-18 14:30; M1 0+5",
		dated + "GLTRP;GLUZP|O1;M1;5;20260318;63000":                                 "O1: 1 O1 by 2026-03-18 06:30; M1 0+5",
		timed + "Time per lot (min)|O1;200;M1;60":                                    hour,
		timed + "Time (h/1.000 pcs)|O1;200;M1;5":                                     hour,
		timed + "Std. time min per 100|O1;200;M1;30":                                 hour,
		timed + "Temps d'usinage en secondes|O1;200;M1;18":                           "O1: 200 O1 by no date; M1 0+0.3",
		timed + "Temps d'usinage (s/pièce)|O1;200;M1;18":                             hour,
		timed + "Leistung (Stk/h)|O1;200;M1;200":                                     hour,
		timed + "Speed;Unit|O1;120;M1;2;pcs/min":                                     "O1: 120 O1 by no date; M1 0+60",
		timed + "Time|O1;200;M1;30 min/100 pcs":                                      hour,
		timed + "Time (min/lot)|O1;200;L1 L2 L3;60":                                  lathes,
		timed + "Time (min/lot)|O1;200;L1/L2/L3;60":                                  lathes,
		timed + "Time (min/lot)|O1;200;350/120;60":                                   "O1: 200 O1 by no date; 350/120 0+60",
		timed + "Alt. machine;Time (min/lot)|O1;200;M1;;60":                          hour,
		"Order;Qty;Machine 1;Machine 2;Machine 3;Time (min/lot)|O1;200;L1;L2;L3;60":  lathes,
		";;;Setup;Run|Order;Qty;Machine;min;min/lot|O1;200;M1;15;60":                 "O1: 200 O1 by no date; M1 15+60",
		"Order;Qty;Machine;Setup;;Run;|;;;Time;Unit;Time;Unit|O1;200;M1;1;h;18;s/pc": "O1: 200 O1 by no date; M1 60+60",
		"Order;Item;Material;Qty;Machine;Time (min/lot)|O1;10;A;200;M1;60":           "O1: 200 A by no date; M1 0+60",
	} {
		paths := csvFiles(t, "export", export)
		source, err := Open(paths[0], Options{Mapping: confirmedMapping(t, paths), Set: []string{"Start=2026-03-16 00:00"}})
		if err != nil {
			t.Errorf("%s: %v", export, err)
		} else if got := describeWork(source.Problem)[0]; got != want {
			t.Errorf("%s\nis read as %s\n   and not %s", export, got, want)
		}
	}
}

func TestAmbiguousExportsAreRefusedWithTheCause(t *testing.T) {
	for says, files := range map[string][]string{
		"export!D2: “03.2026” may be a week or a month": {"export", "Order;Machine;Time;Due|O1;M1;1;03.2026"},
		"export!C1: (x1000) seems to scale":             {"export", "Order;Machine;Qty (x1000);Time per piece|O1;M1;2;1"},
		"export!B2: Machine is blank":                   {"export", "Order;Machine;Time|O1;NULL;1"},
		"(“None” stands for a blank)":                   {"export", "Order;Machine;Time|O1;None;1"},
		"export!C2: “soon” is not a length":             {"export", "Order;Machine;Time|O1;M1;soon|O2;M1;1"},
		"jobs!A4: no row of steps belongs to “O3”":      {"jobs", "Order,Qty|O1,1|O2,2|O3,3", "steps", "Order,Step,Machine,Time|O1,1,M1,1|O2,1,M1,1"},
		"steps!D3: “x” is not a length":                 {"jobs", "Order,Qty|O1,1|O2,2", "steps", "Order,Step,Machine,Time|O2,1,M1,1|O1,1,M1,x|O1,2,M1,1"},
	} {
		if _, err := openConfirmed(t, csvFiles(t, files...)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %s", err, says)
		}
	}
}

func TestFallingQuantitiesAreStartedInFull(t *testing.T) {
	for first := 7; first < 400; first += 31 {
		second, third := first-first/7, first/3
		source, err := openConfirmed(t, csvFiles(t, "export", fmt.Sprintf("Order,Step,Qty,Machine,Time per piece|O1,1,%d,M1,1|O1,2,%d,M2,1|O1,3,%d,M3,1", first, second, third)))
		must(t, err)
		var started []int
		for _, need := range source.Problem.Net().Operations {
			started = append(started, int(need.Quantity/shop.Piece))
		}
		wantEqual(t, "pieces started", started, []int{first, second, third})
	}
}

func TestTablesOfTheWorkbookFollowTheConventionsOfExportsToo(t *testing.T) {
	source, err := folder{
		"Orders": "Order,Product,Quantity,Due,Customer|O1,A,200,20260304,NULL|O2,B,1,00000000,NULL|*,,201,,", "Settings": monday,
		"Routings":    "Product,Step,Machine,Time (min per 100 pcs)|A,1,M1,30|B,1,M1,100",
		"Changeovers": `From \ To,A,B|A,X,1|B,X,X`,
	}.open()
	must(t, err)
	p := source.Problem
	wantEqual(t, "work", describeWork(p), []string{"O1: 200 A by 2026-03-05 00:00; M1 0+60", "O2: 1 B by no date; M1 0+1"})
	wantEqual(t, "changeovers", []shop.Time{p.Changeovers.Between(0, 0, 0), p.Changeovers.Between(0, 0, 1), p.Changeovers.Between(0, 1, 0)}, []shop.Time{0, shop.Hour, 100 * shop.Day})
	wantWarning(t, source, "Changeovers!B3", "forbidden")
	wantWarning(t, source, "Orders!D3", "no date")
}

func TestAnOlderMappingWarnsOfRepeatedRows(t *testing.T) {
	paths := csvFiles(t, "export", "Order,Step,Machine,Time,Takes|O1,1,M1,1,Bar|O1,1,M1,1,Box")
	m := confirmedMapping(t, paths)
	for copies, lines := range map[mapping.RepeatedRows]int{m.Sheets[0].RepeatedRows: 1, "": 2} {
		m.Sheets[0].RepeatedRows = copies
		source, err := Open(paths[0], Options{Mapping: m})
		must(t, err)
		wantEqual(t, "lines", len(source.Problem.Lines), lines)
		wantWarning(t, source, "export, line 3", "repeat an earlier one")
	}
}
