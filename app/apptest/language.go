package apptest

import (
	"testing"

	"prazo/internal/core/i18n"
)

// InPortuguese switches messages to Portuguese until the test ends.
func InPortuguese(t *testing.T) {
	i18n.Use(i18n.Portuguese)
	t.Cleanup(func() { i18n.Use(i18n.English) })
}
