package sheet

import (
	"bytes"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/charset"
)

// isZip reports whether the data starts as a zip archive does, with or without files in it.
func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// isText reports whether the data starts with text that is not only white space.
func isText(data []byte) bool {
	const sampleBytes = 2048
	text, err := charset.Normalize(data[:min(len(data), sampleBytes)])
	return err == nil && len(bytes.TrimSpace(text)) > 0
}

// isBareBIFF reports whether the data is a sheet of Excel 2 to 4, which many report generators still write. Such a file is
// not wrapped in a compound file, and starts with a beginning-of-file record. That record's type and its length are 16-bit
// little-endian numbers, which differ between the versions of the format.
func isBareBIFF(data []byte) bool {
	if len(data) <= 4 {
		return false
	}
	hasRecordType := data[0] == 9 && slices.Contains([]byte{0, 2, 4, 8}, data[1])
	hasRecordLength := slices.Contains([]byte{4, 6, 8, 16}, data[2]) && data[3] == 0
	return hasRecordType && hasRecordLength
}

func officeDocumentMessage() i18n.Phrase {
	return i18n.Say("is a Word or PowerPoint document; copy its table to a spreadsheet and save that as .xlsx")
}

// checkFileKind recognises, by their content, kinds of file that are not zipped and that Prazo cannot read. The error
// tells the user what to do. It is nil for data that may be readable.
func checkFileKind(data []byte) error {
	const signature = "\xd0\xcf\x11\xe0" // of the container of old Office files, and of encrypted new ones
	isCompoundFile := bytes.HasPrefix(data, []byte(signature))
	switch {
	case len(data) == 0:
		return i18n.Say("is empty; copy or export it again")
	case isCompoundFile && bytes.Contains(data, streamName("EncryptedPackage")):
		return i18n.Say("has a password, or is protected by a sensitivity label; open it in Excel and save a copy without that")
	case isCompoundFile && bytes.Contains(data, streamName("WordDocument")):
		return officeDocumentMessage()
	case isCompoundFile, isBareBIFF(data):
		return i18n.Say("is an old binary Excel file (.xls), which Prazo does not read; open it in a spreadsheet program and save it as .xlsx with no password, or export the data as .xlsx, CSV or text")
	case isOwnerFile(data):
		return ownerFileMessage()
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return i18n.Say("is a PDF document; export the data as .xlsx or CSV instead")
	}
	return nil
}

// streamName encodes an ASCII name in UTF-16, as a compound file stores the names of its streams.
func streamName(name string) []byte { return []byte(strings.Join(strings.Split(name, ""), "\x00")) }

// isOwnerFile reports whether the data is the ~$ lock file that Excel keeps beside an open workbook. That file holds the
// user's name twice, each time after its length: first in 8-bit characters, then in 16-bit ones.
func isOwnerFile(data []byte) bool {
	const fileSize, secondNameOffset = 165, 55
	if len(data) != fileSize {
		return false
	}
	nameLength := data[0]
	lengthRepeats := data[secondNameOffset] == nameLength && data[secondNameOffset+1] == 0
	return nameLength < secondNameOffset && lengthRepeats && data[1] != 0
}

func ownerFileMessage() i18n.Phrase {
	return i18n.Say("is only Excel's note of who has a workbook open; open the file without ~$ at the start of its name")
}

// checkIsWorkbook recognises zipped files that are not Excel workbooks. The error tells the user what to do.
func (a archive) checkIsWorkbook() error {
	has := a.has
	switch {
	case has("mimetype") && has("content.xml"):
		return i18n.Say("is an OpenDocument file (.ods); open it in LibreOffice and save it as .xlsx")
	case has("index/document.iwa"), has("index.zip"):
		return i18n.Say("is an Apple Numbers file; in Numbers, choose File, Export To, Excel")
	case has("word/document.xml"), has("ppt/presentation.xml"):
		return officeDocumentMessage()
	case !has("_rels/.rels") && !has("xl/workbook.xml"):
		return i18n.Say("is a zip archive, not a workbook; unzip it, and open the files in it")
	}
	return nil
}
