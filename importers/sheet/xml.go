package sheet

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

const (
	maxDepth = 100
	maxToken = 1 << 20 // far more than the longest cell takes, however it is escaped
)

// A visitor is told of each element, by its name without a prefix. The slices last only for the call.
type visitor interface {
	open(name []byte, attrs attributes) error
	done(name, text []byte) error // with the text that ends the element
}

// An xmlScanner reads the XML of workbooks. It allocates nothing for an element, which encoding/xml
// does several times over: too slow to refuse a huge sheet promptly.
type xmlScanner struct {
	visitor
	openNames   []byte // of the open elements, one after another
	nameOffsets []int  // of each in names
	text        []byte
	finished    bool
}

// walkXML visits a document, and fails unless its elements nest and it is whole.
func walkXML(source io.Reader, v visitor) error {
	in := bufio.NewReader(source)
	source = in
	if mark, _ := in.Peek(2); string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff" {
		source = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(in)
	}
	w := xmlScanner{visitor: v}
	buffer, kept := make([]byte, 32<<10), 0
	for {
		n, readErr := io.ReadFull(source, buffer[kept:])
		rest, err := w.consume(buffer[:kept+n])
		kept = copy(buffer, rest)
		switch {
		case err != nil || w.finished:
			return err
		case readErr != nil:
			return errDamaged
		case kept >= maxToken:
			return cellTooLong()
		case kept > len(buffer)/2 && len(buffer) < maxToken:
			buffer = append(buffer, make([]byte, len(buffer))...)
		}
	}
}

// consume takes text and markup for as long as they are whole, and returns the rest.
func (s *xmlScanner) consume(data []byte) (rest []byte, err error) {
	for len(data) > 0 && err == nil && !s.finished {
		from := 0
		if data[0] != '<' {
			from = bytes.IndexByte(data, '<')
			if from < 0 {
				break
			}
		}
		to := from + markupLength(data[from:])
		if to == from {
			break
		}
		if from > 0 {
			s.text, err = appendUnescaped(s.text, data[:from])
			if err != nil {
				break
			}
		}
		err = s.handleMarkup(data[from+1 : to-1])
		if len(s.text) > maxToken {
			err = cellTooLong()
		}
		data = data[to:]
	}
	return data, err
}

// markupLength is zero while the end of the markup has not come.
func markupLength(data []byte) int {
	if len(data) > 1 && (data[1] == '!' || data[1] == '?') {
		for _, ends := range [][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}} {
			if inside, ok := bytes.CutPrefix(data, []byte(ends[0])); ok {
				if n := bytes.Index(inside, []byte(ends[1])); n >= 0 {
					return len(ends[0]) + n + len(ends[1])
				}
				return 0
			}
		}
	}
	for i := 1; i < len(data); i++ {
		switch b := data[i]; b {
		case '>':
			return i + 1
		case '"', '\'':
			for i++; i < len(data) && data[i] != b; i++ {
			}
		}
	}
	return 0
}

// handleMarkup takes what stands between < and >.
func (s *xmlScanner) handleMarkup(tag []byte) error {
	if len(tag) == 0 {
		return errDamaged
	}
	switch tag[0] {
	case '/':
		name, _ := splitTag(tag[1:])
		return s.closeElement(name)
	case '?':
		return nil
	case '!':
		if text, ok := bytes.CutPrefix(tag, []byte("![CDATA[")); ok {
			s.text = append(s.text, lineEnds.Replace(strings.TrimSuffix(string(text), "]]"))...)
		} else if !bytes.HasPrefix(tag, []byte("!--")) {
			return errDamaged // a workbook has no document type
		}
		return nil
	}
	isEmpty := tag[len(tag)-1] == '/'
	if isEmpty {
		tag = tag[:len(tag)-1]
	}
	name, attrs := splitTag(tag)
	if len(s.nameOffsets) == maxDepth {
		return errDamaged
	}
	s.nameOffsets = append(s.nameOffsets, len(s.openNames))
	s.openNames = append(s.openNames, name...)
	s.text = s.text[:0]
	if err := s.open(name, attrs); err != nil || !isEmpty {
		return err
	}
	return s.closeElement(name)
}

func (s *xmlScanner) closeElement(name []byte) error {
	last := len(s.nameOffsets) - 1
	if last < 0 || !bytes.Equal(s.openNames[s.nameOffsets[last]:], name) {
		return errDamaged
	}
	text := s.text
	s.openNames = s.openNames[:s.nameOffsets[last]]
	s.nameOffsets = s.nameOffsets[:last]
	s.text = s.text[:0]
	s.finished = last == 0
	return s.done(name, text)
}

func splitTag(tag []byte) (name []byte, attrs attributes) {
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' '; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	return tag[from:to], tag[to:]
}
