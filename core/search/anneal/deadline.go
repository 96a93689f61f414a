package anneal

import (
	"context"
	"time"
)

// WithTimeShare returns a context that ends after a share, from 0 to 1, of the time that ctx has left.
// If ctx has no deadline, neither has the result.
func WithTimeShare(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}
