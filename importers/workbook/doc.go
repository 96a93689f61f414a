// Package workbook turns Prazo's tables into a problem, and says what is wrong with them, cell by cell.
//
// ReadDraft reads the tables in turn, with one file here for each. It then applies the size limits, words the findings of
// package feasibility, and warns of data that is implausible or unused. Draft.Settle applies the reported progress, and
// Read does both steps. Package tabular reads the cells, and package tablewriter is the inverse of this one.
package workbook
