package printing

import (
	"strings"

	"prazo/internal/app/report/chart"
)

// shorten cuts the end off a text that is wider than width.
func shorten(text string, f chart.Font, width float32) string {
	return chart.TextMeasurer(measure).Shorten(text, f, width)
}

// shortenMiddle cuts the middle out of a name that is wider than width.
func shortenMiddle(name string, f chart.Font, width float32) string {
	return chart.TextMeasurer(measure).ShortenMiddle(name, f, width)
}

// wrap breaks a text into lines that fit a width, and at its own line breaks. Blank lines are dropped.
// If the text needs more than maxLines, which must be at least 1, the last line ends with an ellipsis.
func wrap(text string, f chart.Font, width float32, maxLines int) (lines []string) {
	for paragraph := range strings.SplitSeq(text, "\n") {
		remaining := strings.TrimSpace(paragraph)
		for remaining != "" {
			end := firstLineEnd(remaining, f, width)
			if len(lines) == maxLines {
				// There is text left but no line for it. The last line takes as much of that text as fits before an ellipsis.
				lines[maxLines-1] = shorten(lines[maxLines-1]+" "+remaining[:end]+"…", f, width)
				return lines
			}
			lines = append(lines, remaining[:end])
			remaining = strings.TrimSpace(remaining[end:])
		}
	}
	return lines
}

// firstLineEnd returns the byte offset at which to break a text: at the last space that fits in width or,
// if the first word is too wide, within that word. The line always gets at least one letter.
func firstLineEnd(text string, f chart.Font, width float32) int {
	if measure(text, f) <= width {
		return len(text)
	}
	lastSpace := 0
	for i, letter := range text {
		if letter == ' ' {
			lastSpace = i
		}
		width -= measure(string(letter), f)
		if width < 0 && i > 0 {
			if lastSpace > 0 {
				return lastSpace
			}
			return i
		}
	}
	return len(text)
}
