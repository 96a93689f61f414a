package charset

import "testing"

func TestOtherNamesOfEncodings(t *testing.T) {
	for name, want := range map[string]string{
		"CP1251": "windows-1251", "1250": "windows-1250", "sjis": "shift_jis", "cp932": "shift_jis", "gb2312": "gbk", "GB18030": "gbk",
		"latin1": Western, "ibm850": "cp850", "": "", "klingon": "",
	} {
		if e, err := Named(name); e.Name != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %s, %v", name, e.Name, err)
		}
	}
}
