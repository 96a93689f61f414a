package schema

import (
	"testing"

	"prazo/internal/core/shop"
)

// A feature that no version declares would be saved in a version that no release can open.
func TestEveryFeatureHasAFormat(t *testing.T) {
	for feature := shop.Features(1); feature.Within(shop.AllFeatures); feature <<= 1 {
		if FormatOf(feature) > FactoryFormat {
			t.Errorf("no format version declares the feature %#x", uint64(feature))
		}
	}
	if got := FormatOf(shop.AllFeatures); got != FactoryFormat {
		t.Errorf("all features together need version %d", got)
	}
}

func TestFormatOfIsTheLowestThatFits(t *testing.T) {
	for features, want := range map[shop.Features]int{
		0:                            FirstFormat,
		shop.Periods:                 FirstFormat,
		shop.LaterNow:                FirstFormat,
		shop.Periods | shop.LaterNow: FactoryFormat,
		shop.Crews:                   FactoryFormat,
		shop.AllFeatures + 1:         FactoryFormat + 1,
	} {
		if got := FormatOf(features); got != want {
			t.Errorf("the features %#x need version %d, not %d", uint64(features), want, got)
		}
	}
}
