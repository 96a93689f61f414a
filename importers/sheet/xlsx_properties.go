package sheet

// Properties are what a workbook says of itself. Spreadsheet programs keep them when they save it.
type Properties struct{ Title, Creator, Keywords string }

// ReadProperties leaves blank what it cannot read, as no table depends on it.
func ReadProperties(data []byte) (p Properties) {
	if parts, err := unzip(data); err == nil {
		if roots, err := parts.readRelations(""); err == nil {
			_ = parts.walkSupportPart(roots.byType["core-properties"], &p)
		}
	}
	return p
}

func (*Properties) open([]byte, attributes) error { return nil }

func (p *Properties) done(name, text []byte) error {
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
