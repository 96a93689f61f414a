// Package plansheet writes and reads the Plan sheet, which stores a plan exactly, how it differs from the plan before, and
// the workbook's format version.
package plansheet
