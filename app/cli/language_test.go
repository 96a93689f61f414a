package cli

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheLanguageChangesWordsOnly(t *testing.T) {
	input, workbook := shopFolder(t, "2.5"), filepath.Join(t.TempDir(), "plano.xlsx")
	for _, c := range []struct {
		args   []string
		status Status
		want   string
	}{
		{[]string{"solve", input, "--method", "edd", "-o", workbook, "--language", "pt-BR"}, Done, "Término    7,5 h"},
		{[]string{"check", "--language=pt-BR", workbook, workbook}, Done, "O plano cumpre todas as regras."},
		{[]string{"check", workbook, workbook}, Done, "Finish     7.5 h"},
		{[]string{"solve", "--help", "--language", "pt-BR"}, Done, "a semente das escolhas aleatórias (padrão 1)"},
		{[]string{"solve", input, "--time", "0s", "--language", "pt-BR"}, BadUsage, "maior que zero"},
		{[]string{"solve", input, "--language", "de"}, BadUsage, "the languages are en and pt-BR"},
	} {
		if status, out := run(t.Context(), c.args...); status != c.status || !strings.Contains(out, c.want) {
			t.Errorf("%v: status %d: %s", c.args, status, out)
		}
	}
	printed := func(language string) string {
		_, out := run(t.Context(), "solve", input, "--method", "edd", "--json", "--language", language)
		return regexp.MustCompile(`"seconds": .*`).ReplaceAllString(out, "")
	}
	if pt, en := printed("pt-BR"), printed("en"); pt != en || !strings.Contains(en, `"why_late"`) {
		t.Errorf("the JSON is %s in Portuguese, and %s in English", pt, en)
	}
}
