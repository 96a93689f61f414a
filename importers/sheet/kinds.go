package sheet

import (
	"bytes"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
)

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

func isText(data []byte) bool {
	text, _ := stripUnicodeFraming(data[:min(len(data), 2048)])
	return len(bytes.TrimSpace(text)) > 0
}

// isBareBIFF spots a sheet of Excel 2 to 4, which is in no compound file. Many reports still write it.
func isBareBIFF(data []byte) bool {
	return len(data) > 4 && data[0] == 9 && slices.Contains([]byte{0, 2, 4, 8}, data[1]) && slices.Contains([]byte{4, 6, 8, 16}, data[2]) && data[3] == 0
}

func officeDocumentMessage() i18n.Phrase {
	return i18n.Say("is a Word or PowerPoint document; copy its table to a spreadsheet and save that as .xlsx")
}

// checkFileKind tells what to do with a file that is neither zipped nor a table in text, whatever its name.
func checkFileKind(data []byte) error {
	const compoundFile = "\xd0\xcf\x11\xe0"
	switch {
	case len(data) == 0:
		return i18n.Say("is empty; copy or export it again")
	case bytes.HasPrefix(data, []byte(compoundFile)) && bytes.Contains(data, streamName("EncryptedPackage")):
		return i18n.Say("has a password, or is protected by a sensitivity label; open it in Excel and save a copy without that")
	case bytes.HasPrefix(data, []byte(compoundFile)) && bytes.Contains(data, streamName("WordDocument")):
		return officeDocumentMessage()
	case bytes.HasPrefix(data, []byte(compoundFile)), isBareBIFF(data):
		return i18n.Say("is an old binary Excel file (.xls), which Prazo does not read; open it in a spreadsheet program and save it as .xlsx with no password, or export the data as .xlsx, CSV or text")
	case isOwnerFile(data):
		return ownerFileMessage()
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return i18n.Say("is a PDF document; export the data as .xlsx or CSV instead")
	}
	return nil
}

// streamName spells an ASCII name as a compound file does, in UTF-16.
func streamName(name string) []byte { return []byte(strings.Join(strings.Split(name, ""), "\x00")) }

// isOwnerFile spots the user's name twice, each time after its length: in 8 bits, then in 16.
func isOwnerFile(data []byte) bool {
	const size, secondName = 165, 55
	return len(data) == size && data[0] < secondName && data[secondName] == data[0] && data[secondName+1] == 0 && data[1] != 0
}

func ownerFileMessage() i18n.Phrase {
	return i18n.Say("is only Excel's note of who has a workbook open; open the file without ~$ at the start of its name")
}

// checkIsWorkbook tells what to do with a zipped file that is not an Office workbook.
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
