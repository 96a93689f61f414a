package news

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// ReadSpan reads a stretch of time as it is typed. A last day without a time counts whole.
func ReadSpan(s shop.Settings, from, to string) (shop.Span, error) {
	r := formReader{Settings: s}
	span := shop.Span{From: r.readPoint(i18n.Say("From"), from, false), To: r.readPoint(i18n.Say("To"), to, true)}
	switch {
	case r.faults != nil:
		return span, r.faults
	case span.Length() == 0:
		return span, i18n.Say("The end must come after the beginning.")
	}
	return span, nil
}
