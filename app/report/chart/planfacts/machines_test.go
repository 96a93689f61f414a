package planfacts

import (
	"slices"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
)

func TestNumberedMachinesAreInNaturalOrder(t *testing.T) {
	for _, c := range []struct {
		names []string
		want  []int
	}{
		{[]string{"453", "350", "1100", "356"}, []int{1, 3, 0, 2}},
		{[]string{"Press 10", "Press 9 B", "Press 9"}, []int{2, 1, 0}},
		{[]string{"Saw 1", "Lathe 1", "Assembly"}, []int{0, 1, 2}},
	} {
		if got := MachineGroups(shoptest.Build(shop.Makespan, c.names...).Problem)[0]; !slices.Equal(got, c.want) {
			t.Errorf("%q are ordered %v", c.names, got)
		}
	}
}

func TestMachinesAreGroupedAndNumberedOnesSorted(t *testing.T) {
	p := &shop.Problem{Machines: []shop.Machine{{Name: "k10", Group: "A"}, {Name: "Saw"}, {Name: "k2", Group: "A"}, {Name: "Drill"}}}
	if got := slices.Concat(MachineGroups(p)...); !slices.Equal(got, []int{2, 0, 1, 3}) {
		t.Error(got)
	}
}
