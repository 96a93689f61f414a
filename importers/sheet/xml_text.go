package sheet

import (
	"bytes"
	"strconv"
	"unicode/utf8"
)

// appendUnescaped resolves references such as &amp;, and ends lines with \n.
func appendUnescaped(text, written []byte) ([]byte, error) {
	for i := 0; i < len(written); i++ {
		switch b := written[i]; {
		case b == '&':
			name, _, closed := bytes.Cut(written[i+1:], []byte(";"))
			r := resolveReference(string(name))
			if !closed || r == 0 {
				return text, errDamaged
			}
			text, i = utf8.AppendRune(text, r), i+len(name)+1
		case b != '\r':
			text = append(text, b)
		case i+1 == len(written) || written[i+1] != '\n':
			text = append(text, '\n')
		}
	}
	return text, nil
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// resolveReference is zero when the name stands for no character.
func resolveReference(name string) rune {
	if len(name) < 2 || name[0] != '#' {
		return entities[name]
	}
	digits, base := name[1:], 10
	if digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	if code, err := strconv.ParseUint(digits, base, 21); err == nil {
		return rune(code)
	}
	return 0
}

// attributes are those of a tag, as written.
type attributes []byte

// next takes off the first attribute. Its name is nil when there is none.
func (a attributes) next() (name, value []byte, rest attributes) {
	from, to := 0, 0
	for i, b := range a {
		switch {
		case b == '"' || b == '\'':
			end := i + 1
			for end < len(a) && a[end] != b {
				end++
			}
			return a[from:max(from, to)], a[i+1 : end], a[min(end+1, len(a)):]
		case b == ':', b <= ' ' && to <= from:
			from = i + 1
		case b > ' ' && b != '=':
			to = i + 1
		}
	}
	return nil, nil, nil
}

// get is empty for an attribute that is not there.
func (a attributes) get(wanted string) string {
	for name, value, rest := a.next(); name != nil; name, value, rest = rest.next() {
		if string(name) == wanted {
			if text, err := appendUnescaped(nil, value); err == nil {
				return string(text)
			}
			return string(value)
		}
	}
	return ""
}

func (a attributes) isTrue(name string) bool { return a.get(name) == "1" || a.get(name) == "true" }
