package sheet

import "prazo/internal/importers/sheet/charset"

// Western is the encoding that Read assumes for text that is not Unicode, unless another is named.
const Western = charset.Western

// A Preview shows a few values from a file as one encoding reads them.
type Preview = charset.Preview

// Encodings lists the encodings that Read accepts.
func Encodings() []charset.Encoding { return charset.All() }

// EncodingNamed finds an encoding by its name or an alias. The error lists the valid names.
func EncodingNamed(name string) (charset.Encoding, error) { return charset.Named(name) }

// Decode reads a whole text file that is in UTF-8, UTF-16 or Windows-1252, and ends its lines with \n. It fails, with a
// message for the user, if the data is binary or cut short.
func Decode(data []byte) (string, error) { return charset.Decode(data) }
