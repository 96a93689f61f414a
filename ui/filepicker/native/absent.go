//go:build !windows && !(darwin && cgo)

package native

// System is nil here. On Linux the library would tie the program to GTK.
var System Dialog
