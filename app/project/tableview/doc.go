// Package tableview is a table as the Data view shows it: sorted, filtered, searched, and edited by ranges.
//
// The order of a table's rows has a meaning, so sorting and filtering leave the table alone. A View instead keeps a list
// of the rows on show. Throughout the package, a row is an index into the table, and a line is an index into that list.
// Rows are hidden by the filters of single columns, and by a Scope, which applies the whole window's filter.
package tableview
