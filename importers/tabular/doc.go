// Package tabular reads typed values from the sheets of a workbook, and collects errors and warnings with their cells.
//
// A Reader holds what all the tables share. A Table finds a sheet's header and data rows, and matches its headings with the
// schema. A Column reads the cells under one heading. Each of its methods that reads a value returns false if the cell is
// blank or at fault, and has then reported any error. Those named Parse or Peek return false without reporting one. A few faulty
// values are reported and still returned with true, so only Reader.Errors shows that all is well. A Register numbers the names
// that the cells define and refer to.
//
// The package knows nothing of what the values mean for a shop; package workbook does.
package tabular
