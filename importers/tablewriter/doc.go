// Package tablewriter writes a problem as the input tables that package workbook reads back as the same problem.
package tablewriter
