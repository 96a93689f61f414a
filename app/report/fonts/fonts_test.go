package fonts

import (
	"io"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/font/gofont/goregular"
)

func withNoOtherFonts() *FontSet {
	return newFontSet(goregular.TTF, font.WeightNormal, fontscan.NewFontMap(log.New(io.Discard, "", 0)))
}

func TestWithNoOtherFontsLettersAreLacking(t *testing.T) {
	fonts := withNoOtherFonts()
	for letter, want := range map[rune]bool{'a': true, 'Ж': true, ' ': true, '\u200d': true, '车': false, 'م': false} {
		if _, has := fonts.Width(letter); has != want {
			t.Errorf("%q: %v", letter, has)
		}
	}
	if line := fonts.Shape("o车 i"); len(line.Glyphs) != 2 || len(line.Glyphs[0].Contours) != 2 || line.Glyphs[1].At.X < 1 {
		t.Errorf("%+v", line)
	}
}

func TestRunsAreOrderedAsTheyAreSeen(t *testing.T) {
	fonts := withNoOtherFonts()
	for text, want := range map[string]string{
		"Saw 车床":            "Saw|车床",
		"مخرطة 12":          "12|مخرطة",
		"مخرطة CNC Токарь":  "CNC|Токарь|مخرطة",
		"W1 אחד 2 שלוש end": "W1|שלוש|2|אחד|end",
	} {
		letters := []rune(text)
		var seen []string
		for _, run := range visualOrder(fonts.segmenter.Split(shaping.Input{Text: letters, RunEnd: len(letters)}, faceResolver{fonts})) {
			seen = append(seen, strings.Fields(string(letters[run.RunStart:run.RunEnd]))...)
		}
		if got := strings.Join(seen, "|"); got != want {
			t.Errorf("%q is seen as %q", text, got)
		}
	}
}

func TestArabicLettersAreJoined(t *testing.T) {
	fonts := Regular()
	alone, has := fonts.Width('ع')
	if !has {
		t.Skip("this computer has no Arabic font")
	}
	line := fonts.Shape("ععع")
	if g := line.Glyphs; len(g) != 3 || g[0].Outline == g[1].Outline || g[1].Outline == g[2].Outline || math.Abs(float64(fonts.Shape("ع").Width-alone)) > 0.01 {
		t.Errorf("%+v", line)
	}
}
