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
	s.write("{")
	return s
}

func (s *jsonStream) field(key string, value any) {
	s.key(key)
	s.value("  ", value)
}

func (s *jsonStream) list(key string, length int, item func(i int) any) {
	s.key(key)
	s.write("[")
	for i := range length {
		if i > 0 {
			s.write(",")
		}
		s.write("\n    ")
		s.value("    ", item(i))
	}
	if length > 0 {
		s.write("\n  ")
	}
	s.write("]")
}

func (s *jsonStream) key(key string) {
	if s.begun {
		s.write(",")
	}
	s.begun = true
	s.write("\n  \"" + key + "\": ")
}

func (s *jsonStream) value(indent string, value any) {
	if s.err != nil {
		return
	}
	s.piece.Reset()
	s.encoder.SetIndent(indent, "  ")
	s.err = s.encoder.Encode(value)
	if s.err == nil {
		_, s.err = s.out.Write(bytes.TrimSuffix(s.piece.Bytes(), []byte("\n")))
	}
}

func (s *jsonStream) write(text string) {
	if s.err == nil {
		_, s.err = s.out.WriteString(text)
	}
}

func (s *jsonStream) close() error {
	s.write("\n}\n")
	if s.err != nil {
		return s.err
	}
	return s.out.Flush()
}
