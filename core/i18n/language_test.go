package i18n

import (
	"testing"
	"time"
)

func TestBothLanguages(t *testing.T) {
	defer Use(English)
	may, march := time.Date(2026, 5, 2, 7, 5, 0, 0, time.UTC), time.Date(2026, 3, 3, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		v    Value
		want [2]string
	}{
		{Number(-1234567.891), [2]string{"-1,234,567.89", "-1.234.567,89"}},
		{Decimal{1234.5, 2}, [2]string{"1234.50", "1234,50"}},
		{Moment(may), [2]string{"Sat 2 May 2026 07:05", "sáb 02/05/2026 07:05"}},
		{Date{may, Say("January 2006")}, [2]string{"May 2026", "maio de 2026"}},
		{Date{may, Say("2 Jan")}, [2]string{"2 May", "2 mai"}},
		{Date{march, Say("January 2006")}, [2]string{"March 2026", "março de 2026"}},
		{Say("Plan"), [2]string{"Plan", "Plano"}},
		{Say("Plan").Sense("verb"), [2]string{"Plan", "Planejar"}},
		{Say("{1}: {2}", Name("Plan"), Cause(Say("Machine"))), [2]string{"Plan: Machine", "Plan: Máquina"}},
		{Say("{1} {1|ox|oxen}, {2} {2|ox|oxen} {", Count(1), Count(1000)), [2]string{"1 ox, 1,000 oxen {", "1 ox, 1.000 oxen {"}},
	} {
		for _, l := range Languages() {
			Use(l)
			if c.v.String() != c.want[l] {
				t.Errorf("got %q, want %q", c.v, c.want[l])
			}
		}
	}
}

func TestLanguageOf(t *testing.T) {
	for tag, want := range map[string]Language{"pt-BR": Portuguese, "PT": Portuguese, "pt_PT.UTF-8": Portuguese, "en-GB": English} {
		if got, found := LanguageOf(tag); got != want || !found {
			t.Errorf("%s is %v", tag, got.Tag())
		}
	}
	if _, found := LanguageOf("de"); found {
		t.Error("German is found")
	}
}
