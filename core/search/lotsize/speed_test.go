package lotsize

import (
	"testing"

	"prazo/internal/core/shop/shoptest"
)

func BenchmarkMovesAmong12Products(b *testing.B) {
	s := startSearcher(shoptest.LargePeriods(12, 5, 1))
	for b.Loop() {
		s.TryMoves(100, 0.3, 0)
	}
}
