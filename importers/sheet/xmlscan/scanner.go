// Package xmlscan is a streaming parser for the XML inside .xlsx workbooks. It allocates nothing for an element.
// encoding/xml allocates several times for each, which is too slow to refuse a huge sheet promptly.
package xmlscan

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"prazo/internal/importers/sheet/charset"
)

const (
	// MaxDepth is the deepest nesting of elements that is accepted.
	MaxDepth = 100
	// MaxToken is the size in bytes of the longest text or tag. It is far more than the longest cell takes, however it is escaped.
	MaxToken = 1 << 20
)

// The errors of Walk, beside those that the visitor returns.
var (
	ErrMalformed = errors.New("malformed XML")
	ErrTooLong   = errors.New("text or tag too long")
)

// A Visitor is called at the start and at the end of each element, with the element's name without its namespace prefix.
// The slices are valid only during the call.
type Visitor interface {
	StartElement(name []byte, attrs Attributes) error
	// EndElement receives the text that stands just before the end tag.
	EndElement(name, text []byte) error
}

// A StartVisitor is a Visitor for documents that have all their data in attributes.
type StartVisitor func(name []byte, attrs Attributes) error

// StartElement calls f.
func (f StartVisitor) StartElement(name []byte, attrs Attributes) error { return f(name, attrs) }

// EndElement does nothing.
func (StartVisitor) EndElement(_, _ []byte) error { return nil }

// An xmlScanner holds the state of Walk between one buffer of input and the next.
type xmlScanner struct {
	Visitor
	openNames   []byte // the names of the open elements, one after another
	nameOffsets []int  // where each name starts in openNames
	text        []byte // the text since the last start or end tag
	finished    bool   // the root element has ended
}

// Walk reads a document in UTF-8 or UTF-16, and calls the visitor for each element. It fails unless the elements nest
// properly and the root element ends.
func Walk(source io.Reader, v Visitor) error {
	const initialBufferSize = 32 << 10
	source = utf8Reader(source)
	s := xmlScanner{Visitor: v}
	buffer := make([]byte, initialBufferSize)
	pending := 0 // the bytes of an incomplete token at the start of the buffer
	for {
		n, readErr := io.ReadFull(source, buffer[pending:])
		rest, err := s.consume(buffer[:pending+n])
		pending = copy(buffer, rest)
		switch {
		case err != nil || s.finished:
			return err
		case readErr != nil: // The input ended, or failed, before the root element did.
			return ErrMalformed
		case pending >= MaxToken:
			return ErrTooLong
		case pending > len(buffer)/2 && len(buffer) < MaxToken: // A long token needs a larger buffer.
			buffer = append(buffer, make([]byte, len(buffer))...)
		}
	}
}

// utf8Reader converts the source from UTF-16 if it starts with a byte order mark of that encoding, in either order. A read
// error is left for the caller's first read to find.
func utf8Reader(source io.Reader) io.Reader {
	buffered := bufio.NewReader(source)
	mark, _ := buffered.Peek(2)
	if string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff" {
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	}
	return buffered
}

// consume handles each complete tag in data, with the text before it. It returns the incomplete rest, which Walk passes in
// again with more input after it. Text is handled only once the tag after it is complete, so a reference such as &amp; is
// never cut in two.
func (s *xmlScanner) consume(data []byte) (rest []byte, err error) {
	for len(data) > 0 && err == nil && !s.finished {
		tagStart := 0
		if data[0] != '<' { // Most tags follow another directly, so this saves a search.
			tagStart = bytes.IndexByte(data, '<')
			if tagStart < 0 {
				break
			}
		}
		tagEnd := tagStart + markupLength(data[tagStart:])
		if tagEnd == tagStart { // The tag is incomplete.
			break
		}
		if tagStart > 0 {
			s.text, err = appendUnescaped(s.text, data[:tagStart])
			if err != nil {
				break
			}
		}
		// The tag is passed without its < and >.
		err = s.handleMarkup(data[tagStart+1 : tagEnd-1])
		if len(s.text) > MaxToken {
			err = ErrTooLong
		}
		data = data[tagEnd:]
	}
	return data, err
}

// markupLength returns the length of the tag, comment, CDATA section or processing instruction with which data starts. It
// returns zero if data ends first.
func markupLength(data []byte) int {
	if len(data) > 1 && (data[1] == '!' || data[1] == '?') {
		for _, kind := range []struct{ opening, closing string }{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}} {
			if inside, ok := bytes.CutPrefix(data, []byte(kind.opening)); ok {
				if n := bytes.Index(inside, []byte(kind.closing)); n >= 0 {
					return len(kind.opening) + n + len(kind.closing)
				}
				return 0
			}
		}
	}
	for i := 1; i < len(data); i++ {
		switch b := data[i]; b {
		case '>':
			return i + 1
		case '"', '\'': // Skip an attribute's value, which may contain >.
			i++
			for i < len(data) && data[i] != b {
				i++
			}
		}
	}
	return 0
}

// handleMarkup handles what stands between < and >: an end tag, a processing instruction, CDATA, a comment or a start tag.
func (s *xmlScanner) handleMarkup(tag []byte) error {
	if len(tag) == 0 {
		return ErrMalformed
	}
	switch tag[0] {
	case '/':
		// An end tag has no attributes.
		name, _ := splitTag(tag[1:])
		return s.closeElement(name)
	// A processing instruction, such as the XML declaration, is ignored.
	case '?':
		return nil
	case '!':
		if text, ok := bytes.CutPrefix(tag, []byte("![CDATA[")); ok {
			s.text = append(s.text, charset.UnixLineEnds(strings.TrimSuffix(string(text), "]]"))...)
		} else if !bytes.HasPrefix(tag, []byte("!--")) {
			return ErrMalformed // a workbook has no document type
		}
		return nil
	}
	selfClosing := tag[len(tag)-1] == '/'
	if selfClosing {
		tag = tag[:len(tag)-1]
	}
	name, attrs := splitTag(tag)
	if len(s.nameOffsets) == MaxDepth {
		return ErrMalformed
	}
	s.nameOffsets = append(s.nameOffsets, len(s.openNames))
	s.openNames = append(s.openNames, name...)
	s.text = s.text[:0]
	if err := s.StartElement(name, attrs); err != nil || !selfClosing {
		return err
	}
	return s.closeElement(name)
}

// closeElement ends the innermost open element, which must have the given name.
func (s *xmlScanner) closeElement(name []byte) error {
	last := len(s.nameOffsets) - 1
	if last < 0 || !bytes.Equal(s.openNames[s.nameOffsets[last]:], name) {
		return ErrMalformed
	}
	text := s.text // It shares its array with s.text, to which nothing is added until EndElement has returned.
	s.openNames = s.openNames[:s.nameOffsets[last]]
	s.nameOffsets = s.nameOffsets[:last]
	s.text = s.text[:0]
	s.finished = last == 0
	return s.EndElement(name, text)
}

// splitTag splits a tag, given without its angle brackets, into its name and its attributes. The name loses any namespace
// prefix, and ends at the first white space.
func splitTag(tag []byte) (name []byte, attrs Attributes) {
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' '; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	return tag[from:to], tag[to:]
}
