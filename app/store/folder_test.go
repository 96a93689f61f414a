package store

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestJunctionsAndOneDrivesFilesAreListed(t *testing.T) {
	found, err := fstest.MapFS{
		"junction": {Mode: fs.ModeIrregular}, "synced": {Mode: fs.ModeIrregular | fs.ModeDir}, "plan.xlsx": {Mode: fs.ModeIrregular}, "other": {Mode: fs.ModeIrregular},
	}.ReadDir(".")
	got := pickableEntries(found, func(name string) bool { return name == "junction" }, []string{".xlsx"})
	if err != nil || !slices.Equal(got, []Entry{{"junction", true}, {"synced", true}, {"plan.xlsx", false}}) {
		t.Errorf("got %v: %v", got, err)
	}
}

func TestRemember(t *testing.T) {
	for path, want := range map[string]string{"c": "c a b d e", "f": "f a b c d"} {
		if got := strings.Join(AddRecentFile(strings.Fields("a b c d e"), path), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
