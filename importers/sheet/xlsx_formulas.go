package sheet

import (
	"strings"

	"prazo/internal/importers/sheet/xmlscan"
)

// HasFormulas reports whether any cell of a workbook has a formula. To be safe, it also returns true if the workbook
// cannot be read.
func HasFormulas(data []byte) bool {
	parts, err := unzip(data)
	if err != nil {
		return true
	}
	found := false
	findFormula := xmlscan.StartVisitor(func(element []byte, _ xmlscan.Attributes) error {
		// A cell's formula is the element <f>.
		found = found || string(element) == "f"
		return nil
	})
	for name := range parts {
		if !strings.Contains(name, "worksheets/") || !strings.HasSuffix(name, ".xml") {
			continue
		}
		err := parts.walk(name, findFormula)
		if found || err != nil {
			return true
		}
	}
	return false
}
