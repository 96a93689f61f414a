// Package sheet turns files into tables of typed cells, and reads the numbers, dates and durations
// that people write as text. It knows nothing of what the tables mean.
//
// Read tells a file's kind from its content: an .xlsx workbook, Excel 2003 XML, a web page with tables,
// separated values, or a list as an ERP system prints it.
//
// # Why excelize does not read the workbooks
//
// It writes them, and here it converts dates and names columns. The walk over the cells is ours because:
//
//   - Its GetRows and Rows give the first half of a broken sheet, and no error. A plan would lack
//     orders and look sound (TestExcelizeReturnsHalfASheet).
//   - Those readers give a cell as text alone. To tell a date, a duration, a unit or an uncalculated formula
//     from a number takes a call for each cell, which holds the whole sheet's XML in memory as structures.
//     BenchmarkOursAndExcelize measures the time and the memory of each way.
//   - Its only limit is on the unzipped size, so it cannot refuse a sheet before the cells take memory.
//
// TestAgreesWithExcelize holds the two to the same cells, over the habits of the programs that write workbooks.
package sheet
