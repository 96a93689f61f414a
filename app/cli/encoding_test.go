package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAnAmbiguousEncodingIsAskedFor(t *testing.T) {
	dir := t.TempDir()
	saved := filepath.Join(dir, "m.json")
	export := write(t, filepath.Join(dir, "export.csv"), "Order;Quantity;Machine;Time per piece (min)\nW1;60;\xb3\xb5\xb4\xb2;10\n")
	for _, c := range []struct {
		args   []string
		status Status
		says   string
	}{
		{[]string{"solve", export}, Done, "--encoding gbk           车床"},
		{[]string{"mapping", export, "-o", saved}, BadInput, "--encoding gbk           车床"},
		{[]string{"solve", export, "--json", "--encoding", "cp936"}, Done, `"车床"`},
		{[]string{"mapping", export, "-o", saved, "--encoding", "gb2312"}, Done, ""},
		{[]string{"solve", export, "--json", "--mapping", saved}, Done, `"车床"`},
	} {
		if status, out := run(t.Context(), c.args...); status != c.status || !strings.Contains(out, c.says) {
			t.Errorf("%v: status %d: %s", c.args, status, out)
		}
	}
	if status, out := run(t.Context(), "solve", export, "--encoding", "klingon"); status == Done || !strings.Contains(out, "shift_jis") {
		t.Errorf("an unknown encoding: status %d: %s", status, out)
	}
}
