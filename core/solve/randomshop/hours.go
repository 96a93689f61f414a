package randomshop

import "prazo/internal/core/shop"

// opens is the first moment from t on at which the machine is open.
func opens(h shop.Hours, t shop.Time) shop.Time { return after(h, t, 1) - 1 }

// after is when the machine has been open for so long since t.
func after(h shop.Hours, t, work shop.Time) shop.Time {
	for open := range h.Open(shop.Span{From: t, To: shop.Never}) {
		if work <= open.Length() {
			return open.From + work
		}
		work -= open.Length()
	}
	return shop.Never
}
