package safefile

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

const victimKey = "SAFEFILE_TEST_VICTIM"

// edition is a whole file of one letter.
func edition(letter byte) []byte { return bytes.Repeat([]byte{letter}, 256<<10) }

// saveForEver says when it is half way through its first save.
func saveForEver(path string) {
	for n := 0; ; n++ {
		text := edition('a' + byte(n%26))
		if Write(path, func(w io.Writer) error {
			_, _ = w.Write(text[:len(text)/2])
			if n == 0 {
				_, _ = os.Stdout.WriteString("!")
			}
			_, err := w.Write(text[len(text)/2:])
			return err
		}) != nil {
			os.Exit(1)
		}
	}
}

func TestAHundredKillsNeverDamageTheFile(t *testing.T) {
	if path := os.Getenv(victimKey); path != "" {
		saveForEver(path)
	}
	folder, random := t.TempDir(), rand.New(rand.NewPCG(1, 1))
	path, drafts := filepath.Join(folder, "work.xlsx"), filepath.Join(folder, ".prazo-*")
	if err := os.WriteFile(path, edition('_'), 0o600); err != nil {
		t.Fatal(err)
	}
	for kill := range 100 {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), victimKey+"="+path)
		out, err := child.StdoutPipe()
		if err != nil || child.Start() != nil {
			t.Fatal("no child", err)
		}
		if _, err := out.Read(make([]byte, 1)); err != nil {
			t.Fatal("the child did not begin to save:", err)
		}
		time.Sleep(time.Duration(random.IntN(4000)) * time.Microsecond)
		if child.Process.Kill() != nil || child.Wait() == nil {
			t.Fatal("the child was not killed")
		}
		if text, err := os.ReadFile(path); err != nil || len(text) == 0 || !bytes.Equal(text, edition(text[0])) {
			t.Fatalf("kill %d left %d bytes, %v", kill, len(text), err)
		}
	}
	left, _ := filepath.Glob(drafts)
	t.Logf("%d kills left a draft", len(left))
	if len(left) < 2 {
		t.Fatal("the kills missed the saves")
	}
	mine, long := filepath.Join(folder, ".prazo-notes"), time.Now().Add(-2*staleAfter)
	_ = os.WriteFile(mine, nil, 0o600)
	for _, stale := range append(left[1:], mine) {
		_ = os.Chtimes(stale, long, long)
	}
	if err := Write(path, func(io.Writer) error { return nil }); err != nil {
		t.Fatal(err)
	}
	if now, _ := filepath.Glob(drafts); len(now) != 2 || now[0] != left[0] || now[1] != mine {
		t.Errorf("only the fresh draft and the user's file should be left: %v", now)
	}
}

func TestAFolderAppearsWholeOrNotAtAll(t *testing.T) {
	parent := t.TempDir()
	path := filepath.Join(parent, "shop")
	for _, outcome := range []error{io.ErrShortWrite, nil} {
		err := NewFolder(path, func(draft string) error {
			_ = os.WriteFile(filepath.Join(draft, "Orders.csv"), nil, 0o600)
			return outcome
		})
		entries, _ := os.ReadDir(parent)
		if _, missing := os.Stat(filepath.Join(path, "Orders.csv")); (missing == nil) != (outcome == nil) || (err == nil) != (len(entries) == 1) {
			t.Errorf("after %v: %v, %v", outcome, err, entries)
		}
	}
}
