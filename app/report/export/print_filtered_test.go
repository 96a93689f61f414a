package export

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/shop"
)

func filterBy(kind filter.Kind, name string) filter.Filter {
	return filter.Filter{Terms: []filter.Term{{Kind: kind, Name: name}}}
}

func datesBetweenHours(p *shop.Problem, from, to shop.Time) filter.Dates {
	return filter.Between(p.Settings, shop.Span{From: from * shop.Hour, To: to * shop.Hour})
}

func wantNoText(t *testing.T, text string, unwanted ...string) {
	t.Helper()
	for _, each := range unwanted {
		if strings.Contains(text, each) {
			t.Errorf("%q is in %s", each, text)
		}
	}
}

func svgTexts(t *testing.T, data []byte) []string {
	var svg struct {
		Texts []string `xml:"text"`
	}
	reporttest.Must(t, xml.Unmarshal(data, &svg))
	return svg.Texts
}

// On the line, M2 has the nth order from hour n to n+1.
func TestFilteredFilesHaveOnlyTheirPartAndSaySo(t *testing.T) {
	p, r := reporttest.OverdueLine(t, 9, 3)
	f := filterBy(filter.Machine, "M2")
	f.Dates = datesBetweenHours(p, 3, 5)
	for name, pages := range map[string][]string{
		"report":   exportPDFPages(t, Options{Filter: f}, p, r),
		"dispatch": exportPDFPages(t, Options{Filter: f, Dispatch: true}, p, r),
		"picture":  {"|" + strings.Join(svgTexts(t, exportBytes(t, Options{Filter: f}, "gantt.svg", p, r)), "|") + "|"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, page := range pages {
				reporttest.WantText(t, page, "|This shows only part of the plan (Machine: M2 · 3 h to 5 h). The rest is left out.|")
			}
			reporttest.WantText(t, strings.Join(pages, ""), "|O3|", "|O4|")
			wantNoText(t, strings.Join(pages, ""), "|O2|", "|O5|", "|M3|")
		})
	}
}

func TestTomorrowsListHasWorkThatGoesOnFromToday(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	text := strings.Join(exportPDFPages(t, Options{Dispatch: true, Filter: filter.Filter{Dates: filter.Dates{Relative: filter.Tomorrow}}}, p, r), "")
	reporttest.WantText(t, text, "(Tue 5 Jan)", "|Shaft|", "|Machines with no work|Machine|Máquinas|")
	wantNoText(t, text, "|Pin|")
}

func TestACrewAndAMachineGetOnlyTheirOwnLists(t *testing.T) {
	p, r := reporttest.BikeFactory(t)
	crew := strings.Join(exportPDFPages(t, Options{Dispatch: true, Filter: filterBy(filter.Crew, "=Setters")}, p, r), "")
	reporttest.WantText(t, crew, "person 1", "person 2")
	wantNoText(t, crew, "Dispatch list:")
	saw := strings.Join(exportPDFPages(t, Options{Dispatch: true, Filter: filterBy(filter.Machine, "Saw")}, p, r), "")
	reporttest.WantText(t, saw, "Dispatch list: Saw")
	wantNoText(t, saw, "person 1", "Oven")
}

// Both components are needed at 48. The motor must be ordered at 0, and the bell at 42.
func TestPurchasesGoByWhenToOrder(t *testing.T) {
	p, r := reporttest.BikeFactory(t)
	text := strings.Join(exportPDFPages(t, Options{Purchases: true, Filter: filter.Filter{Dates: datesBetweenHours(p, 0, 24)}}, p, r), "")
	reporttest.WantText(t, text, "|=Motor|")
	wantNoText(t, text, "|Bell|")
}

func TestAnEmptySelectionIsRefusedAndLeavesNoFile(t *testing.T) {
	p, r := reporttest.BikeFactory(t)
	for _, f := range []filter.Filter{{Text: "no such name"}, {Dates: datesBetweenHours(p, 500, 600)}} {
		for name, o := range map[string]Options{"a.pdf": {}, "b.pdf": {Dispatch: true}, "c.pdf": {Purchases: true}, "d.png": {}, "e.svg": {}} {
			folder := t.TempDir()
			o.Filter = f
			err := o.File(filepath.Join(folder, name), p, r)
			if left, _ := os.ReadDir(folder); err == nil || !strings.HasPrefix(err.Error(), "this part of the plan has no") || len(left) > 0 {
				t.Errorf("%s of %v: %v, leaving %v", name, f.Say(p), err, left)
			}
		}
	}
}

func TestAPictureNamesItsBarsOrSaysWhereItEnds(t *testing.T) {
	for orders, isCut := range map[int]bool{5: false, 90: false, 600: true} {
		p, r := reporttest.FlowLine(t, orders, 1)
		texts := svgTexts(t, exportBytes(t, Options{}, "gantt.svg", p, r))
		named := 0
		for slices.Contains(texts, p.Orders[min(named, orders-1)].Name) && named < orders {
			named++
		}
		if says := strings.Contains(strings.Join(texts, ""), "the chart ends with"); says != isCut || named < min(orders, 50) || !isCut && named < orders {
			t.Errorf("of %d orders the first %d are named; it says that it is cut: %v", orders, named, says)
		}
	}
}
