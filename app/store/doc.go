// Package store connects the open project with the disk.
//
// [Files] opens, saves and reloads the project, and asks the user before unsaved work is lost. The other parts are built on
// it: an [Importer] opens files in the user's own layout, an [Updater] merges today's export into the open project, an
// [Exporter] writes and prints reports, and an [Autosaver] keeps a recovery copy.
//
// As an input, an export is a file that another system, such as an ERP, has written and may write again each day.
//
// All methods are called on the host's goroutine (see package background). Slow work runs in the background, and its
// callback runs on the host's goroutine afterwards. If the work fails, the user is told and the callback is not called.
package store
