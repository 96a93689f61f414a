package store

var ReadPaths = readPaths

// Release leaves the copy behind, as a crash does.
func (a *Autosaver) Release() { a.location.Release() }
