package sheet

import "strings"

// HasFormulas reports whether any cell of a workbook has one. One that cannot be read is taken to have some.
func HasFormulas(data []byte) (found bool) {
	parts, err := unzip(data)
	for name := range parts {
		if err == nil && !found && strings.Contains(name, "worksheets/") && strings.HasSuffix(name, ".xml") {
			err = parts.walk(name, startVisitor(func(element []byte, _ attributes) error {
				found = found || string(element) == "f"
				return nil
			}))
		}
	}
	return found || err != nil
}
