package cli

import (
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// sayShift words a delay as one number and one unit, unlike the window, because scripts read it.
func sayShift(s shop.Settings, delay shop.Time) i18n.Phrase {
	length := max(delay, -delay)
	if s.Dated() && length > 0 {
		for _, s.TimeUnit = range []shop.Time{shop.Hour, shop.Minute, shop.Second} {
			if length >= s.TimeUnit {
				break
			}
		}
		length = max(shop.Second/10, shop.TimeOf(math.Round(length.In(s.TimeUnit)*10)/10, s.TimeUnit))
	}
	if delay < 0 {
		return i18n.Say("{1} earlier", s.SayDuration(length))
	}
	return i18n.Say("{1} later", s.SayDuration(length))
}
