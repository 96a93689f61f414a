package remedy

import (
	"testing"

	"prazo/internal/core/shop"
)

func TestNoRemedyGetsMoreReplansThanNone(t *testing.T) {
	for _, c := range []struct {
		values    []shop.Cost
		likeliest int
	}{{[]shop.Cost{5, 5, 5}, 1}, {[]shop.Cost{5, 6, 5}, controlRuns}} {
		for remedies := 1; remedies <= maxRemedies; remedies++ {
			e, seeds := experiment{controlValues: c.values, trials: make([]Trial, remedies)}, map[int]map[uint64]bool{}
			for _, a := range append(e.firstRound(), e.secondRound()...) {
				if seeds[a.remedy] == nil {
					seeds[a.remedy] = map[uint64]bool{}
				}
				if seeds[a.remedy][a.seed] {
					t.Fatal("twice", a)
				}
				seeds[a.remedy][a.seed] = true
			}
			for i := range remedies {
				if n := len(seeds[i]); n == 0 || n > len(seeds[noRemedy]) || i == 0 && n != c.likeliest {
					t.Fatalf("controls %v: remedy %d of %d has %d replans", c.values, i, remedies, n)
				}
			}
		}
	}
}
