// Package versions keeps saved workbooks safe across releases. WithFormatVersion gives the tables the format version that they
// need, so that an older release refuses what it would misread. Migrate makes a workbook of the first release mean what it
// meant then.
package versions
