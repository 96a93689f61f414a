// Package merge puts today's export into the workbook that is kept from day to day, whose tables are called the old
// tables. The window and the command line both use it.
//
// A table that the export supplies replaces the old one, but keeps the old columns that the export lacks, and for master
// data the old rows too (rows.go). Other tables are kept, and restated if Start or the time unit has changed (cells.go).
// To restate a cell is to rewrite it so that it has the same value under today's settings.
// Pins and Progress follow their order lines, and are dropped with them (lines.go).
//
// In a merged table the export's cells stay in their places, with what was kept to their right and below. So an error can
// still be traced to the export's own cell.
package merge
