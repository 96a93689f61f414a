package workbook

import (
	"reflect"
	"strings"
	"testing"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

// FuzzTables checks that a problem reads back from its own tables. In the text, # separates tables, | rows and ; cells.
func FuzzTables(f *testing.F) {
	f.Add("Orders|Report|Order;Product;Qty;Due|O1;a;2,5;25/03/2026|O1;B|Total;;2,5" +
		"#Routings|Product;Step;Machine;Time (min);Tool;Per|A;1;G;1,5;T|B;1;M1;1h30;;2" +
		"#Machines|Machine;Group;Calendar|M1;G;C#Changeovers|;A;B|A;;2|*;3#Calendars|Calendar;Days;From;To|C;Mon-Fri;22:00;6" +
		"#Tools|Tool;Count|T;2#Pins|Order;Product;Step;Machine;Start;Done|O1;A;1;M1;14;1#Stock|Product;Qty|B;0.5" +
		"#Settings|Setting;Value|Start;2026-03-02 08:00|Now;2")
	f.Add("Orders|Order;Product;Qty|1;A;9#Routings|Product;Step;Machine;Time;Rate (/h);Cycle;Tool;Crew;After;Wait;Transfer;Yield;Size" +
		"|A;1;L, P;;40;;T + U, V;Weld;;1;2;90%|A;2;O;3;;;;;start;;;;2|A;3;P;1;;4;;F;1+2|B;1;L;1" +
		"#Machines|Machine;Count;Efficiency;Capacity;When closed;Cost;Calendar|L;2;80%;;avoid;5;C|O;;;10;run on|P;unlimited" +
		"#Components|Product;Component;Qty;Step|A;B;2|A;X;1;3#Products|Product;Lead time;Max lot|X;48|B;;5#Stock|Product;Qty;Available|X;3;7" +
		"#Crews|Crew;Count;Calendar;Skills|F;2;C;Weld, Paint|F#Needs|Machine;Needs;Count;During|O;Paint;0.5;run" +
		"#Overtime|Machine;From;To|F;1;2#Downtime|Machine;From;To|T;1;2#Calendars|Calendar;Days;From;To|C;Mon-Fri;6;22#Settings|Setting;Value|Start;2026-03-02 08:00")
	f.Add("Orders|Order;Product|1;7#Routings|Product;Step;Machine;Time|007;1;M;1#Periods|Period;Length|W;168#Downtime|From;To|1;2")
	f.Fuzz(func(t *testing.T, text string) {
		var tables []sheet.Table
		for part := range strings.SplitSeq(text, "#") {
			rows := strings.Split(part, "|")
			table := sheet.Table{Name: rows[0], Rows: make([][]sheet.Cell, len(rows)-1)}
			for i, row := range rows[1:] {
				for cell := range strings.SplitSeq(row, ";") {
					table.Rows[i] = append(table.Rows[i], sheet.TextCell(cell))
				}
			}
			tables = append(tables, table)
		}
		if p, _, faults := Read(tables, nil); faults == nil {
			if again, _, faults := Read(tablewriter.Tables(p), nil); !reflect.DeepEqual(again, p) {
				t.Fatalf("%+v read back as %+v, with %v", p, again, faults)
			}
		}
	})
}
