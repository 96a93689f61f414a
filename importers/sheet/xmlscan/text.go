package xmlscan

import (
	"bytes"
	"strconv"
	"unicode/utf8"
)

// appendUnescaped appends XML character data to text. It resolves references such as &amp;, and ends lines with \n. It fails
// on a reference that is unknown or not closed, and has then appended only what came before it.
func appendUnescaped(text, escaped []byte) ([]byte, error) {
	for i := 0; i < len(escaped); i++ {
		switch b := escaped[i]; {
		case b == '&':
			// For "&amp;", name is "amp". The loop goes on after the semicolon.
			name, _, closed := bytes.Cut(escaped[i+1:], []byte(";"))
			r := resolveReference(string(name))
			if !closed || r == 0 {
				return text, ErrMalformed
			}
			text = utf8.AppendRune(text, r)
			i += len(name) + 1
		case b != '\r':
			text = append(text, b)
		case i+1 == len(escaped) || escaped[i+1] != '\n': // a lone \r; the \r of \r\n is dropped
			text = append(text, '\n')
		}
	}
	return text, nil
}

var entities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// resolveReference returns the character for a name such as amp, #65 or #x41, or zero if there is none.
func resolveReference(name string) rune {
	if len(name) < 2 || name[0] != '#' {
		return entities[name]
	}
	digits, base := name[1:], 10
	if digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	const runeBits = 21
	if code, err := strconv.ParseUint(digits, base, runeBits); err == nil {
		return rune(code)
	}
	return 0
}

// Attributes is the unparsed text of a tag after its name.
type Attributes []byte

// Next splits off the first attribute. The name has no namespace prefix, and is nil if no attribute is left. The value is
// still escaped. A malformed attribute is no error: a missing name comes out empty, and a value that is not closed runs to
// the end.
func (a Attributes) Next() (name, value []byte, rest Attributes) {
	from, to := 0, 0 // the name is a[from:to]
	for i, b := range a {
		switch {
		case b == '"' || b == '\'': // the value starts
			end := i + 1
			for end < len(a) && a[end] != b {
				end++
			}
			// The max serves a missing name, for which from is beyond to. The min serves a value with no closing mark.
			return a[from:max(from, to)], a[i+1 : end], a[min(end+1, len(a)):]
		case b == ':', b <= ' ' && to <= from: // the end of a prefix, or space before the name
			from = i + 1
		case b > ' ' && b != '=':
			to = i + 1
		}
	}
	return nil, nil, nil
}

// Get returns the unescaped value of an attribute, or "" if the tag lacks it. A value with a malformed reference, such as a
// bare &, is returned as it stands.
func (a Attributes) Get(wanted string) string {
	for name, value, rest := a.Next(); name != nil; name, value, rest = rest.Next() {
		if string(name) == wanted {
			if text, err := appendUnescaped(nil, value); err == nil {
				return string(text)
			}
			return string(value)
		}
	}
	return ""
}

// IsTrue reports whether a boolean attribute is present and true.
func (a Attributes) IsTrue(name string) bool { return a.Get(name) == "1" || a.Get(name) == "true" }
