package sheet

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var printedLists = map[string]struct {
	text, want string
	leftOut    int
}{
	"framed, on two pages": {`16.03.2026   Order list   1
--------------------------
|Order|Text     |Qty|
|-------------------|
|W1   |"Big" saw|1,5|
|W2   |a|b      |  2|
--------------------------
` + "\f" + `16.03.2026   Order list   2
--------------------------
|Order|Text     |Qty|
|-------------------|
|W3   |3" pipe  |  3|
|*              |6,5|
|End of list        |`, `16.03.2026   Order list   1//Order|Text|Qty//W1|"Big" saw|1,5/W2|a|b|2////Order|Text|Qty//W3|3" pipe|3/*||6,5`, 1},
	"psql":  {" order | qty\n-------+-----\n W1    |   5\n       |   6\n(2 rows)\n", "order|qty//W1|5/|6", 1},
	"boxes": {"┌─────┬───┐\n│Order│Qty│\n├─────┼───┤\n│Peça │  5│\n└─────┴───┘", "/Order|Qty//Peça|5", 0},
	"underlined": {`Order Work centre Qty Note
----- ----------- --- -------
W1    Lathe 1       5
W2345 Big saw 200 120 is late

(2 rows affected)`, "Order|Work centre|Qty|Note//W1|Lathe 1|5/W2345|Big saw 200|120|is late", 1},
	"gaps, on two pages": {`ACME LTD      Open orders       Page 1
======================================
Order  Text        Qty Unit  Time per piece (min)  Due
--------------------------------------
W1     Bolt, M8     60 PC                     1,5  16.03.26
W2     Nut  M8   1 200 PC                      10
ACME LTD      Open orders       Page 2
Order  Text        Qty Unit  Time per piece (min)  Due
W3     Bolt, M6      5 KG                       2  17.03.26
*** That is the end of this report ***`,
		"ACME LTD      Open orders       Page 1//Order|Text|Qty|Unit|Time per piece (min)|Due//W1|Bolt, M8|60|PC|1,5|16.03.26/W2|Nut  M8|1 200|PC|10//" +
			"Order|Text|Qty|Unit|Time per piece (min)|Due/W3|Bolt, M6|5|KG|2|17.03.26", 1},
	"capitals":        {"ORDER MACHINE RUN TIME  DUE DATE\n--------------------------------\nW1    M1            10  20260316", "ORDER|MACHINE|RUN TIME|DUE DATE//W1|M1|10|20260316", 0},
	"no rules":        {"Order   Product   Qty\nW1      Folha      10\nW2      Peça        5", "Order|Product|Qty/W1|Folha|10/W2|Peça|5", 0},
	"wide characters": {"Order Machine  Qty\n----- -------- ---\nW1    数控车床 120", "Order|Machine|Qty//W1|数控车床|120", 0},
}

func TestPrintedLists(t *testing.T) {
	for name, c := range printedLists {
		for _, end := range []string{"\n", "\r\n"} {
			table, err := ReadCSV("T", []byte(strings.ReplaceAll(c.text, "\n", end)))
			if got := formatTable(&table); err != nil || got != c.want || table.Reading.LeftOut.Count != c.leftOut {
				t.Errorf("%s: %v, %v\n got %s\nwant %s", name, err, table.ReadingWarnings(), got, c.want)
			}
		}
	}
}

func TestAMisalignedLineIsRefused(t *testing.T) {
	for _, text := range []string{
		"|A |B |C |\n----------\n|1 |2 |3 |\n|1|x|y|2|3|",
		"Order  Machine  Qty\n-------------------\nW1     M1         5\nW2345678901  M1    5",
	} {
		_, err := ReadCSV("T", []byte(text))
		wantError(t, text, err, "T, line 4: this line does not keep to the columns")
	}
}

func TestListsReadBackWhatIsPrinted(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	headings := []string{"Order", "Work centre", "Qty", "Time per piece (min)", "Description"}
	values := [][]string{{"W1", "100234"}, {"M1", "Lathe 1", "Big band saw 2"}, {"5", "1 200", "12,5"}, {"", "0,25", "10"}, {"", "Peça", "Bolt, M8 x 20"}}
	for range 500 {
		rows := [][]string{headings}
		for range 1 + random.IntN(8) {
			var row []string
			for _, choices := range values {
				row = append(row, choices[random.IntN(len(choices))])
			}
			rows = append(rows, row)
		}
		layout := strings.Join([]string{"%-7s", "%-14s", "%6s", "%20s", "%-14s"}, []string{"  ", "    ", "|", " | "}[random.IntN(4)]) + "\n"
		text := "Open orders   16.03.2026\n"
		for i, row := range rows {
			text += fmt.Sprintf(layout, row[0], row[1], row[2], row[3], row[4])
			if i == 0 {
				text += strings.Repeat("-", 70) + "\n"
			}
		}
		table, err := ReadCSV("T", []byte(text))
		for i, row := range rows {
			for column, want := range row {
				if got := table.At(1+i+min(i, 1), column).Text; err != nil || got != want {
					t.Fatalf("got %q for %q, %v, in\n%s", got, want, err, text)
				}
			}
		}
	}
}
