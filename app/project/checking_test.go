package project_test

import (
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
)

func TestACheckThatPanicsEndsAndTheNextOneRuns(t *testing.T) {
	b := sawAndDrill(t)
	typeNow(b, "12")
	b.Doc.MakeRewindPanic()
	b.Editor.Edit(apptest.Change, edit.WithSetting(b.Doc.Data().Tables, "Now", "1"))
	called := false
	b.Doc.WhenChecked(func() { called = true })
	b.Settle()
	if b.Doc.Data().Checking || !called || len(b.Failures) != 1 {
		t.Fatalf("still checking: %v; the waiting call was made: %v; failures: %v", b.Doc.Data().Checking, called, b.Failures)
	}
	if why := b.Doc.Project().WhyOutOfDate().String(); !strings.Contains(why, "A fault in Prazo") {
		t.Errorf("the plan is out of date because %q", why)
	}
	typeNow(b, "13")
	if b.Doc.Board() == nil {
		t.Errorf("after the next edit, the plan is out of date because %q", b.Doc.Project().WhyOutOfDate())
	}
}

func TestRemovingTheSettingsTakesBackAnAdvanceOfNow(t *testing.T) {
	b := sawAndDrill(t)
	typeNow(b, "12")
	b.Editor.Edit(apptest.Change, edit.Without(b.Doc.Data().Tables, "Settings"))
	b.Settle()
	if b.Failures != nil || b.Doc.Board() == nil {
		t.Fatal(b.Failures, b.Doc.Project().WhyOutOfDate())
	}
	expectStockAndFinishes(b, "30", 15, 25)
}
