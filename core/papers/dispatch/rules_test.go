package dispatch

import (
	"slices"
	"testing"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func TestEachRuleHasItsOwnSequence(t *testing.T) {
	b := st.Build(shop.Tardiness, "M")
	for i, job := range [][2]float64{{4, 5}, {1, 30}, {10, 8}, {2, 7}, {20, 19}} { // time, due
		b.Job(string(rune('A'+i)), st.H(job[1]), st.Step(st.On(0, job[0], 0)))
	}
	want := map[string]string{"edd": "ADCEB", "spt": "BDACE", "mdd": "ADCBE", "mst": "CEADB", "scr": "CDAEB"}
	for _, m := range Methods() {
		r, err := solve.Do(t.Context(), m, b.Problem, solve.Options{}, nil)
		got := ""
		for _, i := range r.Plan.ByMachine(b.Problem)[0] {
			got += b.Orders[r.Plan.Lots[i].Line].Name
		}
		if err != nil || got != want[m.Name] {
			t.Errorf("%s gives %s, %v; want %s", m.Name, got, err, want[m.Name])
		}
	}
}

func TestAMachineDoesNotWaitWhileThereIsWork(t *testing.T) {
	b := st.Build(shop.Tardiness, "M")
	b.Job("urgent", st.H(4), st.Step(st.On(0, 1, 0)))
	b.Job("there", st.H(9), st.Step(st.On(0, 3, 0)))
	b.Lines[0].Release = st.H(2)
	r, err := solve.Do(t.Context(), Methods()[0], b.Problem, solve.Options{}, nil)
	if err != nil || !slices.Equal(r.Measures.Finishes, []shop.Time{st.H(4), st.H(3)}) {
		t.Errorf("finishes %v, %v", r.Measures.Finishes, err)
	}
}
