package randomshop

import "prazo/internal/core/shop"

// nextOpenTime returns the first moment from t on at which a machine is open. That is where one tick of work would begin.
func nextOpenTime(hours shop.Hours, t shop.Time) shop.Time { return addWorkingTime(hours, t, 1) - 1 }

// addWorkingTime returns the time at which a machine has been open for the given amount of work since t.
func addWorkingTime(hours shop.Hours, t, work shop.Time) shop.Time {
	for open := range hours.Open(shop.Span{From: t, To: shop.Never}) {
		if work <= open.Length() {
			return open.From + work
		}
		work -= open.Length()
	}
	return shop.Never
}
