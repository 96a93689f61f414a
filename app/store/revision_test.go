package store_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report/export"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
)

// The repair makes O1 longer and so O2 late. The plan after it puts O2 first. What has moved counts from before both.
func TestWhatMovedIsSavedAndExported(t *testing.T) {
	for _, portuguese := range []bool{false, true} {
		b := apptest.New(t, "Order,Product,Quantity,Due\nO1,A,1,2\nO2,A,2,6\n")
		if portuguese {
			apptest.InPortuguese(t)
		}
		b.SetTable("Settings", "Setting,Value|Stability,none")
		b.Plan()
		b.SetTable("Orders", "Order,Product,Quantity,Due|O1,A,5,14|O2,A,2,6|O3,A,1,99")
		b.Plan()
		b.SaveAndReopen()
		r, want := b.Doc.Board().Revision, []plan.FinishChange{{Order: 0, Was: 2 * shop.Hour}, {Order: 1, Was: 6 * shop.Hour}}
		if !reflect.DeepEqual(r.FinishChanges, want) || r.Counts != (plan.ChangeCounts{Sequence: 2, New: 1}) || len(r.Changes) != 3 || r.Changes[0].Was.End != 6*shop.Hour || !r.Changes[2].New {
			t.Fatalf("got %+v", r)
		}
		path := filepath.Join(t.TempDir(), "plan.json")
		b.Exporter.WritePlan(path, export.Options{}, func([]i18n.Phrase) {})
		b.Settle()
		if data, _ := os.ReadFile(path); !strings.Contains(string(data), `"earlier_finish": 6`) || !strings.Contains(string(data), `"sequence": 2`) {
			t.Errorf("exported %s", data)
		}
	}
}

func TestALotUnderWayOutlastsANewStart(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity\nO1,A,10\n")
	b.SetTable("Settings", "Setting,Value|Start,2027-03-01 00:00")
	b.Plan()
	path := filepath.Join(t.TempDir(), "Settings.csv")
	if err := os.WriteFile(path, []byte("Setting,Value\nStart,2027-03-01 12:00\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	export, _ := importers.Open(path, importers.Options{Export: true})
	u, err := b.Doc.Project().PrepareUpdate(export, &replan.News{Now: 12 * shop.Hour, AsPlanned: true})
	if err != nil || !b.Editor.ApplyUpdate(apptest.Change, u) {
		t.Fatal(err)
	}
	if lots := b.Doc.Board().Plan.Lots; len(lots) != 1 || lots[0].Quantity != 4*shop.Piece || lots[0].End != 8*shop.Hour {
		t.Errorf("six of the ten were made by then, yet the plan is %+v", lots)
	}
}
