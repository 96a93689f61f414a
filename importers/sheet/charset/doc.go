// Package charset converts the bytes of a text file to UTF-8.
//
// Normalize deals with UTF-16 and byte order marks. ToUTF8 then decodes text that is in a legacy encoding, such as a
// Windows code page. Where nobody has named the encoding, the text is read as Windows-1252, and a spelling test of its
// words tells whether to ask the user and which other encodings to offer.
package charset
