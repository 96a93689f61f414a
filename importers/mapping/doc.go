// Package mapping turns the layouts that planners keep into the workbook's tables.
//
// A Page is one of the user's sheets, with its headings found (page.go, labels.go). A Mapping has one Sheet for each page,
// which gives the page's Role and the heading of each Field (mapping.go, roles.go). A mapping goes through four stages:
//
//   - Guess suggests one from the headings and the values (guess*.go, lexicon.go), and OpenQuestions lists what the user should
//     confirm (questions.go).
//   - The import screen edits it (choices.go).
//   - Write and Parse store it. Fit and Recall match a stored mapping to the pages of a later export (fit.go).
//   - ReadDraft applies it (read.go). Linked sheets are joined (join.go), rows become records (records.go), and the records
//     fill derived tables, which package workbook reads. Each value remembers its cell, so that a fault names the user's
//     own sheet (derived.go).
//
// Unless a function says otherwise, Mapping.Sheets[i] belongs to pages[i], as it does after Guess or Fit. A parameter
// called overrides holds settings as "Setting=value", which take precedence over the mapping and the sheets.
//
// The measure of a figure is its time unit and its base (see values.Measure). The base is the number of pieces that a time
// is for, such as the 100 of "min/100 pcs". "The workbook" that reads, judges or reports something is package workbook.
//
// A field with no column has the heading "", whose column is -1 and whose cells are all blank. Most functions therefore
// need no special case for a missing column.
package mapping
