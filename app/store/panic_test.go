package store_test

import (
	"os"
	"sync/atomic"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/background"
	"prazo/internal/app/store"
)

// A panickingHost panics when it is first handed a result, and so on the goroutine of the background work.
type panickingHost struct {
	background.Host
	hasPanicked atomic.Bool
}

func (h *panickingHost) Post(f func()) {
	hadPanicked := h.hasPanicked.Swap(true)
	if !hadPanicked {
		panic("on purpose")
	}
	h.Host.Post(f)
}

// panicDuring makes the background work that start begins end in a panic, and checks that the user is told.
func panicDuring(t *testing.T, b *apptest.Harness, start func()) {
	t.Helper()
	apptest.CaptureLog(t)
	b.Worker.Host = &panickingHost{Host: b.Worker.Host}
	start()
	b.Settle()
	if len(b.Failures) != 1 {
		t.Fatalf("the user was told %v", b.Failures)
	}
}

func TestFilesAreStillWatchedAfterAPanic(t *testing.T) {
	p := newPlant(t)
	panicDuring(t, p.Harness, p.Files.CheckForChanges)
	p.write("plant.xlsx", "changed")
	p.Tick(2)
	if !p.Files.SourceChanged() {
		t.Error("the change was not noticed")
	}
}

func TestAnUpdateCanBePreviewedAgainAfterAPanic(t *testing.T) {
	p := newPlant(t)
	pr := p.propose(p.write("tuesday.csv", tuesday))
	panicDuring(t, p.Harness, func() { p.Updater.Preview(pr, func() {}) })
	if pr.Refusal == nil || p.Updater.Apply(pr) {
		t.Fatal("the preview from before the panic still stands")
	}
	p.Updater.Preview(pr, func() {})
	p.Settle()
	if !p.Updater.Apply(pr) {
		t.Errorf("the update is not applied: %v", pr.Refusal)
	}
}

func TestAMappingCanBePreviewedAgainAfterAPanic(t *testing.T) {
	p := newPlant(t)
	var draft *store.MappingDraft
	p.Importer.ReadDraft([]string{p.write("tuesday.csv", tuesday)}, nil, func(d *store.MappingDraft) { draft = d })
	p.Settle()
	panicDuring(t, p.Harness, func() { p.Importer.Preview(draft, func() {}) })
	p.Importer.Preview(draft, func() {})
	p.Settle()
	if draft.Preview == nil || draft.Preview.Faults != nil {
		t.Errorf("the preview is %+v", draft.Preview)
	}
}

func TestRecoveryCopiesGoOnAfterAPanic(t *testing.T) {
	b, folder := apptest.New(t, apptest.TwoOrders), t.TempDir()
	b.Autosaver.Start(folder, func(store.LostWork) {})
	defer b.Autosaver.Close()
	b.SetOrderCell(1, 3, "44")
	b.Settle()
	panicDuring(t, b, b.Autosaver.UpdateCopy)
	b.SaveAndReopen()
	b.Tick(1)
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("after a save there is still %v", left)
	}
}
