// Package printing writes charts to PNG and SVG files, and lays out text, tables and charts on the pages of a PDF [Document].
//
// All three use the Go fonts, which are built in. Text in other scripts is drawn as outlines, which package fonts supplies.
// Lengths are in points, from the top left corner of the page.
package printing
