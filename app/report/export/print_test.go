package export

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func exportBytes(t *testing.T, o Options, name string, p *shop.Problem, r solve.Result) []byte {
	path := filepath.Join(t.TempDir(), name)
	reporttest.Must(t, o.File(path, p, r))
	data, err := os.ReadFile(path)
	reporttest.Must(t, err)
	return data
}

func TestReportShowsValuesWorkedByHand(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	p.Orders[0].Customer = "{nb} \\) Tj (😀\x00Sa\u0303o"
	reporttest.WantText(t, strings.Join(exportPDFPages(t, Options{Name: "Ação"}, p, r), ""),
		"|Production plan: Ação|", "|Share on time|50 %|Orders on time|1 of 2|Total lateness|2 h|", "|Setup time|1 h|", "|Máquinas|",
		`|=1+1|{nb} \) Tj (□ São|Shaft|Tue 5 Jan 08:00|Tue 5 Jan 10:00|2 h|Too little time to make it|`, "|Capacity|", "|Shaft|8|8|0|0|8|")
}

func TestTheFirstPageOfALargePlanStandsAlone(t *testing.T) {
	p, r := reporttest.OverdueLine(t, 60, 70)
	pages := exportPDFPages(t, Options{}, p, r)
	reporttest.WantText(t, pages[0], "|Orders on time|0 of 60|", "|Load over time|", "|Bottleneck|M1|Machine|Full from 0 h to 60 h", "|Too little time to make it|60|",
		"This is the first plan", "|The 7 worst orders|", "|O60|P|1 h|129 h|128 h|Too little time to make it|")
	reporttest.WantText(t, pages[1], "And 36 more")
	reporttest.WantText(t, strings.Join(pages, ""), "the chart ends with")
	if len(pages) > 14 {
		t.Errorf("the report has %d pages", len(pages))
	}
}

func TestManyMachinesAreEachOnOnePageOfEachChart(t *testing.T) {
	p, r := reporttest.FlowLine(t, 1, 70)
	pages := exportPDFPages(t, Options{Filter: filter.Filter{Dates: filter.Between(p.Settings, shop.Span{To: 10 * shop.Hour})}}, p, r)
	for _, chart := range []string{"|Gantt chart", "|Capacity"} {
		chartPages := slices.DeleteFunc(slices.Clone(pages), func(page string) bool { return !strings.Contains(page, chart) })
		for _, m := range p.Machines {
			if n := strings.Count(strings.Join(chartPages, ""), "|"+m.Name+"|"); n != 1 || len(chartPages) < 2 {
				t.Fatalf("%s is %d times on the %d pages of %s", m.Name, n, len(chartPages), chart)
			}
		}
	}
}

func TestLongMachineNamesCanBeToldApart(t *testing.T) {
	p, r := reporttest.FlowLine(t, 1, 2)
	for m := range p.Machines {
		p.Machines[m].Name = fmt.Sprint(strings.Repeat("Long ", 40), "lathe #", m)
	}
	text := strings.Join(exportPDFPages(t, Options{}, p, r), "")
	if strings.Count(text, "…lathe #0|") != 4 || strings.Count(text, "…lathe #1|") != 3 {
		t.Errorf("the three charts and the bottleneck do not all tell the lathes apart: %s", text)
	}
}

func TestReportOfAShortfall(t *testing.T) {
	p, _ := reporttest.FlowLine(t, 1, 1)
	p.Settings.Objective, p.Lines[0].Quantity = shop.MachineTime, 5*shop.Piece
	p.Periods = []shop.Period{{Name: "May", Span: shop.Span{To: 3 * shop.Hour}}}
	r := solve.Stored(p, "edd", plan.Plan{Lots: []plan.Lot{{Line: plan.NoLine, Quantity: 3 * shop.Piece, End: 3 * shop.Hour}}})
	reporttest.WantText(t, strings.Join(exportPDFPages(t, Options{}, p, r), ""), "|Demand met on time|60 %|", "Demand is short by 2", "|P|May|2|",
		"|P|Production|3|Demand|5|Closing stock|0|-2|", "|O1|P|Not all made|Short when due: 2|")
}

func TestDispatchListsHaveEachLotOnceUnderItsHeadings(t *testing.T) {
	p, r := reporttest.FlowLine(t, 60, 2)
	p.Products[0].Name = strings.Repeat("A very long name ", 200)
	pages := exportPDFPages(t, Options{Dispatch: true}, p, r)
	lists := map[string]string{}
	for _, page := range pages {
		reporttest.WantText(t, page, "|No.|Order|Product|Step|Quantity|Start|End|Done|", "…|")
		lists[page[:len("|Dispatch list: M1")]] += page
	}
	for _, machine := range []string{"M1", "M2"} {
		for k, order := range p.Orders {
			if n := strings.Count(lists["|Dispatch list: "+machine], fmt.Sprintf("|%d|%s|", k+1, order.Name)); n != 1 {
				t.Errorf("%s has %s %d times", machine, order.Name, n)
			}
		}
	}
}

func TestDispatchListsShowToolsPinsAndIdleMachines(t *testing.T) {
	p, r := reporttest.SharedMould(t)
	reporttest.WantText(t, strings.Join(exportPDFPages(t, Options{Dispatch: true}, p, r), ""),
		"|Tool|", "|1|B|Cup|1|Mould|1|2 h|3 h|1 h|Start|", "|Machines with no work|Machine|Spare|")
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	p.Machines[1].Name = "<a>&\"\x01é</a>"
	for byOrder, want := range map[bool][]string{
		false: {"Production plan", "<a>&\" é</a>", "=1+1", "Busy"}, true: {"Order", "=1+1", "B", "Pin"},
	} {
		var svg struct {
			Texts []string `xml:"text"`
		}
		reporttest.Must(t, xml.Unmarshal(exportBytes(t, Options{ByOrder: byOrder}, "gantt.svg", p, r), &svg))
		shown := "|" + strings.Join(svg.Texts, "|") + "|"
		for _, text := range want {
			reporttest.WantText(t, shown, "|"+text+"|")
		}
		if strings.Contains(shown, "Click") {
			t.Errorf("a picture cannot be clicked: %s", shown)
		}
	}
}

func TestPNGHasBarsInProportionAndText(t *testing.T) {
	p, r := reporttest.SharedMould(t)
	img, err := png.Decode(bytes.NewReader(exportBytes(t, Options{}, "gantt.png", p, r)))
	reporttest.Must(t, err)
	area := map[color.Color]float64{}
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			area[img.At(x, y)]++
		}
	}
	a, b, ink := area[color.RGBA{0x81, 0xAB, 0xDD, 255}], area[color.RGBA{0xED, 0x82, 0x59, 255}], area[color.RGBA{0x18, 0x24, 0x33, 255}]
	if a < 10000 || b < 0.85*a || b > a || ink < 500 {
		t.Errorf("the two equal lots cover %v and %v pixels, and the text %v", a, b, ink)
	}
}

// exportPDFPages exports a PDF, and reads its pages.
func exportPDFPages(t *testing.T, o Options, p *shop.Problem, r solve.Result) []string {
	return reporttest.PDFPages(t, exportBytes(t, o, "out.pdf", p, r))
}
