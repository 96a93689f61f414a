package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// busyShop has O1 on the lathe until 10, when it is due, and O2 after it until 14, when it is two hours late.
func busyShop(t *testing.T) string {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "Orders.csv"), "Order,Product,Quantity,Due\nO1,Shaft,5,10\nO2,Hub,1,12\n")
	write(t, filepath.Join(dir, "Routings.csv"), "Product,Step,Machine,Time\nShaft,1,Lathe,2\nHub,1,Lathe,4\nPlate,1,Saw,1\n")
	return dir
}

func answerOf[Answer jsonPromise | jsonAdvice](t *testing.T, args ...string) (answer Answer, raw string) {
	t.Helper()
	var out, errs bytes.Buffer
	status := Run(t.Context(), append(args, "--json", "--iterations", "2000"), &out, &errs)
	if err := json.Unmarshal(out.Bytes(), &answer); status != Done || err != nil {
		t.Fatalf("%v: status %d, %v: %s %s", args, status, err, &out, &errs)
	}
	return answer, strings.Join(strings.Fields(out.String()), "")
}

func TestPromiseHasTheKeysOfTheContract(t *testing.T) {
	input := busyShop(t)
	_, raw := answerOf[jsonPromise](t, "promise", input, "--product", "shaft", "--quantity", "1")
	if !strings.HasPrefix(raw, `{"finish":16,"limited_by":"Lathe",`) || strings.Contains(raw, "delays") {
		t.Error(raw)
	}
	for due, want := range map[string]string{"12": `"delays":[{"order":"O2","by":2}],"wanted":{"due":12,"met":true`, "16": `"delays":[],`, "1": `"met":false`} {
		if a, raw := answerOf[jsonPromise](t, "promise", input, "--product", "Shaft", "--quantity", "1", "--due", due); *a.Finish != 16 || !strings.Contains(raw, want) {
			t.Errorf("by %s: %s", due, raw)
		}
	}
	if a, raw := answerOf[jsonPromise](t, "promise", input, "--product", "Plate", "--quantity", "3", "--product", "Plate", "--quantity", "2.5"); *a.Finish != 5.5 || a.LimitedBy != "Saw" {
		t.Error(raw)
	}
}

func TestPromiseAsksAboutTheGivenPlanAndLeavesItAlone(t *testing.T) {
	input, dir := busyShop(t), t.TempDir()
	for _, name := range []string{"plan.json", "plan.xlsx"} {
		stored := filepath.Join(dir, name)
		run(t.Context(), "solve", input, "--method", "spt", "-o", stored) // O2 first, so O1 ends at 14 and O2 may wait until 12
		before, _ := os.ReadFile(stored)
		if a, raw := answerOf[jsonPromise](t, "promise", input, "--from", stored, "--product", "Hub", "--quantity", "1"); *a.Finish != 18 || a.Changes.Sequence != 0 {
			t.Error(name, raw)
		}
		if after, _ := os.ReadFile(stored); !bytes.Equal(before, after) {
			t.Error(name, "has changed")
		}
	}
	if a, raw := answerOf[jsonAdvice](t, "advise", filepath.Join(dir, "plan.xlsx")); a.Present.Value != 4 || a.Value != 2 {
		t.Error("the workbook's own plan was not taken:", raw)
	}
}

func TestAnAcceptedOrderIsInTheLastingWorkbook(t *testing.T) {
	input, plant := busyShop(t), filepath.Join(t.TempDir(), "plant.xlsx")
	run(t.Context(), "solve", input, "--iterations", "100", "-o", plant)
	answerOf[jsonPromise](t, "promise", input, "--from", plant, "-o", plant, "--product", "Shaft", "--quantity", "1", "--order", "=SO 9")
	if status, out := run(t.Context(), "check", plant, plant); status != Done || !strings.Contains(out, "2 of 3 orders") || !strings.Contains(out, "16 h") {
		t.Errorf("status %d: %s", status, out)
	}
	if status, out := run(t.Context(), "promise", plant, "--product", "Shaft", "--quantity", "1", "--order", "=SO 9"); status != BadInput || !strings.Contains(out, "“=SO 9” already") {
		t.Errorf("the same order again: status %d: %s", status, out)
	}
}

func TestAdviceHasTheKeysOfTheContractAndAPage(t *testing.T) {
	dir := t.TempDir()
	pages := []string{filepath.Join(dir, "advice.pdf"), filepath.Join(dir, "advice.xlsx")}
	_, raw := answerOf[jsonAdvice](t, "advise", busyShop(t), "-o", pages[0], "-o", pages[1])
	var contract struct {
		Value    float64
		Remedies []struct {
			Kind, Name  string
			Value, Gain float64
		}
	}
	if err := json.Unmarshal([]byte(raw), &contract); err != nil || contract.Value != 2 || len(contract.Remedies) != 1 ||
		!reflect.DeepEqual([]any{contract.Remedies[0].Kind, contract.Remedies[0].Name, contract.Remedies[0].Value, contract.Remedies[0].Gain}, []any{"machine", "Lathe", 0.0, 2.0}) {
		t.Error(raw, err)
	}
	for _, page := range pages {
		if info, err := os.Stat(page); err != nil || info.Size() == 0 {
			t.Error(page, err)
		}
	}
	if _, raw := answerOf[jsonAdvice](t, "advise", busyShop(t), "--set", "Objective=machine-time"); !strings.Contains(raw, `"remedies":[]`) || !strings.Contains(raw, "Nothingthatwastriedhelps") {
		t.Error(raw)
	}
}

func TestQuestionsThatMakeNoSense(t *testing.T) {
	input := busyShop(t)
	for _, c := range []struct {
		args   string
		status Status
		want   string
	}{
		{"promise --quantity 1", BadUsage, "give --product and --quantity"},
		{"promise --product Shaft", BadUsage, "give --product and --quantity"},
		{"promise --product Shaft --quantity 0", BadUsage, "above zero"},
		{"promise --product Shaft --quantity -3", BadUsage, "above zero"},
		{"promise --product Shaft --quantity NaN", BadUsage, "“NaN” is no quantity"},
		{"promise --product Shaft --quantity 1.000 --language pt-BR", BadUsage, "não é uma quantidade"},
		{"promise --product Shaft --quantity 1e12", BadUsage, "nine digits"},
		{"promise --product Shaft --quantity 999999999", BadInput, "within some years"},
		{"promise --product Shfat --quantity 1", BadInput, "did you mean “Shaft”"},
		{"promise --product Shaft --quantity 1 --due soon", BadUsage, "give a number in its time unit"},
		{"promise --product Shaft --quantity 1 --due=", BadUsage, "is no date"},
		{"promise --product Shaft --quantity 1 --due 2 --set Now=3", BadInput, "before the plan's Now"},
		{"promise --product Shaft --quantity 1 --due 1 --iterations 99 -o " + filepath.Join(t.TempDir(), "x.xlsx"), NoPlan, "nothing was written"},
		{"advise -o advice.png", BadInput, "must end in .pdf or .xlsx"},
		{"advise --time 0s", BadUsage, "above zero"},
	} {
		if status, out := run(t.Context(), append(strings.Fields(c.args), input)...); status != c.status || !strings.Contains(out, c.want) {
			t.Errorf("%s: status %d: %s", c.args, status, out)
		}
	}
}
