package sheet

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
)

func utf16Of(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestCSVEncodings(t *testing.T) {
	const text = "€ a\tb\r\nç,1\t3\" pipe\r\n"
	for _, data := range []string{
		text, "\ufeff" + text, text + "\x1a", "\x80 a;b\r\xe7,1;3\"\xa0pipe",
		utf16Of(text, false), utf16Of(text, true), utf16Of("\ufeff"+text, false), utf16Of("\ufeff"+text, true),
	} {
		if table, err := ReadCSV("T", []byte(data)); err != nil || formatTable(&table) != `€ a|b/ç,1|3" pipe` {
			t.Errorf("%q: got %s, %v", data, formatTable(&table), err)
		}
	}
}

func TestCSVSplitting(t *testing.T) {
	for text, want := range map[string]string{
		"sep=;\r\na,b;c":                                         "a,b|c",
		"\"sep=,\"\na;b,c":                                       "a;b|c",
		"Plan, March\nBy Ana, 2 Mar\n\nA;B\nx;1,5":               "Plan, March/By Ana, 2 Mar//A|B/x|1,5",
		"Plan; March\nA,B\nx,1\ny,2":                             "Plan; March/A|B/x|1/y|2",
		"Plan;;\nA\tB\nx\t1,5":                                   "Plan;;/A|B/x|1,5",
		"1,5;2,5\n3,5;4,5":                                       "1,5|2,5/3,5|4,5",
		"Name, long;Qty\nBolt, M8;5":                             "Name, long|Qty/Bolt, M8|5",
		"Shift,Days\nA,Mon;Tue\nB,Wed;Thu":                       "Shift|Days/A|Mon;Tue/B|Wed;Thu",
		"A,B,C\n1,2\n3,x;y,4":                                    "A|B|C/1|2/3|x;y|4",
		"A,\tB\t\n1,\t2\t":                                       "A|B/1|2",
		"\"a;b\",\"c;d\"\n\"e;f\", \"g\" ":                       "a;b|c;d/e;f|g",
		"3\" pipe;B\n4\" pipe;1,5":                               `3" pipe|B/4" pipe|1,5`,
		"\ufeffA,B\r\"one\r\ntwo\",\"\"\"x\"\"\"\r\r1,":          "A|B/one\ntwo|\"x\"//1|",
		`="007","=""008""",="1,5",=1+1`:                          "007|008|1,5|=1+1",
		`"Big" saw,"3" pipe",5`:                                  `"Big" saw|3" pipe|5`,
		"A|B, long|C\nx;y|1,5|2\nz;y|2,5|3":                      "A|B, long|C/x;y|1,5|2/z;y|2,5|3",
		"A;B\n-----;--\n1;2":                                     "A|B//1|2",
		"Order   ,Product   ,   Qty\nW1      ,A         ,    60": "Order|Product|Qty/W1|A|60",
		"Open orders\n-----------\nA,B\nx,1":                     "Open orders//A|B/x|1",
		"a;\xff\nç;1":                                            "a|ÿ/ç|1",
	} {
		if table, err := ReadCSV("T", []byte(text)); err != nil || formatTable(&table) != want {
			t.Errorf("%q: got %q, %v; want %q", text, formatTable(&table), err, want)
		}
	}
}

func TestBarsInsideValuesDoNotSeparate(t *testing.T) {
	table, err := ReadCSV("T", []byte("Product,Step,Machine,Note\nA,1,M1|M2\nB,1,M1|M2,x\nC,1,M2|M3"))
	if err != nil || table.At(1, 2).Text != "M1|M2" {
		t.Errorf("%+v, %v", table, err)
	}
}

func TestQuotesThatWouldSwallowValuesAreRefused(t *testing.T) {
	for _, rows := range []string{"\"O1,A\nO2,B", "\"O1,A\nO2,\"B\"", `"3" pipe, long",5`, "O1,\",5\nO2,\",6"} {
		_, err := ReadCSV("T", []byte("A,B\n"+rows))
		wantError(t, rows, err, "T, line 2: a quotation mark")
	}
}

func TestErrorValuesInCSV(t *testing.T) {
	table, _ := ReadCSV("T", []byte("#N/A;#BEZUG!;#12"))
	if table.At(0, 0).Kind != Failed || table.At(0, 1).Kind != Failed || table.At(0, 2).Kind != Text {
		t.Errorf("%+v", table)
	}
}

func TestCSVReadsBackWhatIsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values := []string{"", "O1", "1,5", "1.234,5", "a;b", "a\tb", `3"`, `"x" y`, "two\nlines", "Peça"}
	for range 2000 {
		records := [][]string{[]string{"A", "B", "C", "D"}[:2+random.IntN(3)]}
		want := strings.Join(records[0], "|")
		for range 1 + random.IntN(5) {
			record := make([]string, len(records[0]))
			for i := range record {
				record[i] = values[random.IntN(len(values))]
			}
			records, want = append(records, record), want+"/"+strings.Join(record, "|")
		}
		var file bytes.Buffer
		w := csv.NewWriter(&file)
		w.Comma, w.UseCRLF = rune(separators[random.IntN(len(separators))]), random.IntN(2) == 0
		_ = w.WriteAll(records)
		if table, err := ReadCSV("T", file.Bytes()); err != nil || formatTable(&table) != want {
			t.Fatalf("%q: got %q, %v", &file, formatTable(&table), err)
		}
	}
}
