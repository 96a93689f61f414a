package sheet

import "prazo/internal/importers/sheet/xmlscan"

// workbookFormats holds the number format of each cell style, and whether the workbook counts its dates from 1904 instead
// of 1900.
type workbookFormats struct {
	byStyle  []numberFormat
	date1904 bool
}

// forStyle returns the number format of a cell style, which must not be negative. An unknown style shows a plain number.
func (fs *workbookFormats) forStyle(style int) numberFormat {
	if style < len(fs.byStyle) {
		return fs.byStyle[style]
	}
	return numberFormat{kind: Number}
}

// readStyles reads the styles part, if there is one, into x.formats. It parses each format code only once.
func (x *xlsxReader) readStyles(part string) error {
	if x.size(part) == 0 {
		return nil
	}
	styles := stylesVisitor{codes: map[int]string{}}
	if err := x.walkSupportPart(part, &styles); err != nil {
		return err
	}
	byID := map[int]numberFormat{}
	for _, id := range styles.formatIDs {
		if _, known := byID[id]; !known {
			code, isCustom := styles.codes[id]
			if !isCustom {
				code = builtInFormatCode(id)
			}
			byID[id] = parseNumberFormat(code)
		}
		x.formats.byStyle = append(x.formats.byStyle, byID[id])
	}
	return nil
}

// A stylesVisitor collects the number format of each cell style from a workbook's styles part.
type stylesVisitor struct {
	section   string         // "numFmts" or "cellXfs" while inside that element
	codes     map[int]string // the custom format codes, by format id
	formatIDs []int          // by cell style
}

// StartElement records a custom format (numFmt) or a cell style (xf). Other sections have elements of the same names,
// which are ignored.
func (s *stylesVisitor) StartElement(name []byte, attrs xmlscan.Attributes) error {
	id := func() int { return parseDigits([]byte(attrs.Get("numFmtId"))) }
	switch element := string(name); {
	case element == "numFmts", element == "cellXfs":
		s.section = element
	case element == "numFmt" && s.section == "numFmts":
		s.codes[id()] = attrs.Get("formatCode")
	case element == "xf" && s.section == "cellXfs":
		s.formatIDs = append(s.formatIDs, id())
	}
	if len(s.codes) > maxItems || len(s.formatIDs) > maxItems {
		return tooManyItems()
	}
	return nil
}

func (s *stylesVisitor) EndElement(name, _ []byte) error {
	if string(name) == s.section {
		s.section = ""
	}
	return nil
}

// builtInFormatCode returns a code for one of the standard number formats (ECMA-376, part 1, 18.8.30), or "" if the format
// does not matter. The codes for dates and times keep only the letters that parseNumberFormat needs: y for a date, h for a
// time, and [h] for an elapsed time. The order of the cases matters, because the last one's ranges include 46, 77 and 79. id
// is the format's numFmtId. Ids 27 to 36 and 50 to 58 are East Asian formats, and 71 to 81 are Thai.
func builtInFormatCode(id int) string {
	switch {
	case id == 22, id == 77:
		return "y h"
	case 14 <= id && id <= 17, 27 <= id && id <= 31, id == 36, 50 <= id && id <= 58, 71 <= id && id <= 74, id == 81:
		return "y"
	case id == 46, id == 79:
		return "[h]"
	case 18 <= id && id <= 21, 32 <= id && id <= 35, 45 <= id && id <= 47, 75 <= id && id <= 80:
		return "h"
	}
	return map[int]string{1: "0", 2: "0.00", 9: "0%", 10: "0.00%"}[id]
}
