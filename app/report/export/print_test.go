package export

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func written(t *testing.T, o Options, name string, p *shop.Problem, r solve.Result) []byte {
	path := filepath.Join(t.TempDir(), name)
	must(t, o.File(path, p, r))
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

var (
	pdfPage = regexp.MustCompile(`(?s)/Type /Page\n.*?stream\n`)
	pdfText = regexp.MustCompile(`(?s)Td \(((?:[^\\()]|\\.)*)\) Tj`)
)

// printed reads each page's pieces of text, with | around them.
func printed(t *testing.T, o Options, p *shop.Problem, r solve.Result) (pages []string) {
	data := written(t, o, "out.pdf", p, r)
	if !bytes.Contains(data, []byte("/FontFile2")) {
		t.Error("no font is embedded")
	}
	unescape := strings.NewReplacer(`\\`, `\`, `\(`, "(", `\)`, ")", `\r`, "\r")
	for _, at := range pdfPage.FindAllIndex(data, -1) {
		stream, err := zlib.NewReader(bytes.NewReader(data[at[1]:]))
		must(t, err)
		content, err := io.ReadAll(stream)
		must(t, err)
		page := "|"
		for _, match := range pdfText.FindAllSubmatch(content, -1) {
			raw := unescape.Replace(string(match[1]))
			units := make([]uint16, len(raw)/2)
			must(t, binary.Read(strings.NewReader(raw), binary.BigEndian, units))
			page += string(utf16.Decode(units)) + "|"
		}
		pages = append(pages, page)
	}
	for i, page := range pages {
		wantText(t, page, fmt.Sprintf("|Page %d of %d|", i+1, len(pages)))
	}
	return pages
}

func wantText(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in %s", want, text)
		}
	}
}

func TestReportShowsValuesWorkedByHand(t *testing.T) {
	p, r := handPlanned(t)
	p.Orders[0].Customer = "{nb} \\) Tj (😀\x00Sa\u0303o"
	wantText(t, strings.Join(printed(t, Options{Name: "Ação"}, p, r), ""),
		"|Production plan: Ação|", "|Share on time|50 %|Orders on time|1 of 2|Total lateness|2 h|", "|Setup time|1 h|", "|Máquinas|",
		`|=1+1|{nb} \) Tj (□ São|Shaft|Tue 5 Jan 08:00|Tue 5 Jan 10:00|2 h|Too little time to make it|`, "|Capacity|", "|Shaft|8|8|0|0|8|")
}

func TestTheFirstPageOfALargePlanStandsAlone(t *testing.T) {
	p, r := overdue(t, 60, 70)
	pages := printed(t, Options{}, p, r)
	wantText(t, pages[0], "|Orders on time|0 of 60|", "|Load over time|", "|Bottleneck|M1|Machine|Full from 0 h to 60 h", "|Too little time to make it|60|",
		"This is the first plan", "|The 7 worst orders|", "|O60|P|1 h|129 h|128 h|Too little time to make it|")
	wantText(t, pages[1], "And 36 more")
	wantText(t, strings.Join(pages, ""), "the chart ends with")
	if len(pages) > 14 {
		t.Errorf("the report has %d pages", len(pages))
	}
}

func TestManyMachinesAreEachOnOnePageOfEachChart(t *testing.T) {
	p, r := line(t, 1, 70)
	pages := printed(t, Options{Filter: filter.Filter{Dates: filter.Between(p.Settings, shop.Span{To: 10 * shop.Hour})}}, p, r)
	for _, chart := range []string{"|Gantt chart", "|Capacity"} {
		own := slices.DeleteFunc(slices.Clone(pages), func(page string) bool { return !strings.Contains(page, chart) })
		for _, m := range p.Machines {
			if n := strings.Count(strings.Join(own, ""), "|"+m.Name+"|"); n != 1 || len(own) < 2 {
				t.Fatalf("%s is %d times on the %d pages of %s", m.Name, n, len(own), chart)
			}
		}
	}
}

func TestLongMachineNamesCanBeToldApart(t *testing.T) {
	p, r := line(t, 1, 2)
	for m := range p.Machines {
		p.Machines[m].Name = fmt.Sprint(strings.Repeat("Long ", 40), "lathe #", m)
	}
	if text := strings.Join(printed(t, Options{}, p, r), ""); strings.Count(text, "…lathe #0|") != 4 || strings.Count(text, "…lathe #1|") != 3 {
		t.Errorf("the three charts and the bottleneck do not all tell the lathes apart: %s", text)
	}
}

func TestReportOfAShortfall(t *testing.T) {
	p, _ := line(t, 1, 1)
	p.Settings.Objective, p.Lines[0].Quantity = shop.MachineTime, 5*shop.Piece
	p.Periods = []shop.Period{{Name: "May", Span: shop.Span{To: 3 * shop.Hour}}}
	r := solve.Stored(p, "edd", plan.Plan{Lots: []plan.Lot{{Line: plan.NoLine, Quantity: 3 * shop.Piece, End: 3 * shop.Hour}}})
	wantText(t, strings.Join(printed(t, Options{}, p, r), ""), "|Demand met on time|60 %|", "Demand is short by 2", "|P|May|2|",
		"|P|Production|3|Demand|5|Closing stock|0|-2|", "|O1|P|Not all made|Short when due: 2|")
}

func TestDispatchListsHaveEachLotOnceUnderItsHeadings(t *testing.T) {
	p, r := line(t, 60, 2)
	p.Products[0].Name = strings.Repeat("A very long name ", 200)
	pages := printed(t, Options{Dispatch: true}, p, r)
	lists := map[string]string{}
	for _, page := range pages {
		wantText(t, page, "|No.|Order|Product|Step|Quantity|Start|End|Done|", "…|")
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
	p, r := sharedMould(t)
	wantText(t, strings.Join(printed(t, Options{Dispatch: true}, p, r), ""),
		"|Tool|", "|1|B|Cup|1|Mould|1|2 h|3 h|1 h|Start|", "|Machines with no work|Machine|Spare|")
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	p, r := handPlanned(t)
	p.Machines[1].Name = "<a>&\"\x01é</a>"
	for byOrder, want := range map[bool][]string{
		false: {"Production plan", "<a>&\" é</a>", "=1+1", "Busy"}, true: {"Order", "=1+1", "B", "Pin"},
	} {
		var svg struct {
			Texts []string `xml:"text"`
		}
		must(t, xml.Unmarshal(written(t, Options{ByOrder: byOrder}, "gantt.svg", p, r), &svg))
		shown := "|" + strings.Join(svg.Texts, "|") + "|"
		for _, text := range want {
			wantText(t, shown, "|"+text+"|")
		}
		if strings.Contains(shown, "Click") {
			t.Errorf("a picture cannot be clicked: %s", shown)
		}
	}
}

func TestPNGHasBarsInProportionAndText(t *testing.T) {
	p, r := sharedMould(t)
	img, err := png.Decode(bytes.NewReader(written(t, Options{}, "gantt.png", p, r)))
	must(t, err)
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
