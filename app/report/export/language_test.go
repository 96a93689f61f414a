package export

import (
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/importers"
)

func TestAPortugueseWorkbookReopensInEitherLanguage(t *testing.T) {
	defer i18n.Use(i18n.English)
	var problems []*shop.Problem
	for _, e := range examples.All() {
		source, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
		reporttest.Must(t, err)
		problems = append(problems, source.Problem)
	}
	for seed := range uint64(8) {
		made := shoptest.PlainShop(8, seed)
		problems = append(problems, exportAndReopen(t, made, quickPlan(t, made)).Problem)
	}
	for i, p := range problems {
		r, path := quickPlan(t, p), filepath.Join(t.TempDir(), "plano.xlsx")
		want := exportAndReopen(t, p, r)
		i18n.Use(i18n.Portuguese)
		reporttest.Must(t, File(path, p, r))
		if sheets := sheetNames(t, path); !slices.Contains(sheets, "Resumo") || !slices.Contains(sheets, "Roteiros") || !slices.Contains(sheets, "Plano") {
			t.Errorf("the sheets are %q", sheets)
		}
		for _, l := range []i18n.Language{i18n.Portuguese, i18n.English} {
			i18n.Use(l)
			got, err := importers.Open(path, importers.Options{})
			reporttest.Must(t, err)
			if !reflect.DeepEqual(got.Problem, want.Problem) || !reflect.DeepEqual(got.Plan, want.Plan) || got.Method != want.Method || len(got.Warnings) != len(want.Warnings) {
				t.Errorf("problem %d came back otherwise in %s; warnings: %v", i, l.Tag(), got.Warnings)
			}
		}
	}
}

func TestAPortugueseTemplateCanBeFilledIn(t *testing.T) {
	i18n.Use(i18n.Portuguese)
	defer i18n.Use(i18n.English)
	path := filepath.Join(t.TempDir(), "modelo.xlsx")
	reporttest.Must(t, Template(path))
	f, err := excelize.OpenFile(path)
	reporttest.Must(t, err)
	reporttest.Must(t, f.SetSheetRow("Pedidos", "A2", &[]string{"P1", "A"}))
	reporttest.Must(t, f.SetSheetRow("Roteiros", "A2", &[]string{"A", "10", "", "M1", "1,5"}))
	reporttest.Must(t, f.Save())
	reporttest.Must(t, f.Close())
	got, err := importers.Open(path, importers.Options{})
	reporttest.Must(t, err)
	if len(got.Warnings) > 0 || got.Problem.Products[0].Steps[0].Options[0].Time != 90*shop.Minute {
		t.Errorf("read as %+v, with the warnings %v", got.Problem.Products, got.Warnings)
	}
}

func sheetNames(t *testing.T, path string) []string {
	f, err := excelize.OpenFile(path)
	reporttest.Must(t, err)
	names := f.GetSheetList()
	reporttest.Must(t, f.Close())
	return names
}
