package methodmenu

import (
	"testing"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func TestAFamilyIsOneListing(t *testing.T) {
	size := i18n.Say("Size")
	start := i18n.Say("Start")
	variant := func(a, b string, why error) solve.Method {
		return solve.Method{Name: a + b, Scope: solve.Scope{Condition: func(*shop.Problem) error { return why }}, Variant: &solve.Variant{Title: i18n.Say("Family"), Choices: []solve.Choice{
			{Question: size, Answer: i18n.Say("{1}", i18n.Name(a))}, {Question: start, Answer: i18n.Say("{1}", i18n.Name(b))},
		}}}
	}
	fit, unfit := Split([]solve.Method{variant("c", "1", i18n.Say("is too big")), variant("a", "1", nil), variant("a", "2", nil), variant("b", "1", nil), variant("b", "2", nil)}, &shop.Problem{})
	if len(fit) != 1 || unfit != nil || len(fit[0].AnswersTo(size)) != 2 {
		t.Fatalf("%+v, %+v", fit, unfit)
	}
	if got := fit[0].ClosestWithAnswer(variant("a", "2", nil), size, "b"); got.Name != "b2" {
		t.Errorf("changing one answer of a2 gives %s", got.Name)
	}
}
