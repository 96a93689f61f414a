package excel

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"regexp"
	"testing"

	"prazo/internal/app/report/planjson"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// Other programs read these outputs, so making them faster must not move a byte.
// Change a digest only with a change that is meant for its readers.
func TestOutputsAreByteForByteAsReleased(t *testing.T) {
	for name, c := range map[string]struct {
		plan         func(testing.TB) (*shop.Problem, solve.Result)
		json, sheets string
	}{
		"shifts":        {reporttest.TwoOrders, "53c458aeb5f0c8cb", "6fd03b4674b577d4"},
		"tool and pins": {reporttest.SharedMould, "442b78897a76e011", "131571685e915b52"},
		"long queue":    {func(t testing.TB) (*shop.Problem, solve.Result) { return reporttest.OverdueLine(t, 30, 3) }, "b1abd2e8d8dbe23e", "3e89e382df43811c"},
	} {
		p, r := c.plan(t)
		r.Notes = []i18n.Phrase{i18n.Say("Mind <this>.")}
		var out bytes.Buffer
		reporttest.Must(t, planjson.Write(&out, p, r, planjson.Options{}))
		reporttest.Must(t, planjson.Write(&out, p, solve.Result{Method: "edd"}, planjson.Options{}))
		if got := digest(addedKeys.ReplaceAll(out.Bytes(), nil)); got != c.json {
			t.Errorf("%s: the JSON has digest %s, not %s", name, got, c.json)
		}
		if got := digest(longSheets(t, p, r)); got != c.sheets {
			t.Errorf("%s: the sheets have digest %s, not %s", name, got, c.sheets)
		}
	}
}

// addedKeys are those that a shop of machines and tools has gained.
var addedKeys = regexp.MustCompile(`,\n {6}"tool": ".*"|,\n {6}"lines": \[(?s:.*?)\n {6}\]|,\n  "now": [\d.]+|,\n  "(?:stock|progress)": \[(?s:.*?)\n  \]`)

func digest(data []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(data)) }

// longSheets is the XML of the sheets that grow with the plan, and of their styles.
// The archive itself cannot be compared, since excelize packs the sheets in any order.
func longSheets(t *testing.T, p *shop.Problem, result solve.Result) (all []byte) {
	var out bytes.Buffer
	reporttest.Must(t, writeBook(&out, i18n.Say("Production plan"), func(b *book) {
		w := newTestWriter(b, p, result, Options{})
		w.writeSchedule()
		w.writeDeliveries()
		w.writeWhyLate()
		w.writeMachineLists()
		w.writeInputs()
	}))
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	reporttest.Must(t, err)
	sheets, err := fs.Glob(archive, "xl/worksheets/*.xml")
	reporttest.Must(t, err)
	for _, name := range append(sheets, "xl/styles.xml") {
		part, err := fs.ReadFile(archive, name)
		reporttest.Must(t, err)
		all = append(all, part...)
	}
	return all
}
