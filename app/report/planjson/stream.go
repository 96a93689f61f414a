package planjson

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
)

// An objectStream writes an indented JSON object one value at a time, since a large plan's text is a hundred megabytes. It keeps its first
// error, which close returns.
type objectStream struct {
	out       *bufio.Writer
	piece     bytes.Buffer // the encoder's output for one value
	encoder   *json.Encoder
	hasFields bool
	err       error
}

// newObjectStream begins an object. The caller must close it.
func newObjectStream(w io.Writer) *objectStream {
	s := &objectStream{out: bufio.NewWriterSize(w, 1<<16)}
	s.encoder = json.NewEncoder(&s.piece)
	s.encoder.SetEscapeHTML(false)
	s.write("{")
	return s
}

// field writes a key and its value.
func (s *objectStream) field(key string, value any) {
	s.key(key)
	s.value("  ", value)
}

// array writes a field whose items are made one at a time.
func (s *objectStream) array(key string, length int, item func(i int) any) {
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

// key begins a field.
func (s *objectStream) key(key string) {
	if s.hasFields {
		s.write(",")
	}
	s.hasFields = true
	s.write("\n  \"" + key + "\": ")
}

// value encodes a value, and puts indent before each of its lines but the first. It drops the line break with which the encoder ends.
func (s *objectStream) value(indent string, value any) {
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

// write writes text as it is, unless there has been an error.
func (s *objectStream) write(text string) {
	if s.err == nil {
		_, s.err = s.out.WriteString(text)
	}
}

// close ends the object, and returns the first error.
func (s *objectStream) close() error {
	s.write("\n}\n")
	if s.err != nil {
		return s.err
	}
	return s.out.Flush()
}
