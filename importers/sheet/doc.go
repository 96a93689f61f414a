// Package sheet turns files into tables of typed cells, and parses the numbers, dates and durations that people write
// as text. It knows nothing of what the tables mean.
//
// Read tells a file's kind from its content, and hands it to one of five readers:
//
//   - xlsx*.go reads .xlsx workbooks, with the XML parser of package xmlscan.
//   - xml2003.go reads Excel 2003 XML.
//   - html*.go reads the tables of a web page.
//   - csv*.go reads separated values.
//   - list*.go reads a list as an ERP system prints it, with bars or spaces between the columns.
//
// Package charset first converts text to UTF-8. The readers share the size limits (limits.go), the handling of merged
// cells (merges.go) and Excel's number formats (number_format.go). Each goes through a file twice, and keeps the cells
// only the second time, so that a file over a limit is refused before its cells take any memory.
//
// # Why excelize does not read the workbooks
//
// Prazo writes workbooks with excelize, but reads them itself, for three reasons:
//
//   - Excelize's GetRows and Rows return the first half of a broken sheet, and no error. A plan would lack
//     orders and look sound (TestExcelizeReturnsHalfASheet).
//   - They return a cell only as text. To tell a date, a duration, a unit or an uncalculated formula
//     from a number takes a call for each cell, which loads the whole sheet's XML into memory.
//     BenchmarkOursAndExcelize measures the time and the memory of each approach.
//   - Excelize limits only the unzipped size, so it cannot refuse a sheet before the cells take memory.
//
// TestAgreesWithExcelize checks that both give the same cells, with the quirks of the programs that write workbooks.
package sheet
