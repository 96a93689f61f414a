// Package values converts between cells and values: dates, coded dates and weeks, durations, units and rates, exact
// fractions, lists and statuses. Its functions are pure. They know no table and report no errors; package tabular does that.
package values
