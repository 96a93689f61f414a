package xmlscan

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

// A trace records the calls that a visitor receives.
type trace []string

func (tr *trace) StartElement(name []byte, attrs Attributes) error {
	*tr = append(*tr, string(name), attrs.Get("r"))
	return nil
}

func (tr *trace) EndElement(_, text []byte) error {
	*tr = append(*tr, string(text))
	return nil
}

// standardTrace makes the trace of a document with encoding/xml. It returns false if the document is malformed, or uses
// XML that no workbook does.
func standardTrace(document string) (tr trace, ok bool) {
	text, depth := "", 0
	for d := xml.NewDecoder(strings.NewReader(document)); depth < MaxDepth; {
		token, err := d.Token()
		if err != nil {
			return nil, false
		}
		switch token := token.(type) {
		case xml.Directive:
			return nil, false
		case xml.CharData:
			text += string(token)
		case xml.StartElement:
			r := ""
			for _, a := range slices.Backward(token.Attr) {
				if a.Name.Local == "r" {
					r = a.Value
				} else if strings.Contains(a.Name.Local, ":") {
					return nil, false
				}
			}
			tr = append(tr, token.Name.Local, r)
			text = ""
			depth++
			if strings.Contains(token.Name.Local, ":") {
				return nil, false
			}
		case xml.EndElement:
			tr = append(tr, text)
			text = ""
			depth--
			if depth == 0 {
				return tr, true
			}
		}
	}
	return nil, false
}

// FuzzXML checks that xmlscan agrees with encoding/xml on every document that encoding/xml accepts.
func FuzzXML(f *testing.F) {
	f.Add("<?xml version=\"1.0\"?>\n<x:a b='>' x:r = \"1&amp;\"><!-- <b> --><t >a&#x41;&lt;\r\n<![CDATA[<&>\r\n]]></t ><c r='2'/></x:a>")
	f.Add(`<a><t r="` + strings.Repeat("long ", 8000) + `">text</t></a>`)
	f.Fuzz(func(t *testing.T, document string) {
		var got trace
		err := Walk(strings.NewReader(document), &got)
		if want, ok := standardTrace(document); ok && len(document) < MaxToken && (err != nil || !slices.Equal(got, want)) {
			t.Fatalf("got %q, %v; want %q", got, err, want)
		}
	})
}
