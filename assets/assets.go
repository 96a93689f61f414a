// Package assets embeds the files that the program carries with it.
package assets

import _ "embed"

// Icon is the program's icon, as PNG.
//
//go:embed icon.png
var Icon []byte
