package store

import (
	"strings"
	"testing"
)

func TestRemember(t *testing.T) {
	for path, want := range map[string]string{"c": "c a b d e", "f": "f a b c d"} {
		if got := strings.Join(Remember(strings.Fields("a b c d e"), path), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
