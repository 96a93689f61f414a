// Package tabular reads typed values from the sheets of a workbook, and collects errors and warnings with their cells.
//
// A Reader holds what all the tables share. A Table finds a sheet's header and data rows, and matches its headings with the
// schema. A Column reads the cells under one heading. Each of its methods that reads a value returns false if the cell is
// blank or at fault, and has then reported any error. A Register numbers the names that the cells define and refer to.
//
// The package knows nothing of what the values mean for a shop; package workbook does.
package tabular
