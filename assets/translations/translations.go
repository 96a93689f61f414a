// Package translations embeds the gettext catalogues that core/i18n reads.
package translations

import _ "embed"

// Portuguese is the catalogue of Brazilian Portuguese.
//
//go:embed pt-BR.po
var Portuguese string
