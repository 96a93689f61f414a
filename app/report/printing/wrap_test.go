package printing

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestWrappedLinesFitAndLoseNothingUnmarked(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(1, 2)), []rune("  \nWiçã漢-9")
	for range 500 {
		runes := make([]rune, random.IntN(80))
		for i := range runes {
			runes[i] = letters[random.IntN(len(letters))]
		}
		text, width, maxLines := string(runes), 20+100*random.Float32(), 1+random.IntN(12)
		lines := wrap(text, bodyFont, width, maxLines)
		for _, line := range lines {
			if measure(line, bodyFont) > width+0.01 || len(lines) > maxLines {
				t.Fatalf("%q overflows %v by %d: %q", text, width, maxLines, lines)
			}
		}
		whole := strings.Join(strings.Fields(text), "")
		kept, cut := strings.CutSuffix(strings.ReplaceAll(strings.Join(lines, ""), " ", ""), "…")
		if !strings.HasPrefix(whole, kept) || !cut && kept != whole {
			t.Fatalf("%q became %q", text, lines)
		}
	}
}
