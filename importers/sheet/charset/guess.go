package charset

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// guessEncodings ranks the encodings by how many of the text's words are implausible in each. The result only decides
// whether to ask the user, and what to offer: no encoding but Western is used without asking. The shares below are rules
// of thumb.
func guessEncodings(text []byte) Detection {
	words, values := sampleNonASCIIWords(text)
	detection := Detection{Encoding: Western}
	implausible := map[string]int{} // words, by encoding
	westernEncoding := encodings[0]
	for _, e := range encodings {
		differing := 0 // words that e and Western read differently
		for _, word := range words {
			decoded := e.decode(word)
			if !e.spelling.isPlausible(string(decoded)) {
				implausible[e.Name]++
			}
			if !bytes.Equal(decoded, westernEncoding.decode(word)) {
				differing++
			}
		}
		// A typing error or a foreign name among many good words is no reason to ask. An encoding must improve
		// a quarter of the words that it changes, and a twentieth of all the words.
		improved := implausible[Western] - implausible[e.Name]
		if improved > 0 && 4*improved >= differing && 20*improved >= len(words) {
			detection.Ambiguous = true
		}
	}

	// Offer the encodings that are no worse than Western, and within a third of the words of the best one.
	ranked := All()
	slices.SortStableFunc(ranked, func(a, b Encoding) int { return implausible[a.Name] - implausible[b.Name] })
	maxImplausible := min(implausible[Western], implausible[ranked[0].Name]+len(words)/3)
	for _, e := range ranked {
		if e.Name == Western || implausible[e.Name] <= maxImplausible {
			names := previewNames(e.decode(values), westernEncoding.decode(values))
			detection.Previews = append(detection.Previews, Preview{Encoding: e.Name, Names: names})
		}
	}
	return detection
}

// sampleNonASCIIWords returns the first distinct words of the text that are not valid UTF-8. It also returns the values in
// which they stand, one on each line.
func sampleNonASCIIWords(text []byte) (words [][]byte, values []byte) {
	const maxWords, maxWordBytes = 400, 200
	seen := map[string]bool{}
	for from := 0; from < len(text) && len(words) < maxWords; {
		to := wordEnd(text, from)
		word := text[from:to]
		hasUsefulLength := len(word) > 1 && len(word) < maxWordBytes // a single byte is plausible in any encoding
		if hasUsefulLength && !utf8.Valid(word) && !seen[string(word)] {
			seen[string(word)] = true
			words = append(words, word)
			values = append(values, enclosingValue(text, from, to)...)
			values = append(values, '\n')
		}
		from = to + 1
	}
	return words, values
}

// wordEnd returns the index of the first byte, at or after from, that is not part of a word in any encoding.
func wordEnd(text []byte, from int) int {
	for i := from; i < len(text); i++ {
		b := text[i]
		isLetter := b >= utf8.RuneSelf || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
		// The second byte of an East Asian character may be any from @ on.
		isSecondByte := i > from && text[i-1] >= utf8.RuneSelf && b >= '@'
		if !isLetter && !isSecondByte {
			return i
		}
	}
	return len(text)
}

// enclosingValue returns the value in which the word text[from:to] stands, by widening the word to the delimiters on either
// side. The start of the text counts as a delimiter. A side with no delimiter nearby is not widened.
func enclosingValue(text []byte, from, to int) []byte {
	const delimiters, maxDistance = "\t\r\n;,\"<>", 40
	before := text[max(0, from-maxDistance):from]
	after := text[to:min(len(text), to+maxDistance)]
	reachesStart := len(before) < maxDistance
	if at := bytes.LastIndexAny(before, delimiters); at >= 0 || reachesStart {
		// Move from to just after the delimiter.
		from -= len(before) - at - 1 // With no delimiter, at is -1, and this is the start of the text.
	}
	if at := bytes.IndexAny(after, delimiters); at >= 0 {
		to += at
	}
	return text[from:to]
}

// valueEnd matches what separates the values of a printed list: a line end, a bar, a box-drawing character or several
// spaces.
var valueEnd = regexp.MustCompile(`[\n|\x{2500}-\x{257f}]|  +`)

// previewNames picks a few of the values that are not plain ASCII, and joins them in a short line. values is the sample of
// sampleNonASCIIWords as one encoding reads it, and asWestern is the same sample as Western reads it. Values that differ
// between the two come first, because they best show the user the difference.
func previewNames(values, asWestern []byte) string {
	const maxNames, maxLength = 3, 48
	var different, same []string
	for _, name := range valueEnd.Split(string(values), -1) {
		name = strings.TrimSpace(name)
		if isASCII(name) || slices.Contains(different, name) || slices.Contains(same, name) {
			continue
		}
		if bytes.Contains(asWestern, []byte(name)) {
			same = append(same, name)
		} else {
			different = append(different, name)
		}
	}
	names := append(different, same...)
	return Truncate(strings.Join(names[:min(len(names), maxNames)], ", "), maxLength)
}

// Truncate cuts UTF-8 text to maxLength characters, and adds an ellipsis if anything was cut.
func Truncate(text string, maxLength int) string {
	if characters := []rune(text); len(characters) > maxLength {
		return string(characters[:maxLength]) + "…"
	}
	return text
}

// isASCII reports whether valid UTF-8 text has only ASCII characters, which are those that take one byte.
func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }
