package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOneRunWritesEveryFormat(t *testing.T) {
	dir := t.TempDir()
	starts := map[string]string{"p.xlsx": "PK", "p.json": "{", "p.PDF": "%PDF", "p.png": "\x89PNG", "p.svg": "<?xml"}
	args := []string{"solve", shopFolder(t, "2"), "--method", "edd", "--by-order", "--title", "Week 7", "--dispatch", filepath.Join(dir, "d.pdf")}
	for name := range starts {
		args = append(args, "-o", filepath.Join(dir, name))
	}
	if status, out := run(t.Context(), args...); status != Done {
		t.Fatal(out)
	}
	starts["d.pdf"] = "%PDF"
	for name, start := range starts {
		data, _ := os.ReadFile(filepath.Join(dir, name))
		text := string(data)
		if !strings.HasPrefix(text, start) || name == "p.svg" && (!strings.Contains(text, ": Week 7<") || strings.Contains(text, ">Busy<")) {
			t.Errorf("%s has %.200q", name, text)
		}
	}
}

func TestBadOutputsAreRefusedBeforeAnyIsWritten(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	pdf := filepath.Join(dir, "p.pdf")
	for says, args := range map[string][]string{
		"must end in .pdf":  {"solve", input, "-o", pdf, "--dispatch", filepath.Join(dir, "d.xlsx")},
		".png or .svg":      {"solve", input, "-o", pdf, "-o", filepath.Join(dir, "p.gif")},
		"a name of its own": {"solve", input, "-o", pdf, "--dispatch", pdf},
		".xlsx or .json":    {"compare", input, "--methods", "edd,spt", "-o", pdf},
	} {
		status, out := run(t.Context(), args...)
		if left, _ := os.ReadDir(dir); status == Done || !strings.Contains(out, says) || len(left) > 0 {
			t.Errorf("%v: status %d, files %v, and %s", args, status, left, out)
		}
	}
}

// No font has a letter from the unassigned plane 5.
func TestLettersThatNoFontHasAreNoted(t *testing.T) {
	input, dir := shopFolder(t, "2"), t.TempDir()
	for name, noted := range map[string]bool{"p.pdf": true, "p.png": true, "p.svg": false, "p.xlsx": false} {
		status, out := run(t.Context(), "solve", input, "--method", "edd", "--title", "Токарь \U00050000", "-o", filepath.Join(dir, name))
		if status != Done || strings.Contains(out, name+" has □ for letters that this computer has no font for: \U00050000 (U+50000).") != noted {
			t.Errorf("%s: status %d: %s", name, status, out)
		}
	}
}
