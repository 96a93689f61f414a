package forms

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// ReadSpan reads a typed span of time. An end without a time of day counts as the end of that day.
func ReadSpan(s shop.Settings, from, to string) (shop.Span, error) {
	r := formReader{Settings: s}
	span := shop.Span{From: r.readPoint(i18n.Say("From"), from), To: r.readDeadline(i18n.Say("To"), to)}
	if r.faults == nil && span.Length() == 0 { // Length is zero for a span that runs backwards too
		return span, i18n.Say("The end must come after the beginning.")
	}
	return span, r.err()
}
