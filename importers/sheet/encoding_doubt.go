package sheet

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// guessEncodings reads the words of a text in each encoding, and counts those that no language of that encoding would have.
// It only decides whether to ask, and what to offer first: no other encoding than Western is taken unasked.
func guessEncodings(text []byte) Letters {
	words, names := sampleNonASCIIWords(text)
	letters := Letters{Encoding: Western}
	odd, ordinary := map[string]int{}, encodings[0]
	for _, e := range encodings {
		differing := 0
		for _, word := range words {
			read := e.decode(word)
			if !e.spelling.isPlausible(string(read)) {
				odd[e.Name]++
			}
			if !bytes.Equal(read, ordinary.decode(word)) {
				differing++
			}
		}
		// A slip or a foreign name among many sound words is no cause for doubt.
		mended := odd[Western] - odd[e.Name]
		letters.InDoubt = letters.InDoubt || mended > 0 && 4*mended >= differing && 20*mended >= len(words)
	}
	ranked := Encodings()
	slices.SortStableFunc(ranked, func(a, b Encoding) int { return odd[a.Name] - odd[b.Name] })
	for _, e := range ranked {
		if e.Name == Western || odd[e.Name] <= min(odd[Western], odd[ranked[0].Name]+len(words)/3) {
			letters.Previews = append(letters.Previews, Preview{e.Name, previewNames(e.decode(names), ordinary.decode(names))})
		}
	}
	return letters
}

// sampleNonASCIIWords has the first different words with bytes past ASCII, and the values that hold them, a line each.
func sampleNonASCIIWords(text []byte) (words [][]byte, names []byte) {
	const mostWords, longest = 400, 200
	isHigh := func(b byte) bool { return b >= utf8.RuneSelf }
	seen := map[string]bool{}
	for i := 0; i < len(text) && len(words) < mostWords; i++ {
		from := i
		// The second byte of an East Asian character may be any from @ on.
		for i < len(text) && (isHigh(text[i]) || 'a' <= text[i]|' ' && text[i]|' ' <= 'z' || i > from && isHigh(text[i-1]) && text[i] >= '@') {
			i++
		}
		// A byte alone could be anything.
		if word := text[from:i]; len(word) > 1 && len(word) < longest && !utf8.Valid(word) && !seen[string(word)] {
			seen[string(word)], words = true, append(words, word)
			names = append(append(names, enclosingValue(text, from, i)...), '\n')
		}
	}
	return words, names
}

// enclosingValue widens a word to the value that it is part of, or to some of it.
func enclosingValue(text []byte, from, to int) []byte {
	const ends, reach = "\t\r\n;,\"<>", 40
	before := text[max(0, from-reach):from]
	after := text[to:min(len(text), to+reach)]
	if at := bytes.LastIndexAny(before, ends); at >= 0 || len(before) < reach {
		from -= len(before) - at - 1
	}
	if at := bytes.IndexAny(after, ends); at >= 0 {
		to += at
	}
	return text[from:to]
}

var valueEnd = regexp.MustCompile(`[\n|\x{2500}-\x{257f}]|  +`)

// previewNames has the first few names that are not plain ASCII, with those that Western reads otherwise before the rest.
func previewNames(names, asWestern []byte) string {
	const most, longest = 3, 48
	var telling, alike []string
	for _, name := range valueEnd.Split(string(names), -1) {
		name = strings.TrimSpace(name)
		switch {
		case isASCII(name) || slices.Contains(telling, name) || slices.Contains(alike, name):
		case bytes.Contains(asWestern, []byte(name)):
			alike = append(alike, name)
		default:
			telling = append(telling, name)
		}
	}
	shown := append(telling, alike...)
	return truncate(strings.Join(shown[:min(len(shown), most)], ", "), longest)
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }
