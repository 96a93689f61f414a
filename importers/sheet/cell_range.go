package sheet

import "strings"

// A cellRange is a rectangle of cells. Its bounds are counted from 0, and are all included.
type cellRange struct{ top, left, bottom, right int }

// parseRange reads a range such as A1:C9, or a single cell's name. The range is meaningless unless ok is true.
func parseRange(name string) (r cellRange, ok bool) {
	first, last, isRange := strings.Cut(strings.ReplaceAll(name, "$", ""), ":")
	if !isRange {
		last = first
	}
	r.top, r.left = parseCellName([]byte(first))
	r.bottom, r.right = parseCellName([]byte(last))
	return r, 0 <= r.top && r.top <= r.bottom && 0 <= r.left && r.left <= r.right
}

// cellCount returns the number of cells in the range, capped at overAllLimits.
func (r cellRange) cellCount() int {
	return int(min(int64(r.bottom-r.top+1)*int64(r.right-r.left+1), overAllLimits))
}

// parseCellName reads a name such as C2, which is row 1 and column 2. A part that is missing comes out negative. The
// letters are a number in base 26 with no zero: A is 1, Z is 26 and AA is 27.
func parseCellName(name []byte) (row, column int) {
	const lowerCaseBit, letters = 0x20, 26
	for len(name) > 0 {
		letter := name[0] | lowerCaseBit
		if letter < 'a' || letter > 'z' {
			break
		}
		column = min(letters*column+int(letter-'a')+1, overAllLimits)
		name = name[1:]
	}
	return parseDigits(name) - 1, column - 1
}

// overAllLimits is larger than any limit on rows, columns or cells. Numbers from a file are capped at it, so that they
// cannot overflow.
const overAllLimits = 1 << 26

// parseDigits reads a whole number, and caps it at overAllLimits. It returns -1 unless the text is all digits.
func parseDigits(text []byte) int {
	if len(text) == 0 {
		return -1
	}
	n := 0
	for _, b := range text {
		if b < '0' || b > '9' {
			return -1
		}
		n = min(10*n+int(b-'0'), overAllLimits)
	}
	return n
}
