// Package edit makes changed copies of tables. It never changes a table that it is given, and a copy shares the rows
// that do not differ. It also converts between cells and the text that the planner types, copies and pastes.
//
// Tables, columns and settings are asked for by their English names in the schema. They are found in the planner's
// tables in any language and under any synonym. Those that are added get their names in the current language.
package edit
