package export

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
)

// A jsonStream writes an indented object a piece at a time, since a large plan's text is a hundred megabytes.
// It keeps its first error.
type jsonStream struct {
	out     *bufio.Writer
	piece   bytes.Buffer
	encoder *json.Encoder
	begun   bool
	err     error
}

func newJSONStream(w io.Writer) *jsonStream {
	s := &jsonStream{out: bufio.NewWriterSize(w, 1<<16)}
	s.encoder = json.NewEncoder(&s.piece)
	s.encoder.SetEscapeHTML(false)
	s.out.WriteString("{")
	return s
}

func (s *jsonStream) field(key string, value any) {
	s.key(key)
	s.value("  ", value)
}

func (s *jsonStream) list(key string, length int, item func(i int) any) {
	s.key(key)
	s.out.WriteString("[")
	for i := range length {
		if i > 0 {
			s.out.WriteString(",")
		}
		s.out.WriteString("\n    ")
		s.value("    ", item(i))
	}
	if length > 0 {
		s.out.WriteString("\n  ")
	}
	s.out.WriteString("]")
}

func (s *jsonStream) key(key string) {
	if s.begun {
		s.out.WriteString(",")
	}
	s.begun = true
	s.out.WriteString("\n  \"" + key + "\": ")
}

func (s *jsonStream) value(indent string, value any) {
	if s.err != nil {
		return
	}
	s.piece.Reset()
	s.encoder.SetIndent(indent, "  ")
	if s.err = s.encoder.Encode(value); s.err == nil {
		_, s.err = s.out.Write(bytes.TrimSuffix(s.piece.Bytes(), []byte("\n")))
	}
}

func (s *jsonStream) close() error {
	if s.err != nil {
		return s.err
	}
	s.out.WriteString("\n}\n")
	return s.out.Flush()
}
