package randomshop

import "prazo/internal/core/shop"

// nextOpenTime is the first moment from t on at which the machine is open.
func nextOpenTime(hours shop.Hours, t shop.Time) shop.Time { return addWorkingTime(hours, t, 1) - 1 }

// addWorkingTime is when the machine has been open for so long since t.
func addWorkingTime(hours shop.Hours, t, work shop.Time) shop.Time {
	for open := range hours.Open(shop.Span{From: t, To: shop.Never}) {
		if work <= open.Length() {
			return open.From + work
		}
		work -= open.Length()
	}
	return shop.Never
}
