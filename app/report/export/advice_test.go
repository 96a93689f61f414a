package export

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"prazo/internal/app/report/excel"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
)

// problemWithAdvice has two orders of 4 h on one machine, both due at a time. With a second machine both end at 4.
func problemWithAdvice(t *testing.T, due string) (*shop.Problem, solve.Result, Options) {
	p := reporttest.ProblemOf(t, map[string]string{
		"Orders":   "Order,Product,Due|O1,A," + due + "|O2,A," + due,
		"Routings": "Product,Step,Machine,Time|A,1,=Mill,4",
	})
	r := quickPlan(t, p)
	a, err := remedy.Advise(t.Context(), p, r.Plan, solve.Options{Iterations: 200, Threads: 1}, nil)
	reporttest.Must(t, err)
	return p, r, Options{Advice: &a}
}

func TestThePageOnWhatWouldHelp(t *testing.T) {
	p, r, o := problemWithAdvice(t, "3") // 1 + 5 hours late, or 1 + 1
	wanted := []string{"Bottleneck", "One more machine like =Mill", "A machine, with 4 h of work", "4 h less lateness"}
	reportPages := exportPDFPages(t, o, p, r)
	if !strings.Contains(reportPages[1], "|What would help|") || !strings.Contains(reportPages[0], "Share on time") {
		t.Error("it is not the report's second page:", reportPages[1])
	}
	o.AdviceOnly = true
	pages := exportPDFPages(t, o, p, r)
	reporttest.WantText(t, pages[0], append(wanted, "|0 of 2|", "|67 %|")...)
	if len(pages) != 1 {
		t.Errorf("it has %d pages", len(pages))
	}
	rows, err := exportWorkbookWith(t, o, p, r).GetRows("What would help")
	reporttest.Must(t, err)
	reporttest.WantText(t, strings.Join(slices.Concat(rows...), "|"), append(wanted, "66.7%")...)
}

func TestThePageSaysWhenNothingIsNeeded(t *testing.T) {
	p, r, o := problemWithAdvice(t, "8")
	o.AdviceOnly = true
	page := exportPDFPages(t, o, p, r)[0]
	reporttest.WantText(t, page, "every order is on time")
	wantNoText(t, page, "Remedies")
}

func TestAWorkbookWithAdviceOpensAgainAndAFilteredOneHasNone(t *testing.T) {
	p, r, o := problemWithAdvice(t, "3")
	for _, o.Compact = range []bool{false, true} {
		path := filepath.Join(t.TempDir(), "plan.xlsx")
		reporttest.Must(t, o.File(path, p, r))
		source, err := importers.Open(path, importers.Options{})
		reporttest.Must(t, err)
		if sheets := sheetNames(t, path); !slices.Contains(sheets, "What would help") || !excel.ReportSheets(p)(sheets)("What would help") || source.Plan == nil || source.Warnings != nil {
			t.Error(sheets, source.Warnings)
		}
	}
	o.Filter = filterBy(filter.Order, "O1")
	if slices.Contains(exportWorkbookWith(t, o, p, r).GetSheetList(), "What would help") {
		t.Error("advice on the whole plan is in the export of a part")
	}
}
