// Package scenariosheet lays several scenarios out as the sheets of one workbook, and takes them apart again.
package scenariosheet
