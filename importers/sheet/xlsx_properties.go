package sheet

import "prazo/internal/importers/sheet/xmlscan"

// Properties are a workbook's document properties. Spreadsheet programs keep them when they save it.
type Properties struct{ Title, Creator, Keywords string }

// ReadProperties returns a workbook's document properties. It leaves blank what it cannot read, because no table depends
// on them.
func ReadProperties(data []byte) Properties {
	parts, err := unzip(data)
	if err != nil {
		return Properties{}
	}
	// The part "" stands for the archive as a whole, whose relations name the part with the properties.
	roots, err := parts.readRelations("")
	if err != nil {
		return Properties{}
	}
	var v propertiesVisitor
	_ = parts.walkSupportPart(roots.byType["core-properties"], &v)
	return Properties(v)
}

// A propertiesVisitor collects the properties from their part of the workbook.
type propertiesVisitor Properties

func (*propertiesVisitor) StartElement([]byte, xmlscan.Attributes) error { return nil }

func (p *propertiesVisitor) EndElement(name, text []byte) error {
	switch string(name) {
	case "title":
		p.Title = string(text)
	case "creator":
		p.Creator = string(text)
	case "keywords":
		p.Keywords = string(text)
	}
	return nil
}
