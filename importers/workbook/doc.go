// Package workbook turns Prazo's tables into a problem, and says what is wrong with them, cell by cell.
//
// ReadDraft reads the tables in turn, with one file here for each. It then applies the size limits, words the findings of
// package feasibility, and warns of data that is implausible or unused. Draft.Settle applies the reported progress, and
// Read does both steps. A Survey is a lighter look at tables that may have errors. Package tabular reads the cells, and package
// tablewriter is the inverse of this one.
//
// Reading goes on after an error, so that the planner sees all errors at once. The problem is then discarded, so a faulty row may
// leave any value in it. What an error has left incomplete is recorded in the reader, to avoid errors that only follow from it.
package workbook
